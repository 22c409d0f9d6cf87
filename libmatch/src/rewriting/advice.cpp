#include "rewriting/advice.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include "antideriv/io.hpp"
#include "context/attachments.hpp"
#include "context/budget.hpp"
#include "expr/node.hpp"
#include "rewriting/blame.hpp"
#include "rewriting/rule_index.hpp"
#include "semantic/heads.hpp"
#include "semantic/program.hpp"

namespace antideriv {
namespace {

struct OperatorAdvice {
    RuleSet before;
    RuleSet after;
};

struct Advice {
    std::map<std::string, OperatorAdvice, std::less<>> by_head;

    const OperatorAdvice* on(std::string_view head) const {
        const auto entry = by_head.find(head);
        return entry == by_head.end() ? nullptr : &entry->second;
    }
    bool touches_arithmetic() const { return on("+") != nullptr || on("*") != nullptr || on("^") != nullptr; }
};

/// Marks a piece of advice as running on this thread, also while a script's evaluator builds its replacement.
class Running {
public:
    explicit Running(const Rule& rule) : rule_(rule), outer_(innermost), depth_(outer_ ? outer_->depth_ + 1 : 1) {
        if (depth_ > deepest_advice) {
            throw blame_rule({Error::Cause::limit, "advice passed the limit of 250 nested applications"}, rule.name());
        }
        innermost = this;
    }
    ~Running() { innermost = outer_; }
    Running(const Running&) = delete;
    Running& operator=(const Running&) = delete;

    static bool includes(const Rule& rule) {
        for (const Running* running = innermost; running != nullptr; running = running->outer_) {
            if (&running->rule_.pattern() == &rule.pattern()) return true;
        }
        return false;
    }

private:
    static constexpr int deepest_advice = 250;
    static inline constinit thread_local const Running* innermost = nullptr;

    const Rule& rule_;
    const Running* outer_;
    int depth_;
};

MaybeExpr advise_before(const RuleSet& advice, const Expr& e, const Context& context) {
    const RuleSet rules = advice;  // A replacement may change the context's advice.
    const std::vector<int> candidates = index_of(rules).candidates(e);
    for (auto position = candidates.rbegin(); position != candidates.rend(); ++position) {
        const Rule& rule = rules.rules()[*position];
        const Running running(rule);
        if (MaybeExpr result = rule.apply(e, context)) return result;
    }
    return std::nullopt;
}

Expr advise_after(const Expr& e, const Context& context) {
    const OperatorAdvice* advice = Attachments::find<Advice>(context)->on(head_of(e));
    if (advice == nullptr) return e;
    const RuleSet rules = advice->after;
    for (const int position : index_of(rules).candidates(e)) {
        const Rule& rule = rules.rules()[position];
        if (Running::includes(rule)) continue;
        const Running running(rule);
        if (MaybeExpr result = rule.apply(e, context)) return *std::move(result);
    }
    return e;
}

/// Advises an expression from the leaves up, but for the parts that are known to be simplified.
class Settler {
public:
    Settler(Operands sources, const Context& context) : context_(context) {
        for (const Expr& source : sources) remember(source);
    }

    Expr settle(const Expr& e) {
        if (e.is_atom() || settled_.contains(e)) return e;
        return advised_rebuild(e, settled_operands(e), context_);
    }

    Exprs settled_operands(const Expr& e) {
        Exprs operands;
        for (const Expr& part : e.operands()) operands.push_back(settle(part));
        return operands;
    }

private:
    void remember(const Expr& e) {
        if (e.is_atom() || !settled_.insert(e).second) return;
        for (const Expr& part : e.operands()) remember(part);
    }

    const Context& context_;
    std::unordered_set<Expr> settled_;
};

bool is_built_from(const Expr& e, std::string_view head, Operands operands) {
    return head_of(e) == head && std::equal(operands.begin(), operands.end(), e.operands().begin(), e.operands().end());
}

OperatorAdvice& advice_for(Context& context, const Rule& rule, const char* command, bool allow_sums_and_products) {
    const Expr& form = rule.pattern().form();
    const auto refuse = [&](const char* reason) {
        return Error(Error::Cause::input, std::string(command) + " cannot take " + to_string(form) + ": " + reason);
    };
    if (form.is_atom()) throw refuse("advice belongs to an operator, and an atom has none");
    if (!allow_sums_and_products && (form.is_sum() || form.is_product())) {
        throw refuse("only tellsimpafter can advise sums and products");
    }
    for (const PatternVariable& variable : program_of(rule.pattern()).variables) {
        if (form.is(Fn::user) && variable.name == form.name()) throw refuse("its operator is a pattern variable");
    }
    return Attachments::edit<Advice>(context).by_head[std::string(head_of(form))];
}

}  // namespace

bool has_advice(const Context& context) {
    const Advice* advice = Attachments::find<Advice>(context);
    return advice != nullptr && !advice->by_head.empty();
}

Expr unsimplified(std::string_view head, Operands operands) {
    if (head == "^" && operands.size() == 2) return NodeAccess::compound(Kind::power, operands);
    const std::optional<Fn> function = built_in_function(head, operands.size());
    return function ? NodeAccess::compound(Kind::call, operands, *function) : apply_head(head, operands);
}

Expr advised(std::string_view head, Operands operands, const Context& context, FunctionRef<Expr()> built_in) {
    const Advice* advice = Attachments::find<Advice>(context);
    if (advice == nullptr) return built_in();
    const bool is_arithmetic = head == "+" || head == "*" || head == "^";
    if (is_arithmetic && !advice->touches_arithmetic()) return built_in();

    if (const OperatorAdvice* own = advice->on(head); own != nullptr && !own->before.rules().empty()) {
        if (MaybeExpr result = advise_before(own->before, unsimplified(head, operands), context)) return *result;
    }
    const Expr e = built_in();
    if (is_built_from(e, head, operands)) return advise_after(e, context);

    // The built-in simplifier may have made new nodes, as x*x makes x^2.
    Settler settler(operands, context);
    if (head_of(e) != head || head == "^" || e.is_call()) return settler.settle(e);
    const Exprs parts = settler.settled_operands(e);
    return is_built_from(e, head, parts) ? advise_after(e, context) : advised_rebuild(e, parts, context);
}

Expr advised_apply(std::string_view head, Operands operands, const Context& context) {
    return advised(head, operands, context, [&] { return apply_head(head, operands); });
}

Expr advised_rebuild(const Expr& e, Operands operands, const Context& context) {
    return advised(head_of(e), operands, context, [&] { return rebuild(e, operands); });
}

Expr simplify(const Expr& e, const Context& context) {
    const BudgetScope budget(context);
    return has_advice(context) ? Settler({}, context).settle(e) : e;
}

void tellsimp(Context& context, const Rule& rule) { advice_for(context, rule, "tellsimp", false).before.add(rule); }

void tellsimpafter(Context& context, const Rule& rule) {
    advice_for(context, rule, "tellsimpafter", true).after.add(rule);
}

bool remove_advice(Context& context, std::string_view name) {
    if (!has_advice(context)) return false;
    auto& by_head = Attachments::edit<Advice>(context).by_head;
    bool removed = false;
    for (auto& [head, advice] : by_head) {
        removed = advice.before.remove(name) || removed;
        removed = advice.after.remove(name) || removed;
    }
    std::erase_if(by_head, [](const auto& entry) {
        return entry.second.before.rules().empty() && entry.second.after.rules().empty();
    });
    return removed;
}

std::vector<std::string> advice_names(const Context& context, std::string_view head) {
    std::vector<std::string> names;
    if (!has_advice(context)) return names;
    for (const auto& [own_head, advice] : Attachments::find<Advice>(context)->by_head) {
        if (!head.empty() && head != own_head) continue;
        for (const Rule& rule : advice.before.rules()) names.push_back(rule.name());
        for (const Rule& rule : advice.after.rules()) names.push_back(rule.name());
    }
    return names;
}

}  // namespace antideriv
