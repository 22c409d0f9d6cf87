#include "series/limit.hpp"

#include <gtest/gtest.h>

#include "antideriv/io.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"

namespace antideriv {
namespace {

struct Case {
    const char* formula;
    /// Approached from the right, unless it ends in a minus sign.
    std::string_view point;
    /// A value, or one of "infinite", "oscillating" and "unknown".
    std::string_view expected;
    const char* assumptions = "[]";
};

void expect_limits(std::initializer_list<Case> cases) {
    constexpr std::string_view outcomes[] = {"finite", "infinite", "oscillating", "unknown"};
    for (const auto& [formula, point, expected, assumptions] : cases) {
        Context context;
        context.set_timeout(600);
        context.assume(parse(assumptions));
        const bool from_left = point.ends_with('-');
        const Limit found = limit(parse(formula), symbol("x"), parse(point.substr(0, point.size() - from_left)),
                                  from_left ? Side::left : Side::right, context);
        const std::string_view outcome = outcomes[static_cast<int>(found.outcome)];
        if (!found.is_finite()) {
            EXPECT_EQ(outcome, expected) << formula;
        } else {
            EXPECT_TRUE(seems_zero(found.value - parse(expected), context)) << formula << " gave " << found.value;
        }
    }
}

TEST(Limit, FunctionsOfTheTables) {
    expect_limits({
        {"(sinc(x)-1)/x^2", "0", "-1/6"},
        {"x*beta(x,3/2)", "0", "1"},
        {"bessel_j(1/3,x)/x^(1/3)", "0", "1/(2^(1/3)*gamma(4/3))"},
        {"bessel_k(0,x)+log(x)", "0", "log(2)-%gamma"},
        {"bessel_k(2,x)-2/x^2", "0", "-1/2"},
        {"(bessel_y(1,x)+2/(pi*x))/x-log(x/2)/pi", "0", "(2*%gamma-1)/(2*pi)"},
        {"x^(1/3)*bessel_y(1/3,x)", "0", "-2^(1/3)*gamma(1/3)/pi"},
        {"x^n*bessel_k(n,x)", "0", "2^(n-1)*gamma(n)", "n > 0"},
        {"bessel_j(0,x)", "inf", "0"},
        {"sqrt(x)*bessel_y(1,x)", "inf", "oscillating"},
        {"x*bessel_i(n,x)*bessel_k(n,x)", "inf", "1/2"},
        {"x*(sqrt(2*pi*x)*exp(-x)*bessel_i(0,x)-1)", "inf", "1/8"},
        {"sqrt(x)*airy_ai(x)*airy_bi(x)", "inf", "1/(2*pi)"},
        {"airy_dai(x)*airy_bi(x)", "inf", "-1/(2*pi)"},
        {"airy_ai(x)*airy_dbi(x)-airy_dai(x)*airy_bi(x)", "-inf", "1/pi"},
        {"exp(x)*(sqrt(2*pi*x)*bessel_i(1/2,x)-exp(x))", "inf", "-1"},
        {"exp(x)*(sqrt(pi*x/2)*(struve_l(1/2,x)-bessel_i(1/2,x))+1)", "inf", "1"},
        {"bessel_j(n,x)", "0", "unknown", "[integer(n), n < 0]"},
        {"bessel_j(n,x)", "0", "0", "[integer(n), n > 0]"},
        {"kummer_u(n,3/2,x)", "0", "unknown", "n < 0"},
        {"chebyshev_t(25,x)/x^25", "inf", "2^24"},
        {"struve_h(1,x)", "inf", "2/pi"},
        {"x*(bessel_i(0,x)-struve_l(0,x))", "inf", "2/pi"},
        {"struve_l(0,x)/x", "0", "2/pi"},
        {"whittaker_w(1/3,1/5,x)*exp(x/2)/x^(1/3)", "inf", "1"},
        {"whittaker_m(0,1/2,x)*exp(-x/2)", "inf", "1"},
        {"sqrt(x)*kummer_u(1/3,3/2,x)", "0", "sqrt(pi)/gamma(1/3)"},
        {"parabolic_cylinder_d(n,x)*exp(x^2/4)/x^n", "inf", "1"},
        {"exp(-x)*laguerre(n,x)", "inf", "unknown"},
        {"elliptic_kc(x)+log(1-x)/2", "1-", "2*log(2)"},
        {"(elliptic_ec(1-x)-1)/x+log(x)/4", "0", "log(2)-1/4"},
        {"(jacobi_sn(x,m)-x)/x^3", "0", "-(1+m)/6"},
        {"x*jacobi_ds(x,m)", "0", "1"},
        {"(weierstrass_p(x,a,b)-1/x^2)/x^2", "0", "a/20"},
        {"meijer_g([],[],[0,0],[],x)", "0", "unknown"},
    });
}

TEST(Limit, ALogarithmStaysInItsExponent) {
    expect_limits({
        {"((2*x+1)^(1+1/x)+1)/x", "inf", "2"},
        {"(exp(3*(1+log(2*x+1)))+1)/x^3", "inf", "8*exp(3)"},
        {"cos(3*acos(x))/x^3", "inf", "4"},
    });
}

TEST(Limit, SeriesCancel) {
    expect_limits({
        {"sin(x)/x", "0", "1"},
        {"(tan(x)-sin(x))/x^3", "0", "1/2"},
        {"1/x^2-cot(x)^2", "0", "2/3"},
        {"(sin(tan(x))-tan(sin(x)))/x^7", "0", "-1/30"},
        {"1/log(x)-1/(x-1)", "1", "1/2"},
        {"sqrt(x^2+x)-x", "inf", "1/2"},
        {"sqrt(x^2+x)+x", "-inf", "-1/2"},
        {"acos(x)/sqrt(1-x)", "1-", "sqrt(2)"},
        {"(x-pi/2)*tan(x)", "pi/2", "-1"},
        {"(sin(x)^2+cos(x)^2-1)/x+1", "0", "1"},
    });
}

TEST(Limit, ScalesOfGrowth) {
    expect_limits({
        {"x*log(x)^5", "0", "0"},
        {"x^x", "0", "1"},
        {"(1+2/x)^x", "inf", "e^2"},
        {"x^100/exp(x)", "inf", "0"},
        {"exp(x)*(exp(1/x+exp(-x))-exp(1/x))", "inf", "1"},
        {"(2^x+3^x)^(1/x)", "inf", "3"},
        {"log(log(x))", "inf", "infinite"},
        {"x-log(cosh(x))", "inf", "log(2)"},
        {"exp(1/x)", "0", "infinite"},
        {"exp(1/x)", "0-", "0"},
        {"sin(x)/x", "inf", "0"},
        {"x*sin(1/x)", "0", "0"},
        {"cos(x)", "inf", "oscillating"},
    });
}

TEST(Limit, CentreThatMayLieOnTheCut) {
    expect_limits({
        {"log(log(a) - %i*x)", "0", "unknown"},
        {"sqrt(asin(a) - %i*x)", "0", "unknown"},
        {"log(log(a) - %i*x)", "0", "log(-log(a)) - %i*%pi", "[a > 0, a < 1]"},
        {"log(sqrt(a) - %i*x)", "0", "log(sqrt(a))"},
        {"log(asin(2) - %i*x)", "0", "log(asin(2))"},
    });
}

TEST(Limit, SidesOfJumpsAndCuts) {
    expect_limits({
        {"atan(1/x)", "0", "pi/2"},
        {"atan(1/x)", "0-", "-pi/2"},
        {"sqrt(x^2)/x", "0-", "-1"},
        {"floor(x)", "2-", "1"},
        {"piecewise([x, x<2], [1/x, true])", "2", "1/2"},
        {"f(x)/x", "0", "unknown"},
        {"abs(sin(x))/(x-pi)", "pi-", "-1"},
        {"log(-1+I*x)", "0", "I*pi"},
        {"log(-1+I*x)", "0-", "-I*pi"},
        {"sqrt(-4+I*x)", "0-", "-2I"},
        {"expintegral_ci(I*x-1)", "0-", "expintegral_ci(1)-I*pi"},
        {"expintegral_ei(I*x-1)", "0", "expintegral_ei(-1)+I*pi"},
        {"log(x*sqrt(1-sqrt(2))-1)", "0-", "-I*pi"},
        {"atan(tan(x/2))", "pi", "-pi/2"},
    });
}

TEST(Limit, SpecialFunctions) {
    expect_limits({
        {"erf(x)", "-inf", "-1"},
        {"x*exp(x^2)*erfc(x)", "inf", "1/sqrt(pi)"},
        {"expintegral_si(x)", "inf", "pi/2"},
        {"fresnel_c(x)", "inf", "1/2"},
        {"expintegral_ei(x)-log(x)", "0", "%gamma"},
        {"gamma(x)-1/x", "0", "-%gamma"},
        {"polylog(2,-x)+log(x)^2/2", "inf", "-pi^2/6"},
        {"gamma_incomplete(1/3,x)", "0", "gamma(1/3)"},
    });
}

TEST(Limit, ParametersFollowTheirAssumptions) {
    expect_limits({
        {"exp(-a*x)", "inf", "unknown"},
        {"exp(-a*x)", "inf", "0", "a>0"},
        {"x^a", "0", "infinite", "a<0"},
        {"(x^a-1)/log(x)", "1", "a"},
        {"atan(a*x)", "inf", "signum(a)*pi/2"},
        {"x*exp(-(a-10)*x)", "inf", "unknown", "a>0"},
        {"x*exp(-(a-10)*x)", "inf", "0", "[a>0, a>10]"},
        {"x*exp(-(a-10^9)*x)", "inf", "0", "a>10^9"},
        {"atan(x/a)/b+atan(x/b)/c", "inf", "pi/(2b)+pi/(2c)", "[a>0, b>0, c>0]"},
        {"atan((2x+b)/sqrt(4c-b^2))", "0", "atan(b/sqrt(4c-b^2))", "b^2<4c"},
    });
}

TEST(Limit, SaysWhatItTakesToBeNonzero) {
    for (const char* e : {"exp(-a^2*x)", "1/(1+a*x)", "a*x", "a*sin(x)", "cos(a*x)"}) {
        const Provisos provisos;
        limit(parse(e), symbol("x"), parse("inf"), Side::left, provisos.listening({}));
        EXPECT_EQ(substitute(product(provisos.nonzero()), symbol("a"), 0), 0) << e;
    }
}

TEST(SeemsZero, NeedsEvidence) {
    Context context;
    context.assume(parse("a > 10^9"));
    EXPECT_FALSE(seems_zero(parse("a - b"), context));
    EXPECT_TRUE(seems_zero(parse("sin(a)^2 + cos(a)^2 - 1"), context));
    for (const char* e : {"max(b-500, 0)", "unit_step(1/100-abs(b-7))", "1-erf(30)", "1-tanh(500)", "1-erf(500)"})
        EXPECT_FALSE(seems_zero(parse(e), {})) << e;
    EXPECT_FALSE(seems_zero(parse("exp(pi*sqrt(163)) - 640320^3 - 744"), {}));
    for (const char* e : {"tan(a)^2000", "1/(1+tan(1/2)^2000)-1", "1/(1+sin(a)^2000)-1", "cos(1/gamma(400/3))-1"})
        EXPECT_FALSE(seems_zero(parse(e), {})) << e;
    EXPECT_TRUE(seems_zero(parse("tan(1/2)^2000-(sin(1)/(1+cos(1)))^2000"), {}));
}

}  // namespace
}  // namespace antideriv
