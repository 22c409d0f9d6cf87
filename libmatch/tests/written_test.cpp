#include "antideriv/written.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "context/budget.hpp"

namespace antideriv {
namespace {

/// "a=1, b=2" for a match, "no" for none, or the error's message.
std::string outcome(const std::string& pattern, const std::string& expression) {
    try {
        const auto captures = WrittenPattern(pattern).match(expression);
        if (!captures) return "no";
        std::string text;
        for (const auto& [name, value] : *captures) text.append(text.empty() ? "" : ", ").append(name + "=" + value);
        return text;
    } catch (const Error& error) {
        return error.what();
    }
}

std::string rewritten(const std::string& rules, const std::string& expression) {
    try {
        return WrittenRules(rules).rewrite(expression).value_or("unchanged");
    } catch (const Error& error) {
        return error.what();
    }
}

std::string example(const std::string& name) {
    std::ostringstream text;
    text << std::ifstream("examples/" + name).rdbuf();
    return text.str();
}

struct Row {
    const char* pattern;
    const char* expression;
    const char* expected;
};

TEST(WrittenPattern, MatchesAsTheArticleDefines) {
    const Row rows[] = {
        // Atoms.
        {"?;a", "2x + 0*(y+1)", "a=2*x + 0*(y + 1)"},
        {"$n", "pi", ""},
        {"$n", "-3", "no"},
        {"$n", "sqrt(2)", "no"},
        {"2", "2.0", ""},
        {"$v;v", "λ", "v=λ"},
        {"$v", "2", "no"},
        {"$z", "0", "no"},
        {"integer:$n", "2.0", "no"},
        {"decimal:$n", "2.0", ""},
        {"rational:$n", "3/4", ""},
        {"rational:$n", "4.1", "no"},
        {"real:$n", "i", "no"},
        {"complex:$n", "1+2i", ""},
        {"complex:$n", "3", "no"},
        {"imaginary:$n", "1+2i", "no"},
        {"negative:integer:$n", "-2", ""},
        {"positive:$n", "0", "no"},
        {"nonnegative:$n", "0", ""},
        {"nonone:$n", "1", "no"},
        {"nonone:$n", "1.00", "no"},
        {"nonone:$n", "1.00000000000000000001", ""},
        {"nonone:$n", "pi", ""},
        {"nonzero:$n", "0.0", "no"},
        {"nonnegative:$n", "i", ""},
        {"rational:$n;c * y", "-3/7*y", "c=-3/7"},
        {"rational:$n;c * y/7", "3/7*y", "c=3"},
        {"complex:$n;c + x", "1 + 2i + x", "c=1 + 2*i"},
        {"+?;a", "p*q", "no"},
        {"+?;a", "+p", "a=p"},
        {"p", "+p", ""},
        {"?;a * /?;b", "x/y", "a=x, b=y"},
        {"/?;b", "1/y", "b=y"},
        {"/?", "y", "no"},
        {R"(m_type("integer"))", "2", ""},
        {R"(m_type("integer"))", "2.5", "no"},
        {"m_strictplus(? + ?)", "x - y", "no"},
        // Conditions.
        {"$n;k `where k < inf", "7", "k=7"},
        {"[?`*;x] `where all(map(x > 0, x, x))", "[1, 2]", "x=[1, 2]"},
        {"[?`*;a] `where all(map(x > 0, x, a))", "[1, -2]", "no"},
        {"[?`*;a] `where some(map(isprime(x), x, a))", "[4, 5]", "a=[4, 5]"},
        {"?;a `where numerical_compare(a, 2x)", "x + x", "a=x + x"},
        {R"(?;a `where numerical_compare(a, expression("x^2")))", "x + x", "no"},
        // The five options.
        {"x + $n;a", "1 + x", "a=1"},
        {"m_noncommutative(x + $n)", "1 + x", "no"},
        {"m_noncommutative(m_commutative(x + $n))", "1 + x", ""},
        {"m_noncommutative($n;a + $n;b)", "x + 1 + y + 2 + 3 + z", "a=2, b=3"},
        {"m_nonassociative(?;a + c)", "a + b + c", "a=a + b"},
        {"m_nonassociative(a + ?)", "a + b + c", "no"},
        {"m_nonassociative(m_associative(a + ?;r))", "a + b + c", "r=b"},
        {"$n + $n", "1 + 2 + x", ""},
        {"m_exactly($n + $n)", "1 + 2 + x", "no"},
        {"?;a + ?;b", "x - y", "a=x, b=-y"},
        {"m_strictinverse(? + ?)", "x - y", "no"},
        {"?;a * ?;b", "x/y", "a=x, b=1/y"},
        {"?;a/?`+;b", "x/y/z", "a=x, b=y*z"},
        {"$n`+;a + $z", "1 + 2 + x + 3", "a=1 + 2 + 3"},
        {"m_nogather($n`+;a + $z)", "1 + 2 + 3", "a=[1, 2, 3]"},
        {"m_nogather(m_gather(?`+;a * 2))", "2*x/y", "a=x/y"},
        // Quantifiers and defaults.
        {"m_exactly(x * y`?)", "x", ""},
        {"m_exactly(x * y`?)", "x*y*y", "no"},
        {"m_exactly(x * $n`*)", "2*x*3", ""},
        {"x * $n`+", "x", "no"},
        {"m_exactly((x`+ * y)`? * z)", "x*z*x", ""},
        {"m_exactly(x + -(y`?))", "x", ""},
        {"($n `: 1);a * x", "x", "a=1"},
        {"x^(?;p `: 1)", "x", "p=1"},
        {"x^(? `: 1);p", "x^3", "p=3"},
        {"?;a/($n `: 1);b", "x", "a=x, b=1"},
        {"x;sign:1 `| (-x);sign:-1", "-x", "sign=-1"},
        // Combinations.
        {"sin(?) `| cos(?;a)", "cos(t)", "a=t"},
        {"`! $n", "x", ""},
        {"`! $n", "2", "no"},
        {"?;a `& ?*?;b", "2*x", "a=2*x, b=x"},
        {"`+- $n;a", "-2", "a=2"},
        {"`+-($n;a*x)", "-3*x", "a=3"},
        {"x * `*/ $n;a", "x/2", "a=2"},
        {"$n;a + $n;b `where a + b = 5", "1 + 2 + 3", "a=2, b=3"},
        {"f($n;a*?) + $n;b `where a > b", "f(2*7) + 5", "a=7, b=5"},
        {"$n;p `where isprime(p)", "91", "no"},
        {"$n;a `where 1/a > 0", "0", "no"},
        {R"(["v": a `| b] `@ ["trig": sin(v) `| cos(v)] `@ trig*trig)", "sin(a)*cos(b)", ""},
        {"?;a < ?;b", "x > y", "a=y, b=x"},
        {"x = ?;a", "2 = x", "a=2"},
        // Functions and lists.
        {"?(?;a, ?`*;b)", "f(1, 2, 3)", "a=1, b=[2, 3]"},
        {"f(?)", "g(1)", "no"},
        {"f(?)", "f(1, 2)", "no"},
        {"[$n;a, ?`*]", "[1, x, y]", "a=[1]"},
        {"m_uses(x, y)", "sin(x)+y", ""},
        {"m_uses(x, y)", "x", "no"},
        {R"(m_type("list"))", "[]", ""},
        {R"(m_type("op"))", "f(x)", "no"},
        {"m_func(?;f, [?;a, ?])", "g(1, 2)", R"(a=1, f="g")"},
        {R"(m_op("+", [x, ?;a]))", "x + 2", "a=2"},
        {R"(m_op("+", [x, ?]))", "2 + x", "no"},
        {"m_anywhere(sin(?;a))", "1 + f(sin(y)) * sin(x)", "a=x"},
        // Identified names, with the article's open problem.
        {"?;=a + ?;=a", "x + y", "no"},
        {"?*?;=y + ?*?;=y", "3*x + x*5", "y=x"},
        {"?*?;=y + ?*?;=y", "3*x + z*5", "no"},
        {"f(?;=y + ?, g(? * ?;=y))", "f(a + b, g(b*c))", "y=b"},
        {"m_exactly(?;=a`+ + $z)", "x + x + x", "a=x"},
        {"m_exactly($n * ?`+;=t + $n * ?`+;=t)", "2*x*y + 3*x*y", "t=x*y"},
    };
    for (const auto& [pattern, expression, expected] : rows) {
        EXPECT_EQ(outcome(pattern, expression), expected) << pattern << " on " << expression;
    }
}

TEST(WrittenPattern, RecognisesTheArticlesForms) {
    const std::pair<const char*, std::vector<std::pair<const char*, bool>>> forms[] = {
        {"expanded.pattern",
         {{"x^2+5x+6", true}, {"x^2-x", true}, {"-4+x^2", true}, {"(x+2)(x+3)", false}, {"x^2+2(x+1)", false}}},
        {"factorised.pattern",
         {{"(x+2)(x-3)", true}, {"x*(x+1)", true}, {"(x+1)^2", true}, {"x^2+5x+6", false}, {"(x^2-1)(x+2)", false}}},
        {"polar.pattern",
         {{"5e^(-2i)", true},
          {"5e^(3i)", true},
          {"e^i", true},
          {"(1+sqrt(2))e^(pi/2 i)", true},
          {"1.32445e^0", true},
          {"1", true},
          {"1+i", false},
          {"i*e^(2i)", false},
          {"2e^(1+i)", false}}},
    };
    for (const auto& [file, expressions] : forms) {
        const WrittenPattern pattern(example(file));
        for (const auto& [expression, fits] : expressions)
            EXPECT_EQ(pattern.match(expression).has_value(), fits) << expression;
    }
}

TEST(WrittenRules, SimplifyTheArticlesExamples) {
    const std::pair<const char*, const char*> rows[] = {
        {"-x/y", "-(x/y)"},
        {"1 + x + 3", "x + 4"},
        {"5*(x+sin(z)) - 3*(x+sin(z))", "2*(x + sin(z))"},
        {"cos(t) + 0*e^(5t) + z", "cos(t) + z"},
        {"sqrt(16)", "4"},
        {"sqrt(3)", "unchanged"},
        {"cos(pi/2)", "0"},
        {"sin(3pi/2)", "-1"},
        {"sin(0.34pi)", "unchanged"},
        {"18/6", "3"},
        {"4*a^2*b*c/(6*a*b)", "2*a*c/3"},
        {"w*(x*(y*z))", "w*x*y*z"},
        {"matrix([2λ, 0], [0, -λ*x])", "λ*matrix([2, 0], [0, -x])"},
    };
    const std::string rules = example("simplification.rewrite");
    for (const auto& [expression, expected] : rows) EXPECT_EQ(rewritten(rules, expression), expected) << expression;
}

TEST(WrittenRules, KeepOtherTermsAndDropWhatIsMissing) {
    const Row rows[] = {
        {"$n;a + $n;b -> eval(a+b)", "x + 0.25 - y + 1 + z", "x - y + 1.25 + z"},
        {"rational:$n;c * y -> f(c)", "3/7*y", "f(3/7)"},
        {"+?;a -> a", "x*(+y)", "x*y"},
        {"sin(x + y) -> s", "sin(x + y + z)", "unchanged"},
        {"f($n`?;a * x) -> a*g", "f(x) + f(2x)", "g + 2*g"},
        {"f(x + $n`?;a) -> a - x", "f(x)", "-x"},
        {"$n;a/$n;b -> eval(a/b)", "1/0 + 4/2", "1/0 + 2"},
        {"a -> b; b -> c, c -> d", "a^(b - c)", "d^(d - d)"},
        {"m_func(?;f, [?;a]) `where a > 0 -> f(eval(-a))", "g(2)", "g(-2)"},
    };
    for (const auto& [rules, expression, expected] : rows) EXPECT_EQ(rewritten(rules, expression), expected) << rules;
}

TEST(WrittenForms, FailuresNameTheirCause) {
    const Row rows[] = {
        {"x + `x", "x", "column 5"},
        {"odd:$n", "1", "'odd' is no annotation"},
        {"m_exact(x)", "x", "no matching function"},
        {"(x", "x", "expected ')'"},
        {"x", "?", "belongs in a pattern"},
        {"?;a `where a + 1", "x", "not a condition"},
    };
    for (const auto& [pattern, expression, expected] : rows) {
        EXPECT_NE(outcome(pattern, expression).find(expected), std::string::npos) << outcome(pattern, expression);
    }
    for (const std::string rule : {"?;a + ?;b -> b + a", "f(?;a) -> f(f(a))", "f(?;a) -> f(a*a)", "x -> x + 1"}) {
        Context context;
        context.set_timeout(0.2);
        try {
            WrittenRules(rule).rewrite("f(x + y)", context);
            ADD_FAILURE() << rule;
        } catch (const Error& error) {
            EXPECT_TRUE(std::string(error.what()).starts_with("in rule \"" + rule + "\": ")) << error.what();
        }
    }
}

TEST(WrittenForms, WorkIsLinearInTermsAndBlindToIdleRules) {
    constexpr long terms = 1000;
    std::string sum = "1";
    std::string idle_rules;
    for (int i = 1; i < terms; ++i) {
        sum.append(i % 2 == 0 ? "+" : "+x").append(std::to_string(i));
        idle_rules.append("sin(?) + g").append(std::to_string(i)).append("(?) -> 0\n");
    }
    const WrittenRules rules(idle_rules + "x999 + ?;a -> a");
    const WorkLimit limit(150 * terms);
    EXPECT_EQ(WrittenPattern("$n`*;numbers + $v`*;names").match(sum)->size(), 2U);
    EXPECT_FALSE(WrittenPattern("?`*;a + ?`*;b + sin(?)").match(sum));
    EXPECT_TRUE(rules.rewrite(sum));
}

}  // namespace
}  // namespace antideriv
