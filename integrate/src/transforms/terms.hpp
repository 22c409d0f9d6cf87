#pragma once

#include "expr/tree.hpp"

// The kinds of term that the rules of all transforms take.
namespace antideriv {

/// coefficient * t^power * exp(rate * t) * rest
struct Modulated {
    Expr coefficient;
    Expr power;
    Expr rate;
    Expr rest;

    std::optional<int> natural_power() const;
    Expr whole(const Expr& t) const { return coefficient * pow(t, power) * exp(rate * t) * rest; }
};
/// f as a sum of such terms, with the sines and cosines of linear forms, circular or hyperbolic, as exponentials.
std::vector<Modulated> modulated_terms(const Expr& f, const Expr& t);

/// Whether `e` holds an arbitrary function of t, or an integral that depends on t.
bool holds_unknown(const Expr& e, const Expr& t);

/// A derivative of an arbitrary function in the one argument that depends on t.
struct Unknown {
    Expr call;
    std::size_t slot = 0;
    int order = 0;

    const Expr& argument() const { return plain()[slot]; }
    /// The call without any derivative.
    const Expr& plain() const { return call.is(Fn::derivative) ? call[0] : call; }
    /// The k-th derivative, at u.
    Expr at(const Expr& u, int k = 0) const;
};
std::optional<Unknown> as_unknown(const Expr& e, const Expr& t);

/// For an integral by u of a sum of products g(u) h(t - u): the pairs g(t), h(t).
std::optional<Replacements> convolved_pairs(const Expr& integral, const Expr& t);

/// f(t + step), with arguments multiplied out and whole numbers taken out of floor and ceiling.
Expr shifted(const Expr& f, const Expr& t, const Expr& step);

/// The sum of the images of the terms, if each has one.
MaybeExpr termwise(const Expr& f, FunctionRef<MaybeExpr(const Expr&)> image);

}  // namespace antideriv
