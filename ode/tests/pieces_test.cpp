// Solutions on both sides of their point, across breaks, and in each cell of their parameters.
#include "check/course.hpp"
#include "equation/problem.hpp"
#include "logic/assumptions.hpp"
#include "ode_expectations.hpp"

namespace antideriv::odes {
namespace {

Replacements values_in(const char* equations) {
    const Expr given = parse(std::string("[") + equations + "]");
    Replacements values;
    for (const Expr& item : given.operands()) values.emplace_back(item[0], item[1]);
    return values;
}

struct Spot {
    const char* problem;
    const char* point;
    const char* value;
};

/// There is one solution, it claims the point, and it has the value there.
void expect_values(std::initializer_list<Spot> table) {
    for (const auto& [problem, point, value] : table) {
        const Result result = solved(problem);
        EXPECT_TRUE(result.answer) << problem << ": " << result.message;
        if (!result.answer) continue;
        EXPECT_EQ(result.answer->operands().size(), 1) << problem << " gave " << *result.answer;
        const Replacements values = values_in(point);
        for (const Expr& condition : result.conditions)
            EXPECT_EQ(decide(substitute(condition, values), {}), true) << problem << " needs " << condition;
        for (int side = 0; result.interval && side < 2; ++side) {
            const Expr end = substitute((*result.interval)[side], values);
            if (free_of(end, constants::infinity())) {
                EXPECT_EQ(numeric_sign(end - values[0].second), 2 * side - 1) << problem << " ends at " << end;
            }
        }
        const Ball error = evaluate(substitute((*result.answer)[0][1], values) - parse(value), {}, 200);
        EXPECT_LT(error.magnitude(), 1e-7) << problem << " gave " << *result.answer;
    }
}

std::optional<End> end_of(const char* equation, const char* solution, const Exprs& values, int direction) {
    Sample sample;
    return follow(parse(solution), ode_of(parse_ode(equation)), {0, values}, direction, sample, {});
}

TEST(Course, FindsWhereAFormulaLeavesTheSolution) {
    const char* const table[][3] = {
        {"y' = unit_step(x - 500)", "y = 1", "500"},
        {"y' = unit_step(x - 1/100)", "y = 1 + x*unit_step(x - 1/100)", "1/100"},
        {"y' = min(y, 5)", "y = exp(x)", "log(5)"},
        {"y' = y + floor(x)", "y = exp(x) - floor(x)", "1"},
        {"y' = -sqrt(y)", "y = (x - 2)^2/4", "2"},
        {"y' = 1", "y = 1 + atan(tan(x))", "pi/2"},
        {"y' = abs(sin(x))*unit_step(300 - x)", "y = 2 + 2*floor(x/pi) - (-1)^floor(x/pi)*cos(x)", "300"},
    };
    for (const auto& [equation, solution, place] : table) {
        const End end = end_of(equation, solution, {1}, 1).value_or(End{});
        EXPECT_EQ(end.reason, End::Reason::departs) << solution;
        EXPECT_EQ(end.point.place, parse(place)) << solution;
    }
}

TEST(Course, LooksAtEachSideByItself) {
    EXPECT_TRUE(end_of("y'' + y = 0", "y = sqrt(1 - cos(x)^2)", {0, 1}, 1));
    EXPECT_FALSE(end_of("y'' + y = 0", "y = sqrt(1 - cos(x)^2)", {0, 1}, -1));
    EXPECT_FALSE(end_of("y' = abs(x)*y", "y = exp(x^2/2)", {1}, -1));
}

TEST(Intervals, ReachToTheSingularPoints) {
    const char* const table[][2] = {
        {"y' = y; y(0) = 1", "[-inf, inf]"},
        {"y' = y^2; y(0) = 1/500", "[-inf, 500]"},
        {"y' = 1 + y^2; y(0) = 0", "[-pi/2, pi/2]"},
        {"x*y' = 2*y; y(1) = 1", "[0, inf]"},
        {"y' = 1/y; y(1) = -2", "[-1, inf]"},
        {"x*y' + y = cos(x); y(0) = 1", "[-inf, inf]"},
        {"y' = -y^2*(2*exp(x) - 1); y(0) = 1", "[-inf, inf]"},
        {"y'' + y = signum(sin(x)); y(0) = 0; y'(0) = 0", "[-inf, inf]"},
        {"y'' + y = 0; y(0) = 0; y(1) = 1", "[-inf, inf]"},
        {"y' = 1/(x - a); y(a + 1) = 0", "[a, inf]"},
    };
    for (const auto& [problem, interval] : table) EXPECT_EQ(solved(problem).interval, parse(interval)) << problem;
    EXPECT_FALSE(solved("y' = y").interval);
}

TEST(Intervals, StopShortOfAPoleThatHasNoFormula) {
    const Result result = solved("y' = x^2 + y^2; y(0) = 0");
    ASSERT_TRUE(result.interval);
    EXPECT_EQ(result.interval, parse("[-2.003, 2.003]"));
}

TEST(Pieces, StepsInTheForcingAreSuperposed) {
    expect_answers({
        {"y'' + 9*y = unit_step(t - 10); y(0) = 0; y'(0) = 0", "y = unit_step(t - 10)*(1 - cos(3*t - 30))/9"},
        {"y' + y = unit_step(x - a)", "y = C1*exp(-x) + unit_step(x - a)*(1 - exp(a - x))"},
    });
    expect_values({
        {"y'' = abs(x - 1/100); y(0) = 0; y'(0) = 0", "x = 1/50", "1/10^6"},
        {"y'' + y = unit_step(x - a); y(0) = 0; y'(0) = 0", "x = 2, a = -1", "1 - cos(2)"},
        {"y' + y = piecewise([1, x < 400], [0, true]); y(0) = 1", "x = 401", "exp(-1)"},
    });
}

TEST(Pieces, PeriodicForcingHoldsForEver) {
    expect_values({
        {"y'' + y = signum(sin(x)); y(0) = 0; y'(0) = 0", "x = 100*pi", "-200"},
        {"y'' + y = floor(x); y(0) = 0; y'(0) = 0", "x = 5/2", "2 - cos(3/2) - cos(1/2)"},
        {"y' + y = x - floor(x); y(0) = 1/(e - 1)", "x = -500", "1/(e - 1)"},
        {"y' = y*signum(cos(x)); y(0) = 1", "x = 200*pi + 1", "e"},
        {"y' = 1 + cos(y)^2; y(0) = 0", "x = 100*pi/sqrt(2)", "100*pi"},
    });
}

TEST(Pieces, AreJoinedWhereTheCasesChange) {
    expect_values({
        {"y'' + unit_step(x - 500)*y = 0; y(0) = 1; y'(0) = 0", "x = 501", "cos(1)"},
        {"y' = 10*(1 + y^2)*cos(10*x); y(0) = 5/2", "x = -pi/20", "tan(atan(5/2) - 1)"},
        {"y' = max(y, 1/100); y(0) = 0", "x = 3", "exp(2)/100"},
        {"y'' = -signum(y); y(0) = 1/2; y'(0) = 0", "x = -4", "1/2"},
        {"y' = -signum(y); y(0) = 2", "x = 7", "0"},
        {"y' = -sqrt(y); y(0) = 1", "x = 5", "0"},
        {"y' = sqrt(x^2*y^2); y(0) = 1", "x = -2", "exp(-2)"},
        {"y'' + unit_step(x - 1)*y = 0; y(0) = 0; y(3) = 1", "x = 1/2", "1/(2*cos(2) + 2*sin(2))"},
    });
}

TEST(Pieces, GeneralSolutionsAreContinuous) {
    for (const char* problem : {"y'' + unit_step(x - 7)*y = 0", "y'' + 2*y = floor(x)", "y' = y*signum(x - 7)"}) {
        const Result result = solved(problem);
        ASSERT_TRUE(result.answer) << problem;
        const Expr y = substitute((*result.answer)[0][1], values_in("C1 = 1, C2 = 2"));
        const auto at = [&](const char* x) { return substitute(y, symbol("x"), parse(x)); };
        EXPECT_LT(evaluate(at("7 + 1/10^12") - at("7 - 1/10^12")).magnitude(), 1e-7) << y;
        const Ode ode = ode_of(parse_ode(problem));
        const Replacements along{
            {ode.y, y}, {ode.derivative(1), diff(y, ode.x)}, {ode.derivative(2), diff(y, ode.x, 2)}};
        EXPECT_TRUE(seems_zero(substitute(ode.lhs, along))) << y;
    }
}

TEST(Pieces, GeneralSolutionsHoldOnBothSidesOfACornerInY) {
    for (const char* slope : {"sqrt(y^2)", "x^2*sqrt(y^2) + x*y", "sqrt(y^2 - 200*y + 10000)"}) {
        const Result result = solved(std::string("y' = ") + slope);
        ASSERT_TRUE(result.answer) << slope;
        const Expr family = (*result.answer)[0];
        const Expr x = symbol("x");
        const Expr y = symbol("y");
        const Expr gap = family[0] == y ? diff(family[1], x) - substitute(parse(slope), y, family[1])
                                        : diff(family[0], x) + diff(family[0], y) * parse(slope);
        for (const char* point : {"x = 1, y = -300, C1 = -300", "x = 1, y = 300, C1 = 300"})
            EXPECT_LT(evaluate(substitute(gap, values_in(point))).magnitude(), 1e-9) << family;
    }
}

TEST(Pieces, AGeneralSolutionForOneSideOfACornerSaysSo) {
    EXPECT_EQ(solved("y' = sqrt((y - 1)^2) + x").notes.size(), 1);
    EXPECT_TRUE(solved("y' = sqrt(y^2)").notes.empty());
}

TEST(Pieces, ValuesMayPassTheRangeOfDoubles) { EXPECT_TRUE(solved("y'' = (2*x + 500)*y").answer); }

TEST(Pieces, RotationsAreExplicit) {
    expect_values({
        {"y' = 2 + sin(y); y(0) = 0", "x = 30", "52.89117813"},
        {"y' = 3 + cos(100*y); y(0) = 0", "x = 1", "2.82883759"},
        {"y' = 5 + 4*cos(y); y(0) = 1", "x = 4", "11.96465953"},
    });
}

TEST(Pieces, SpecialFunctionsHoldOnBothSides) {
    expect_values({
        {"y' + x^3*y = 1; y(0) = 0", "x = -1", "-0.8206088"},
        {"y'' + x^2*y = 0; y(0) = 1; y'(0) = 0", "x = -1", "0.9181435"},
        {"y' = x^2 + y^2; y(0) = 1", "x = 1/2", "2.0669997"},
        {"y'' + y/cosh(x)^2 = 0; y(0) = 1; y'(0) = 1", "x = 1", "1.4695609"},
        {"y'' + y/cosh(x - 20)^2 = 0; y(20) = 1; y'(20) = 1", "x = 21", "1.4695609"},
        {"y'' + x^2*y = 0; y(-1) = 0.9181435; y(1) = 0.9181435", "x = 0", "1"},
    });
}

TEST(ParameterCells, EachGetsItsBranch) {
    expect_values({
        {"y' = -k*(y - 300)^3; y(0) = T", "x = 4, k = 1, T = 301", "300 + 1/3"},
        {"y' = -k*(y - 300)^3; y(0) = T", "x = -4, k = -1, T = 299", "300 - 1/3"},
        {"y' = sin(y); y(0) = a", "x = 1, a = 4", "2*pi + 2*atan(e*tan(2))"},
        {"y' = cos(y); y(0) = a", "x = 9, a = 3", "pi - asin(tanh(9 + atanh(sin(3))))"},
        {"y' = max(a - 20, 0)*y + 1; y(0) = 0", "x = 2, a = 3", "2"},
        {"y' = -k*sqrt(y); y(0) = h", "x = 9, k = 1, h = 4", "0"},
        {"y' = 1/cos(y); y(0) = a", "x = 1/2, a = 3", "pi - asin(1/2 + sin(3))"},
        {"y' = sinh(y); y(0) = a", "x = 1/10, a = -2", "2*atanh(exp(1/10)*tanh(-1))"},
        {"y' = sinh(y - 3); y(0) = a", "x = 1/10, a = 1", "3 + 2*atanh(exp(1/10)*tanh(-1))"},
        {"y'' + unit_step(x - c)*y = 0; y(0) = 0; y(2) = 1", "x = 1, c = 30", "1/2"},
        {"y' = abs(y); y(0) = a", "x = 1, a = -1", "-1/e"},
        {"y' = min(y, b); y(0) = 1", "x = 3, b = 1/100", "103/100"},
        {"y' = min(y, b); y(0) = 1", "x = 3, b = 500", "exp(3)"},
    });
}

TEST(ParameterCells, MultipleAnglesAreNotExpanded) {
    const Result result = solved("y' = -sin(100*y); y(0) = a");
    ASSERT_TRUE(result.answer);
    EXPECT_LT(result.answer->size(), 100) << *result.answer;
}

TEST(ParameterCells, AssumedEquationsAreUsed) {
    Context context;
    context.assume(parse("b = 1"));
    const Result result = solved("y'' + y = sin(b*x); y(0) = 0; y'(0) = 0", context);
    ASSERT_TRUE(result.answer);
    EXPECT_TRUE(seems_zero((*result.answer)[0][1] - parse("(sin(x) - x*cos(x))/2"))) << *result.answer;
    EXPECT_TRUE(result.conditions.empty());
}

TEST(BoundaryProblems, AreRefutedOnlyWithAProof) {
    expect_values({
        {"y'' = y*y'^2; y(0) = 1; y'(0) = 0", "x = 1", "1"},
        {"y'' = 2*y*y'; y(0) = 0; y(1) = 1", "x = 1/2", "0.3947408"},
        {"x^2*y' = -y; y(-1) = 1; y(0) = 0", "x = -1/2", "1/e"},
    });
    for (const char* problem : {"y' = y; y(0) = 1; y(1) = a", "y' = y^2; y(0) = 1; y(2) = -1",
                                "x*y' = 2*y; y(0) = 0; y(1) = 1; y(-1) = 2", "y'' + y = 0; a*y(0) = 0; y(pi) = 1"}) {
        const Result result = solved(problem);
        EXPECT_FALSE(result.answer) << problem;
        EXPECT_EQ(result.message.find("cannot be met"), std::string::npos) << problem;
    }
}

}  // namespace
}  // namespace antideriv::odes
