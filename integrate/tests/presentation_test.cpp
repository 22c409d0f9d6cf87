#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>
#include <fstream>

#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "expect.hpp"
#include "real_line/approach.hpp"

namespace antideriv {
namespace {

const Expr x = symbol("x");

Result presented(std::string_view integrand, std::string_view assumptions = "[]",
                 const IntegrateOptions& options = {}) {
    Context context;
    context.set_timeout(600);
    context.assume(parse(assumptions));
    return integrate(parse(integrand), x, context, options);
}

Expr answer(std::string_view integrand, std::string_view assumptions = "[]", const IntegrateOptions& options = {}) {
    const Result result = presented(integrand, assumptions, options);
    EXPECT_EQ(result.status, Status::solved) << integrand << ": " << result.message;
    EXPECT_EQ(result.dropped, 0) << integrand;
    return result.answer.value_or(0);
}

Expr with_numbers(const Expr& e) { return substitute(e, {{symbol("a"), 3}, {symbol("b"), 2}}); }

/// Over each short step, F rises by no more than the size of f allows.
void expect_continuous(const Expr& antiderivative, const Expr& f) {
    constexpr double step = 0.1;
    constexpr long precision = 96;
    RealFunction curve(with_numbers(antiderivative), x);
    RealFunction slope(with_numbers(f), x);
    for (int k = -70; k < 100; ++k) {
        const double from = k * step + 0.0123;
        const Ball rise = difference(curve(Ball(from + step), precision), curve(Ball(from), precision), precision);
        const double size = slope(Ball(from), precision).magnitude() + slope(Ball(from + step), precision).magnitude();
        ASSERT_LE(rise.magnitude(), step * (size + step)) << antiderivative << " jumps after " << from;
    }
}

TEST(Presentation, ContinuousWhereTheIntegrandIsBounded) {
    for (const char* f : {"1/(2+cos(x))",
                          "1/(3+sin(x)+cos(x))",
                          "1/(1+sin(2x)^2)",
                          "1/(sin(x)^4+cos(x)^4)",
                          "1/(2+tan(x)^2)",
                          "abs(cos(x))",
                          "x*abs(sin(x))",
                          "sqrt(1+sin(x))",
                          "sqrt(sin(x)^2)",
                          "abs(x^2-1)",
                          "exp(-abs(x))",
                          "abs(abs(x)-1)",
                          "signum(x-1)*exp(x)",
                          "floor(x)",
                          "max(x, 1)",
                          "sqrt(x^2+x^4)",
                          "(x^2+1)/(x^4+1)",
                          "(x^4-3x^2+6)/(x^6-5x^4+5x^2+4)",
                          "x/(2+cos(x))",
                          "log(2+cos(x))",
                          "x^2/(3+sin(2x))",
                          "exp(x)/(2+cos(x))",
                          "floor(x)*sin(x)",
                          "x*signum(sin(x))",
                          "x*ceiling(2x)*exp(-x)",
                          "floor(x)*cos(a*x)",
                          "abs(x-a)*abs(x-b)",
                          "abs(x^2-a)",
                          "abs(a*x^2-1)",
                          "floor(sin(x))",
                          "abs(exp(x)-a)",
                          "piecewise([x^2, x<1], [sin(x), x<4], [1/x, true])",
                          "piecewise([1, x^2<2], [x, true])"}) {
        EXPECT_EQ(presented(f).notes.size(), 0) << f;
        expect_continuous(answer(f), parse(f));
    }
    for (const char* f : {"1/(a+b*cos(x))", "1/(a+b*sin(x)^2)", "abs(sin(a*x))", "abs(x-a)*x"}) {
        expect_continuous(answer(f, "a>b>0"), parse(f));
    }
}

TEST(Presentation, CancelsJumpsThatNoSampleShows) {
    const std::array<const char*, 4> cases[] = {
        {"abs(x^2-a^2)*log(x-300)", "400", "399", "402"},
        {"abs(x^2-a)*sqrt(x-300)", "160000", "399", "402"},
        {"abs(x^3-a)", "-8", "-3", "0"},
        {"abs(sin(a*x))", "-100", "1/100", "1/10"},
        {"asin(x-1/3)/(x^2+4)", "0", "0", "1/2"},
    };
    for (const auto& [f, a, low, high] : cases) {
        const Expr value = parse(a);
        const auto at = [&](const Expr& e) { return substitute(e, symbol("a"), value); };
        const Expr curve = at(answer(f));
        const Expr rise = substitute(curve, x, parse(high)) - substitute(curve, x, parse(low));
        Context context;
        context.set_timeout(600);
        const Result area = integrate(at(parse(f)), x, parse(low), parse(high), context);
        EXPECT_NEAR(evaluate(rise).real(), std::stod(area.decimal), 1e-6) << f;
    }
}

TEST(Presentation, AddsNoHiddenInfinityAtACorner) {
    EXPECT_EQ(answer("1/(abs(x)*sqrt(x^2-b^2))"), parse("signum(x)*atan(sqrt(x^2-b^2)/b)/b"));
}

TEST(Presentation, SaysWhereItMayJump) {
    EXPECT_EQ(presented("floor(x)*signum(x-300)/(1+x^2)").interval, parse("[-1, 1]"));
    EXPECT_EQ(presented("1/(a+cos(x))").interval, parse("[-pi, pi]"));
    EXPECT_EQ(presented("floor(x)/(1+x^2)").interval, parse("[-1, 1]"));
    EXPECT_EQ(presented("abs(sin(x))*unit_step(x-300)").interval, parse("[-inf, 96pi]"));
    const Expr before_root = presented("abs(x-cos(x))").interval.value_or(parse("[0, 0]"))[1];
    EXPECT_TRUE(before_root.number() > Number(7, 10) && before_root.number() < Number(739085, 1000000)) << before_root;
    EXPECT_EQ(presented("1/(a+b*cos(c*x))").notes.size(), 1);
    EXPECT_EQ(presented("floor(sqrt(x))").notes.size(), 0);
    EXPECT_EQ(presented("1/sqrt(a*x^2+b*x+c)").notes.size(), 0);
}

TEST(Presentation, AssumptionsGiveSimplerForms) {
    const std::array<const char*, 3> cases[] = {
        {"1/sqrt(a^2-x^2)", "a>0", "asin(x/a)"},
        {"1/sqrt(a^2+x^2)", "a>0", "asinh(x/a)"},
        {"1/(x^2+a)", "a<0", "-atanh(x/sqrt(-a))/sqrt(-a)"},
        {"1/sqrt(x^2)", "x>0", "log(x)"},
        {"abs(x)", "x<0", "-x^2/2"},
        {"x^n", "n=-1", "log(x)"},
    };
    for (const auto& [f, assumption, form] : cases) EXPECT_EQ(answer(f, assumption), parse(form));
}

TEST(Presentation, RealWhereTheIntegrandIs) {
    EXPECT_EQ(answer("1/x", "[]", {.real = true}), parse("log(abs(x))"));
    EXPECT_EQ(answer("x/(x^2+1)", "[]", {.real = true}), parse("log(x^2+1)/2"));
    for (const char* f :
         {"tan(x)", "sec(x)", "1/(1-x^2)", "1/(x^3-2)", "1/sqrt(x^2-a^2)", "1/sqrt(x^2)", "1/(x*sqrt(1-x^2))",
          "1/(x*sqrt(x+1))", "1/(1+2cos(x))", "cos(x)/x", "1/(x*log(x))", "asec(x)", "coth(x)"}) {
        const Expr real = answer(f, "[]", {.real = true});
        RealFunction curve(with_numbers(real), x);
        RealFunction slope(with_numbers(parse(f)), x);
        RealFunction residual(with_numbers(diff(real, x) - parse(f)), x);
        for (const double point : {-4.3, -2.1, -0.6, 0.3, 1.2, 2.4, 5.1}) {
            if (std::abs(slope(Ball(point), 96).imaginary()) > 1e-20) continue;
            EXPECT_LT(std::abs(curve(Ball(point), 96).imaginary()), 1e-20) << real << " at " << point;
            EXPECT_LT(residual(Ball(point), 96).magnitude(), 1e-15) << real << " at " << point;
        }
    }
}

TEST(Presentation, ConditionsNameTheExcludedValues) {
    const std::array<const char*, 3> cases[] = {
        {"x^n", "[]", "[n+1 != 0]"},
        {"x^n", "n>0", "[]"},
        {"sin(a*x)", "[]", "[a != 0]"},
        {"x/a", "[]", "[]"},
        {"1/((x+a)*(x+b))", "a>b", "[]"},
        {"exp((a+I)*x)", "[]", "[]"},
        {"1/sqrt(x^2+a^2)", "[]", "[a != 0]"},
        {"cos(a*x)/x", "[]", "[a != 0]"},
        {"1/(x^3+a)^(1/3)", "[]", "[a != 0]"},
        {"1/(x^4+a)^(1/4)", "[]", "[a != 0]"},
        {"1/(x*(1+a*x)^(1/3))", "[]", "[a != 0]"},
        {"cos(a*x+a)/(x+1)", "[]", "[a != 0]"},
        {"exp(a*x^2-3x^2)/x", "[]", "[a-3 != 0]"},
        {"x^floor(x)", "[]", "[floor(x)+1 != 0]"},
        {"exp((a-b)*x)/x", "[]", "[b-a != 0]"},
        {"1/(x^3+a*x+1)", "[]", "[4a^3+27 != 0]"},
        {"1/(a*x^2+x+1)", "[]", "[a != 0, 4a-1 != 0]"},
    };
    for (const auto& [f, assumption, conditions] : cases)
        EXPECT_EQ(list(presented(f, assumption).conditions), parse(conditions)) << f;
}

TEST(Presentation, PartialAnswersShowWhatRemains) {
    const Result result = presented("x^x + cos(x)");
    EXPECT_EQ(result.status, Status::unsolved);
    EXPECT_FALSE(result.answer);
    EXPECT_EQ(result.partial, parse("sin(x) + integrate(x^x, x)"));
}

TEST(HardCases, SignsParametersAndDecimals) {
    expect::solved({"1/(k-x^2)^(3/2)",
                    "sqrt(x^2-25)/x",
                    "x/sqrt(x^4)",
                    "sqrt(exp(-x^2))",
                    "x*sqrt(-1-4*x^2)",
                    "sqrt(3*g*(h-x))",
                    "abs(2*x-1)",
                    "0.0312*x/(0.00156*x^2-2.7)",
                    "x^2*(c^2-x^2)^1.5",
                    "exp(-((x-3.14159)/0.271828)^2/2)",
                    "exp(c-k*x^2/3)",
                    "1/(4+k^2*x^2)",
                    "x^3/(p+q*x)",
                    "x^2/(p+q*x^2)",
                    "(3*x+2)/(x^2+4)+2/x",
                    "1/(x^5-1)",
                    "1/(3^(3*x/4)+2)",
                    "1/(1-sin(x))",
                    "cos(x)/(5+sin(x))^2",
                    "cos(x^2-x)*sin(x)",
                    "acsc(x)",
                    "(p-q*x)/(p^2+q^2-2*p*q*x)^(3/2)",
                    "sin(x)/(1-k^2*cos(x+c)^2)^(3/2)",
                    "x^4/((x^4+p*x^2+q)*sqrt(x^2+d))",
                    "(x^3+5*x-1)/sqrt(x^2-5*x+6)"});
    expect::solved_in_any_form({"cos(x^3)", "(2*x-1)/(x^2-x+2*%i)^2", "log(x)/((x-1)*sqrt(1+sqrt(x)))"});
}

TEST(HardCases, ThoseReportedOfOtherSystems) {
    const char* const suites = std::getenv("ANTIDERIV_SUITES");
    std::ifstream file(std::string(suites != nullptr ? suites : "") + "/../cases/integrals.txt");
    if (suites == nullptr || !file) GTEST_SKIP() << "ANTIDERIV_SUITES has no cases beside it";
    int count = 0;
    for (std::string line; std::getline(file, line); ++count) answer(line.substr(0, line.find('#')));
    EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace antideriv
