#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "radicals/radicals.hpp"

namespace antideriv {
namespace {

/// Roots such as sqrt(a), sqrt(b) and sqrt(a*b) are dependent, so a conjugate may vanish where `given` has a value.
/// That did no harm if none is left in the denominator, and the cross products agree.
bool is_same_quotient(const Ring& ring, const Fraction& cleared, const Fraction& given) {
    const Fraction norms = (cleared.denominator() / given.denominator()).numerator();
    int roots = 0;
    for (int kernel = 0; kernel < std::ssize(ring.kernels()); ++kernel) {
        if (!as_root(ring.kernels()[kernel])) continue;
        if (norms.depends_on(kernel)) return false;
        ++roots;
    }
    if (roots < 2) return true;
    const Fraction difference = cleared.numerator() * given.denominator() - given.numerator() * cleared.denominator();
    return canonical(difference.numerator()).is_zero();
}

}  // namespace

std::optional<Fraction> without_roots_below(const Ring& ring, const Fraction& f) {
    const auto cleared = attempt([&] { return std::optional(canonical(f)); });
    return cleared && is_same_quotient(ring, *cleared, f) ? cleared : std::nullopt;
}

Expr rationalize(const Expr& e) {
    if (has_items(e)) return map_operands(e, rationalize);
    Ring ring{e};
    const Fraction f = ring(e);
    return expanded_quotient(ring, without_roots_below(ring, f).value_or(f));
}

}  // namespace antideriv
