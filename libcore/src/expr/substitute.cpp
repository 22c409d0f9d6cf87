// Finding and replacing free occurrences.
#include <algorithm>

#include "expr/large.hpp"
#include "expr/node.hpp"

namespace antideriv {
namespace {

/// The binder with its variable renamed wherever a replacement would be captured, and the replacements made.
Expr substitute_in_binder(const Expr& e, const Replacements& replacements) {
    const Expr& variable = e[1];
    Replacements inside;
    Exprs arriving;
    for (const auto& [from, to] : replacements) {
        if (!free_of(from, variable) || free_of(e, from)) continue;
        inside.emplace_back(from, to);
        const bool enters_scope = !free_of(e[0], from) || e.is(Fn::rootsum);
        if (enters_scope) arriving.push_back(to);
    }
    if (const Expr arrivals = list(arriving); !free_of(arrivals, variable)) {
        inside.emplace_back(variable, dummy_symbol({e, arrivals}));
    }
    Exprs operands;
    for (std::size_t place = 0; place < e.operands().size(); ++place) {
        operands.push_back(substitute(e[place], is_in_scope(e, place) ? inside : replacements));
    }
    return rebuild(e, operands);
}

/// An earlier condition may guard a later one, as in x != 0 and 1/x > 1.
Expr substitute_in_connective(const Expr& e, const Replacements& replacements) {
    Exprs parts;
    for (const Expr& part : e.operands()) {
        parts.push_back(call(e.function(), {substitute(part, replacements)}));
        if (parts.back().operands().empty() && !parts.back().is(e.function())) break;
    }
    return rebuild(e, parts);
}

/// A value may be undefined where its case does not apply, so conditions come first.
Expr substitute_in_cases(const Expr& e, const Replacements& replacements) {
    Exprs cases;
    for (const Expr& item : e.operands()) {
        const Expr condition = call(Fn::logical_and, {substitute(item[1], replacements)});
        const bool is_settled = condition.operands().empty();
        if (is_settled && condition.is(Fn::logical_or)) continue;
        cases.push_back(list(Exprs{substitute(item[0], replacements), condition}));
        if (is_settled) break;
    }
    return call(Fn::piecewise, cases);
}

bool is_connective(const Expr& e) { return e.is(Fn::logical_and) || e.is(Fn::logical_or); }
bool has_scopes(const Expr& e) { return e.is_call() && (binds_variable(e) || e.is(Fn::piecewise) || is_connective(e)); }

[[gnu::noinline]] bool is_free_by_search(const Expr& e, const Expr& part) {
    if (!may_contain(e, part)) return true;
    if (e == part) return false;
    checkpoint_if_large(e);
    const bool is_shadowed = binds_variable(e) && !free_of(part, e[1]);
    for (std::size_t place = 0; place < e.operands().size(); ++place) {
        if (!(is_shadowed && is_in_scope(e, place)) && !is_free_by_search(e[place], part)) return false;
    }
    return true;
}

}  // namespace

bool free_of(const Expr& e, const Expr& part) {
    const bool has_own_bit = part.is_symbol() && (symbol_mask(part) & unshared_symbol_bits) != 0;
    return has_own_bit ? (symbol_mask(e) & symbol_mask(part)) == 0 : is_free_by_search(e, part);
}

Expr substitute(const Expr& e, const Expr& from, const Expr& to) {
    if (!may_contain(e, from)) return e;
    if (e == from) return to;
    if (has_scopes(e)) return substitute(e, {{from, to}});
    return map_operands(e, [&](const Expr& operand) { return substitute(operand, from, to); });
}

Expr substitute(const Expr& e, const Replacements& replacements) {
    bool possible = false;
    for (const auto& [from, to] : replacements) {
        if (e == from) return to;
        possible = possible || may_contain(e, from);
    }
    if (!possible) return e;
    if (is_connective(e)) return substitute_in_connective(e, replacements);
    if (has_scopes(e)) return (e.is(Fn::piecewise) ? substitute_in_cases : substitute_in_binder)(e, replacements);
    return map_operands(e, [&](const Expr& operand) { return substitute(operand, replacements); });
}

}  // namespace antideriv
