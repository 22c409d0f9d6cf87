#include "ode_expectations.hpp"

namespace antideriv::odes {

TEST(LinearOde, SumsOverRootsThatAreNotShort) {
    expect_answers({
        {"y''' + y' + y = 0", "y = rootsum(%r^3 + %r + 1, %r, exp(%r*x)*(C1 + C2*%r + C3*%r^2))"},
        {"y''''' = y' + y; y(0) = 5; y'(0) = 0; y''(0) = 0; y'''(0) = 0; y''''(0) = 4",
         "y = rootsum(%r^5 - %r - 1, %r, exp(%r*x))"},
        {"y''' + y' + y = 1/x",
         "y = rootsum(%r^3 + %r + 1, %r, exp(%r*x)*(C1 + C2*%r + C3*%r^2 + expintegral_ei(-%r*x)/(3*%r^2 + 1)))"},
        {"x^3*y''' + y = 0", "y = rootsum(%r^3 - 3*%r^2 + 2*%r + 1, %r, x^%r*(C1 + C2*%r + C3*%r^2))"},
    });
    // One root resonates with the forcing.
    expect_methods({
        {"y'''' + y'' + y' = 1/x", "constant coefficients"},
        {"y'''' - y''' + y'' - y = exp(x)/x", "constant coefficients"},
    });
}

TEST(LinearOde, WritesAConstantWronskianAsANumber) {
    const Result result = solved("sin(x)*y''' + (2*cos(x) + 1)*y'' - sin(x)*y' = cos(x)");
    EXPECT_TRUE(result.answer && free_of(*result.answer, parse("sin(2)")));
}

TEST(LinearOde, FindsHiddenConstantCoefficients) {
    expect_answers({
        {"x*y''' + 3*y'' = x*y", "y = C1*exp(x)/x + C2*exp(-x/2)*cos(sqrt(3)*x/2)/x + C3*exp(-x/2)*sin(sqrt(3)*x/2)/x"},
        {"(x^2 + 1)^3*y''' + a*y = 0",
         "y = rootsum(%r^3 + 4*%r + a, %r, (x^2 + 1)*exp(%r*atan(x))*(C1 + C2*%r + C3*%r^2))"},
    });
    expect_methods({
        {"x^8*y'''' = a*y", "change of variable to constant coefficients"},
        {"(x - 1)^3*(x - a)^3*y''' = y", "change of variable to constant coefficients"},
        {"y''' - 3*y'' + 2*y' = exp(3*x)*y", "change of variable to constant coefficients"},
    });
}

TEST(LinearOde, FindsProductsOfSecondOrderSolutions) {
    expect_answers({
        {"y''' = 4*x*y' + 2*y", "y = C1*airy_ai(x)^2 + C2*airy_ai(x)*airy_bi(x) + C3*airy_bi(x)^2"},
    });
    expect_methods({
        {"y'''' - 10*x*y'' - 10*y' + 9*x^2*y = 0", "symmetric power"},
        {"y''' + 4*exp(2*x)*y' + 4*exp(2*x)*y = 0", "symmetric power"},
        {"f(x)*y''' + 3*diff(f(x), x)*y'' + 3*diff(f(x), x, 2)*y' + diff(f(x), x, 3)*y = 0", "symmetric power"},
        {"y'''' - 4*x*y'' - 6*y' + a^2*y = 0", "symmetric product"},
        {"x^2*y'''' + 4*x*y''' + 2*y'' = y", "iterated operator"},
        {"y'''' + 2*x*y'' + 2*y' + x^2*y = 0", "iterated operator"},
    });
    EXPECT_NE(solved("y''' + 4*f(x)*y' + 2*diff(f(x), x)*y = 0").message.find("products of 2"), std::string::npos);
}

TEST(LinearOde, FactorsTheOperator) {
    expect_answers({
        {"(x^2 + 2)*(y''' + y') = 2*x*(y'' + y)", "y = C1*cos(x) + C2*sin(x) + C3*x^2"},
        {"y''' + tan(x)*y'' - y' - tan(x)*y = 0", "y = C1*exp(x) + C2*exp(-x) + C3*cos(x)"},
        // The least common left multiple of D - 1 and Airy's operator.
        {"(x - 1)*y''' - x*y'' + x*(1 - x)*y' + (x^2 - x + 1)*y = 0", "y = C1*exp(x) + C2*airy_ai(x) + C3*airy_bi(x)"},
    });
    expect_methods({
        // Its right factor has the solution exp(-atan(x)).
        {"x^2*(x^2 + 1)*y''' + x*(x^2 + x + 1)*y'' + (x^4 + x - 1)*y' + x^2*y = 0", "factoring the operator"},
        {"(exp(x) - 1)*y''' + (3 - 3*exp(x) - exp(2*x))*y'' + (2*exp(x) - 2 + exp(2*x) + exp(3*x) - exp(4*x))*y' + "
         "(exp(5*x) - exp(4*x) + exp(3*x))*y = 0",
         "change of variable"},
        {"x^2*y''' - 6*y' + 8*x^2*y = 0", "factoring the operator"},
        {"y''' + f(x)*y'' + 4*y' + 4*f(x)*y = 0", "factoring the operator"},
        {"y'''' - (x^2 + x)*y'' - 2*y' + x^3*y = 0", "factoring the operator"},
        {"y''' + f(x)*y'' - x*y' - (x*f(x) + 1)*y = g(x)", "factoring the operator"},
        {"y''' + 2*y''/x + (exp(2*x) - 2/x^2)*y' + 2*exp(2*x)*y = 0", "adjoint"},
    });
}

TEST(LinearOde, SolvesGeneralisedHypergeometricEquations) {
    expect_answers({
        {"y''' = x*y; y(0) = 1; y'(0) = 0; y''(0) = 0", "y = hypergeometric([], [1/2, 3/4], x^4/64)"},
        {"y''' = x*y + 6; y(0) = 0; y'(0) = 0; y''(0) = 0", "y = x^3*hypergeometric([1], [5/4, 3/2, 7/4], x^4/64)"},
    });
    expect_methods({
        {"y''' = (a*x + b)^n*y", "generalised hypergeometric"},
        {"y''' - 3*y'' + 3*y' - y = x*y", "generalised hypergeometric"},
        {"y''' - y'/4 = exp(x)*y", "generalised hypergeometric"},
        {"x^2*(1 - x)*y''' + (11/6 - 4*x)*x*y'' + (1/6 - 57*x/25)*y' - 3*y/125 = 0", "generalised hypergeometric"},
        // With logarithms.
        {"x^2*y''' + 3*x*y'' + y' = y", "generalised hypergeometric"},
        {"y''' = a*exp(x)*y", "generalised hypergeometric"},
        {"x*y''' + y = 0", "generalised hypergeometric"},
        {"x^2*y''' - 5*x*y'' = y", "generalised hypergeometric"},
    });
}

TEST(LinearOde, FindsMathieusEquationInEachOfItsForms) {
    expect_answers({
        {"y'' + (1 - 2*cos(2*x))*y = 0; y(0) = 1; y'(0) = 0", "y = mathieu_c(1, 1, x)"},
        {"y'' + (1 - 2*cos(2*x))*y = 0; y(1/8) = 0; y'(1/8) = 1",
         "y = mathieu_c(1, 1, 1/8)*mathieu_s(1, 1, x) - mathieu_s(1, 1, 1/8)*mathieu_c(1, 1, x)"},
        {"y'' + (a + 4*cos(x + 2))*y = 0", "y = C1*mathieu_c(4*a, -8, x/2 + 1) + C2*mathieu_s(4*a, -8, x/2 + 1)"},
        {"y'' = (3 - 2*cosh(2*x))*y", "y = C1*mathieu_c(3, 1, I*x) + C2*mathieu_s(3, 1, I*x)"},
        {"(1 - x^2)*y'' - x*y' + 4*x^2*y = 0", "y = C1*mathieu_c(2, 1, asin(x)) + C2*mathieu_s(2, 1, asin(x))"},
    });
    expect_methods({
        {"y'' + 2*y' = (sin(x) + 2*cos(x))*y", "Mathieu"},
        {"y'' + (a + b*sinh(x)^2)*y = 0", "Mathieu"},
        {"x*(1 - x)*y'' + (1/2 - x)*y' + (a + b*x)*y = 0", "Mathieu"},
        {"(1 + x^2)*y'' + x*y' + (2 + x^2)*y = 0", "Mathieu"},
        {"x^4*y'' = (x^4 + 3*x^2 + 4)*y", "Mathieu"},
        {"y'' = (exp(x) + 2*exp(-x) + 1)*y", "change of variable"},
    });
    EXPECT_FALSE(solved("y'' + (cos(x) + cos(3*x))*y = 0").answer);
}

TEST(LinearOde, FindsHiddenClassicalEquations) {
    expect_answers({
        {"(3*x^2 + 1)*y'' - 6*x*y' = (x^3 + x)*(3*x^2 + 1)^3*y", "y = C1*airy_ai(x^3 + x) + C2*airy_bi(x^3 + x)"},
        {"x*(x + 1)^4*(x + 2)*y'' + (x + 1)^3*(x^2 + 4*x + 2)*y' + x^3*(x + 2)^3*y = 0",
         "y = C1*bessel_j(0, x^2/(x + 1)) + C2*bessel_y(0, x^2/(x + 1))"},
        {"(x - 1)*y'' - y' + (1 + x - x^2)*y = 0", "y = C1*(airy_ai(x) + airy_dai(x)) + C2*(airy_bi(x) + airy_dbi(x))"},
    });
    expect_methods({
        {"12*(x - 1)*(x + 1)^2*(2*x - 1)*(4*x^2 + 3*x + 1)*y'' + 4*(x + 1)*(32*x^4 - 16*x^3 - 23*x^2 + 19*x + 12)*y'"
         " + (2*x - 1)^3*y = 0",
         "Kovacic"},
        {"x*(2*x - 1)*y'' + 2*(x - 1)*y' + (x - 1)*(2*x + 1)*y = 0", "apparent singularities"},
    });
}

}  // namespace antideriv::odes
