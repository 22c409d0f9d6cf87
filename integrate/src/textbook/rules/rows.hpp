#pragma once

#include "rewriting/table.hpp"
#include "textbook/rules/move.hpp"

namespace antideriv::textbook {

/// A rule as data. The formulas are in Maxima's syntax, in the variable x, and may call likely_sign(a), any_root(a)
/// and positive_root(a) of algebra/signs.hpp.
struct Row {
    const char* pattern;
    /// A condition that must be proved of the match.
    const char* guard;
    const char* method;
    const char* detail;
    const char* form;
    /// A list of the equations to show, and of the inequalities to take for granted.
    const char* choices = "[]";
    const char* then_substitute = nullptr;
};

/// Keep them in a static variable, as with rule_table().
class Rows {
public:
    Rows(const Declarations& variables, std::initializer_list<Row> rows);
    /// The move of the first row that applies, if any.
    Moves apply(const Goal& goal, Bindings parameters = {}) const;

private:
    struct Compiled {
        Row row;
        Pattern pattern;
        Formula guard;
        Formula form;
        Formula choices;
        std::optional<Formula> then_substitute;
    };
    std::vector<Compiled> rows_;
};

}  // namespace antideriv::textbook
