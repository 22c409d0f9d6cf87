// The weights and norms of the classical orthogonal functions: DLMF 14.17(iii) and 18.3.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "definite/mellin/algebra/needs.hpp"
#include "definite/mellin/mellin.hpp"
#include "definite/mellin/product/standard_form.hpp"
#include "rewriting/table.hpp"
#include "shapes/parts.hpp"

namespace antideriv {
namespace mellin {
namespace {

/// Each row gives [k, l, low, high, weight, norm, what must be positive...]. The integral over z of the weight times
/// the two functions is the norm if k = l, and otherwise zero.
const RuleSet& orthogonal_families() {
    static const Condition whole(
        [](const Expr& e, const Bindings&, const Context& context) { return is_whole(e, context); });
    // clang-format off
    static const RuleSet rules = rule_table({{"k l m", whole}, {"a b", when::free_of("z")}}, {
        {"pair(legendre_p(k, z), legendre_p(l, z))", "[k, l, -1, 1, 1, 2/(2*k + 1)]"},
        {"pair(chebyshev_t(k, z), chebyshev_t(l, z))", "[k, l, -1, 1, 1/sqrt(1 - z^2), %pi/2, k + l]"},
        {"pair(chebyshev_u(k, z), chebyshev_u(l, z))", "[k, l, -1, 1, sqrt(1 - z^2), %pi/2]"},
        {"pair(ultraspherical(k, a, z), ultraspherical(l, a, z))",
         "[k, l, -1, 1, (1 - z^2)^(a - 1/2), %pi*2^(1 - 2*a)*gamma(k + 2*a)/((k + a)*gamma(k + 1)*gamma(a)^2), a + 1/2]"},
        {"pair(jacobi_p(k, a, b, z), jacobi_p(l, a, b, z))",
         "[k, l, -1, 1, (1 - z)^a*(1 + z)^b, 2^(a + b + 1)*gamma(k + a + 1)*gamma(k + b + 1)"
         "/((2*k + a + b + 1)*gamma(k + 1)*gamma(k + a + b + 1)), a + 1, b + 1]"},
        {"pair(laguerre(k, z), laguerre(l, z))", "[k, l, 0, inf, exp(-z), 1]"},
        {"pair(gen_laguerre(k, a, z), gen_laguerre(l, a, z))",
         "[k, l, 0, inf, z^a*exp(-z), gamma(k + a + 1)/gamma(k + 1), a + 1]"},
        {"pair(hermite(k, z), hermite(l, z))", "[k, l, -inf, inf, exp(-z^2), sqrt(%pi)*2^k*gamma(k + 1)]"},
        {"pair(parabolic_cylinder_d(k, z), parabolic_cylinder_d(l, z))", "[k, l, -inf, inf, 1, sqrt(2*%pi)*gamma(k + 1)]"},
        {"pair(assoc_legendre_p(k, m, z), assoc_legendre_p(l, m, z))",
         "[k, l, -1, 1, 1, 2*pochhammer(k - m + 1, 2*m)/(2*k + 1)]"},
        {"pair(assoc_legendre_p(m, k, z), assoc_legendre_p(m, l, z))",
         "[k, l, -1, 1, 1/(1 - z^2), pochhammer(m - k + 1, 2*k)/k, k + l]"},
    });
    // clang-format on
    return rules;
}

Evaluation by_family(const Expr& row, const Expr& rest, const Definite& in_z, const Context& context) {
    if (row[2] != in_z.low || row[3] != in_z.high) return {};
    const Expr constant = ratsimp(standard_form(rest / row[4], in_z.x, inside_of(in_z, context)));
    if (!free_of(constant, in_z.x)) return {};
    Needs needs(context);
    if (!std::ranges::all_of(row.operands().subspan(6), [&](const Expr& u) { return needs.positive(u); })) return {};
    const Expr gap = expand(row[0] - row[1]);
    if (!gap.is_zero()) needs.nonzero(gap);
    return needs.outcome(gap.is_zero() ? constant * row[5] : 0);
}

}  // namespace
}  // namespace mellin

Evaluation by_orthogonality(const Definite& integral, const Context& context, DefiniteSolver& /*solver*/) {
    const Expr& x = integral.x;
    const auto is_member = [&](const Expr& u) {
        return u.base().is_call() && u.base().operands().size() > 1 && !free_of(u, x) && is_natural(u.exponent());
    };
    const auto [members, rest] = split_factors_by(integral.f, is_member);
    const Operands factors = factors_of(members);
    const Expr& first = factors.front().base();
    const Expr& second = factors.back().base();
    if (members.is_one() || members != first * second) return {};
    const auto argument = mellin::as_term(first.operands().back(), x);
    if (!argument || argument->degree != 1 || !is_positive(argument->coefficient, context)) return {};
    const Expr& scale = argument->coefficient;
    const auto in_z = [&](const Expr& e) { return substitute(e, x, x / scale); };
    const auto end = [&](const Expr& point) { return infinite_sign(point) == 0 ? scale * point : point; };
    const Definite range{0, x, end(integral.low), end(integral.high)};
    for (const Rule& rule : mellin::orthogonal_families().rules()) {
        const MaybeExpr row = rule.apply(in_z(user_call("pair", Exprs{first, second})), context, {{"z", x}});
        Evaluation found = row ? mellin::by_family(*row, in_z(rest) / scale, range, context) : Evaluation{};
        if (found.is_solved() || !found.undecided.is_zero()) return found;
    }
    return {};
}

}  // namespace antideriv
