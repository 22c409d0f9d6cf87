#include "algebraic_numbers/root_kernels.hpp"
#include "cells/vanishing.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "radicals/radicals.hpp"

namespace antideriv {
namespace {

/// A polynomial in kernels may vanish on a whole cell, as abs(x)^2 - x^2 and sin(x)^2 + cos(x)^2 - 1 do.
bool is_almost_nowhere_zero(const Expr& e) {
    if (!contains(e, [](const Expr& part) { return !part.is_atom() && !is_rational_node(part); })) return true;
    return vanishes_on_a_cell(e) == false;
}

/// Roots such as sqrt(a), sqrt(b) and sqrt(a*b) are dependent, so a conjugate may vanish where `given` has a value.
/// That did no harm if the norms in the denominator are free of roots and not zero, and the cross products agree.
bool is_same_quotient(const Ring& ring, const Fraction& cleared, const Fraction& given) {
    const Fraction norms = (cleared.denominator() / given.denominator()).numerator();
    int roots = 0;
    for (int kernel = 0; kernel < std::ssize(ring.kernels()); ++kernel) {
        if (!as_root(ring.kernels()[kernel])) continue;
        if (norms.depends_on(kernel)) return false;
        ++roots;
    }
    for (const auto& [norm, exponent] : norms.factors()) {
        if (!is_almost_nowhere_zero(ring.to_expr(norm.expanded_numerator()))) return false;
    }
    if (roots < 2) return true;
    const Fraction difference = cleared.numerator() * given.denominator() - given.numerator() * cleared.denominator();
    return canonical(difference.numerator()).is_zero();
}

}  // namespace

std::optional<Fraction> without_roots_below(const Ring& ring, const Fraction& f) {
    return attempt([&] {
        const Fraction cleared = canonical(f);
        return is_same_quotient(ring, cleared, f) ? std::optional(cleared) : std::nullopt;
    });
}

Expr rationalize(const Expr& e) {
    if (has_items(e)) return map_operands(e, rationalize);
    Ring ring{e};
    const Fraction f = ring(e);
    return expanded_quotient(ring, without_roots_below(ring, f).value_or(f));
}

}  // namespace antideriv
