// What a display asks: an integral without its name and its value, or equations; and the conditions beside them.
#include <utility>

#include "support/format.hpp"
#include "text/latex/node.hpp"

namespace antideriv::latex {
namespace {

bool has_derivative(Nodes nodes) {
    return holds(nodes, [](const Node& node) { return node.is_prime() || is_derivative(node); });
}

/// With a derivative, or the differentials of M dx + N dy = 0.
bool is_differential_equation(const Statement& nodes) {
    return has_mark(nodes, "=") &&
           (has_derivative(nodes) || holds(nodes, [](const Node& node) { return node.is_d(); }));
}

/// The first side with an integral, unless the text is a differential equation.
Nodes asked_integral(const std::vector<Statement>& statements) {
    for (const Statement& statement : statements) {
        for (const Nodes side : split(statement, "= approx")) {
            if (has_type(side, Type::integral) && !has_relation(side)) {
                const std::size_t size = side.size();
                const bool has_constant = size > 2 && side[size - 2].is_mark("+") && side.back().is(Type::letter, "C");
                return has_constant ? side.first(size - 2) : side;
            }
            if (has_derivative(side)) return {};
        }
    }
    return {};
}

/// Cuts off the p.v. before an integral sign.
Nodes without_principal_value(Nodes integral, Source& source) {
    const Nodes prefix(integral.begin(), std::ranges::find(integral, Type::integral, &Node::type));
    std::string letters = spelled(prefix);
    std::erase(letters, '.');
    const bool is_marked =
        is_one_of(letters, "PV pv VP vp") && (letters[0] < 'a' || has_mark(prefix, ".") || prefix[0].is_upright());
    if (letters == "P") source.note("P is read as a factor; for a principal value, leave it out and ask for one");
    if (!is_marked) return integral;
    source.note(source.excerpt(prefix[0].offset, prefix.back().end) +
                " is ignored; ask for a principal value with --principal-value");
    return integral.subspan(prefix.size());
}

bool is_condition(const Statement& nodes) {
    return has_mark(nodes, conditional_marks) && !has_mark(nodes, "= approx") && !has_type(nodes, Type::integral) &&
           !has_derivative(nodes);
}

bool is_name(Nodes nodes) {
    return is_single(nodes, Type::letter) ||
           (nodes.size() == 2 && nodes[0].type == Type::letter && nodes[1].type == Type::subscript);
}

/// The names at the end of `before` share the bound of a condition: a, b > 0 is a > 0 and b > 0.
Statement with_listed_names(Statement condition, std::vector<Statement>& before) {
    constexpr int most_names = 20;
    const auto relation = std::ranges::find_if(condition, &Node::is_relation);
    if (!is_name(Nodes(condition.begin(), relation))) return condition;
    const Statement bound(relation, condition.end());
    const Node connective{Type::mark, "and", relation->offset, relation->end};
    for (int count = 0; count < most_names && !before.empty() && is_name(before.back()); ++count) {
        Statement& both = before.back();
        both.insert(both.end(), bound.begin(), bound.end());
        both.push_back(connective);
        both.insert(both.end(), condition.begin(), condition.end());
        condition = std::move(both);
        before.pop_back();
    }
    return condition;
}

/// Conditions with a formula between them belong to different cases, as in "1 if a > 0, -1 if a < 0".
bool has_several_cases(const std::vector<Statement>& statements) {
    int runs = 0;
    bool is_in_run = false;
    for (const Statement& statement : statements) {
        if (is_name(statement)) continue;
        const bool was_in_run = std::exchange(is_in_run, is_condition(statement));
        if (is_in_run && !was_in_run) ++runs;
    }
    return runs > 1;
}

/// Takes the conditions out of the statements.
std::vector<Statement> take_conditions(std::vector<Statement>& statements) {
    std::vector<Statement> conditions;
    if (has_several_cases(statements)) return conditions;
    for (Statement& statement : std::exchange(statements, {})) {
        if (is_condition(statement)) {
            conditions.push_back(with_listed_names(std::move(statement), statements));
        } else {
            statements.push_back(std::move(statement));
        }
    }
    return conditions;
}

/// A name for the integral, as in I = ..., needs no word.
void note_the_rest(const std::vector<Statement>& statements, const Node& last, Source& source) {
    const auto ignore = [&](std::size_t from, std::size_t to) {
        source.note(fmt::format("only the integral is read, and not '{}'", source.excerpt(from, to)));
    };
    bool is_past = false;
    for (const Statement& statement : statements) {
        const auto after = std::ranges::find_if(statement, [&](const Node& node) { return &node == &last; });
        if (after == statement.end() && !is_past) ignore(statement[0].offset, statement.back().end);
        const auto rest = after == statement.end() ? statement.begin() : after + 1;
        is_past = is_past || after != statement.end();
        if (is_past && rest != statement.end()) return ignore(rest->offset, statements.back().back().end);
    }
}

}  // namespace

Request request_of(std::vector<Statement> statements, Source& source) {
    const bool is_problem =
        !asked_integral(statements).empty() || std::ranges::any_of(statements, is_differential_equation);
    std::vector<Statement> conditions = is_problem ? take_conditions(statements) : std::vector<Statement>();
    const Nodes asked = asked_integral(statements);
    if (asked.empty()) return {std::move(statements), std::move(conditions)};
    note_the_rest(statements, asked.back(), source);
    const Nodes integral = without_principal_value(asked, source);
    return {{Statement(integral.begin(), integral.end())}, std::move(conditions)};
}

}  // namespace antideriv::latex
