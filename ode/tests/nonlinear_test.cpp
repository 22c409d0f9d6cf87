#include "ode_expectations.hpp"

namespace antideriv::odes {
namespace {

TEST(NonlinearOdes, EachClassHasItsMethod) {
    expect_methods({
        {"y'' + a*y^3 + b*y^2 + c*y + d = 0", "elliptic functions"},
        {"y'' + y*y' - y^3 + 3*y = 0", "elliptic functions"},
        {"y'' + g(y)*y'^2 + f(x)*y' = 0", "linearisation"},
        {"y*y'' - y'^2 = x*y^2*log(y)", "linearisation"},
        {"y'' = (x + y^2)*y'^3", "linearisation"},
        {"y'' + 3*y*y' + y^3 = x*(y' + y^2)", "Riccati chain"},
        {"y'' + x*y = 1/y^3", "Ermakov-Pinney"},
        {"y'' + 5*y' - 6*y^2 + 6*y = 0", "Lie symmetry"},
        {"y'' = (x^2 + 1)/y^5", "Lie symmetry"},
        {"y'' + 2*y*y' + 5*y^3 = 0", "Lie symmetry"},
        {"x*y'' + (x*y' - y)^2 = 1", "Lie symmetry"},
        {"(y'' - x*y)*(y'' - y^2) = 0", "factoring"},
        {"y = x*y' - x^2*y''/2 + y''^2", "differentiation"},
        {"y^2*y'' + y*y'^2 = 8*x + 1", "Sundman transformation"},
        {"2*y^3*y'' + y^2*y'^2 = x^2 + 3", "Sundman transformation"},
        {"y*y'' = y'^2 + (y - 1)*y' + 2*y^3 - 2*y^2 - y", "Riccati coefficient"},
        {"y*y'' = y'^2 + (y + 1)*y' + y + x*y^2", "Riccati coefficient"},
        {"y'' + 2*y*y' = y' + y^2 + exp(2*x)", "integrating factor"},
        {"y'' = x^(-7/2)/sqrt(y)", "Sundman transformation"},
    });
}

TEST(NonlinearOdes, AbelsClassesWithAVaryingInvariant) {
    expect_methods({
        {"y*y' = 3*x*y + 3*x^2 + 4*x + 1", "Abel"},
        {"x^7*y*y' = 5*x^3*y + 2*x^2 + 2", "Abel"},
        {"y' = (x^2 + 1)/(y + (x^3/3 + x)^2)", "Abel"},
    });
}

TEST(NonlinearOdes, OscillatorsComeOutInEllipticFunctions) {
    expect_answers({
        {"y'' = 6*y^2", "y = weierstrass_p(x + C2, 0, C1), y = 0"},
        {"y'' + sin(y) = 0; y(0) = 0; y'(0) = 1", "y = 2*asin(jacobi_sn(x, 1/4)/2)"},
        {"y'' + sin(y) = 0; y(0) = 1; y'(0) = 0", "y = 2*atan(tan(1/2)*jacobi_cn(x, sin(1/2)^2))"},
        {"y'' + sin(y) = 0; y(0) = 0; y'(0) = 3", "y = 2*jacobi_am(3*x/2, 4/9)"},
        {"y'' + y + y^3 = 0; y(0) = 1; y'(0) = 0", "y = jacobi_cn(sqrt(2)*x, 1/4)"},
        {"y'' = 2*y^3; y(0) = 1; y'(0) = 0", "y = 1/jacobi_cn(sqrt(2)*x, 1/2)"},
        {"y'' = 6*y^2; y(0) = 1; y'(0) = 2", "y = 1/(x - 1)^2"},
    });
}

TEST(NonlinearOdes, OnlyBoundedOscillationsHoldOnTheWholeLine) {
    const std::pair<const char*, bool> table[] = {
        {"y'' + sin(y) = 0; y(0) = 7; y'(0) = -1", true},
        {"y'' + y + y^3 = 0; y(0) = 0; y'(0) = 1", true},
        {"y'' - y + y^3 = 0; y(0) = 1; y'(0) = 1/2", true},
        {"y'' + y + y^2 = 0; y(0) = 1/4; y'(0) = 0", true},
        {"y'' + sin(y) = 0; y(0) = 7; y'(0) = -2*cos(7/2)", true},
        {"y'' = 2*y^3; y(0) = 1; y'(0) = 2", false},
        {"y'' = 6*y^2; y(0) = 1; y'(0) = 0", false},
        {"y'' = 6*y^2; y(0) = 0; y'(0) = 1", false},
    };
    for (const auto& [problem, is_bounded] : table) {
        const Result result = solved(problem);
        EXPECT_EQ(result.method, "elliptic functions") << problem;
        EXPECT_EQ(result.interval == parse("[-inf, inf]"), is_bounded) << problem;
    }
}

TEST(NonlinearOdes, AnEllipticSolutionHoldsUpToItsPoles) {
    // By quadrature of 1/sqrt(y^4/2 + 2 y + 1), the poles are at -3.91966 and 1.78178.
    EXPECT_EQ(solved("y'' = y^3 + 1; y(0) = 0; y'(0) = 1").interval, parse("[-3919/1000, 1781/1000]"));
    EXPECT_EQ(solved("y'' = 1 - y^3; y(0) = 0; y'(0) = 1").interval, parse("[-inf, inf]"));
}

TEST(NonlinearOdes, SystemsComeOutInEllipticFunctions) {
    expect_methods({
        {"x' = a*y*z; y' = -b*x*z; z' = c*x*y", "Euler's top"},
        {"x' = y*z; y' = x*z; z' = 2*x*y", "Euler's top"},
        {"x' = x*(y - z); y' = y*(z - x); z' = z*(x - y)", "elliptic functions"},
    });
    const Result top = solved("x' = y*z; y' = -x*z; z' = -x*y/2; x(0) = 0; y(0) = 1; z(0) = 1");
    EXPECT_EQ(top.answer, parse("[[x = jacobi_sn(t, 1/2), y = jacobi_cn(t, 1/2), z = jacobi_dn(t, 1/2)]]"));
    EXPECT_EQ(top.interval, parse("[-inf, inf]"));
    EXPECT_EQ(solved("x' = y*z; y' = -x*z; z' = -x*y/2; x(0) = 1; y(0) = -3; z(0) = -1").method, "Euler's top");
}

TEST(NonlinearOdes, AParameterIsEliminatedWhereItCanBe) {
    const Result spirals = solved("(y'^2 + 1)*y''' = (3*y' + a)*y''^2");
    EXPECT_TRUE(spirals.answer && free_of(*spirals.answer, symbol("%t")));
}

TEST(NonlinearOdes, AFirstIntegralIsOfferedWhereThereIsNoSolution) {
    const std::string message = solved("y'*y'' = x^2*y*y' + x*y^2").message;
    EXPECT_NE(message.find("first integral (y' + x*y)*(y' - x*y)/2 = C1"), std::string::npos) << message;
}

TEST(NonlinearOdes, NoMethodOffersAFalseCandidate) {
    expect_methods({
        {"y*y' = x*sqrt(4*x - y^2) + 2", "substitution"},
        {"y' = ((x + y)^2 + exp(2*F(y^2 - x^2)))/((x + y)^2 - exp(2*F(y^2 - x^2)))", "Lie symmetry"},
    });
    EXPECT_EQ(solved("y^2*y' + sqrt(y^2)*g(x)*f(sqrt(y^2)) + y = 0").dropped, 0);
    EXPECT_EQ(solved("y' = 1/((y^3)^(2/3) + (y^3)^(1/3)*f(y^3 + log(x)))").dropped, 0);
}

TEST(NonlinearOdes, AnImaginaryFrequencyGetsItsOwnCase) {
    const Result result = solved("y'' + y + b*y^3 = 0; y(0) = 1; y'(0) = 0");
    EXPECT_TRUE(result.answer && contains(*result.answer, Fn::piecewise));
    EXPECT_NE(result.interval, parse("[-inf, inf]"));
}

TEST(NonlinearOdes, PainleveEquationsAreNamed) {
    const std::pair<const char*, const char*> table[] = {
        {"y'' = y^2 - 3*x", "first"},
        {"y'' = 2*y^3 + x*y + a", "second"},
        {"x*y*y'' = x*y'^2 - y*y' + y^3 + y + x*y^4 - x", "third"},
        {"y'' + y'/x + 2*sin(y) = 0", "third"},
        {"2*y*y'' = y'^2 + 3*y^4 + 8*x*y^3 + 4*(x^2 - 1)*y^2 + 1", "fourth"},
        {"y'' = (1/(2*y) + 1/(y - 1))*y'^2 - y'/x + y/x + y*(y + 1)/(y - 1)", "fifth"},
    };
    for (const auto& [problem, name] : table)
        EXPECT_NE(solved(problem).message.find(std::string("Painlevé's ") + name), std::string::npos) << problem;
    EXPECT_EQ(solved("y'' = y^2 + x^2").message.find("Painlevé"), std::string::npos);
}

}  // namespace
}  // namespace antideriv::odes
