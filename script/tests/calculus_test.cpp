#include "sessions.hpp"

namespace antideriv::script::tests {
namespace {

TEST(ScriptCalculus, Limits) {
    expect_values({
        {"limit([sin(x)/x, 1/x^2, x*sin(1/x), gamma(x) - 1/x], x, 0)", "[1, inf, 0, -%gamma]"},
        {"[limit(1/x, x, 0, plus), limit(1/x, x, 0, minus), limit(floor(x), x, 2, minus)]", "[inf, -inf, 1]"},
        {"[limit((1 + a/x)^x, x, inf), limit(atan(x), x, minf)]", "[exp(a), -pi/2]"},
        {"limit([n!^(1/n)/n, polygamma(0, n) - log(n)], n, inf)", "[exp(-1), 0]"},
        {"limit([(x + 1)^(x + 1)/x^(x + 1), gamma(x + 1/2)/gamma(x)/sqrt(x)], x, inf)", "[e, 1]"},
        {"l: limit(x^a, x, 0, plus)$ [subst(2, a, l), subst(0, a, l), subst(-2, a, l)]", "[0, 1, inf]"},
    });
    expect_errors({{"limit(abs(x)/x, x, 0)", "there is no limit: it is -1 from below and 1 from above"},
                   {"limit(sin(x), x, inf)", "it oscillates"},
                   {"limit(x, x, 0, up)", "plus or minus"}});
}

TEST(ScriptCalculus, SeriesAndResidues) {
    expect_values({
        {"taylor(sin(x), x, 0, 5)", "x - x^3/6 + x^5/120"},
        {"taylor(1/sin(x), x, 0, 3)", "1/x + x/6 + 7*x^3/360"},
        {"taylor(sqrt(sin(x)), x, 0, 3)", "sqrt(x) - x^(5/2)/12"},
        {"taylor(x^(x - 2), x, 0, 0)", "1/x^2 + log(x)/x + log(x)^2/2"},
        {"taylor(sqrt(x^2 + 1), x, minf, 1)", "-x - 1/(2*x)"},
        {"taylor(polygamma(0, x), x, inf, 2)", "log(x) - 1/(2*x) - 1/(12*x^2)"},
        {"coeff(taylor(atan(x), x, 0, 25), x, 25)", "1/25"},
        {"op(taylor(exp(1/x), x, 0, 2))", "taylor"},
        {"[residue(1/(x^2 + 1), x, %i), residue(exp(x)/x^3, x, 0), residue(gamma(x), x, -2), residue(1/x, x, inf)]",
         "[-I/2, 1/2, 1/2, -1]"},
    });
}

TEST(ScriptCalculus, Sums) {
    expect_values({
        {"[sum(k, k, 1, n), sum(1/(k*(k + 1)), k, 1, n), sum(k, k, 1, 10^9)]",
         "[n*(n + 1)/2, n/(n + 1), 500000000500000000]"},
        {"[sum(binomial(n, k)*x^k, k, 0, n), sum(1/k, k, 1, n)]", "[(x + 1)^n, polygamma(0, n + 1) + %gamma]"},
        {"[sum(1/k^2, k, 1, inf), sum(x^k/k!, k, 0, inf), sum(1/(k^2 + 1), k, minf, inf), nusum(k^-s, k, 1, inf)]",
         "[pi^2/6, exp(x), pi*coth(pi), zeta(s)]"},
        {"op(sum(1/((k - n)*(k - n + 1)), k, 1, 2*n))", "sum"},
        {"assume(n < 0)$ sum(k, k, 1, n)", "0"},
        {"subst(k, n, sum(f(k, n), k, 1, n))", "sum(f(k1, k), k1, 1, k)"},
        {"s: sum(f(k), k, 1, n)$ [is(subst(2, k, s) = s), freeof(k, s), freeof(n, s)]", "[true, true, false]"},
    });
    expect_errors({{"sum(1/k, k, 1, inf)", "the sum diverges"},
                   {"sum(if k = 7 then 1 else 0, k, 1, n)", "the limits must be integers"},
                   {"g(j) := if oddp(j) then 1 else 0$ sum(g(k), k, 1, n)", "the limits must be integers"},
                   {"diff(sum(f(k*x), k, 1, n), x)", "cannot differentiate"}});
}

TEST(ScriptCalculus, TransformsAndChecksGiveWay) {
    expect_values({
        {"laplace: lambda([a, b, c], a + b + c)$ laplace(1, 2, 3)", "6"},
        {"g(check_solution) := check_solution(1, 2)$ g(lambda([a, b], a + b))", "3"},
        {"[op(fourier(x)), op(ode_value(x)), op(check_integral(x))]", "[fourier, ode_value, check_integral]"},
    });
}

}  // namespace
}  // namespace antideriv::script::tests
