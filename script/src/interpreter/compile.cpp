#include "interpreter/compile.hpp"

#include <algorithm>

#include "context/attachments.hpp"
#include "cre/kernels.hpp"
#include "interpreter/rule_book.hpp"
#include "rewriting/advice.hpp"
#include "semantic/collecting.hpp"
#include "semantic/heads.hpp"
#include "semantic/program.hpp"
#include "support/format.hpp"
#include "text/reading/names.hpp"

namespace antideriv::script {
namespace {

constinit thread_local Interpreter* calling = nullptr;

/// No script can write this name.
constexpr std::string_view candidate_name = "the candidate";

bool has_caller(const Context& context) { return calling != nullptr && &calling->context() == &context; }

template <class Action>
auto with_interpreter(const Context& context, Action action) {
    if (has_caller(context)) return action(*calling);
    Interpreter own(context);
    const Caller caller(own);
    return action(own);
}

/// An operator that a variable head matched is a string, as op() gives it.
Expr script_value(const Expr& e) { return e.is_symbol() && precedence(e.name()) > 0 ? make_string(e.name()) : e; }

Replacements locals_of(const Bindings& bindings) {
    Replacements locals;
    for (const auto& [name, value] : bindings.entries()) locals.emplace_back(symbol(name), script_value(value));
    return locals;
}

bool is_declared(Interpreter& in, const Expr& name) {
    const auto& declarations = rule_book(in).declarations;
    return std::any_of(declarations.begin(), declarations.end(), [&](const auto& d) { return d.name == name.name(); });
}

/// The predicate's call, with the candidate as its last argument.
Expr completed(const Expr& predicate) {
    const Expr candidate = symbol(candidate_name);
    if (predicate.is_symbol()) return make_call(predicate.name(), {candidate});
    if (is_call_of(predicate, "lambda")) return make_call("()", {predicate, candidate});
    Exprs arguments(predicate.operands().begin(), predicate.operands().end());
    arguments.push_back(candidate);
    return make_call(predicate.name(), arguments);
}

bool asks_for_integer(const Expr& value) { return is_call_of(value, "integer") || is_call_of(value, "noninteger"); }

/// The predicate's value, if that counts as true.
MaybeExpr ask(Interpreter& in, const Expr& call, const Expr& candidate, const Bindings& bindings) {
    Replacements locals = locals_of(bindings);
    locals.emplace_back(symbol(candidate_name), script_value(candidate));
    try {
        const Expr value = in.evaluate_with(locals, call);
        if (is_call_of(value, call.name()) && !asks_for_integer(value))
            reject(fmt::format("the predicate {} is not defined", call.name()));
        return is_success(in, value) ? MaybeExpr(value) : std::nullopt;
    } catch (const Error& error) {
        // `if v > 0 then ...` meets symbols too, and those are not proved to pass.
        if (std::string_view(error.what()).starts_with("cannot decide")) return std::nullopt;
        throw;
    }
}

Condition condition_of(const Expr& predicate, const RuleBook& book) {
    if (is_word(predicate, "true") || is_word(predicate, "all")) return when::anything;
    const auto select = [call = completed(predicate)](const Expr& e, const Bindings& bindings, const Context& context) {
        return with_interpreter(context, [&](Interpreter& in) { return ask(in, call, e, bindings); });
    };
    if (book.selectors.contains(predicate.name())) return Condition::selector(select, code_text(predicate));
    return {[select](const Expr& e, const Bindings& bindings, const Context& context) {
                return select(e, bindings, context).has_value();
            },
            code_text(predicate)};
}

Pattern pattern_of(Interpreter& in, const std::string& name, const Expr& form, Operands parameters) {
    std::vector<PatternVariable> variables;
    for (const auto& declaration : rule_book(in).declarations) {
        const auto names_it = [&](const Expr& part) {
            return (part.is_symbol() || part.is(Fn::user)) && part.name() == declaration.name;
        };
        if (!contains(form, names_it) || is_among(parameters, symbol(declaration.name))) continue;
        variables.push_back({declaration.name, condition_of(declaration.predicate, rule_book(in))});
    }
    Pattern pattern(form, std::move(variables), {.backup = is_word(in.evaluate(symbol("matchbackup")), "true")});
    for (const std::string& warning : pattern.warnings()) in.output(fmt::format("warning: in {}, {}", name, warning));
    return pattern;
}

/// An undeclared name matches the value that it has when the rule is tried.
Rule::Environment environment_of(Interpreter& in, const Pattern& pattern) {
    Exprs names = symbols_of(pattern.form());
    std::erase_if(names, [&](const Expr& name) { return !is_name(name) || is_declared(in, name); });
    const bool is_ambiguous = !pattern.warnings().empty();
    if (names.empty() && !is_ambiguous) return {};
    return [names, is_ambiguous](Bindings& known, const Context& context) {
        with_interpreter(context, [&](Interpreter& now) {
            if (is_ambiguous && !is_word(now.evaluate(symbol("matchcollect")), "false"))
                known.set(collecting_parameter, 1);
            for (const Expr& name : names) {
                if (known.find(name.name()) != nullptr) continue;
                if (const Expr value = now.evaluate(name); value != name) known.set(name.name(), value);
            }
        });
    };
}

class FormBuilder {
public:
    FormBuilder(Interpreter& in, Operands parameters) : plain_(in.context()), parameters_(parameters) {
        Attachments::edit<BuildHook>(plain_.context()).build = nullptr;
    }

    Expr form(const Expr& code, bool keep_root = false) {
        // A pattern variable may be named e.
        if (code.is_symbol() && (is_declared(plain_, code) || is_among(parameters_, code))) return code;
        if (!code.is(Fn::user) || is_call_of(code, "lambda")) return plain_.literal(code);
        const std::string_view head = code.name();
        if (head == "'" || (head == "(" && code.operands().size() == 1)) return form(code[0], keep_root);
        for (const std::string_view statement : {"(", "()", ":", "::", ":=", "if", "for", "in"}) {
            if (head == statement) reject("a pattern is a formula, not " + code_text(code));
        }
        Exprs operands;
        for (const Expr& operand : code.operands()) operands.push_back(form(operand));
        if (head == "-" || head == "/") return plain_.build(head == "-" ? "*" : "^", Exprs{operands[0], -1});
        if (head == "diff" && operands.size() > 1 && is_name(operands[0]) && operands[0] != operands[1]) {
            operands[0] = make_call(operands[0].name(), {operands[1]});
        }
        const bool is_kept = keep_root && (head == "^" || built_in_function(head, operands.size()));
        return is_kept ? unsimplified(head, operands) : plain_.build(head, operands);
    }

private:
    Interpreter plain_;
    Operands parameters_;
};

}  // namespace

Caller::Caller(Interpreter& interpreter) : outer_(std::exchange(calling, &interpreter)) {}

Caller::~Caller() { calling = outer_; }

bool is_success(Interpreter& in, const Expr& value) {
    if (is_word(value, "false") || is_word(value, "unknown")) return false;
    for (const std::string_view connective : {"and", "or", "not", "equal", "notequal"}) {
        if (is_call_of(value, connective)) return in.truth(value).value_or(false);
    }
    return (!is_relation(value) && !asks_for_integer(value)) || in.truth(value).value_or(false);
}

Expr pattern_form(Interpreter& in, const Expr& code, Operands parameters, bool keep_root) {
    if (is_name(code) && !is_declared(in, code) && !is_among(parameters, code)) return in.evaluate(code);
    const Expr form = FormBuilder(in, parameters).form(code, keep_root);
    for (const Expr& part : collect(form, [](const Expr& u) { return u.is(Fn::user); })) {
        in.edit_definitions().adopted.emplace(part.name());
    }
    return form;
}

Rule compile_rule(Interpreter& in, std::string name, const Expr& form, const Expr& replacement, Operands parameters) {
    const Pattern pattern = pattern_of(in, name, form, parameters);
    const auto replace = [pattern, replacement](const Bindings& found, const Context& context) {
        const bool is_fresh = !has_caller(context);
        return with_interpreter(context, [&](Interpreter& now) -> MaybeExpr {
            // A predicate may leave a value for the replacement, as partition_expression does.
            for (const auto& [variable, condition] : program_of(pattern).variables) {
                if (is_fresh) condition.accept(found[variable], found, now.context());
            }
            return now.evaluate_with(locals_of(found), replacement);
        });
    };
    return {std::move(name), pattern, replace, environment_of(in, pattern)};
}

Rule compile_match(Interpreter& in, std::string name, const Expr& form, Operands parameters) {
    const Pattern pattern = pattern_of(in, name, form, parameters);
    const auto report = [count = program_of(pattern).variables.size(),
                         names = Exprs(parameters.begin(), parameters.end())](const Bindings& found,
                                                                              const Context& context) {
        return with_interpreter(context, [&](Interpreter& now) -> MaybeExpr {
            const Replacements locals = locals_of(found);
            Exprs equations;
            std::for_each_n(locals.rbegin(), count, [&](const auto& variable) {
                now.assign(variable.first, variable.second);
                equations.push_back(equation(variable.first, variable.second));
            });
            for (const Expr& parameter : names) equations.push_back(equation(parameter, found[parameter.name()]));
            return equations.empty() ? boolean(true) : list(equations);
        });
    };
    return {std::move(name), pattern, report, environment_of(in, pattern)};
}

}  // namespace antideriv::script
