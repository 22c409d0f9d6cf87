#pragma once

#include <unordered_map>

#include "antideriv/rules.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// Files each rule under a key that every expression it matches must show:
/// a function, a function with a given number or function as an argument, or a numeric exponent.
class RuleIndex {
public:
    void add(const Rule& rule);
    const std::vector<Rule>& rules() const { return rules_; }

    /// The positions of the rules that may match `e`, ascending.
    std::vector<int> candidates(const Expr& e) const;
    /// Likewise for `e` or any subexpression.
    std::vector<int> candidates_within(const Expr& e) const;

private:
    using Table = std::unordered_map<std::uint64_t, std::vector<int>>;
    void add_at_root(const Expr& e, std::vector<int>& found) const;
    void add_nearby(const Expr& e, std::vector<int>& found) const;

    std::vector<Rule> rules_;
    /// The key must show at the root of the expression.
    Table at_root_;
    /// The key must show in a call that is reached through sums, products and powers.
    Table nearby_;
    /// Patterns such as u^2, which also match 0 and 1.
    std::vector<int> powers_;
    std::vector<int> general_;
};

const RuleIndex& index_of(const RuleSet& rules);

}  // namespace antideriv
