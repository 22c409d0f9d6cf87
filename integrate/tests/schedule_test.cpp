// The schedule, and what the driver does to an integrand before any method sees it.
#include "driver/schedule.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "antideriv/algebra.hpp"
#include "antideriv/integrate.hpp"
#include "expect.hpp"
#include "numeric/program.hpp"
#include "read.hpp"

namespace antideriv {
namespace {

TEST(Schedule, TheManualListsEveryMethod) {
    std::stringstream manual;
    manual << std::ifstream("docs/methods.md").rdbuf();
    for (const Methods group : schedule()) {
        for (const Method& method : group) {
            EXPECT_NE(manual.str().find("| " + std::string(method.name) + " "), std::string::npos) << method.name;
        }
    }
}

TEST(Schedule, RulesForSkippingLookAtTheMethodsInProgress) {
    const auto last_named = [](std::string_view name) {
        const Methods stage3 = schedule().back();
        return &*std::ranges::find(stage3, name, &Method::name);
    };
    const auto is_tried = [&](std::string_view name, const std::vector<const Method*>& callers) {
        const Expr x = symbol("x");
        const Expr f = read("x*exp(x)*log(x+exp(x))");
        Situation situation{{f, x, features_of(f, x)}, callers};
        return is_worth_trying(*last_named(name), situation);
    };
    EXPECT_TRUE(is_tried("Risch", {last_named("derivative divides")}));
    EXPECT_FALSE(is_tried("Risch", {last_named("expansion"), last_named("derivative divides")}));
    EXPECT_TRUE(is_tried("integration by parts", {last_named("expansion")}));
    EXPECT_FALSE(is_tried("integration by parts", {last_named("integration by parts")}));
}

TEST(Tables, EveryRowIsFoundAndRight) {
    expect::solved_by("hypergeometric series",
                      {"erf(2*x)/x", "erfi(x)/x", "erfc(b*x)/x", "fresnel_s(b*x)/x", "fresnel_c(b*x)/x",
                       "expintegral_si(x)/x", "expintegral_shi(x)/x", "expintegral_ci(x)/x", "expintegral_chi(x)/x",
                       "expintegral_ei(b*x)/x", "x^m*exp(x^2)*erf(x)", "exp(c-4*x^2)*erfi(2*x)/x", "exp(x^2)*erfc(x)"});
    expect::solved_in_any_form({"fresnel_s(x)*cos(%pi*x^2/2)", "fresnel_c(2*x)*sin(2*%pi*x^2)", "sin(%i*x^2)*erf(x)"});
    expect::solved_by("incomplete gamma",
                      {"gamma_incomplete(a,x)/x", "gamma_incomplete(-2,x)/x", "gamma_incomplete(3,x)/x",
                       "expintegral_e(3,x)/x^3", "(1+x)^2*expintegral_e(n,2*x+3)", "x^m*gamma_incomplete(a,b*x^2)"});
    expect::solved_by("incomplete gamma", {"gamma_incomplete(a,x*exp(x))*(1+1/x)"});
    for (const char* call : {"atan(tan", "atan(cot", "acot(tan", "acot(cot", "atanh(tanh", "atanh(coth", "acoth(tanh",
                             "acoth(coth", "asin(sin", "asin(cos", "acos(sin", "acos(cos", "asinh(sinh", "log(3*exp"}) {
        expect::solved_by("piecewise linear", {"x^2*" + std::string(call) + "(a+b*x))^3"});
    }
    for (const char* g : {"asin", "acos", "asec", "acsc", "asinh", "acosh", "asech", "acsch"}) {
        const bool takes_reciprocal = std::string_view("asec acsc asech acsch").find(g) != std::string_view::npos;
        expect::solved({(takes_reciprocal ? "x^-3/" : "x/") + std::string(g) + "(2*x)"});
    }
}

/// Whether the antiderivative grows by this much from x = 1 to x = 2. A division by a hidden zero has no value.
void expect_growth(const Result& result, const char* growth, const Replacements& parameters = {}) {
    ASSERT_TRUE(result.answer) << result.message;
    EXPECT_EQ(result.dropped, 0);
    const Expr answer = substitute(result.answer.value_or(0), parameters);
    const Expr x = symbol("x");
    const Ball error = evaluate(substitute(answer, x, 2) - substitute(answer, x, 1) - read(growth), {}, 128);
    EXPECT_TRUE(error.is_finite() && error.magnitude() < 1e-20) << answer;
}

TEST(HiddenZeros, RelatedConstantsAreWrittenInEachOther) {
    const std::pair<const char*, const char*> cases[] = {
        {"x^(1-log(4)/log(2))", "log(2)"},
        {"x^(log(6)-log(2)-log(3)-1)*log(x)", "log(2)^2/2"},
        {"x^(sin(1)^2+cos(1)^2-2)", "log(2)"},
        {"x^(sqrt(3+2*sqrt(2))-sqrt(2)-2)", "log(2)"},
        {"6^x/(2^x*3^x)", "1"},
        {"x*4^x*exp(-2*log(2)*x)", "3/2"},
        {"sin(log(4)*x)*sin(2*log(2)*x)", "1/2-(sin(8*log(2))-sin(4*log(2)))/(8*log(2))"},
        {"cos(a*log(9)*x)*cos(2*a*log(3)*x)", "1/2+(sin(8*log(3))-sin(4*log(3)))/(8*log(3))"},
        {"1/((x+log(4))*(x+2*log(2)))", "1/(1+log(4))-1/(2+log(4))"},
        // The zero is an argument of Ei or Ci, a parameter of 2F1, a leading coefficient, or an offset.
        {"exp((sin(1)^2+cos(1)^2-1)*x)/x", "log(2)"},
        {"exp(sin(a)^2*x)*exp((cos(a)^2-1)*x)/x", "log(2)"},
        {"sin(log(4)*x)*sin(2*log(2)*x)/x", "(log(2)-expintegral_ci(8*log(2))+expintegral_ci(4*log(2)))/2"},
        {"1/((atan(1/2)+atan(1/3)-%pi/4)*x^2+x+1)", "log(3/2)"},
        {"1/sqrt(x^2+log(6)-log(2)-log(3))", "log(2)"},
        {"1/(x*atanh(tanh(x+log(6)-log(2)-log(3))))", "1/2"},
        {"1/(1+(sin(a)^2+cos(a)^2)*cos(x))", "tan(1)-tan(1/2)"},
        // Near to zero, and not zero.
        {"x^(log(1001)-log(1000)-1)", "(2^log(1001/1000)-1)/log(1001/1000)"},
    };
    for (const auto& [f, growth] : cases) {
        SCOPED_TRACE(f);
        expect_growth(integrate(read(f), symbol("x")), growth, {{symbol("a"), 1}});
    }
    expect_growth(intfudu(read("x^(1-log(4)/log(2))"), symbol("x")), "log(2)");
}

TEST(HiddenZeros, ASeriesHasNoLowerParameterAtAPole) {
    const Result result = integrate(read("x^(log(4)/log(2)-4)*(1+x)^a"), symbol("x"));
    EXPECT_EQ(result.answer, integrate(read("x^-2*(1+x)^a"), symbol("x")).answer);
}

TEST(HiddenZeros, OneThatCannotBeDecidedGivesNoAnswer) {
    const Expr f = read("exp((gamma(1/3)*gamma(2/3)-2*%pi/sqrt(3))*x)/x");
    for (const Result& result : {integrate(f, symbol("x")), intfudu(f, symbol("x"))}) {
        EXPECT_EQ(result.answer.value_or(read("log(x)")), read("log(x)"));
    }
}

Result integrate_assuming(const char* equation, const char* f) {
    Context context;
    context.assume(read(equation));
    return integrate(read(f), symbol("x"), context);
}

TEST(AssumedEquations, OneThatFactorsGivesCases) {
    const std::array<const char*, 3> cases[] = {
        {"exp((a-b)*x)", "1", "(exp(4)-exp(2))/2"},
        {"sin(a*x)*sin(b*x)", "1/2-(sin(4)-sin(2))/4", "(sin(4)-sin(2))/4-1/2"},
        {"x^x*(a^2+b^2*log(x))", "3", "3"},
        {"exp(a*x)*cosh(b*x)/x", "(log(2)+expintegral_ei(4)-expintegral_ei(2))/2",
         "(log(2)+expintegral_ei(4)-expintegral_ei(2))/2"},
    };
    for (const auto& [f, if_equal, if_opposite] : cases) {
        SCOPED_TRACE(f);
        const Result result = integrate_assuming("a^2 = b^2", f);
        expect_growth(result, if_equal, {{symbol("a"), 1}, {symbol("b"), 1}});
        expect_growth(result, if_opposite, {{symbol("a"), 1}, {symbol("b"), -1}});
    }
    EXPECT_EQ(integrate_assuming("a^2 = b^2", "a+b*cos(x)").answer, read("a*x+b*sin(x)"));
}

TEST(AssumedEquations, EverySolutionIsCovered) {
    const Expr a = symbol("a");
    const Result by_sign = integrate_assuming("a^2 = 2", "exp(a*x)*exp(sqrt(2)*x)");
    expect_growth(by_sign, "1", {{a, -sqrt(2)}});
    expect_growth(by_sign, "(exp(4*sqrt(2))-exp(2*sqrt(2)))/(2*sqrt(2))", {{a, sqrt(2)}});
    const Result by_factor = integrate_assuming("a*b = 0", "a*x+b");
    expect_growth(by_factor, "2", {{a, 0}, {symbol("b"), 2}});
    expect_growth(by_factor, "3", {{a, 2}, {symbol("b"), 0}});
}

TEST(AssumedEquations, OneThatStaysUnsolvedIsNotForgotten) {
    expect_growth(integrate_assuming("a^2+b^2 = 1", "exp(a^2*x)*exp((b^2-1)*x)/x"), "log(2)");
    EXPECT_NE(integrate_assuming("exp(a) = 2", "x^x*(2+exp(a)*log(x))").status, Status::nonelementary);
}

TEST(AssumedEquations, ASymbolOfItsOwnMayNotFreeTheOthers) {
    for (const char* equation : {"(c^2+1)*(a-b) = 0", "c^2+(a-b)^2 = 0"}) {
        EXPECT_NE(integrate_assuming(equation, "x^x*(a+b*log(x))").status, Status::nonelementary) << equation;
    }
    EXPECT_EQ(integrate_assuming("c = a-b", "x^x*(a+b*log(x))").status, Status::nonelementary);
    EXPECT_EQ(integrate_assuming("b^2 = 4*a*c", "a+c*cos(x)").answer, read("a*x+c*sin(x)"));
}

TEST(AssumedEquations, OneThatLeavesTheParametersFreeChangesNothing) {
    const Result result = integrate_assuming("b^2 = 4*a*c", "c*x");
    EXPECT_EQ(result.answer, read("c*x^2/2"));
    EXPECT_TRUE(result.conditions.empty());
}

TEST(AssumedEquations, AreUsed) {
    const Replacements point{{symbol("a"), 1}, {symbol("b"), 2}, {symbol("c"), 1}, {symbol("m"), 1}, {symbol("n"), 1}};
    const std::array<const char*, 3> cases[] = {
        {"exp(m*x)*exp(-n*x)", "m = n", "1"},
        {"x^x*(m+n*log(x))", "m = n", "3"},
        {"x^(a-b)", "b = a+1", "log(2)"},
        {"1/(a*x^2+b*x+c)", "b^2 = 4*a*c", "1/6"},
    };
    for (const auto& [f, equation, growth] : cases) {
        SCOPED_TRACE(f);
        Context context;
        context.assume(read(equation));
        expect_growth(integrate(read(f), symbol("x"), context), growth, point);
    }
}

}  // namespace
}  // namespace antideriv
