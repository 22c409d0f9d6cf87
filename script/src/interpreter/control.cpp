// The forms that choose which of their operands to evaluate.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "interpreter/features.hpp"
#include "interpreter/interpreter.hpp"
#include "interpreter/restored.hpp"
#include "logic/assumptions.hpp"
#include "logic/conditions.hpp"
#include "support/characters.hpp"
#include "text/reading/names.hpp"

namespace antideriv::script {
namespace {

struct Return {
    Value value;
};

Value until_return(bool& in_block, FunctionRef<Value()> body) {
    const Restored inside(in_block, true);
    try {
        return body();
    } catch (const Return& returned) {
        return returned.value;
    }
}

void assign_each(Interpreter& in, const Expr& names, const Expr& values) {
    if (!values.is(Fn::list) || values.operands().size() != names.operands().size()) {
        reject(code_text(names) + " needs a list of the same length");
    }
    for (std::size_t k = 0; k < values.operands().size(); ++k) in.assign(names[k], values[k]);
}

/// f[n](x) is a function of n and x, by the name "f[]".
Expr with_subscripts_as_parameters(const Expr& form) {
    if (!is_call_of(form, "()") || !is_call_of(form[0], "[]") || !is_name(form[0][0])) return form;
    Exprs parameters(form[0].operands().begin() + 1, form[0].operands().end());
    parameters.insert(parameters.end(), form.operands().begin() + 1, form.operands().end());
    return make_call(std::string(form[0][0].name()) + "[]", parameters);
}

}  // namespace

std::optional<bool> Interpreter::truth(const Expr& value) {
    if (is_word(value, "true") || is_word(value, "false")) return is_word(value, "true");
    if (value.is(Fn::equal) || value.is(Fn::not_equal)) return (value[0] == value[1]) == value.is(Fn::equal);
    if (const Expr inner = without_monotone_functions(value, context_); inner != value) return truth(inner);
    if (!complex_symbols_in(value, context_).empty()) return truth(in_real_symbols(value, context_));
    const bool is_about_integers = is_call_of(value, "integer") || is_call_of(value, "noninteger");
    if (is_condition(value) || (is_about_integers && value.operands().size() == 1))
        return decide(as_condition(value), context_);
    const bool wants_equal = is_call_of(value, "equal");
    if ((wants_equal || is_call_of(value, "notequal")) && value.operands().size() == 2) {
        const Expr difference = value[0] + negate_terms(value[1]);
        const ZeroTest test = zero_test(difference, context_);
        if (test == ZeroTest::zero) return wants_equal;
        const Expr simple = ratsimp(difference);
        if (test == ZeroTest::nonzero && is_constant(simple) && !contains(simple, Fn::user)) return !wants_equal;
        return decide(call(wants_equal ? Fn::equal : Fn::not_equal, {simple, 0}), context_);
    }
    if (is_name(value) || value.is(Fn::user)) return std::nullopt;
    reject(value_text(value) + " is neither true nor false");
}

bool Interpreter::must_decide(const Expr& code) {
    const Expr value = evaluate(code);
    if (const auto decided = truth(value)) return *decided;
    reject("cannot decide whether " + value_text(is_word(value, "unknown") ? literal(code) : value));
}

/// What cannot be decided is kept.
Value Interpreter::connective(const Expr& code) {
    const bool decisive = code.name() == "or";
    Exprs open;
    for (const Expr& operand : code.operands()) {
        const Expr value = evaluate(operand);
        const auto decided = truth(value);
        if (code.name() == "not") return decided ? boolean(!*decided) : make_call("not", {value});
        if (decided == decisive) return boolean(decisive);
        if (!decided) open.push_back(value);
    }
    return open.empty() ? boolean(!decisive) : open.size() == 1 ? open[0] : make_call(code.name(), open);
}

/// 'f(x) evaluates x, and leaves f uncalled.
Value Interpreter::quote(const Expr& code) {
    const Expr& quoted = code[0];
    const bool is_named_call = quoted.is(Fn::user) && is_alphabetic(quoted.name()[0]);
    for (const std::string_view keyword : {"lambda", "if", "for", "in", "not"}) {
        if (is_call_of(quoted, keyword)) return literal(quoted);
    }
    if (!is_named_call) return literal(quoted);
    Exprs arguments = general(values_of(quoted.operands()));
    if (quoted.name() == "diff" && arguments.size() > 1 && is_name(arguments[0]) && arguments[0] != arguments[1]) {
        arguments[0] = make_call(arguments[0].name(), {arguments[1]});
    }
    return build(quoted.name(), arguments);
}

Value Interpreter::assignment(const Expr& code) {
    if (code.name() == "::") {
        const Expr names = evaluate(code[0]);
        const Value value = value_of(code[1]);
        if (!names.is(Fn::list)) {
            assign(names, value);
        } else {
            assign_each(*this, names, general(value));
        }
        return value;
    }
    const Expr& target = code[0];
    const Value value = value_of(code[1]);
    if (is_call_of(target, "[")) {
        assign_each(*this, target, general(value));
    } else if (is_call_of(target, "[]") && is_name(target[0])) {
        Exprs parts = general(values_of(target.operands().subspan(1)));
        const Expr whole = evaluate(target[0]);
        if (whole.is(Fn::list)) {
            parts.insert(parts.begin(), whole);
            subscripted(make_call("[]", parts));  // Checks the index.
            Exprs items(whole.operands().begin(), whole.operands().end());
            items[*parts[1].to_int() - 1] = general(value);
            assign(target[0], list(items));
        } else {
            parts.insert(parts.begin(), target[0]);
            assign(make_call("[]", parts), value);
        }
    } else {
        assign(target, value);
    }
    return value;
}

Value Interpreter::definition(const Expr& code) {
    const Expr form = with_subscripts_as_parameters(code[0]);
    const bool is_array = is_call_of(form, "[]") && is_name(form[0]);
    const Operands parameters = form.operands().subspan(is_array ? 1 : 0);
    const bool is_function = form.is(Fn::user) && precedence(form.name()) == 0 &&
                             std::string_view("([\'").find(form.name()[0]) == std::string_view::npos;
    const auto is_parameter = [&](const Expr& p) {
        return is_name(p) || (&p == &parameters.back() && is_rest_parameter(p));
    };
    if ((!is_array && !is_function) || !std::ranges::all_of(parameters, is_parameter)) {
        reject("the left of := must be like f(x, y), not " + code_text(code[0]));
    }
    const std::string name(is_array ? form[0].name() : form.name());
    if (is_prefix_function(name) || name == "block" || name == "lambda" || name == "return") {
        reject(name + " is built in, and cannot be defined");
    }
    const Expr lambda = make_call("lambda", {user_call("[", parameters), code[1]});
    (is_array ? edit_definitions().arrays : edit_definitions().functions)[name] = {lambda, place_};
    return code;
}

Value Interpreter::block(const Expr& code) {
    Operands body = code.operands();
    std::vector<Local> declared;
    if (!body.empty() && is_call_of(body[0], "[")) {
        for (const Expr& local : body[0].operands()) {
            declared.push_back(is_call_of(local, ":") ? Local{local[0], value_of(local[1])} : Local{local, local});
        }
        body = body.subspan(1);
    }
    Frame frame(*this);
    for (const auto& [name, value] : declared) frame.bind(name, value);
    return until_return(in_block_, [&] { return body.empty() ? Value(symbol("done")) : sequence(body); });
}

Value Interpreter::counting_loop(const Expr& code) {
    const Expr& counter = code[0];
    const Expr from = evaluate(code[1]);
    const Expr to = evaluate(code[2]);
    const Expr step = evaluate(code[3]);
    if (!step.is_number() || step.is_zero()) reject("the step of a loop must be a number other than 0");
    Frame frame(*this);
    const bool counts = !is_word(counter, "%");
    if (counts) frame.bind(counter, from);
    const Fn within = step.number().sign() > 0 ? Fn::less_equal : Fn::greater_equal;
    return until_return(in_block_, [&] {
        while ((is_word(to, "false") || must_decide(call(within, {evaluate(counter), to}))) && must_decide(code[4])) {
            checkpoint();
            value_of(code[5]);
            if (counts) assign(counter, code.operands().size() > 6 ? evaluate(code[6]) : evaluate(counter) + step);
        }
        return Value(symbol("done"));
    });
}

Value Interpreter::list_loop(const Expr& code) {
    const Expr values = evaluate(code[1]);
    if (!values.is(Fn::list)) reject("for ... in needs a list, not " + value_text(values));
    return until_return(in_block_, [&] {
        for (const Expr& value : values.operands()) evaluate_with({{code[0], value}}, code[2]);
        return Value(symbol("done"));
    });
}

Value Interpreter::leave(const Expr& code) {
    if (!in_block_) reject("return is outside any block or loop");
    if (code.operands().size() > 1) reject("return takes one argument");
    throw Return{code.operands().empty() ? symbol("done") : value_of(code[0])};
}

}  // namespace antideriv::script
