// Conditions, cases, bound variables and infinities.
#include <gtest/gtest.h>

#include "antideriv/algebra.hpp"
#include "logic/cases.hpp"
#include "numeric/program.hpp"
#include "text/printing/layout.hpp"

namespace antideriv {
namespace {

using Rows = std::initializer_list<std::pair<const char*, const char*>>;

Context given(const char* condition) {
    Context context;
    context.assume(parse(condition));
    return context;
}

std::string simplified(const char* condition, const Context& context = {}) {
    return to_string(simplify_condition(as_condition(parse(condition)), context));
}

TEST(Conditions, AreSimplified) {
    for (const auto& [condition, shorter] : Rows{{"2*a - 20 >= 0 and a != 10", "a > 10"},
                                                 {"a > 1 and a > 3", "a > 3"},
                                                 {"a > 1 or a > 3", "a > 1"},
                                                 {"a > 0 or a = 0", "a >= 0"},
                                                 {"a > 0 or a <= 0", "true"},
                                                 {"a > b and b > c and c > a", "false"},
                                                 {"not (a < 0 or a > 1)", "a >= 0 and a <= 1"},
                                                 {"exp(b)*(a^2 + 1)*(1 - 3*a) > 0", "a < 1/3"},
                                                 {"integer(n) and noninteger(n + 1)", "false"},
                                                 {"0 < a < 1 and integer(1/2)", "false"}}) {
        EXPECT_EQ(simplified(condition), shorter) << condition;
    }
}

TEST(Conditions, AssumptionsMayHoldLogic) {
    EXPECT_EQ(simplified("a != 0", given("a < -1 or a > 1")), "true");
    EXPECT_EQ(simplified("a > 0", given("a < -1 or a > 1")), "a > 0");
    EXPECT_EQ(simplified("integer(n^2 + 3*n)", given("integer(n) and n > 0")), "true");
    EXPECT_EQ(simplified("integer(n/2 + 1)", given("integer(n/2)")), "true");
    EXPECT_EQ(simplified("integer(n + 1/2)", given("integer(n)")), "false");
    EXPECT_EQ(simplified("integer(n)", given("integer(2*n)")), "integer(n)");
    EXPECT_EQ(refine(parse("sin(pi*n)"), given("integer(n)")), 0);
    EXPECT_THROW(given("a > 1 and a < 0"), Error);
    EXPECT_THROW(parse("a > 1 and b"), Error);
    EXPECT_TRUE(parse("integer(x)").is(Fn::user));
}

TEST(Conditions, AssumedEquationsAreSolved) {
    EXPECT_EQ(with_assumed_equations(parse("m - n"), given("m = n")), 0);
    EXPECT_EQ(with_assumed_equations(parse("a"), given("a^2 = 2 and a < 0")), parse("-sqrt(2)"));
    const Elimination found = solve_assumed_equations(given("b^2 = 4*a*c and c > 0"));
    EXPECT_EQ(substitute(parse("b^2 - 4*a*c"), found.values), 0);
    EXPECT_TRUE(found.conditions.empty());
    EXPECT_EQ(solve_assumed_equations(given("b^2 = 4*a*c")).conditions, Exprs{parse("a != 0")});
}

TEST(Cases, TheFirstThatAppliesGivesTheValue) {
    const Expr x = symbol("x");
    const Expr e = parse("piecewise([1/x, x != 0 and x < 2], [7, x < 5])");
    EXPECT_EQ(substitute(e, x, 1), 1);
    EXPECT_EQ(substitute(e, x, 0), 7);
    EXPECT_THROW(substitute(e, x, 5), Error);
    EXPECT_EQ(evaluate(e, {{x, Ball(0.5)}}).real(), 2);
    EXPECT_EQ(evaluate(e, {{x, Ball(0.0)}}).real(), 7);
    EXPECT_FALSE(evaluate(e, {{x, Ball(6.0)}}).is_finite());
    EXPECT_EQ(diff(e, x), parse("piecewise([-1/x^2, x != 0 and x < 2], [0, x < 5])"));
    EXPECT_EQ(refine(e, given("3 < x < 4")), 7);
    EXPECT_THROW(parse("piecewise(1, x > 0)"), Error);
}

TEST(Cases, AGuardStaysOneAndMaximaComparesValues) {
    EXPECT_EQ(substitute(parse("piecewise([1, x = 0], [1, 1/x > 1], [3, true])"), symbol("x"), 0), 1);
    EXPECT_TRUE(substitute(parse("piecewise([1, sqrt(x) > 1], [2, true])"), symbol("x"), -4).is(Fn::piecewise));
    EXPECT_EQ(to_string(parse("piecewise([1, a = 0], [2, true])"), {.format = Format::maxima, .native = true}),
              "(if equal(a,0) then 1 else 2)");
    EXPECT_EQ(parse("not*x + Or(a, b)"),
              symbol("not") * symbol("x") + user_call("Or", Exprs{symbol("a"), symbol("b")}));
}

TEST(Cases, AreLiftedAndWrittenInSteps) {
    const Expr x = symbol("x");
    const Expr e = parse("abs(x - 1)*piecewise([x, 0 < x < 3], [2, true]) + signum(x - 2)");
    const Expr lifted = with_cases_outside(signs_as_cases(e, x));
    ASSERT_TRUE(lifted.is(Fn::piecewise));
    for (const Case& item : cases_of(lifted)) EXPECT_FALSE(contains(item.value, Fn::piecewise)) << lifted;
    EXPECT_FALSE(contains(cases_as_steps(e), Fn::piecewise));
    for (int k = -2; k <= 8; ++k) {
        const Expr point = rational(k, 2);
        EXPECT_EQ(substitute(lifted, x, point), substitute(e, x, point)) << lifted << " at " << point;
        if (k % 2 != 0) {
            EXPECT_EQ(substitute(cases_as_steps(e), x, point), substitute(e, x, point));
        }
    }
}

TEST(Cases, ArePrintedInEveryFormatAndReadBack) {
    const Expr e = parse("piecewise([x, x < 0 or integer(n) and x = 2], [1, true])");
    EXPECT_EQ(to_string(e), "piecewise([x, x < 0 or (integer(n) and x = 2)], [1, true])");
    EXPECT_EQ(parse(to_string(e, Format::maxima), Syntax::maxima), e);
    EXPECT_EQ(to_string(e, Format::mathematica), "Piecewise[{{x, x < 0 || (Element[n, Integers] && x == 2)}}, 1]");
    EXPECT_EQ(parse(to_string(e, Format::mathematica), Syntax::mathematica), e);
    EXPECT_EQ(to_string(e, Format::sympy), "Piecewise([x, Or(x < 0, And(Eq(n, floor(n)), Eq(x, 2)))], [1, True])");
    const Expr open = parse("piecewise([x, x < 0], [1, x > 2])");
    EXPECT_EQ(parse(to_string(open, Format::sympy)), open);
    EXPECT_EQ(parse(to_string(open, Format::mathematica), Syntax::mathematica), open);
    EXPECT_EQ(to_string(open, Format::c), "(x < 0.0 ? x : x > 2.0 ? 1.0 : NAN)");
    EXPECT_EQ(to_string(open, {.format = Format::maxima, .native = true}),
              "(if x < 0 then x else if x > 2 then 1 else und)");
    EXPECT_EQ(to_string(open, Format::latex),
              R"(\begin{cases} x & \text{if } x < 0 \\ 1 & \text{if } x > 2 \end{cases})");
    EXPECT_EQ(to_string(open, Format::pretty), "{ x  if x < 0\n{ 1  if x > 2");
}

TEST(BoundVariables, AreNoOccurrences) {
    for (const std::string name : {"x", "theta"}) {
        const Expr x = symbol(name);
        const Expr e = call(Fn::integral, {pow(x, x), x, 0, x});
        EXPECT_EQ(substitute(e, x, 2), call(Fn::integral, {pow(x, x), x, 0, 2}));
        EXPECT_TRUE(free_of(substitute(e, x, 2), x));
        EXPECT_TRUE(is_constant(substitute(e, x, 2)));
        EXPECT_EQ(symbols_of(e), Exprs{x});
        EXPECT_EQ(diff(substitute(e, x, symbol("y")), x), 0);
    }
    EXPECT_TRUE(free_of(parse("rootsum(t^3 + a, t, log(x - t))"), symbol("t")));
    EXPECT_THROW(substitute(parse("integrate(f(x), x)"), symbol("x"), 2), Error);
}

TEST(BoundVariables, CaptureNothing) {
    EXPECT_EQ(to_string(substitute(parse("integrate(f(a*t), t, 0, a)"), symbol("a"), symbol("t"))),
              "integrate(f(t*u), u, 0, t)");
}

TEST(Infinity, IsNoSymbol) {
    for (const auto& [text, value] : Rows{{"inf + 1", "inf"},
                                          {"2*pi*inf - x", "inf"},
                                          {"1/inf", "0"},
                                          {"-3*inf^2", "-inf"},
                                          {"exp(-inf)", "0"},
                                          {"(1/2)^(-inf)", "inf"},
                                          {"atan(-inf)", "-pi/2"},
                                          {"erfc(-inf)", "2"},
                                          {"max(4, inf)", "inf"},
                                          {"min(4, inf, 7)", "4"},
                                          {"2*a*inf", "a*inf"}}) {
        EXPECT_EQ(parse(text), parse(value)) << text;
    }
    for (const char* text : {"inf - inf", "0*inf", "inf/inf", "inf^0", "1^inf", "sin(inf)", "a*inf - a*inf"}) {
        EXPECT_THROW(parse(text), Error) << text;
    }
    EXPECT_EQ(substitute(parse("2/(1 + exp(-a*inf))"), symbol("a"), 1), 2);
    EXPECT_EQ(substitute(parse("atan(a*inf)"), symbol("a"), 3), parse("pi/2"));
    EXPECT_EQ(parse("integrate(f(x), x, 0, inf) - integrate(f(x), x, 0, inf)"), 0);
}

TEST(Derivatives, OfModulusAndDirectionHoldForComplexValues) {
    const Expr x = symbol("x");
    EXPECT_EQ(diff(parse("abs(exp(I*x))"), x), 0);
    EXPECT_EQ(diff(parse("abs(f(x))"), x), parse("signum(f(x))*diff(f(x), x)"));
    const Expr step = pow(2, -30);
    for (const char* text : {"abs(x + I)", "signum(x + I)", "abs(log(x))", "abs(sqrt(x))", "signum(1 + exp(I*x))"}) {
        const Expr f = parse(text);
        const Expr error = diff(f, x) - (substitute(f, x, x + step) - substitute(f, x, x - step)) / (2 * step);
        for (const double point : {-1.5, 0.75})
            EXPECT_LT(evaluate(error, {{x, Ball(point)}}, 200).magnitude(), 1e-12) << f;
    }
}

}  // namespace
}  // namespace antideriv
