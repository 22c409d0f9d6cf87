#include "stage2/power_products/linear_root.hpp"

#include "cre/partial_fractions.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv {
namespace {

/// x as a function of v, where v is a linear fraction in x.
MaybeExpr inverse_of(const Expr& fraction, const Expr& x, const Expr& v) {
    Ring ring{fraction};
    const auto f = RationalFunction::from(ring, fraction, x);
    if (!f || f->numerator.degree() > 1 || f->denominator.size() > 1) return std::nullopt;
    const Polynomial below = f->denominator.empty() ? 1 : f->denominator[0].base.pow(f->denominator[0].exponent);
    const Polynomial& above = f->numerator;
    if (below.degree() > 1 || above.degree() + below.degree() < 1) return std::nullopt;
    return (below[0].to_expr() * v - above[0].to_expr()) / (above[1].to_expr() - below[1].to_expr() * v);
}

}  // namespace

MaybeExpr substitute_linear_root(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const auto is_root = [&](const Expr& e) {
        return e.is_power() && e.exponent().is_number() && !e.exponent().is_integer() && !free_of(e, x) &&
               is_rational_in(e.base(), x);
    };
    for (const Expr& holder : collect(integrand.f, [](const Expr& e) { return e.is_sum(); })) {
        for (const Expr& root : collect(holder, is_root)) {
            const Expr& radicand = root.base();
            Number step = 1;
            for (const Expr& other : collect(integrand.f, is_root)) {
                if (other.base() == radicand) step = gcd(step, other.exponent().number());
            }
            const auto x_of_t = inverse_of(radicand, x, pow(x, 1 / step));
            if (!x_of_t) continue;
            const auto in_t = [&](const auto& self, const Expr& e) -> Expr {
                if (e == x) return *x_of_t;
                if (e.base() == radicand && e.exponent().is_number()) return pow(x, e.exponent() / step);
                if (free_of(e, x)) return e;
                const Expr image = map_operands(e, [&](const Expr& operand) { return self(self, operand); });
                return image.is_sum() && is_rational_in(image, x) ? compact(image) : image;
            };
            const Expr g = in_t(in_t, integrand.f) * rational_form(diff(*x_of_t, x));
            return integrator.integrate_substituted(g, x, pow(radicand, step));
        }
    }
    return std::nullopt;
}

}  // namespace antideriv
