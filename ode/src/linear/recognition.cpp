#include "linear/recognition.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "antideriv/algebra.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "rewriting/table.hpp"

namespace antideriv::odes {
namespace {

Expr as_sum_of_modes(const Expr& forcing, const Expr& x) {
    const Expr e = replace(forcing, [&](const Expr& part) -> MaybeExpr {
        return (part.is(Fn::sinh) || part.is(Fn::cosh)) && !free_of(part, x) ? MaybeExpr(exponentialize(part))
                                                                             : std::nullopt;
    });
    const bool has_waves = contains(e, Fn::sin) || contains(e, Fn::cos);
    return multiply_out(has_waves ? trigreduce(e) : e, x);
}

}  // namespace

/// The derivatives are taken off one by one, the highest first.
std::optional<LinearEquation> as_linear_equation(const Ode& ode) {
    static const Pattern shape = method_pattern("c*d + rest", {{"c", when::anything}, {"rest", when::free_of("d")}});
    const Exprs jet = ode.jet();
    Exprs coefficients(jet.size());
    Expr rest = ode.lhs;
    for (int k = ode.order; k >= 0; --k) {
        const auto match = shape.match(rest, {{"d", jet[k]}});
        if (!match || depends_on((*match)["c"], jet)) return std::nullopt;
        coefficients[k] = (*match)["c"];
        rest = (*match)["rest"];
    }
    const Expr leading = coefficients.back();
    for (Expr& c : coefficients) c = compact(c / leading);
    return LinearEquation{{coefficients, ode.x}, negate_terms(rest) / leading};
}

std::optional<Characteristic> as_constant_coefficients(const Operator& op, const Expr& r) {
    Exprs terms;
    for (int k = 0; k <= op.order(); ++k) {
        const MaybeExpr coefficient = without(op.coefficients[k], op.x, Exprs{op.x});
        if (!coefficient) return std::nullopt;
        terms.push_back(*coefficient * pow(r, k));
    }
    return Characteristic{sum(terms), r, op.x};
}

/// The coefficient of the k-th derivative is c_k (x - centre)^(k - n). The lowest one shows the centre.
std::optional<Characteristic> as_euler(const Operator& op, const Expr& r) {
    static const Pattern shape = method_pattern(
        "c*linear(u, a, b)^k", {{"u a b", when::anything}, {"c", when::free_of("x")}, {"k", when::integer}});
    const Expr& x = op.x;
    const int n = op.order();
    int lowest = 0;
    while (lowest < n && op.coefficients[lowest].is_zero()) ++lowest;
    const Expr& first = op.coefficients[lowest];
    if (free_of(first, x) || !is_rational_in(first, x)) return std::nullopt;
    // Factoring misses a power such as x^2 + 2 sqrt(2) x + 2, whose logarithmic derivative still shows the centre.
    const auto match = shape.match(rational_form(first), {{"x", x}});
    const MaybeExpr centre =
        match ? -(*match)["a"] / (*match)["b"] : without(x + (n - lowest) * first / diff(first, x), x, Exprs{x});
    if (!centre) return std::nullopt;
    const Expr distance = x - *centre;

    Exprs terms;
    Expr falling = 1;
    for (int k = 0; k <= n; ++k) {
        const MaybeExpr coefficient = without(op.coefficients[k] * pow(distance, n - k), x, Exprs{x});
        if (!coefficient) return std::nullopt;
        terms.push_back(*coefficient * falling);
        falling *= r - k;
    }
    return Characteristic{sum(terms), r, log(split_factors(rational_form(distance), x).dependent)};
}

std::optional<Mode> as_mode(const Expr& term, const Expr& x) {
    Mode mode{.forcing = term};
    for (const Expr& factor : factors_of(term)) {
        if (free_of(factor, x)) continue;
        const int degree = factor.exponent().to_int().value_or(0);
        const auto rate = free_of(factor.base(), x) ? as_linear(factor.exponent(), x) : std::nullopt;
        if (factor.base() == x && degree > 0) {
            mode.degree = degree;
        } else if (rate) {
            mode.exponential *= pow(factor.base(), rate->slope * x);
        } else if ((factor.is(Fn::sin) || factor.is(Fn::cos)) && mode.angle.is_zero() && as_linear(factor[0], x)) {
            mode.angle = factor[0];
        } else {
            return std::nullopt;
        }
    }
    return mode;
}

ModalForcing modes_in(const Expr& forcing, const Expr& x) {
    ModalForcing found;
    const Expr terms = as_sum_of_modes(forcing, x);
    for (const Expr& term : terms_of(terms)) {
        const auto mode = as_mode(term, x);
        const auto same = std::ranges::find_if(found.modes, [&](const Mode& other) {
            return mode && other.exponential == mode->exponential && other.angle == mode->angle;
        });
        if (!mode) {
            found.rest.push_back(term);
        } else if (same == found.modes.end()) {
            found.modes.push_back(*mode);
        } else {
            same->degree = std::max(same->degree, mode->degree);
            same->forcing += term;
        }
    }
    return found;
}

}  // namespace antideriv::odes
