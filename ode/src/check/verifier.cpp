#include "check/verifier.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/forms.hpp"
#include "algebra/periods.hpp"
#include "algebra/probe.hpp"
#include "cells/cells.hpp"
#include "check/joints.hpp"
#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "series/limit.hpp"

namespace antideriv::odes {
namespace {

constexpr int positive_turns = 6;
constexpr int all_turns = 28;
/// The points that must agree: without branch cuts, and with them.
constexpr int analytic_quorum = 2;
constexpr int wide_quorum = 4;
/// Where the equation is tested for a condition at infinity.
constexpr int far_out = 8;
/// What is left of a condition must be below this.
constexpr double negligible = 1e-20;

/// `e` with the point's numbers put for its symbols.
Expr at_sample(const Expr& e, const SamplePoint& point) {
    Replacements values;
    for (const Expr& name : symbols_of(e)) values.emplace_back(name, point.value(name));
    return substitute(e, values);
}

Expr tiny_step() {
    constexpr long closeness = 160;
    return Number(2).pow(-closeness);
}

Ball precise_value(const Expr& e, const SamplePoint& point) {
    constexpr long high_precision = 800;
    const Exprs inputs = sampled_inputs(e);
    Program program(inputs, {.snap_to_real_axis = true});
    const Program::Slot slot = program.add(e);
    program.run(point.balls(inputs, high_precision), high_precision);
    return program[slot];
}

/// Whether `e` vanishes at the point; empty if it has no finite value.
std::optional<bool> vanishes(const Expr& e, const SamplePoint& point, bool approximately) {
    if (e.is_number() && !approximately) return e.is_zero();
    const Ball value = precise_value(e, point);
    if (!value.is_finite()) return std::nullopt;
    return (approximately || value.contains_zero()) && value.magnitude() < negligible;
}

/// A removable singularity, as that of sin(x)/x at 0, is approached from either side, and infinity from far out.
bool explicit_curve_meets(const Curve& curve, const Ode& ode, const SamplePoint& point, bool approximately) {
    const auto at = [&](const Expr& e, const Expr& place) { return value_at(e, ode.x, place); };
    return std::all_of(ode.conditions.begin(), ode.conditions.end(), [&](const Expr& condition) {
        const auto holds_beside = [&](const Expr& step) {
            const Expr rest = condition_on(curve, ode, condition, [&](const Expr& e, const Expr& place) {
                return at(e, infinite_sign(place) != 0 ? infinite_sign(place) / tiny_step() : place + step);
            });
            return vanishes(rest, point, true).value_or(false);
        };
        const auto exactly =
            attempt([&] { return vanishes(condition_on(curve, ode, condition, at), point, approximately); });
        if (exactly == true || (exactly && cases_in(curve.jet[1], Exprs{ode.x}).empty())) return exactly == true;
        return holds_beside(tiny_step()) || holds_beside(-tiny_step());
    });
}

bool implicit_curve_meets(const Curve& curve, const Ode& ode, const InitialValues& initial, const SamplePoint& point) {
    for (int k = 0; k < ode.order; ++k) {
        const Expr difference = k == 0 && curve.relation ? *curve.relation : curve.jet[k + 1] - initial.values[k];
        const auto vanishes_at = [&](const Expr& step) {
            return attempt([&] {
                const Expr there =
                    value_at(value_at(difference, ode.x, initial.point), ode.y, initial.values[0] + step);
                return vanishes(there, point, !step.is_zero());
            });
        };
        // At a turning point the formula for the slope is undefined.
        const auto exactly = vanishes_at(0);
        if (exactly ? !*exactly
                    : !vanishes_at(tiny_step()).value_or(false) && !vanishes_at(-tiny_step()).value_or(false))
            return false;
    }
    return true;
}

}  // namespace

Verifier::Verifier(const Ode& ode, Exprs constants, const Context& context, Replacements sample)
    : ode_(ode), constants_(std::move(constants)), context_(context), sample_(std::move(sample)), residual_(ode) {}

Exprs Verifier::constants_in(const Expr& solution) const {
    Exprs present = constants_;
    std::erase_if(present, [&](const Expr& constant) { return free_of(solution, constant); });
    return present;
}

/// The parameters whose sign may matter.
Exprs Verifier::parameters_under_cuts(const Expr& solution) const {
    Exprs arguments;
    const auto has_cut = [](const Expr& e) {
        if (e.is_power()) return !e.exponent().is_integer() && !is_exp(e);
        return e.is_call() && !e.is(Fn::piecewise) &&
               function_info(e.function()).analyticity != Analyticity::meromorphic;
    };
    for (const Expr& part : collect(list(Exprs{ode_.lhs, solution}), has_cut)) {
        arguments.push_back(part.is_power() ? part.base() : part.operands().back());
    }
    const Expr given = ode_.lhs + sum(ode_.conditions);
    Exprs parameters = symbols_of(list(arguments));
    std::erase_if(parameters, [&](const Expr& name) {
        return name == ode_.x || derivative_order(name, ode_.y) || free_of(given, name);
    });
    return parameters;
}

std::optional<bool> Verifier::holds_with(CompiledCurve& compiled, const Replacements& values, Operands names) {
    std::optional<bool> holds;
    for (int turn = 0; turn < all_turns && holds != true; ++turn) {
        SamplePoint point{turn, turn > 0, values};
        if (!point.respect(context_, names)) break;
        const Outcome outcome = compiled.satisfies(residual_, point);
        if (outcome != Outcome::undecided) holds = outcome == Outcome::holds;
    }
    return holds;
}

/// A parameter under a cut is tried negative, and each switch of the equation's parameters on both its sides.
Exprs Verifier::demands_on_parameters(CompiledCurve& compiled, const Expr& solution, Operands names) {
    Exprs demands;
    if (residual_.parameters().empty() && ode_.conditions.empty()) return demands;
    for (const Expr& parameter : parameters_under_cuts(solution)) {
        if (holds_with(compiled, {{parameter, -sample_magnitude(parameter, 0)}}, names) == false)
            demands.push_back(call(Fn::greater, {parameter, 0}));
    }
    for (const Expr& u : residual_.has_branches() ? switches_of(ode_.lhs, Switches::branches) : Exprs{}) {
        if (u.is_symbol() || depends_on(u, ode_.variables())) continue;
        for (const Replacements& point : cover_cells(symbols_of(u), Exprs{u}, context_).points) {
            const auto sign = numeric_sign(substitute(u, point));
            if (sign && holds_with(compiled, point, names) == false)
                add_new(demands, call(*sign > 0 ? Fn::less : Fn::greater, {u, 0}));
        }
    }
    return demands;
}

bool Verifier::holds_across_cases(const Curve& curve, CompiledCurve& compiled, const Expr& solution, Operands names) {
    Exprs cases = cases_in(ode_.lhs, ode_.variables());
    // Cases in the highest derivative choose among branches of the equation.
    std::erase_if(cases, [&](const Expr& part) { return !free_of(part, ode_.derivative(ode_.order)); });
    if (cases.empty()) return true;
    // Points can be put in each cell of y only on a family that is given by its level curves.
    const Exprs jet = ode_.jet();
    const bool is_family = !constants_in(solution).empty();
    if (is_family && !cases_in(list(cases), Operands(jet).subspan(curve.relation ? 1 : 0)).empty()) return false;
    const bool is_local = has_cuts(ode_.lhs) || has_cuts(solution);
    const auto holds = [&](const Replacements& point) { return holds_with(compiled, point, names); };
    return holds_in_each_case(list(cases), is_local, context_, holds) && is_continuous_at_joints(curve, ode_, context_);
}

Verdict Verifier::in_equation(const Expr& solution) {
    const auto verdict = attempt([&]() -> std::optional<Verdict> {
        const Curve curve(solution, ode_);
        const Exprs constants = constants_in(solution);
        // Every point lies on some curve of a family F = C, so none has to be sought.
        MaybeExpr unknown;
        if (curve.relation && constants.empty()) unknown = ode_.y;
        if (curve.relation && !constants.empty() && !free_of(curve.jet[2], constants.back()))
            unknown = constants.back();
        CompiledCurve compiled(curve, unknown);
        const bool local = compiled.has_branches() || residual_.has_branches();
        const bool is_constrained = !assumed_relations(context_).empty();
        const Exprs names = is_constrained ? symbols_of(list(Exprs{ode_.lhs, solution})) : Exprs{};

        Verdict found;
        int agreeing = 0;
        const int quorum = local ? wide_quorum : analytic_quorum;
        for (int turn = 0; turn < all_turns && agreeing < quorum; ++turn) {
            SamplePoint point{turn, turn >= (local ? positive_turns : 1)};
            if (!point.respect(context_, names)) continue;
            const Outcome outcome = compiled.satisfies(residual_, point);
            if (outcome == Outcome::fails && !local) return std::nullopt;
            if (outcome != Outcome::holds) continue;
            ++agreeing;
            if (found.freedom == 0 && !constants.empty() && compiled.depends_freely_on(constants, point)) {
                found.freedom = static_cast<int>(constants.size());
            }
        }
        if (agreeing < analytic_quorum) return std::nullopt;
        found.extent = agreeing == quorum ? Extent::wide : Extent::narrow;

        if (!holds_across_cases(curve, compiled, solution, names)) return std::nullopt;
        if (local) found.demands = demands_on_parameters(compiled, solution, names);
        return found;
    });
    return verdict.value_or(Verdict{});
}

Verdict Verifier::with_conditions(const Expr& solution, bool has_rounded_constant) {
    const auto verdict = attempt([&]() -> std::optional<Verdict> {
        const Curve curve(solution, ode_);
        const auto initial = initial_values(ode_);
        if (curve.parametric || (curve.relation && !initial)) return std::nullopt;
        CompiledCurve compiled(curve, std::nullopt);
        const Expr given = list(ode_.conditions);
        const Exprs names = symbols_of(list(Exprs{ode_.lhs, solution, given}));
        const Exprs integrals = collect(solution, [](const Expr& e) { return e.is(Fn::integral); });

        const auto holds_beside = [&](const Expr& place, const SamplePoint& point) {
            for (const Expr& offset : {rational(1, INT32_MAX), rational(-1, INT32_MAX)}) {
                SamplePoint near = point;
                near.fixed.insert(
                    near.fixed.begin(),
                    {ode_.x,
                     (infinite_sign(place) != 0 ? far_out * infinite_sign(place) : at_sample(place, point)) + offset});
                if (curve.relation && initial)
                    near.fixed.emplace_back(ode_.y, at_sample(initial->values[0], point) + offset / 3);
                for (const Expr& integral : integrals) near.fixed.emplace_back(integral, offset / 5);
                if (compiled.satisfies(residual_, near) == Outcome::holds) return true;
            }
            return false;
        };
        const auto holds = [&](const SamplePoint& point) {
            const Exprs calls = point_values(given, ode_.y);
            return (curve.relation && initial ? implicit_curve_meets(curve, ode_, *initial, point)
                                              : explicit_curve_meets(curve, ode_, point, has_rounded_constant)) &&
                   std::all_of(calls.begin(), calls.end(), [&](const Expr& c) { return holds_beside(c[0], point); });
        };

        SamplePoint point{0, false, sample_};
        if (!point.respect(context_, names) || !holds(point)) return std::nullopt;
        Verdict found{Extent::wide};
        if (const Exprs constants = constants_in(solution); !constants.empty()) {
            if (!compiled.depends_freely_on(constants, {})) return std::nullopt;
            found.freedom = static_cast<int>(constants.size());
        }
        return found;
    });
    return verdict.value_or(Verdict{});
}

}  // namespace antideriv::odes
