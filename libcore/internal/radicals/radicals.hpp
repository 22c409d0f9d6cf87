#pragma once

#include "antideriv/algebra.hpp"
#include "cre/ring.hpp"

// Chapter 4 of Fateman's thesis.
namespace antideriv {

enum class RadicalForm {
    coprime = 1,  ///< Radicands are square-free and pairwise coprime.
    irreducible,  ///< Radicands are irreducible. This form is canonical.
};
Expr radcan(const Expr& e, RadicalForm form);
/// The same under another interpretation. `sign` gives 1 or -1 for an irreducible factor that counts as having that
/// sign, and 0 for one that must stay where it is. Its argument has a positive leading_sign().
Expr radcan(const Expr& e, RadicalForm form, FunctionRef<int(const Expr&)> sign);

/// As radcan(), but a factor leaves a root or a logarithm only if its sign is proved, so that the value is kept.
Expr safe_radcan(const Expr& e, const Context& context);
/// The first half of safe_radcan(): the kernels are rewritten, and nothing is put over a common denominator.
Expr split_kernels(const Expr& e, const Context& context);

/// The same value with no root in the denominator. Empty if a conjugate may be zero where `f` has a value.
std::optional<Fraction> without_roots_below(const Ring& ring, const Fraction& f);

}  // namespace antideriv
