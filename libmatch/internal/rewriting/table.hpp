#pragma once

#include "antideriv/rules.hpp"
#include "expr/tree.hpp"

// How a built-in method states its patterns and rules. They are the Patterns and Rules of users, with two additions.
//
// A declaration may name several variables: {"a b", when::free_of("x")}.
// A pattern may hold the shapes of shapes/shapes.hpp, in the parameter x. The variable u takes the whole, and the later
// arguments, which may be left out or be patterns again, take its parts:
//
//     linear(u, a, b)          u = a + b*x
//     mobius(u, a, b, c, d)    u = (a + b*x)/(c + d*x)
//     phase(u, a, b, w, n)     u = a + b*w^n, with w linear
//     monomial(w, u, s)        u is locally a constant times w^s, for a w that the rest of the pattern has found
//     measure(w, u, M, s)      u dx = M dw/w, where M is such a monomial
//     power_product(u)
//
// In a sum or a product, a shape takes all that the other parts leave.
// Keep the result in a function's static variable, so that it is compiled at its first use. That is charged to no
// budget.
//
//     static const RuleSet rules = rule_table({{"u a b", when::anything}, {"n", when::free_of("x")}}, {
//         {"linear(u, a, b)^n", {{"n", when::positive}}, "u^(n + 1)/(b*(n + 1))"},
//         {"sin(linear(u, a, b))", "-cos(u)/b"},
//     });
//     return apply_first(rules, f, {{"x", x}}, context);
namespace antideriv {

using Declarations = std::vector<PatternVariable>;

namespace when {
Condition integer_in(int low, int high);
}

/// A formula in Maxima syntax, which is read when it is first needed. The text must outlive it.
class Formula {
public:
    explicit Formula(std::string_view text);
    /// One that has been read already.
    explicit Formula(const Expr& form);

    const Expr& form() const;
    /// The formula with the values put for their names.
    Expr operator()(const Bindings& values) const { return values.fill(form()); }

private:
    struct State;
    std::shared_ptr<State> state_;
};

/// The text is in Maxima syntax.
Pattern method_pattern(std::string_view text, const Declarations& variables);

/// A pattern, further conditions on its variables, and the result: a Formula, or a function that may also decline.
/// A row whose formula is undefined for the match does not apply.
struct TableRow {
    TableRow(const char* pattern, const char* result) : TableRow(pattern, {}, result) {}
    TableRow(const char* pattern, Declarations conditions, const char* result);
    TableRow(const char* pattern, Rule::Replacement result) : TableRow(pattern, {}, std::move(result)) {}
    TableRow(const char* pattern, Declarations conditions, Rule::Replacement result)
        : pattern(pattern), conditions(std::move(conditions)), result(std::move(result)) {}

    const char* pattern;
    Declarations conditions;
    Rule::Replacement result;
};

/// The rules have no names: a failure inside one is its method's, and not the user's.
RuleSet rule_table(const Declarations& variables, std::initializer_list<TableRow> rows);

/// The result of the first rule that applies to all of `e`. Only those that the index allows are tried.
MaybeExpr apply_first(const RuleSet& rules, const Expr& e, const Bindings& parameters, const Context& context);
/// The same for rules that use no assumptions.
MaybeExpr apply_first(const RuleSet& rules, const Expr& e, const Bindings& parameters);

}  // namespace antideriv
