#include <map>

#include "cre/compact.hpp"
#include "rewriting/table.hpp"
#include "stage2/trigonometric/angles/periodic_product.hpp"
#include "stage2/trigonometric/rewritings.hpp"
#include "stage2/trigonometric/waves/waves.hpp"

namespace antideriv::trigonometric {
namespace {

/// The exponents of sines and cosines in a product.
using RatioExponents = std::map<Expr, Expr, ExprLess>;

/// The sums that are constant multiples of products of sines and cosines.
const RuleSet& half_angle_products() {
    static const RuleSet rules = rule_table({{"a", when::free_of("x")}, {"u", when::anything}},
                                            {
                                                {"a + a*cos(u)", "cos(u/2)^2"},
                                                {"a - a*cos(u)", "sin(u/2)^2"},
                                                {"a + a*sin(u)", "sin(u/2 + %pi/4)^2"},
                                                {"a - a*sin(u)", "cos(u/2 + %pi/4)^2"},
                                                {"a + a*sec(u)", "cos(u/2)^2/cos(u)"},
                                                {"a - a*sec(u)", "sin(u/2)^2/cos(u)"},
                                                {"a + a*csc(u)", "sin(u/2 + %pi/4)^2/sin(u)"},
                                                {"a - a*csc(u)", "cos(u/2 + %pi/4)^2/sin(u)"},
                                                {"a + a*cosh(u)", "cosh(u/2)^2"},
                                                {"a - a*cosh(u)", "sinh(u/2)^2"},
                                                {"a + %i*a*sinh(u)", "cosh(u/2 + %i*%pi/4)^2"},
                                                {"a - %i*a*sinh(u)", "sinh(u/2 + %i*%pi/4)^2"},
                                                {"a + a*sech(u)", "cosh(u/2)^2/cosh(u)"},
                                                {"a - a*sech(u)", "sinh(u/2)^2/cosh(u)"},
                                                {"a - %i*a*csch(u)", "cosh(u/2 + %i*%pi/4)^2/sinh(u)"},
                                                {"a + %i*a*csch(u)", "sinh(u/2 + %i*%pi/4)^2/sinh(u)"},
                                            });
    return rules;
}

bool add_ratio_exponents(RatioExponents& exponents, const Expr& e, const Expr& exponent, const Expr& x,
                         const Context& context) {
    for (const Expr& factor : factors_of(e)) {
        if (free_of(factor, x)) continue;
        const Expr total = factor.exponent() * exponent;
        if (const auto ratio = as_ratio(factor.base())) {
            const Expr& u = factor.base()[0];
            exponents[ratio->family.sine(u)] += ratio->sines * total;
            exponents[ratio->family.cosine(u)] += ratio->cosines * total;
            continue;
        }
        const MaybeExpr product = apply_first(half_angle_products(), factor.base(), {{"x", x}}, context);
        if (!product) return false;
        const auto half_by_terms = [](const Expr& part) {
            return numeric_factor(part) == Number(1, 2) ? distribute(rational(1, 2), 2 * part) : part;
        };
        if (!add_ratio_exponents(exponents, map_bottom_up(*product, half_by_terms), total, x, context)) return false;
    }
    return true;
}

}  // namespace

MaybeExpr by_perfect_powers(const Integrand& integrand, Integrator& integrator) {
    const auto& [f, x, features] = integrand;
    const auto periodic = PeriodicProduct::from(split_amplitude(f, x).oscillation, x);
    if (!periodic || periodic->radicals.empty() || !periodic->growth.is_zero()) return std::nullopt;
    RatioExponents exponents;
    for (const Irrationality& radical : periodic->radicals) {
        if (!add_ratio_exponents(exponents, radical.base, radical.exponent, x, integrator.context()))
            return std::nullopt;
    }
    Expr rational = 1;
    for (const auto& [ratio, exponent] : exponents) {
        if (!exponent.is_integer()) return std::nullopt;
        rational *= pow(ratio, exponent);
    }
    const Expr constant = product(periodic->powers) / rational;
    const MaybeExpr integral = integrator.integrate(f / constant, x);
    if (!integral) return std::nullopt;
    return constant * *integral;
}

}  // namespace antideriv::trigonometric
