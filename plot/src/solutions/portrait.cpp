// The phase portrait of an autonomous system in the plane.
#include "sampling/strokes.hpp"
#include "solutions/figures.hpp"
#include "solutions/plane.hpp"
#include "solutions/seeds.hpp"

namespace antideriv::plot {
namespace {

/// More equilibria are taken to repeat, and only the nearest few set the window.
constexpr std::size_t most_distinct_equilibria = 6;
constexpr std::size_t repeating_equilibria = 3;
constexpr std::size_t most_saddles = 4;
constexpr double plain_half_width = 3;
/// An orbit is followed for so many times the time that it usually takes to cross the frame.
constexpr double crossing_times = 150;

/// How far an orbit is followed.
struct Patience {
    double pixels;
    /// Beyond the window, as a share of its size.
    double detour;
    long work;
};
constexpr Patience for_background{1500, 0.5, 500'000};
constexpr Patience for_the_solution{15'000, 5, Track::ample_work};

/// The window with some width and height.
Window opened(Window window) {
    const double size = std::max(window.x.width(), window.y.width());
    const double radius = window.x.is_wide() || window.y.is_wide() ? size / 3 : plain_half_width / 2;
    for (Range* range : {&window.x, &window.y}) {
        if (!range->is_wide() || range->width() < 1e-6 * size)
            *range = around(range->middle(), std::max(radius, 1e-6 * std::abs(range->middle())));
    }
    return window;
}

class Portrait {
public:
    Portrait(const odes::FirstOrderForm& flow, std::optional<Point> start) : flow_(flow), field_(flow), start_(start) {
        const Point centre = start.value_or(Point{0, 0});
        for (const double radius : {3.0, 30.0, 1000.0}) {
            if (equilibria_.size() > most_distinct_equilibria) break;
            field_.find_equilibria({around(centre.x, radius), around(centre.y, radius)}, equilibria_);
        }
        std::ranges::stable_sort(equilibria_, {}, [&](Point point) { return distance(point, centre); });
    }

    Panel panel(const View& view, Range& x) {
        window_ = view.x && view.y ? Window{} : natural_window();
        window_ = {view.x.value_or(window_.x), view.y.value_or(window_.y)};
        x = window_.x;
        field_.find_equilibria(window_, equilibria_);
        std::erase_if(equilibria_, [&](Point point) { return !window_.holds(point); });

        const Layer arrows = arrow_layer();
        Layer solution{"the solution, from its initial point on", Look::bold, vermilion, {}, true};
        Layer initial{"initial point", Look::dots, ink};
        if (start_) {
            solution.strokes = orbit(*start_, for_the_solution, false);
            initial.strokes = {{*start_}};
        }
        Layer rests{"equilibria", Look::rings, ink};
        for (const Point& point : equilibria_) rests.strokes.push_back({point});
        const Layer separatrices{"separatrices", Look::thin, green, separatrix_strokes(), true};
        Strokes drawn = solution.strokes;
        for (const Strokes& more : {rests.strokes, separatrices.strokes})
            drawn.insert(drawn.end(), more.begin(), more.end());
        const Layer orbits{start_ ? "other orbits" : "orbits", Look::thin, blue,
                           spaced_curves(window_, drawn, [&](Point seed) { return orbit(seed, for_background, true); }),
                           true};
        const Layer resting{"curves of equilibria", Look::bold, ink, field_.resting_curves(window_)};
        return {
            window_.y, to_string(flow_.states[1]), {arrows, orbits, separatrices, resting, solution, rests, initial}};
    }

private:
    /// It shows the equilibria, the start, and the orbit from there unless that escapes.
    Window natural_window() const {
        Window window;
        const auto include = [&](Point point) {
            window.x.include(point.x);
            window.y.include(point.y);
        };
        const std::size_t count = equilibria_.size() <= most_distinct_equilibria ? equilibria_.size()
                                  : start_                                       ? 1
                                                                                 : repeating_equilibria;
        for (std::size_t i = 0; i < count; ++i) include(equilibria_[i]);
        if (start_ || count == 0) include(start_.value_or(Point{0, 0}));
        const Window plain = opened(window).padded(0.6).with_equal_scales();
        if (!start_) return plain;

        const Start start{0, {start_->x, start_->y}};
        // One state may pass into the other, as in an epidemic.
        const Range exchange = around(0, 2 * (std::abs(start_->x) + std::abs(start_->y)));
        const Window bounds{hull(plain.x.padded(20), exchange), hull(plain.y.padded(20), exchange)};
        bool has_escaped = false;
        Track track(flow_, start);
        track.extend(2 * telling_distance(flow_, start, 20), Track::ample_work, [&](const odes::Stretch& stretch) {
            has_escaped = !bounds.holds(point_at(stretch, stretch.to));
            return !has_escaped;
        });
        if (has_escaped || !track.extent().is_wide()) return plain;
        for (const double t : spread_over(track.extent(), 2000)) include({track.state_at(0, t), track.state_at(1, t)});
        return opened(window).padded(0.2).with_equal_scales();
    }

    static Point point_at(const odes::Stretch& stretch, double t) { return {stretch.at(0, t), stretch.at(1, t)}; }

    /// It also finds the usual time of a crossing.
    Layer arrow_layer() {
        Layer arrows{"direction of the flow", Look::field, grey, {}, true};
        std::vector<double> times;
        for (const Point& point : field_points(window_)) {
            const Point v = field_.at(point);
            const double speed = std::hypot(v.x / window_.x.width(), v.y / window_.y.width());
            if (!(speed > 1e-200)) continue;
            times.push_back(1 / speed);
            arrows.strokes.push_back(window_.dash(point, v, dash_length));
        }
        if (times.empty()) throw Error(Error::Cause::input, "the system has no real motion in the range");
        std::ranges::sort(times);
        crossing_time_ = times[times.size() * 9 / 10];
        return arrows;
    }

    /// It ends where it closes, comes to rest or leaves.
    Strokes orbit(Point seed, const Patience& patience, bool goes_back) const {
        constexpr int checks_per_step = 16;
        Track track(flow_, {0, {seed.x, seed.y}});
        const Point origin = window_.pixel(seed);
        bool is_closed = false;
        for (const int direction : {1, -1}) {
            if (direction < 0 && (is_closed || !goes_back)) break;
            Point pen = origin;
            double length = 0;
            bool has_left = false;
            track.extend(direction * crossing_times * crossing_time_, patience.work, [&](const odes::Stretch& stretch) {
                const double earlier_length = length;
                for (int k = 1; k <= checks_per_step; ++k) {
                    const Point next = window_.pixel(
                        point_at(stretch, std::lerp(stretch.from, stretch.to, 1.0 * k / checks_per_step)));
                    is_closed = is_closed || (has_left && distance_to_segment(origin, pen, next) < 0.4);
                    has_left = has_left || distance(origin, next) > 10;
                    length += distance(std::exchange(pen, next), next);
                }
                const auto is_reached = [&](Point rest) { return distance(window_.pixel(rest), pen) < 1; };
                // At this speed it would not move by a pixel in all its time.
                const bool rests = has_left && (length - earlier_length) * crossing_times * crossing_time_ <
                                                   std::abs(stretch.to - stretch.from);
                return !is_closed && !rests && length < patience.pixels &&
                       std::ranges::none_of(equilibria_, is_reached) &&
                       window_.padded(patience.detour).holds(point_at(stretch, stretch.to));
            });
        }
        const auto path = [&](double t) { return Point{track.state_at(0, t), track.state_at(1, t)}; };
        return strokes_along(path, track.extent(), 100, track.knots(), window_);
    }

    Strokes separatrix_strokes() const {
        Strokes strokes;
        std::size_t saddles = 0;
        for (const Point& point : equilibria_) {
            const std::vector<Point> directions = field_.saddle_directions(point);
            if (!directions.empty() && ++saddles > most_saddles) break;
            for (const Point& direction : directions) {
                for (const Point& seed : window_.dash(point, direction, 3)) {
                    for (Stroke& stroke : orbit(seed, for_background, true)) strokes.push_back(std::move(stroke));
                }
            }
        }
        return strokes;
    }

    const odes::FirstOrderForm& flow_;
    PlaneField field_;
    std::optional<Point> start_;
    std::vector<Point> equilibria_;
    Window window_;
    double crossing_time_ = 1;
};

}  // namespace

bool has_portrait(const Study& study) {
    const odes::Dynamics& dynamics = study.dynamics;
    if (dynamics.unknowns.size() != 2 || dynamics.flows.size() != 1 || study.is_series) return false;
    const odes::FirstOrderForm& flow = dynamics.flows[0];
    return flow.states == flow.values && free_of(list(flow.slopes), flow.x) && (study.start || !study.has_conditions());
}

Figure portrait_figure(const Study& study, const View& view) {
    const odes::FirstOrderForm& flow = study.dynamics.flows[0];
    std::optional<Point> start;
    if (study.start) start = {study.start->states[0], study.start->states[1]};
    Figure figure = study.blank;
    figure.x_label = to_string(flow.states[0]);
    figure.panels = {Portrait(flow, start).panel(view, figure.x)};
    return figure;
}

}  // namespace antideriv::plot
