#include "definite/mellin/parity.hpp"

#include "antideriv/algebra.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "rewriting/table.hpp"

namespace antideriv::mellin {
namespace {

/// Sorts the terms of `e`. Empty if one is neither even nor odd.
std::optional<ParityParts> sorted_terms(const Expr& e, const Expr& x, const Context& context) {
    ParityParts parts;
    for (const Expr& written : terms_of(e)) {
        const Expr term = mirrored(mirrored(written, x, context), x, context);
        const Expr image = mirrored(term, x, context);
        if (image != term && image != -term) return std::nullopt;
        (image == term ? parts.even : parts.odd) += term;
    }
    return parts;
}

Expr by_parity_of_argument(const Expr& e, const Expr& x, const Context& context) {
    const bool is_wave = e.is(Fn::sin) || e.is(Fn::cos) || e.is(Fn::sinh) || e.is(Fn::cosh);
    if (free_of(e, x) || (!is_wave && !is_exp(e))) return e;
    const auto parts = sorted_terms(multiply_out(e.operands().back(), x), x, context);
    if (!parts || parts->odd.is_zero()) return e;
    if (is_exp(e)) return exp(parts->even) * (cosh(parts->odd) + sinh(parts->odd));
    const Expr a = dummy_symbol({e});
    const Expr b = dummy_symbol({e, a});
    return refine(substitute(trigexpand(call(e.function(), {a + b})), {{a, parts->even}, {b, parts->odd}}), context);
}

}  // namespace

Expr mirrored(const Expr& f, const Expr& x, const Context& context) {
    static const Condition whole(
        [](const Expr& n, const Bindings&, const Context& c) { return is_integer_valued(n, c); });
    static const Condition subtracts(looks_negative);
    static const RuleSet rules =
        rule_table({{"n", whole}, {"a", when::free_of("x")}, {"z", when::depends_on("x") && subtracts}},
                   {
                       {"hermite(n, z)", "(-1)^n*hermite(n, -z)"},
                       {"legendre_p(n, z)", "(-1)^n*legendre_p(n, -z)"},
                       {"chebyshev_t(n, z)", "(-1)^n*chebyshev_t(n, -z)"},
                       {"chebyshev_u(n, z)", "(-1)^n*chebyshev_u(n, -z)"},
                       {"ultraspherical(n, a, z)", "(-1)^n*ultraspherical(n, a, -z)"},
                       {"bessel_j(n, z)", "(-1)^n*bessel_j(n, -z)"},
                       {"bessel_i(n, z)", "(-1)^n*bessel_i(n, -z)"},
                   });
    return map_bottom_up(substitute(f, x, -x), [&](const Expr& e) {
        if (e.is_product())
            return map_operands(e, [&](const Expr& u) { return u.base() == -1 ? refine(u, context) : u; });
        if (e.is_power() && numeric_factor(e[0]).sign() < 0 && !free_of(e[0], x) && is_integer_valued(e[1], context))
            return refine(pow(-1, e[1]), context) * pow(-e[0], e[1]);
        if (!e.is_call() || function_info(e.function()).function_class != FunctionClass::special) return e;
        const MaybeExpr turned = apply_first(rules, e, {{"x", x}}, context);
        return turned ? refine(*turned, context) : e;
    });
}

std::optional<ParityParts> parity_parts(const Expr& f, const Expr& x, const Context& context) {
    if (auto parts = sorted_terms(f, x, context)) return parts;
    Exprs factors;
    for (const Expr& factor : factors_of(f)) factors.push_back(by_parity_of_argument(factor, x, context));
    return sorted_terms(multiply_out(product(factors), x), x, context);
}

Exprs centres_of(const Expr& f, const Expr& x, const Context& context) {
    Exprs centres{0};
    for (const Expr& e : collect(f, [](const Expr& u) { return u.is_call() || u.is_power(); })) {
        if (e.operands().empty() || is_in(e, Family::circular)) continue;
        const auto c = polynomial_coefficients(e.is_power() && !is_exp(e) ? e[0] : e.operands().back(), x, 2);
        if (!c || c->size() < (is_exp(e) ? 3 : 2)) continue;
        const Expr centre = rational_form(c->size() == 3 ? -(*c)[1] / (2 * (*c)[2]) : -(*c)[0] / (*c)[1]);
        if (is_real(centre, context)) add_new(centres, centre);
    }
    return centres;
}

}  // namespace antideriv::mellin
