#pragma once

#include <set>

#include "antideriv/rules.hpp"
#include "interpreter/interpreter.hpp"

namespace antideriv::script {

/// The pattern variables and the rules that a script has defined. It lives in the Context.
struct RuleBook {
    struct Declaration {
        std::string name;
        /// The code of a predicate, less its last argument.
        Expr predicate;
    };
    enum class Role { match, rewrite, advice, taught };
    struct Entry {
        Rule rule;
        Role role;
        /// How disprule shows it.
        std::string text;
        /// The names of a match's arguments after the first.
        Exprs parameters;
    };

    /// A rule of letsimp. It matches the bases of the product's factors, and gives its replacement in a list.
    struct ProductRule {
        Expr product;
        Rule rule;
    };

    /// In the order of their declaration.
    std::vector<Declaration> declarations;
    std::set<std::string, std::less<>> selectors{"whole", "numfactor"};
    std::map<std::string, Entry, std::less<>> entries;
    std::vector<ProductRule> product_rules;
    /// By operator, for numbering its advice.
    std::map<std::string, int, std::less<>> advice_given;

    /// The rules of the latest apply1 or apply2, so that a long list is indexed once.
    Exprs indexed_names;
    RuleSet indexed;
};

const RuleBook& rule_book(Interpreter& in);
RuleBook& edit_rule_book(Interpreter& in);

/// Files a rule under its name, in place of any function or rule of that name, and gives the name.
Expr enter_rule(Interpreter& in, const RuleBook::Entry& entry);
/// The rule that a name or string names. Throws an input Error that names the function if there is none.
const RuleBook::Entry& require_rule(Interpreter& in, const Expr& name, std::string_view function);
/// The value of a call of a match or a rule; empty if there is none of this name.
MaybeExpr call_rule(Interpreter& in, std::string_view name, FunctionRef<Exprs()> arguments);

/// Removes the match, rule or advice of this name.
void remove_rule(Interpreter& in, std::string_view name);
/// Removes all of those. What the integrator and the ODE solver were taught stays.
void clear_rules(Interpreter& in);
/// What kill does to a name, or to all: removes the rule and the declaration.
void kill_patterns(Interpreter& in, const Expr& name);

}  // namespace antideriv::script
