// Functions that are simpler ones in disguise.
#include "rewriting/table.hpp"
#include "stage2/special/special.hpp"

namespace antideriv {
namespace {

constexpr int largest_written_order = 20;

/// gamma_incomplete(n, z) exp(z), a polynomial for natural n, since gamma(n+1, z) = n gamma(n, z) + z^n exp(-z).
Expr gamma_polynomial(const Expr& n, const Expr& z) {
    return n == 1 ? 1 : distribute(n - 1, gamma_polynomial(n - 1, z)) + pow(z, n - 1);
}

Expr gamma_of_natural_order(const Bindings& match, const Context&) {
    const auto [n, z] = match.get("n", "z");
    return gamma_polynomial(n, z) * exp(-z);
}

/// E(n, z) = z^(n-1) gamma(1-n, z)
Expr expintegral_of_negative_order(const Bindings& match, const Context&) {
    const auto [n, z] = match.get("n", "z");
    return pow(z, n - 1) * gamma_polynomial(1 - n, z) * exp(-z);
}

const RuleSet& disguises() {
    static const RuleSet rules = rule_table(
        {{"b c k", when::free_of("x")}, {"z", when::depends_on("x")}},
        {
            {"b^(c + k*log(z))", "b^c*z^(k*log(b))"},
            {"zeta(n, z)", {{"n", when::integer_in(2, largest_written_order)}}, "(-1)^n*polygamma(n - 1, z)/gamma(n)"},
            {"gamma_incomplete(n, z)", {{"n", when::integer_in(1, largest_written_order)}}, gamma_of_natural_order},
            {"expintegral_e(n, z)",
             {{"n", when::integer_in(-largest_written_order, -1)}},
             expintegral_of_negative_order},
        });
    return rules;
}

}  // namespace

MaybeExpr in_simpler_functions(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const Expr g = replace(integrand.f, [&](const Expr& e) -> MaybeExpr {
        if (free_of(e, x)) return e;
        return e.is_call() || e.is_power() ? apply_first(disguises(), e, {{"x", x}}, integrator.context())
                                           : std::nullopt;
    });
    return g == integrand.f ? std::nullopt : integrator.integrate(g, x);
}

}  // namespace antideriv
