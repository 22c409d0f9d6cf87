// t = w, for a product of powers w such as sqrt(1-x)/sqrt(1+x).
#include "cre/polynomial.hpp"
#include "shapes/shapes.hpp"
#include "stage2/exp_log/transcendental.hpp"

namespace antideriv::transcendental {
namespace {

/// The w of the first function or exponential of a + b*w in `f`, where w is irrational and no power of x.
MaybeExpr inner_product(const Expr& f, const Expr& x) {
    MaybeExpr found;
    contains(f, [&](const Expr& e) {
        const bool is_function = e.is_call() ? !e.is(Fn::list) : e.is_power() && !free_of(e.exponent(), x);
        if (!is_function || free_of(e, x)) return false;
        const Expr w = function_in(e.operands().back(), x);
        const Features features = features_of(w, x);
        if (features == 0 || (features & ~feature::power) != 0 || w.is_sum()) return false;
        if (w.is_product() || w.base().is_product()) found = w;
        return found.has_value();
    });
    return found;
}

}  // namespace

MaybeExpr function_of_power_product(const Integrand& integrand, Integrator& integrator) {
    const Expr &f = integrand.f, &x = integrand.x;
    const MaybeExpr w = inner_product(f, x);
    if (!w) return std::nullopt;
    const Expr t = dummy_symbol({f});
    const Expr g = replace(f, [&](const Expr& e) -> MaybeExpr {
        const auto [constant, dependent] = split_factors(e, x);
        return dependent == *w ? MaybeExpr(constant * t) : std::nullopt;
    });
    const auto [outer, cofactor] = split_factors_by(g, [&](const Expr& e) { return free_of(e, x); });
    if (!free_of(cofactor, t) || !is_rational_in(cofactor, x)) return std::nullopt;
    const MaybeExpr multiple = constant_ratio(cofactor, log_derivative(*w, x), x);
    return multiple ? integrator.integrate_substituted(*multiple * outer / t, t, *w) : std::nullopt;
}

}  // namespace antideriv::transcendental
