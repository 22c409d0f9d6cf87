#include <cstdlib>
#include <fstream>
#include <random>

#include "ode_expectations.hpp"

namespace antideriv::odes {
namespace {

TEST(Lindep, RecognisesTheEquationHoweverItIsWritten) {
    EXPECT_EQ(solved("y' + 3*y + 4 = 0").answer, parse("[y = C1*exp(-3*x) - 4/3]"));
    expect_answers({
        {"3*(y + 1) = -1 - dy/dx", "y = C1*exp(-3*x) - 4/3"},
        {"(y' + 4)/y = -3", "y = C1*exp(-3*x) - 4/3"},
        {"y' + (y + 2)^2 - y^2 - y = 0", "y = C1*exp(-3*x) - 4/3"},
        {"diff(x*y, x) = cos(x)", "y = C1/x + sin(x)/x"},
        {"(x^2 + 1)*(y' - 1) + 2*x*y = 0", "y = C1/(x^2 + 1) + (x^3/3 + x)/(x^2 + 1)"},
        {"(2*x + y) dx + x dy = 0", "y = C1/x - x"},
        {"du/dt = k*u", "u = C1*exp(k*t)"},
        {"y' = f(x)*y", "y = C1*exp(integrate(f(x), x))"},
        {"y' = C1*y", "y = CC1*exp(C1*x)"},
    });
}

TEST(FirstDegree, GivesEveryBranchAndTheLostSolutions) {
    expect_answers({
        {"y' = 2*y", "y = C1*exp(2*x)"},
        {"y' = x/y", "y = sqrt(x^2 + C1), y = -sqrt(x^2 + C1)"},
        {"y' = y^2", "y = 1/(C1 - x), y = 0"},
        {"y' = y*(1 - y)", "y = exp(x)/(C1 + exp(x)), y = 0"},
        {"y' + 4 + 4*y + y^2 = 0", "y = 1/(x + C1) - 2, y = -2"},
        {"y' = 3*y^(2/3)", "y = (x + C1)^3, y = 0"},
        {"y*y' = sqrt(y)/3", "y = (x + C1)^(2/3)/2^(2/3), y = 0"},
        {"y' = sqrt(1 - y^2)", "y = sin(x + C1), y = 1, y = -1"},
        {"y' = sin(y)", "y = 2*atan(C1*exp(x)), y = pi"},
        {"x*cos(y)*y' + sin(y) = 0", "y = asin(C1/x), y = pi - asin(C1/x)"},
        {"y' = exp(x + y)", "y = -log(C1 - exp(x))"},
        {"y' = x^2/(1 - y^2)", "y^3 - 3*y + x^3 = C1"},
        {"y' = 2 - y^2", "y = sqrt(2)*tanh(sqrt(2)*(x + C1)), y = sqrt(2), y = -sqrt(2)"},
        {"y' = (x + y)/(x - y)", "atan(y/x) - log(x^2 + y^2)/2 = C1"},
        {"x*y*y' = x^2 + y^2", "y = x*sqrt(C1 + 2*log(x)), y = -x*sqrt(C1 + 2*log(x))"},
        {"y' = (x + y)^2", "y = tan(x + C1) - x"},
        {"y' = f(x)*g(y)", "integrate(1/g(y), y) - integrate(f(x), x) = C1"},
    });
}

TEST(FirstDegree, ChoosesTheMethod) {
    expect_methods({
        {"y' = sin(x + y) + sin(x - y)", "separable"},
        {"y' = -3*y^2 - 25*y/360", "separable"},
        {"y' + y = x*y^3", "Bernoulli"},
        {"y' = a*y + x*y^n", "Bernoulli"},
        {"(x^2 + 3*y^2)*y' + 2*x*y + 1 = 0", "exact"},
        {"(x + y*y')*f(x^2 + y^2) = y + x*y'", "exact"},
        {"(x + y^3)*y' = y", "linear in the other variable"},
        {"x*y' = y + x*exp(y/x)", "homogeneous"},
        {"x^2*y' = x^2*y^2 - 2", "generalised homogeneous"},
        {"y' = f(2*x + 3*y)", "linear argument"},
        {"y' = (x + y + 1)/(x - y + 3)", "linear coefficients"},
        {"(x^2 + y^2 + x)*y' = y", "integrating factor"},
        {"x*y' = y + y^2 + 4*x^2", "Riccati with constant invariant"},
        {"y' = y^2 - x*y + 1", "Riccati"},
        {"x*y' = y^2 + 3*y + 5*x", "Riccati"},
        {"y' = y^2 + x^n", "Riccati"},
        {"y' = y^3 + 2*exp(x)*y^2", "Abel"},
        {"y'*cos(y) + sin(y) = x", "integrating factor"},
        {"x*y' = sin(x - y)", "substitution"},
        {"y' = (y - x*f(2*y^2 + x^2))/(x + 2*y*f(2*y^2 + x^2))", "Darboux"},
        {"(y - x)*sqrt(x^2 + 1)*y' = 2*(y^2 + 1)^(3/2)", "Lie symmetry"},
    });
}

TEST(HigherDegree, GivesFamiliesAndEnvelopes) {
    expect_answers({
        {"y = x*y' + y'^2", "y = C1*x + C1^2, y = -x^2/4"},
        {"y = x*y' - exp(y')", "y = C1*x - exp(C1), y = x*log(x) - x"},
        {"y'^2 = 4*y", "y = (x + C1)^2, y = 0"},
        {"y'^2 - 5*y' + 6 = 0", "y = 2*x + C1, y = 3*x + C1"},
    });
    expect_methods({
        {"y = 2*x*y' + y'^2", "d'Alembert"},
        {"x = y'^3 + y'", "missing variable"},
        {"y'^3 + x^3 = 3*x*y'", "missing variable"},
        {"y'^5 - y' = 1", "constant slope"},
        {"y'^2 + 4*x^3*y' = 8*x^2*y", "differentiation"},
        {"(x*y' - y)^2 = (x^2 + y^2)^2*(1 + y'^2)", "polar coordinates"},
        {"(x*y' - y)^n*f(y') + y + x = 0", "Legendre transformation"},
        {"f(x*y' - y) = y'", "Clairaut"},
    });
    EXPECT_EQ((*solved("y = 2*x*y' + y'^2").answer)[0], parse("[x = C1/%t^2 - 2*%t/3, y = 2*C1/%t - %t^2/3]"));
}

TEST(Linear, GivesRealIndependentBases) {
    expect_answers({
        {"y'' + 4*y = 0", "y = C1*cos(2*x) + C2*sin(2*x)"},
        {"y'' + 2*y' + y = exp(-x)", "y = C1*exp(-x) + C2*x*exp(-x) + x^2*exp(-x)/2"},
        {"y'''' + 2*y'' + y = sin(x)", "y = C1*cos(x) + C2*sin(x) + C3*x*cos(x) + C4*x*sin(x) - x^2*sin(x)/8"},
        {"250.0*y'' = 0.5", "y = C1 + C2*x + x^2/1000"},
        {"y'' + y = cosh(x) + cos(3*x)", "y = C1*cos(x) + C2*sin(x) + exp(x)/4 + exp(-x)/4 - cos(3*x)/8"},
        {"y'' + y = tan(x)", "y = C1*cos(x) + C2*sin(x) - cos(x)*atanh(sin(x))"},
        {"x^2*y'' - 3*x*y' + 4*y = 0", "y = C1*x^2 + C2*x^2*log(x)"},
        {"x^2*y'' + x*y' + y = 0", "y = C1*cos(log(x)) + C2*sin(log(x))"},
        {"y'' = x*y", "y = C1*airy_ai(x) + C2*airy_bi(x)"},
        {"x*y'' + y' + 4*x*y = 0", "y = C1*bessel_j(0, 2*x) + C2*bessel_y(0, 2*x)"},
        {"x^2*y'' + x*y' = (x^2 + n^2)*y", "y = C1*bessel_i(n, x) + C2*bessel_k(n, x)"},
        {"(1 - x^2)*y'' - x*y' + n^2*y = 0", "y = C1*cos(n*asin(x)) + C2*sin(n*asin(x))"},
        {"(1 - x^2)*y'' - 2*x*y' + n*(n + 1)*y = 0", "y = C1*legendre_p(n, x) + C2*legendre_q(n, x)"},
        {"y'' - 2*x*y' + 2*n*y = 0", "y = C1*kummer_m(-n/2, 1/2, x^2) + C2*x*kummer_m((1 - n)/2, 3/2, x^2)"},
    });
    EXPECT_TRUE(free_of(*solved("y'''' + y = 0").answer, constants::i()));
    expect_methods({
        {"x*y'' - (x + 1)*y' + y = x^2", "Kovacic"},
        {"x*y'' + (1 - x)*y' + 2*y = 0", "Kovacic"},
        {"16*x^2*y'' = (16*x - 3)*y", "Kovacic"},
        {"x*y'' + (2 - x)*y' - a*y = 0", "Kummer"},
        {"x*(1 - x)*y'' + (c - (a + b + 1)*x)*y' = a*b*y", "Gauss"},
        {"x*(1 - x)*y'' + (2 - 3*x/2)*y' = y/18", "Gauss"},
        {"y'' + y = x^90", "constant coefficients"},
        {"y'' = x*y + 1", "Airy"},
        {"x*y'' + y' + x*y = f(x)", "Bessel"},
        {"x*y'' + y' - x*y = f(x)", "Bessel"},
        {"x*y'' + (2 - x)*y' - a*y = f(x)", "Kummer"},
        {"(1 - x^2)*y'' - 2*x*y' + n*(n + 1)*y = f(x)", "Legendre"},
        {"y'' + exp(x)*y = 0", "change of variable"},
        {"y'' = (x^(2*k) + b*x^(k - 1))*y", "change of variable"},
        {"y'' = (f(x)^2 + f'(x))*y", "reduction of order"},
        {"x*y''' - y'' - x*y' + y = 0", "factoring the operator"},
    });
}

TEST(OrderReduction, SolvesNonlinearEquations) {
    expect_answers({
        {"y'' = 1 + y'^2", "y = C2 - log(cos(x + C1))"},
        {"y'' = y'^2", "y = C2 - log(C1 - x), y = C1"},
    });
    expect_methods({
        {"y*y'' = y'^2 + y^2", "autonomous"},
        {"x*y*y'' + x*y'^2 = y*y'", "total derivative"},
        {"x^2*y*y'' = (y - x*y')^2", "homogeneous in the unknown"},
    });
}

TEST(Conditions, ChooseTheBranchAndTheConstants) {
    expect_answers({
        {"y' = 1/y; y(1) = -2", "y = -sqrt(2*x + 2)"},
        {"y' = 1/y; y(0) = 0", "y = sqrt(2*x), y = -sqrt(2*x)"},
        {"y' = 1/y^2; y(0) = -1", "y = -(1 - 3*x)^(1/3)"},
        {"y' = y*(1 - y); y(0) = 0", "y = 0"},
        {"(y - x)*y' = 0; y(0) = 0", "y = 0, y = x"},
        {"y' = sqrt(y); y(0) = 0", "y = piecewise([0, x < 0], [x^2/4, true]), y = 0"},
        {"y' = sqrt(y^2 + 1); y(0) = 0", "y = sinh(x)"},
        {"y' = 2*sqrt(2*x - y); y(1) = 1", "y = 2*x - 1"},
        {"y' = cos(y)^2; y(0) = pi", "y = atan(x) + pi"},
        {"y' = abs(y); y(0) = -1", "y = -exp(-x)"},
        {"y' = 1/x; y(-1) = 2", "y = log(-x) + 2"},
        {"(x^2 - y^2)*y' = 2*x*y; y(0) = 2", "y = 1 + sqrt(1 - x^2)"},
        {"y' = 1/(exp(y) + cos(y)); y(0) = 0", "exp(y) + sin(y) - x = 1"},
        {"y' = sin(sin(x)); y(0) = 1", "y = 1 + integrate(sin(sin(%s)), %s, 0, x)"},
        {"x*y' + y = exp(x); y(0) = 1", "y = (exp(x) - 1)/x"},
        {"y' = y/x; y(0) = 0", "y = C1*x"},
        {"x*y' = y - y^2; y(0) = 0", "y = x/(C1 + x), y = 0"},
        {"x^2*y'' - 2*x*y' + 2*y = 0; y(0) = 0; y'(0) = 1", "y = C1*x^2 + x"},
        {"y' = y; y(0) + y(1) = 1", "y = exp(x)/(e + 1)"},
        {"y'' + w^2*y = 0; y(0) = a; y'(0) = b", "y = a*cos(w*x) + b*sin(w*x)/w"},
        {"y'' + y = 0; y(0) = 0; y(pi) = 0", "y = C1*sin(x)"},
        {"y'' = y; y(0) = 1; y(inf) = 0", "y = exp(-x)"},
        {"x*y'' + 2*y' + x*y = 0; y(0) = 1; y'(0) = 0", "y = sin(x)/x"},
        {"x*y'' + y' + x*y = 0; y(0) = 1; y'(0) = 0", "y = bessel_j(0, x)"},
        {"y'''' = 1; y(0) = 0; y'(0) = 0; y''(1) = 0; y'''(1) = 0", "y = x^2*(x^2 - 4*x + 6)/24"},
        {"y' = floor(x); y(0) = 0", "y = x*floor(x) - floor(x)*(floor(x) + 1)/2"},
        {"y' = x^2 + y^2; y(0) = 0", "y = x*bessel_j(3/4, x^2/2)/bessel_j(-1/4, x^2/2)"},
        {"y'' = 2*y^3; y(0) = 1; y'(0) = 1", "y = 1/(1 - x)"},
    });
}

TEST(Conditions, ThatCannotBeMetAreReported) {
    for (const char* problem :
         {"x*y' = y; y(0) = 1", "y'' + y = 0; y(0) = 0; y(pi) = 1", "y' = y; y(0) = 1; y(1) = 1"}) {
        const Result result = solved(problem);
        EXPECT_EQ(result.status, Status::unsolved) << problem;
        EXPECT_TRUE(result.message.starts_with("the conditions cannot be met")) << problem << ": " << result.message;
    }
}

TEST(Conditions, RecoverAFunctionFromItsEquation) {
    std::mt19937 random(1971);
    const auto small = [&] { return Expr(static_cast<int>(random() % 5) - 2); };
    const Expr x = symbol("x");
    for (int turn = 0; turn < 12; ++turn) {
        const Expr rate = small();
        const Expr frequency = small();
        const Expr y = (x + small()) * exp(rate * x) + sin(frequency * x);
        const Expr p = small();
        const Expr q = small();
        const Expr equation = parse("y''") + p * parse("y'") + q * symbol("y") - diff(y, x, 2) - p * diff(y, x) - q * y;
        const Result result = solved(to_string(equation) + "; y(0) = " + to_string(substitute(y, x, 0)) +
                                     "; y'(0) = " + to_string(substitute(diff(y, x), x, 0)));
        ASSERT_TRUE(result.answer) << equation;
        EXPECT_TRUE(seems_zero((*result.answer)[0][1] - y)) << equation << " gave " << *result.answer;
    }
}

TEST(ReportedCases, AreAllSolved) {
    const char* suites = std::getenv("ANTIDERIV_SUITES");
    std::ifstream file(std::string(suites == nullptr ? "" : suites) + "/../cases/odes.txt");
    if (suites == nullptr || !file) GTEST_SKIP() << "ANTIDERIV_SUITES does not lead to cases/odes.txt";
    int count = 0;
    for (std::string line; std::getline(file, line);) {
        line = line.substr(0, line.find('#'));
        if (line.empty()) continue;
        EXPECT_EQ(solved(line).status, Status::solved) << line;
        ++count;
    }
    EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace antideriv::odes
