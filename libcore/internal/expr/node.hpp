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

/// A bit for each symbol in `e`.
inline std::uint64_t symbol_mask(const Expr& e) { return NodeAccess::node(e)->symbols; }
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
