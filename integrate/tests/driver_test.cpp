// The check, and the path of one problem.
#include <gtest/gtest.h>

#include <thread>

#include "antideriv/integrate.hpp"
#include "check/check.hpp"
#include "expect.hpp"
#include "read.hpp"
#include "tidy/tidy.hpp"

namespace antideriv {
namespace {

Check checked(const char* antiderivative, const char* f, const Context& context = {}) {
    return check_antiderivative(read(antiderivative), read(f), symbol("x"), context);
}

TEST(Check, AcceptsWhatIsRight) {
    EXPECT_EQ(checked("sin(x)-x*cos(x)", "x*sin(x)"), Check::exact);
    EXPECT_EQ(checked("x/2-sin(2*x)/4", "sin(x)^2"), Check::numeric);
    EXPECT_EQ(checked("atan(x/sqrt(a^2-x^2))", "1/sqrt(a^2-x^2)"), Check::numeric);
    EXPECT_NE(checked("x*sqrt(x^2)/2", "sqrt(x^2)"), Check::none);
    EXPECT_NE(checked("x*hypergeometric([-p, 1/2], [3/2], -x^2)", "(1+x^2)^p"), Check::none);
    EXPECT_NE(checked("x*hypergeometric([1, 3/2+p], [3/2], -x^2)*(1+x^2)^(p+1)", "(1+x^2)^p"), Check::none);
}

TEST(Check, RejectsWhatIsWrongAnywhere) {
    const std::pair<const char*, const char*> cases[] = {
        // A wrong coefficient, however slightly.
        {"x/2-sin(2*x)/3", "sin(x)^2"},
        {"1000000001/1000000000*asinh(x)", "1/sqrt(1+x^2)"},
        {"elliptic_f(asin(x), -2)", "1/sqrt(1-x^4)"},
        {"x*hypergeometric([-p, 1/2], [5/2], -x^2)", "(1+x^2)^p"},
        {"x*hypergeometric([1, 1/2-p], [3/2], -x^2)*(1+x^2)^(p+1)", "(1+x^2)^p"},
        // Right only for x > 0, or only on part of the line.
        {"x^2/2", "sqrt(x^2)"},
        {"2*x^(5/2)/5", "sqrt(x^3)"},
        {"asec(x)", "1/(x*sqrt(x^2-1))"},
        {"x^2/2", "asin(sin(x))"},
        {"2*sqrt(2)*sin(x/2)", "sqrt(1+cos(x))"},
        {"(x+100)^2/2", "sqrt((x+100)^2)"},
        // Right only for positive parameters.
        {"asin(x/a)", "1/sqrt(a^2-x^2)"},
        {"2*sqrt(a)*x^(3/2)/3", "sqrt(a*x)"},
        {"x*sqrt(a)*sqrt(b)", "sqrt(a*b)"},
        {"a^n*x^(n+1)/(n+1)", "(a*x)^n"},
        // The roots sum to zero, but not when each is weighted by its own value of erf.
        {"x+x*rootsum(t^3-t-1, t, t*erf(t))", "1"},
        // Arbitrary functions.
        {"f(x)^2", "f(x)*diff(f(x), x)"},
        {"f(x)", "diff(g(x), x)"},
    };
    for (const auto& [antiderivative, f] : cases) EXPECT_EQ(checked(antiderivative, f), Check::none) << antiderivative;
}

TEST(Check, RejectsWrongSeries) {
    EXPECT_NE(checked("x^2*hypergeometric([1,1],[3/2,2],x^2)/sqrt(%pi)", "%e^(x^2)*erf(x)"), Check::none);
    EXPECT_EQ(checked("x^2*hypergeometric([1,1],[3/2,2],-x^2)/sqrt(%pi)", "%e^(x^2)*erf(x)"), Check::none);
    EXPECT_EQ(checked("x^2*hypergeometric([1,1],[3/2,3],x^2)/sqrt(%pi)", "%e^(x^2)*erf(x)"), Check::none);
    EXPECT_EQ(checked("x*hypergeometric([1,1],[3/2,2],x^2)", "hypergeometric([1,1],[3/2,2],x^2)"), Check::none);
    EXPECT_EQ(checked("x*polygamma(1,x)+polygamma(0,x)", "x*polygamma(2,x)"), Check::none);
}

TEST(Check, HonoursAssumptions) {
    Context context;
    context.assume(read("a > 0"));
    EXPECT_NE(checked("asin(x/a)", "1/sqrt(a^2-x^2)", context), Check::none);
    EXPECT_EQ(checked("-asin(x/a)", "1/sqrt(a^2-x^2)", context), Check::none);
}

TEST(Tidy, CollectsAndDropsConstants) {
    const std::pair<const char*, const char*> cases[] = {
        {"a*log(x)+b*log(x)+c", "(a+b)*log(x)"},
        {"log(3*x^2)", "2*log(x)"},
        {"x^2*exp(x)-2*(x*exp(x)-exp(x))", "(x^2-2*x+2)*exp(x)"},
    };
    for (const auto& [untidy, expected] : cases) EXPECT_EQ(tidy(read(untidy), symbol("x")), read(expected)) << untidy;
}

TEST(Driver, ReportsConditionsAndParts) {
    const Expr x = symbol("x");
    EXPECT_EQ(integrate(read("x^n"), x).conditions, Exprs{call(Fn::not_equal, {read("n+1"), 0})});
    const Result partly = integrate(read("cos(x)+f(x)"), x);
    EXPECT_EQ(partly.status, Status::unsolved);
    EXPECT_FALSE(partly.answer);
    EXPECT_EQ(partly.partial, read("sin(x)+integrate(f(x), x)"));
    EXPECT_THROW(integrate(x, x + 1), Error);
}

TEST(Driver, StopsAtTheDeadline) {
    Context context;
    context.set_timeout(0);
    EXPECT_EQ(integrate(read("x^5/(a+b*x+c*x^2)^4"), symbol("x"), context).status, Status::timeout);
}

TEST(Driver, GivesTheSameAnswersOnEveryThread) {
    const Exprs integrands{read("x^2/sqrt(alpha+beta*x^2)"), read("sin(x)^3/(2+cos(x))"), read("x*log(1+x)^2")};
    Context context;
    context.set_timeout(600);
    const auto solve_all = [&](Exprs* answers) {
        for (const Expr& f : integrands) answers->push_back(integrate(f, symbol("x"), context).answer.value_or(0));
    };
    Exprs alone;
    Exprs first;
    Exprs second;
    solve_all(&alone);
    std::thread other(solve_all, &first);
    solve_all(&second);
    other.join();
    EXPECT_NE(alone[0], 0);
    EXPECT_EQ(first, alone);
    EXPECT_EQ(second, alone);
}

TEST(GeneralMethods, Solve) {
    expect::elementary({"cos(x)*exp(sin(x))*sin(x)", "(x+exp(x))^3", "x^2*cos(log(x))", "exp(sqrt(x))"});
    expect::solved({"x*diff(f(x), x, 2)"});
}

}  // namespace
}  // namespace antideriv
