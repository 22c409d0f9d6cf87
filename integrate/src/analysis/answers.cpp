#include "analysis/answers.hpp"

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "complex_plane/open_sign.hpp"
#include "context/budget.hpp"
#include "context/guarded.hpp"
#include "cre/ring.hpp"
#include "expr/cost.hpp"
#include "logic/cases.hpp"
#include "series/provisos.hpp"

namespace antideriv::analysis {
namespace {

using Computation = FunctionRef<Result(const Context&)>;

constexpr int most_open_signs = 2;
constexpr long work_per_form = 300'000;

Result for_generic_values(const Context& context, Computation compute, int signs_left);

bool is_settled_by(const Context& context, const Expr& u) {
    return attempt([&] { return is_rationally_zero(with_assumed_equations(u, context)); });
}

Result for_each_sign(const Expr& u, const Context& context, Computation compute, int signs_left) {
    const Result open = unsolved("it depends on the sign of " + to_string(u));
    if (contains(u, is_dummy) || is_constant(u)) return unsolved("a sign could not be decided");
    if (signs_left == 0 || !is_real(u, context)) return open;
    std::vector<Case> cases;
    Exprs covered;
    Result result = open;
    for (const Fn relation : {Fn::greater, Fn::less, Fn::equal}) {
        const Expr sign = call(relation, {u, 0});
        const auto narrowed = assuming(context, sign);
        // An equation that is not solved would leave the generic formula in place.
        if (relation == Fn::equal && narrowed && !is_settled_by(*narrowed, u)) continue;
        const auto found =
            narrowed ? attempt([&] { return std::optional(for_generic_values(*narrowed, compute, signs_left - 1)); })
                     : std::nullopt;
        if (!found || !found->answer) continue;
        const Expr condition = simplify_condition(all_of(Exprs{sign, all_of(found->conditions)}), context);
        if (truth_value(condition) == false) continue;
        result = *found;
        covered.push_back(condition);
        cases.push_back({*found->answer, covered.back()});
    }
    if (cases.empty()) return open;
    if (cases.size() > 1) {
        const std::vector<Case> merged = cases_of(simplify_cases(piecewise(cases), context));
        result.answer = merged.size() == 1 ? merged[0].value : piecewise(merged);
    }
    result.conditions = conjuncts(simplify_condition(any_of(covered), context));
    return result;
}

Result for_generic_values(const Context& context, Computation compute, int signs_left) {
    try {
        const Provisos provisos;
        Result result = compute(provisos.listening(context));
        if (result.status == Status::unsolved) return result;
        for (const Expr& u : provisos.nonzero()) require_nonzero(result, u, context);
        return result;
    } catch (const OpenSign& open) {
        return for_each_sign(open.u, context, compute, signs_left);
    }
}

/// The condition that the function of `f` has no pole at `u`, if it may have one.
MaybeExpr is_off_poles(const Expr& f, const Expr& u, const Context& context) {
    const auto nonzero = [&](Fn divisor) {
        return call(Fn::not_equal, {refine(call(divisor, {expand(u)}), context), 0});
    };
    if (f.is(Fn::tan) || f.is(Fn::sec)) return nonzero(Fn::cos);
    if (f.is(Fn::cot) || f.is(Fn::csc)) return nonzero(Fn::sin);
    if (f.is(Fn::tanh) || f.is(Fn::sech)) return is_real(u, context) ? std::nullopt : MaybeExpr(nonzero(Fn::cosh));
    if (f.is(Fn::coth) || f.is(Fn::csch)) return nonzero(Fn::sinh);
    if (f.is(Fn::zeta) && f.operands().size() == 1) return call(Fn::not_equal, {u, 1});
    if (!f.is(Fn::gamma) && !f.is(Fn::factorial) && !f.is(Fn::polygamma)) return std::nullopt;
    const Expr fractional = call(Fn::noninteger, {u});
    if (!is_real(u, context)) return fractional;
    return any_of(Exprs{call(Fn::greater, {u, f.is(Fn::factorial) ? -1 : 0}), fractional});
}

}  // namespace

void require_problem(const Expr& e, const Expr& x, std::initializer_list<Expr> places) {
    const auto refuse = [](const std::string& problem) { throw Error(Error::Cause::input, problem); };
    if (!x.is_symbol()) refuse("the variable must be a symbol, and " + to_string(x) + " is not one");
    if (has_items(e)) refuse(to_string(e) + " is a list or a relation, where a formula is needed");
    for (const Expr& place : places) {
        if (has_items(place) || !free_of(place, x) || (is_infinite(place) && infinite_sign(place) == 0)) {
            refuse(to_string(x) + " cannot go to " + to_string(place));
        }
    }
}

void require_nonzero(Result& result, const Expr& u, const Context& context) {
    const Expr factored = factor(u);
    for (const Expr& part : factors_of(factored)) {
        if (is_constant(part) || is_exp(part) || contains(part, is_dummy)) continue;
        const Expr condition = call(Fn::not_equal, {part.base(), 0});
        if (decide(condition, context) != true) add_new(result.conditions, condition);
    }
}

void exclude_moving_poles(Result& result, const Expr& e, const Expr& x, const Expr& point, const Context& context) {
    if (!result.answer || is_infinite(point)) return;
    for (const Expr& f : collect(e, [&](const Expr& part) { return part.is_call() && !free_of(part, x); })) {
        const MaybeExpr condition = attempt([&]() -> MaybeExpr {
            const Expr u = with_assumed_equations(substitute(f.operands().back(), x, point), context);
            return is_constant(u) ? std::nullopt : is_off_poles(f, u, context);
        });
        if (condition && !decide(*condition, context).has_value()) add_new(result.conditions, *condition);
    }
}

Result with_conditions(const Context& context, Computation compute) {
    return guarded(context, [&] { return for_generic_values(context, compute, most_open_signs); });
}

Expr shortened(const Expr& e) {
    Simplest forms(e, work_per_form);
    forms.consider([&] { return expand(e); });
    forms.consider([&] { return factor(e); });
    return forms.best();
}

}  // namespace antideriv::analysis
