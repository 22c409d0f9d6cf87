// The remainder in the Abel-Plana formula, for the functions whose sums have names: DLMF 5.9.10, 5.9.15 and 25.11.29.
#include "antideriv/algebra.hpp"
#include "complex_plane/cartesian.hpp"
#include "complex_plane/open_sign.hpp"
#include "complex_plane/poles.hpp"
#include "cre/ring.hpp"
#include "definite/exponentials/terms.hpp"
#include "definite/series/series.hpp"
#include "rewriting/table.hpp"
#include "sums/lerch.hpp"

namespace antideriv {
namespace {

using constants::pi;

/// The integral of r(x)/(exp(2 pi x) - 1) for a proper, odd rational r, from that for x/(x^2 + z^2).
MaybeExpr by_simple_fractions(const Expr& r, const Expr& x, const Context& context) {
    if (!is_rational_in(r, x) || !is_rationally_zero(substitute(r, x, -x) + r)) return std::nullopt;
    const auto parts = pole_expansion(r, x, context);
    if (!parts || !parts->laurent.empty()) return std::nullopt;
    const Expr z = -constants::i() * x;
    const Expr pair = log(z) - 1 / (2 * z) - call(Fn::polygamma, {0, z});
    Exprs terms;
    for (const ComplexPole& pole : parts->poles) {
        const int side = known_sign(pole.root.imaginary, context);
        if (side == 0) return std::nullopt;
        if (side > 0) terms.push_back(residue_with(pole, pair, x));
    }
    return with_reduced_polygammas(sum(terms));
}

/// The integral of g(x)/(exp(2 pi x) - 1).
MaybeExpr against_bose(const Expr& g, const Expr& x, const Context& context) {
    const auto [c, dependent] = split_factors(g, x);
    const Exprs angles = collect(dependent, [&](const Expr& e) { return e.is(Fn::atan) && !free_of(e, x); });
    if (angles.empty()) return by_simple_fractions(g, x, context);
    const Expr z = rational_form(x / angles[0][0]);
    if (!free_of(z, x) || known_sign(z, context) <= 0) return std::nullopt;
    if (dependent == angles[0]) {
        return c * (reduced_log_gamma(z) - (z - rational(1, 2)) * log(z) + z - log(2 * pi()) / 2) / 2;
    }
    static const Pattern hermite =
        method_pattern("sin(s*angle)*q^p", {{"s p", when::free_of("x")}, {"q", when::anything}});
    const auto match = hermite.match(dependent, {{"x", x}, {"angle", angles[0]}}, context);
    if (!match) return std::nullopt;
    const auto [frequency, p, q] = match->get("s", "p", "q");
    const Expr s = expand(-2 * p);
    const Expr sign = rational_form(frequency / s);
    const Expr scale = rational_form(q / (x * x + z * z));
    if (sign * sign != 1 || !free_of(scale, x) || s.is_one()) return std::nullopt;
    return c * sign * pow(scale, p) * (hurwitz_sum(s, z) - pow(z, -s) / 2 - pow(z, 1 - s) / (s - 1)) / 2;
}

}  // namespace

MaybeExpr integrate_abel_plana(const Definite& integral, const Context& context) {
    constexpr int most_kernels = 3;
    const Expr& x = integral.x;
    if (infinite_sign(integral.high) <= 0 || !integral.low.is_zero()) return std::nullopt;
    const auto [kernel, g] = split_exponential_factors(integral.f, x);
    const auto form = kernel.is_one() || free_of(g, x) ? std::nullopt : geometric_form(kernel, x, context);
    if (!form || form->terms.size() != 1 || !form->terms[0].power.is_zero() || form->terms[0].logs > 0)
        return std::nullopt;
    const auto& [y, b, terms] = *form;
    const Expr turns = rational_form(-terms[0].rate / b);
    if (!turns.is_integer() || !is_rational_in(terms[0].g, y)) return std::nullopt;
    Expr rest = rational_form(terms[0].g * pow(y, turns));
    // The kernel as a Lambert series that ends: a sum of c y^n/(1 - y^n).
    Expr total;
    for (int step = 0; step < most_kernels && !rest.is_zero(); ++step) {
        Ring ring{rest};
        const long n = multiplicity(ring(rest), ring(y));
        if (n <= 0) return std::nullopt;
        const Expr c = substitute(rational_form(rest / pow(y, n)), y, 0);
        const Expr unit = 2 * pi() / (n * b);
        const MaybeExpr value = against_bose(substitute(g, x, unit * x), x, context);
        if (!value) return std::nullopt;
        total += c * unit * *value;
        rest = rational_form(rest - c * pow(y, n) / (1 - pow(y, n)));
    }
    return rest.is_zero() ? MaybeExpr(real_if_possible(total, context)) : std::nullopt;
}

}  // namespace antideriv
