#pragma once

#include <map>

#include "engines/hermite/hyperexponential.hpp"
#include "stage2/exp_log/polynomial_in_logarithms/problem.hpp"

namespace antideriv::transcendental {

/// coefficient * radical * the product of the problem's primitives to these powers.
/// The coefficient is rational in t, and the radical is a product of powers with no whole part.
struct Term {
    std::vector<int> powers;
    Expr radical;
    Fraction coefficient;

    bool has_primitives() const;
};
using Terms = std::vector<Term>;

/// The same value with the relations of roots applied, and with %i out of the denominator if that costs nothing.
Fraction simplified(const Fraction& f);

/// Adds a term to a sum in which like terms are collected.
void add_to(Terms& terms, const Term& term);

/// Arithmetic with the polynomials in a problem's primitives. The terms stay apart, each with its own denominator and
/// radical, since Hermite's reduction takes them one at a time.
class TermAlgebra {
public:
    explicit TermAlgebra(const Problem& source);

    Term term_of(const Expr& product_of_powers);
    /// Empty unless `e` is a sum of terms.
    std::optional<Terms> terms(const Expr& e);
    /// Likewise for a single term without primitives.
    std::optional<Term> single_term(const Expr& e);
    /// Whether the derivative of every primitive is a sum of terms.
    bool is_closed() const { return derivatives_.size() == problem.primitives.size(); }
    const Terms& derivative(std::size_t primitive) const { return derivatives_[primitive]; }

    Term times(const Term& a, const Term& b);
    /// a/b without their primitives, if that is locally constant.
    std::optional<Term> locally_constant_ratio(const Term& a, const Term& b);
    int weight(const Term& term) const;
    const Hyperexponential& hyperexponential(const Expr& radical);

    /// In the problem's variable and symbols.
    Expr to_expr(const Term& term) const;
    /// In the original variable.
    Expr display(const Term& term) const { return problem.display(to_expr(term)); }

    const Problem& problem;
    Ring ring;
    const int variable;

private:
    /// Equal radicands are written alike, so that their roots combine.
    Expr first_spelling(const Expr& radicand);
    Terms times(const Terms& a, const Terms& b);
    std::optional<Terms> reciprocal(const Terms& terms);

    std::vector<Terms> derivatives_;
    std::vector<std::pair<Expr, Fraction>> radicands_;
    std::map<Expr, Hyperexponential, ExprLess> hyperexponentials_;
};

}  // namespace antideriv::transcendental
