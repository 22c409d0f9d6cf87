// zeta(p, a + x) is a series of powers (a + k + x)^-p, whose Mellin transforms are beta functions (DLMF 25.5.15 to
// 25.5.18). A transform continues past the terms of its expansions at 0 and infinity, and a power of x has the
// transform zero. So the transforms of the terms add up to that of a sum, wherever that converges.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "complex_plane/open_sign.hpp"
#include "cre/polynomial.hpp"
#include "definite/series/series.hpp"
#include "logic/assumptions.hpp"
#include "sums/lerch.hpp"

namespace antideriv {
namespace {

/// The integral of x^(s - 1) g(x) over x > 0, continued in s.
MaybeExpr continued_transform(const Expr& g, const Expr& x, const Expr& s, const Context& context) {
    if (g.is_one() || g == log(x)) return 0;
    const bool has_order = g.is(Fn::polygamma) || (g.is(Fn::zeta) && g.operands().size() == 2);
    if (!has_order && !g.is(Fn::log) && !g.is(Fn::log_gamma) && !g.is_power()) return std::nullopt;
    const auto line = as_linear(g[has_order ? 1 : 0], x);
    const Expr p = has_order ? g[0] : negate_terms(g.exponent());
    if (!line || !free_of(p, x)) return std::nullopt;
    const auto& [a, b] = *line;
    if (known_sign(a, context) <= 0 || known_sign(b, context) <= 0) return std::nullopt;

    const auto gamma = [](const Expr& w) { return call(Fn::gamma, {expand(w)}); };
    const auto zeta = [&](const Expr& w) { return hurwitz_sum(expand(w), line->constant); };
    const Expr reflection = constants::pi() / sin(distribute(constants::pi(), s));
    const Expr scale = pow(b, -s);
    if (g.is_power()) return scale * pow(a, s - p) * gamma(s) * gamma(p - s) / gamma(p);
    switch (g.function()) {
        case Fn::log: return scale * reflection * pow(a, s) / s;
        case Fn::log_gamma: return -scale * reflection * zeta(-s) / s;
        case Fn::zeta: return scale * gamma(s) * gamma(p - s) / gamma(p) * zeta(p - s);
        default: break;
    }
    if (!p.is_integer()) return scale * pow(-1, p + 1) * gamma(s) * gamma(p + 1 - s) * zeta(p + 1 - s);
    Expr falling = -reflection;
    for (int j = 1; j <= p.to_int().value_or(0); ++j) falling *= expand(s - j);
    return scale * falling * zeta(p + 1 - s);
}

constexpr int last_index = 7;

/// The p of the zeta(p, w) to which a call is akin.
Expr hurwitz_order(const Expr& g) { return g.is(Fn::zeta) ? g[0] : g.is(Fn::polygamma) ? g[0] + 1 : 0; }

/// A call for a large argument w, up to O(w^-(p + last_index + 2)) (DLMF 5.11.1, 25.11.43).
Expr with_stirling(const Expr& g) {
    const Expr& w = g.operands().back();
    const Expr p = hurwitz_order(g);
    if (g.is(Fn::log_gamma)) {
        Expr total = (w - rational(1, 2)) * log(w) - w + log(2 * constants::pi()) / 2;
        for (int j = 1; j <= last_index; j += 2) total -= call(Fn::zeta, {-j}) / (j * pow(w, j));
        return total;
    }
    Expr total = p.is_one() ? -log(w) : pow(w, 1 - p) / (p - 1);
    total += pow(w, -p) / 2;
    Expr rising = 1;
    for (int j = 1; j <= last_index; ++j) {
        rising *= (p + j - 1) / j;
        total -= rising * call(Fn::zeta, {-j}) * pow(w, -p - j);
    }
    return g.is(Fn::zeta) ? total : pow(-1, p) * call(Fn::gamma, {p}) * total;
}

}  // namespace

MaybeExpr integrate_shifted_powers(const Definite& integral, const Context& context) {
    const auto& [f, x, low, high] = integral;
    const auto is_series = [&](const Expr& e) {
        return (e.is(Fn::polygamma) || e.is(Fn::zeta) || e.is(Fn::log_gamma)) && !free_of(e, integral.x);
    };
    if (!low.is_zero() || infinite_sign(high) <= 0 || !contains(f, is_series)) return std::nullopt;
    Exprs values;
    Exprs remainder_decays;
    const Expr expanded = multiply_out(f, x);
    for (const Expr& term : terms_of(expanded)) {
        const auto [c, dependent] = split_factors(term, x);
        Expr power;
        for (const Expr& factor : factors_of(dependent)) power = factor.base() == x ? factor.exponent() : power;
        const Expr g = dependent / pow(x, power);
        if (!free_of(power, x) || looks_complex(term)) return std::nullopt;
        if (g.is(Fn::polygamma) && (!is_integer_valued(g[0], context) || known_sign(g[0], context) < 0))
            return std::nullopt;
        const MaybeExpr value = continued_transform(g, x, power + 1, context);
        if (!value) return std::nullopt;
        values.push_back(c * *value);
        if (is_series(g)) remainder_decays.push_back(expand(hurwitz_order(g) + last_index + 1 - power));
    }
    const Expr far_out =
        replace(f, [&](const Expr& e) { return is_series(e) ? MaybeExpr(with_stirling(e)) : std::nullopt; });
    const bool converges =
        finite_limit(x * f, x, 0, Side::right, context) == 0 &&
        finite_limit(x * far_out, x, high, Side::left, context) == 0 &&
        std::ranges::all_of(remainder_decays, [&](const Expr& u) { return known_sign(u, context) > 0; });
    return converges ? MaybeExpr(sum(values)) : std::nullopt;
}

}  // namespace antideriv
