#pragma once

#include "antideriv/match.hpp"

// A rule that loops, or a match that explodes, ends in an Error whose message names the rule.
namespace antideriv {

/// A named pattern with its replacement.
class Rule {
public:
    /// Gives the finished replacement, or nothing to decline the match.
    using Replacement = std::function<std::optional<Expr>(const Bindings&, const Context&)>;
    /// Gives values to the pattern's undeclared names, each time that the rule is tried.
    using Environment = std::function<void(Bindings&, const Context&)>;

    /// The values found are put into `replacement`, which is then simplified under the context's advice.
    Rule(std::string name, Pattern pattern, const Expr& replacement);
    Rule(std::string name, Pattern pattern, Replacement replacement, Environment environment = {});

    /// The replacement, if all of `e` matches.
    std::optional<Expr> apply(const Expr& e, const Context& context = {}, const Bindings& parameters = {}) const;

    const std::string& name() const;
    const Pattern& pattern() const;

private:
    struct Parts;
    std::shared_ptr<const Parts> parts_;
};

class RuleIndex;

/// Rules in order, indexed by operator, so that those which cannot apply cost nothing. Copies are cheap.
class RuleSet {
public:
    RuleSet();
    RuleSet(std::initializer_list<Rule> rules);
    void add(const Rule& rule);
    /// Whether there was a rule of this name.
    bool remove(std::string_view name);
    const std::vector<Rule>& rules() const;

private:
    friend const RuleIndex& index_of(const RuleSet& rules);
    std::shared_ptr<RuleIndex> index_;
};

/// Applies the first rule to `e` until it fails, then to the subexpressions likewise; then the second rule, and so on.
Expr apply1(const Expr& e, const RuleSet& rules, const Context& context = {});
/// Applies all the rules to `e`, starting over after each success, and then to the subexpressions likewise.
Expr apply2(const Expr& e, const RuleSet& rules, const Context& context = {});

/// Advice that is tried before older advice and the built-in simplifier. Its pattern is a call or a power.
void tellsimp(Context& context, const Rule& rule);
/// Advice that is tried last, if the operator is still the same, and never within its own replacement.
/// Its pattern may also be a sum or a product.
void tellsimpafter(Context& context, const Rule& rule);
/// Whether there was advice of this name.
bool remove_advice(Context& context, std::string_view name);
/// `e` simplified from the leaves up under the context's advice.
Expr simplify(const Expr& e, const Context& context);

}  // namespace antideriv
