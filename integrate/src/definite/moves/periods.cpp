// Periodic integrands: whole periods, and Lobachevsky's folding of the half-line onto one.
#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "definite/convergence/convergence.hpp"
#include "definite/moves/domain.hpp"
#include "definite/moves/moves.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "shapes/parts.hpp"

namespace antideriv {
namespace {

/// The substitution, with arguments multiplied out so that multiples of pi leave them.
Expr at_angle(const Expr& f, const Expr& x, const Expr& angle) {
    return map_bottom_up(substitute(f, x, angle), [](const Expr& e) {
        return is_in(e, Family::circular) ? call(e.function(), {multiply_out(e[0])}) : e;
    });
}

/// A positive period, if x occurs only in circular functions of commensurable angles.
MaybeExpr period_of(const Expr& f, const Expr& x, const Context& context) {
    Exprs angles;
    const Expr rest = replace(f, [&](const Expr& e) -> MaybeExpr {
        if (!is_in(e, Family::circular) || !is_polynomial_in(e[0], x) || free_of(e, x)) return std::nullopt;
        angles.push_back(e[0]);
        return user_call("wave", Exprs{static_cast<long>(angles.size())});
    });
    const MaybeExpr slope = free_of(rest, x) ? common_slope(angles, x) : std::nullopt;
    if (!slope || !implies(sign_of(*slope, context), Sign::nonzero)) return std::nullopt;
    Expr period = refine(2 * constants::pi() / abs(*slope), context);
    // The shift must be exact on the whole line, and not only between the limits.
    if (is_rationally_zero(at_angle(f, x, x + period / 2) - at_angle(f, x, x))) period /= 2;
    return period;
}

}  // namespace

Evaluation by_periods(const Definite& integral, const Context& context, DefiniteSolver& solver) {
    const auto& [f, x, low, high] = integral;
    if (!is_bounded(integral) || !contains(f, [](const Expr& e) { return is_in(e, Family::circular); })) return {};
    const MaybeExpr period = period_of(f, x, context);
    if (!period) return {};
    const Expr turns = refine(call(Fn::floor, {rational_form((high - low) / *period)}), context);
    const Expr end = multiply_out(high - turns * *period);
    // One period about zero is better left to its symmetry.
    if (turns.is_one() && low == -high) return {};
    if (turns.is_zero() || contains(turns, Fn::floor) || (low.is_zero() && high == *period)) return {};
    const Evaluation one = solver.evaluate({f, x, 0, *period}, context);
    if (!one.is_solved()) return from_further(one);
    return from_further(solver.evaluate({f, x, low, end}, context), 1, turns * one.value,
                        "the period is " + to_string(*period));
}

/// For an even g(x)/x^n whose g has the period p, the sum of 1/(x + k*p)^n over all k is a derivative of the cotangent.
Evaluation by_lobachevsky(const Definite& integral, const Context& context, DefiniteSolver& solver) {
    constexpr int highest_power = 8;
    const Expr& x = integral.x;
    const auto [power, g] = split_factors_by(integral.f, [&](const Expr& u) { return u.base() == x; });
    const int n = -power.exponent().to_int().value_or(0);
    if (!is_half_line(integral) || n < 1 || n > highest_power) return {};
    const MaybeExpr period = period_of(g, x, context);
    if (!period || !is_rationally_zero(substitute(integral.f, x, -x) - integral.f)) return {};

    const Expr rate = constants::pi() / *period;
    Expr kernel = rate * cot(rate * x);
    for (int k = 1; k < n; ++k) kernel = -diff(kernel, x) / k;
    Definite folded{g * kernel, x, 0, *period / 2};
    // If g changes its sign after half a period, so that the cosecant takes the cotangent's place, it is shorter.
    const Definite quarter{folded.f + at_angle(folded.f, x, *period / 2 - x), x, 0, *period / 4};
    const Expr short_form = Domain(quarter, context).plain(trigexpand(quarter.f));
    folded.f = Domain(folded, context).plain(folded.f);
    if (short_form.size() <= folded.f.size()) folded = {short_form, x, 0, quarter.high};
    const Evaluation further = solver.evaluate(folded, context);
    if (!further.is_solved()) return from_further(further);
    const Evaluation convergence = test_convergence({integral.f, x, 0, 2 * *period}, context);
    return convergence.is_solved() ? from_further(further, 1, 0, "the period is " + to_string(*period)) : convergence;
}

}  // namespace antideriv
