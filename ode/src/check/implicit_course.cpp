#include "check/implicit_course.hpp"

#include <cmath>

#include "check/quadratures.hpp"
#include "numeric/ranges.hpp"

namespace antideriv::odes {
namespace {

constexpr int steps_along_a_relation = 60;
constexpr double farthest = 1024;
/// How far y may lie from the curve, relative to its largest value on the way.
constexpr double nearness_to_the_curve = 1e-8;

bool has_no_breaks(const Expr& e, const Ode& ode, const Context& context) {
    for (const Expr& variable : ode.variables()) {
        const Breaks breaks = find_breaks(e, variable, context);
        if (!breaks.points.empty() || !breaks.lattices.empty() || !breaks.unlocated.empty()) return false;
    }
    return true;
}

}  // namespace

std::optional<End> follow_implicit(const Expr& relation, const Ode& ode, const InitialValues& start, int direction,
                                   Sample& sample, const Context& context) {
    const Ball origin = sample.value(start.point);
    const End unknown{End::Reason::unknown, {start.point, origin, false}, true};
    std::optional<System> system = as_system(ode, sample);
    if (!system || start.values.empty() || is_arbitrary(relation)) return unknown;
    const Expr f = sample.fix(relation[0] - relation[1]);
    const bool is_endless = is_bounded_everywhere(system->slopes.back()) &&
                            has_no_breaks(list(Exprs{f, system->slopes.back()}), ode, context);
    const Expr level = with_integrals_as_unknowns(f, *system);
    const Expr offset = level / with_integrals_as_unknowns(diff(f, ode.y), *system);
    std::vector<Ball> values(system->unknowns.size());
    for (int k = 0; k < ode.order; ++k) values[k] = sample.value(start.values[k]);
    double size = values[0].magnitude();
    Trajectory steps(*system, origin, values);

    End end{End::Reason::unknown, unknown.point, !sample.values().empty()};
    const Ball target = minus(origin, Ball(-direction * farthest));
    for (int count = 0; count < steps_along_a_relation; ++count) {
        const Trajectory::Stop stop = steps.advance(target, 1);
        if (stop == Trajectory::Stop::singular) return count == 0 ? unknown : end;
        std::vector<std::pair<Expr, Ball>> point{{ode.x, steps.x()}};
        for (std::size_t i = 0; i < values.size(); ++i) point.emplace_back(system->unknowns[i], steps.values()[i]);
        size = std::max(size, steps.values()[0].magnitude());
        const Ball distance = sample.value(offset, point);
        if (!distance.is_finite()) return count == 0 ? unknown : end;
        if (distance.magnitude() > nearness_to_the_curve * size) {
            end.reason = End::Reason::departs;
            return count == 0 || end.is_vague ? std::nullopt : std::optional(end);
        }
        end.point = short_of(steps.x(), origin);
        if (is_endless) return End{End::Reason::infinity, {direction * constants::infinity(), Ball()}, end.is_vague};
        if (stop == Trajectory::Stop::arrived) break;
    }
    return end;
}

}  // namespace antideriv::odes
