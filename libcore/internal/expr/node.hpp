#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// Raw construction, for the simplifier alone: the operands must already be in canonical form and order.
struct NodeAccess {
    static Expr compound(Kind kind, Operands operands, Fn function = Fn::user, const Expr* user_name = nullptr);
    static Expr compound(Kind kind, std::span<const Expr* const> operands);
    static Expr adopt(const detail::Node* node) { return Expr(node); }
    static const detail::Node* node(const Expr& e) { return e.node_; }
};

/// The bits of a node's flags.
namespace node_flag {
constexpr std::uint8_t infinite = 1;
constexpr std::uint8_t holds_binder = 2;
constexpr std::uint8_t holds_cases = 4;
// Each call sets one of these, so that a search can pass over what holds no call of its kind.
constexpr std::uint8_t holds_logarithm = 8;
constexpr std::uint8_t holds_wave = 16;  ///< A circular or hyperbolic function, or an inverse one.
constexpr std::uint8_t holds_other_call = 32;
}  // namespace node_flag
std::uint8_t call_flag(Fn function);
inline bool has_flag(const Expr& e, std::uint8_t flags) { return (NodeAccess::node(e)->flags & flags) != 0; }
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
    return (symbol_mask(part) & ~symbol_mask(e)) == 0 && e.size() >= part.size();
}
/// The bits that stand for one symbol only: the single letters and the first dummies.
constexpr std::uint64_t unshared_symbol_bits = (std::uint64_t{1} << 58) - 1;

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
