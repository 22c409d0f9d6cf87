#include "canvas/geometry.hpp"

namespace antideriv::plot {
namespace {

/// In sizes of the frame.
constexpr double farthest = 1e6;

/// The shares of the way from a to b that lie in the range.
Range shares_within(double a, double b, Range range) {
    if (a == b) return range.holds(a) ? Range{0, 1} : Range{};
    const double first = (range.low - a) / (b - a);
    const double second = (range.high - a) / (b - a);
    return overlap({0, 1}, {std::min(first, second), std::max(first, second)});
}

}  // namespace

double distance_to_segment(Point point, Point a, Point b) {
    const double square = (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y);
    const double along = (point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y);
    return distance(point, square == 0 ? a : between(a, b, std::clamp(along / square, 0.0, 1.0)));
}

Point Window::pixel(Point point) const {
    return {frame_width * std::clamp(x.share_of(point.x), -farthest, farthest),
            frame_height * std::clamp(y.share_of(point.y), -farthest, farthest)};
}

Stroke Window::dash(Point point, Point direction, double pixels) const {
    const double angle = std::atan2(direction.y / y.width() * frame_height, direction.x / x.width() * frame_width);
    const double dx = std::cos(angle) * pixels / 2 / frame_width * x.width();
    const double dy = std::sin(angle) * pixels / 2 / frame_height * y.width();
    return {{point.x - dx, point.y - dy}, {point.x + dx, point.y + dy}};
}

Window Window::with_equal_scales() const {
    constexpr double most_widening = 1.9;
    const double ratio = (y.width() / frame_height) / (x.width() / frame_width);
    if (ratio > most_widening || 1 / ratio > most_widening) return *this;
    return ratio > 1 ? Window{x.padded((ratio - 1) / 2), y} : Window{x, y.padded((1 / ratio - 1) / 2)};
}

Strokes clipped(const Stroke& stroke, const Window& window) {
    Strokes parts;
    bool is_drawing = false;
    for (std::size_t i = 1; i < stroke.size(); ++i) {
        const Point a = stroke[i - 1];
        const Point b = stroke[i];
        const Range inside = overlap(shares_within(a.x, b.x, window.x), shares_within(a.y, b.y, window.y));
        if (!inside.is_empty()) {
            if (!is_drawing) parts.push_back({between(a, b, inside.low)});
            parts.back().push_back(between(a, b, inside.high));
        }
        is_drawing = !inside.is_empty() && inside.high == 1;
    }
    return parts;
}

Stroke region_in_band(const Stroke& graph, Range band) {
    if (!band.is_wide() || graph.empty()) return {};
    const double floor = band.nearest_to(0);
    Stroke outline{{graph.front().x, floor}};
    const auto add = [&](Point point) { outline.push_back({point.x, band.nearest_to(point.y)}); };
    add(graph.front());
    for (std::size_t i = 1; i < graph.size(); ++i) {
        const Range inside = shares_within(graph[i - 1].y, graph[i].y, band);
        if (!inside.is_empty()) {
            for (const double share : {inside.low, inside.high}) add(between(graph[i - 1], graph[i], share));
        }
        add(graph[i]);
    }
    outline.push_back({graph.back().x, floor});
    const auto is_off_floor = [&](Point point) { return std::abs(point.y - floor) > band.width() / frame_height / 10; };
    return std::ranges::any_of(outline, is_off_floor) ? outline : Stroke{};
}

Stroke thinned(const Stroke& stroke, double tolerance) {
    if (stroke.size() < 3) return stroke;
    Stroke kept{stroke.front()};
    std::size_t first = 0;
    for (std::vector<std::size_t> ends{stroke.size() - 1}; !ends.empty();) {
        std::size_t worst = first;
        double largest = tolerance;
        for (std::size_t i = first + 1; i < ends.back(); ++i) {
            const double gap = distance_to_segment(stroke[i], stroke[first], stroke[ends.back()]);
            if (gap <= largest) continue;
            worst = i;
            largest = gap;
        }
        if (worst != first) {
            ends.push_back(worst);
            continue;
        }
        first = ends.back();
        ends.pop_back();
        kept.push_back(stroke[first]);
    }
    return kept;
}

}  // namespace antideriv::plot
