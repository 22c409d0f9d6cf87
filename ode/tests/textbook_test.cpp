#include "textbook/textbook.hpp"

#include "ode_expectations.hpp"
#include "textbook/derivation.hpp"

namespace antideriv::odes {
namespace {

std::vector<Step> derived(const std::string& problem) { return solved(problem, {}, {.steps = true}).steps; }

Step step_named(const std::string& problem, const std::string& method) {
    const std::vector<Step> steps = derived(problem);
    const auto found = std::ranges::find(steps, method, &Step::method);
    EXPECT_TRUE(found != steps.end()) << problem << " has no step " << method;
    return found == steps.end() ? Step{} : *found;
}

TEST(Textbook, EachMethodLeadsToTheAnswer) {
    const Kinds table[] = {
        {"y' = 1/(x^2 - 1); y(0) = 0", "integrate both sides"},
        {"y' = y^2; y(0) = 0", "constant solution"},
        {"y' = y*(1 - y)", "separate the variables"},
        {"y' = x^2/(1 - y^2)", "separate the variables"},
        {"y' = k*y*(1 - y/M); y(0) = a", "separate the variables"},
        {"x*y' + 2*y = sin(x); y(pi) = 1", "integrating factor"},
        {"y' = f(x)*y + g(x)", "integrating factor"},
        {"2*x*y + (x^2 + 3*y^2)*y' = 0", "level curves"},
        {"y + (2*x - y*exp(y))*y' = 0", "level curves"},
        {"y' = y/x + x^2*y^2", "Bernoulli's equation"},
        {"y' = (x + y)/(x - y)", "substitution"},
        {"y*y' + x = sqrt(x^2 + y^2); y(1) = 1", "substitution"},
        {"y' = (x + y - 1)^2", "substitution"},
        {"y'' = -g; y(0) = h; y'(0) = v", "integrate both sides"},
        {"y'''' + 2*y'' + y = 0", "characteristic equation"},
        {"y'' + y = 0; y(0) = 0; y(pi) = 0", "apply the conditions"},
        {"x^2*y'' - x*y' + y = x", "Euler's equation"},
        {"m*y'' + c*y' + k*y = cos(w*x)", "undetermined coefficients"},
        {"y'' + y = tan(x); y(0) = 1; y'(0) = 0", "variation of parameters"},
        {"x' = x - 2*y; y' = 2*x + y; x(0) = 1; y(0) = 0", "eigenvector"},
        {"x' = x + y; y' = y + exp(t)", "generalised eigenvector"},
        {"x' = y; y' = tan(t) - x", "variation of parameters"},
        {"x'' = 3*y - 6*x + cos(2*t); y'' = 2*x - 7*y", "undetermined coefficients"},
    };
    for (const auto& [problem, method] : table) {
        const Result result = solved(problem, {}, {.steps = true});
        const Expr answer = solved(problem).answer.value_or(0);
        EXPECT_EQ(result.answer, answer) << problem;
        ASSERT_FALSE(result.steps.empty()) << problem;
        EXPECT_GT(std::ranges::count(result.steps, std::string(method), &Step::method), 0) << problem;
        EXPECT_EQ(result.steps.back().state, one_or_list(answer.operands())) << problem;
        for (std::size_t i = 1; i < result.steps.size(); ++i)
            EXPECT_EQ(result.steps[i - 1].state, result.steps[i].problem) << problem;
    }
}

TEST(Textbook, StepsShowWhatATeacherWouldWrite) {
    const char* const table[][4] = {
        {"y' = x*y", "evaluate the integrals", "[]", "log(abs(y)) = x^2/2 + K1"},
        {"y' = x*y", "exponentiate", "[abs(C1) = exp(K1)]", "y = C1*exp(x^2/2)"},
        {"y' = y^2", "rename the constant", "[K1 = -C1]", "y = 1/(C1 - x)"},
        {"y' = y^2", "lost solutions", "[]", "[y = 1/(C1 - x), y = 0]"},
        {"y' = y^3; y(0) = 1", "fix the constant", "[C1 = -1/2]", "-1/(2*y^2) = x - 1/2"},
        {"y' + 2*x*y = x", "evaluate the integral", "[]", "y*exp(x^2) = exp(x^2)/2 + C1"},
        {"x^2*y'' - 2*y = 0", "factor", "[]", "(r - 2)*(r + 1) = 0"},
        {"y'' - 4*y' + 4*y = exp(2*x)", "compare coefficients", "[]", "2*A = 1"},
        {"y'' - 4*y' + 4*y = exp(2*x)", "particular solution", "[A = 1/2]", "y_p = x^2*exp(2*x)/2"},
        {"y'' - y = 0; y(0) = 2; y'(0) = 0", "fix the constants", "[C1 = 1, C2 = 1]", "y = exp(x) + exp(-x)"},
        {"x' = x + 2*y; y' = 3*x + 2*y", "eigenvector", "[v1 = [2, 3]]", "X1 = [2*exp(4*t), 3*exp(4*t)]"},
    };
    for (const auto& [problem, method, choices, state] : table) {
        const Step step = step_named(problem, method);
        EXPECT_EQ(list(step.choices), parse(choices)) << problem;
        EXPECT_EQ(step.state, parse(state)) << problem;
    }
}

TEST(Textbook, StepsTellWhatTheyLoseOrAdd) {
    const char* const table[][3] = {
        {"y' = sqrt(y)", "solve for y", "is a value that 2*sqrt(y) can take"},
        {"y' = tan(y)", "separate the variables", "in each period"},
        {"y' = y^n", "separate the variables", "sets aside y = 0."},
        {"y = (x + y^2)*y'", "integrating factor", "sets aside y = 0."},
        {"x*y' + y*y' = x + y", "lost solutions", "Add y = -x"},
        {"y' = (y - 1)*(y - 2)*(y - 3)", "lost solutions", "y = 1 and y = 3"},
        {"y'' = 1/x", "integrate both sides", "absolute value"},
    };
    for (const auto& [problem, method, words] : table) {
        const std::string detail = step_named(problem, method).detail;
        EXPECT_NE(detail.find(words), std::string::npos) << problem << ": " << detail;
    }
}

TEST(Textbook, ComplexEigenvectorsCarryNoNeedlessFactor) {
    const std::string problem = "x' = 3*x - 2*y; y' = 4*x - y";
    EXPECT_EQ(derived(problem).back().method, "general solution");
    EXPECT_EQ(solved(problem).answer.value_or(0)[0][0], parse("x = C1*exp(t)*cos(2*t) + C2*exp(t)*sin(2*t)"));
}

TEST(Textbook, NewNamesAvoidThoseOfTheProblem) {
    EXPECT_EQ(step_named("y' + mu*y = x", "integrating factor").choices.at(0)[0], symbol("mu1"));
    EXPECT_EQ(step_named("y'' = r^2*y", "characteristic equation").state, parse("r1^2 - r^2 = 0"));
}

TEST(Textbook, NoDerivationEndsInAWrongAnswer) {
    const char* const table[][3] = {
        {"y' = x*y", "[y = C1*exp(x^2/2)]", "[y = C1*exp(x^2)]"},
        {"y' = x/y", "[y^2 - x^2 = C1]", "[y^2 + x^2 = C1]"},
        {"[y' = y, y(0) = 2]", "[y = 2*exp(x)]", "[y = 3*exp(x)]"},
        {"y'' + y = x", "[y = C1*cos(x) + C2*sin(x) + x]", "[y = C1*cos(x) + C2*sin(x) - x]"},
        {"[x' = y, y' = x]", "[[x = C1*cosh(t) + C2*sinh(t), y = C1*sinh(t) + C2*cosh(t)]]",
         "[[x = C1*exp(t), y = C2*exp(t)]]"},
    };
    for (const auto& [text, right, wrong] : table) {
        const OdeProblem problem = parse_ode(text);
        const OdeSystem system = system_of(problem, {});
        EXPECT_FALSE(textbook_steps(problem.equation, system, parse(right), {}).empty()) << text;
        EXPECT_TRUE(textbook_steps(problem.equation, system, parse(wrong), {}).empty()) << text;
    }
}

TEST(Textbook, BeyondItsReachTheEnginesDefineTheirVariables) {
    const std::vector<Step> steps = derived("y'' + x^2*y = 0");
    ASSERT_FALSE(steps.empty());
    EXPECT_FALSE(steps[0].state);
    EXPECT_EQ(steps[0].detail, "t = x^4, w = y");
    EXPECT_NE(derived("x' = t*y; y' = t*x").at(0).detail.find(" = C2"), std::string::npos);
}

}  // namespace
}  // namespace antideriv::odes
