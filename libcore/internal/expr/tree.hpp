#pragma once

#include <initializer_list>
#include <optional>
#include <utility>
#include <vector>

#include "antideriv/functions.hpp"
#include "support/function_ref.hpp"

// Taking expressions apart, searching them and rebuilding them.
namespace antideriv {

using Exprs = std::vector<Expr>;
using Operands = std::span<const Expr>;
using MaybeExpr = std::optional<Expr>;
using Predicate = FunctionRef<bool(const Expr&)>;
using Replacements = std::vector<std::pair<Expr, Expr>>;

/// The canonical order, by structure and name: negative, zero or positive.
int compare(const Expr& a, const Expr& b);
struct ExprLess {
    bool operator()(const Expr& a, const Expr& b) const { return compare(a, b) < 0; }
};

/// The terms of a sum, or `e` alone. The view lives as long as `e`.
inline Operands terms_of(const Expr& e) { return e.is_sum() ? e.operands() : Operands(&e, 1); }
Operands terms_of(Expr&&) = delete;
/// The factors of a product, or `e` alone. The view lives as long as `e`.
inline Operands factors_of(const Expr& e) { return e.is_product() ? e.operands() : Operands(&e, 1); }
Operands factors_of(Expr&&) = delete;
/// The items of a list, or `e` alone. The view lives as long as `e`.
inline Operands items_of(const Expr& e) { return e.is(Fn::list) ? e.operands() : Operands(&e, 1); }
Operands items_of(Expr&&) = delete;

/// 3 for 3*x*y, and 1 for x.
const Number& numeric_factor(const Expr& e);
/// x*y for 3*x*y, and 1 for a number.
Expr without_numeric_factor(const Expr& e);
/// True for exactly one of e and -e, unless e is zero: -3, -2*x, a sum that mostly subtracts.
bool looks_negative(const Expr& e);
/// -e, with the sign taken into a sum.
Expr negate_terms(const Expr& e);
/// Whether `e` is %e^u.
inline bool is_exp(const Expr& e) { return e.is_power() && e.base() == constants::e(); }
inline bool is_square_root(const Expr& e) {
    return e.is_power() && e.exponent().is_number() && e.exponent().number() == Number(1, 2);
}
/// Whether `e` is a root of -1 other than %i. The canonical form takes it out of each root of a negative number.
inline bool is_root_of_unity(const Expr& e) { return e.is_power() && e.base() == -1 && e.exponent().is_number(); }
inline bool is_complex_unit(const Expr& e) { return e == constants::i() || is_root_of_unity(e); }
bool is_relation(const Expr& e);
/// Whether `e` is true or false, and no value: a relation, integer(u), noninteger(u), or `and` or `or` of such.
bool is_condition(const Expr& e);
/// Lists and conditions are simplified item by item.
inline bool has_items(const Expr& e) { return e.is_call() && (e.is(Fn::list) || is_condition(e)); }
/// Whether `e` is a definite integral or a rootsum. Its second operand is its variable.
inline bool binds_variable(const Expr& e) {
    return e.is(Fn::rootsum) || (e.is(Fn::integral) && e.operands().size() == 4);
}
/// Whether `e` is inf, or a sum or product with inf in it.
bool is_infinite(const Expr& e);
/// Whether `e` holds no symbol, as sqrt(2)+%pi does not.
bool is_constant(const Expr& e);

struct Split {
    Expr free;
    Expr dependent;
};
/// e = free * dependent, where `free` holds the factors free of x.
Split split_factors(const Expr& e, const Expr& x);
/// e = free + dependent, where `free` holds the terms free of x.
Split split_terms(const Expr& e, const Expr& x);

struct Quotient {
    Expr numerator;
    Expr denominator;
};
/// Sorts the factors by the apparent sign of their exponents; nothing is put over a common denominator.
Quotient split_quotient(const Expr& e);

/// `e` with other operands, simplified.
Expr rebuild(const Expr& e, Operands operands);
/// `e` with `f` applied to each operand.
Expr map_operands(const Expr& e, FunctionRef<Expr(const Expr&)> f);
/// Rebuilds from the leaves up, applying `f` to each node after its operands.
Expr map_bottom_up(const Expr& e, FunctionRef<Expr(const Expr&)> f);
/// From the root down: a node for which `f` gives a value is replaced, and not looked into.
Expr replace(const Expr& e, FunctionRef<MaybeExpr(const Expr&)> f);
/// Simultaneous substitution of subexpressions. Bound variables stay, and a case that turns false is not looked into.
Expr substitute(const Expr& e, const Replacements& replacements);

/// Whether `e` or any subexpression passes the test.
bool contains(const Expr& e, Predicate test);
bool contains(const Expr& e, Fn function);
/// The distinct subexpressions that pass the test, inner ones first.
Exprs collect(const Expr& e, Predicate test);
/// The free symbols of `e`, sorted.
Exprs symbols_of(const Expr& e);

bool is_among(Operands items, const Expr& e);
/// Appends `e` unless it is there.
void add_new(Exprs& items, const Expr& e);

/// A symbol that no parser produces and that occurs in none of the given expressions, free or bound.
Expr dummy_symbol(std::initializer_list<Expr> avoid);
bool is_dummy(const Expr& e);

/// Multiplies out products and positive integer powers of sums, at the top level and not inside other nodes.
Expr multiply_out(const Expr& e);
/// As multiply_out(), but sums free of x stay whole.
Expr multiply_out(const Expr& e, const Expr& x);
/// factor * (each term of e), summed.
Expr distribute(const Expr& factor, const Expr& e);

}  // namespace antideriv
