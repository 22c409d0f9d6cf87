// Definite integrals at the values of their parameters where the general formula, or its check, has failed.
#include "antideriv/integrate.hpp"
#include "conditional_values.hpp"

namespace antideriv {
namespace {

Result integral_under(const char* assumptions, const char* integrand, const char* low, const char* high) {
    return integrate(parse(integrand), symbol("x"), parse(low), parse(high), expect::patient_context(assumptions));
}

TEST(SpecialParameters, APoleOfGammaBelowMayMeetOneAbove) {
    const Result result =
        integral_under("[integer(n), n >= 0, v > n]", "exp(-x)*x^(v-1-n)*gen_laguerre(n, v-1-n, x)", "0", "inf");
    expect::value_at(result, "2", "[n = 0, v = 3]");
    expect::value_at(result, "0", "[n = 1, v = 3]");
}

TEST(SpecialParameters, TheCheckLeavesOutTheZerosOfProvisos) {
    const Result result = integral_under("[integer(k), integer(m), integer(n), k > 0, m > 0, n >= 0]",
                                         "assoc_legendre_p(n, k, x)*assoc_legendre_p(n, m, x)/(1 - x^2)", "-1", "1");
    expect::value_at(result, "2", "[n = 1, k = 1, m = 1]");
    expect::value_at(result, "0", "[n = 3, k = 1, m = 3]");
}

TEST(SpecialParameters, NoRegionLiesBetweenNeighbouringIntegers) {
    expect::value_at(integral_under("[integer(n), n >= 0]", "cos(x^n)", "0", "inf"), "sqrt(pi/8)", "[n = 2]");
}

TEST(SpecialParameters, BesselsFunctionOfOrderZeroIsOneAtTheOrigin) {
    const Result result = integral_under("[integer(n), n >= 0]", "exp(-s*x)*bessel_j(n, a*x)", "0", "inf");
    expect::value_at(result, "1/5", "[n = 0, a = 3, s = 4]");
    const Replacements divergent{{symbol("n"), 0}, {symbol("a"), 0}, {symbol("s"), 0}};
    EXPECT_EQ(decide(substitute(all_of(result.conditions), divergent), {}), false);
}

TEST(SpecialParameters, NoRightAntiderivativeFailsItsCheck) {
    const auto drops = [](const char* assumptions, const char* integrand) {
        return integrate(parse(integrand), symbol("x"), expect::patient_context(assumptions)).dropped;
    };
    EXPECT_EQ(drops("[y + b > 0, b - y > 0]", "1/sqrt((x^2 + a^2)*(x^2 - b^2))"), 0);
    EXPECT_EQ(drops("[n > 0]", "sin(x)^m*cos(n*acos(sin(x)))"), 0);
    EXPECT_EQ(drops("[integer(n), n >= 0, n + 2*l = 0, l > -1/2]", "x^(z - 1)*(1 - x^2)^(l - 1/2)"), 0);
}

TEST(SpecialParameters, StirlingsSeriesShowsDivergence) {
    EXPECT_EQ(integral_under("[s > 0]", "x^s*polygamma(1, x + 1)", "0", "inf").status, Status::divergent);
}

}  // namespace
}  // namespace antideriv
