#include "written/sequence.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include "context/budget.hpp"

namespace antideriv::written {
namespace {

/// Collects what the terms captured into one value for each name.
class Collator {
public:
    explicit Collator(const Sequence& sequence) : sequence_(sequence) {}

    void add(const std::string& name, const Form& value, bool identified) {
        auto entry = std::find_if(entries_.begin(), entries_.end(), [&](const Entry& e) { return e.name == name; });
        if (entry == entries_.end()) entry = entries_.insert(entry, Entry{name});
        entry->values.push_back(value);
        entry->identified = entry->identified || identified;
    }

    Form combine(const Forms& values) const {
        if (values.size() == 1 && sequence_.collation != Collation::always_listed) return values[0];
        if (sequence_.collation == Collation::joined) return join(values, sequence_.op, sequence_.options);
        return {Type::list, "", values};
    }

    /// Empty if the values of an identified name differ.
    std::optional<Captures> result() const {
        Captures captures;
        for (const auto& [name, values, identified] : entries_) {
            if (identified && !std::equal(values.begin() + 1, values.end(), values.begin())) return std::nullopt;
            captures.push_back({name, identified ? values[0] : combine(values), identified});
        }
        return captures;
    }

private:
    struct Entry {
        std::string name;
        Forms values = {};
        bool identified = false;
    };
    const Sequence& sequence_;
    std::vector<Entry> entries_;
};

/// A depth-first search with its own stack, since there may be thousands of terms.
class Search {
public:
    explicit Search(const Sequence& sequence)
        : sequence_(sequence),
          slots_(sequence.slots),
          other_(slots_.size()),
          counts_(slots_.size()),
          ways_(sequence.terms.size() * slots_.size()),
          missing_(std::count_if(slots_.begin(), slots_.end(), [](const Slot& slot) { return slot.required; })) {}

    bool run(Accept accept) {
        path_.reserve(sequence_.terms.size() + 1);
        path_.emplace_back();
        while (true) {
            checkpoint();
            if (term() < sequence_.terms.size()) {
                if (advance()) continue;
            } else if (missing_ == 0) {
                ++rejections_;
                if (const auto match = assemble(); match && accept(*match)) return true;
            }
            // Only what failed for its shape alone would fail again under other captures.
            if (path_.back().rejections == rejections_) dead_ends_.insert(state());
            path_.pop_back();
            if (path_.empty()) return false;
            withdraw();
        }
    }

private:
    /// The choice made for one term.
    struct Step {
        std::size_t slot = 0;
        std::size_t way = 0;
        /// In order: the slot that took the latest term, and whether the matched run of terms has ended.
        std::optional<std::size_t> latest = {};
        bool ended = false;
        std::size_t identified = 0;
        long rejections = 0;
    };

    std::size_t term() const { return path_.size() - 1; }

    const std::vector<Captures>& ways(std::size_t term, std::size_t slot) {
        auto& known = ways_[term * slots_.size() + slot];
        if (!known) known = sequence_.ways(slots_[slot].pattern, sequence_.terms[term]);
        return *known;
    }

    std::string state() const {
        std::string key = std::to_string(term()) + (path_.back().ended ? '.' : ',');
        for (std::size_t slot = 0; slot < other_; ++slot)
            key += path_.back().latest == slot ? 'L' : counts_[slot] > 0 ? '1' : '0';
        return key;
    }

    bool is_open(std::size_t slot, const Step& step) const {
        if (slot == other_) return sequence_.allows_others && (!step.latest || missing_ == 0);
        if (slots_[slot].forbidden || (counts_[slot] > 0 && !slots_[slot].repeats)) return false;
        if (sequence_.in_any_order) return true;
        if (step.ended || slot < step.latest.value_or(0)) return false;
        for (std::size_t earlier = step.latest.value_or(0); earlier < slot; ++earlier) {
            if (slots_[earlier].required && counts_[earlier] == 0) return false;
        }
        return true;
    }

    /// Notes the identified captures, unless one contradicts an earlier one.
    bool agrees(const Captures& captures) {
        for (const Capture& capture : captures) {
            const Capture* earlier = capture.identified ? find(identified_, capture.name) : nullptr;
            if (earlier == nullptr || earlier->value == capture.value) continue;
            ++rejections_;
            return false;
        }
        for (const Capture& capture : captures) {
            if (capture.identified && find(identified_, capture.name) == nullptr) identified_.push_back(capture);
        }
        return true;
    }

    /// Makes the next choice for the current term, and moves on to the next term.
    bool advance() {
        Step& step = path_.back();
        if (missing_ > sequence_.terms.size() - term()) return false;
        if (!dead_ends_.empty() && dead_ends_.contains(state())) return false;
        for (; step.slot <= other_; ++step.slot, step.way = 0) {
            if (!is_open(step.slot, step)) continue;
            const bool is_other = step.slot == other_;
            for (; step.way < (is_other ? 1 : ways(term(), step.slot).size()); ++step.way) {
                if (!is_other && !agrees(ways(term(), step.slot)[step.way])) continue;
                if (!is_other && counts_[step.slot]++ == 0 && slots_[step.slot].required) --missing_;
                const auto latest = is_other || sequence_.in_any_order ? step.latest : step.slot;
                path_.push_back({0, 0, latest, is_other && latest, identified_.size(), rejections_});
                return true;
            }
        }
        return false;
    }

    void withdraw() {
        Step& step = path_.back();
        if (step.slot != other_ && --counts_[step.slot] == 0 && slots_[step.slot].required) ++missing_;
        identified_.erase(identified_.begin() + static_cast<long>(step.identified), identified_.end());
        ++step.way;
    }

    std::optional<Match> assemble() {
        checkpoint(static_cast<long>(path_.size()));
        Match match{.op = std::string(sequence_.op)};
        Collator collator(sequence_);
        std::map<std::pair<std::string, std::size_t>, Forms> identified_groups;
        for (std::size_t i = 0; i < sequence_.terms.size(); ++i) {
            const Form& form = sequence_.terms[i];
            const Step& step = path_[i];
            if (step.slot == other_) {
                match.after.push_back(form);
                continue;
            }
            // A rule's result takes the place of the last matched term.
            match.before.insert(match.before.end(), match.after.begin(), match.after.end());
            match.after.clear();
            for (const auto& [name, value, identified] : ways(i, step.slot)[step.way]) {
                collator.add(name, value, identified);
            }
            for (const auto& [name, identified, group] : slots_[step.slot].names) {
                identified ? identified_groups[{name, group}].push_back(form) : collator.add(name, form, false);
            }
        }
        for (const auto& [key, forms] : identified_groups) collator.add(key.first, collator.combine(forms), true);
        for (std::size_t slot = 0; slot < other_; ++slot) {
            if (counts_[slot] > 0) continue;
            for (const auto& [name, value, identified] : slots_[slot].defaults) collator.add(name, value, identified);
        }
        auto captures = collator.result();
        if (!captures) return std::nullopt;
        match.captures = *std::move(captures);
        return match;
    }

    const Sequence& sequence_;
    const Slots& slots_;
    /// The choice that leaves a term unmatched.
    const std::size_t other_;
    std::vector<std::size_t> counts_;
    std::vector<std::optional<std::vector<Captures>>> ways_;
    /// Required slots that have no term yet.
    std::size_t missing_;
    std::vector<Step> path_;
    Captures identified_;
    std::unordered_set<std::string> dead_ends_;
    /// Failures that depended on what was captured.
    long rejections_ = 0;
};

}  // namespace

bool match_sequence(const Sequence& sequence, Accept accept) {
    const auto required =
        std::count_if(sequence.slots.begin(), sequence.slots.end(), [](const Slot& slot) { return slot.required; });
    return static_cast<std::size_t>(required) <= sequence.terms.size() && Search(sequence).run(accept);
}

}  // namespace antideriv::written
