#pragma once

#include "textbook/rules/move.hpp"

namespace antideriv::textbook {

/// An integral, the move that was made on it, and the derivations of the integrals that this left.
struct Derived {
    Expr f;
    Expr x;
    Context context;
    /// Empty if this is an integral that has come back.
    std::optional<Move> move = {};
    std::vector<Derived> parts = {};
    /// The antiderivative, which has been checked.
    Expr value = 0;
    /// If the integral came back: what it equals, in terms of itself.
    MaybeExpr recurrence = {};
    /// What the move and the parts take for granted.
    Exprs conditions = {};
};

/// A depth-first search in the manner of Slagle's SAINT: the first rule whose integrals can all be derived is taken.
class Search {
public:
    /// The letters of `problem` are avoided. `context` is the user's.
    Search(Expr problem, const Context& context) : problem_(std::move(problem)), context_(context) {}

    /// `narrow` may confine x to an interval.
    std::optional<Derived> derive(const Expr& f, const Expr& x, const Context& narrow);

private:
    struct Ancestor {
        Expr integral;
        bool may_recur = false;
    };

    std::optional<Derived> reach(Goal goal);
    std::optional<Derived> follow(const Goal& goal, const Move& move);
    bool solve_for_itself(Derived& derived) const;
    bool is_right(const Derived& derived) const;

    Expr problem_;
    const Context& context_;
    std::vector<Ancestor> ancestors_;
    Exprs failed_;
    int goals_ = 0;
};

}  // namespace antideriv::textbook
