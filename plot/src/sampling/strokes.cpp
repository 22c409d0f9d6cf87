#include "sampling/strokes.hpp"

#include <numbers>

#include "context/budget.hpp"
#include "context/work_done.hpp"

namespace antideriv::plot {
namespace {

constexpr long work_for_bends = 6'000'000;
/// In pixels: how far the middle of a line may be from the curve, and the least gap that counts as a jump.
constexpr double unseen_bend = 0.15;
constexpr double unseen_jump = 1.5;
/// After so many halvings of the first intervals, only jumps and the ends of the domain are still sought.
constexpr int halvings_for_bends = 5;
/// As a share of all parameters.
constexpr double finest_interval = 1e-11;

class Sampler {
public:
    Sampler(Path path, const Window& window, double resolution)
        : path_(path), window_(window), resolution_(resolution) {}

    Strokes through(const std::vector<double>& parameters) {
        Sample last = sample(parameters.front());
        start_anew(last);
        for (std::size_t i = 1; i < parameters.size(); ++i) {
            const Sample next = sample(parameters[i]);
            join(last, next, 0);
            last = next;
        }
        std::erase_if(strokes_, [](const Stroke& stroke) { return stroke.size() < 2; });
        return std::move(strokes_);
    }

private:
    struct Sample {
        double t;
        Point point;
        Point pixel;
        bool exists;
    };

    Sample sample(double t) const {
        checkpoint(10);
        const Point point = path_(t);
        return {t, point, window_.pixel(point), !std::isnan(point.x) && !std::isnan(point.y)};
    }

    /// A bit for each side of the frame that the sample lies beyond.
    static unsigned sides_of(const Sample& s) {
        return (s.pixel.x < 0 ? 1 : 0) | (s.pixel.x > frame_width ? 2 : 0) | (s.pixel.y < 0 ? 4 : 0) |
               (s.pixel.y > frame_height ? 8 : 0);
    }

    void start_anew(const Sample& s) { strokes_.push_back(s.exists ? Stroke{s.point} : Stroke{}); }
    void go_to(const Sample& s) { strokes_.back().push_back(s.point); }

    /// Draws from a, where the pen is, to b.
    void join(const Sample& a, const Sample& b, int halvings) {
        if (!a.exists && !b.exists) return;
        const bool both_exist = a.exists && b.exists;
        const double gap = both_exist ? distance(a.pixel, b.pixel) : endless;
        const bool is_finest = b.t - a.t <= resolution_;
        if (gap <= unseen_jump && (is_finest || halvings >= halvings_for_bends)) return go_to(b);
        if (is_finest) return start_anew(b);
        if (work_done() > last_work_) return gap < frame_height ? go_to(b) : start_anew(b);

        const Sample middle = sample((a.t + b.t) / 2);
        if (both_exist && middle.exists) {
            const bool is_hidden = (sides_of(a) & sides_of(middle) & sides_of(b)) != 0;
            if (is_hidden || distance(middle.pixel, between(a.pixel, b.pixel, 0.5)) < unseen_bend) {
                go_to(middle);
                return go_to(b);
            }
            // A jump lies in the longer half.
            if (halvings >= halvings_for_bends) {
                const bool is_early = distance(a.pixel, middle.pixel) > distance(middle.pixel, b.pixel);
                is_early ? join(a, middle, halvings + 1) : go_to(middle);
                return is_early ? go_to(b) : join(middle, b, halvings + 1);
            }
        }
        join(a, middle, halvings + 1);
        join(middle, b, halvings + 1);
    }

    Path path_;
    const Window& window_;
    double resolution_;
    const std::int64_t last_work_ = work_done() + work_for_bends;
    Strokes strokes_;
};

}  // namespace

std::vector<double> spread_over(Range range, int count) {
    std::vector<double> values;
    for (int k = 0; k < count; ++k) {
        const double shift = std::fmod((k + 1) * std::numbers::phi, 1.0);
        values.push_back(range.at((k + 0.25 + shift / 2) / count));
    }
    return values;
}

Strokes strokes_along(Path path, Range parameters, int count, const std::vector<double>& knots, const Window& window) {
    if (!parameters.is_wide()) return {};
    const double beside =
        std::max(finest_interval * parameters.width(), 1e-15 * std::max(-parameters.low, parameters.high));
    const Range inner{parameters.low + beside, parameters.high - beside};
    std::vector<double> places = spread_over(parameters, count);
    places.insert(places.end(), {inner.low, inner.high});
    for (const double knot : knots)
        places.insert(places.end(), {inner.nearest_to(knot - beside), inner.nearest_to(knot + beside)});
    std::ranges::sort(places);
    return Sampler(path, window, 3 * beside).through(places);
}

}  // namespace antideriv::plot
