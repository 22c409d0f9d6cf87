// Differentiation under the integral sign: the integrand is itself an integral over a parameter, and the order of the
// two is exchanged. By Tonelli's theorem that is sound if the inner integrand has one sign as the parameter varies,
// and the given integral converges absolutely.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "definite/convergence/convergence.hpp"
#include "definite/moves/domain.hpp"
#include "definite/moves/moves.hpp"
#include "logic/assumptions.hpp"
#include "logic/conditions.hpp"
#include "presentation/values.hpp"
#include "rewriting/table.hpp"
#include "series/provisos.hpp"
#include "text/printing/layout.hpp"

namespace antideriv {
namespace {

/// The integral of g, first by x and then by p from `start` to `end`.
Evaluation with_order_exchanged(const Definite& inner, const Expr& p, const Expr& start, const Expr& end,
                                const Context& context, DefiniteSolver& solver) {
    const std::optional<int> order = compare_points(start, end, context);
    if (!order) return unsure("", end - start);
    const Definite range{0, p, order > 0 ? end : start, order > 0 ? start : end};
    const Provisos provisos;
    const Context between = provisos.listening(inside_of(range, context));
    const Expr g = Domain(inner, between).plain(inner.f);
    const Evaluation slice = solver.evaluate({g, inner.x, inner.low, inner.high}, between);
    if (!slice.is_solved()) return unsure("", free_of(slice.undecided, p) ? slice.undecided : 0);
    const Expr value = simplest_value(slice.value, between);
    // Single values of p do not matter.
    for (const Expr& u : provisos.nonzero()) rely_on_nonzero(split_factors(factor(u), p).free, context);
    return from_further(solver.evaluate({value, p, start, end}, context));
}

Expr new_parameter(const Definite& integral, const Context& context) {
    const Expr data =
        list(Exprs{integral.f, integral.x, integral.low, integral.high, list(assumed_conditions(context))});
    return with_readable_names(list(Exprs{dummy_symbol({data}), data}))[0];
}

/// [c, g, end]: a factor is c plus the integral of g by p from 0 to `end`, and g has one sign, if the factor is real.
const RuleSet& representations() {
    static const Condition is_below_one{
        [](const Expr& u, const Bindings&, const Context& context) { return is_negative(u - 1, context); }};
    static const Condition is_variable{
        [](const Expr& u, const Bindings& match, const Context&) { return u == match["x"]; }};
    // log(u) is 2*atanh((u - 1)/(u + 1)), and that undoes u = (1 + v)/(1 - v).
    static const Condition is_quotient_of_sums{[](const Expr& u) {
        const auto [above, below] = split_quotient(u);
        return above.is_sum() && below.is_sum();
    }};
    static const RuleSet rules = rule_table({{"u", when::depends_on("x")}, {"a", when::free_of("x")}},
                                            {
                                                {"log(a + u)", {{"a", when::positive}}, "[log(a), u/(a + p*u), 1]"},
                                                {"log(u)",
                                                 {{"u", when::positive && is_quotient_of_sums}},
                                                 "[0, 2*(u^2 - 1)/((u + 1)^2 - p^2*(u - 1)^2), 1]"},
                                                {"atan(u)", "[0, u/(1 + p^2*u^2), 1]"},
                                                {"acot(u)", "[0, u/(p^2 + u^2), 1]"},
                                                {"atanh(u)", "[0, u/(1 - p^2*u^2), 1]"},
                                                {"asin(u)", "[0, u/sqrt(1 - p^2*u^2), 1]"},
                                                {"asinh(u)", "[0, u/sqrt(1 + p^2*u^2), 1]"},
                                                {"erf(u)", "[0, 2*u*exp(-p^2*u^2)/sqrt(%pi), 1]"},
                                                {"1/log(u)", {{"u", when::positive && is_below_one}}, "[0, -u^p, inf]"},
                                                {"1/u", {{"u", when::positive && is_variable}}, "[0, exp(-p*u), inf]"},
                                            });
    return rules;
}

}  // namespace

Evaluation by_new_parameter(const Definite& integral, const Context& context, DefiniteSolver& solver) {
    const auto& [f, x, low, high] = integral;
    const Expr p = new_parameter(integral, context);
    const Context inside = inside_of(integral, context);
    Evaluation outcome;
    for (const Expr& factor : factors_of(f)) {
        const MaybeExpr row = apply_first(representations(), factor, {{"x", x}, {"p", p}}, inside);
        if (!row || !is_real(factor, inside)) continue;
        const Expr rest = f / factor;
        const Expr& constant = (*row)[0];
        Evaluation found = test_convergence({rest * (factor - constant), x, low, high}, context, Convergence::absolute);
        if (found.is_solved())
            found = with_order_exchanged({rest * (*row)[1], x, low, high}, p, 0, (*row)[2], context, solver);
        if (found.is_solved()) {
            const Evaluation start = solver.evaluate({constant * rest, x, low, high}, context);
            const Expr integral_form = call(Fn::integral, {(*row)[1], p, 0, (*row)[2]});
            found = from_further(start, 1, found.value, to_string(equation(factor, constant + integral_form)));
        }
        if (found.is_solved()) return found;
        keep_request(outcome, found);
    }
    return outcome;
}

/// From a value of a parameter at which the integrand vanishes, if differentiating by it makes the integrand simpler.
Evaluation by_own_parameter(const Definite& integral, const Context& context, DefiniteSolver& solver) {
    const auto& [f, x, low, high] = integral;
    const Expr p = new_parameter(integral, context);
    Exprs parameters = symbols_of(f);
    std::erase(parameters, x);
    Exprs starts{0, 1};
    starts.insert(starts.end(), parameters.begin(), parameters.end());
    Evaluation outcome;
    for (const Expr& a : parameters) {
        const auto start = std::ranges::find_if(starts, [&](const Expr& value) {
            return attempt([&] { return substitute(integral.f, a, value).is_zero(); });
        });
        if (start == starts.end() || !free_of(low, a) || !free_of(high, a)) continue;
        const Definite inner{substitute(diff(f, a), a, p), x, low, high};
        if (difficulty_of(inner.f, x) >= difficulty_of(f, x)) continue;
        const std::optional<int> order = compare_points(*start, a, context);
        Evaluation found = unsure("", a - *start);
        if (order) {
            const Definite range{substitute(f, a, p), p, order > 0 ? a : *start, order > 0 ? *start : a};
            const Sign sign = sign_of(inner.f, inside_of(inner, inside_of(range, context)));
            if (!implies(sign, Sign::nonnegative) && !implies(sign, Sign::nonpositive)) continue;
            // The derivative does not see a jump, such as that of atan(p*x/(1 - p)) at p = 1.
            if (!is_smooth_inside(range.f, range, inside_of(integral, context))) continue;
            found = with_order_exchanged(inner, p, *start, a, context, solver);
        }
        if (found.is_solved()) return from_further(found, 1, 0, "the parameter is " + to_string(a));
        keep_request(outcome, found);
    }
    return outcome;
}

}  // namespace antideriv
