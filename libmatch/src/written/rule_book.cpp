#include "written/rule_book.hpp"

#include <algorithm>
#include <unordered_set>

#include "rewriting/blame.hpp"
#include "support/hash.hpp"
#include "written/atoms.hpp"
#include "written/evaluate.hpp"
#include "written/matcher.hpp"

namespace antideriv::written {
namespace {

/// Identifies a function, a variable or a number.
std::optional<std::uint64_t> landmark_of(const Form& e) {
    const std::string& text = e.text();
    if (e.type() == Type::number && text[0] <= '9') return Number::parse(text).hash();
    if (e.type() == Type::number || e.type() == Type::name || (e.type() == Type::call && text != "?")) {
        return hash_of_name(text);
    }
    return std::nullopt;
}

/// The landmarks that occur in everything which the pattern matches.
void add_needed_landmarks(const Form& p, std::vector<std::uint64_t>& landmarks) {
    if (const auto own = landmark_of(p)) landmarks.push_back(*own);
    const Type type = p.type();
    if (type == Type::call || type == Type::list || type == Type::binary || type == Type::unary || type == Type::both) {
        for (const Form& operand : p.operands()) add_needed_landmarks(operand, landmarks);
    } else if (type == Type::capture || type == Type::identified || type == Type::where || type == Type::at_least_one ||
               type == Type::plus_minus || type == Type::times_divide ||
               (type == Type::directive && options_under(p, {}))) {
        add_needed_landmarks(p[0], landmarks);
    }
}

const Form& without_conditions(const Form& p) { return p.type() == Type::where ? without_conditions(p[0]) : p; }

class Rewriter {
public:
    Rewriter(const RuleBook& book, const Context& context)
        : book_(book), context_(context), matcher_(context), active_(book.general) {}

    std::optional<Form> rewrite(const Form& e) {
        try {
            Form result = simplify(e, 0, false);
            return latest_ != nullptr ? std::optional(std::move(result)) : std::nullopt;
        } catch (const Error& error) {
            if (latest_ == nullptr) throw;
            throw blame_rule(error, latest_->name);
        }
    }

private:
    static constexpr std::size_t most_remembered = 1'000'000;

    void activate(const Form& e) {
        const auto landmark = landmark_of(e);
        const auto entry = landmark ? book_.by_landmark.find(*landmark) : book_.by_landmark.end();
        if (entry == book_.by_landmark.end() || !seen_.insert(*landmark).second) return;
        active_.insert(active_.end(), entry->second.begin(), entry->second.end());
        std::sort(active_.begin(), active_.end());
    }

    /// Whether `part` only begins a longer sequence, as a + b does in a + b + c.
    bool is_link(const Form& part, const Form& whole) const {
        const WrittenOptions& options = book_.options;
        if (part.type() != Type::binary || whole.type() != Type::binary) return false;
        const std::string_view op = sequence_operator(whole.text(), options);
        return options.associative && options.allow_other_terms && is_associative(op) &&
               sequence_operator(part.text(), options) == op;
    }

    std::unordered_set<Form, FormHash>& finished(bool as_link) { return as_link ? finished_links_ : finished_; }

    /// `depth` counts the levels outside the left spine of a chain, which a loop follows.
    Form simplify(const Form& e, int depth, bool as_link) {
        if (depth > deepest_rewriting) throw endless_growth();
        Form current = e;
        Form earlier = e;  // Brent's cycle detection.
        for (unsigned long count = 1; !finished(as_link).contains(current); ++count) {
            current = with_simplified_operands(current, depth);
            activate(current);
            std::optional<Form> next = step(current, as_link);
            if (!next) {
                if (finished(as_link).size() == most_remembered) finished(as_link).clear();
                finished(as_link).insert(current);
                break;
            }
            current = *std::move(next);
            as_link = false;
            if (current == earlier) throw endless_cycle();
            if ((count & (count - 1)) == 0) earlier = current;
        }
        return current;
    }

    Form with_simplified_operands(const Form& e, int depth) {
        std::vector<const Form*> spine{&e};
        for (const Form* node = &e; node->type() == Type::binary; node = spine.back()) {
            if (finished(is_link((*node)[0], *node)).contains((*node)[0])) break;
            spine.push_back(&(*node)[0]);
        }
        std::optional<Form> left;
        while (true) {
            const Form& node = *spine.back();
            spine.pop_back();
            Forms operands;
            for (const Form& part : node.operands()) {
                const Form& operand = operands.empty() && left ? *left : part;
                operands.push_back(simplify(operand, depth + 1, operands.empty() && is_link(operand, node)));
            }
            left = operands == node.operands() ? node : Form(node.type(), node.text(), std::move(operands));
            if (spine.empty()) return *std::move(left);
        }
    }

    std::optional<Form> step(const Form& e, bool as_link) {
        for (const std::size_t position : active_) {
            const RuleText& rule = book_.rules[position];
            // What such a rule would find in the link, it will find in the whole sequence, and only once.
            if (as_link && is_link(without_conditions(rule.pattern), e)) continue;
            std::optional<Form> result;
            try {
                matcher_.match(rule.pattern, e, {book_.options, true}, [&](const Match& match) {
                    result = replacement(rule, match);
                    if (result && *result == e) result.reset();
                    return result.has_value();
                });
            } catch (const Error& error) {
                if (error.cause() != Error::Cause::undefined) throw blame_rule(error, rule.name);
            }
            if (!result) continue;
            latest_ = &rule;
            return result;
        }
        return std::nullopt;
    }

    std::optional<Form> replacement(const RuleText& rule, const Match& match) const {
        std::optional<Form> result = instantiate(rule.result, rule.pattern, match.captures, context_);
        if (result && match.before.empty() && match.after.empty()) return result;
        Forms terms = match.before;
        if (result) {
            const Forms parts =
                result->type() == Type::binary ? split(*result, match.op, book_.options) : Forms{*result};
            terms.insert(terms.end(), parts.begin(), parts.end());
        }
        terms.insert(terms.end(), match.after.begin(), match.after.end());
        if (!terms.empty()) return join(terms, match.op, book_.options);
        if (match.op != "+" && match.op != "*") return std::nullopt;
        return Form(Type::number, match.op == "+" ? "0" : "1");
    }

    const RuleBook& book_;
    const Context& context_;
    Matcher matcher_;
    std::vector<std::size_t> active_;
    std::unordered_set<std::uint64_t> seen_;
    /// Forms to which no rule applies, at any depth.
    std::unordered_set<Form, FormHash> finished_;
    std::unordered_set<Form, FormHash> finished_links_;
    const RuleText* latest_ = nullptr;
};

}  // namespace

RuleBook::RuleBook(std::vector<RuleText> texts, WrittenOptions options) : rules(std::move(texts)), options(options) {
    std::vector<std::vector<std::uint64_t>> needs(rules.size());
    std::unordered_map<std::uint64_t, int> demand;
    for (std::size_t position = 0; position < rules.size(); ++position) {
        add_needed_landmarks(rules[position].pattern, needs[position]);
        for (const std::uint64_t landmark : needs[position]) ++demand[landmark];
    }
    for (std::size_t position = 0; position < rules.size(); ++position) {
        const auto& needed = needs[position];
        const auto rarest =
            std::min_element(needed.begin(), needed.end(), [&](auto a, auto b) { return demand[a] < demand[b]; });
        (needed.empty() ? general : by_landmark[*rarest]).push_back(position);
    }
}

std::optional<Form> RuleBook::rewrite(const Form& e, const Context& context) const {
    return Rewriter(*this, context).rewrite(e);
}

}  // namespace antideriv::written
