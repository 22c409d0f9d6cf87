// The moments of the beta density, and of a Gauss function of 1 - u, are quotients of gamma functions. So a
// hypergeometric series integrates to another. Sum and integral may be exchanged where the series converges on all of
// (0, 1), and both sides are analytic in the argument of the series as long as that stays below 1.
#include <algorithm>
#include <map>

#include "antideriv/algebra.hpp"
#include "complex_plane/open_sign.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "definite/exponentials/terms.hpp"
#include "definite/mellin/hypergeometric/lowering.hpp"
#include "definite/method/allowances.hpp"
#include "definite/series/power_series.hpp"
#include "definite/series/series.hpp"
#include "expr/function_info.hpp"
#include "expr/pfq.hpp"
#include "logic/assumptions.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "sums/infinite_sum.hpp"

namespace antideriv {
namespace {

/// u^(s - 1) v^(t - 1) pFq(z), and a kernel 2F1(a, b; t; v) or none.
struct MomentSeries {
    Expr scale;
    Expr s;
    Expr t;
    PowerSeries series;
    BetaMonomial z;
    Exprs kernel;

    /// DLMF 5.12.1; Gradshteyn and Ryzhik 7.512.4.
    Expr term(const Expr& k) const {
        const auto gamma = [](const Expr& w) { return call(Fn::gamma, {expand(w)}); };
        const Expr p = s + z.p * k;
        const Expr q = t + z.q * k;
        const Expr moment = kernel.empty()
                                ? 1 / gamma(p + q)
                                : gamma(p + q - sum(kernel)) / (gamma(p + q - kernel[0]) * gamma(p + q - kernel[1]));
        return series.coefficient(k) * (k.is_zero() ? 1 : pow(z.c, k)) * gamma(p) * gamma(q) * moment;
    }

    bool has_moment(int k, const Context& context) const {
        const auto exceeds_zero = [&](const Expr& w) { return known_sign(expand(w), context) > 0; };
        const Expr p = s + z.p * k;
        return exceeds_zero(p) && exceeds_zero(t + z.q * k) && (kernel.empty() || exceeds_zero(p + t - sum(kernel)));
    }
};

class BetaMoments {
public:
    BetaMoments(UnitVariables unit, const Context& context) : unit_(std::move(unit)), context_(context) {}

    MaybeExpr integral_of(const Expr& g) {
        const Expr expanded = multiply_out(multiply_out(unit_.plain(g), unit_.u), unit_.v);
        std::vector<MomentSeries> all;
        for (const Expr& term : terms_of(expanded)) {
            const auto product = unit_.as_series(term, context_);
            const auto moments = product ? arranged(*product) : std::nullopt;
            if (!moments) return std::nullopt;
            all.push_back(*moments);
        }
        const Expr k = dummy_symbol({expanded, unit_.u, unit_.v});
        std::map<int, Expr> terms_from;
        Expr total;
        for (const MomentSeries& moments : all) {
            const auto first = first_convergent(moments, all.size() > 1);
            if (!first) return std::nullopt;
            const bool is_single = moments.z.c.is_zero();
            (is_single ? total : terms_from[*first]) += moments.scale * moments.term(is_single ? 0 : k);
        }
        if (!is_rationally_zero(divergent_)) return std::nullopt;
        for (const auto& [first, term] : terms_from) {
            const MaybeExpr value = infinite_sum(term, k, first, context_, Summation::continued);
            if (!value) return std::nullopt;
            total += *value;
        }
        return total;
    }

private:
    std::optional<MomentSeries> arranged(const SeriesProduct& product) const {
        const auto weight = unit_.monomial(product.weight);
        const auto& factors = product.factors;
        if (!weight || factors.size() > 2) return std::nullopt;
        const auto with_series = [&](const PowerSeries& series, const Exprs& kernel, bool is_mirrored) {
            BetaMonomial z = unit_.monomial(series.z).value_or(BetaMonomial{});
            if (is_mirrored) std::swap(z.p, z.q);
            const Expr& p = is_mirrored ? weight->q : weight->p;
            const Expr& q = is_mirrored ? weight->p : weight->q;
            return MomentSeries{weight->c, p + 1, q + 1, series, z, kernel};
        };
        const PowerSeries none{{}, {}, 0};
        for (std::size_t j = 0; j < factors.size(); ++j) {
            const auto& [upper, lower, z] = factors[j];
            if (upper.size() != 2 || lower.size() != 1 || (z != unit_.u && z != unit_.v)) continue;
            const MomentSeries moments = with_series(factors.size() == 2 ? factors[1 - j] : none, upper, z == unit_.u);
            if (moments.z.q.is_zero() && is_rationally_zero(moments.t - lower[0])) return moments;
        }
        if (factors.size() == 2) return convolved(*weight, factors[0], factors[1]);
        return with_series(factors.empty() ? none : factors[0], {}, false);
    }

    /// Sonine's second integral: the double series of two 0F1, in u and in v, is summed along its diagonals.
    std::optional<MomentSeries> convolved(const BetaMonomial& weight, const PowerSeries& f,
                                          const PowerSeries& g) const {
        const bool is_first_in_u = free_of(f.z, unit_.v);
        const auto matches = [&](const PowerSeries& series, const Expr& w, const Expr& power) {
            return series.upper.empty() && series.lower.size() == 1 && unit_.is_constant(series.z / w) &&
                   is_rationally_zero(series.lower[0] - power - 1);
        };
        const PowerSeries& in_u = is_first_in_u ? f : g;
        const PowerSeries& in_v = is_first_in_u ? g : f;
        if (!matches(in_u, unit_.u, weight.p) || !matches(in_v, unit_.v, weight.q)) return std::nullopt;
        const Expr z = factor(in_u.z / unit_.u + in_v.z / unit_.v);
        return MomentSeries{weight.c, weight.p + 1, weight.q + 1, {{}, {weight.p + weight.q + 2}, z}, {z, 0, 0}, {}};
    }

    /// First terms that diverge are set aside, since they may cancel against those of other series.
    std::optional<int> first_convergent(const MomentSeries& moments, bool has_others) {
        constexpr int most_set_aside = 3;
        const auto& [c, p, q] = moments.z;
        if (!p.is_number() || !q.is_number() || p.number() < 0 || q.number() < 0) return std::nullopt;
        int first = 0;
        for (; !moments.has_moment(first, context_); ++first) {
            if (!has_others || first == most_set_aside || c.is_zero()) return std::nullopt;
            divergent_ += moments.scale * moments.series.coefficient(first) * pow(c, first) *
                          pow(unit_.u, moments.s + p * first) * pow(unit_.v, moments.t + q * first) *
                          user_call("kernel", Exprs{list(moments.kernel)});
        }
        return first;
    }

    UnitVariables unit_;
    const Context& context_;
    Expr divergent_;
};

/// A pFq of numbers as Euler's integral of a shorter one (DLMF 16.5.2), if that is a hyperlogarithm.
MaybeExpr as_euler_sum(const Expr& series, const Context& context) {
    const Expr u = dummy_symbol({series});
    const auto inside = assuming(context, list(Exprs{call(Fn::greater, {u, 0}), call(Fn::less, {u, 1})}));
    const auto without = [](const Expr& items, const Expr& item) {
        Exprs rest(items.operands().begin(), items.operands().end());
        rest.erase(std::ranges::find(rest, item));
        return rest;
    };
    const auto gamma = [](const Expr& w) { return call(Fn::gamma, {w}); };
    for (const Expr& a : series[0].operands()) {
        for (const Expr& b : series[1].operands()) {
            if (!inside || !(2 * a).is_integer() || !(2 * b).is_integer() || a.number() <= 0 ||
                b.number() <= a.number())
                continue;
            const Expr shorter = pfq(without(series[0], a), without(series[1], b), series[2] * u);
            const Expr f = pow(u, a - 1) * pow(1 - u, b - a - 1) * mellin::with_named_series(shorter, *inside);
            if (const MaybeExpr value = integrate_to_euler_sums({f, u, 0, 1}, context)) {
                return gamma(b) / (gamma(a) * gamma(b - a)) * *value;
            }
        }
    }
    return std::nullopt;
}

Expr with_summed_series(const Expr& e, const Context& context) {
    return replace(mellin::with_named_series(e, context), [&](const Expr& part) {
        const bool is_special = part.is(Fn::hypergeometric) && is_constant(part) && abs(part[2]).is_one();
        return is_special ? attempt(termwise_work / 2, [&] { return as_euler_sum(part, context); }) : std::nullopt;
    });
}

/// With u = sin(w x)^2 on each quarter turn.
MaybeExpr in_squared_sine(const Definite& integral, const UnitVariables& unit) {
    constexpr int most_quarters = 4;
    const Expr& x = integral.x;
    Exprs slopes;
    const auto is_plain_wave = [&](const Expr& e) { return is_in(e, Family::circular) && as_linear(e[0], x); };
    for (const Expr& wave : collect(integral.f, is_plain_wave)) slopes.push_back(diff(wave[0], x));
    const MaybeExpr w = common_unit(slopes);
    if (!w || !is_constant(*w) || looks_complex(*w)) return std::nullopt;
    const Expr quarter = constants::pi() / (2 * abs(*w));
    const auto first = rational_form(integral.low / quarter).to_int();
    const auto last = rational_form(integral.high / quarter).to_int();
    if (!first || !last || *last - *first > most_quarters) return std::nullopt;
    Expr g;
    for (int j = *first; j < *last; ++j) {
        const Expr place = j % 2 == 0 ? j * quarter + x / abs(*w) : (j + 1) * quarter - x / abs(*w);
        g += map_bottom_up(substitute(integral.f, x, place), [&](const Expr& e) {
            return is_plain_wave(e) ? trigexpand(to_sines_and_cosines(map_operands(e, expand))) : e;
        });
    }
    const Expr sine = sqrt(unit.u);
    const Expr cosine = sqrt(unit.v);
    return substitute(g, {{sin(x), sine}, {cos(x), cosine}, {x, asin(sine)}}) / (2 * abs(*w) * sine * cosine);
}

/// The integrands in u that are worth a try.
Exprs unit_charts(const Definite& integral, const UnitVariables& unit, const Context& context) {
    const auto& [f, x, low, high] = integral;
    const Expr& u = unit.u;
    const auto pulled = [&](const Expr& g, const Expr& place) {
        return substitute(g, integral.x, place) * diff(place, u);
    };
    if (infinite_sign(low) != 0) return {};
    if (infinite_sign(high) != 0) {
        return is_positive(low, context) ? Exprs{-pulled(f, low / u), -pulled(f, low / sqrt(u))} : Exprs{};
    }
    Exprs charts;
    if (const MaybeExpr g = in_squared_sine(integral, unit)) charts.push_back(*g);
    if (low == -high) charts.push_back(pulled(f + substitute(f, x, -x), high * sqrt(u)));
    charts.push_back(pulled(f, low + (high - low) * u));
    if (low.is_zero()) charts.push_back(pulled(f, high * sqrt(u)));
    return charts;
}

}  // namespace

MaybeExpr integrate_by_beta_moments(const Definite& integral, const Context& context) {
    const Expr u = dummy_symbol({integral.f, integral.x});
    const UnitVariables unit{u, dummy_symbol({integral.f, integral.x, u})};
    for (const Expr& g : unit_charts(integral, unit, context)) {
        if (const MaybeExpr value = BetaMoments(unit, context).integral_of(g)) {
            return with_summed_series(*value, context);
        }
    }
    return std::nullopt;
}

}  // namespace antideriv
