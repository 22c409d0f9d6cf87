// Making values: the script's side of the simplifier.

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/attachments.hpp"
#include "cre/kernels.hpp"
#include "expr/function_info.hpp"
#include "interpreter/features.hpp"
#include "interpreter/interpreter.hpp"
#include "logic/assumptions.hpp"
#include "logic/properties.hpp"
#include "support/format.hpp"
#include "text/reading/names.hpp"

namespace antideriv::script {
namespace {

constexpr std::pair<std::string_view, Fn> structures[] = {
    {"[", Fn::list},        {"=", Fn::equal},   {"#", Fn::not_equal},     {"<", Fn::less},
    {"<=", Fn::less_equal}, {">", Fn::greater}, {">=", Fn::greater_equal}};

constexpr int longest_dot_power = 100;

bool is_arithmetic(std::string_view head) { return head == "+" || head == "*" || head == "^"; }

/// Whether something was assumed or declared of a symbol in `e`.
bool mentions_known_symbol(const Expr& e, const Context& context) {
    const Exprs relations = assumed_conditions(context);
    if (relations.empty() && !has_declarations(context)) return false;
    return contains(e, [&](const Expr& part) {
        return part.is_symbol() && (has_any_property(context, part.name()) || !free_of(list(relations), part));
    });
}

}  // namespace

std::string_view head_of(const Expr& value) {
    if (!value.is_call()) return value.is_sum() ? "+" : value.is_product() ? "*" : value.is_power() ? "^" : "";
    for (const auto& [mark, function] : structures) {
        if (value.is(function)) return mark;
    }
    return value.name();
}

Expr Interpreter::build(std::string_view head, Operands operands) {
    for (const auto& [mark, function] : structures) {
        if (mark == head) return call(function, operands);
    }
    // The noncommutative product groups from the left, and has no laws but those that advice gives it.
    if (head == "." && operands.size() > 2) {
        return build(head, Exprs{build(head, operands.first(operands.size() - 1)), operands.back()});
    }
    if (head == "." && operands.size() == 2) {
        const Exprs scalars{scalar_factor(operands[0], context_), scalar_factor(operands[1], context_)};
        if (!scalars[0].is_one() || !scalars[1].is_one()) {
            const Exprs rest{operands[0] / scalars[0], operands[1] / scalars[1]};
            return product(scalars) * (rest[0].is_one() || rest[1].is_one() ? product(rest) : build(head, rest));
        }
    }
    if (head == "^^") {
        if (operands[0].is_number()) return build("^", operands);
        const int n = operands[1].to_int().value_or(-1);
        if (n == 0 || n == 1) return n == 0 ? 1 : operands[0];
        if (n > 1 && n <= longest_dot_power) return build(".", Exprs(n, operands[0]));
    }
    // Arithmetic, and a function of one argument, go through lists and equations.
    const auto whole = std::find_if(operands.begin(), operands.end(), has_items);
    const bool is_function = operands.size() == 1 && whole != operands.end() &&
                             (is_prefix_function(head) || find_function(head, 1, Syntax::maxima) != nullptr);
    if (whole != operands.end() && (is_arithmetic(head) || is_function)) {
        if (!whole->is(Fn::list) && !whole->is(Fn::equal))
            reject(fmt::format("{} does not apply to an inequality", head));
        Exprs items;
        for (std::size_t k = 0; k < whole->operands().size(); ++k) {
            Exprs parts(operands.begin(), operands.end());
            for (Expr& part : parts) {
                if (!part.is(whole->function())) continue;
                if (part.operands().size() != whole->operands().size()) reject("the lists differ in length");
                part = Expr(part[k]);
            }
            items.push_back(build(head, parts));
        }
        return call(whole->function(), items);
    }
    const auto* hook = Attachments::find<BuildHook>(context_);
    return hook != nullptr && hook->build != nullptr ? hook->build(*this, head, operands) : build_plain(head, operands);
}

Expr Interpreter::build_plain(std::string_view head, Operands operands) {
    if (is_arithmetic(head) && std::any_of(operands.begin(), operands.end(), is_string)) {
        reject(fmt::format("{} does not apply to a string", head));
    }
    const FunctionInfo* function = operands.size() == 1 ? find_function(head, 1, definitions().syntax) : nullptr;
    if (function != nullptr && (function->id == Fn::abs || function->id == Fn::signum))
        require_plain_modulus(operands[0], context_);
    if (head == "+") return sum(operands);
    if (head == "*") {
        // As in Macsyma, -(a + b) is -a - b.
        const Expr result = product(operands);
        const bool negates_sum =
            result.is_product() && result.operands().size() == 2 && result[0] == -1 && result[1].is_sum();
        return negates_sum ? negate_terms(result[1]) : result;
    }
    MaybeExpr result = head == "^" ? pow(operands[0], operands[1]) : builtin_call(head, operands, definitions().syntax);
    if (!result) return apply_properties(user_call(head, operands), context_);
    const bool is_refined = mentions_known_symbol(*result, context_) && complex_symbols_in(*result, context_).empty();
    return is_refined ? refine(*result, context_) : *result;
}

Expr Interpreter::resimplify(const Expr& value) {
    const bool plain = Attachments::find<BuildHook>(context_) == nullptr && !has_declarations(context_) &&
                       assumed_conditions(context_).empty();
    if (value.is_atom() || is_call_of(value, "lambda") || value.is(Fn::derivative)) return value;
    if (plain) return value;
    Exprs operands;
    for (const Expr& operand : value.operands()) operands.push_back(resimplify(operand));
    return build(head_of(value), operands);
}

Expr Interpreter::literal(const Expr& code) {
    if (code.is_symbol()) return named_constant(code.name(), definitions().syntax).value_or(code);
    if (!code.is(Fn::user) || is_call_of(code, "lambda")) return code;
    const std::string_view head = code.name();
    if (head == "'" || (head == "(" && code.operands().size() == 1)) return literal(code[0]);
    for (const std::string_view statement : {"(", "()", ":", "::", ":=", "if", "for", "in"}) {
        if (head == statement) reject("only a formula can be quoted, not " + code_text(code));
    }
    Exprs operands;
    for (const Expr& operand : code.operands()) operands.push_back(literal(operand));
    if (head == "-" || head == "/") return build(head == "-" ? "*" : "^", Exprs{operands[0], -1});
    return build(head, operands);
}

}  // namespace antideriv::script
