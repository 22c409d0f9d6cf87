// Operators, calls and subscripts.

#include <algorithm>
#include <climits>

#include "context/attachments.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "interpreter/builtin.hpp"
#include "interpreter/features.hpp"
#include "interpreter/missing.hpp"
#include "interpreter/restored.hpp"
#include "interpreter/rule_book.hpp"
#include "logic/properties.hpp"
#include "support/format.hpp"
#include "text/reading/foreign_names.hpp"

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
    constexpr std::string_view heads[] = {"'",  ":",   ":=", "::",  "(",  "()",    "[]",     "and",
                                          "or", "not", "if", "for", "in", "block", "lambda", "return"};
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

/// Out of line, since its locals would count against the stack at each level of a script's recursion.
[[gnu::noinline]] Value call_builtin(Interpreter& in, const Builtin& builtin, std::span<const Value> arguments) {
    require_count(builtin.name(), arguments.size(), builtin.least, builtin.most);
    const auto formulas = [&] {
        Exprs values;
        for (const Value& argument : arguments) values.push_back(in.general(argument));
        return values;
    };
    if (!complex_symbols(in.context()).empty() && family_of(builtin).takes_symbols_as_real) {
        require_real_symbols(builtin.name(), formulas(), in.context());
    }
    if (builtin.on_cre != nullptr) {
        if (auto value = builtin.on_cre(in, arguments)) return *std::move(value);
    }
    const Expr result = builtin.run(in, formulas());
    return builtin.passing == Passing::formulas ? in.resimplify(result) : result;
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
    const Builtin* builtin = builtin_for(code.name(), code.operands().size());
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

Value Interpreter::sequence(Operands statements) {
    static const Expr previous = symbol("%%");
    Value last = value_of(statements[0]);
    for (const Expr& statement : statements.subspan(1)) {
        Frame frame(*this);
        if (!free_of(statement, previous) && !definitions().values.contains(previous)) frame.bind(previous, last);
        last = value_of(statement);
    }
    return last;
}

std::optional<Value> Interpreter::special_form(const Expr& code) {
    static constexpr std::pair<std::string_view, Value (Interpreter::*)(const Expr&)> forms[] = {
        {"'", &Interpreter::quote},         {":", &Interpreter::assignment},      {":=", &Interpreter::definition},
        {"and", &Interpreter::connective},  {"or", &Interpreter::connective},     {"not", &Interpreter::connective},
        {"block", &Interpreter::block},     {"for", &Interpreter::counting_loop}, {"in", &Interpreter::list_loop},
        {"return", &Interpreter::leave},    {"[]", &Interpreter::subscripted},    {"::", &Interpreter::assignment},
        {"()", &Interpreter::call_computed}};
    const std::string_view head = code.name();
    for (const auto& [name, form] : forms) {
        if (name == head) return (this->*form)(code);
    }
    if (head == "if") return value_of(code[must_decide(code[0]) ? 1 : 2]);
    if (head == "(") return sequence(code.operands());
    const bool has_cases = head == "Piecewise" && !definitions().functions.contains(head) && !is_claimed(head) &&
                           std::ranges::all_of(code.operands(), [](const Expr& e) { return is_call_of(e, "["); });
    if (has_cases || head == "piecewise" || head == "assume" || head == "forget") {
        Values stated;
        for (const Expr& operand : code.operands()) stated.emplace_back(with_open_conditions(*this, operand));
        return call_named(has_cases ? "piecewise" : head, stated);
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

/// A variable may hold a function, as a parameter does.
MaybeExpr Interpreter::held_function(std::string_view name) {
    const auto held = lookup(symbol(name));
    if (!held) return std::nullopt;
    const Expr& value = held->general_;
    return is_call_of(value, "lambda") || (value.is_symbol() && value.name() != name) ? MaybeExpr(value) : std::nullopt;
}

bool Interpreter::is_claimed(std::string_view name) {
    return definitions().adopted.contains(name) || rule_book(*this).entries.contains(name) ||
           has_any_property(context_, name) || held_function(name);
}

const Builtin* Interpreter::builtin_for(std::string_view name, std::size_t arguments) {
    const Builtin* builtin = find_builtin(name);
    if (builtin == nullptr || !family_of(*builtin).gives_way) return builtin;
    const bool fits =
        std::cmp_greater_equal(arguments, builtin->least) && std::cmp_less_equal(arguments, builtin->most);
    return fits && !is_claimed(name) ? builtin : nullptr;
}

Value Interpreter::call_arbitrary(std::string_view name, const Values& arguments) {
    const Exprs operands = general(arguments);
    if (const MaybeExpr foreign =
            is_claimed(name) ? std::nullopt : foreign_call(name, operands, definitions().syntax)) {
        // Maple's Int is inert.
        return foreign->is(Fn::integral) && name != "Int" ? apply(symbol("integrate"), foreign->operands())
                                                          : resimplify(*foreign);
    }
    const Expr value = build(name, operands);
    const Builtin* builtin = find_builtin(name);
    const bool may_mislead = is_call_of(value, name) && (builtin != nullptr || is_known_from_maxima(name));
    if (may_mislead && !is_claimed(name) && noted_.emplace(name).second) {
        caveat(fmt::format("{} is taken as an arbitrary function; {}", name,
                           builtin != nullptr ? "the built-in one is " + std::string(builtin->usage)
                                              : "Maxima's function of that name is not available"));
    }
    return value;
}

/// (e)(u) or table[k](u).
Value Interpreter::call_computed(const Expr& code) {
    const Expr& head = code[0];
    if (is_call_of(head, "[]") && is_name(head[0])) {
        const std::string name = std::string(head[0].name()) + "[]";
        const bool is_defined = definitions().functions.contains(name);
        const bool is_special = (name == "li[]" || name == "psi[]") && !lookup(head[0]);
        const Values subscripts = values_of(head.operands().subspan(1));
        Exprs parts = general(subscripts);
        parts.insert(parts.begin(), head[0]);
        if (!lookup(make_call("[]", parts)) && (is_defined || is_special)) {
            Values all = subscripts;
            for (const Expr& operand : code.operands().subspan(1)) all.push_back(value_of(operand));
            return call_named(is_defined ? name : name == "li[]" ? "polylog" : "polygamma", all);
        }
        return call_function(general(item_of(head[0], subscripts)), values_of(code.operands().subspan(1)));
    }
    return call_function(evaluate(head), values_of(code.operands().subspan(1)));
}

Value Interpreter::call_named(std::string_view name, const Values& arguments) {
    if (is_syntax(name)) reject(fmt::format("{} cannot be applied", name));
    if (precedence(name) > 0 || name == "[") return operate(name, arguments);
    if (const auto found = definitions().functions.find(name); found != definitions().functions.end()) {
        return call_defined(name, Definitions::Function(found->second), arguments);
    }
    if (MaybeExpr value = call_rule(*this, name, [&] { return general(arguments); })) return *std::move(value);
    if (const Builtin* builtin = builtin_for(name, arguments.size())) return call_builtin(*this, *builtin, arguments);
    if (const MaybeExpr held = held_function(name)) {
        const Restored level(depth, one_deeper());
        return call_function(*held, arguments);
    }
    return call_arbitrary(name, arguments);
}

Value Interpreter::call_function(const Expr& function, const Values& arguments) {
    if (is_call_of(function, "lambda")) return call_lambda(function, arguments, "the lambda");
    if (!function.is_symbol()) reject(value_text(function) + " is not a function");
    return call_named(is_string(function) ? text_of(function) : function.name(), arguments);
}

Value Interpreter::call_lambda(const Expr& lambda, const Values& arguments, std::string_view name) {
    const Operands parameters = lambda[0].operands();
    const bool takes_rest = !parameters.empty() && is_rest_parameter(parameters.back());
    const int named = static_cast<int>(parameters.size()) - (takes_rest ? 1 : 0);
    require_count(name, arguments.size(), named, takes_rest ? any_number : named);
    Frame frame(*this);
    for (int k = 0; k < named; ++k) frame.bind(parameters[k], arguments[k]);
    if (takes_rest) frame.bind(parameters.back()[0], list(general(std::span(arguments).subspan(named))));
    const Restored no_block(in_block_, false);
    return lambda.operands().size() == 2 ? value_of(lambda[1]) : sequence(lambda.operands().subspan(1));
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

Value Interpreter::subscripted(const Expr& code) { return item_of(code[0], values_of(code.operands().subspan(1))); }

Value Interpreter::item_of(const Expr& code, const Values& subscripts) {
    Exprs parts = general(subscripts);
    const bool is_array = is_name(code) && definitions().arrays.contains(code.name());
    const Expr whole = is_array ? code : evaluate(code);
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
