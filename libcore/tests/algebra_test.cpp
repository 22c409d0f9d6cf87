// Tables for the simplifiers, the zero test and solve. The examples of the thesis are in the script's tests.
#include <gtest/gtest.h>

#include <algorithm>

#include "antideriv/io.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"
#include "radicals/radicals.hpp"
#include "simplify/rational/rational.hpp"
#include "solve/solve.hpp"
#include "zero/zero.hpp"

namespace antideriv {
namespace {

Context assuming(const char* relations = "[]") {
    Context context;
    context.set_timeout(600);
    context.assume(parse(relations));
    return context;
}

TEST(Simplifiers, GiveTheirForms) {
    const struct {
        Expr (*simplify)(const Expr&);
        const char* given;
        const char* expected;
    } rows[] = {
        {expand, "(x + 1)^2*sin((a + b)*c)", "x^2*sin(a*c + b*c) + 2*x*sin(a*c + b*c) + sin(a*c + b*c)"},
        {expand, "(sqrt(2) + I)^2", "1 + 2*sqrt(2)*I"},
        {expand, "[x*(x + 1) = 1/(x + 1)^2]", "[x^2 + x = 1/(x^2 + 2*x + 1)]"},
        {ratsimp, "1/(x - 1) - 1/(x + 1)", "2/(x^2 - 1)"},
        {radcan, "(x - 1)/(sqrt(x) + 1)", "sqrt(x) - 1"},
        {factor, "(x^3 - y^3)/(2*x + 2*y)", "(1/2)*(x - y)*(x^2 + x*y + y^2)/(x + y)"},
        {factor, "sin(x)^2 - 1", "(sin(x) - 1)*(sin(x) + 1)"},
        {gaussian_factor, "x^2 + y^2", "(x + I*y)*(x - I*y)"},
        {radcan, "[log(x^2*y) - log(x), log(8)/log(2), 4^x - 2^(2*x), sqrt(-x)]", "[log(x) + log(y), 3, 0, I*sqrt(x)]"},
        {rationalize, "1/(1 + I)", "(1 - I)/2"},
        {rationalize, "1/(sqrt(2) + sqrt(3))", "sqrt(3) - sqrt(2)"},
        {trigexpand, "sin(x + y)", "sin(x)*cos(y) + cos(x)*sin(y)"},
        {trigexpand, "cosh(3*x)", "cosh(x)^3 + 3*sinh(x)^2*cosh(x)"},
        {trigexpand, "tan(x + y)", "(tan(x) + tan(y))/(1 - tan(x)*tan(y))"},
        {trigreduce, "sin(x)^3*cos(x)", "sin(2*x)/4 - sin(4*x)/8"},
        {trigreduce, "sinh(x)^2", "cosh(2*x)/2 - 1/2"},
        {trigsimp, "[(1 - cos(x)^2)/sin(x), tan(x)^2 + 1, cosh(x)^2 - sinh(x)^2]", "[sin(x), sec(x)^2, 1]"},
        {trigsimp, "sin(x)*cos(y) + cos(x)*sin(y)", "sin(x + y)"},
        {demoivre, "exp(a + I*b)", "exp(a)*(cos(b) + I*sin(b))"},
    };
    for (const auto& [simplify, given, expected] : rows) EXPECT_EQ(simplify(parse(given)), parse(expected)) << given;
}

TEST(Simplifiers, ChooseABranchOnlyWhereItIsProved) {
    const Expr e = parse("[sqrt(x^2), sqrt(x*y) - sqrt(x)*sqrt(y), log(x*y) - log(y)]");
    EXPECT_EQ(radcan(e), parse("[x, 0, log(x)]"));
    EXPECT_EQ(safe_radcan(e, assuming()), parse("[abs(x), sqrt(x*y) - sqrt(x)*sqrt(y), log(x*y) - log(y)]"));
    EXPECT_EQ(safe_radcan(e, assuming("x > 0")), parse("[x, 0, log(x)]"));
    EXPECT_EQ(refine(e[0], assuming("x < 0")), parse("-x"));
}

TEST(Simplifiers, RadcanTakesTheSignThatHoldsFarOut) {
    for (const char* text :
         {"sqrt(x + 3) - sqrt(x)", "sqrt(x^2 + 1/100) - x", "sqrt(x) - 10^30", "3^x - 2^x", "x - exp(a)",
          "x - log(x)^9", "x - a*sqrt(x)", "pi*x - 3*x - 500", "sqrt(a*x + 1) - sqrt(b*x + 1)", "x^a - x^2",
          "2 - sin(x)", "atan(x) - 1", "pi/2 - atan(x)"}) {
        const Expr u = parse(text);
        EXPECT_EQ(radcan(sqrt(u * u)), radcan(u)) << text;
        EXPECT_TRUE(free_of(radcan(log(u)), constants::i())) << text;
    }
    EXPECT_EQ(radcan(parse("[log(-I), sqrt(-I*x^2)]")), radcan(parse("[-I*pi/2, x*(1 - I)/sqrt(2)]")));
}

TEST(Simplifiers, MultiplyByNoConjugateThatVanishes) {
    for (const char* text : {"sqrt(3 - t)*(3 + t - I*sqrt(9 - t^2))/(sqrt(t + 3)*(3 - t + I*sqrt(9 - t^2))) + I",
                             "1/(sqrt(t + 1)*sqrt(2 - t) + sqrt(2 + t - t^2))", "1/(abs(t) + sqrt(t^2))",
                             "1/(cos(t) + sqrt(1 - sin(t)^2))", "1/(sqrt(3 + 2*sqrt(2)) + sqrt(2) + 2*t)"}) {
        const Expr e = parse(text);
        for (const Expr& simplified : {safe_radcan(e, assuming()), rationalize(e)}) {
            const Ball difference = evaluate(simplified - e, {{symbol("t"), Ball(1.0)}});
            EXPECT_LT(difference.magnitude(), 1e-12) << text << " became " << simplified;
        }
    }
}

TEST(Simplifiers, CoefficientsAddUpToTheExpression) {
    EXPECT_EQ(coeff(parse("sin(t) + 2*t + t^a + 1/t"), symbol("t"), 0), parse("sin(t)"));
    EXPECT_EQ(coeff(parse("exp(2*t) + exp(t) + exp(a)"), parse("exp(t)"), 0), parse("exp(a)"));
}

TEST(ZeroTest, ProvesIdentities) {
    for (const char* text : {
             "(x + 1)^2 - x^2 - 2*x - 1",
             "sqrt(x^2) - abs(x)",
             "sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3)",
             "(2 + sqrt(5))^(1/3) - (1 + sqrt(5))/2",
             "log(exp(x)) - x",
             "log(6) - log(2) - log(3)",
             "sin(x)^2 + cos(x)^2 - 1",
             "tan(2*x) - 2*tan(x)/(1 - tan(x)^2)",
             "cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2",
             "4*atan(1/5) - atan(1/239) - pi/4",
             "atan(x) + atan(1/x) - pi*signum(x)/2",
             "asin(x) + acos(x) - pi/2",
             "asinh(x) - log(x + sqrt(x^2 + 1))",
             "erf(x) + erfc(x) - 1",
         }) {
        EXPECT_EQ(zero_test(parse(text), assuming()), ZeroTest::zero) << text;
    }
    EXPECT_EQ(zero_test(parse("log(x*y) - log(x) - log(y)"), assuming("x > 0")), ZeroTest::zero);
    EXPECT_EQ(zero_test(parse("sqrt(x^2 - 1) - sqrt(x - 1)*sqrt(x + 1)"), assuming("x > 1")), ZeroTest::zero);
}

TEST(ZeroTest, RefutesWhatHoldsOnOneBranchOrToManyDigits) {
    for (const char* text : {"sqrt(x^2) - x", "log(x*y) - log(x) - log(y)", "atan(tan(x)) - x",
                             "atan(x) + atan(1/x) - pi/2", "sqrt(x^2 - 1) - sqrt(x - 1)*sqrt(x + 1)",
                             "exp(pi*sqrt(163)) - 262537412640768744", "sqrt(10^100 + 1) - 10^50", "f(x) - f(y)"}) {
        EXPECT_EQ(zero_test(parse(text), assuming()), ZeroTest::nonzero) << text;
    }
}

TEST(ZeroTest, IsNotFooledByItsSamplePoints) {
    for (const char* text : {"abs(x - 10^6) + x - 10^6", "floor(x/10^6)*(floor(x/10^6) + 1)",
                             "sqrt((x + 10^6)^2) - x - 10^6", "asin(sin(x/10^6)) - x/10^6"}) {
        EXPECT_NE(zero_test(parse(text), assuming()), ZeroTest::zero) << text;
    }
}

TEST(ZeroTest, JohnsonsTestReducesToAConstant) {
    const Context context = assuming("x > 0");
    const auto is_zero = [&](const Expr& e) { return zero_test(e, context) == ZeroTest::zero; };
    EXPECT_TRUE(is_zero_by_derivative(parse("sqrt(x^2 + x) - sqrt(x)*sqrt(x + 1)"), context, is_zero));
    EXPECT_FALSE(is_zero_by_derivative(parse("sqrt(x^2 + x) - 2*sqrt(x)*sqrt(x + 1)"), context, is_zero));
}

Exprs sorted(Exprs values) {
    std::sort(values.begin(), values.end(), ExprLess{});
    return values;
}

Expr values_of(const Solutions& solutions) {
    Exprs values;
    for (const Root& root : solutions.roots) values.insert(values.end(), root.multiplicity, root.value);
    return list(sorted(values));
}

TEST(Solve, FindsRootsWithTheirMultiplicities) {
    const std::pair<const char*, const char*> rows[] = {
        {"(x - 1)^2*(x + a)", "[1, 1, -a]"},
        {"x^2 + 1", "[I, -I]"},
        {"x^3 - 3*x + 1", "[-2*cos(pi/9), 2*cos(4*pi/9), 2*cos(2*pi/9)]"},
        {"(x^2 - 1)/(x - 1)", "[-1]"},
        {"sqrt(x + 2) = x", "[2]"},
        {"sqrt(x) + sqrt(x + 1) = 3", "[16/9]"},
        {"abs(x - 1) = 2", "[-1, 3]"},
        {"log(x) + log(x + 1) = log(6)", "[2]"},
        {"sin(x) = cos(x)", "[pi/4]"},
        {"sinh(x) = 1", "[asinh(1)]"},
        {"x*exp(x) = 2", "[lambert_w(2)]"},
        {"x + exp(x)", "[-lambert_w(1)]"},
        {"x^x = 2", "[exp(lambert_w(log(2)))]"},
        {"(sin(a)^2 + cos(a)^2 - 1)*x^2 + x - 1", "[1]"},
        {"(sin(a)^2 + cos(a)^2 - 1)*x = 1", "[]"},
        {"1/x", "[]"},
        {"exp(x)", "[]"},
        {"sqrt(x) = -1", "[]"},
        {"x^(1/3) = -2", "[]"},
        {"atan(x) = 2", "[]"},
        {"log(x) = 4*I", "[]"},
        {"(-2)^x = 4", "[2, log(4)/log(-2)]"},
    };
    for (const auto& [equation, roots] : rows) {
        const Solutions solutions = solve(parse(equation), symbol("x"), assuming());
        const Expr expected = parse(roots);
        EXPECT_EQ(values_of(solutions), list(sorted({expected.operands().begin(), expected.operands().end()})))
            << equation;
        EXPECT_TRUE(solutions.unsolved.empty()) << equation;
    }
}

TEST(Solve, TellsWhatItLeftOut) {
    const Expr x = symbol("x");
    const Context context = assuming();
    EXPECT_EQ(solve(parse("x*(x^5 - x - 1)"), x, context).unsolved, Exprs{parse("x^5 - x - 1")});
    EXPECT_TRUE(solve(parse("sin(x)"), x, context).principal_only);
    EXPECT_TRUE(solve(parse("2^x = x^2"), x, context).principal_only);
    EXPECT_FALSE(solve(parse("x^7 = 2"), x, context).principal_only);
    EXPECT_TRUE(solve(parse("sin(x)^2 + cos(x)^2 = 1"), x, context).identity);
    EXPECT_EQ(values_of(solve(parse("2*f(x) = x"), parse("f(x)"), context)), parse("[x/2]"));
    EXPECT_EQ(values_of(solve_in_general(parse("tan(x) = 1"), x, symbol("k"), context)), parse("[pi/4 + pi*k]"));
    for (const char* text :
         {"sin(x)/x", "(x - 1)*tan(3*x)/x", "(exp(x) - 1)/x", "abs(x + I) = 2", "(gamma(a + 1) - a*gamma(a))*x = 1"}) {
        EXPECT_FALSE(solve(parse(text), x, context).unsolved.empty()) << text;
    }
    EXPECT_TRUE(solve(expand(parse("(sin(a)^2 + cos(a)^2 - 1)*(x^2 + 2)")), x, context).identity);
    EXPECT_THROW(solve(parse("x > 1"), x), Error);
}

TEST(Solve, LinearSystems) {
    const auto solved = [](const char* equations) {
        const Expr system = parse(equations);
        const auto values = solve_linear(system.operands(), Exprs{symbol("x"), symbol("y")}, assuming());
        return values ? list(*values) : list({});
    };
    EXPECT_EQ(solved("[a*x + y = 1, x - y = 0]"), parse("[1/(a + 1), 1/(a + 1)]"));
    EXPECT_EQ(solved("[x + y = 1, 2*x + 2*y = 2]"), parse("[1 - y, y]"));
    EXPECT_EQ(solved("[x + y = 1, x + y = 2]"), parse("[]"));
    EXPECT_EQ(solved("[(sin(a)^2 + cos(a)^2 - 1)*x + y = 1]"), parse("[x, 1]"));
    // The determinant is zero, though no entry is.
    EXPECT_EQ(solved("[sqrt(2)*x + y = 1, 2*x + sqrt(2)*y = 0]"), parse("[]"));
    EXPECT_EQ(solved("[(1 - cos(a))*x + sin(a)*y = 1, sin(a)*x + (1 + cos(a))*y = 0]"), parse("[]"));
    EXPECT_THROW(solved("[x*y = 1]"), Error);
}

}  // namespace
}  // namespace antideriv
