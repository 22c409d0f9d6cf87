#include <gtest/gtest.h>

#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "conditional_values.hpp"
#include "expect.hpp"
#include "numeric/program.hpp"
#include "series/constants.hpp"
#include "series/limit.hpp"

namespace antideriv {
namespace {

void expect_integral(const char* f, const char* low, const char* high, const char* value) {
    const Result result = integrate(parse(f), symbol("x"), parse(low), parse(high), expect::patient_context());
    ASSERT_TRUE(result.answer) << f << ": " << result.message;
    EXPECT_LT(evaluate(*result.answer - parse(value), {}, 128).magnitude(), 1e-25) << f << " gave " << *result.answer;
}

TEST(Staircase, IsSummedStepByStep) {
    expect_integral("1/x - floor(1/x)", "0", "1", "1 - %gamma");
    expect_integral("(1/x - floor(1/x))^2", "0", "1", "log(2*pi) - %gamma - 1");
    expect_integral("ceiling(1/x) - 1/x", "0", "1", "%gamma");
    expect_integral("1/x - floor(1/x)", "-1", "0", "%gamma");
    expect_integral("x*floor(1/x)", "0", "1", "pi^2/12");
    expect_integral("3/x - floor(3/x)", "0", "2", "3*(log(2) - log(3) + 4/3 - %gamma)");
    expect_integral("(x - floor(x))/x^3", "1", "inf", "1 - pi^2/12");
    expect_integral("floor(x)*exp(-x)", "0", "inf", "1/(exp(1) - 1)");
    expect_integral("(-1)^floor(1/x)", "0", "1", "1 - 2*log(2)");
    expect_integral("1/(floor(x)*ceiling(x))", "1", "inf", "1");
    expect_integral("floor(x)/x^(5/2)", "1", "inf", "2*zeta(3/2)/3");
    expect_integral("floor(1/sqrt(x))", "0", "1", "pi^2/6");
}

TEST(Staircase, FindsTheConditionsOnParameters) {
    const Result result =
        integrate(parse("floor(x)/x^(s + 1)"), symbol("x"), 1, parse("inf"), expect::patient_context());
    EXPECT_EQ(result.answer, parse("zeta(s)/s"));
    EXPECT_EQ(result.conditions, Exprs{parse("s > 1")});
}

TEST(Staircase, GivesNoValueToWhatDiverges) {
    for (const char* f : {"floor(1/x)", "(1/x - floor(1/x) - 1/2)/x^2", "1/(floor(1/x) - 7)"}) {
        EXPECT_FALSE(integrate(parse(f), symbol("x"), 0, 1, expect::patient_context()).answer) << f;
    }
}

TEST(Series, HaveLimitsBesideTheirWaves) {
    const Context context = expect::patient_context();
    for (const auto& [f, value] :
         {std::pair("struve_h(0, x)/x", "pi/2"), std::pair("struve_h(1, 3*x)/x^2", "3*pi/4")}) {
        const Expr antiderivative = integrate(parse(f), symbol("x"), context).answer.value_or(0);
        const Limit found = limit(antiderivative, symbol("x"), parse("inf"), Side::left, context);
        EXPECT_TRUE(found.is_finite() && seems_zero(found.value - parse(value), context)) << f;
    }
}

TEST(ComplexModuli, AreWrittenOut) {
    expect::solved_in_any_form({"signum(x + %i)", "abs(2*x + %i)", "abs(2 + exp(%i*x))"});
}

}  // namespace
}  // namespace antideriv
