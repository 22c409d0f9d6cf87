#include "shapes/shapes.hpp"

#include <gtest/gtest.h>

#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "rewriting/blame.hpp"
#include "rewriting/rule_index.hpp"
#include "rewriting/table.hpp"

namespace antideriv {
namespace {

Expr formula(std::string_view text) { return parse(text, Syntax::maxima); }
Bindings in_t() { return {{"x", symbol("t")}}; }

struct ShapeCase {
    const char* pattern;
    const char* subject;
    /// A formula in the pattern's variables, and its value. Null for no match.
    const char* found = nullptr;
    const char* value = nullptr;
};

TEST(Shapes, PatternsTakeThemApart) {
    const ShapeCase cases[] = {
        {"linear(u, a, b)", "p*(t + 2) - t", "[a, b]", "[2*p, p - 1]"},
        {"linear(u, a, b)", "x + 1"},
        {"linear(u, 0, b)", "3*t", "[u, b]", "[3*t, 3]"},
        {"linear(u, 0, b)", "3*t + 1"},
        {"sin(linear(u))", "sin(2*t + 1)", "[u]", "[2*t + 1]"},
        {"sin(linear(u))", "sin(t^2)"},
        {"k*linear(u, a, b)^n", "5*(1 + 2*t)^m", "[k, a, b, n]", "[5, 1, 2, m]"},
        {"mobius(u, a, b, c, d)", "1 + p/(t + 3)", "[a/d, b/d, c/d]", "[p + 3, 1, 3]"},
        {"mobius(u, a, b, c, d)", "2*t + 1", "[a, b, c, d]", "[1, 2, 1, 0]"},
        {"mobius(u)", "1/(t + 1)^2"},
        {"mobius(u)", "t^2/(t + 1)"},
        {"mobius(u)", "(2*t + 2)/(t + 1)"},
        {"phase(u, a, b, w, n)", "p + 2*(t + 1)^m", "[a, b, w, n]", "[p, 2, t + 1, m]"},
        {"phase(u, a, b, w, 2)", "t^2 + 2*t + 5", "[a, b*w^2]", "[4, (t + 1)^2]"},
        {"phase(u, a, b, w, -1)", "t/(t + 1)", "[a, b/w]", "[1, -1/(t + 1)]"},
        {"phase(u)", "t^3 + t"},
        {"monomial(x, u, s)", "t*(p*t^2)^m", "[s]", "[2*m + 1]"},
        {"monomial(x, u, s)", "t + 1"},
        {"erf(w)*monomial(w, u, s)", "erf(t + 1)*sqrt(t^2 + 2*t + 1)", "[w, s]", "[t + 1, 1]"},
        {"erf(w)*monomial(w, u, s)", "erf(t)", "[u, s]", "[1, 0]"},
        {"erf(w)*measure(w, u, a, s)", "erf(t^2)/t", "[a, s]", "[1/2, 0]"},
        {"power_product(u)", "t^m*sqrt(1 + t^n)", "[u]", "[t^m*sqrt(1 + t^n)]"},
        {"power_product(u)", "sqrt(t + sqrt(1 + t))"},
    };
    for (const ShapeCase& row : cases) {
        SCOPED_TRACE(std::string(row.pattern) + " on " + row.subject);
        const Pattern pattern = method_pattern(row.pattern, {{"u w a b c d s"}, {"k n", when::free_of("x")}});
        const auto match = pattern.match(formula(row.subject), in_t());
        ASSERT_EQ(match.has_value(), row.found != nullptr);
        if (!match) continue;
        const Expr found = match->fill(formula(row.found));
        const Expr value = formula(row.value);
        for (std::size_t i = 0; i < value.operands().size(); ++i) {
            EXPECT_TRUE(is_rationally_zero(found[i] - value[i])) << found;
        }
    }
}

TEST(Shapes, TheirNamesStayFreeForUsersFunctions) {
    const Pattern pattern("linear(u)", {{"u"}});
    EXPECT_FALSE(pattern.match(formula("2*t + 1"), in_t()));
    EXPECT_TRUE(pattern.match(formula("linear(t^2)"), in_t()));
}

TEST(Shapes, MonomialsAddUpAndHaveTheirDegrees) {
    const Expr x = symbol("x");
    for (const auto& [text, base] :
         {std::pair("x^2*sqrt(a + b*x)", "a + b*x"), std::pair("(x + 1)^2/x", "c*x^3"),
          std::pair("(x + 5)/(x + 2)", "(x + 1)/(x + 2)"), std::pair("(1 + sqrt(x))^2", "x")}) {
        SCOPED_TRACE(text);
        const Expr e = formula(text);
        const Expr w = formula(base);
        Expr total = 0;
        for (const auto& [value, degree] : as_monomials(e, w, x).value_or(std::vector<Monomial>{})) {
            EXPECT_TRUE(is_rationally_zero(diff(value, x) / value - degree * diff(w, x) / w));
            total += value;
        }
        EXPECT_TRUE(is_rationally_zero(total - e));
    }
    EXPECT_FALSE(as_monomials(formula("1/(x + 1)"), x, x));
}

RuleSet small_table() {
    return rule_table({{"u a b"}, {"n", when::free_of("x")}},
                      {
                          {"cos(linear(u, a, b))", "sin(u)/b"},
                          {"linear(u, a, b)^n", {{"n", when::integer_in(-3, 3)}}, "u^(n + 1)/(b*(n + 1))"},
                          {"1/linear(u, a, b)", "log(u)/b"},
                      });
}

TEST(RuleTables, TheFirstRowThatIsDefinedApplies) {
    const RuleSet rules = small_table();
    EXPECT_EQ(apply_first(rules, formula("cos(2*t)"), in_t()), formula("sin(2*t)/2"));
    EXPECT_EQ(apply_first(rules, formula("(1 + t)^3"), in_t()), formula("(1 + t)^4/4"));
    EXPECT_EQ(apply_first(rules, formula("1/(1 + 2*t)"), in_t()), formula("log(1 + 2*t)/2"));
    EXPECT_FALSE(apply_first(rules, formula("(1 + t)^4"), in_t()));
    EXPECT_EQ(index_of(rules).candidates(formula("sin(t)")), (std::vector{1, 2}));
}

TEST(RuleTables, CompilingIsChargedToNoBudget) {
    EXPECT_TRUE(
        attempt(1, [] { return small_table().rules().size() == 3 && Formula("(a + b)*c").form().is_product(); }));
}

TEST(RuleTables, OnlyAUsersRuleIsBlamed) {
    const auto fails = [](const Bindings&, const Context&) -> MaybeExpr {
        throw Error(Error::Cause::limit, "in rule x");
    };
    const auto is_blamed = [](const RuleSet& rules) {
        try {
            apply_first(rules, symbol("t"), {});
        } catch (const Error& error) {
            return is_rule_error(error);
        }
        ADD_FAILURE() << "the rule did not apply";
        return false;
    };
    EXPECT_FALSE(is_blamed(rule_table({{"u"}}, {{"u", fails}})));
    EXPECT_TRUE(is_blamed({Rule("mine", Pattern("u", {{"u"}}), fails)}));
}

}  // namespace
}  // namespace antideriv
