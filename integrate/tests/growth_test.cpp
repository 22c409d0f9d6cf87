#include "definite/convergence/growth.hpp"

#include <gtest/gtest.h>

#include <random>

#include "definite/driver/outlook.hpp"
#include "definite/quadrature/regularity.hpp"
#include "read.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

TEST(Growth, AgreesWithLimits) {
    constexpr int trials = 600;
    const Expr x = symbol("x");
    const Expr parts = read(
        "[x, sqrt(x), x^a, 1 - x, 1 - x^2, x + a, x^2 + 1, sqrt(x^2 + 1) - x, log(x), log(1 + x), x - sin(x), sin(x), "
        "1 - cos(x), tan(x), exp(-x), exp(a*x), exp(x) - 1, exp(-1/x), cosh(x), tanh(x), atan(x), acos(x/(x + 1)), "
        "erfc(x), bessel_j(1/3, x), bessel_k(1/3, x), 2^x - x, log(x) + 1]");
    const Expr exponents = read("[1, 1, -1, -1, 2, -2, 1/2, -1/2]");
    const Expr points = read("[0, 1, inf]");
    std::mt19937 random(3);
    const auto pick = [&](const Expr& items) { return items[random() % items.operands().size()]; };
    const auto factor = [&] {
        const Expr base = pick(parts);
        return pow(base, pick(exponents));
    };
    int shown = 0;
    for (int trial = 0; trial < trials; ++trial) {
        Expr e = factor();
        e *= factor();
        if (trial % 3 == 0) e += factor();
        const Expr point = pick(points);
        const Side side = point.is_zero() ? Side::right : Side::left;
        if (!may_plainly_vanish(e, x, point, side, {})) continue;
        ++shown;
        const Limit found = limit(e, x, point, side, {});
        EXPECT_NE(found.outcome, Limit::Outcome::infinite) << e << " at " << point;
        EXPECT_TRUE(!found.is_finite() || seems_zero(found.value, {})) << e << " at " << point;
        if (free_of(e, symbol("a")) && plainly_vanishes(e, x, point, side)) {
            EXPECT_FALSE(found.diverges()) << e << " at " << point;
        }
    }
    EXPECT_GT(shown, trials / 6);
}

Definite integral_of(const char* text) {
    const Expr parts = read(text);
    return {parts[0], symbol("x"), parts[1], parts[2]};
}

TEST(Growth, DiscsShowOnlyWhatIsAnalytic) {
    for (const char* text : {"[1/(x^2 + 1), -3, 3]", "[log(x)*sqrt(x), 1/2, 9]", "[tan(x), -%pi/3, %pi/3]"})
        EXPECT_TRUE(is_plainly_analytic(integral_of(text))) << text;
    for (const char* text :
         {"[sqrt(x), 0, 1]", "[tan(x), 0, %pi/2]", "[1/(7*x - 3), 0, 1]", "[atan(tan(x)), 1, 2]", "[abs(x), -1, 1]",
          "[log(exp(%i*x)), 0, 4]", "[acot(x), -1, 2]", "[sqrt(sin(x)^2), 1, 4]", "[1/(x^2 - 10^-40), -1, 2]"})
        EXPECT_FALSE(is_plainly_analytic(integral_of(text))) << text;
}

TEST(Growth, EnginesGoFirstOnlyWhereAntiderivativesAreOfNoUse) {
    for (const char* text : {"[cos(a*sin(x)), 0, %pi]", "[exp(x)*(1 - x^2)^a, 0, 1]", "[x^a/(exp(x) - 1), 0, inf]",
                             "[cos(sqrt(x*(2 - x))), 0, 2]", "[acos(x)*bessel_j(0, x), 0, 1]"})
        EXPECT_EQ(outlook_for(integral_of(text)), Outlook::none) << text;
    for (const char* text : {"[sin(x)/x, 0, inf]", "[x^a*exp(-x), 0, inf]", "[exp(-x^2), -inf, inf]"})
        EXPECT_EQ(outlook_for(integral_of(text)), Outlook::costly) << text;
    for (const char* text : {"[x^3*exp(-x^2), 0, inf]", "[x*exp(-x)*sin(x), 0, inf]", "[sin(x)/x, 0, 1]",
                             "[sin(2*x)*exp(sin(x)), 0, 1]", "[x*exp(sqrt(1 - x^2)), 0, 1]"})
        EXPECT_EQ(outlook_for(integral_of(text)), Outlook::open) << text;
}

}  // namespace
}  // namespace antideriv
