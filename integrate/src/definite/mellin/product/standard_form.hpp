#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv::mellin {

/// The two ranges to which all others are brought.
enum class Range { unit, half_line };

/// The variable of a standard integral, and its range.
struct Domain {
    Expr x;
    Range range;

    /// The context, with x known to lie in the range.
    Context inside(const Context& context) const;
};

/// `f` with its powers and logarithms taken apart, and its exponentials in the base e. The context holds the range.
Expr standard_form(const Expr& f, const Expr& x, const Context& inside);

/// coefficient * x^degree
struct Term {
    Expr coefficient;
    Number degree;
};

struct Terms {
    /// By rising degree, each degree once.
    std::vector<Term> monomials;
    Exprs others;
};
Terms terms_by_degree(const Expr& e, const Expr& x);
std::optional<Term> as_term(const Expr& e, const Expr& x);

}  // namespace antideriv::mellin
