#include "solutions/seeds.hpp"

#include "context/work_done.hpp"

namespace antideriv::plot {
namespace {

/// In pixels.
constexpr double least_spacing = 40;
constexpr int most_curves = 24;
constexpr long work_for_curves = 12'000'000;

std::vector<Point> grid_over(const Window& window, int columns, int rows) {
    std::vector<Point> points;
    for (int i = 0; i < columns; ++i) {
        for (int j = 0; j < rows; ++j)
            points.push_back({window.x.at((i + 0.5) / columns), window.y.at((j + 0.5) / rows)});
    }
    return points;
}

bool passes_near(const Stroke& stroke, Point point) {
    for (std::size_t i = 0; i < stroke.size(); ++i) {
        if (distance_to_segment(point, stroke[i == 0 ? 0 : i - 1], stroke[i]) < least_spacing) return true;
    }
    return false;
}

}  // namespace

std::vector<Point> field_points(const Window& window) { return grid_over(window, 26, 16); }

Strokes spaced_curves(const Window& window, const Strokes& drawn, FunctionRef<Strokes(Point)> through) {
    // From the middle column outwards, so that a symmetric problem gets a symmetric picture.
    std::vector<Point> seeds = grid_over(window, 13, 16);
    std::ranges::stable_sort(seeds, {}, [&](Point seed) {
        const Point pixel = window.pixel(seed);
        return std::pair(std::lround(std::abs(pixel.x - frame_width / 2)),
                         std::lround(std::abs(std::abs(pixel.y - frame_height / 2) - least_spacing)));
    });
    const auto clear_around = [&](const Strokes& strokes) {
        for (Stroke stroke : strokes) {
            for (Point& point : stroke) point = window.pixel(point);
            stroke = thinned(stroke, least_spacing / 20);
            std::erase_if(seeds, [&](Point seed) { return passes_near(stroke, window.pixel(seed)); });
        }
    };
    clear_around(drawn);
    Strokes curves;
    const std::int64_t last_work = work_done() + work_for_curves;
    for (int count = 0; count < most_curves && !seeds.empty() && work_done() < last_work;) {
        const Strokes strokes = through(seeds.front());
        seeds.erase(seeds.begin());
        clear_around(strokes);
        curves.insert(curves.end(), strokes.begin(), strokes.end());
        if (!strokes.empty()) ++count;
    }
    return curves;
}

}  // namespace antideriv::plot
