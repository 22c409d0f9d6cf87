#pragma once

#include <string>

#include "textbook/algebra/forms.hpp"
#include "textbook/algebra/letters.hpp"

namespace antideriv::textbook {

/// A change of variable.
struct Change {
    Expr variable;
    /// The new variable as a function of the old.
    Expr meaning;
    /// For an angle: its six circular functions in the old variable.
    Replacements triangle = {};
    /// For x = a*sec(t), the angle is larger by so much where x is negative.
    Expr turn_below_zero = 0;
    /// A condition on the new variable, which the steps that follow may use.
    MaybeExpr range = {};
};

/// One application of a rule.
struct Move {
    std::string method;
    std::string detail;
    /// What the integral becomes: finished terms, and constant multiples of further integrals.
    Expr form;
    Exprs choices = {};
    /// What it takes for granted, such as a > 0.
    Exprs conditions = {};
    std::optional<Change> change = {};
    /// The substitution for which it prepares the integrand.
    MaybeExpr then_substitute = {};
    /// Whether the integral may come back later, and be solved for.
    bool may_recur = false;
};
using Moves = std::vector<Move>;

/// An integral in the variable u = `meaning`.
struct Substitution {
    Expr meaning;
    Expr integrand;
    /// The equation x = u - 1 or the like, if it was needed.
    MaybeExpr solved = {};
};

/// An integral that is to be derived.
struct Goal {
    Expr f;
    Expr x;
    /// Holds where f is real.
    Context context;
    /// The user's problem, whose letters are taken.
    Expr problem;
    /// Numbers the variable of a substitution.
    int number = 0;
    /// Whether the user asked for this very integral. Then a formula of the table is derived, and not quoted.
    bool is_own = false;
    MaybeExpr suggestion = {};
    /// Filled by substitutions_for().
    mutable std::optional<std::vector<Substitution>> substitutions = {};

    Expr fresh(Role role = Role::substitution) const { return placeholder(role, number); }
};

/// The moves that a rule offers, the best first.
using Rule = Moves(const Goal& goal);

/// The move that writes the integrand as g, and takes its constant factor out.
inline Move rewriting(const Goal& goal, std::string method, std::string detail, const Expr& g, Exprs choices = {}) {
    return {std::move(method), std::move(detail), scaled_integral(g, goal.x), std::move(choices)};
}

/// The equation du = u' dx.
inline Expr differentials(const Expr& variable, const Expr& slope, const Expr& x) {
    return equation(differential(variable), slope * differential(x));
}

/// `e` in the old variable. The equations that were used are added to `used`.
Expr changed_back(const Expr& e, const Change& change, const Context& context, Exprs& used);

}  // namespace antideriv::textbook
