#include "cre/partial_fractions.hpp"
#include "shapes/shapes.hpp"

namespace antideriv {

std::optional<Mobius> as_mobius(const Expr& e, const Expr& x) {
    if (!is_rational_in(e, x)) return std::nullopt;
    Ring ring{e};
    const auto f = RationalFunction::from(ring, e, x);
    if (!f || f->denominator.size() > 1) return std::nullopt;
    if (!f->denominator.empty() && f->denominator[0].exponent > 1) return std::nullopt;
    const Polynomial& above = f->numerator;
    const Polynomial below = f->denominator.empty() ? 1 : f->denominator[0].base;
    if (std::max(above.degree(), below.degree()) != 1) return std::nullopt;
    return Mobius{above[0].to_expr(), above[1].to_expr(), below[0].to_expr(), below[1].to_expr()};
}

}  // namespace antideriv
