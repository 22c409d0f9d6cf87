#include "stage2/power_products/linear_root.hpp"

#include "cre/compact.hpp"
#include "shapes/shapes.hpp"

namespace antideriv {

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
            const auto map = as_mobius(radicand, x);
            if (!map) continue;
            const Expr x_of_t = map->inverse(pow(x, 1 / step));
            const auto in_t = [&](const auto& self, const Expr& e) -> Expr {
                if (e == x) return x_of_t;
                if (e.base() == radicand && e.exponent().is_number()) return pow(x, e.exponent() / step);
                if (free_of(e, x)) return e;
                const Expr image = map_operands(e, [&](const Expr& operand) { return self(self, operand); });
                return image.is_sum() && is_rational_in(image, x) ? compact(image) : image;
            };
            const Expr g = in_t(in_t, integrand.f) * rational_form(diff(x_of_t, x));
            return integrator.integrate_substituted(g, x, pow(radicand, step));
        }
    }
    return std::nullopt;
}

}  // namespace antideriv
