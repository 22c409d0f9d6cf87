#include <algorithm>
#include <string>

#include "expr/function_info.hpp"
#include "expr/node.hpp"

namespace antideriv {
namespace {

void require_argument_count(const FunctionInfo& info, std::size_t count) {
    const auto given = static_cast<long>(count);
    if (given >= info.min_arguments && given <= info.max_arguments) return;
    std::string wanted = std::to_string(info.min_arguments);
    if (info.max_arguments != info.min_arguments) wanted += " to " + std::to_string(info.max_arguments);
    throw Error(Error::Cause::input, std::string(info.name) + " takes " + wanted + " argument" +
                                         (info.max_arguments == 1 ? "" : "s") + ", not " + std::to_string(count));
}

/// The limit of a function at an infinite argument. Structures, such as relations and limits of integration, hold it.
Expr value_at_infinity(const FunctionInfo& info, Operands arguments) {
    const bool is_directed = arguments.size() == 1 && without_numeric_factor(arguments[0]) == constants::infinity();
    if (is_directed && info.traits.at_infinity != nullptr) {
        if (auto value = info.traits.at_infinity(numeric_factor(arguments[0]).sign())) return *std::move(value);
    }
    throw Error(Error::Cause::undefined, std::string(info.name) + " has no value at this infinite argument");
}

}  // namespace

bool is_relation(const Expr& e) { return is_in(e, Family::relation); }
bool is_condition(const Expr& e) { return is_in(e, Family::relation, Family::logic); }

Expr call(Fn function, Operands arguments) {
    if (function == Fn::user) throw Error(Error::Cause::input, "an arbitrary function needs a name: use user_call");
    if (function == Fn::list) return NodeAccess::compound(Kind::call, arguments, function);
    if (function == Fn::derivative && !arguments.empty()) {
        const bool undifferentiated =
            std::all_of(arguments.begin() + 1, arguments.end(), [](const Expr& order) { return order.is_zero(); });
        return undifferentiated ? arguments[0] : NodeAccess::compound(Kind::call, arguments, function);
    }
    const FunctionInfo& info = function_info(function);
    require_argument_count(info, arguments.size());
    if (info.symmetry != Symmetry::none && looks_negative(arguments[0])) {
        Exprs mirrored(arguments.begin(), arguments.end());
        mirrored[0] = negate_terms(mirrored[0]);
        const Expr value = call(function, mirrored);
        return info.symmetry == Symmetry::odd ? -value : value;
    }
    const auto infinite = [](const Expr& argument) { return has_flag(argument, node_flag::infinite); };
    if (std::any_of(arguments.begin(), arguments.end(), infinite) && info.function_class != FunctionClass::structure) {
        return value_at_infinity(info, arguments);
    }
    if (info.special_value != nullptr) {
        if (auto value = info.special_value(arguments)) return *std::move(value);
    }
    return NodeAccess::compound(Kind::call, arguments, function);
}

Expr user_call(std::string_view name, Operands arguments) {
    const Expr head = symbol(name);
    return NodeAccess::compound(Kind::call, arguments, Fn::user, &head);
}

}  // namespace antideriv
