#include "definite/series/power_series.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "logic/assumptions.hpp"
#include "rewriting/table.hpp"

namespace antideriv {
namespace {

/// [w, a, b, z] for a function that is w pFq(a; b; z).
MaybeExpr tabled_series(const Expr& e, const Expr& u, const Expr& v, const Context& context) {
    // clang-format off
    static const RuleSet table = rule_table({{"w", when::anything}, {"n m", when::free_of("u", "v")}}, {
        {"cos(w)", "[1, [], [1/2], -w^2/4]"},
        {"cosh(w)", "[1, [], [1/2], w^2/4]"},
        {"sin(w)", "[w, [], [3/2], -w^2/4]"},
        {"sinh(w)", "[w, [], [3/2], w^2/4]"},
        {"asin(w)", "[w, [1/2, 1/2], [3/2], w^2]"},
        {"asinh(w)", "[w, [1/2, 1/2], [3/2], -w^2]"},
        {"atan(w)", "[w, [1/2, 1], [3/2], -w^2]"},
        {"atanh(w)", "[w, [1/2, 1], [3/2], w^2]"},
        {"log(w)", "[w - 1, [1, 1], [2], 1 - w]"},
        {"polylog(2, w)", "[w, [1, 1, 1], [2, 2], w]"},
        {"polylog(3, w)", "[w, [1, 1, 1, 1], [2, 2, 2], w]"},
        {"erf(w)", "[2*w/sqrt(%pi), [1/2], [3/2], -w^2]"},
        {"erfi(w)", "[2*w/sqrt(%pi), [1/2], [3/2], w^2]"},
        {"expintegral_si(w)", "[w, [1/2], [3/2, 3/2], -w^2/4]"},
        {"expintegral_shi(w)", "[w, [1/2], [3/2, 3/2], w^2/4]"},
        {"elliptic_kc(w)", "[%pi/2, [1/2, 1/2], [1], w]"},
        {"elliptic_ec(w)", "[%pi/2, [-1/2, 1/2], [1], w]"},
        {"bessel_j(n, w)", "[(w/2)^n/gamma(n + 1), [], [n + 1], -w^2/4]"},
        {"bessel_i(n, w)", "[(w/2)^n/gamma(n + 1), [], [n + 1], w^2/4]"},
        {"struve_h(n, w)", "[2*(w/2)^(n + 1)/(sqrt(%pi)*gamma(n + 3/2)), [1], [3/2, n + 3/2], -w^2/4]"},
        {"struve_l(n, w)", "[2*(w/2)^(n + 1)/(sqrt(%pi)*gamma(n + 3/2)), [1], [3/2, n + 3/2], w^2/4]"},
        {"kummer_m(n, m, w)", "[1, [n], [m], w]"},
    });
    // clang-format on
    const Expr none = list({});
    if (is_exp(e)) return list(Exprs{1, none, none, e.exponent()});
    if (e.is(Fn::hypergeometric)) return list(Exprs{1, e[0], e[1], e[2]});
    return e.is_call() ? apply_first(table, e, {{"u", u}, {"v", v}}, context) : std::nullopt;
}

bool is_equal(const Expr& a, const Expr& b) { return is_rationally_zero(a - b); }
bool is_gauss(const PowerSeries& s) { return s.upper.size() == 2 && s.lower.size() == 1; }
bool is_binomial(const PowerSeries& s) { return s.upper.size() == 1 && s.lower.empty(); }

/// The product of two series in one argument, if it is hypergeometric (Bailey, chapter 10; DLMF 15.8.1, 16.12).
std::optional<PowerSeries> product_formula(const PowerSeries& f, const PowerSeries& g) {
    const Expr half = rational(1, 2);
    if (f.upper.empty() && f.lower.empty() && g.upper.size() == 1 && g.lower.size() == 1 && is_equal(f.z, -g.z)) {
        return PowerSeries{{g.lower[0] - g.upper[0]}, g.lower, f.z};
    }
    if (!is_equal(f.z, g.z)) return std::nullopt;
    if (is_binomial(f) && is_binomial(g)) return PowerSeries{{expand(f.upper[0] + g.upper[0])}, {}, f.z};
    if (f.upper.empty() && g.upper.empty() && f.lower.size() == 1 && g.lower.size() == 1) {
        const Expr s = f.lower[0] + g.lower[0];
        if (s.is_one()) return std::nullopt;
        return PowerSeries{{s / 2, (s - 1) / 2}, {f.lower[0], g.lower[0], s - 1}, 4 * f.z};
    }
    if (!is_gauss(f)) return std::nullopt;
    const Expr& a = f.upper[0];
    const Expr& b = f.upper[1];
    const Expr& c = f.lower[0];
    if (is_binomial(g) && is_equal(g.upper[0], c - a - b)) return PowerSeries{{c - a, c - b}, {c}, f.z};
    if (g.upper != f.upper || g.lower != f.lower || !is_equal(c, a + b + half)) return std::nullopt;
    return PowerSeries{{2 * a, 2 * b, a + b}, {2 * a + 2 * b, c}, f.z};
}

bool merge_two(std::vector<PowerSeries>& factors) {
    for (auto f = factors.begin(); f != factors.end(); ++f) {
        for (auto g = factors.begin(); g != factors.end(); ++g) {
            const auto merged = f == g ? std::nullopt : product_formula(*f, *g);
            if (!merged) continue;
            *f = *merged;
            factors.erase(g);
            std::erase_if(factors, [](const PowerSeries& s) { return is_among(s.upper, 0); });
            return true;
        }
    }
    return false;
}

/// An inverse function in the form that has a series: logarithms of conics, and cofunctions.
Expr as_odd_inverse(const Expr& e, const UnitVariables& unit, const Context& context) {
    const auto vanishes = [&](const Expr& d) { return is_rationally_zero(substitute(d, unit.v, 1 - unit.u)); };
    if (e.is(Fn::acos) || e.is(Fn::asech)) {
        const auto w = unit.monomial(e[0]);
        if (!w || !is_positive(w->c, context)) return e;
        return call(e.is(Fn::acos) ? Fn::asin : Fn::atanh, {unit.plain(sqrt(1 - e[0] * e[0]))});
    }
    if (!e.is(Fn::log) || unit.monomial(unit.plain(e[0] - 1))) return e;
    const auto [above, below] = split_quotient(e[0]);
    const Expr top = multiply_out(above);
    if (const Expr w = unit.plain(rational_form((top - below) / (top + below))); unit.monomial(w)) return 2 * atanh(w);
    for (std::size_t j = 0; top.is_sum() && top.operands().size() == 2 && j < 2; ++j) {
        const Expr& w = top[j];
        const Expr& other = top[1 - j];
        if (!unit.monomial(w) || looks_negative(other) || looks_negative(below)) continue;
        if (!vanishes(other * other - w * w - below * below)) continue;
        if (unit.is_constant(other)) return atanh(w / other);
        if (unit.is_constant(below)) return asinh(w / below);
    }
    return e;
}

}  // namespace

Expr PowerSeries::coefficient(const Expr& k) const {
    const auto rising = [&](const Expr& a) { return call(Fn::gamma, {expand(a + k)}) / call(Fn::gamma, {expand(a)}); };
    Expr c = 1 / rising(1);
    for (const Expr& a : upper) c *= rising(a);
    for (const Expr& b : lower) c /= rising(b);
    return c;
}

Expr UnitVariables::plain(const Expr& e) const {
    const auto taken_apart = [&](const Expr& power) {
        const Expr& n = power.exponent();
        const auto base = power.is_power() && is_constant(n) ? monomial(power.base()) : std::nullopt;
        return base ? pow(base->c, n) * pow(u, expand(base->p * n)) * pow(v, expand(base->q * n)) : power;
    };
    return map_bottom_up(e, [&](const Expr& part) {
        if (is_constant(part)) return part;
        if (part.is_sum() && is_polynomial_in(part, u) && is_polynomial_in(part, v)) {
            const Expr factored = factor(substitute(part, v, 1 - u));
            const Expr candidate = substitute(factored, {{1 - u, v}, {u - 1, -v}});
            return monomial(candidate) ? candidate : part;
        }
        return part.is_product() ? map_operands(part, taken_apart) : taken_apart(part);
    });
}

std::optional<BetaMonomial> UnitVariables::monomial(const Expr& e) const {
    BetaMonomial found{1, 0, 0};
    for (const Expr& factor : factors_of(e)) {
        if (is_constant(factor)) {
            found.c *= factor;
        } else if ((factor.base() == u || factor.base() == v) && is_constant(factor.exponent())) {
            (factor.base() == u ? found.p : found.q) = factor.exponent();
        } else {
            return std::nullopt;
        }
    }
    return found;
}

std::optional<SeriesProduct> UnitVariables::as_series(const Expr& product, const Context& context) const {
    constexpr int highest_power = 2;
    SeriesProduct found{1, {}};
    const auto add_tabled = [&](const Expr& function) {
        const Expr inverse = as_odd_inverse(function, *this, context);
        const MaybeExpr row = tabled_series(without_numeric_factor(inverse), u, v, context);
        if (!row) return false;
        const auto items = [&](int j) { return Exprs((*row)[j].operands().begin(), (*row)[j].operands().end()); };
        PowerSeries series{items(1), items(2), plain((*row)[3])};
        found.weight *= numeric_factor(inverse) * (*row)[0];
        if (!monomial(series.z) && is_gauss(series)) {
            // Pfaff's transformation.
            series.z = plain(rational_form(series.z / (series.z - 1)));
            series.upper[1] = series.lower[0] - series.upper[1];
            found.weight *= pow(1 - series.z, series.upper[0]);
        }
        found.factors.push_back(series);
        return monomial(series.z) && is_constant(list(series.upper)) && is_constant(list(series.lower));
    };
    for (const Expr& factor : factors_of(product)) {
        if (is_constant(factor) || (!is_exp(factor) && !factor.base().is_call())) {
            found.weight *= factor;
            continue;
        }
        const int n = is_exp(factor) ? 1 : factor.exponent().to_int().value_or(0);
        if (n < 1 || n > highest_power) return std::nullopt;
        for (int j = 0; j < n; ++j) {
            if (!add_tabled(is_exp(factor) ? factor : factor.base())) return std::nullopt;
        }
    }
    const Expr algebraic = plain(std::exchange(found.weight, 1));
    for (const Expr& factor : factors_of(algebraic)) {
        if (monomial(factor)) {
            found.weight *= factor;
            continue;
        }
        const Expr base = multiply_out(factor.base());
        const Expr c = split_terms(split_terms(base, u).free, v).free;
        if (!is_constant(factor.exponent()) || c.is_zero()) return std::nullopt;
        const Expr z = plain(distribute(-1 / c, base - c));
        if (!monomial(z) || (!factor.exponent().is_integer() && !is_positive(c, context))) return std::nullopt;
        found.weight *= pow(c, factor.exponent());
        found.factors.push_back({{negate_terms(factor.exponent())}, {}, z});
    }
    while (merge_two(found.factors)) continue;
    return found;
}

}  // namespace antideriv
