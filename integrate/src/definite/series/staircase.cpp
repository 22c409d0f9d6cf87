// With y for the argument of floor, let G(y, n) be an antiderivative on the step n. The integral up to y = N is
// G(N, N), less G at the start, less the jumps G(k, k) - G(k, k - 1) for k up to N.
#include "definite/series/staircase.hpp"

#include "antideriv/algebra.hpp"
#include "antideriv/integrate.hpp"
#include "context/budget.hpp"
#include "cre/partial_fractions.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "method/allowances.hpp"
#include "numeric/program.hpp"
#include "series/limit.hpp"
#include "shapes/shapes.hpp"
#include "stage2/piecewise/summation.hpp"

namespace antideriv {
namespace {

/// The integral of g(y, n) from y = start to infinity, where n stands for floor(y).
struct Staircase {
    Expr g;
    Expr y;
    Expr n;
    Expr start;
};

std::optional<Staircase> as_staircase(const Definite& integral, const Context& context) {
    const auto& [f, x, low, high] = integral;
    const Exprs steps = collect(f, [](const Expr& e) { return is_in(e, Family::rounding); });
    const auto map = steps.size() == 1 ? as_mobius(steps[0][0], x) : std::nullopt;
    if (!map) return std::nullopt;
    const Limit first = limit(steps[0][0], x, low, Side::right, context);
    const Limit last = limit(steps[0][0], x, high, Side::left, context);
    if (first.is_finite() == last.is_finite() || !(first.diverges() || last.diverges())) return std::nullopt;

    // Between the steps, floor(-y) = -floor(y) - 1 and ceiling(y) = floor(y) + 1.
    const auto rises = numeric_sign(map->b * map->c - map->a * map->d);
    if (!rises) return std::nullopt;
    const int orientation = first.is_finite() ? 1 : -1;
    const int sign = *rises * orientation;
    const Expr y = dummy_symbol({f, x});
    const Expr n = dummy_symbol({f, x, y});
    const Expr step = (sign > 0 ? n : -n - 1) + (steps[0].is(Fn::ceiling) ? 1 : 0);
    const Expr place = map->inverse(sign * y);
    const Expr g = orientation * substitute(substitute(f, steps[0], step), x, place) * diff(place, y);
    return Staircase{rational_form(g), y, n, sign * (first.is_finite() ? first : last).value};
}

/// Whether g has no pole, and tends to zero on whole steps. Then the integral converges as the sum over steps does.
bool is_tame(const Staircase& stairs, const Context& on_stairs) {
    const auto& [g, y, n, start] = stairs;
    if (!is_rational_in(g, y) || !is_rational_in(g, n)) return false;
    if (!implies(sign_of(split_quotient(g).denominator, on_stairs), Sign::nonzero)) return false;
    constexpr long highest_degree = 60;
    const auto [above, below] = split_quotient(rational_form(substitute(g, y, n + y)));
    const auto p = polynomial_coefficients(above, n, highest_degree);
    const auto q = polynomial_coefficients(below, n, highest_degree);
    return p && q && p->size() < q->size() && free_of(q->back(), y);
}

/// The sum of the term from k = first to k = N, up to what vanishes for large N; written with k for N. The term is a
/// rational function with linear poles, plus constant multiples of logarithms of linear forms.
MaybeExpr asymptotic_sum(Expr term, const Expr& k, const Expr& first, const Context& context) {
    Expr total;
    for (const Expr& logarithm : collect(term, [&](const Expr& e) { return e.is(Fn::log) && !free_of(e, k); })) {
        const Expr c = ratcoef(term, logarithm);
        const auto line = as_linear(logarithm[0], k);
        if (!line || !free_of(c, k) || numeric_sign(line->slope) != 1) return std::nullopt;
        // Stirling's formula.
        const Expr a = line->constant / line->slope;
        total += c * ((k + a + rational(1, 2)) * log(k + a) - k - a + log(2 * constants::pi()) / 2 -
                      call(Fn::log_gamma, {first + a}) + (k - first + 1) * log(line->slope));
        term = multiply_out(term - c * logarithm);
    }
    Ring ring{k, term};
    const auto function = RationalFunction::from(ring, term, k);
    if (!function) return std::nullopt;
    const auto [polynomial, poles] = partial_fractions(*function);
    for (const auto& [base, numerators] : poles) {
        if (base.degree() != 1) return std::nullopt;
        const Expr from = first + (base[0] / base[1]).to_expr();
        for (long m = 1; m <= std::ssize(numerators); ++m) {
            const Expr tail = m == 1 ? log(k) - call(Fn::polygamma, {0, from}) : call(Fn::zeta, {m, from});
            total += (numerators[m - 1][0] / base[1].pow(m)).to_expr() * tail;
        }
    }
    const MaybeExpr powers = polynomial.is_zero() ? MaybeExpr(0) : indefinite_sum(polynomial.to_expr(k), k, context);
    return powers ? MaybeExpr(total + *powers - substitute(*powers, k, first - 1)) : std::nullopt;
}

/// Whether the sum up to a step, less the jumps term by term, comes ever nearer to the value.
bool partial_sums_approach(const Expr& value, const Expr& reached, const Expr& jump, const Expr& n, int first) {
    constexpr long precision = 128;
    constexpr int near = 64;
    constexpr int far = 16 * near;
    Exprs parts{value};
    double error_near = 0;
    for (int k = first; k <= first + far; ++k) {
        parts.push_back(substitute(jump, n, k));
        if (k == first + near) error_near = evaluate(sum(parts) - substitute(reached, n, k), {}, precision).magnitude();
    }
    const double error_far = evaluate(sum(parts) - substitute(reached, n, first + far), {}, precision).magnitude();
    return error_far < error_near / 2 || error_far < 1e-20;
}

MaybeExpr integrate_steps(const Staircase& stairs, const Context& context) {
    const auto& [g, y, n, start] = stairs;
    const auto lowest = call(Fn::floor, {start}).to_int();
    if (!lowest) return std::nullopt;
    Context on_stairs = context;
    on_stairs.assume(list(Exprs{call(Fn::greater_equal, {y, start}), call(Fn::greater_equal, {n, *lowest})}));
    if (!is_tame(stairs, on_stairs)) return std::nullopt;
    const Result on_step = integrate(g, y, on_stairs);
    if (!on_step.answer || !on_step.conditions.empty()) return std::nullopt;

    const Expr& antiderivative = *on_step.answer;
    const Expr reached = substitute(antiderivative, y, n);
    const Expr jump = multiply_out(reached - substitute(antiderivative, {{y, n}, {n, n - 1}}));
    const MaybeExpr jumps = asymptotic_sum(jump, n, *lowest + 1, context);
    if (!jumps) return std::nullopt;
    const Limit end = limit(reached - *jumps, n, constants::infinity(), Side::left, context);
    if (!end.is_finite() || !partial_sums_approach(end.value, reached, jump, n, *lowest + 1)) return std::nullopt;
    return expand(end.value - substitute(antiderivative, {{y, start}, {n, *lowest}}));
}

}  // namespace

MaybeExpr integrate_staircase(const Definite& integral, const Context& context) {
    return attempt(staircase_work, [&] {
        const auto stairs = as_staircase(integral, context);
        return stairs ? integrate_steps(*stairs, context) : std::nullopt;
    });
}

}  // namespace antideriv
