#include <gtest/gtest.h>

#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "definite/convergence/convergence.hpp"
#include "definite/moves/moves.hpp"
#include "presentation/values.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

struct MoveRow {
    const char* integrand;
    const char* low;
    const char* high;
    const char* value = "";
    const char* assumptions = "[]";

    Definite integral() const { return {parse(integrand), symbol("x"), parse(low), parse(high)}; }
    Context context() const {
        Context context;
        context.set_timeout(600);
        context.assume(parse(assumptions));
        return context;
    }
};
using MoveRows = std::initializer_list<MoveRow>;

/// Answers a move's questions through the public entry, so that the move's own value meets no check.
class PublicSolver final : public DefiniteSolver {
public:
    Evaluation evaluate(const Definite& integral, const Context& context) override {
        const Result result = integrate(integral.f, integral.x, integral.low, integral.high, context);
        return result.answer && !contains(*result.answer, Fn::integral) ? solved(*result.answer) : Evaluation{};
    }
    int depth() const override { return 1; }
};

/// A row without a value must be declined.
void expect_move(DefiniteMethod move, MoveRows rows) {
    for (const MoveRow& row : rows) {
        SCOPED_TRACE(row.integrand);
        PublicSolver solver;
        const Evaluation found = move(row.integral(), row.context(), solver);
        EXPECT_EQ(found.is_solved(), *row.value != '\0') << found.value;
        if (found.is_solved() && *row.value != '\0') {
            EXPECT_TRUE(seems_zero(found.value - parse(row.value), row.context())) << found.value;
        }
    }
}

TEST(DefiniteMoves, Reflection) {
    expect_move(by_reflection, {
                                   {"sin(x^3+sin(x))", "-a", "a", "0", "a>0"},
                                   {"x^2/(1+exp(sin(x)))", "-3", "3", "9"},
                                   {"sin(x)^p/(sin(x)^p+cos(x)^p)", "0", "pi/2", "pi/4", "p>0"},
                                   {"x*sin(x)^3/(1+cos(x)^2)", "0", "pi", "pi*(pi-2)/2"},
                                   {"log(1+tan(x))", "0", "pi/4", "pi*log(2)/8"},
                                   {"log(2+x)/(4+x^2)", "0", "2", "3*pi*log(2)/16"},
                                   {"log(x)/(x^2+2*x+4)", "0", "inf", "pi*log(2)/(3*sqrt(3))"},
                                   {"1/((1+x^2)*(1+x^p))", "0", "inf", "pi/4", "p>0"},
                                   {"x*sin(x)^400/(sin(x)^400+cos(x)^400)", "0", "pi", "pi^2/4"},
                                   {"log(gamma(x))", "0", "1", "log(2*pi)/2"},
                                   {"atan(x)/x", "1/3", "3", "pi*log(3)/2"},
                                   {"x*cos(x)/(1+x^2)", "-inf", "inf", "0"},
                               });
}

TEST(DefiniteMoves, WhatDivergesDoesNotCancel) {
    expect_move(by_reflection, {
                                   {"exp(x^2)/x", "-1", "1"},
                                   {"x/(cos(x)-x^2)", "-2", "2"},
                                   {"x*sin(x)^2/(1+x^2)", "-inf", "inf"},
                                   {"sin(x^3)/(x^2-a)", "-1", "1"},
                                   {"log(x)/(x*(1+log(x)^2))", "0", "inf"},
                                   {"x*(1+x^2)^p", "-inf", "inf"},
                                   {"(1/x+1/(1+exp(x)))", "-1", "1"},
                               });
    expect_move(by_lobachevsky, {{"tan(x)/x", "0", "inf"}, {"sin(x)^2/x", "0", "inf"}, {"cos(x)/x^2", "0", "inf"}});
    expect_move(by_frullani, {{"(x-atan(2*x))/x", "0", "inf"}, {"(tan(x)-tan(2*x))/x", "0", "inf"}});
    expect_move(by_linearity, {{"(exp(-x^3)-1)/x", "0", "inf"}});
}

TEST(DefiniteMoves, Convergence) {
    const auto converges = [](const MoveRow& row, Convergence kind) {
        return test_convergence(row.integral(), row.context(), kind).is_solved();
    };
    for (const MoveRow& row : MoveRows{{"x^p*log(x)*exp(-x)", "0", "inf", "", "p>-1"},
                                       {"(1-cos(x))/x^2", "-inf", "inf"},
                                       {"log(sin(x))", "0", "pi"}})
        EXPECT_TRUE(converges(row, Convergence::absolute)) << row.integrand;
    EXPECT_TRUE(converges({"sin(x)/sqrt(x)", "0", "inf"}, Convergence::perhaps_conditional));
    EXPECT_FALSE(converges({"sin(x)/sqrt(x)", "0", "inf"}, Convergence::absolute));
    for (const MoveRow& row : MoveRows{{"x^p*exp(-x)", "0", "inf"},
                                       {"exp(-p*x)", "0", "inf"},
                                       {"sin(x)^2/x", "0", "inf"},
                                       {"1/(x*log(x))", "2", "inf"},
                                       {"x^50*exp(x/1000)/(1+x^100)", "0", "inf"}})
        EXPECT_FALSE(converges(row, Convergence::perhaps_conditional)) << row.integrand;
}

TEST(DefiniteMoves, Periods) {
    expect_move(by_periods, {{"1/(2+cos(3*x))", "1", "1+20*pi", "20*pi/sqrt(3)"},
                             {"sin(x)^2", "0", "n*pi", "n*pi/2", "[integer(n), n>0]"},
                             {"x*sin(x)", "0", "4*pi"}});
    expect_move(by_harmonics, {{"(sin(500*x)/sin(x))^2", "0", "pi", "500*pi"},
                               {"sin(14*x)/sin(x)", "0", "pi/2", "2*(1-1/3+1/5-1/7+1/9-1/11+1/13)"},
                               {"sin(3*x)*cos(14*x)", "pi/2", "pi", "-3/187"},
                               {"cos(14*x)/sin(x)^2", "0", "pi"}});
    expect_move(by_lobachevsky,
                {{"sin(x)/(x*(1+cos(x)^2))", "0", "inf", "pi/(2*sqrt(2))"}, {"sin(x)^4/x^4", "0", "inf", "pi/3"}});
}

TEST(DefiniteMoves, NamedIdentities) {
    expect_move(by_frullani, {{"(atan(a*x)^2-atan(x)^2)/x", "0", "inf", "pi^2*log(a)/4", "a>0"},
                              {"(tanh(x)+tanh(4*x)-2*tanh(3*x))/x", "0", "inf", "log(4/9)"},
                              {"log((1+exp(-x^2))/(1+exp(-4*x^2)))/x", "0", "inf", "log(2)^2"}});
    expect_move(by_glasser, {{"exp(-(2*x-1/x-3/(x-2))^2)", "-inf", "inf", "sqrt(pi)/2"},
                             {"sech(x-2/x)", "0", "inf", "pi/2"},
                             {"exp(-(x+1/x)^2)", "-inf", "inf"},
                             {"exp(-(x-1/x+1)^2)", "0", "inf"}});
    expect_move(by_cauchy_schloemilch,
                {{"exp(-a*x^2-b/x^2)", "0", "inf", "sqrt(pi/a)*exp(-2*sqrt(a*b))/2", "[a>0, b>0]"},
                 {"exp(-x-4/x)/x^(3/2)", "0", "inf", "sqrt(pi)*exp(-4)/2"}});
    expect_move(by_gaussian_smoothing, {{"exp(-(x-1)^2)*erfc(x)", "-inf", "inf", "sqrt(pi)*erfc(1/sqrt(2))"},
                                        {"x*exp(-x^2)*erf(a*x)", "-inf", "inf", "a/sqrt(1+a^2)"}});
    expect_move(by_inverse_pair, {{"(1-x^7)^(1/3)-(1-x^3)^(1/7)", "0", "1", "0"},
                                  {"sqrt(log(1+(e-1)*x))+(exp(x^2)-1)/(e-1)", "0", "1", "1"},
                                  {"sqrt(x)+x^3", "0", "1"}});
}

TEST(DefiniteMoves, SubstitutionsPartsAndParameters) {
    expect_move(by_substitution,
                {{"1/sqrt(-log(x))", "0", "1", "sqrt(pi)"}, {"exp(-tan(x)^2)/cos(x)^2", "0", "pi/2", "sqrt(pi)/2"}});
    expect_move(by_definite_parts, {{"atan(x)/(1+x)^2", "0", "inf", "pi/4"}, {"log(x)/x^2", "0", "1"}});
    expect_move(by_own_parameter, {{"(x^a-x^b)/log(x)", "0", "1", "log((a+1)/(b+1))", "a>b>0"},
                                   {"atan(a*x)/(x*(1+x^2))", "0", "inf", "pi*log(1+a)/2", "a>0"},
                                   {"atan(a*x/(1-a))/(x*(1+x^2))", "0", "inf", "", "a>1"}});
    expect_move(by_new_parameter, {{"atan(sin(x))/sin(x)", "0", "pi/2", "pi*asinh(1)/2"},
                                   {"(x+1)/log(x)", "0", "1"},
                                   {"(x^2-x)/log(x)", "0", "1", "log(3/2)"}});
}

TEST(DefiniteMoves, ComeFirstForHighPowers) {
    const Result odd = integrate(parse("sin(x)^1001*cos(x)^1000"), symbol("x"), parse("-pi"), parse("pi"), {});
    EXPECT_EQ(odd.answer, Expr(0));
    EXPECT_EQ(odd.method, "reflection");
}

TEST(DefiniteMoves, NoVariableIsTakenForAParameter) {
    EXPECT_EQ(integrate(parse("x^x"), symbol("x"), 0, 1, {}).dropped, 0);
}

TEST(DefiniteMoves, AreNamedInTheSteps) {
    const Result result = integrate(parse("exp(x^2)/(1+exp(sin(x)))"), symbol("x"), -3, 3, {}, {.steps = true});
    EXPECT_EQ(result.answer, parse("sqrt(pi)*erfi(3)/2"));
    ASSERT_GT(result.steps.size(), 1U);
    EXPECT_EQ(result.steps[0].method, "reflection");
    EXPECT_EQ(result.steps[0].detail, "x -> -x");
    EXPECT_EQ(result.steps[1].depth, 1);
}

TEST(ShortValues, KeepTheirValueWhereAParameterIsZero) {
    Context context;
    context.assume(parse("n>-1/3"));
    for (const char* given : {"gamma(3*n+1)/gamma(n+1)", "gamma(n+1)*(1-exp(-1))+n"}) {
        const Expr at_zero = substitute(simplest_value(parse(given), context), symbol("n"), 0);
        EXPECT_TRUE(seems_zero(at_zero - substitute(parse(given), symbol("n"), 0), {})) << given;
    }
}

TEST(ShortValues, AreWhatAPersonWouldWrite) {
    Context context;
    context.assume(parse("[a>0, b>0]"));
    for (const auto& [given, wanted] : std::initializer_list<std::pair<const char*, const char*>>{
             {"sqrt(3+2*sqrt(2))", "1+sqrt(2)"},
             {"(7+5*sqrt(2))^(1/3)-(5*sqrt(2)-7)^(1/3)", "2"},
             {"sqrt(3+4*I)+sqrt(3-4*I)", "4"},
             {"log(6)-log(4)", "log(3/2)"},
             {"log(a+b)-log(a+2*b)", "log((a+b)/(a+2*b))"},
             {"4*atan(1/5)-atan(1/239)", "pi/4"},
             {"atan(2)+atan(3)", "3*pi/4"},
             {"acos((sqrt(5)-1)/4)", "2*pi/5"},
             {"pi/2-atan(a/b)", "atan(b/a)"},
             {"gamma(a+1)*gamma(b)/(a*gamma(a+b))", "beta(a, b)"},
             {"a*gamma(a)", "gamma(a+1)"},
             {"log((a+b)^2/4)", "2*log((a+b)/2)"},
             {"tan(pi/12)+sqrt(3)", "2"},
             {"2*atan(a/(1+sqrt(1+a^2)))", "atan(a)"},
             {"1-erf(a)", "erfc(a)"},
             {"sin(a+I*b)+sin(a-I*b)", "2*sin(a)*cosh(b)"},
             {"sqrt(2+2*cosh(2*a))", "2*cosh(a)"},
             {"log(c)-log(c-1)", "log(c)-log(c-1)"},
             {"sqrt(3+2*sqrt(2)+10^(-90))", "sqrt(3+2*sqrt(2)+10^(-90))"},
         })
        EXPECT_EQ(simplest_value(parse(given), context), parse(wanted)) << given;
}

}  // namespace
}  // namespace antideriv
