// Operators, calls and subscripts.
#include <fmt/core.h>

#include <algorithm>
#include <climits>

#include "context/attachments.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "interpreter/builtin.hpp"
#include "interpreter/restored.hpp"
#include "interpreter/rule_book.hpp"

namespace antideriv::script {
namespace {

constexpr int deepest_evaluation = 4000;
constexpr std::string_view trace_mark = "\n  in ";

/// Counted by thread, since a function may call the matcher, which makes another interpreter for a predicate.
constinit thread_local int depth = 0;

int one_deeper() {
    if (depth < deepest_evaluation) return depth + 1;
    throw Error(Error::Cause::limit,
                "the evaluation passes the limit of 4,000 levels; does a function never stop calling itself?");
}

/// Whether this is the head of a form that takes code, and so cannot be called on values.
bool is_syntax(std::string_view head) {
    constexpr std::string_view heads[] = {"'",   ":",  ":=",  "(",  "()",    "[]",     "and",   "or",
                                          "not", "if", "for", "in", "block", "lambda", "return"};
    return std::find(std::begin(heads), std::end(heads), head) != std::end(heads);
}

void require_count(std::string_view name, std::size_t given, int least, int most) {
    if (static_cast<long>(given) >= least && static_cast<long>(given) <= most) return;
    const std::string wanted = most == least     ? std::to_string(least)
                               : most == INT_MAX ? fmt::format("at least {}", least)
                                                 : fmt::format("{} to {}", least, most);
    const bool one = (most == INT_MAX ? least : most) == 1;
    reject(fmt::format("{} takes {} argument{}, not {}", name, wanted, one ? "" : "s", given));
}

/// A condition that is stated, and not asked, is not decided: there a = 0 is about values, and not about forms.
Expr with_open_conditions(Interpreter& in, const Expr& code) {
    if (is_call_of(code, "(") && code.operands().size() == 1) return with_open_conditions(in, code[0]);
    const bool is_list = is_call_of(code, "[");
    if (!is_list && !is_call_of(code, "and") && !is_call_of(code, "or") && !is_call_of(code, "not"))
        return in.evaluate(code);
    Exprs parts;
    for (const Expr& operand : code.operands()) parts.push_back(with_open_conditions(in, operand));
    return is_list ? list(parts) : user_call(code.name(), parts);
}

bool is_definite_integral(const Expr& code) { return is_call_of(code, "integrate") && code.operands().size() == 4; }

/// The definite integrals in the arithmetic of an integrand are left to the outer one, which knows their range.
Expr with_open_integrals(Interpreter& in, const Expr& code) {
    const auto open = [&](const Expr& operand) { return with_open_integrals(in, operand); };
    if (!is_definite_integral(code)) {
        const auto is_headed_by = [&](std::string_view head) { return is_call_of(code, head); };
        constexpr std::string_view arithmetic[] = {"+", "-", "*", "/", "^", "("};
        const bool is_sequence = is_call_of(code, "(") && code.operands().size() > 1;
        return std::ranges::any_of(arithmetic, is_headed_by) && !is_sequence ? map_operands(code, open) : code;
    }
    const Exprs parts{in.evaluate(open(code[0])), in.evaluate(code[1]), in.evaluate(code[2]), in.evaluate(code[3])};
    return has_items(parts[0]) || !parts[1].is_symbol() ? in.apply(symbol("integrate"), parts)
                                                        : call(Fn::integral, parts);
}

}  // namespace

Value Interpreter::value_of(const Expr& code) {
    if (code.is_symbol()) return value_of_name(code);
    if (!code.is(Fn::user)) return code;
    checkpoint();
    const Restored level(depth, one_deeper());
    if (auto value = special_form(code)) return *std::move(value);
    const Builtin* builtin = find_builtin(code.name());
    if (builtin != nullptr && builtin->passing == Passing::code && !definitions().functions.contains(code.name())) {
        require_count(builtin->name(), code.operands().size(), builtin->least, builtin->most);
        return builtin->run(*this, code.operands());
    }
    return call_named(code.name(), values_of(code.operands()));
}

Interpreter::Values Interpreter::values_of(Operands codes) {
    Values values;
    for (const Expr& code : codes) values.push_back(value_of(code));
    return values;
}

std::optional<Value> Interpreter::special_form(const Expr& code) {
    static constexpr std::pair<std::string_view, Value (Interpreter::*)(const Expr&)> forms[] = {
        {"'", &Interpreter::quote},        {":", &Interpreter::assignment},      {":=", &Interpreter::definition},
        {"and", &Interpreter::connective}, {"or", &Interpreter::connective},     {"not", &Interpreter::connective},
        {"block", &Interpreter::block},    {"for", &Interpreter::counting_loop}, {"in", &Interpreter::list_loop},
        {"return", &Interpreter::leave},   {"[]", &Interpreter::subscripted}};
    const std::string_view head = code.name();
    for (const auto& [name, form] : forms) {
        if (name == head) return (this->*form)(code);
    }
    if (head == "if") return value_of(code[must_decide(code[0]) ? 1 : 2]);
    if (head == "(") return values_of(code.operands()).back();
    if (head == "()") return call_function(evaluate(code[0]), values_of(code.operands().subspan(1)));
    if (head == "piecewise" || head == "assume" || head == "forget") {
        Values stated;
        for (const Expr& operand : code.operands()) stated.emplace_back(with_open_conditions(*this, operand));
        return call_named(head, stated);
    }
    if (is_definite_integral(code) && !definitions().functions.contains(head)) {
        Exprs operands(code.operands().begin(), code.operands().end());
        operands[0] = with_open_integrals(*this, operands[0]);
        return call_named(head, values_of(operands));
    }
    if (head != "lambda") return std::nullopt;
    if (code.operands().size() < 2 || !is_call_of(code[0], "[")) reject("write lambda([parameters], body)");
    return code;
}

/// Arithmetic is done in CRE if any operand is in CRE.
Value Interpreter::operate(std::string_view head, const Values& operands) {
    if ((head == "-" || head == "/") && operands.size() == 2) {
        return operate(head == "-" ? "+" : "*", {operands[0], operate(head, {operands[1]})});
    }
    if (head == "-" || head == "/") {
        require_count(head, operands.size(), 1, 2);
        return operate(head == "-" ? "*" : "^", {operands[0], Expr(-1)});
    }
    if (head != "+" && head != "*" && head != "[") require_count(head, operands.size(), 2, head == "." ? INT_MAX : 2);
    const auto is_cre = [](const Value& v) { return v.cre.has_value(); };
    const auto is_formula = [](const Value& v) { return !has_items(v.general_) && !is_string(v.general_); };
    if (std::any_of(operands.begin(), operands.end(), is_cre) &&
        std::all_of(operands.begin(), operands.end(), is_formula)) {
        if (head == "+" || head == "*") {
            Fraction result = head == "+" ? 0 : 1;
            for (const Value& operand : operands)
                result = head == "+" ? result + to_cre(operand) : result * to_cre(operand);
            return Value(result);
        }
        if (const int n = head == "^" ? general(operands[1]).to_int().value_or(0) : 0; n != 0) {
            return Value(to_cre(operands[0]).pow(n));
        }
    }
    return build(head, general(operands));
}

Value Interpreter::call_named(std::string_view name, const Values& arguments) {
    if (is_syntax(name)) reject(fmt::format("{} cannot be applied", name));
    if (precedence(name) > 0 || name == "[") return operate(name, arguments);
    if (const auto found = definitions().functions.find(name); found != definitions().functions.end()) {
        return call_defined(name, Definitions::Function(found->second), arguments);
    }
    if (MaybeExpr value = call_rule(*this, name, [&] { return general(arguments); })) return *std::move(value);
    if (const Builtin* builtin = find_builtin(name)) {
        require_count(name, arguments.size(), builtin->least, builtin->most);
        if (builtin->on_cre != nullptr) {
            if (auto value = builtin->on_cre(*this, arguments)) return *std::move(value);
        }
        const Expr result = builtin->run(*this, general(arguments));
        return builtin->passing == Passing::formulas ? resimplify(result) : result;
    }
    // A variable may hold a function, as a parameter does.
    const auto held = lookup(symbol(name));
    if (held &&
        (is_call_of(held->general_, "lambda") || (held->general_.is_symbol() && held->general_.name() != name))) {
        const Restored level(depth, one_deeper());
        return call_function(held->general_, arguments);
    }
    return build(name, general(arguments));
}

Value Interpreter::call_function(const Expr& function, const Values& arguments) {
    if (is_call_of(function, "lambda")) return call_lambda(function, arguments, "the lambda");
    if (!function.is_symbol()) reject(value_text(function) + " is not a function");
    return call_named(is_string(function) ? text_of(function) : function.name(), arguments);
}

Value Interpreter::call_lambda(const Expr& lambda, const Values& arguments, std::string_view name) {
    const Operands parameters = lambda[0].operands();
    require_count(name, arguments.size(), static_cast<int>(parameters.size()), static_cast<int>(parameters.size()));
    Frame frame(*this);
    for (std::size_t k = 0; k < parameters.size(); ++k) frame.bind(parameters[k], arguments[k]);
    const Restored no_block(in_block_, false);
    return values_of(lambda.operands().subspan(1)).back();
}

Value Interpreter::call_defined(std::string_view name, const Definitions::Function& function, const Values& arguments) {
    try {
        return call_lambda(function.lambda, arguments, name);
    } catch (const Error& error) {
        const std::string message = error.what();
        if (message.find(trace_mark) != std::string::npos) throw;
        const std::string origin = function.place.empty() ? "" : ", defined at " + function.place;
        throw Error(error.cause(), fmt::format("{}{}{}{}", message, trace_mark, name, origin));
    }
}

Expr Interpreter::apply(const Expr& function, Operands arguments) {
    const Restored level(depth, one_deeper());
    return general(call_function(function, Values(arguments.begin(), arguments.end())));
}

Value Interpreter::subscripted(const Expr& code) {
    const Values subscripts = values_of(code.operands().subspan(1));
    Exprs parts = general(subscripts);
    const bool is_array = is_name(code[0]) && definitions().arrays.contains(code[0].name());
    const Expr whole = is_array ? code[0] : evaluate(code[0]);
    if (whole.is(Fn::list)) {
        const int index = parts.size() == 1 ? parts[0].to_int().value_or(0) : 0;
        if (index >= 1 && index <= static_cast<long>(whole.operands().size())) return whole[index - 1];
        reject(fmt::format("a list of {} has no item {}", whole.operands().size(), value_text(list(parts))));
    }
    parts.insert(parts.begin(), whole);
    const Expr key = make_call("[]", parts);
    if (auto known = lookup(key)) return *std::move(known);
    if (!is_array) return key;
    const Definitions::Function function = definitions().arrays.find(whole.name())->second;
    Value value = call_defined(whole.name(), function, subscripts);
    assign(key, value);
    return value;
}

}  // namespace antideriv::script
