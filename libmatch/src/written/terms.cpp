#include "written/terms.hpp"

#include <algorithm>

#include "context/budget.hpp"

namespace antideriv::written {
namespace {

bool is_product(const Form& e) { return e.is(Type::binary, "*") || e.is(Type::binary, "/"); }

const Form& leftmost_factor(const Form& e) {
    const Form* factor = &e;
    while (is_product(*factor)) factor = &(*factor)[0];
    return *factor;
}

Form with_leftmost_factor(const Form& e, Form factor) {
    std::vector<const Form*> spine;
    for (const Form* node = &e; is_product(*node); node = &(*node)[0]) spine.push_back(node);
    for (auto node = spine.rbegin(); node != spine.rend(); ++node)
        factor = binary((*node)->text(), factor, (**node)[1]);
    return factor;
}

/// The two operands of `e` as terms of `op`, if that is its operator.
std::optional<std::pair<Form, Form>> halves(const Form& e, std::string_view op, const WrittenOptions& options) {
    if (op == "*" && is_negation(e) && is_product(e[0]) && sequence_operator(e[0].text(), options) == op) {
        return halves(with_leftmost_factor(e[0], unary("-", leftmost_factor(e[0]))), op, options);
    }
    if (e.type() != Type::binary || sequence_operator(e.text(), options) != op) return std::nullopt;
    if (e.text() == op) return std::pair(e[0], e[1]);
    if (op[0] == '<') return std::pair(e[1], e[0]);
    return std::pair(e[0], unary(e.text(), e[1]));
}

bool is_quantifier(Type type) {
    return type == Type::optional || type == Type::any_count || type == Type::at_least_one || type == Type::fallback;
}

/// Whether a quantifier is found by peeling off captures and unary operators.
bool is_quantified(const Form& p) {
    const bool peels = p.type() == Type::capture || p.type() == Type::identified || p.type() == Type::unary ||
                       p.type() == Type::plus_minus || p.type() == Type::times_divide;
    return peels ? is_quantified(p[0]) : is_quantifier(p.type()) || p.type() == Type::nothing;
}

void add_defaults(Slot& slot, const Form& p, const Form& value) {
    for (const Form* part = &p; part->type() == Type::capture || part->type() == Type::identified; part = &(*part)[0]) {
        slot.defaults.push_back({part->text(), value, part->type() == Type::identified});
    }
}

/// Captures inside the quantifiers stay in the slot's pattern, so that they apply to each term.
Slot peel(const Form& p, std::size_t group, std::optional<Form>& fallback) {
    if (!is_quantified(p)) return {p};
    if (p.type() == Type::nothing) return {.pattern = p, .required = false, .forbidden = true};

    Slot slot = peel(p[0], group, fallback);
    if (is_quantifier(p.type())) {
        slot.required = slot.required && p.type() == Type::at_least_one;
        slot.repeats = slot.repeats || p.type() == Type::any_count || p.type() == Type::at_least_one;
        if (p.type() == Type::fallback) {
            fallback = p[1];
            add_defaults(slot, slot.pattern, p[1]);
            for (const Slot::Name& name : slot.names) slot.defaults.push_back({name.text, p[1], name.identified});
        }
    } else if (p.type() == Type::capture || p.type() == Type::identified) {
        const bool identified = p.type() == Type::identified;
        if (fallback) slot.defaults.push_back({p.text(), *fallback, identified});
        if (p.operands().size() > 1 || !slot.repeats) {
            Forms operands = p.operands();
            operands[0] = slot.pattern;
            slot.pattern = Form(p.type(), p.text(), std::move(operands));
        } else {
            slot.names.push_back({p.text(), identified, group});
        }
    } else {
        // -(x`*;a) repeats -x, and captures each x.
        for (const Slot::Name& name : slot.names) slot.pattern = Form(Type::capture, name.text, {slot.pattern});
        slot.names.clear();
        slot.pattern = Form(p.type(), p.text(), {slot.pattern});
    }
    return slot;
}

/// (a*b)`?;n within a product stands for a`?;n * b`?;n.
void add_slots(const Form& term, std::string_view op, const WrittenOptions& options, Slots& slots) {
    const std::size_t group = slots.size();
    std::optional<Form> fallback;
    const Slot whole = peel(term, group, fallback);
    std::vector<Slot::Name> names = whole.names;
    const Form* inner = &whole.pattern;
    for (; (inner->type() == Type::capture || inner->type() == Type::identified) && inner->operands().size() == 1;
         inner = &(*inner)[0]) {
        names.push_back({inner->text(), inner->type() == Type::identified, group});
    }
    if (!options.associative || !is_associative(op) || fallback || !halves(*inner, op, options)) {
        return slots.push_back(whole);
    }
    for (const Form& part : split(*inner, op, options)) add_slots(part, op, options, slots);
    for (std::size_t i = group; i < slots.size(); ++i) {
        slots[i].required = slots[i].required && whole.required;
        slots[i].repeats = slots[i].repeats || whole.repeats;
        slots[i].names.insert(slots[i].names.end(), names.begin(), names.end());
    }
}

}  // namespace

std::string_view sequence_operator(std::string_view op, const WrittenOptions& options) {
    if (op == ">") return "<";
    if (op == ">=") return "<=";
    if (options.strict_inverse) return op;
    return op == "-" ? "+" : op == "/" ? "*" : op;
}

bool is_associative(std::string_view op) { return op == "+" || op == "*" || op == "and" || op == "or"; }
bool is_commutative(std::string_view op) { return is_associative(op) || op == "=" || op == "<>"; }

Forms split(const Form& e, std::string_view op, const WrittenOptions& options) {
    if (!options.associative || !is_associative(op)) {
        const auto pair = halves(e, op, options);
        return pair ? Forms{pair->first, pair->second} : Forms{e};
    }
    Forms terms;
    for (Forms pending{e}; !pending.empty();) {
        checkpoint();
        Form part = std::move(pending.back());
        pending.pop_back();
        if (auto pair = halves(part, op, options)) {
            pending.push_back(std::move(pair->second));
            pending.push_back(std::move(pair->first));
        } else {
            terms.push_back(std::move(part));
        }
    }
    return terms;
}

std::optional<Form> without_sign(const Form& e) {
    const Form& first = leftmost_factor(e);
    return is_negation(first) ? std::optional(with_leftmost_factor(e, first[0])) : std::nullopt;
}

Form join(const Forms& terms, std::string_view op, const WrittenOptions& options) {
    Form joined = terms.front();
    for (auto term = terms.begin() + 1; term != terms.end(); ++term) {
        const auto subtracted = op == "+" && !options.strict_inverse ? without_sign(*term) : std::nullopt;
        if (subtracted) {
            joined = binary("-", joined, *subtracted);
        } else if (op == "*" && is_reciprocal(*term)) {
            joined = binary("/", joined, (*term)[0]);
        } else {
            joined = binary(std::string(op), joined, *term);
        }
    }
    return joined;
}

Slots slots_of(const Form& pattern, std::string_view op, const WrittenOptions& options) {
    Slots slots;
    for (const Form& term : split(pattern, op, options)) add_slots(term, op, options, slots);
    return slots;
}

Slots slots_of(const Forms& patterns) {
    Slots slots;
    for (const Form& pattern : patterns) {
        std::optional<Form> fallback;
        slots.push_back(peel(pattern, slots.size(), fallback));
    }
    return slots;
}

}  // namespace antideriv::written
