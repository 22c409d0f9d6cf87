#include "special_values/short_constants.hpp"

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "special_values/polylogarithms.hpp"
#include "sums/lerch.hpp"

namespace antideriv {
namespace {

constexpr int highest_reduced_order = 12;
constexpr long work_for_constants = 400'000;

/// The lemniscatic case (DLMF 19.20.2, 19.20.22), and the imaginary modulus that leads to it.
MaybeExpr lemniscatic(const Expr& e) {
    if (e[0] != rational(1, 2) && e[0] != -1) return std::nullopt;
    const Expr first = pow(call(Fn::gamma, {rational(1, 4)}), 2) / (4 * sqrt(constants::pi()));
    const Expr scale = e[0] == -1 ? sqrt(Expr(2)) : 1;
    return e.is(Fn::elliptic_kc) ? first / scale : scale * (first / 2 + constants::pi() / (4 * first));
}

Expr at_special_point(const Expr& e, const Context& context) {
    if (is_in(e, Family::complete_elliptic)) return lemniscatic(e).value_or(e);
    if (e.is(Fn::zeta) && e.operands().size() == 2 && e[1].is_number() && e[1].number().sign() > 0)
        return hurwitz_sum(e[0], e[1]);
    if (e.is(Fn::lerch_phi) && is_positive(e[2], context) && (!e[0].is_one() || is_positive(e[1] - 1, context))) {
        if (e[0].is_zero()) return pow(e[2], -e[1]);
        const Expr value =
            is_constant(e[0]) && (e[0] != -1 || is_constant(e[1])) ? lerch_sum(e[0], e[1], e[2], context) : e;
        return map_bottom_up(value,
                             [&](const Expr& u) { return u.is(Fn::polylog) ? at_special_point(u, context) : u; });
    }
    const int n = e.is(Fn::polylog) || e.is(Fn::polygamma) ? e[0].to_int().value_or(-1) : -1;
    if (n < 0 || n > highest_reduced_order) return e;
    if (e.is(Fn::polylog))
        return is_constant(e[1]) && !contains(e, Fn::user) ? reduced_polylogarithm(n, e[1], context) : e;
    return e[1].is_number() ? pow(-1, n + 1) * call(Fn::factorial, {n}) * hurwitz_sum(n + 1, e[1]) : e;
}

/// Riemann's zeta counts as a constant.
std::size_t count_of_higher_calls(const Expr& e) {
    return collect(e,
                   [](const Expr& u) {
                       return u.is_call() && function_info(u.function()).function_class > FunctionClass::elementary &&
                              !(u.is(Fn::zeta) && u.operands().size() == 1);
                   })
        .size();
}

}  // namespace

Expr in_short_constants(const Expr& e, const Context& context) {
    const auto may_reduce = [](const Expr& u) {
        return u.is(Fn::polygamma) || is_in(u, Family::polylogarithm, Family::zeta, Family::complete_elliptic);
    };
    if (!contains(e, may_reduce)) return e;
    const MaybeExpr reduced = attempt(work_for_constants, [&]() -> MaybeExpr {
        const Expr written =
            map_bottom_up(e, [&](const Expr& u) { return may_reduce(u) ? at_special_point(u, context) : u; });
        return written == e ? e : expand(written);
    });
    if (!reduced) return e;
    const auto weight = [](const Expr& u) { return std::pair(count_of_higher_calls(u), u.size()); };
    return weight(*reduced) < weight(e) ? *reduced : e;
}

}  // namespace antideriv
