#include <algorithm>
#include <bit>

#include "context/budget.hpp"
#include "rewriting/advice.hpp"
#include "rewriting/blame.hpp"
#include "rewriting/bottom_up.hpp"
#include "rewriting/rule_index.hpp"
#include "semantic/program.hpp"

namespace antideriv {
namespace {

/// Rules that double an expression would otherwise share their way to astronomic sizes.
constexpr std::size_t largest_rewritten_size = 10'000'000;

Expr fill_under_advice(const Expr& form, const Bindings& bindings, const Context& context) {
    if (form.is_atom() || !has_advice(context)) return bindings.fill(form);
    Exprs operands;
    for (const Expr& part : form.operands()) operands.push_back(fill_under_advice(part, bindings, context));
    const Expr* head = form.is(Fn::user) ? bindings.find(form.name()) : nullptr;
    return head != nullptr && head->is_symbol() ? advised_apply(head->name(), operands, context)
                                                : advised_rebuild(form, operands, context);
}

bool is_deeper_than(const Expr& e, int levels) {
    if (e.size() <= static_cast<std::size_t>(levels)) return false;
    return levels == 0 || std::any_of(e.operands().begin(), e.operands().end(),
                                      [&](const Expr& part) { return is_deeper_than(part, levels - 1); });
}

enum class Course { top_down, bottom_up };

/// Rewrites throughout an expression with some of a set's rules.
class Rewriter {
public:
    Rewriter(const RuleSet& rules, const Context& context, Course course = Course::top_down)
        : rules_(rules), context_(context), course_(course) {}

    /// With the rule at this position alone, or with all.
    Expr rewrite(const Expr& e, std::optional<int> only) {
        only_ = only;
        try {
            return descend(e, 0);
        } catch (const Error& error) {
            if (latest_ == nullptr) throw;
            throw blame_rule(error, latest_->name());
        }
    }

private:
    MaybeExpr try_rule(int position, const Expr& e) {
        const Rule& rule = rules_.rules()[position];
        MaybeExpr result = rule.apply(e, context_);
        if (!result || *result == e) return std::nullopt;
        latest_ = &rule;
        return result;
    }

    MaybeExpr step(const Expr& e) {
        if (only_) return try_rule(*only_, e);
        for (const int position : index_of(rules_).candidates(e)) {
            if (MaybeExpr result = try_rule(position, e)) return result;
        }
        return std::nullopt;
    }

    Expr exhaust(Expr e, int depth) {
        Expr earlier = e;  // Brent's cycle detection.
        for (unsigned long count = 1; MaybeExpr next = step(e); ++count) {
            e = *next;
            if (e == earlier) throw endless_cycle();
            if (std::has_single_bit(count)) earlier = e;
            if (e.size() > largest_rewritten_size) {
                throw Error(Error::Cause::limit, "rewriting passed the limit of 10,000,000 leaves");
            }
            if (is_deeper_than(e, deepest_rewriting - depth)) throw endless_growth();
        }
        return e;
    }

    Expr descend(const Expr& start, int depth) {
        checkpoint();
        if (depth > deepest_rewriting) throw endless_growth();
        const Expr e = course_ == Course::top_down ? exhaust(start, depth) : start;
        Exprs operands;
        operands.reserve(e.operands().size());
        for (const Expr& part : e.operands()) operands.push_back(descend(part, depth + 1));
        const bool unchanged = std::equal(operands.begin(), operands.end(), e.operands().begin());
        const Expr rebuilt = unchanged ? e : advised_rebuild(e, operands, context_);
        return course_ == Course::top_down ? rebuilt : exhaust(rebuilt, depth);
    }

    const RuleSet rules_;
    const Context& context_;
    Course course_;
    std::optional<int> only_;
    const Rule* latest_ = nullptr;
};

}  // namespace

struct Rule::Parts {
    std::string name;
    Pattern pattern;
    Replacement replacement;
    Environment environment;
};

Rule::Rule(std::string name, Pattern pattern, const Expr& replacement)
    : Rule(std::move(name), std::move(pattern), [replacement](const Bindings& bindings, const Context& context) {
          return fill_under_advice(replacement, bindings, context);
      }) {}

Rule::Rule(std::string name, Pattern pattern, Replacement replacement, Environment environment)
    : parts_(new Parts{std::move(name), std::move(pattern), std::move(replacement), std::move(environment)}) {}

const std::string& Rule::name() const { return parts_->name; }

const Pattern& Rule::pattern() const { return parts_->pattern; }

MaybeExpr Rule::apply(const Expr& e, const Context& context, const Bindings& parameters) const {
    const BudgetScope budget(context);
    try {
        Bindings known = parameters;
        if (parts_->environment) parts_->environment(known, context);
        const auto match = run_match(program_of(parts_->pattern), e, known, context);
        return match ? parts_->replacement(*match, context) : std::nullopt;
    } catch (const Error& error) {
        if (name().empty()) throw;
        throw blame_rule(error, name());
    }
}

Expr apply1(const Expr& e, const RuleSet& rules, const Context& context) {
    const BudgetScope budget(context);
    Rewriter rewriter(rules, context);
    Expr result = e;
    std::vector<int> candidates = index_of(rules).candidates_within(result);
    for (auto next = candidates.begin(); next != candidates.end();) {
        const int position = *next++;
        Expr rewritten = rewriter.rewrite(result, position);
        if (rewritten == result) continue;
        result = std::move(rewritten);
        candidates = index_of(rules).candidates_within(result);
        next = std::upper_bound(candidates.begin(), candidates.end(), position);
    }
    return result;
}

Expr applyb1(const Expr& e, const RuleSet& rules, const Context& context) {
    const BudgetScope budget(context);
    Rewriter rewriter(rules, context, Course::bottom_up);
    Expr result = e;
    for (int position = 0; position < std::ssize(rules.rules()); ++position)
        result = rewriter.rewrite(result, position);
    return result;
}

Expr apply2(const Expr& e, const RuleSet& rules, const Context& context) {
    const BudgetScope budget(context);
    return Rewriter(rules, context).rewrite(e, std::nullopt);
}

}  // namespace antideriv
