#include "algebra/forms.hpp"
#include "ode_expectations.hpp"
#include "support/required.hpp"
#include "systems/check/extent.hpp"
#include "systems/check/substitution.hpp"

namespace antideriv::odes {
namespace {

OdeSystem system_in(const char* equations, const std::vector<std::string>& conditions = {}) {
    return system_of(parse_ode(equations, conditions), {});
}

TEST(Systems, FindsTheVariableAndTheUnknowns) {
    const char* const table[][3] = {
        {"[x' = y, y' = -x]", "t", "[x, y]"},
        {"[y' = z, z' = x*y]", "x", "[y, z]"},
        {"[u' = v*t, v' = x]", "t", "[u, v]"},
        {"[diff(p, s) = q, diff(q, s) = t]", "s", "[p, q]"},
        {"[x'(s) = y(s), y'(s) = f(s), x(a) = 1, y'(a) = 2]", "s", "[x, y]"},
        {"[x' = a*y + f'(t), y = b*x]", "t", "[x, y]"},
        {"[x' = a*y, x + b*y = 1]", "t", "[x, y]"},
    };
    for (const auto& [text, x, y] : table) {
        const OdeProblem problem = parse_ode(text);
        EXPECT_EQ(problem.x, parse(x)) << text;
        EXPECT_EQ(problem.y, parse(y)) << text;
    }
    EXPECT_THROW(parse_ode("[x' = y', z' = x]"), Error);
    EXPECT_THROW(parse_ode("[x' = y, y' = x, z(0) = 1]"), Error);
    EXPECT_THROW(parse_ode("[x' = y(t - 1), y' = x]"), Error);
}

TEST(Systems, HaveAsManyConstantsAsTheyShould) {
    const std::tuple<const char*, const char*, int> table[] = {
        {"x' = a*x + b*y; y' = c*x + d*y + 1", "constant matrix", 2},
        {"x' = 2*x + y; y' = 2*y + z; z' = 2*z + exp(2*t)", "constant matrix", 3},
        {"x'' = -x + y; y'' = -y + sin(t)", "constant matrix", 4},
        {"x' = y; y' = z; z' = x + y + cos(t)", "constant matrix", 3},
        {"x' = y + f(t); y' = -x + unit_step(t - 1)", "constant matrix", 2},
        {"x' + y' = x; x' + y' = 2*y + t", "constant matrix", 1},
        {"x' = y; x = sin(t)", "constant matrix", 0},
        {"t*x' = x + 2*y; t*y' = y - 2*x + t", "commuting matrices", 2},
        {"x' = f(t)*x + y; y' = x + f(t)*y", "commuting matrices", 2},
        {"x' = x/t + t*y; y' = y", "one scalar equation", 2},
        {"x' = y; y' = t*x", "one scalar equation", 2},
        {"x'' = -x; y' = x*y", "decoupled chain", 3},
        {"x'' = x*y'; y' = 2*x'^2/x^2", "missing unknown", 3},
        {"x = t*x' + y'^2; y = t*y' + x'*y'", "straight lines", 2},
        {"x' = -x*y; y' = x*y", "closed combination", 2},
        {"x' = x*(x^2 + y^2) - y; y' = y*(x^2 + y^2) + x", "polar coordinates", 2},
        {"x' = y; y' = 2*x*y", "orbit equation", 2},
        {"x' = y; y = x^2", "elimination", 1},
    };
    for (const auto& [problem, method, count] : table) {
        const Result result = solved(problem);
        EXPECT_EQ(result.method, method) << problem << ": " << result.message;
        EXPECT_EQ(result.dropped, 0) << problem;
        const auto has = [&](int k) {
            return result.answer && !free_of(*result.answer, symbol("C" + std::to_string(k)));
        };
        EXPECT_TRUE((count == 0 || has(count)) && !has(count + 1)) << problem;
        EXPECT_TRUE(result.answer && free_of(*result.answer, constants::i())) << problem;
    }
}

TEST(Systems, MeetTheirConditions) {
    const char* const table[][3] = {
        {"x' = y; y' = -x; x(0) = 1; y(0) = 0", "[cos(t), -sin(t)]", "[-inf, inf]"},
        {"x' = x + y; y' = y; x(1) = 0; y(1) = a", "[a*(t - 1)*exp(t - 1), a*exp(t - 1)]", "[-inf, inf]"},
        {"x' = y; y' = -x; x(0) = 0; y(1) = 1", "[sin(t)/cos(1), cos(t)/cos(1)]", "[-inf, inf]"},
        {"x' = y; y' = x; x(0) = 1; x(inf) = 0", "[exp(-t), -exp(-t)]", "[-inf, inf]"},
        {"x' = y; y = x + 1; x(0) = 1", "[2*exp(t) - 1, 2*exp(t)]", "[-inf, inf]"},
        {"x' = y; y' = dirac_delta(t - 1); x(0) = 0; y(0) = 0", "[(t - 1)*unit_step(t - 1), unit_step(t - 1)]",
         "[-inf, inf]"},
        {"t*x' = y; t*y' = x; x(-1) = 1; y(-1) = 0", "[-(t + 1/t)/2, (1/t - t)/2]", "[-inf, 0]"},
        {"x' = x^2; y' = x*y; x(0) = 1; y(0) = 2", "[1/(1 - t), 2/(1 - t)]", "[-inf, 1]"},
        {"x' = y; y' = 2*x*y; x(0) = 0; y(0) = 1", "[tan(t), 1/cos(t)^2]", "[-pi/2, pi/2]"},
        {"x' = x*(1 - y); y' = y*(x - 1); x(0) = 1; y(0) = 1", "[1, 1]", "[-inf, inf]"},
    };
    for (const auto& [problem, values, interval] : table) {
        const Result result = solved(problem);
        ASSERT_TRUE(result.answer) << problem << ": " << result.message;
        const Exprs found = odes::values_in(required(result.answer)[0]);
        for (std::size_t i = 0; i < found.size(); ++i)
            EXPECT_TRUE(seems_zero(found[i] - parse(values)[i])) << problem << " gave " << found[i];
        EXPECT_EQ(result.interval, parse(interval)) << problem;
    }
}

TEST(Systems, SayWhatLimitsThem) {
    EXPECT_EQ(solved("x' = a*x; y' = b*y").conditions, Exprs{});
    EXPECT_EQ(solved("x' = a*x; y' = x + y").conditions, Exprs{parse("a - 1 != 0")});
    EXPECT_TRUE(is_among(solved("x' = -x*y; y' = -x*y; x(0) = 1; y(0) = a").conditions, parse("a - 1 != 0")));
    EXPECT_TRUE(solved("x' = y; y' = z; z' = x + y; x(0) = 0; y(1) = 0; z(0) = 1").answer);
    EXPECT_TRUE(contains(required(solved("x' = y; 2*x' = 2*y").answer), Fn::user));
    EXPECT_NE(solved("x' + y' = x; x' + y' = x + 1").message.find("contradict"), std::string::npos);
    EXPECT_FALSE(solved("x' = y; y = x; x(0) = 1; y(0) = 2").answer);
    EXPECT_FALSE(solved("x' = y; y' = -x; x(0) = 0; x(pi) = 1").answer);
}

TEST(Systems, TheCheckRefusesWhatIsWrong) {
    const OdeSystem general = system_in("[x' = y, y' = -x]");
    const Exprs constants{symbol("C1"), symbol("C2")};
    const auto verdict = [&](const OdeSystem& system, const char* values) {
        const Expr formulas = parse(values);
        return in_equations(system, formulas.operands(), constants, {});
    };
    EXPECT_EQ(verdict(general, "[C1*sin(t + C2), C1*cos(t + C2)]").freedom, 2);
    EXPECT_EQ(verdict(general, "[(C1 + C2)*sin(t), (C1 + C2)*cos(t)]").freedom, 0);
    EXPECT_FALSE(verdict(general, "[C1*sin(t + C2), C1*cos(t + C2) + 10^-12]"));
    const OdeSystem switched = system_in("[x' = unit_step(t - 7), y' = 0]");
    EXPECT_TRUE(verdict(switched, "[C1 + (t - 7)*unit_step(t - 7), C2]"));
    EXPECT_FALSE(verdict(switched, "[C1, C2]"));
    EXPECT_FALSE(verdict(switched, "[C1 + t*unit_step(t - 7), C2]"));

    Sample sample;
    const OdeSystem started = system_in("[x' = y, y' = unit_step(t - 7)]", {"x(0) = 0", "y(0) = 1"});
    EXPECT_FALSE(span_of(parse("[x = t + 1, y = 1]"), started, sample, {}));
    EXPECT_FALSE(span_of(parse("[x = t + t^2, y = 1 + 2*t]"), started, sample, {}));
    EXPECT_EQ(required(span_of(parse("[x = t, y = 1]"), started, sample, {})).high.point.place, Expr(7));
}

TEST(Impulses, MakeDerivativesJump) {
    expect_answers({
        {"y'' + 4*y = dirac_delta(t - 1); y(0) = 3; D(y)(0) = 0", "y = 3*cos(2*t) + sin(2*t - 2)*unit_step(t - 1)/2"},
        {"y'' = dirac_delta(x); y(0) = 0; y'(0) = 0", "y = x*unit_step(x)"},
        {"y' + y = x*dirac_delta(2*x - 4)", "y = C1*exp(-x) + exp(2 - x)*unit_step(x - 2)"},
        {"y'' = x*dirac_delta(x - 1, 1); y(0) = 0; y'(0) = 0", "y = (2 - x)*unit_step(x - 1)"},
        {"y'' = dirac_delta(x - 1); y(0) = 0; y(2) = 0", "y = (x - 1)*unit_step(x - 1) - x/2"},
        {"y'' = dirac_delta(x - 1); y(0) = 0; y'(1) = 0", "y = (x - 1)*unit_step(x - 1) - x"},
    });
    EXPECT_EQ(solved("y'' = dirac_delta(x - a); y(0) = 0; y(1) = 0").conditions.size(), 2U);
    for (const char* undefined : {"y' = y*dirac_delta(x)", "y' = dirac_delta(x)^2", "y' = dirac_delta(x, 1)",
                                  "y*y' = dirac_delta(x)", "y' = unit_step(x)*dirac_delta(x)"})
        EXPECT_FALSE(solved(undefined).answer) << undefined;
}

TEST(Systems, SayWhenOtherSolutionsMayMeetTheConditions) {
    const auto warns = [](const char* problem) {
        const Result result = solved(problem);
        EXPECT_TRUE(result.answer) << problem;
        return !result.notes.empty() && result.notes.back().starts_with("other solutions");
    };
    EXPECT_TRUE(warns("x'^2 = 4*x; y' = x; x(0) = 1; y(0) = 0"));
    EXPECT_TRUE(warns("x' = sqrt(x); y' = x; x(0) = 0; y(0) = 0"));
    EXPECT_TRUE(warns("x' + y' = 0; 2*x' + 2*y' = 0; x(0) = 1; y(0) = 1"));
    EXPECT_FALSE(warns("x' = x^2; y' = x*y; x(0) = 1; y(0) = 2"));
    EXPECT_FALSE(warns("x' + y' = x; x' + y' = 2*y; x(0) = 2"));
}

TEST(Eigenvalues, ComeWithTheirFunctionsBesideTheAnswer) {
    const char* const table[][2] = {
        {"y'' + m*y = 0; y(0) = 0; y(L) = 0", "m = pi^2*n^2/L^2 has y = C1*sin(pi*n*x/L), for n = 1"},
        {"y'' = m*y; y'(0) = 0; y'(pi) = 0", "m = 0 has y = C1"},
        {"y'' = m*y; y'(0) = 0; y'(pi) = 0", "m = -n^2 has y = C1*cos(n*x)"},
        {"y'' + 2*y' + m*y = 0; y(0) = 0; y(pi) = 0", "m = n^2 + 1 has y = C1*exp(-x)*sin(n*x)"},
        {"x^2*y'' + x*y' + m*y = 0; y(1) = 0; y(e) = 0", "m = pi^2*n^2 has y = C1*sin(pi*n*log(x))"},
        {"y'' + m*y = 0; y(0) + y'(0) = 0; y(1) + y'(1) = 0", "m = -1 has y = C1*exp(-x)"},
        {"y'' + m*y' + 20*y = 0; y(0) = 0; y(1) = 0", "m = 2*sqrt("},
        {"y'' + m*y' + 20*y = 0; y(0) = 0; y(1) = 0", "m = -2*sqrt("},
        {"y'' + m*y = 0; y(0) = 0; y(1) + y'(1) = 0", "m = w^2, where w*cos(w) + sin(w) = 0"},
    };
    for (const auto& [problem, wanted] : table) {
        const Result result = solved(problem);
        EXPECT_EQ(result.answer, parse("[y = 0]")) << problem;
        EXPECT_FALSE(result.conditions.empty()) << problem;
        std::string notes;
        for (const std::string& note : result.notes) notes += note + "\n";
        EXPECT_NE(notes.find(wanted), std::string::npos) << problem << " gave " << notes;
    }
    Context negative;
    negative.assume(parse("m < 0"));
    EXPECT_TRUE(solved(table[0][0], negative).notes.empty());
}

}  // namespace
}  // namespace antideriv::odes
