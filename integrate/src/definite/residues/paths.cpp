#include "definite/residues/paths.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "complex_plane/cartesian.hpp"
#include "cre/partial_fractions.hpp"
#include "cre/ring.hpp"
#include "definite/exponentials/terms.hpp"
#include "expr/cost.hpp"
#include "logic/assumptions.hpp"
#include "method/allowances.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "support/required.hpp"

namespace antideriv {

MaybeExpr share_of_line(const Definite& integral, const Context& context) {
    const auto& [f, x, low, high] = integral;
    const int infinite_ends = infinite_sign(high) - infinite_sign(low);
    if (infinite_ends == 2) return 1;
    const bool is_half = infinite_ends == 1 && (low.is_zero() || high.is_zero());
    return is_half && is_invariant(f, x, -x, context) ? MaybeExpr(rational(1, 2)) : std::nullopt;
}

MaybeExpr over_whole_line(const Definite& integral, LineEngine engine, const Context& context) {
    const auto& [f, x, low, high] = integral;
    if (low.is_zero() && infinite_sign(high) > 0) {
        if (MaybeExpr value = engine(in_logarithmic_scale(f, x, 1), x, context)) return value;
    }
    const MaybeExpr share = share_of_line(integral, context);
    return share ? engine(*share * f, x, context) : std::nullopt;
}

bool has_no_pole_at(const Expr& f, const Expr& x, Operands points, const Context& context) {
    return std::ranges::all_of(points, [&](const Expr& point) {
        const Expr moved = map_bottom_up(substitute(f, x, x + point), [&](const Expr& e) {
            return trig_family_of(e) != nullptr ? refine(map_operands(e, expand), context) : e;
        });
        return limit(moved, x, 0, Side::right, context).is_finite();
    });
}

std::optional<PoleExpansion> divisor_of(const Expr& u, const Expr& z, const Context& context) {
    return is_rational_in(u, z) ? pole_expansion(diff(u, z) / u, z, context) : std::nullopt;
}

Expr leading_coefficient(const Expr& u, const Expr& z) {
    Ring ring{u};
    const RationalFunction function = required(RationalFunction::from(ring, u, z));
    Fraction leading = function.numerator.leading();
    for (const auto& [base, exponent] : function.denominator) leading /= base.leading().pow(exponent);
    return leading.to_expr();
}

Expr tidy_residues(const Expr& total, const Context& context) {
    Simplest forms(refine(real_if_possible(total, context), context), work_per_form);
    const Expr plain = forms.consider([&] { return factor(refine(expand(forms.best()), context)); });
    if (contains(plain, [](const Expr& e) { return trig_family_of(e) != nullptr || is_exp(e); })) {
        forms.consider([&] { return trigsimp(plain); });
        forms.consider([&] { return with_paired_exponentials(plain); });
        forms.consider([&] {
            const auto [above, below] = split_quotient(rational_form(to_sines_and_cosines(plain)));
            return factor(trigreduce(expand(above))) / below;
        });
    }
    return forms.best();
}

}  // namespace antideriv
