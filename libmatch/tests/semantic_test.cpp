#include <gtest/gtest.h>

#include "antideriv/io.hpp"
#include "antideriv/rules.hpp"
#include "expr/tree.hpp"
#include "rewriting/rule_index.hpp"

namespace antideriv {
namespace {

Expr read(std::string_view text) { return parse(text, Syntax::maxima); }

/// u, v, w and f match anything, n an integer, a what is nonzero and free of x, and b and c what is free of x.
Pattern pattern(const char* text, PatternOptions options = {}) {
    const Condition constant = when::free_of("x");
    return {text,
            {{"a", when::nonzero && constant},
             {"b", constant},
             {"c", constant},
             {"n", when::integer},
             {"u"},
             {"v"},
             {"w"},
             {"f"}},
            options};
}

struct Case {
    const char* pattern;
    const char* subject;
    /// Null for no match.
    const char* values;
};

void expect_match(const Pattern& compiled, const Case& row) {
    SCOPED_TRACE(std::string(row.pattern) + " on " + row.subject + "\n" + compiled.listing());
    const auto match = compiled.match(read(row.subject));
    ASSERT_EQ(match.has_value(), row.values != nullptr);
    if (!match) return;
    const Expr values = read(row.values);
    for (const Expr& value : values.operands()) EXPECT_EQ((*match)[value[0].name()], value[1]) << value[0];
}

TEST(SemanticPattern, FollowsAppendixI) {
    const Case cases[] = {
        // I: fixed patterns.
        {"x^2-1", "(x+1)*(x-1)", "[]"},
        {"x^2-1", "x^2+1", nullptr},
        // II-B and II-C: coefficients, and the rest.
        {"a*x^2+b*x+c", "(x+1)*(x+6)", "[a=1, b=7, c=6]"},
        {"a*x^2+b*x+c", "3*x^2+4", "[a=3, b=0, c=4]"},
        {"a*x^2+b*x+c", "2*x^2+y*x^2+3+z", "[a=2+y, b=0, c=3+z]"},
        {"a*x^2+b*x+c", "(x^3-1)/(x-1)", "[a=1, b=1, c=1]"},
        {"a*x^2+b*x+c", "(x+1)^3-x^3", "[a=3, b=3, c=1]"},
        {"a*x^2+b*x+c", "x^2+sin(x)", nullptr},
        {"a*x^2+b*x+c", "x+1", nullptr},
        {"a*x^2+b*x+c", "((p+1)^2-p^2-2*p-1)*x^2+x", nullptr},
        {"a*x+b", "(p+1)^2*x^2-(p^2+2*p+1)*x^2+x", "[a=1, b=0]"},
        {"a*x+b", "x/(1+x)", nullptr},
        {"u*x+v*y", "3*x+i*y+j*x", "[u=j+3, v=i]"},
        {"u*x+v*y", "3*x+1", nullptr},
        {"a*exp(x)+b", "exp(x+1)+2", "[a=%e, b=2]"},
        {"a*(x+1)+b", "2*x+5", "[a=2, b=3]"},
        {"x+3+g(x,u,5)", "g(x,y,5)+x+3", "[u=y]"},
        // II-A: several variables in a term.
        {"a*sin(u)+b", "p*sin(x)+q*sin(x)+1", "[a=p+q, u=x, b=1]"},
        {"a*x^n+b", "5+p+3*x^4", "[a=3, n=4, b=5+p]"},
        // II-D: powers in a sum.
        {"3^u+v^4", "y^4+3^z", "[u=z, v=y]"},
        {"3^u+v^4", "y^4+1", "[u=0, v=y]"},
        {"3^u+v^4", "3^z", "[u=z, v=0]"},
        {"3^u+v^4", "3", "[u=1, v=0]"},
        {"3^u+v^4", "1", "[u=0, v=0]"},
        {"3^u+v^4", "10", nullptr},
        {"u+1/v", "x+1", "[u=x, v=1]"},
        {"u+1/v", "x", "[u=x-1, v=1]"},
        {"u+v^2", "x", "[u=x, v=0]"},
        {"(x+1)^n+u", "x+y+1", "[n=1, u=y]"},
        {"u^v+w", "x^y+z", "[u=x, v=y, w=z]"},
        // II-E and II-F: functions in a sum.
        {"sin(u)^2+cos(u)^2+v", "5+sin(2*y)^2+cos(2*y)^2", "[u=2*y, v=5]"},
        {"f(u)+n", "3+log(y)", "[u=y, n=3]"},
        // III: products.
        {"n*%pi", "0", "[n=0]"},
        {"n*%pi", "%pi", "[n=1]"},
        {"n*%pi", "%pi/2", nullptr},
        {"b*x", "p*x+q*x", "[b=p+q]"},
        {"b*x^n", "7", "[b=7, n=0]"},
        {"c*u", "2*p*x*sin(x)", "[c=2*p, u=x*sin(x)]"},
        {"u/v", "2*x/(y*z^2)", "[u=2*x, v=y*z^2]"},
        {"(a*x+b)^n*sin(u)", "sin(y)/(2*x+1)^3", "[a=2, b=1, n=-3, u=y]"},
        {"(a*x+b)/(c*x+1)", "2+1/(x+1)", "[a=2, b=3, c=1]"},
        // IV: powers.
        {"u^v", "1", "[u=1, v=0]"},
        {"u^v", "0", "[u=0, v=1]"},
        {"u^v", "x+y", "[u=x+y, v=1]"},
        {"exp(a*x+b)", "exp(2*(x+1))", "[a=2, b=2]"},
        // V and VI: functions.
        {"g(u,u)", "g((x+1)^2,x^2+2*x+1)", "[u=(x+1)^2]"},
        {"g(u,u)", "g(x,y)", nullptr},
        {"g(u)", "g(x,y)", nullptr},
        {"f(u,v)", "point(3,4)", "[f=point, u=3, v=4]"},
        {"f(u,v)", "y+4", "[u=4, v=y]"},
        {"f(u)+f(v)", "log(x)+sin(y)", nullptr},
    };
    for (const Case& row : cases) expect_match(pattern(row.pattern), row);
}

TEST(SemanticPattern, BacksUpOnlyOnRequest) {
    const std::vector<PatternVariable> variables{{"a"}, {"b", when::free_of("y")}};
    expect_match({"sin(a)+sin(b)", variables}, {"", "sin(x)+sin(y)", nullptr});
    expect_match({"sin(a)+sin(b)", variables, {.backup = true}}, {"", "sin(x)+sin(y)", "[a=y, b=x]"});
    expect_match(pattern("g(u+v,sin(u))*h(w+c)", {.backup = true}), {"", "g(x+y+z,sin(x+z))*h(1)", "[u=x+z, v=y]"});
}

TEST(SemanticPattern, TakesParametersSelectorsAndWarns) {
    const auto match = pattern("a*x+b").match(read("z*y+4+x"), {{"x", symbol("y")}});
    ASSERT_TRUE(match);
    EXPECT_EQ(match->get("a", "b", "x"), (std::array{read("z"), read("x+4"), read("y")}));

    expect_match({"a+b", {{"a", when::whole}, {"b"}}}, {"", "5/2", "[a=2, b=1/2]"});
    expect_match({"a*b", {{"a", when::numfactor}, {"b"}}}, {"", "3*x*y/2", "[a=3/2, b=x*y]"});
    EXPECT_EQ(pattern("u+v").warnings().size(), 1U);
    EXPECT_EQ(pattern("u*v*x+c").warnings().size(), 1U);
    EXPECT_TRUE(pattern("a*x^2+b*x+c").warnings().empty());
}

TEST(Partition, SplitsLongSumsIntoCanonicalParts) {
    Exprs with_x;
    Exprs without_x;
    for (int i = 1; i <= 1000; ++i) {
        (i % 2 == 1 ? with_x : without_x).push_back(user_call("g", Exprs{i, symbol(i % 2 == 1 ? "x" : "y")}));
    }
    const auto is_free = [](const Expr& term) { return free_of(term, symbol("x")); };
    const auto [yes, no] = partition_expression(sum(with_x) + sum(without_x), Kind::sum, is_free);
    EXPECT_EQ(yes, sum(without_x));
    EXPECT_EQ(no, sum(with_x));
    EXPECT_EQ(partition_expression(read("x+y"), Kind::product, is_free).yes, 1);
    EXPECT_EQ(partition_expression(read("2*x*y"), Kind::product, is_free).yes, read("2*y"));
}

Rule rule(const char* from, const char* to) { return {from, pattern(from), read(to)}; }

std::string failure_of(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "no error";
}

TEST(Rules, Apply1GoesRuleByRuleAndApply2PlaceByPlace) {
    const RuleSet rules{rule("h(u)", "u+1"), rule("g(u)", "h(u)")};
    EXPECT_EQ(apply1(read("g(h(x))"), rules), read("h(x+1)"));
    EXPECT_EQ(apply2(read("g(h(x))"), rules), read("x+2"));
}

TEST(Rules, LoopsEndWithTheRulesName) {
    for (const char* to : {"g(g(u))", "g(-u)", "1+g(u)", "g(h(u,u))"}) {
        const std::string message = failure_of([&] { apply2(read("g(x)"), {rule("g(u)", to)}); });
        EXPECT_TRUE(message.starts_with("in rule g(u): ")) << to << ": " << message;
    }
    Context hurried;
    hurried.set_timeout(0.01);
    EXPECT_EQ(failure_of([&] { apply1(read("g(0)"), {rule("g(u)", "g(u+1)")}, hurried); }),
              "in rule g(u): the time limit was reached");
}

TEST(Rules, TheIndexOffersOnlyRulesThatMayApply) {
    RuleSet rules;
    for (int i = 3; i < 300; ++i) {
        const std::string k = std::to_string(i);
        for (const std::string& form : {"g" + k + "(u)", "g(" + k + ",u)", "u^" + k, "v*sin(u)*h" + k + "(u)"}) {
            rules.add(rule(form.c_str(), "0"));
        }
    }
    EXPECT_LE(index_of(rules).candidates_within(read("g(2,x)*sin(x)^2+cos(y)")).size(), 1U);
    for (const char* subject : {"g7(x)", "g(7,x)", "x^7", "3*sin(x)*h7(x)"}) {
        EXPECT_EQ(apply1(read(subject) + symbol("z"), rules), symbol("z")) << subject;
        EXPECT_EQ(apply2(read(subject) + symbol("z"), rules), symbol("z")) << subject;
    }
}

TEST(Advice, NewestGoesFirstAndAfterAdviceRunsOnce) {
    Context context;
    tellsimp(context, rule("g(u)", "1"));
    tellsimp(context, rule("g(n)", "2"));
    tellsimpafter(context, rule("h(u)", "h(u)+1"));
    EXPECT_EQ(simplify(read("[g(x), g(3), h(g(x))]"), context), read("[1, 2, h(1)+1]"));
    EXPECT_EQ(simplify(read("g(3)"), Context()), read("g(3)"));

    Context copy = context;
    EXPECT_TRUE(remove_advice(copy, "g(n)"));
    EXPECT_EQ(simplify(read("g(3)"), copy), 1);
    EXPECT_EQ(simplify(read("g(3)"), context), 2);
}

TEST(Advice, ReachesNodesThatTheSimplifierMakes) {
    Context context;
    tellsimp(context, rule("x^3", "0"));
    tellsimp(context, rule("g(u)", "u*x^2"));
    EXPECT_EQ(simplify(read("g(x*y)+1"), context), 1);
}

TEST(Advice, RefusesWhatThePapersExclude) {
    Context context;
    for (const char* form : {"u", "u+1", "2*u", "f(u)"})
        EXPECT_THROW(tellsimp(context, rule(form, "0")), Error) << form;
    tellsimpafter(context, rule("sin(u)^2+cos(u)^2", "1"));
    EXPECT_EQ(simplify(read("exp(sin(y)^2+cos(y)^2)"), context), constants::e());
    tellsimp(context, rule("g(u)", "g(u+1)"));
    EXPECT_TRUE(failure_of([&] { simplify(read("g(0)"), context); }).starts_with("in rule g(u): "));
}

}  // namespace
}  // namespace antideriv
