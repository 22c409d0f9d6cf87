#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "radicals/radicals.hpp"

namespace antideriv {

Expr rationalize(const Expr& e) {
    if (has_items(e)) return map_operands(e, rationalize);
    Ring ring{e};
    const Fraction f = ring(e);
    // Roots that depend on each other may stay where they are.
    return expanded_quotient(ring, attempt([&] { return std::optional(canonical(f)); }).value_or(f));
}

}  // namespace antideriv
