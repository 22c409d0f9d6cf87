#include "series/power_series.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "series/constants.hpp"
#include "series/series.hpp"

namespace antideriv {
namespace {

using PowerTerms = std::vector<PowerTerm>;

/// Poles and fractional exponents use up terms, so the length is doubled until it suffices.
constexpr int most_doublings = 4;

/// exp(c*log(x) + u) is x^c*exp(u), and that power must be counted.
Expr with_visible_powers(const Expr& e, Asymptotics& at) {
    return map_bottom_up(e, [&](const Expr& part) {
        if (!is_exp(part) || at.limit(part.exponent())) return part;
        const MaybeExpr c = at.limit(part.exponent() / log(at.x));
        if (!c || c->is_zero()) throw Obstacle{};
        return pow(at.x, *c) * exp(multiply_out(part.exponent() - *c * log(at.x)));
    });
}

/// Empty if the series is too short.
std::optional<PowerTerms> terms_up_to(const Series& series, int order, const Expr& t, const Asymptotics& at) {
    const auto as_number = [](const Expr& exponent) {
        if (!exponent.is_number()) throw Obstacle{};
        return exponent.number();
    };
    if (series.order && as_number(*series.order) <= order) return std::nullopt;
    PowerTerms terms;
    for (const Series::Term& term : series.terms) {
        if (as_number(term.exponent) > order) break;
        const Expr c = substitute(term.coefficient, log(at.x), -log(t));
        if (!free_of(c, at.x) || !free_of(c, at.phase) || contains(c, is_order_term)) throw Obstacle{};
        if (!seems_zero(term.coefficient, at.context)) terms.push_back({term.exponent.number(), c});
    }
    return terms;
}

std::optional<PowerTerms> expanded_in(const Expr& e, const Expr& t, int order, Asymptotics& at) {
    const Expr tractable = with_visible_powers(at.tractable(substitute(e, t, 1 / at.x)), at);
    const Expr form = substitute(tractable, at.x, 1 / at.small);
    const std::size_t least_length = std::max(order, 0) + 2;
    for (int doublings = 0; doublings <= most_doublings; ++doublings) {
        try {
            const Series series = SeriesExpansion(at, -log(at.x), least_length << doublings)(form);
            if (auto terms = terms_up_to(series, order, t, at)) return terms;
        } catch (const Obstacle& obstacle) {
            if (!obstacle.needs_more_terms) throw;
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<PowerTerms> power_terms(const Expr& e, const Expr& t, int order, const Context& context) {
    const Expr large = dummy_symbol({e, t});
    const Expr phase = dummy_symbol({e, t, large});
    Asymptotics at(large, phase, dummy_symbol({e, t, large, phase}), context);
    try {
        return attempt([&] { return expanded_in(e, t, order, at); });
    } catch (const Obstacle&) {
        return std::nullopt;
    }
}

}  // namespace antideriv
