#pragma once

#include <unordered_map>

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// Thrown when a limit cannot be found.
struct Obstacle {
    /// An expression whose sign was needed, or zero.
    Expr undecided;
    /// Whether the series were only too short.
    bool needs_more_terms = false;
};

/// How expressions behave as x tends to +infinity, by Gruntz's algorithm: the most rapidly varying exponentials are
/// written as powers of one small quantity, and all slower ones are the coefficients of a series in it.
///
/// What oscillates is written in `phase`, a copy of x that counts as a parameter, and may only be multiplied and added.
class Asymptotics {
public:
    Asymptotics(const Expr& variable, const Expr& phase_variable, const Expr& small_variable,
                const Context& assumptions);

    /// `e` for large x in a form that the other members accept: only exp and log are singular in it.
    Expr tractable(const Expr& e);

    /// u, with the phase for x.
    Expr frozen(const Expr& u);

    /// Empty if `e` is unbounded.
    MaybeExpr limit(const Expr& e);
    /// The c free of x with e = c * (something positive) * (1 + o(1)).
    Expr direction(const Expr& e);
    /// The sign of a real `e` for large x.
    int sign(const Expr& e);
    /// Takes a leading coefficient to be nonzero. No value of an arbitrary function is.
    void rely_on(const Expr& coefficient);

    const Expr x;
    const Expr phase;
    const Expr small;
    Context context;

private:
    struct LeadingTerm {
        Expr coefficient;
        int exponent_sign;
    };

    LeadingTerm leading_term(const Expr& e, bool vanishing_suffices);
    Exprs fastest(const Expr& e);
    Exprs faster_of(Exprs a, Exprs b);
    Expr moved_up(const Expr& e) const;

    std::unordered_map<Expr, LeadingTerm> leading_terms_;
    int depth_ = 0;
    bool has_phase_ = false;
};

/// Stands for any quantity that is bounded by a multiple of |u|.
Expr order_term(const Expr& u);
bool is_order_term(const Expr& e);

/// `e`, a call of a higher function with tractable arguments, in a tractable form.
Expr tractable_special_function(const Expr& e, Asymptotics& asymptotics);

}  // namespace antideriv
