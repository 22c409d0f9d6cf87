// Exponentials, logarithms, inverse and special functions, by method.
#include <gtest/gtest.h>

#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "driver/skipping.hpp"
#include "expect.hpp"

namespace antideriv {
namespace {

using namespace expect;

TEST(Exponentials, FunctionsOfExponentials) {
    solved_by("functions of exponentials",
              {"1/(3+%e^(2*x))", "%e^(3*x)/(2+%e^x)^2", "sqrt(5+%e^x)", "2^x/(1+4^x)", "1/(p*%e^(k*x)+q*%e^(-k*x))",
               "F^(3*x)*(p+q*F^x)^n", "%e^(2*x)*log(1+%e^x)"});
}

TEST(Exponentials, RationalTimesExponential) {
    solved_by("rational times exponential", {"x^3*%e^(2*x)", "(x^2+3)*5^x", "(x+1)*%e^x/(x+2)^2", "x^5*%e^(-x^2)",
                                             "%e^(3/x)/x^4", "(1+3*x^3)*%e^(x^3)", "(p+q*x)^2*F^(k*x+r)"});
    elementary({"(x+1)*%e^x/(x+2)^2", "(1+3*x^3)*%e^(x^3)", "(2*x+1)*%e^x/sqrt(x)"});
    solved_with("expintegral_ei", {"%e^(2*x)/(x-3)^2", "%e^x/(x^2-2)", "%e^(k/x)", "%e^(k/(x+1))/x"});
    solved_with("erf", {"x^2*%e^(-x^2)", "%e^(p*x^2+q*x)", "sqrt(x)*%e^(k*x)"});
    solved_with("gamma_incomplete", {"x^m*%e^(k*x)", "%e^(x^3)", "(p+q*x)^m*F^((p+q*x)^n)", "%e^x/x^7"});
}

TEST(Exponentials, PolynomialTimesFunctionOfExponentials) {
    solved_with("polylog", {"x/(2+%e^x)", "x^2/(p+q*%e^(k*x))^2", "x*log(1+3*%e^x)", "x*atanh(%e^x)"});
    solved_in_any_form({"atan(sinh(2*x))", "x*atanh(tan(x))", "atan((1+%i*k)*tan(x)+k)"});
}

TEST(Exponentials, OfInverseFunctionsAndLogarithms) {
    elementary({"x*%e^(2*atanh(k*x))", "%e^(3*atanh(x))/x", "%e^acoth(x)/x^3", "x^2*%e^asinh(x)", "x*%e^asech(x)",
                "%e^(3*atan(x))/(1+x^2)^(3/2)", "%e^(n*atan(x))/(1+x^2)^2", "%e^(n*atanh(x))/(1-x^2)^(5/2)",
                "x*%e^asin(x)", "x*F^(k*log(1+x)+p)"});
    solved_with("hypergeometric", {"%e^(n*atanh(x))"});
    solved_with("fresnel", {"%e^atanh(x)*sqrt(1-x)*cos(x)"});
}

TEST(Logarithms, RationalTimesLogarithmOrInverseFunction) {
    solved_by("rational times a logarithm or an inverse function",
              {"x^4*log(3*x)", "x^2*log(x)^3", "log(x^2+4)/x^2", "x^2*atan(3*x)", "x^2*asin(x)", "acosh(k*x)/x^2",
               "x*asec(x)", "(p+q*x)^2*(r+s*log(k*x^n))^2", "x*log((x+p)/(x+q))", "log(x)/sqrt(x+2)"});
    elementary({"x*atan(x)^2", "x^3*asinh(x)^2", "x*log(4+x^2)*atan(x/2)", "x^3*log(1-x^2)*atanh(x)",
                "x*asin(x)/sqrt(k-k*x^2)", "cos(x)*log(cos(x))", "sin(x)^3*log(sin(x))"});
}

TEST(Logarithms, CloseInPolylogarithms) {
    solved_with("polylog", {"log(x)/(x+3)", "log(p+q*x)^2/(r+s*x)", "log(x)*log(1+x)/x", "log(x+1)*log(x+2)/(x+3)",
                            "atanh(k*x)^2/x", "asinh(x)/x", "acosh(x)^2/(1-x^2)", "log(x)/(x*sqrt(1+x))",
                            "log(1+k*x^n)/x", "x*polylog(3,k*x)", "log(x)^2*polylog(2,x^2)/x", "polylog(2,x)/(1+x)",
                            "atanh(sqrt(1-x)/sqrt(1+x))^2/(1-x^2)"});
    solved_in_any_form({"atan(x)/x", "asin(x)^2/x", "atan(x)^3/(x*(1+x^2))", "acos(x)/(2+x)", "log(x)/(1+x^2)",
                        "atan(x)/sqrt(1+x^2)", "x^m*asin(x)/sqrt(1-x^2)"});
}

TEST(Logarithms, RationalTimesFunctionOfLogarithm) {
    solved_by("rational times a function of a logarithm",
              {"x^2/log(3*x)", "x/log(2+5*x)^2", "x^m*sqrt(log(x))", "(p+q*log(k*x^n))^r", "log(x)/(1+log(x))^2",
               "1/((x+1)^3*log((x+1)/(x+2)))", "(x+2)/((x+1)^4*(p+log(k*(x+1)^2/(x+2)^2))^2)"});
}

TEST(InverseFunctions, BySubstitutingTheAngle) {
    solved_by("function of an inverse function",
              {"x/asin(x)", "x^2*sqrt(acos(x))", "1/(p+q*asinh(k*x))^2", "x/((1+x^2)^2*atan(x))", "acosh(x)^n",
               "1/((1-x^2)^(3/2)*atanh(x))", "1/(x^2*asec(x))"});
}

TEST(InverseFunctions, ByHalfAngles) {
    solved_by("function of an inverse function",
              {"1/acos(1-2*x^2)", "1/acos(k*x^2-1)^2", "1/asin(1-x^2)", "sqrt(asin(x^2-1))", "1/acosh(1+3*x^2)",
               "sqrt(1+x)/acos(x)", "1/(sqrt(4-4*x^2)*atan(x/sqrt(1-x^2)))"});
    solved_in_any_form({"1/asinh(%i+x^2)", "1/asinh(x^2-%i)^2"});
}

TEST(InverseFunctions, EqualRadicandsAreOne) { forms({{"asin(x+1)/sqrt(-x^2-2*x)", "asin(x+1)^2/2"}}); }

TEST(InverseFunctions, PiecewiseLinear) {
    solved_by("piecewise linear function", {"x^2*atan(tan(x))", "x/atanh(tanh(p+q*x))", "x/asin(sin(x))",
                                            "sqrt(x)/acoth(tanh(p+q*x))", "x^m*log(%e^(k*x))", "x^2/acos(cos(2*x))"});
    // The locally constant term is zero here, so the answer must not divide by it.
    forms({{"1/(x*log(%e^x))", "-1/x"}, {"1/(x*atanh(tanh(2*x)))", "-1/(2*x)"}});
}

TEST(SpecialFunctions, ByParts) {
    solved({"x^2*erf(k*x)", "x*erfc(x)^2", "erfi(x)/x^3", "x*fresnel_s(x)", "x^2*expintegral_ei(p+q*x)",
            "x*expintegral_si(x)", "sin(x)*expintegral_ci(x)", "expintegral_shi(x)^2", "x*expintegral_li(x)",
            "x^2*%e^(-x^2)*erf(x)", "x^2*polygamma(3,x)"});
}

TEST(SpecialFunctions, IncompleteGammaAndZeta) {
    solved_by("incomplete gamma function",
              {"x^m*gamma_incomplete(p,k*x)", "x^2*expintegral_e(n,x)", "(x+2)^2*expintegral_e(3,2*x+1)"});
    solved({"expintegral_e(-2,x+1)/(x+3)", "gamma_incomplete(3,x)/(x+1)^2", "x*zeta(s,x+p)", "x^2*zeta(2,3*x)",
            "x^2*zeta(3,x)"});
}

TEST(SpecialFunctions, HypergeometricSeries) {
    solved_with("hypergeometric",
                {"erf(2*x)/x", "expintegral_si(x)/x", "expintegral_ei(k*x)/x", "gamma_incomplete(p,x)/x",
                 "%e^(x^2)*erf(x)", "%e^(-x^2)*erfi(x)/x", "%e^(4*x^2)*erfc(2*x)/x^3", "x^m*%e^(x^2)*erf(x)"});
}

TEST(SpecialFunctions, LambertW) {
    solved_by("Lambert", {"x*lambert_w(k*x)", "1/lambert_w(x)^2", "x^2/(1+lambert_w(x))", "sqrt(lambert_w(x))"});
}

bool is_settled(std::string_view text) {
    const Expr f = parse(text, Syntax::maxima);
    const Expr x = symbol("x");
    return antideriv::is_settled({f, x, features_of(f, x)});
}

TEST(Settled, SingleProductsAreNotSearchedFurther) {
    for (const char* text :
         {"sqrt(atan(x))/(2+x^2)", "x^m*asinh(k*x)^4", "1/((x+1)*log(x))", "erf(x+1)/x", "tan(x)/x"}) {
        EXPECT_TRUE(is_settled(text)) << text;
        EXPECT_FALSE(integrate(parse(text, Syntax::maxima), symbol("x")).answer) << text;
    }
}

TEST(Settled, WhatMayCancelBetweenTermsIsSearched) {
    for (const char* text : {"x^x*(1+log(x))", "(log(x)-x)/log(x)^2", "log(x+sqrt(1+x^2))/x", "log(log(x))",
                             "x*bessel_j(0,x)", "%e^x/(x*expintegral_ei(x)*(1+expintegral_ei(x)))", "x/asin(x^2+x)",
                             "(%e^x+sin(x))^2/x", "sin(x)/(1+x^2)", "1/sqrt(1+x^5)"}) {
        EXPECT_FALSE(is_settled(text)) << text;
    }
}

}  // namespace
}  // namespace antideriv
