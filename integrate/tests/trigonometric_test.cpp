// Functions of the circular or hyperbolic functions of one angle.
#include <gtest/gtest.h>

#include <random>
#include <string>

#include "expect.hpp"
#include "stage2/trigonometric/angles/angle.hpp"
#include "stage2/trigonometric/charts/laurent.hpp"

namespace antideriv {
namespace {

constexpr std::string_view moses_method = "functions of trigonometric functions";

TEST(TrigonometricPowers, HaveTextbookForms) {
    expect::forms({{"cos(x)^2", "(x+sin(x)*cos(x))/2"},
                   {"cos(x)^3", "sin(x)-sin(x)^3/3"},
                   {"tan(x)^4", "tan(x)^3/3-tan(x)+x"},
                   {"tan(x)^3", "tan(x)^2/2+log(cos(x))"},
                   {"sec(x)^3", "(atanh(sin(x))+tan(x)*sec(x))/2"},
                   {"tanh(x)^2", "x-tanh(x)"}});
}

TEST(TrigonometricPowers, AreReducedForAllSmallExponents) {
    for (const std::string suffix : {"", "h"}) {
        for (int i = -5; i <= 5; ++i) {
            for (int j = -5; j <= 5; ++j) {
                std::string f = "sin" + suffix;
                f.append("(2*x)^(").append(std::to_string(i)).append(")*cos").append(suffix);
                f.append("(2*x)^(").append(std::to_string(j)).append(")");
                expect::elementary({f});
            }
        }
    }
}

TEST(TrigonometricPowers, AddUpToPolynomials) {
    expect::solved_by(moses_method, {"(p+q*cos(3*x+r))^3*sec(3*x+r)^5", "(1+tan(x))^2*(p-cot(x))", "(p+q*sinh(x)^2)^2",
                                     "(2+sin(x))^9*cos(x)^3", "(p*cos(x)+q*sin(x))^6*sec(x)^10"});
}

TEST(RationalInSineAndCosine, HasTextbookForms) {
    expect::forms({{"1/(1+cos(x))", "sin(x)/(1+cos(x))"},
                   {"1/(p+q*sin(x))", "2*atan((p*tan(x/2)+q)/sqrt(p^2-q^2))/sqrt(p^2-q^2)"},
                   {"cos(x)/(sin(x)+sin(x)^2)", "log(sin(x))-log(1+sin(x))"}});
}

TEST(RationalInSineAndCosine, IsElementaryAndReal) {
    expect::elementary({"1/(5+3*cos(x))", "1/(3+5*sin(x))^2", "sec(x)^2/(p+p*sin(x))^2", "(r+sec(x))/(p+q*cos(x))^2",
                        "1/(p+q*tan(k*x+r))^2", "1/(p+q*cos(x)+r*sin(x))", "csc(x)^2/(p*cos(x)+q*sin(x))",
                        "1/(p+q*sin(x)^2)^2", "1/(sin(x)^4+cos(x)^4)", "1/(p+q*sin(x)*cos(x))", "1/(1+cot(x)+csc(x))",
                        "1/(p-p*cos(x)+q*sin(x))", "1/(p-p*cosh(x)+q*sinh(x))", "sinh(x)^2/(p+q*cosh(x))",
                        "1/(2-tanh(x))", "1/(4-sinh(x)^2)", "cos(x)*tan(4*x)", "sin(x)/sin(5*x)", "tan(x)*tan(x+r)"});
}

// Poles are read off a product, but only arithmetic finds those of a sum.
TEST(RationalInSineAndCosine, HasThePolesThatItsFactorsShow) {
    const Expr x = symbol("x");
    const Expr arguments[] = {x, 2 * x, 3 * x, 4 * x, 6 * x, x + constants::pi() / 3};
    std::mt19937 random(1);
    int without_poles = 0;
    for (int turn = 0; turn < 400; ++turn) {
        const trigonometric::Family family{turn % 2 == 0 ? 1 : -1};
        Expr f = 1;
        for (const long exponent : {1, 2, -1}) {
            const Expr& u = arguments[random() % std::size(arguments)];
            f *= pow(random() % 3 == 0 ? family.cosine(u) : family.sine(u), exponent);
        }
        const bool is_entire = trigonometric::as_laurent_polynomial(f + 1, x).has_value();
        EXPECT_EQ(trigonometric::as_laurent_polynomial(f, x).has_value(), is_entire) << turn;
        without_poles += is_entire ? 1 : 0;
    }
    EXPECT_GT(without_poles, 50);
}

TEST(TrigonometricRadicals, HaveTextbookForms) {
    expect::forms({{"cos(x)/sqrt(9-sin(x)^2)", "asin(sin(x)/3)"}, {"sec(x)^2/sqrt(4+tan(x)^2)", "asinh(tan(x)/2)"}});
}

TEST(TrigonometricRadicals, AreElementaryWithTwoBranchPoints) {
    expect::elementary({"sqrt(p+p*sin(x))*sin(x)^2", "1/(p-p*cos(x))^(3/2)", "sqrt(p+p*sec(x))", "sqrt(k*tan(x))",
                        "cot(x)^(1/3)", "cos(x)/sqrt(sin(2*x))^3", "sqrt(sin(2*x))*sec(x)", "sqrt(p+q*tan(x)^2)",
                        "tan(x)*sqrt(p+q*cos(x))", "(p*sin(x)^2)^(3/2)", "sqrt(1+cos(x))/sqrt(p+q*cos(x))",
                        "1/sqrt(4-cot(x)^2)", "sqrt(p+q*tanh(x))", "sin(x)^m*cos(x)^5", "(p+q*sin(x))^m*cos(x)^3"});
}

TEST(TrigonometricRadicals, AreEllipticWithFour) {
    expect::solved_with("elliptic_e", {"sqrt(p+q*cos(x))", "(k*sin(x))^(5/2)", "sqrt(p+q*sin(x)^2)",
                                       "sqrt(tan(x))*cos(x)", "sqrt(k*cos(x))/(1+sin(x))", "sqrt(2+cos(x)+3*sin(x))",
                                       "sqrt(k*cos(x))^3*sqrt(p+p*sin(x))/sqrt(q-q*sin(x))"});
    expect::solved_with("elliptic_f",
                        {"1/sqrt(cos(x))", "sqrt(sec(x))*sqrt(csc(x))", "1/sqrt(cos(x))/sqrt(p+q*cos(x))"});
    expect::solved_with("elliptic_pi", {"sec(x)/sqrt(p+q*cos(x))", "sqrt(p+q*sec(x))"});
}

TEST(TrigonometricRadicals, AreHypergeometricOtherwise) {
    expect::solved_with("hypergeometric",
                        {"sin(x)^m", "sin(x)^m*cos(x)^n", "(1+sin(x))^m", "tanh(x)^m", "(p+q*cos(x))*cos(x)^(1/3)"});
    expect::solved_with("appell_f1", {"(p+q*sin(x))^m", "(p+q*tan(x)^2)^m", "sin(x)^m/(p+q*sin(x))"});
}

TEST(TrigonometricRadicals, SplitAtComplexPoles) {
    expect::solved_in_any_form({"sqrt(p+q*tan(x))*(r+tan(x))^2", "(p+q*tan(x))^m", "sqrt(1+%i*tan(x))*sec(x)^2*tan(x)",
                                "sqrt(tan(x))/(1+%i*tan(x))", "sqrt(cosh(x))", "1/(p+q*sin(x)^3)"});
}

}  // namespace
}  // namespace antideriv
