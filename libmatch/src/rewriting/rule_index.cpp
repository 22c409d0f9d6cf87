#include "rewriting/rule_index.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "semantic/program.hpp"
#include "shapes/views.hpp"
#include "support/hash.hpp"

namespace antideriv {
namespace {

using Key = std::uint64_t;

Key head_key(const Expr& call) {
    return call.is(Fn::user) ? hash_of_name(call.name()) : mix(0, static_cast<Key>(call.function()));
}

/// Empty unless the argument is a number or a call.
std::optional<Key> argument_key(Key head, std::size_t position, const Expr& argument) {
    if (!argument.is_number() && !argument.is_call()) return std::nullopt;
    return mix(mix(head, position), argument.is_call() ? head_key(argument) : argument.hash());
}

/// What a pattern demands of the expressions that it matches.
class Demands {
public:
    explicit Demands(const Pattern& pattern) : variables_(program_of(pattern).variables) {}

    bool is_specific_call(const Expr& p) const { return p.is_call() && !is_variable(p) && view_of(p) == nullptr; }

    /// The most telling key of a call.
    Key key(const Expr& call) const {
        const Key head = head_key(call);
        std::optional<Key> best;
        for (std::size_t i = 0; i < call.operands().size(); ++i) {
            if (call[i].is_number()) return *argument_key(head, i, call[i]);
            if (!best && is_specific_call(call[i])) best = argument_key(head, i, call[i]);
        }
        return best.value_or(head);
    }

    /// Calls that must be found. A call without variables need not be: its coefficient may be zero.
    void add_needed_keys(const Expr& p, std::vector<Key>& keys) const {
        if (!p.is_call()) {
            for (const Expr& part : p.operands()) add_needed_keys(part, keys);
        } else if (is_specific_call(p) && contains(p, [&](const Expr& part) { return is_variable(part); })) {
            keys.push_back(key(p));
        }
    }

private:
    bool is_variable(const Expr& p) const {
        return (p.is_symbol() || p.is(Fn::user)) &&
               std::any_of(variables_.begin(), variables_.end(), [&](const auto& v) { return v.name == p.name(); });
    }

    const std::vector<PatternVariable>& variables_;
};

template <class Table>
void look_up(const Table& table, Key key, std::vector<int>& found) {
    if (const auto entry = table.find(key); entry != table.end()) {
        found.insert(found.end(), entry->second.begin(), entry->second.end());
    }
}

template <class Table>
void look_up_call(const Table& table, const Expr& call, std::vector<int>& found) {
    const Key head = head_key(call);
    look_up(table, head, found);
    for (std::size_t i = 0; i < call.operands().size(); ++i) {
        if (const auto key = argument_key(head, i, call[i])) look_up(table, *key, found);
    }
}

void sort_distinct(std::vector<int>& positions) {
    std::sort(positions.begin(), positions.end());
    positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
}

}  // namespace

void RuleIndex::add(const Rule& rule) {
    const int position = static_cast<int>(rules_.size());
    rules_.push_back(rule);
    const Expr& form = rule.pattern().form();
    const Demands demands(rule.pattern());
    if (demands.is_specific_call(form)) return at_root_[demands.key(form)].push_back(position);

    std::vector<Key> keys;
    demands.add_needed_keys(form, keys);
    if (!keys.empty()) {
        // The least crowded key keeps f1(u)*sin(u), f2(u)*sin(u), ... apart.
        const auto crowd = [&](Key key) { return nearby_.contains(key) ? nearby_[key].size() : 0; };
        const Key key = *std::min_element(keys.begin(), keys.end(), [&](Key a, Key b) { return crowd(a) < crowd(b); });
        nearby_[key].push_back(position);
    } else if (form.is_power() && form.exponent().is_number() && form.exponent() != -1 && !form.base().is_sum()) {
        at_root_[form.exponent().hash()].push_back(position);
        if (!program_of(rule.pattern()).variables.empty()) powers_.push_back(position);
    } else {
        general_.push_back(position);
    }
}

void RuleIndex::add_at_root(const Expr& e, std::vector<int>& found) const {
    if (e.is_call()) look_up_call(at_root_, e, found);
    if (e.is_power()) look_up(at_root_, e.exponent().hash(), found);
    if (e.is_zero() || e.is_one()) found.insert(found.end(), powers_.begin(), powers_.end());
}

void RuleIndex::add_nearby(const Expr& e, std::vector<int>& found) const {
    if (e.is_call()) return look_up_call(nearby_, e, found);
    for (const Expr& part : e.operands()) add_nearby(part, found);
}

std::vector<int> RuleIndex::candidates(const Expr& e) const {
    std::vector<int> found = general_;
    add_at_root(e, found);
    if (!nearby_.empty()) add_nearby(e, found);
    sort_distinct(found);
    return found;
}

std::vector<int> RuleIndex::candidates_within(const Expr& e) const {
    std::vector<int> found = general_;
    std::vector<const Expr*> pending{&e};
    while (!pending.empty()) {
        checkpoint();
        const Expr& part = *pending.back();
        pending.pop_back();
        add_at_root(part, found);
        if (part.is_call() && !nearby_.empty()) look_up_call(nearby_, part, found);
        if (found.size() > 2 * rules_.size()) sort_distinct(found);
        for (const Expr& operand : part.operands()) pending.push_back(&operand);
    }
    sort_distinct(found);
    return found;
}

RuleSet::RuleSet() : index_(std::make_shared<RuleIndex>()) {}

RuleSet::RuleSet(std::initializer_list<Rule> rules) : RuleSet() {
    for (const Rule& rule : rules) add(rule);
}

void RuleSet::add(const Rule& rule) {
    if (index_.use_count() > 1) index_ = std::make_shared<RuleIndex>(*index_);
    index_->add(rule);
}

bool RuleSet::remove(std::string_view name) {
    RuleSet kept;
    for (const Rule& rule : rules()) {
        if (rule.name() != name) kept.add(rule);
    }
    const bool removed = kept.rules().size() < rules().size();
    *this = std::move(kept);
    return removed;
}

const std::vector<Rule>& RuleSet::rules() const { return index_->rules(); }

const RuleIndex& index_of(const RuleSet& rules) { return *rules.index_; }

}  // namespace antideriv
