#include "check/check.hpp"

#include <gtest/gtest.h>

#include "antideriv/io.hpp"

namespace antideriv {
namespace {

Check checked(const std::string& antiderivative, const std::string& f, const char* assumed = "0 = 0") {
    Context context;
    context.assume(parse(assumed));
    return check_antiderivative(parse(antiderivative), parse(f), symbol("x"), context);
}

TEST(Check, LooksIntoEveryCell) {
    for (const std::string c : {"1/100", "7/2", "20", "500", "10^9"}) {
        const std::string window = "unit_step(1/1000 - abs(x - " + c + "))";
        EXPECT_EQ(checked("sin(x)", "cos(x) + " + window), Check::none) << c;
        EXPECT_NE(checked("sin(x) + x*" + window, "cos(x) + " + window), Check::none) << c;
        EXPECT_EQ(checked("x^2/2", "x + max(a - " + c + ", 0)"), Check::none) << c;
        EXPECT_EQ(checked("log(x)*x - x", "log(x) + sqrt((x - 2000 - " + c + ")^2) + x - 2000 - " + c), Check::none)
            << c;
    }
}

TEST(Check, HonoursNarrowAssumptions) {
    EXPECT_EQ(checked("asin(x/(a - 100))", "1/sqrt((a - 100)^2 - x^2)", "100 < a < 100 + 1/1000"), Check::numeric);
    EXPECT_EQ(checked("asin(x/(a - 100))", "1/sqrt((a - 100)^2 - x^2)", "99 < a < 101"), Check::none);
}

TEST(Check, RefusesToDivideByAZeroInDisguise) {
    EXPECT_EQ(checked("x^(2 - log2(4))/(2 - log2(4))", "x^(1 - log2(4))"), Check::none);
    EXPECT_EQ(checked("exp((sin(a)^2 + cos(a)^2 - 1)*x)/(sin(a)^2 + cos(a)^2 - 1)", "exp((sin(a)^2 + cos(a)^2 - 1)*x)"),
              Check::none);
    EXPECT_EQ(checked("exp(x*(log(x^2) - 2*log(x)))/(log(x^2) - 2*log(x))", "exp(x*(log(x^2) - 2*log(x)))"),
              Check::none);
    EXPECT_EQ(checked("x^(2 - log2(5))/(2 - log2(5))", "x^(1 - log2(5))"), Check::exact);
}

TEST(Check, IsExactWhereTermsCancelOrMatch) {
    const std::pair<const char*, const char*> rows[] = {{"x*atan(x) - log(x^2 + 1)/2", "atan(x)"},
                                                        {"asin(x) - x/sqrt(1 - x^2)", "-x^2/(1 - x^2)^(3/2)"},
                                                        {"a*(log(x + 1) + atan(x))", "a*(1/(x + 1) + 1/(x^2 + 1))"},
                                                        {"log(x + 1) + 3*x", "1/(x + 1) + 3"},
                                                        {"exp(x)*(x - 1)", "x*exp(x)"}};
    for (const auto& [antiderivative, f] : rows) EXPECT_EQ(checked(antiderivative, f), Check::exact) << f;
    EXPECT_EQ(checked("x - atan(x)", "x^2/(x^2 + 1)"), Check::numeric);
    EXPECT_EQ(checked("x + atan(x)", "x^2/(x^2 + 1)"), Check::none);
}

TEST(Check, TakesNoComplexArgumentForReal) {
    EXPECT_EQ(checked("abs(x + I)", "signum(x + I)"), Check::none);
    EXPECT_EQ(checked("abs(x + 1)", "signum(x + 1)"), Check::exact);
}

}  // namespace
}  // namespace antideriv
