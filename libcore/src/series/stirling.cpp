#include "series/stirling.hpp"

#include "series/asymptotics.hpp"

namespace antideriv {
namespace {

constexpr int farthest_pole = 200;

/// The derivative of log_gamma of the given order, for a large u (DLMF 5.11.1).
Expr stirling_series(const Expr& u, int order, int terms) {
    const Expr z = dummy_symbol({u});
    Exprs parts{(z - rational(1, 2)) * log(z), -z, log(2 * constants::pi()) / 2};
    for (int j = 1; j <= terms; ++j) parts.push_back(call(Fn::zeta, {1 - 2 * j}) / (1 - 2 * j) * pow(z, 1 - 2 * j));
    return substitute(multiply_out(diff(sum(parts), z, order)), z, u) + order_term(pow(u, -2 * terms - 1 - order));
}

}  // namespace

Expr with_regular_gammas(const Expr& e, const Expr& x, const Expr& point, Side side, int terms,
                         const Context& context) {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        const Expr& f = part.is(Fn::log) ? part[0] : part;
        const bool is_gamma = f.is(Fn::gamma) || f.is(Fn::factorial);
        const int order = part.is(Fn::polygamma) ? part[0].to_int().value_or(-1) + 1 : 0;
        if (free_of(part, x)) return part;
        if (!is_gamma && !part.is(Fn::log_gamma) && order < 1) return std::nullopt;
        const Expr u = f.operands().back() + (f.is(Fn::factorial) ? 1 : 0);
        const bool is_plain = is_gamma && !part.is(Fn::log);
        const Limit centre = limit(u, x, point, side, context);
        if (centre.outcome == Limit::Outcome::infinite) {
            const Limit sign = limit(call(Fn::signum, {u}), x, point, side, context);
            if (!sign.is_finite() || !sign.value.is_one()) return std::nullopt;
            const Expr series = stirling_series(u, order, terms);
            return is_plain ? exp(series) : series;
        }
        if (!is_plain) return std::nullopt;
        const int pole = centre.is_finite() ? -centre.value.to_int().value_or(1) : -1;
        const int shift = pole >= 0 && pole <= farthest_pole ? pole + 1 : 0;
        Expr shifted = call(Fn::gamma, {u + shift});
        for (int j = 0; j < shift; ++j) shifted /= u + j;
        return shifted;
    });
}

}  // namespace antideriv
