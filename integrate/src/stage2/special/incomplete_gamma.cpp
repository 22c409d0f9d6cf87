// Powers of z times gamma_incomplete(a, z), or times E(n, z) = z^(n-1) gamma(1-n, z).
#include "method/rules.hpp"
#include "shapes/shapes.hpp"
#include "stage2/special/special.hpp"

namespace antideriv {
namespace {

constexpr int largest_recurred_order = 100;

Expr upper_gamma(const Expr& a, const Expr& z) { return call(Fn::gamma_incomplete, {a, z}); }
Expr expintegral(const Expr& n, const Expr& z) { return call(Fn::expintegral_e, {n, z}); }

/// The integral of gamma(a, z) dz/z. Integer orders go to 0 or 1 by gamma(a+1, z) = a gamma(a, z) + z^a exp(-z).
MaybeExpr gamma_over_argument(const Expr& a, const Expr& z) {
    static const Formula of_order_zero("z*hypergeometric([1, 1, 1], [2, 2, 2], -z) - %gamma*log(z) - log(z)^2/2");
    static const Formula of_any_order("gamma(a)*log(z) - z^a*hypergeometric([a, a], [a + 1, a + 1], -z)/a^2");
    if (!a.is_integer()) return of_any_order({{"a", a}, {"z", z}});
    if (a.number().abs() > largest_recurred_order) return std::nullopt;
    Expr integral = is_natural(a) ? call(Fn::expintegral_ei, {-z}) : of_order_zero({{"z", z}});
    for (int n = 1; n < a.number(); ++n) integral = n * integral - upper_gamma(n, z);
    for (int n = -1; n >= a.number(); --n) integral = (integral + upper_gamma(n, z)) / n;
    return integral;
}

/// With P dx as a sum of terms M dz/z, for monomials M of degree s in z: the sum of integral(M, s).
MaybeExpr sum_over_monomials(const Bindings& match, FunctionRef<MaybeExpr(const Expr&, const Expr&)> integral) {
    const auto [p, z, x] = match.get("P", "z", "x");
    const auto monomials = as_monomials(p / log_derivative(z, x), z, x);
    if (!monomials) return std::nullopt;
    Exprs terms;
    for (const auto& [m, s] : *monomials) {
        const MaybeExpr term = integral(m, s);
        if (!term) return std::nullopt;
        terms.push_back(*term);
    }
    return sum(terms);
}

MaybeExpr constant_times(const Expr& constant, const MaybeExpr& e) {
    return e ? MaybeExpr(rational_form(constant) * *e) : std::nullopt;
}

/// The integral of M gamma(a, z) dz/z is M (gamma(a, z) - z^-s gamma(a+s, z))/s.
MaybeExpr powers_times_gamma(const Bindings& match, const Context&) {
    const Expr &a = match["a"], &z = match["z"];
    return sum_over_monomials(match, [&](const Expr& m, const Expr& s) -> MaybeExpr {
        if (s.is_zero()) return constant_times(m, gamma_over_argument(a, z));
        return m * upper_gamma(a, z) / s - m * pow(z, -s) * upper_gamma(a + s, z) / s;
    });
}

/// The integral of M E(n, z) dz/z is M (E(n, z) - E(1-s, z))/(s+n-1).
MaybeExpr powers_times_expintegral(const Bindings& match, const Context&) {
    const Expr &n = match["n"], &z = match["z"];
    return sum_over_monomials(match, [&](const Expr& m, const Expr& s) -> MaybeExpr {
        const Expr divisor = rational_form(s + n - 1);
        if (divisor.is_zero()) return constant_times(m * pow(z, n - 1), gamma_over_argument(1 - n, z));
        return m * expintegral(n, z) / divisor - m * expintegral(1 - s, z) / divisor;
    });
}

/// By parts, since E(n+1, z)' = -E(n, z) z'. For a single power of z the formula above is shorter.
MaybeExpr polynomial_times_expintegral(const Bindings& match, const Context&) {
    auto [p, n, z, slope, x] = match.get("P", "n", "z", "k", "x");
    if (!is_polynomial_in(p, x) || degree_in(p, z, x)) return std::nullopt;
    Exprs terms;
    for (; !p.is_zero(); p = diff(p, x) / slope) {
        n += 1;
        terms.push_back(-p * expintegral(n, z) / slope);
    }
    return sum(terms);
}

}  // namespace

MaybeExpr incomplete_gamma(const Integrand& integrand, Integrator& integrator) {
    static const RuleSet rules =
        rule_table({{"a c k n", when::free_of("x")}, {"P", when::anything}, {"z", when::depends_on("x")}},
                   {
                       {"P*gamma_incomplete(a, z)", powers_times_gamma},
                       {"P*expintegral_e(n, linear(z, c, k))", polynomial_times_expintegral},
                       {"P*expintegral_e(n, z)", powers_times_expintegral},
                   });
    return integrate_by_rules(rules, integrand, integrator);
}

}  // namespace antideriv
