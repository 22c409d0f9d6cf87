// DLMF 10.4, 10.6, 10.16, 10.27, 10.29 and 10.39.
#include "definite/mellin/algebra/cylinder.hpp"

#include <algorithm>

#include "cre/ring.hpp"
#include "expr/cost.hpp"
#include "rewriting/table.hpp"

namespace antideriv::mellin {
namespace {

constexpr int widest_spread = 8;

bool is_cylinder(const Expr& e) {
    return e.is(Fn::bessel_j) || e.is(Fn::bessel_y) || e.is(Fn::bessel_i) || e.is(Fn::bessel_k);
}

/// By how much the order of `e` exceeds `order`, if it is a function of the same kind and argument as `kind`.
std::optional<int> distance(const Expr& e, const Expr& kind, const Expr& order) {
    const auto n = e.is(kind.function()) && e[1] == kind[1] ? multiply_out(e[0] - order).to_int() : std::nullopt;
    return n && std::abs(*n) <= widest_spread ? n : std::nullopt;
}

/// The function of the order `order` + n, in those of `order` and the next, which are given.
Expr by_recurrence(const Expr& kind, const Expr& order, int n, Expr low, Expr high) {
    // C(k + 1) = p (2 k/z) C(k) + q C(k - 1)
    const int p = kind.is(Fn::bessel_i) ? -1 : 1;
    const int q = kind.is(Fn::bessel_i) || kind.is(Fn::bessel_k) ? 1 : -1;
    for (int k = 1; k <= n; ++k) low = std::exchange(high, 2 * p * (order + k) / kind[1] * high + q * low);
    for (int k = 0; k > n; --k) high = std::exchange(low, q * (high - 2 * p * (order + k) / kind[1] * low));
    return low;
}

Expr written_out(const Expr& e) {
    const Expr order = rational(-1, 2);
    const auto n = is_cylinder(e) ? distance(e, e, order) : std::nullopt;
    if (!n) return e;
    const Expr& z = e[1];
    const Expr decay = constants::pi() * exp(-z) / 2;
    const auto [low, high] = e.is(Fn::bessel_j)   ? std::pair(cos(z), sin(z))
                             : e.is(Fn::bessel_y) ? std::pair(sin(z), -cos(z))
                             : e.is(Fn::bessel_i) ? std::pair(cosh(z), sinh(z))
                                                  : std::pair(decay, decay);
    return sqrt(2 / constants::pi()) / sqrt(z) * by_recurrence(e, order, *n, low, high);
}

/// `e` with the neighbours of the function in it and the next.
Expr about(const Expr& e, const Expr& function) {
    const Expr& order = function[0];
    const Expr next = call(function.function(), {multiply_out(order + 1), function[1]});
    return rational_form(replace(e, [&](const Expr& u) -> MaybeExpr {
        const auto n = distance(u, function, order);
        return n ? MaybeExpr(by_recurrence(function, order, *n, function, next)) : std::nullopt;
    }));
}

Expr reflected(const Expr& e, const Expr& function) {
    static const Formula of_j("cos(angle)*bessel_j(n, z) - sin(angle)*bessel_y(n, z)");
    static const Formula of_i("bessel_i(n, z) + 2*sin(angle)*bessel_k(n, z)/%pi");
    const Expr n = multiply_out(-function[0]);
    const Bindings values{{"n", n}, {"z", function[1]}, {"angle", distribute(constants::pi(), n)}};
    return rational_form(substitute(e, function, (function.is(Fn::bessel_j) ? of_j : of_i)(values)));
}

}  // namespace

Expr with_few_cylinder_functions(const Expr& e) {
    if (!contains(e, is_cylinder)) return e;
    Expr best = map_bottom_up(e, written_out);
    const Exprs functions = collect(best, is_cylinder);
    for (const Expr& function : functions) {
        const auto is_near = [&](const Expr& u) { return distance(u, function, function[0]).has_value(); };
        if (std::ranges::count_if(functions, is_near) > 2) best = smaller(best, about(best, function));
        const auto is_opposite = [&](const Expr& u) {
            return u != function && distance(u, function, -function[0]) == 0;
        };
        if ((function.is(Fn::bessel_j) || function.is(Fn::bessel_i)) && std::ranges::any_of(functions, is_opposite))
            best = smaller(best, reflected(best, function));
    }
    return best;
}

}  // namespace antideriv::mellin
