#include <gtest/gtest.h>

#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "logic/cases.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

struct Case {
    const char* integrand;
    const char* low;
    const char* high;
    /// A value, or the start of a decimal or a message.
    const char* expected = "";
    const char* assumptions = "[]";
};
using Cases = std::initializer_list<Case>;

Context context_of(const Case& c) {
    Context context;
    context.set_timeout(600);
    context.assume(parse(c.assumptions));
    return context;
}

Result solve(const Case& c, const IntegrateOptions& options = {}) {
    return integrate(parse(c.integrand), symbol("x"), parse(c.low), parse(c.high), context_of(c), options);
}

/// The answer has the expected value, and is not much longer.
void expect_values(Cases cases) {
    for (const Case& c : cases) {
        const Result result = solve(c);
        if (!result.answer) {
            ADD_FAILURE() << c.integrand << ": " << result.message;
            continue;
        }
        const Expr expected = parse(c.expected);
        EXPECT_TRUE(seems_zero(*result.answer - expected, context_of(c))) << c.integrand << " gave " << *result.answer;
        EXPECT_LE(result.answer->size(), 2 * expected.size() + 4) << c.integrand << " gave " << *result.answer;
    }
}

void expect_status(Status status, Cases cases) {
    for (const Case& c : cases) {
        const Result result = solve(c);
        EXPECT_EQ(result.status, status) << c.integrand;
        EXPECT_NE(result.message.find(c.expected), std::string::npos) << c.integrand << ": " << result.message;
    }
}

TEST(Definite, SplitsAtJumpsAndCorners) {
    expect_values({
        {"x^2", "1", "0", "-1/3"},
        {"1/x", "-2", "-1", "-log(2)"},
        {"1/(2+cos(x))", "0", "2pi", "2pi/sqrt(3)"},
        {"1/(5-4cos(x))^2", "-2pi", "4pi", "10pi/9"},
        {"sqrt(1-cos(x))", "0", "2pi", "4sqrt(2)"},
        {"abs(sin(x))", "0", "10", "7+cos(10)"},
        {"floor(x)", "0", "11/2", "25/2"},
        {"piecewise([1/x, x>1], [x, true])", "-1", "2", "log(2)"},
        {"floor(2sin(x))", "0", "40pi", "-20pi"},
        {"floor(x^2)", "0", "2", "5-sqrt(2)-sqrt(3)"},
        {"atan(1/x)", "-1", "1", "0"},
        {"sqrt(x)", "-1", "1", "2(1+I)/3"},
    });
}

TEST(Definite, Improper) {
    expect_values({
        {"exp(-x^2)", "-inf", "inf", "sqrt(pi)"},
        {"x^3/(exp(x)-1)", "0", "inf", "pi^4/15"},
        {"log(x)", "0", "1", "-1"},
        {"asin(x)^2*acos(x)/x", "0", "1", "pi*zeta(3)/8"},
        {"floor(x)*exp(-x)", "0", "inf", "1/(e-1)"},
        {"1/sqrt(abs(x))", "-1", "1", "4"},
        {"1/sqrt(x*(1-x))", "0", "1", "pi"},
        {"sin(x)/x", "0", "inf", "pi/2"},
        {"x*sin(x)/(1+x^2)", "0", "inf", "pi/(2e)"},
        {"log(sin(x))", "0", "pi/2", "-pi*log(2)/2"},
        {"exp(-x)*log(x)", "0", "inf", "-%gamma"},
        {"1/(x*log(x)^2)", "2", "inf", "1/log(2)"},
        {"sin(1/x)", "0", "1", "sin(1)-expintegral_ci(1)"},
    });
}

TEST(Definite, Divergent) {
    expect_status(Status::divergent, {
                                         {"1/x^2", "-1", "1", "at x = 0"},
                                         {"1/x", "-1", "1", "at x = 0"},
                                         {"tan(x)", "0", "pi", "at x = pi/2"},
                                         {"x/(1+x^2)", "-inf", "inf", "inf"},
                                         {"sin(x)", "0", "inf", "inf"},
                                         {"1/(x*log(x))", "2", "inf", "inf"},
                                         {"1/(x-cos(x))", "0", "1", "near x = 0.739085"},
                                         {"(1/x+2x+1)/(log(x)+x^2+x+400)^2", "0", "1", "near x = 1.91517e-174"},
                                         {"x^x/(x-1)", "0", "2", "at x = 1"},
                                         {"x^(-p)", "1", "inf", "inf", "p<1"},
                                         {"1/(x-a)^2", "0", "1", "at x = a", "0<a<1"},
                                     });
}

TEST(Definite, Parameters) {
    expect_values({
        {"x^2", "a", "b", "(b^3-a^3)/3"},
        {"1/(1+x^2)", "0", "x", "atan(x)"},
        {"x^n", "0", "1", "1/(n+1)", "n>-1"},
        {"x^n", "1", "2", "log(2)", "n=-1"},
        {"sqrt(r^2-x^2)", "0", "r", "pi*r*abs(r)/4"},
        {"1/(x^2+a^2)", "-inf", "inf", "pi/abs(a)"},
        {"1/(x^2+b*x+c)", "-inf", "inf", "2pi/sqrt(4c-b^2)", "b^2<4c"},
        {"1/(a+b*cos(x))", "0", "2pi", "2pi/sqrt(a^2-b^2)", "a>b>0"},
        {"x^(a-1)/(1+x)", "0", "inf", "pi/sin(pi*a)", "0<a<1"},
        {"x^(s-1)*exp(-a*x)", "0", "inf", "gamma(s)/a^s", "[s>0, a>0]"},
        {"exp(-s*x)*sin(x)/x", "0", "inf", "pi/2-atan(s)", "s>0"},
        {"(exp(-a*x)-exp(-b*x))/x", "0", "inf", "log(b)-log(a)", "[a>0, b>0]"},
        {"exp(-(a-10)*x)", "0", "inf", "1/(a-10)", "a>10"},
        {"exp(-(a-100)*(101-a)*x)", "0", "inf", "1/((a-100)*(101-a))", "100<a<101"},
        {"exp(a*x)*exp(-b*x)", "0", "1", "1", "a=b"},
        {"sin(m*x)*sin(n*x)", "0", "pi", "pi/2", "[m=n, integer(n), n>0]"},
        {"sin(a*x)/x", "0", "inf", "pi*signum(a)/2"},
    });
}

TEST(Definite, HoldsWhereALimitFallsOnACorner) {
    for (const auto& [assumption, a] : {std::pair("a>0", 3), std::pair("a<0", -3)}) {
        const Result result = solve({"abs(sin(a*x))", "0", "pi", "", assumption});
        EXPECT_EQ(substitute(result.answer.value_or(0), symbol("a"), a), 2) << assumption;
    }
}

/// The outcome at a point: a value, "divergent", or "none" where the conditions leave the point out.
void expect_outcomes(const Case& c, std::initializer_list<std::pair<const char*, std::string_view>> outcomes) {
    const Result result = solve(c);
    for (const auto& [point, expected] : outcomes) {
        SCOPED_TRACE(std::string(c.integrand) + " at " + point);
        Replacements values;
        const Expr equations = parse(std::string("[") + point + "]");
        for (const Expr& equation : equations.operands()) values.emplace_back(equation[0], equation[1]);
        if (decide(substitute(all_of(result.conditions), values), {}) != true) {
            EXPECT_EQ(expected, "none");
        } else if (!result.answer || expected == "none" || expected == "divergent") {
            EXPECT_EQ(to_string(result.status), expected) << result.message;
        } else {
            EXPECT_TRUE(seems_zero(substitute(*result.answer, values) - parse(expected), {})) << *result.answer;
        }
    }
}

TEST(Definite, CasesAtThresholds) {
    expect_outcomes({"cos(300*b*x)*sin(x)/x", "0", "inf"},
                    {{"b=0", "pi/2"}, {"b=1/301", "pi/2"}, {"b=-1/300", "pi/4"}, {"b=1/299", "0"}, {"b=-1", "0"}});
    expect_outcomes({"unit_step(x-400)*unit_step(t-x)", "-inf", "inf"},
                    {{"t=399", "0"}, {"t=400", "0"}, {"t=402", "2"}});
    expect_outcomes({"unit_step(1/100-abs(x))*unit_step(1/100-abs(x-t))", "-inf", "inf"},
                    {{"t=0", "1/50"}, {"t=-1/100", "1/100"}, {"t=1/50", "0"}, {"t=1", "0"}});
    expect_outcomes({"x", "0", "max(a-500, 0)"}, {{"a=1", "0"}, {"a=502", "2"}});
    expect_outcomes({"abs(x^2-a)", "0", "1"}, {{"a=-1", "4/3"}, {"a=0", "1/3"}, {"a=1/4", "1/4"}, {"a=2", "5/3"}});
    expect_outcomes({"piecewise([a, x<c], [x, true])", "0", "2"},
                    {{"a=5, c=-1", "2"}, {"a=5, c=1", "13/2"}, {"a=5, c=2", "10"}});
    expect_outcomes({"exp(I*x)/(exp(I*x)-a/50)", "0", "2pi"}, {{"a=49", "2pi"}, {"a=50", "none"}, {"a=-51", "0"}});
    EXPECT_EQ(solve({"unit_step(t-x)", "3", "inf"}).answer, parse("piecewise([t-3, t>=3], [0, true])"));
}

TEST(Definite, ConditionsAreFound) {
    EXPECT_EQ(solve({"exp(-a*x)", "0", "inf"}).conditions, Exprs{parse("a>0")});
    expect_outcomes({"exp(-(a-10)*x)", "0", "inf", "", "a>0"}, {{"a=9", "none"}, {"a=10", "none"}, {"a=12", "1/2"}});
    expect_outcomes({"1/(x-a)^2", "0", "100"}, {{"a=-100", "1/200"}, {"a=50", "none"}, {"a=200", "1/200"}});
    expect_outcomes({"1/(a+cos(x))", "0", "2pi"}, {{"a=-3", "-pi/sqrt(2)"}, {"a=1/2", "none"}, {"a=3", "pi/sqrt(2)"}});
    expect_outcomes({"max(a-x, 0)/x", "0", "1"}, {{"a=-1", "0"}, {"a=0", "0"}, {"a=1/100", "none"}});
    expect_outcomes({"tan(x)", "0", "t"}, {{"t=pi/3", "log(2)"}, {"t=pi", "none"}});
}

TEST(Definite, SpecialValuesAreRightOrLeftOut) {
    expect_outcomes({"exp(-a*x-abs(x-b))", "0", "inf"}, {{"a=1, b=0", "1/2"}, {"a=1, b=1", "none"}});
    expect_outcomes({"a^2*exp(-a^2*x)", "0", "inf"}, {{"a=-2", "1"}, {"a=0", "0"}});
    expect_outcomes({"a^2/(x^2+a^2)^(3/2)", "-inf", "inf"}, {{"a=-2", "2"}, {"a=0", "0"}});
    expect_outcomes({"(exp(-x)-c*exp(-2x))/x", "0", "inf"}, {{"c=1", "log(2)"}, {"c=2", "none"}});
    expect_outcomes({"(a-7)/x", "0", "1"}, {{"a=1", "divergent"}, {"a=7", "none"}});
    expect_outcomes({"sin(a*x)-sin(3x)", "0", "inf"}, {{"a=1", "divergent"}, {"a=3", "none"}});
    expect_outcomes({"sin(m*x)*sin(n*x)", "0", "pi", "", "[integer(m), integer(n)]"},
                    {{"m=2, n=3", "0"}, {"m=3, n=3", "pi/2"}, {"m=-3, n=3", "-pi/2"}, {"m=0, n=0", "0"}});
}

TEST(Definite, DivergenceIsNotGuessed) {
    expect_status(Status::unsolved, {{"f(x)/x", "0", "1"}});
    EXPECT_NE(solve({"sqrt(1/x-floor(1/x))", "0", "1"}).status, Status::divergent);
    EXPECT_NE(solve({"1/(abs(x-cos(x))+10^(-60))", "0", "1"}).status, Status::divergent);
}

TEST(Definite, BreaksWrittenWithComplexNumbersArePlaced) {
    for (const Case& c :
         Cases{{"log(tan(x)+sqrt(3))", "0", "pi/6"}, {"sqrt(sin(x))/(sqrt(cos(x))+sqrt(sin(x)))", "0", "pi/2"}}) {
        EXPECT_FALSE(contains(solve(c).answer.value_or(parse("integrate(x, x)")), Fn::integral)) << c.integrand;
    }
}

TEST(Definite, EnclosuresWhereThereIsNoClosedForm) {
    for (const Case& c : Cases{{"x^x", "0", "1", "0.78343051071213440706 +/- "},
                               {"sin(sin(x))", "1", "0", "-0.43060610312069060491 +/- "},
                               {"exp(-cosh(x) - x^2)", "-inf", "inf", "0.52519741698445500029 +/- "}}) {
        const Result result = solve(c, {.digits = 20});
        EXPECT_EQ(result.method, "numeric quadrature") << c.integrand;
        EXPECT_TRUE(result.decimal.starts_with(c.expected)) << result.decimal;
    }
    EXPECT_EQ(solve({"4/(1+x^2)", "0", "1"}, {.digits = 30}).decimal, "3.14159265358979323846264338328");
}

TEST(Definite, RefusesLimitsThatAreNotReal) {
    for (const char* limit : {"I", "sqrt(-2)", "I*inf", "[1, 2]"})
        EXPECT_THROW(solve({"x", "0", limit}), Error) << limit;
}

}  // namespace
}  // namespace antideriv
