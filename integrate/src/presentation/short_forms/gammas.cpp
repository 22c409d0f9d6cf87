// Products of gamma functions.
#include "antideriv/functions.hpp"
#include "cre/ring.hpp"
#include "expr/cost.hpp"
#include "presentation/short_forms/short_forms.hpp"

namespace antideriv {
namespace {

Expr gamma_of(const Expr& z) { return call(Fn::gamma, {z}); }

Expr reduced_gamma(const Expr& e, bool reflect) {
    constexpr int longest_shift = 50;
    if (!e.is(Fn::gamma)) return e;
    const Expr z = multiply_out(e[0]);
    const Number r = terms_of(z)[0].is_number() ? terms_of(z)[0].number() : 0;
    const auto reduced = [&](const Expr& argument) { return reduced_gamma(gamma_of(argument), reflect); };
    if (r.abs() > longest_shift) return e;
    if (r >= 1) return (z - 1) * reduced(z - 1);
    if (r < 0) return reduced(z + 1) / z;
    const bool reflects = reflect && (z.is_number() ? 2 * r > 1 : looks_negative(z - r));
    if (!reflects) return gamma_of(z);
    return constants::pi() / sin(distribute(constants::pi(), z)) / reduced(1 + negate_terms(z));
}

/// The product with gamma(z)^n written by gamma(z + step), if a factor then cancels.
MaybeExpr with_shifted_gamma(const Expr& e, const Expr& power, int step) {
    const Expr& z = power.base()[0];
    const Expr link = step > 0 ? z : z - 1;
    for (const Expr& factor : factors_of(e)) {
        if (factor.is_number() || factor.base().is_call() || symbols_of(factor.base()) != symbols_of(link)) continue;
        const Expr ratio = rational_form(link / factor.base());
        if (!ratio.is_number()) continue;
        const Expr shifted = e / power * pow(gamma_of(z + step) * pow(ratio * factor.base(), -step), power.exponent());
        // z*gamma(z) has fewer leaves than gamma(z + 1), but no value at zero.
        const bool cancels =
            factor.exponent().is_integer() && factor.exponent().number() * step / power.exponent().number() >= 1;
        if (cancels && (step > 0 || shifted.size() < e.size())) return shifted;
    }
    return std::nullopt;
}

/// gamma(a)*gamma(b)/gamma(a + b) is beta(a, b).
Expr with_beta(const Expr& e) {
    Exprs above;
    Exprs below;
    for (const Expr& factor : e.operands()) {
        const int power =
            factor.base().is(Fn::gamma) && !is_constant(factor) ? factor.exponent().to_int().value_or(0) : 0;
        if (power == 1 || power == 2) above.insert(above.end(), power, factor.base()[0]);
        if (power == -1) below.push_back(factor.base()[0]);
    }
    if (above.size() != 2 || below.size() != 1 || !is_rationally_zero(above[0] + above[1] - below[0])) return e;
    return e * call(Fn::beta, above) * gamma_of(below[0]) / (gamma_of(above[0]) * gamma_of(above[1]));
}

Expr absorbed(const Expr& e) {
    if (!e.is_product()) return e;
    for (const Expr& factor : e.operands()) {
        if (!factor.base().is(Fn::gamma) || is_constant(factor) || !factor.exponent().is_integer()) continue;
        for (const int step : {1, -1}) {
            if (const MaybeExpr shifted = with_shifted_gamma(e, factor, step)) return absorbed(*shifted);
        }
    }
    return with_beta(e);
}

}  // namespace

Expr with_reduced_gammas(const Expr& e, bool reflect) {
    return map_bottom_up(e, [&](const Expr& u) { return reduced_gamma(u, reflect); });
}

Expr with_halved_gammas(const Expr& e) {
    const Expr reduced = with_reduced_gammas(e, false);
    return replace(reduced, [&](const Expr& u) -> MaybeExpr {
        if (!u.is(Fn::gamma) || is_constant(u)) return std::nullopt;
        const Expr half = distribute(rational(1, 2), u[0]);
        const Expr pair = with_reduced_gammas(gamma_of(half) * gamma_of(half + rational(1, 2)), false);
        const bool is_related = contains(pair, [&](const Expr& v) { return v.is(Fn::gamma) && !free_of(reduced, v); });
        return is_related ? pow(2, u[0] - 1) * pair / sqrt(constants::pi()) : u;
    });
}

Expr with_absorbed_factors(const Expr& e) { return map_bottom_up(e, absorbed); }

Exprs arguments_with_poles(const Expr& e) {
    Exprs found;
    if (e.is_power() && !looks_negative(e.exponent())) return arguments_with_poles(e.base());
    if (e.is(Fn::gamma) || e.is(Fn::beta)) {
        for (const Expr& u : e.operands()) {
            if (!is_constant(u)) add_new(found, u);
        }
    } else if (e.is_sum() || e.is_product()) {
        for (const Expr& operand : e.operands()) {
            for (const Expr& u : arguments_with_poles(operand)) add_new(found, u);
        }
    }
    return found;
}

}  // namespace antideriv
