#include "antideriv/match.hpp"
#include "expr/function_info.hpp"
#include "semantic/heads.hpp"

namespace antideriv {

std::string_view head_of(const Expr& e) {
    if (e.is_sum()) return "+";
    if (e.is_product()) return "*";
    if (e.is_power()) return "^";
    return e.is_call() ? e.name() : std::string_view();
}

std::optional<Fn> built_in_function(std::string_view name, std::size_t argument_count) {
    const int count = static_cast<int>(argument_count);
    for (const FunctionInfo& info : all_functions()) {
        if (info.id == Fn::user || info.name != name) continue;
        if (count >= info.min_arguments && count <= info.max_arguments) return info.id;
    }
    return std::nullopt;
}

Expr apply_head(std::string_view head, Operands operands) {
    if (head == "+") return sum(operands);
    if (head == "*") return product(operands);
    if (head == "^" && operands.size() == 2) return pow(operands[0], operands[1]);
    const std::optional<Fn> function = built_in_function(head, operands.size());
    return function ? call(*function, operands) : user_call(head, operands);
}

void Bindings::set(std::string_view name, const Expr& value) {
    for (Entry& entry : entries_) {
        if (entry.name != name) continue;
        entry.value = value;
        return;
    }
    entries_.push_back({std::string(name), value});
}

const Expr* Bindings::find(std::string_view name) const {
    for (const Entry& entry : entries_) {
        if (entry.name == name) return &entry.value;
    }
    return nullptr;
}

const Expr& Bindings::operator[](std::string_view name) const {
    if (const Expr* value = find(name)) return *value;
    throw Error(Error::Cause::input, "the match has no variable named " + std::string(name));
}

Expr Bindings::fill(const Expr& form) const {
    if (form.is_atom()) {
        const Expr* value = form.is_symbol() ? find(form.name()) : nullptr;
        return value != nullptr ? *value : form;
    }
    const Expr* head = form.is(Fn::user) ? find(form.name()) : nullptr;
    if (head == nullptr || !head->is_symbol()) return map_operands(form, [&](const Expr& part) { return fill(part); });

    Exprs operands;
    for (const Expr& part : form.operands()) operands.push_back(fill(part));
    return apply_head(head->name(), operands);
}

}  // namespace antideriv
