// The check, the reading of problems, and what a result tells besides its answer.
#include "check/verifier.hpp"
#include "equation/problem.hpp"
#include "ode_expectations.hpp"

namespace antideriv::odes {
namespace {

Verdict verdict_on(const char* equation, const char* solution, const std::vector<std::string>& conditions = {}) {
    const Ode ode = ode_of(parse_ode(equation, conditions));
    const Context context;
    Verifier verifier(ode, {symbol("C1"), symbol("C2")}, context);
    return conditions.empty() ? verifier.in_equation(parse(solution)) : verifier.with_conditions(parse(solution));
}

TEST(Verifier, TellsRightSolutionsFromNearlyRightOnes) {
    const char* const table[][3] = {
        {"y' + 3*y + 4 = 0", "y = C1*exp(-3*x) - 4/3", "y = C1*exp(-3*x) - 1.333333333333"},
        {"y' = a*y", "y = C1*exp(a*x)", "y = C1*exp(a^2*x)"},
        {"y' = x/y", "y = -sqrt(x^2 + C1)", "y = -sqrt(x^2 + C1) + 1/10^9"},
        {"y' = sqrt(y)", "y = (x + C1)^2/4", "y = (x + C1)^2/2"},
        {"y' = -x/y", "x^2 + y^2 = C1", "x^2 + 2*y^2 = C1"},
        {"y = x*y' + y'^2", "4*y + x^2 = 0", "4*y + x^2 = 1"},
        {"y'^5 - y' = 1", "((y - C1)/x)^5 - (y - C1)/x = 1", "((y - C1)/x)^5 - (y - C1)/x = 2"},
        {"x = y'^3", "[x = %t^3, y = 3*%t^4/4 + C1]", "[x = %t^3, y = %t^4 + C1]"},
        {"y' = f(x)*y", "y = C1*exp(integrate(f(x), x))", "y = C1*exp(integrate(g(x), x))"},
        {"y' = f(x)*y", "y = C1*exp(integrate(f(x), x))", "y = C1*integrate(f(x), x)"},
        {"y'' = x*y", "y = C1*airy_ai(x) + C2*airy_bi(x)", "y = C1*airy_ai(x) + C2*airy_bi(-x)"},
        {"y^2*y' = sqrt(y)", "y = 0", "y = 1"},
    };
    for (const auto& [equation, right, wrong] : table) {
        EXPECT_TRUE(verdict_on(equation, right)) << right;
        EXPECT_FALSE(verdict_on(equation, wrong)) << wrong;
    }
}

TEST(Verifier, RejectsDependentBases) {
    const char* const table[][3] = {
        {"y'' + y = 0", "y = C1*sin(x) + C2*cos(x)", "y = C1*sin(x) + C2*cos(x + pi/2)"},
        {"y'' = y", "y = C1*exp(x) + C2*sinh(x)", "y = C1*exp(x + C2)"},
        {"y'' = y", "y = C1*cosh(x + C2)", "y = C1*exp(x) + C2*(sinh(x) + cosh(x))"},
        {"x^2*y'' + x*y' + (x^2 - 4)*y = 0", "y = C1*bessel_j(2, x) + C2*bessel_y(2, x)",
         "y = C1*bessel_j(2, x) + C2*bessel_j(-2, x)"},
    };
    for (const auto& [equation, independent, dependent] : table) {
        EXPECT_EQ(verdict_on(equation, independent).freedom, 2) << independent;
        EXPECT_EQ(verdict_on(equation, dependent).freedom, 0) << dependent;
    }
}

TEST(Verifier, FindsParametersThatMustBePositive) {
    EXPECT_EQ(verdict_on("y' = a*y", "y = C1*exp(sqrt(a^2)*x)").demands, Exprs{parse("a > 0")});
    EXPECT_TRUE(verdict_on("y' = a*y", "y = C1*exp(a*x)").demands.empty());
}

TEST(Verifier, TestsConditionsAndTheBranchAtTheirPoint) {
    EXPECT_TRUE(verdict_on("y' = 1/y", "y = sqrt(2*x + 2)", {"y(1) = 2"}));
    EXPECT_FALSE(verdict_on("y' = 1/y", "y = -sqrt(2*x + 2)", {"y(1) = 2"}));
    EXPECT_TRUE(verdict_on("y' = sqrt(y)", "y = (x + 2)^2/4", {"y(0) = 1"}));
    EXPECT_FALSE(verdict_on("y' = sqrt(y)", "y = (x - 2)^2/4", {"y(0) = 1"}));
    EXPECT_FALSE(verdict_on("y' = -x/y", "x^2 + y^2 = 24", {"y(3) = 4"}));
    EXPECT_FALSE(verdict_on("y'' + y = 0", "y = cos(x)", {"y(0) = 1", "y'(0) = 1/10^12"}));
    EXPECT_FALSE(verdict_on("y'' = y", "y = exp(x)", {"y(0) = 1", "y(inf) = 0"}));
    EXPECT_FALSE(verdict_on("x*y' + y = cos(x)", "y = sin(x)/x", {"y(0) = 2"}));
}

TEST(ParseOde, FindsTheVariables) {
    const char* const table[][3] = {
        {"y' = y", "x", "y"},
        {"y' = t*y", "t", "y"},
        {"x'' + x = 0", "t", "x"},
        {"dr/ds = r*x", "s", "r"},
        {"diff(u(z), z, 2) = z", "z", "u"},
        {"y'(x) = f'(x)", "x", "y"},
    };
    for (const auto& [text, x, y] : table) {
        const OdeProblem problem = parse_ode(text);
        EXPECT_EQ(problem.x, symbol(x)) << text;
        EXPECT_EQ(problem.y, symbol(y)) << text;
    }
}

TEST(OdeResult, ARelationMustHoldAwayFromItsPoint) { EXPECT_FALSE(solved("y' = x^50 + y^3; y(0) = 0").answer); }

TEST(ParseOde, NamesWhatIsAmiss) {
    const char* const table[][2] = {
        {"y = x", "no derivative"},
        {"y' = z'", "only one equation"},
        {"diff(y, x) = diff(y, t)", "only ordinary equations"},
        {"y' = y(x - 1)", "must be taken at x"},
        {"y' < y", "not a single equation"},
        {"y' = %t*y", "reserved"},
        {"y' = y; y = 1", "must give values at points"},
        {"y' = y; at(y, x = 0) = 1", "must give values at points"},
        {"y' = y; y(x) = 1", "must give values at points"},
        {"diff(y, x, 101) = 0", "limit of 100"},
    };
    for (const auto& [text, message] : table) {
        try {
            solved(text);
            ADD_FAILURE() << text;
        } catch (const Error& error) {
            EXPECT_NE(std::string(error.what()).find(message), std::string::npos) << text << ": " << error.what();
        }
    }
}

TEST(OdeResult, NamesTheValuesAtWhichABasisDegenerates) {
    EXPECT_EQ(solved("y'' + k*y = 0").conditions, Exprs{parse("k != 0")});
    EXPECT_EQ(solved("x*y'' + (1 - x)*y' = a*y").conditions, Exprs{parse("1/gamma(a) != 0")});
    EXPECT_TRUE(contains(list(solved("y'' + k^2*y = 0; y(0) = 0; y(1) = 1").conditions), Fn::sin));
    EXPECT_EQ(solved("y'' + y = cos(k*x)").conditions.size(), 2);
    EXPECT_TRUE(solved("x^2*y'' + x*y' + (x^2 - n^2)*y = 0").conditions.empty());
}

TEST(OdeResult, FollowsAssumptions) {
    Context context;
    context.assume(parse("k < 0"));
    const Result result = solved("y'' + k*y = 0", context);
    EXPECT_FALSE(contains(*result.answer, Fn::sin)) << *result.answer;
    EXPECT_TRUE(result.conditions.empty());
}

TEST(OdeResult, RecordsOnlyTheStepsThatSucceeded) {
    EXPECT_TRUE(solved("y' = (x + y)^2").steps.empty());
    const std::vector<Step> steps = solved("y'' = 1 + y'^2", {}, {.steps = true}).steps;
    ASSERT_EQ(steps.size(), 4);
    EXPECT_EQ(steps[0].method, "missing unknown");
    EXPECT_EQ(steps[0].detail, "u = y'");
    EXPECT_EQ(steps[1].depth, 1);
    EXPECT_EQ(steps[2].result, parse("atan(u)"));
}

TEST(OdeResult, SaysWhyThereIsNoAnswer) {
    EXPECT_TRUE(solved("y'' = 6*y^2 + x^2").message.starts_with("no method applies; --series"));
    EXPECT_TRUE(solved("y' = y^1000 + x").message.starts_with("no method applies; --series"));
    EXPECT_TRUE(solved("1/y' = 0").message.starts_with("no method applies; --series"));
    Context context;
    context.cancel();
    EXPECT_EQ(solved("y' = sin(x*y)", context).status, Status::limit);
}

}  // namespace
}  // namespace antideriv::odes
