#include "complex_plane/poles.hpp"

#include <algorithm>

#include "cre/partial_fractions.hpp"
#include "cre/ring.hpp"
#include "cre/univariate.hpp"

namespace antideriv {
namespace {

/// Taylor coefficients at a root of an irreducible polynomial, each a polynomial in that root.
using SeriesAtRoot = std::vector<Polynomial>;

SeriesAtRoot taylor_at_root(Polynomial p, const Polynomial& base, long count) {
    SeriesAtRoot series;
    for (long j = 1; j <= count; ++j) {
        series.push_back(p % base);
        p = p.derivative() * Polynomial(Fraction(Number(1, j)));
    }
    return series;
}

/// The coefficients of (z - root)^-1, (z - root)^-2 and so on in a polar part.
SeriesAtRoot principal_part(const PolarPart& part) {
    const Polynomial& base = part.base;
    const long order = std::ssize(part.numerators);
    Polynomial numerator;
    for (const Polynomial& digit : part.numerators) numerator = numerator * base + digit;
    SeriesAtRoot quotient = taylor_at_root(numerator, base, order);
    const SeriesAtRoot divisor = taylor_at_root(base, base, order + 1);
    const Polynomial inverse = unit_inverse(divisor[1], base);
    for (long turn = 0; turn < order; ++turn) {
        for (long j = 0; j < order; ++j) {
            for (long i = 1; i <= j; ++i) quotient[j] -= divisor[i + 1] * quotient[j - i];
            quotient[j] = quotient[j] * inverse % base;
        }
    }
    return {quotient.rbegin(), quotient.rend()};
}

Expr value_at_root(const Polynomial& p, const ComplexRoot& root, const Context& context) {
    Exprs terms;
    for (long j = 0; j <= p.degree(); ++j) {
        if (!p[j].is_zero()) terms.push_back(p[j].to_expr() * root.power(j, context));
    }
    return sum(terms);
}

}  // namespace

std::optional<PoleExpansion> pole_expansion(const Expr& e, const Expr& z, const Context& context) {
    Ring ring{e};
    const auto function = RationalFunction::from(ring, e, z);
    if (!function) return std::nullopt;
    PoleExpansion expansion;
    if (function->numerator.is_zero()) return expansion;
    expansion.degree = function->numerator.degree();
    while (function->numerator[expansion.order].is_zero()) ++expansion.order;

    const auto [polynomial, parts] = partial_fractions(*function);
    for (const PolarPart& part : parts) {
        const long order = std::ssize(part.numerators);
        const SeriesAtRoot coefficients = principal_part(part);
        expansion.degree -= order * part.base.degree();
        if (part.base.degree() == 1 && part.base[0].is_zero()) {
            expansion.order -= order;
            expansion.lowest = -order;
            for (long j = order; j-- > 0;) expansion.laurent.push_back(coefficients[j][0].to_expr());
            continue;
        }
        const auto roots = complex_roots(ring, part.base, context);
        if (!roots) return std::nullopt;
        for (const ComplexRoot& root : *roots) {
            Exprs& values = expansion.poles.emplace_back(ComplexPole{root}).coefficients;
            for (const Polynomial& c : coefficients) values.push_back(value_at_root(c, root, context));
        }
    }
    for (const Fraction& c : polynomial.coefficients()) expansion.laurent.push_back(c.to_expr());
    return expansion;
}

Expr residue_with(const ComplexPole& pole, const Expr& h, const Expr& z) {
    Exprs terms;
    Expr taylor = h;
    for (long j = 0; j < std::ssize(pole.coefficients); ++j) {
        if (j > 0) taylor = diff(taylor, z) / j;
        terms.push_back(pole.coefficients[j] * substitute(taylor, z, pole.root.value()));
    }
    return sum(terms);
}

bool is_entire(const Expr& e, Operands variables) {
    if (e.is_atom() || std::ranges::all_of(variables, [&](const Expr& v) { return free_of(e, v); })) return true;
    if (e.is(Fn::rootsum)) return is_entire(e[2], variables);
    const bool keeps_it = e.is_sum() || e.is_product() || is_exp(e) || (e.is_power() && e.exponent().to_int() > 0) ||
                          e.is(Fn::list) || e.is(Fn::sin) || e.is(Fn::cos) || e.is(Fn::sinh) || e.is(Fn::cosh);
    return keeps_it && std::ranges::all_of(e.operands(), [&](const Expr& u) { return is_entire(u, variables); });
}

}  // namespace antideriv
