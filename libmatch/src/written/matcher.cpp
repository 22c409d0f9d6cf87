#include "written/matcher.hpp"

#include <algorithm>
#include <deque>

#include "context/budget.hpp"
#include "written/atoms.hpp"
#include "written/evaluate.hpp"

namespace antideriv::written {
namespace {

using Mode = Matcher::Mode;

constexpr std::size_t max_ways = 100'000;

/// The mode for a part of an expression, or for one that is captured whole.
Mode nested(Mode mode) {
    if (mode.keeps_every_term) mode.options.allow_other_terms = false;
    return mode;
}

/// Adds a capture, or replaces an inner one. False if the name is identified and the values differ.
bool add_capture(Captures& captures, const Capture& capture) {
    for (Capture& earlier : captures) {
        if (earlier.name != capture.name) continue;
        const bool identified = earlier.identified || capture.identified;
        if (identified && earlier.value != capture.value) return false;
        earlier = {capture.name, capture.value, identified};
        return true;
    }
    captures.push_back(capture);
    return true;
}

bool add_captures(Captures& captures, const Captures& more) {
    return std::all_of(more.begin(), more.end(),
                       [&](const Capture& capture) { return add_capture(captures, capture); });
}

/// The terms, with each pair of neighbours joined that a slot takes for one number: 3 and /7 in 3/7*y.
Forms with_whole_numbers(const Forms& terms, const Slots& slots, std::string_view op, const WrittenOptions& options) {
    const auto is_numeral = [](const Form& e) { return (e.type() == Type::unary ? e[0] : e).type() == Type::number; };
    Forms joined;
    for (const Form& term : terms) {
        if (!joined.empty() && (is_numeral(joined.back()) || is_numeral(term))) {
            const Form pair = join({joined.back(), term}, op, options);
            if (std::ranges::any_of(slots,
                                    [&](const Slot& slot) { return takes_compound_number(slot.pattern, pair); })) {
                joined.back() = pair;
                continue;
            }
        }
        joined.push_back(term);
    }
    return joined;
}

bool is_one_over(const Form& e) { return e.is(Type::binary, "/") && e[0].is(Type::number, "1"); }

}  // namespace

bool Matcher::match(const Form& pattern, const Form& e, const Mode& mode, Accept accept) {
    checkpoint();
    if (pattern.has_identified() || (mode.under_condition && pattern.has_captures())) {
        return dispatch(pattern, e, mode, accept);
    }
    // Nothing further out can tell one way from another, so the first is enough.
    bool accepted = false;
    dispatch(pattern, e, mode, [&](const Match& first) {
        accepted = accept(first);
        return true;
    });
    return accepted;
}

bool Matcher::dispatch(const Form& p, const Form& e, const Mode& mode, Accept accept) {
    switch (p.type()) {
        case Type::anything: return accept({});
        case Type::any_number: return is_number(e, p.text()) && accept({});
        case Type::any_name: return e.type() == Type::name && accept({});
        case Type::nothing: return false;
        case Type::number: return same_number(p, e) && accept({});
        case Type::capture:
        case Type::identified: return match_capture(p, e, mode, accept);
        case Type::optional: return match(p[0], e, mode, accept) || accept({});
        case Type::any_count:
        case Type::at_least_one:
        case Type::fallback: return match(p[0], e, mode, accept);
        case Type::either: return match(p[0], e, mode, accept) || match(p[1], e, mode, accept);
        case Type::both: return match_both(p, e, mode, accept);
        case Type::except: return !match(p[0], e, {mode.options}, [](const Match&) { return true; }) && accept({});
        case Type::where: return match_where(p, e, mode, accept);
        case Type::plus_minus: return match(p[0], e, mode, accept) || match_inverse("-", p[0], e, mode, accept);
        case Type::times_divide: return match(p[0], e, mode, accept) || match_inverse("/", p[0], e, mode, accept);
        case Type::directive: return match_directive(p, e, mode, accept);
        case Type::unary:
            if (is_reciprocal(p) && is_one_over(e) && !mode.options.strict_inverse) {
                return match(p[0], e[1], nested(mode), accept);
            }
            return match_inverse(p.text(), p[0], e, mode, accept);
        case Type::binary: return match_binary(p, e, mode, accept);
        case Type::call:
            if (e.type() != Type::call || (p.text() != "?" && p.text() != e.text())) return false;
            return match_items(p, e.operands(), Collation::listed, mode, accept);
        case Type::list:
            return e.type() == Type::list && match_items(p, e.operands(), Collation::always_listed, mode, accept);
        default: return p == e && accept({});
    }
}

bool Matcher::match_capture(const Form& p, const Form& e, const Mode& mode, Accept accept) {
    const Capture capture{p.text(), p.operands().size() > 1 ? p[1] : e, p.type() == Type::identified};
    return match(p[0], e, nested(mode), [&](const Match& inner) {
        Match extended = inner;
        return add_capture(extended.captures, capture) && accept(extended);
    });
}

bool Matcher::match_both(const Form& p, const Form& e, const Mode& mode, Accept accept) {
    return match(p[0], e, mode, [&](const Match& first) {
        return match(p[1], e, mode, [&](const Match& second) {
            const bool first_is_whole = first.before.empty() && first.after.empty();
            Match joint = first_is_whole ? second : first;
            return add_captures(joint.captures, first_is_whole ? first.captures : second.captures) && accept(joint);
        });
    });
}

bool Matcher::match_where(const Form& p, const Form& e, const Mode& mode, Accept accept) {
    Mode inner = mode;
    inner.under_condition = true;
    return match(p[0], e, inner,
                 [&](const Match& found) { return satisfies(found.captures, p[1], p[0], context_) && accept(found); });
}

bool Matcher::match_inverse(std::string_view op, const Form& inner, const Form& e, const Mode& mode, Accept accept) {
    std::optional<Form> operand;
    if (e.is(Type::unary, op)) {
        operand = e[0];
    } else if (op == "-" && !mode.options.strict_inverse) {
        operand = without_sign(e);
    }
    return operand && match(inner, *operand, nested(mode), accept);
}

bool Matcher::match_directive(const Form& p, const Form& e, const Mode& mode, Accept accept) {
    if (const auto options = options_under(p, mode.options)) {
        return match(p[0], e, {*options, mode.keeps_every_term, mode.under_condition}, accept);
    }
    if (p.text() == "m_type") return has_type(e, p[0].text()) && accept({});
    if (p.text() == "m_uses") {
        return std::all_of(p.operands().begin(), p.operands().end(), [&](const Form& name) { return uses(e, name); }) &&
               accept({});
    }
    if (p.text() == "m_anywhere") {
        const Mode search{mode.options, false, mode.under_condition};
        for (std::deque<const Form*> pending{&e}; !pending.empty(); pending.pop_front()) {
            const Form& part = *pending.front();
            if (match(p[0], part, search, [&](const Match& found) { return accept({found.captures}); })) return true;
            for (const Form& operand : part.operands()) pending.push_back(&operand);
        }
        return false;
    }

    if (!has_type(e, p.text() == "m_func" ? "function" : "op")) return false;
    const Form name(p[0].type() == Type::name ? Type::name : Type::string, e.text());
    return match(p[0], name, mode, [&](const Match& head) {
        const auto with_head = [&](const Match& operands) {
            Match joint{head.captures};
            return add_captures(joint.captures, operands.captures) && accept(joint);
        };
        // Listed operands count as arguments, so one that is captured once is not made a list.
        return p[1].type() == Type::list ? match_items(p[1], e.operands(), Collation::listed, mode, with_head)
                                         : match(p[1], {Type::list, "", e.operands()}, nested(mode), with_head);
    });
}

const Slots& Matcher::slots(const Form& p, const WrittenOptions& options) {
    const std::pair key(p.address(), (options.associative ? 1 : 0) + (options.strict_inverse ? 2 : 0));
    auto entry = slots_.find(key);
    if (entry == slots_.end()) {
        Slots made = p.type() == Type::binary ? slots_of(p, sequence_operator(p.text(), options), options)
                                              : slots_of(p.operands());
        entry = slots_.emplace(key, std::pair(p, std::move(made))).first;
    }
    return entry->second.second;
}

std::vector<Captures> Matcher::ways(const Form& p, const Form& e, const Mode& mode) {
    std::vector<Captures> found;
    match(p, e, nested(mode), [&](const Match& way) {
        if (found.size() == max_ways) {
            throw Error(Error::Cause::limit, "a part of the pattern passed the limit of 100,000 ways to match");
        }
        found.push_back(way.captures);
        return false;
    });
    return found;
}

bool Matcher::match_binary(const Form& p, const Form& e, const Mode& mode, Accept accept) {
    const WrittenOptions& options = mode.options;
    const std::string_view op = sequence_operator(p.text(), options);
    const Forms terms = split(e, op, options);
    const auto ways_of = [&](const Form& pattern, const Form& term) { return ways(pattern, term, mode); };
    const bool associative = options.associative && is_associative(op);
    const auto match_terms = [&](const Forms& these, Accept take) {
        return match_sequence({slots(p, options), these, op, options.commutative && is_commutative(op),
                               options.allow_other_terms && associative,
                               options.gather ? Collation::joined : Collation::listed, options, ways_of},
                              take);
    };
    const Forms whole = associative ? with_whole_numbers(terms, slots(p, options), op, options) : terms;
    if (whole.size() == terms.size()) return match_terms(terms, accept);
    // A number is taken apart only if the pattern does not fit otherwise.
    bool fits = false;
    const auto note = [&](const Match& found) {
        fits = true;
        return accept(found);
    };
    return match_terms(whole, note) || (!fits && match_terms(terms, accept));
}

bool Matcher::match_items(const Form& p, const Forms& items, Collation collation, const Mode& mode, Accept accept) {
    const auto ways_of = [&](const Form& pattern, const Form& item) { return ways(pattern, item, mode); };
    return match_sequence({slots(p, mode.options), items, "", false, false, collation, mode.options, ways_of}, accept);
}

}  // namespace antideriv::written
