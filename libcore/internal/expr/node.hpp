#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// Raw construction, for the simplifier alone: the operands must already be in canonical form and order.
struct NodeAccess {
    static Expr compound(Kind kind, Operands operands, Fn function = Fn::user, const Expr* user_name = nullptr);
    static Expr compound(Kind kind, std::span<const Expr* const> operands);
    static Expr adopt(const detail::Node* node) { return Expr(node); }
    static const detail::Node* node(const Expr& e) { return e.node_; }
    static const Expr& one() { return Expr::one; }
};

// Flags, like the masks of symbols, let a search pass over what cannot hold its object.
using NodeFlags = std::uint16_t;
namespace node_flag {
/// The node is inf, or a sum or product with inf in it. Every other flag passes from a node to all that hold it.
constexpr NodeFlags infinite = 1U << 0;
constexpr NodeFlags holds_infinity = 1U << 1;
constexpr NodeFlags holds_complex_unit = 1U << 2;
constexpr NodeFlags holds_sum = 1U << 3;

constexpr NodeFlags holds_binder = 1U << 4;
constexpr NodeFlags holds_cases = 1U << 5;
constexpr NodeFlags holds_logarithm = 1U << 6;
constexpr NodeFlags holds_wave = 1U << 7;        ///< A circular or hyperbolic function, or an inverse one.
constexpr NodeFlags holds_other_call = 1U << 8;  ///< Any call but those two kinds.
constexpr NodeFlags holds_call = holds_logarithm | holds_wave | holds_other_call;

// Powers, by their exponents.
constexpr NodeFlags holds_negative_power = 1U << 9;  ///< A negative number.
constexpr NodeFlags holds_radical = 1U << 10;        ///< A number that is no integer.
constexpr NodeFlags holds_general_power = 1U << 11;  ///< No number.
constexpr NodeFlags holds_high_power = 1U << 12;     ///< A number beyond highest_low_exponent, of either sign.

/// Without these, an expression is a rational function of atoms.
constexpr NodeFlags holds_irrational = holds_call | holds_radical | holds_general_power;
}  // namespace node_flag

/// Beyond this exponent, a dense polynomial or a reduction formula costs far more than the terms that are written.
constexpr int highest_low_exponent = 100;

NodeFlags call_flag(Fn function);
/// Whether `e` has any of the flags.
inline bool has_flag(const Expr& e, NodeFlags flags) { return (NodeAccess::node(e)->flags & flags) != 0; }
/// Quicker searches, for a test that only a node with one of the flags can pass.
bool contains(const Expr& e, NodeFlags flags, Predicate test);
Exprs collect(const Expr& e, NodeFlags flags, Predicate test);

/// Whether the operand at this place is in the scope of a binder's variable.
inline bool is_in_scope(const Expr& binder, std::size_t place) { return place < 2 || binder.is(Fn::rootsum); }

// Arithmetic in which an operand is infinite.
Expr infinite_sum(Operands terms);
Expr infinite_product(Operands factors);
MaybeExpr infinite_power(const Expr& base, const Expr& exponent);
/// Whether `e` is plainly positive: a number, %e, %pi, or a rational power of one.
bool is_positive_constant(const Expr& e);

/// A bit for each free symbol in `e`.
inline std::uint64_t symbol_mask(const Expr& e) { return NodeAccess::node(e)->symbols; }
/// False proves that `part` is not in `e`.
inline bool may_contain(const Expr& e, const Expr& part) {
    const int missing_flags = NodeAccess::node(part)->flags & ~NodeAccess::node(e)->flags & ~node_flag::infinite;
    return (symbol_mask(part) & ~symbol_mask(e)) == 0 && missing_flags == 0 && e.size() >= part.size();
}
/// The bits that stand for one symbol only: the single letters and the first dummies.
constexpr std::uint64_t unshared_symbol_bits = (std::uint64_t{1} << 58) - 1;

/// The symbol %u1, %u2 and so on.
Expr numbered_dummy(std::size_t index);

/// Orders the bases of powers, and so the factors of a product.
int compare_bases(const Expr& a, const Expr& b);
/// Orders lists of factors, from the last to the first.
int compare_factor_lists(Operands a, Operands b);

/// The product of powers of positive integers with rational exponents, in canonical form: each exponent is in (0, 1),
/// and primes with equal exponents share one root. The rational part is multiplied into `scale`.
Exprs canonical_roots(const std::vector<std::pair<Number, Number>>& powers, Number& scale);
/// The small primes of a positive integer with their multiplicities, and then whatever is left.
std::vector<std::pair<Number, long>> small_factors(Number integer);

}  // namespace antideriv
