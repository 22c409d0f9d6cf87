// Rational functions and power products.
#include <gtest/gtest.h>

#include "expect.hpp"

namespace antideriv {
namespace {

TEST(RationalFunctions, ComeInTheFormsThatPeopleWrite) {
    expect::forms({
        {"1/(x^2+a^2)", "atan(x/a)/a"},
        {"x*(x+1)^50", "(x+1)^51*(51*x-1)/2652"},
        {"x^7*(x+1)^9*(9*x+4)", "x^8*(x+1)^10/2"},
        {"1/(x^2+2*x+5)", "atan((x+1)/2)/2"},
        {"(a+b*x)^3/(c+d*x)^5", "(a+b*x)^4/(4*(b*c-a*d)*(c+d*x)^4)"},
    });
}

TEST(RationalFunctions, AreRealAndElementary) {
    expect::elementary({"1/(x^4+1)", "1/(x^5-1)", "x/(a+b*x^3)^2", "1/(a+b*x^2+c*x^4)", "x^7/(x^2+x+1)^3",
                        "1/((a+b*x)^2*(c+d*x)^3)", "(d+e*x)/(a+b*x+c*x^2)^3", "1/((x+1)^3+2)", "x^2/(x^8+x^4+1)",
                        "(x^4-3*x^2+6)/(x^6-5*x^4+5*x^2+4)", "1/(x^2-2*sqrt(2)*x+1)"});
    expect::solved_in_any_form({"1/(x^5+x+3)", "x/(x^3+a*x+b)^2"});
}

TEST(PowerProducts, AreRealWhereTheRootIs) {
    expect::forms({{"1/sqrt(x^2-1)", "atanh(sqrt(x^2-1)/x)"}, {"1/sqrt(x^2+a^2)", "atanh(x/sqrt(x^2+a^2))"}});
    expect::solved({"1/(sqrt(b+2*c*x)*sqrt(a+b*x+c*x^2))", "1/(sqrt(x^2+3)*sqrt(c+d*x^2))"});
}

TEST(PowerProducts, NameMosessMethods) {
    expect::solved_by("substitution for an integral power", {"x^3/(x^12+1)", "x^5*sqrt(1+x^3)"});
    expect::solved_by("root of a linear fraction", {"1/(x*sqrt(x+3))", "x/(x+sqrt(x+2))"});
    expect::solved_by("square root of a quadratic", {"sqrt(x^2+x+3)"});
}

TEST(PowerProducts, CloseInElementaryFunctionsWhereTheyCan) {
    expect::elementary({"x^2*sqrt(a+b*x)", "x^2*(a+b*x)^m", "sqrt((a+b*x)/(c+d*x))", "1/(x*(1+x^3)^(1/3))",
                        "1/(1+x^4)^(1/4)", "1/((d+e*x)*sqrt(a+b*x+c*x^2))", "1/((x^2+2)*sqrt(x^2+x+1))",
                        "x^3/(a+b*x^2)^(5/2)", "sqrt(c*x^2)/(a+b*x)", "sqrt(a^2+2*a*b*x+b^2*x^2)*x",
                        "(a+b*x)^m*(c+d*x)^(-m-3)", "x^(2*n-1)*(a+b*x^n)^p", "1/(sqrt(x)+x^(1/3))"});
}

TEST(PowerProducts, CloseInEllipticIntegrals) {
    expect::solved_with("elliptic_f", {"1/sqrt(1-x^4)", "1/sqrt(a+b*x^3)", "1/sqrt((x-1)*(x-2)*(x-5))",
                                       "1/sqrt(a+b*x^2+c*x^4)", "1/(a+b*x^2)^(3/4)"});
    expect::solved_with("elliptic_e", {"sqrt(a+b*x^2)/sqrt(c+d*x^2)", "x/sqrt(1+x^3)"});
    expect::solved_with("elliptic_pi", {"1/((3+x^2)*sqrt(1-x^2)*sqrt(2-x^2))"});
}

TEST(PowerProducts, CloseInHypergeometricFunctions) {
    expect::solved_with("hypergeometric", {"(a+b*x)^m*(c+d*x)^n", "x^m/(a+b*x^n)", "sqrt(1+x^5)", "(a+b*x+c*x^2)^p"});
    expect::solved_with("appell_f1", {"x^m*(a+b*x)^n*(c+d*x)^p", "(a+b*x^3)^p/(c+d*x^3)"});
}

}  // namespace
}  // namespace antideriv
