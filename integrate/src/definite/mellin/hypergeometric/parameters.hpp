#pragma once

#include <array>

#include "expr/tree.hpp"

namespace antideriv::mellin {

/// The places of the gammas in Meijer's G(z), the inverse Mellin transform of
///     gamma(left + s) gamma(right - s) / (gamma(under_left + s) gamma(under_right - s)).
/// Up to a constant, pFq(a; b; -z) has 0 on the left, the a on the right, and the b under the right.
enum Place : std::uint8_t { left, right, under_left, under_right };
constexpr std::array places = {left, right, under_left, under_right};
using Parameters = std::array<Exprs, places.size()>;

/// The symbol r for sqrt(z), in which functions of z are written here.
inline const Expr& root_variable() {
    static const Expr r = symbol("?r");
    return r;
}

/// z d/dz
inline Expr theta(const Expr& e) { return root_variable() * diff(e, root_variable()) / 2; }

/// `e` with power(k) put for each r^k.
inline Expr with_root(const Expr& e, FunctionRef<Expr(const Expr&)> power) {
    return replace(
        e, [&](const Expr& u) { return u.base() == root_variable() ? MaybeExpr(power(u.exponent())) : std::nullopt; });
}

}  // namespace antideriv::mellin
