// Frullani: if the c_j add up to zero, the sum of c_j*F(k_j*x)/x has the integral (F(inf) - F(0)) * sum c_j*log(k_j)
// over (0, inf).
#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "cre/ring.hpp"
#include "definite/convergence/convergence.hpp"
#include "definite/moves/domain.hpp"
#include "definite/moves/moves.hpp"
#include "logic/assumptions.hpp"
#include "radicals/radicals.hpp"
#include "series/constants.hpp"
#include "shapes/parts.hpp"

namespace antideriv {
namespace {

/// The parts c*x^n of `e`.
Exprs scaled_powers(const Expr& e, const Expr& x) {
    return collect(e, [&](const Expr& u) {
        const Expr power = split_factors(u, x).dependent;
        return power.base() == x && free_of(power.exponent(), x);
    });
}

/// The positive k with g(x) = model(k*x).
MaybeExpr scale_between(const Expr& model, const Expr& g, const Expr& x, const Domain& domain, Evaluation& request) {
    for (const Expr& u : scaled_powers(model, x)) {
        for (const Expr& v : scaled_powers(g, x)) {
            const Expr ratio = v / u;
            if (!free_of(ratio, x)) continue;
            const Expr k = pow(ratio, 1 / split_factors(u, x).dependent.exponent());
            if (!domain.may_vanish(substitute(model, x, k * x) - g)) continue;
            if (!is_positive(ratio, domain.inside())) {
                keep_request(request, unsure("", ratio));
            } else if (domain.vanishes(substitute(model, x, k * x) - g)) {
                return k;
            }
        }
    }
    return std::nullopt;
}

Expr split_logarithm_of_quotient(const Expr& e, const Domain& domain) {
    const auto [above, below] = split_quotient(e[0]);
    return is_positive(below, domain.inside()) ? log(above) - log(below) : e;
}

}  // namespace

Evaluation by_frullani(const Definite& integral, const Context& context, DefiniteSolver&) {
    const Expr& x = integral.x;
    if (!is_half_line(integral) || !is_among(factors_of(integral.f), 1 / x)) return {};
    const Domain domain(integral, context);
    const auto [constant, difference] = split_factors(x * integral.f, x);
    const Expr terms = difference.is(Fn::log) ? split_logarithm_of_quotient(difference, domain) : difference;
    if (!terms.is_sum()) return {};
    const Expr model = split_factors(terms[0], x).dependent;
    Evaluation request;
    Expr total;
    Expr weights;
    for (const Expr& term : terms.operands()) {
        const auto [c, g] = split_factors(term, x);
        const MaybeExpr k = g == model ? MaybeExpr(1) : scale_between(model, g, x, domain, request);
        if (!k) return request;
        total += c;
        weights += c * log(*k);
    }
    if (!is_rationally_zero(total) || !is_smooth_inside(model, integral, context)) return {};
    const Limit first = limit(model, x, 0, Side::right, context);
    const Limit last = first.is_finite() ? limit(model, x, integral.high, Side::left, context) : first;
    if (!last.is_finite()) return unsure("", last.value);
    return {Status::solved, constant * (last.value - first.value) * weights, "F = " + to_string(model)};
}

}  // namespace antideriv
