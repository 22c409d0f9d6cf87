// Integrals of the functions of the tables. Those of a function of (n, u) alone are in its entry of the registry.
#include "cre/ring.hpp"
#include "expr/function_info.hpp"
#include "method/rules.hpp"
#include "shapes/parts.hpp"
#include "stage2/special/special.hpp"

namespace antideriv {
namespace {

constexpr int highest_reduced_power = 12;

/// The cofactor is P dx = M du/u, for a monomial M in u: of degree 1, it is a constant times du.
const RuleSet& tabulated_integrals() {
    static const RuleSet rules = rule_table(
        {{"u", when::depends_on("x")}, {"P M", when::anything}, {"n a b", when::free_of("x")}},
        {
            {"gen_laguerre(n, a, u)*measure(u, P, M, 1)", "-M/u*gen_laguerre(n + 1, a - 1, u)"},
            {"ultraspherical(n, a, u)*measure(u, P, M, 1)",
             "M/u*(ultraspherical(n + 1, a, u) - ultraspherical(n - 1, a, u))/(2*(n + a))"},
            {"jacobi_p(n, a, b, u)*measure(u, P, M, 1)", "2*M/u*jacobi_p(n + 1, a - 1, b - 1, u)/(n + a + b)"},
            {"bernpoly(u, n)*measure(u, P, M, 1)", "M/u*bernpoly(u, n + 1)/(n + 1)"},
            {"eulerpoly(u, n)*measure(u, P, M, 1)", "M/u*eulerpoly(u, n + 1)/(n + 1)"},
            {"beta_incomplete(a, b, u)*measure(u, P, M, 1)",
             "M*(beta_incomplete(a, b, u) - beta_incomplete(a + 1, b, u)/u)"},

            // A polynomial times its weight, by Rodrigues's formula, and recurrences of that form.
            {"hermite(n, u)*exp(-u^2)*measure(u, P, M, 1)", "-M/u*exp(-u^2)*hermite(n - 1, u)"},
            {"laguerre(n, u)*exp(-u)*measure(u, P, M, 1)", "M*exp(-u)*gen_laguerre(n - 1, 1, u)/n"},
            {"gen_laguerre(n, a, u)*exp(-u)*measure(u, P, M, a + 1)", "M*exp(-u)*gen_laguerre(n - 1, a + 1, u)/n"},
            {"chebyshev_t(n, u)/sqrt(1 - u^2)*measure(u, P, M, 1)", "-M/u*sqrt(1 - u^2)*chebyshev_u(n - 1, u)/n"},
            {"ultraspherical(n, a, u)*(1 - u^2)^(a - 1/2)*measure(u, P, M, 1)",
             "-2*a*M/u*(1 - u^2)^(a + 1/2)*ultraspherical(n - 1, a + 1, u)/(n*(n + 2*a))"},
            {"jacobi_p(n, a, b, u)*(1 - u)^a*(1 + u)^b*measure(u, P, M, 1)",
             "-M/u*(1 - u)^(a + 1)*(1 + u)^(b + 1)*jacobi_p(n - 1, a + 1, b + 1, u)/(2*n)"},
            {"parabolic_cylinder_d(n, u)*exp(-u^2/4)*measure(u, P, M, 1)",
             "-M/u*exp(-u^2/4)*parabolic_cylinder_d(n - 1, u)"},
            {"parabolic_cylinder_d(n, u)*exp(u^2/4)*measure(u, P, M, 1)",
             "M/u*exp(u^2/4)*parabolic_cylinder_d(n + 1, u)/(n + 1)"},
            {"struve_h(n, u)*measure(u, P, M, n + 2)", "M/u*struve_h(n + 1, u)"},
            {"struve_l(n, u)*measure(u, P, M, n + 2)", "M/u*struve_l(n + 1, u)"},

            {"weierstrass_zeta(u, a, b)*measure(u, P, M, 1)", "M/u*log(weierstrass_sigma(u, a, b))"},
            {"weierstrass_p(u, a, b)*measure(u, P, M, 1)", "-M/u*weierstrass_zeta(u, a, b)"},
            {"weierstrass_p(u, a, b)^n*measure(u, P, M, 1)",
             {{"n", when::integer_in(2, highest_reduced_power)}},
             "(M/u*weierstrass_p(u, a, b)^(n - 2)*weierstrass_p_prime(u, a, b)"
             " + (n - 3/2)*a*integrate(P*weierstrass_p(u, a, b)^(n - 2), x)"
             " + (n - 2)*b*integrate(P*weierstrass_p(u, a, b)^(n - 3), x))/(4*n - 2)"},
        });
    return rules;
}

bool holds_tabulated(const Integrand& integrand) {
    return contains(integrand.f, [&](const Expr& e) {
        return e.is_call() && function_info(e.function()).is_of_tables && !free_of(e, integrand.x);
    });
}

/// Hermite's series divides by gamma functions that have poles at every whole degree.
bool has_sound_definition(const Expr& e) { return !e.is(Fn::hermite) || is_constant(e[0]); }

}  // namespace

MaybeExpr tabulated_function(const Integrand& integrand, Integrator& integrator) {
    if (!holds_tabulated(integrand)) return std::nullopt;
    if (MaybeExpr integral = integrate_by_rules(tabulated_integrals(), integrand, integrator)) return integral;
    if (MaybeExpr integral = by_amplitude(integrand, integrator)) return integral;
    const Expr basic = unfolded(integrand.f, [&](const Expr& e) {
        return !free_of(e, integrand.x) && !is_in(e, Family::orthogonal_polynomial, Family::whittaker);
    });
    return basic == integrand.f ? std::nullopt : integrator.integrate(basic, integrand.x);
}

MaybeExpr function_as_series(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const auto [g, cofactor] =
        split_factors_by(integrand.f, [&](const Expr& e) { return (features_of(e, x) & feature::special) != 0; });
    if (!g.is_call() || !free_of(list(g.operands().first(g.operands().size() - 1)), x)) return std::nullopt;
    const Expr basic = unfolded(g, [&](const Expr& e) { return !free_of(e, x) && has_sound_definition(e); });
    const Expr series = replace(basic, [&](const Expr& e) -> MaybeExpr {
        if (!is_in(e, Family::bessel, Family::confluent) || free_of(e, x)) return std::nullopt;
        // At an integer parameter these series have poles, where the functions have logarithms.
        const bool is_regular = e.is(Fn::bessel_j) || e.is(Fn::bessel_i) || e.is(Fn::kummer_m);
        if (!is_regular && !is_constant(e[e.operands().size() - 2])) return std::nullopt;
        return function_info(e.function()).traits.near_zero(e.operands());
    });
    if (series == g) return std::nullopt;
    return integrate_each_term(multiply_out(series * cofactor, x), x, integrator);
}

}  // namespace antideriv
