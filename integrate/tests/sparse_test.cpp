// Few terms with high powers, and integrands whose answers are dear to evaluate.
#include <gtest/gtest.h>

#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "check/check.hpp"
#include "expect.hpp"
#include "read.hpp"

namespace antideriv {
namespace {

TEST(HighPowers, SparsePolynomialsDivideAndCompose) {
    expect::forms({
        {"(x^2024-1)/(x^506-1)", "x^1519/1519+x^1013/1013+x^507/507+x"},
        {"(x^900003+1)/(x^300001+1)", "x^600003/600003-x^300002/300002+x"},
        {"(2018*x^2017+2017*x^2016)/(x^4036+2*x^4035+x^4034+1)", "atan(x^2018+x^2017)"},
        {"(500001*x^500000+500000*x^499999)/(x^1000002+2*x^1000001+x^1000000+1)", "atan(x^500001+x^500000)"},
    });
    expect::elementary({"(x^506+1)^3*(x^1000+x)", "(301*x^300+2*x)*exp(x^602+2*x^303+x^4)*(x^301+x^2)"});
}

TEST(HighPowers, TermsTelescope) {
    expect::forms({
        {"2020*sin(x)^2019*cos(x)^2019-8084*sin(x)^2021*cos(x)^2021",
         "sin(x)^2020*cos(x)^2022-sin(x)^2022*cos(x)^2020"},
        {"tan(x)^500000+tan(x)^500002", "tan(x)^500001/500001"},
        {"exp(x)*(x^200000+200000*x^199999)", "x^200000*exp(x)"},
        {"(2023*x^2024+1)/(x^2024-1)^2", "-x/(x^2024-1)"},
    });
    expect::solved_by("high powers", {"sin(x)^1000000*cos(x)^3", "sinh(x)^5000*cosh(x)^3", "(x^2+x)^100000*(2*x+1)^3",
                                      "log(x)^2020+2020*log(x)^2019", "sin(a*x)^999*cos(a*x)^999*(1-2*sin(a*x)^2)"});
}

TEST(HighPowers, AHugeNumberStaysInItsPower) {
    expect::forms({{"(2*x)^5638654", "(2*x)^5638655/11277310"}});
    EXPECT_TRUE(read("(2*x)^262144").is_product());
    EXPECT_TRUE(read("(2*x)^262145").is_power());
    EXPECT_TRUE(read("2^262145").is_number());
    EXPECT_EQ(read("(2*x)^1000003/(2*x)^1000000"), read("8*x^3"));
}

TEST(HighPowers, TheCheckSeesAMiddleTerm) {
    const auto check = [](const char* antiderivative) {
        return check_antiderivative(read(antiderivative), read("(x^3000-1)/(x^1000-1)"), symbol("x"), {});
    };
    EXPECT_NE(check("x^2001/2001+x^1001/1001+x"), Check::none);
    EXPECT_EQ(check("x^2001/2001+x^1001/1000+x"), Check::none);
}

TEST(DearAnswers, TheSearchForJumpsEnds) {
    expect::solved_with("appell_f1", {"cos(x/2+5)^(2/3)/(3-5*cos(x/2+5)/3)", "1/(sec(3*x+2)+1)^(1/3)"});
    expect::solved_with("floor", {"(5*sin(2*x/3+1)+5)^(4/3)"});
    EXPECT_TRUE(integrate(read("x^2*log(2/(4*x^2+2)^5)^2"), symbol("x")).notes.empty());
    const Result result = integrate(read("(sec(2*x/3+4)+1)^(2/3)"), symbol("x"));
    EXPECT_EQ(result.interval, list(Exprs{-6, read("3*%pi-6")}));
}

TEST(DearAnswers, ARealFormIsNotBoughtAtAnyLength) {
    const Result result = integrate(read("1/(5-3*cos(x)^8/2)"), symbol("x"));
    ASSERT_TRUE(result.answer);
    EXPECT_LT(result.answer.value_or(0).size(), 1000U);
}

}  // namespace
}  // namespace antideriv
