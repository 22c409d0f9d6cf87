// Records, grades and comparisons.
#include <gtest/gtest.h>

#include "grading/grade.hpp"
#include "grading/written_formula.hpp"
#include "reports/comparison.hpp"
#include "runner/solver.hpp"

namespace antideriv::suites {
namespace {

TEST(Records, EveryFieldOfFormatOneReadsAndWritesBack) {
    const std::string line =
        R"json({"format":1,"file":"a \"b\".txt","line":3,"section":"π\n\u0001","problem":"x^n","variable":"x",)json"
        R"json("lower":"1","upper":"2","status":"solved","answer":"p","decimal":"1.5","partial":"q","check":"exact",)json"
        R"json("conditions":["n+1 != 0","a != 0"],"interval":["-inf","1"],"notes":["n"],)json"
        R"json("method":"m","grade":"A","message":"s","dropped":2,)json"
        R"json("seconds":0.250000})json";
    EXPECT_EQ(to_json(parse_record(line)), line);
    EXPECT_EQ(parse_record(R"({"status":"limit","new":{"line":[2]},"line":1,"format":1})").line, 1);
}

TEST(Records, OtherLinesAreRefused) {
    for (const char* line : {"", "3", "{}", R"({"format":1})", R"({"format":2,"status":"solved"})",
                             R"({"format":1,"status":"fine"})", R"({"format":1,"status":"solved","seconds":-1})"}) {
        EXPECT_THROW(parse_record(line), Error) << line;
    }
}

TEST(Records, TheTextTellsWhatKindOfProblemItIs) {
    const std::pair<const char*, const char*> rows[] = {
        {"t + t", "2*t"},
        {"integrate(t, t)", "integrate(t,t)"},
        {"integrate(x, x, 0, pi)", "integrate(x,x,0,%pi)"},
        {"y' = y; y(0) = 1;", "y'=y; y(0)=1"},
        {"y'", "y'=0"},
    };
    const auto unspaced = [](std::string text) { return std::erase(text, ' '), text; };
    for (const auto& [text, statement] : rows) {
        EXPECT_EQ(unspaced(statement_of(understand_problem({.text = text}))), unspaced(statement));
    }
    for (const Problem& bad : {Problem{.text = "sin(x"}, Problem{.text = "x", .variable = "2"},
                               Problem{.text = "x", .lower = "0"}, Problem{.text = "1/0"}}) {
        EXPECT_EQ(solve_problem(bad, {}).status, Status::error) << bad.text;
    }
}

TEST(Grades, LeafCounts) {
    const std::pair<const char*, long> rows[] = {{"x", 1},       {"x/2", 5},    {"a-b", 5},    {"sqrt(x)", 5},
                                                 {"1/(a*b)", 7}, {"exp(x)", 3}, {"2*%i*3", 5}, {"li[2](x)", 3}};
    for (const auto& [text, leaves] : rows) EXPECT_EQ(leaf_count(read_written(text)), leaves) << text;
}

TEST(Grades, FollowSizeAndClassOfFunction) {
    const std::tuple<const char*, const char*, char> rows[] = {
        {"a+b+x", "sin(x)", 'A'},
        {"theta*x^2", "θ*x^2", 'A'},
        {"a+b+c+x", "sin(x)", 'B'},
        {"log(x)", "sqrt(x)", 'A'},
        {"erf(x)", "log(x)", 'C'},
        {"erf(a)*x", "log(a)*x", 'A'},
        {"expintegral_ei(x)", "Ei(x)", 'A'},
        {"hypergeometric([a,b],[c],x)", "elliptic_f(a*b*c*x,m)", 'C'},
        {"%i*log(x)", "a*b*atan(x)", 'C'},
        {"%i*log(x)", "%i*atan(x)", 'A'},
    };
    for (const auto& [answer, reference, letter] : rows) EXPECT_EQ(grade(answer, reference, "x"), letter) << answer;
    EXPECT_FALSE(is_closed_form("x+Unintegrable(f(x),x)"));
    EXPECT_TRUE(is_closed_form("sinint(x)"));
    EXPECT_EQ(solve_problem({.text = "2*x", .reference = "x^2"}, {}).grade, "A");
    EXPECT_EQ(solve_problem({.text = "f(x)", .reference = "x^2"}, {}).grade, "F");
}

StoredRecord outcome(const char* problem, Status status, const char* grade = "", double seconds = 0) {
    return {{.problem = problem, .status = status, .grade = grade, .seconds = seconds}};
}

TEST(Comparisons, PairProblemsByTheirText) {
    using enum Status;
    const suites::Run before{"old",
                             {outcome("a", solved), outcome("b", unsolved), outcome("c", solved, "A"),
                              outcome("d", solved, "C"), outcome("1+x", solved, "", 0.1), outcome("gone", solved)}};
    const suites::Run after{"new",
                            {outcome("inserted", error), outcome("x+1", solved, "", 1), outcome("d", solved, "B"),
                             outcome("c", solved, "B"), outcome("b", solved), outcome("a", timeout)}};
    const Comparison changes = compare_runs(before, after);
    const auto only = [](const auto& list) { return list.size() == 1 ? list[0].after->problem : "not one"; };
    EXPECT_EQ(only(changes.newly_failing), "a");
    EXPECT_EQ(only(changes.newly_solved), "b");
    EXPECT_EQ(only(changes.worse_grade), "c");
    EXPECT_EQ(only(changes.better_grade), "d");
    EXPECT_EQ(only(changes.slower), "x+1");
    EXPECT_EQ(std::tuple(changes.paired, changes.added, changes.missing.size()), std::tuple(5, 1, 1U));
}

TEST(Comparisons, OnlyALostVerdictOrGradeIsARegression) {
    using enum Status;
    const std::tuple<StoredRecord, StoredRecord, bool> rows[] = {
        {outcome("x", solved), outcome("x", nonelementary), true},
        {outcome("x", nonelementary), outcome("x", unsolved), true},
        {outcome("x", unsolved), outcome("x", error), true},
        {outcome("x", solved, "A"), outcome("x", solved, "B"), true},
        {outcome("x", unsolved), outcome("x", timeout), false},
        {outcome("x", solved, "A", 0.1), outcome("x", solved, "A", 9), false},
    };
    for (const auto& [was, is, regressed] : rows) {
        EXPECT_EQ(compare_runs({"old", {was}}, {"new", {is}}).regressed(), regressed) << to_json(is);
    }
}

}  // namespace
}  // namespace antideriv::suites
