#include "solutions/field.hpp"

#include "context/budget.hpp"
#include "sampling/evaluator.hpp"
#include "solutions/seeds.hpp"

namespace antideriv::plot {
namespace {

constexpr long work_for_a_field_curve = 600'000;

/// What impulses add to the state.
Expr jumps_of(const odes::FirstOrderForm& flow) { return flow.values[0] - flow.states[0]; }

Expr slope_of(const odes::FirstOrderForm& flow) {
    return substitute(flow.slopes[0], flow.states[0], flow.states[0] - jumps_of(flow));
}

/// Along the first line `other` = 0, 1 or 2 on which the slope varies.
Landmarks landmarks_along(const Study& study, const Expr& axis, const Expr& other) {
    Landmarks marks;
    for (const odes::FirstOrderForm& flow : study.dynamics.flows) {
        for (const int level : {0, 1, 2}) {
            const auto section = attempt([&] { return MaybeExpr(substitute(slope_of(flow), other, level)); });
            if (!section || free_of(*section, axis)) continue;
            marks.merge(landmarks_of(list(Exprs{*section, jumps_of(flow)}), axis));
            break;
        }
    }
    return marks;
}

}  // namespace

Landmarks landmarks_along_x(const Study& study) {
    return landmarks_along(study, study.dynamics.x, study.dynamics.states[0]);
}
Landmarks landmarks_along_y(const Study& study) {
    return landmarks_along(study, study.dynamics.states[0], study.dynamics.x);
}

Range field_heights(const Study& study, Range x) {
    const odes::Dynamics& dynamics = study.dynamics;
    const Range natural = landmarks_along_y(study).natural_range();
    if (dynamics.flows.empty()) return natural;
    const Expr slope = slope_of(dynamics.flows[0]);
    if (!free_of(slope, dynamics.states[0])) {
        const Range real =
            free_of(slope, dynamics.x) ? support_of(graph_of(slope, dynamics.states[0]), natural) : natural;
        return real.is_wide() ? overlap(natural, real.padded(0.2)) : natural;
    }
    // Then only the slopes set a scale.
    const Range slopes = heights_of(graph_of(slope, dynamics.x), x);
    const Range rise = around(0, std::max(-slopes.low, slopes.high) * x.width() / 4);
    return rise.is_wide() ? rise : natural;
}

Strokes field_dashes(const Study& study, const Window& window) {
    Strokes dashes;
    for (const odes::FirstOrderForm& flow : study.dynamics.flows) {
        const Evaluator slope(slope_of(flow), {flow.x, flow.states[0]});
        for (const Point& point : field_points(window)) {
            const double value = slope.at({point.x, point.y});
            if (!std::isnan(value)) dashes.push_back(window.dash(point, {1, value}, dash_length));
        }
    }
    return dashes;
}

Strokes field_curves(const Study& study, const Window& window, const Strokes& drawn) {
    const Range near = window.y.padded(2);
    return spaced_curves(window, drawn, [&](Point seed) {
        Strokes strokes;
        for (const odes::FirstOrderForm& flow : study.dynamics.flows) {
            const Evaluator jump(jumps_of(flow), {flow.x});
            Track track(flow, {seed.x, {seed.y - jump.at({seed.x})}});
            for (const double end : {window.x.low, window.x.high}) {
                track.extend(end, work_for_a_field_curve, [&](const odes::Stretch& stretch) {
                    return near.holds(stretch.at(0, stretch.to) + jump.at({stretch.to}));
                });
            }
            for (Stroke& stroke : strokes_of(track.graph(0), window)) strokes.push_back(std::move(stroke));
        }
        return strokes;
    });
}

}  // namespace antideriv::plot
