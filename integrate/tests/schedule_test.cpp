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
        // Near to zero, and not zero.
        {"x^(log(1001)-log(1000)-1)", "(2^log(1001/1000)-1)/log(1001/1000)"},
    };
    for (const auto& [f, growth] : cases) {
        SCOPED_TRACE(f);
        expect_growth(integrate(read(f), symbol("x")), growth, {{symbol("a"), 1}});
    }
    expect_growth(intfudu(read("x^(1-log(4)/log(2))"), symbol("x")), "log(2)");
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
