#pragma once

#include <list>

#include "stage2/exp_log/hermite.hpp"
#include "stage2/exp_log/tower.hpp"

namespace antideriv::transcendental {

/// coefficient * radical * the product of the tower's primitives to these powers.
/// The coefficient is rational in t, and the radical is a product of powers with no whole part.
struct Term {
    std::vector<int> powers;
    Expr radical;
    Fraction coefficient;

    bool has_primitives() const;
};
using Terms = std::vector<Term>;

/// Adds a term to a sum in which like terms are collected.
void add_to(Terms& terms, const Term& term);

/// Arithmetic with the polynomials in a tower's primitives.
class TowerField {
public:
    explicit TowerField(const Tower& source);

    /// Empty unless `e` is a sum of terms.
    std::optional<Terms> terms(const Expr& e);
    /// Likewise for a single term without primitives.
    std::optional<Term> single_term(const Expr& e);
    /// Whether the derivative of every primitive is a sum of terms.
    bool is_closed() const { return derivatives_.size() == tower.primitives.size(); }
    const Terms& derivative(std::size_t primitive) const { return derivatives_[primitive]; }

    Term times(const Term& a, const Term& b);
    /// a/b without their primitives, if that is locally constant.
    std::optional<Term> locally_constant_ratio(const Term& a, const Term& b);
    int weight(const Term& term) const;
    const Hermite& hermite(const Expr& radical);

    /// In the tower's variable and symbols.
    Expr to_expr(const Term& term) const;
    /// In the original variable.
    Expr display(const Term& term) const { return tower.display(to_expr(term)); }

    const Tower& tower;
    Ring ring;
    const int variable;

private:
    /// Equal radicands are written alike, so that their roots combine.
    Expr first_spelling(const Expr& radicand);
    Term term_of(const Expr& product_of_powers);
    Terms times(const Terms& a, const Terms& b);
    std::optional<Terms> reciprocal(const Terms& terms);

    std::vector<Terms> derivatives_;
    std::vector<std::pair<Expr, Fraction>> radicands_;
    std::list<std::pair<Expr, Hermite>> reductions_;
};

}  // namespace antideriv::transcendental
