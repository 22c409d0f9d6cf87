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

/// The limit of a function of one argument at inf or -inf.
Expr value_at_infinity(const FunctionInfo& info, int sign) {
    if (auto value = info.traits.at_infinity != nullptr ? info.traits.at_infinity(sign) : std::nullopt) return *value;
    throw Error(Error::Cause::undefined, std::string(info.name) + (sign > 0 ? "(inf)" : "(-inf)") + " is undefined");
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
    if (arguments.size() == 1 && has_flag(arguments[0], node_flag::infinite) && info.partial != nullptr &&
        without_numeric_factor(arguments[0]) == constants::infinity()) {
        return value_at_infinity(info, numeric_factor(arguments[0]).sign());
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
