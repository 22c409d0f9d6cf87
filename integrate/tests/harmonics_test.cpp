// Circular and hyperbolic functions with amplitudes, and of arguments that are not linear.
#include <gtest/gtest.h>

#include "expect.hpp"

namespace antideriv {
namespace {

TEST(Harmonics, HaveTextbookForms) {
    expect::forms({{"x*sin(x)", "sin(x)-x*cos(x)"},
                   {"x*cosh(x)", "x*sinh(x)-cosh(x)"},
                   {"%e^x*cos(x)", "%e^x*(cos(x)+sin(x))/2"},
                   {"sin(5*x)*cos(4*x)-cos(5*x)*sin(4*x)", "-cos(x)"}});
}

TEST(Harmonics, TakePolynomialsAndExponentials) {
    expect::solved_by("sum of harmonics", {"x^3*sin(k*x+r)^2", "(p+q*x)^2*sinh(x)*cosh(3*x)", "x*%e^(p*x)*sin(q*x)",
                                           "x*%e^x*sinh(x)", "(x+cos(x))^2"});
    expect::elementary({"sin(p*x)*cos(q*x+r)", "2^x*cos(x)^3", "sin(x)/sqrt(%e^x)", "%e^(3*x)*sin(%e^x)"});
}

TEST(Harmonics, CloseInSpecialFunctions) {
    expect::solved_with("expintegral_si", {"cos(k*x)/x^2", "sin(x)^3/(p+q*x)", "cos(x)/(x^2-4)", "cos(1/x)"});
    expect::solved_with("expintegral_chi", {"sinh(x)^2/x"});
    expect::solved_with("fresnel_", {"sqrt(x)*sin(x)", "cos(p+q*x+r*x^2)", "x^2*sin(x^2)^2"});
    expect::solved_with("erf", {"cosh(x)/sqrt(x)", "sinh(p+x^2)"});
    expect::solved_with("gamma_incomplete", {"x^m*cosh(x)", "sinh(x^3)"});
}

TEST(PeriodicByParts, IsElementaryWherePolesAreExact) {
    expect::elementary({"x*tan(x)^2", "x*csc(k*x)^2", "x*sin(x)/cos(x)^3", "x/(1+cos(x))", "(x-cot(x))*tan(x)^2",
                        "x*cos(x)/(p+q*sin(x))^2", "x*sqrt(1+cos(x))", "x*sech(x)^2"});
    expect::solved_in_any_form({"x*tan(x)", "x^2*sec(x)", "x/(p+q*sin(x))", "x^2*coth(x)^3"});
}

TEST(PeriodicTimesExponential, IsRealWhereExact) {
    expect::elementary({"%e^x*(1+sin(x))/(1+cos(x))", "%e^x*tanh(x)", "%e^(2*x)*csch(x)^2"});
    expect::solved_in_any_form({"%e^(k*x)*tan(x)", "%e^(k*x)*sqrt(cosh(x))"});
}

TEST(TrigonometricArguments, BecomeLinear) {
    expect::elementary({"sin(sqrt(x))", "x^3*sec(x^2)^2", "cos((p+x)^(1/3))", "x^m*sin(p+q*log(k*x^n))",
                        "tan(log(x))^3/x", "cosh(log(x))^2"});
    expect::solved_by("function of a trigonometric argument", {"sin(sqrt(2+x)/sqrt(2-x))^2/(4-x^2)"});
}

TEST(TrigonometricSubstitution, FollowsParity) {
    expect::elementary(
        {"cos(x)^3*%e^sin(x)", "sin(x)^3*log(cos(x))", "sec(x)^4*atan(2*tan(x))", "sin(2*x)*sin(cos(x))"});
}

}  // namespace
}  // namespace antideriv
