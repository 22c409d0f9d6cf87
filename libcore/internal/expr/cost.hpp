#pragma once

#include <compare>

#include "expr/tree.hpp"

// What it means for one formula to be shorter than another.
namespace antideriv {

/// What a formula costs its reader. An earlier member outweighs all later ones.
struct Cost {
    /// 0 for named functions alone, then pFq, Appell's F1, and a sum over roots.
    int obscurity = 0;
    /// Whether it holds %i or a root of a negative number.
    bool looks_complex = false;
    std::size_t leaves = 0;

    friend auto operator<=>(const Cost&, const Cost&) = default;
};
Cost cost_of(const Expr& e);

/// The form that costs less; the first if they tie.
inline Expr simpler(const Expr& a, const Expr& b) { return cost_of(b) < cost_of(a) ? b : a; }
/// The same in constant time, by leaves alone: for forms that hold the same functions.
inline Expr smaller(const Expr& a, const Expr& b) { return b.size() < a.size() ? b : a; }

/// The best of the forms of one value that have been considered so far.
class Simplest {
public:
    using Choice = Expr (*)(const Expr&, const Expr&);
    Simplest(Expr first, long work_per_form, Choice choose = simpler)
        : best_(std::move(first)), work_per_form_(work_per_form), choose_(choose) {}

    /// Gives the form, so that others can be derived from it; or the best so far, if it could not be computed.
    Expr consider(FunctionRef<Expr()> form);
    const Expr& best() const { return best_; }

private:
    Expr best_;
    long work_per_form_;
    Choice choose_;
};

}  // namespace antideriv
