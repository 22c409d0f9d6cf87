// Teaching the integrator and the ODE solver.
#include "antideriv/algebra.hpp"
#include "antideriv/extend.hpp"
#include "antideriv/ode_method.hpp"
#include "equation/equation.hpp"
#include "interpreter/builtin.hpp"
#include "interpreter/compile.hpp"
#include "interpreter/rule_book.hpp"

namespace antideriv::script {
namespace {

/// The value of code in which the given names stand for themselves.
Expr formula_in(Interpreter& in, Operands names, const Expr& code) {
    Replacements locals;
    for (const Expr& name : names) locals.emplace_back(name, name);
    return in.evaluate_with(locals, code);
}

Expr run_gradef(Interpreter& in, Operands a) {
    const Expr call = pattern_form(in, a[0], a[0].operands());
    const Exprs names = symbols_of(call);
    Exprs partials;
    for (const Expr& code : a.subspan(1)) partials.push_back(formula_in(in, names, code));
    const auto is_known = [&](const Expr& partial) {
        return zero_test(diff(call, call[0]) - partial) == ZeroTest::zero;
    };
    const bool is_restated = call.is_call() && !call.is(Fn::user) && call.operands().size() == 1 &&
                             call[0].is_symbol() && partials.size() == 1 && is_known(partials[0]);
    if (!is_restated) define_gradient(in.context(), call, partials);
    return call;
}

Expr run_defkernel(Interpreter& in, Operands a) {
    const Expr& name = require_name(a[0], "defkernel");
    const Expr& u = require_name(a[2], "defkernel");
    const Expr kernel = pattern_form(in, a[1], a.subspan(2, 1));
    add_kernel(in.context(), std::string(name.name()), kernel, u, formula_in(in, symbols_of(kernel), a[3]));
    return name;
}

/// The solver that applies a rule does the rule's integrals too, so that it can record them and notice a circle.
Expr with_integrals_quoted(const Expr& code) {
    if (is_call_of(code, "'")) return code;
    const Expr inner = map_operands(code, with_integrals_quoted);
    return is_call_of(code, "integrate") && code.operands().size() == 2 ? make_call("'", {inner}) : inner;
}

Expr enter_taught(Interpreter& in, const Rule& rule, const Expr& pattern, const Expr& result) {
    return enter_rule(in, {rule, RuleBook::Role::taught, code_text(pattern) + " -> " + code_text(result)});
}

Expr run_defintegral(Interpreter& in, Operands a) {
    const std::string name(require_name(a[0], "defintegral").name());
    const Exprs x{require_name(a[2], "defintegral")};
    const Rule rule = compile_rule(in, name, pattern_form(in, a[1], x), with_integrals_quoted(a[3]), x);
    add_integration_rule(in.context(), rule, std::string(x[0].name()));
    return enter_taught(in, rule, a[1], a[3]);
}

/// diff(y(x), x, n) as y with n primes.
MaybeExpr primed(const Expr& e) {
    if (!e.is(Fn::derivative) || e[0] != make_call("y", {symbol("x")}) || !e[1].to_int()) return std::nullopt;
    return odes::derivative_symbol(symbol("y"), *e[1].to_int());
}

Expr run_defode(Interpreter& in, Operands a) {
    const std::string name(require_name(a[0], "defode").name());
    const Exprs variables{symbol("x"), symbol("y")};
    Expr form = replace(pattern_form(in, a[1], variables), primed);
    if (form.is(Fn::equal)) form = form[0] + negate_terms(form[1]);
    const Rule rule = compile_rule(in, name, form, with_integrals_quoted(a[2]), variables);
    add_ode_method(in.context(), rule);
    return enter_taught(in, rule, a[1], a[2]);
}

}  // namespace

std::span<const Builtin> teaching_builtins() {
    static const Builtin table[] = {
        {"gradef(f(x, ...), derivatives...)", "Gives the partial derivatives of a function.", 2, any_number, run_gradef,
         Passing::code},
        {"defkernel(name, kernel, u, antiderivative)",
         "Adds an integral by u to the table, where it is found with any function of the variable for u.", 4, 4,
         run_defkernel, Passing::code},
        {"defintegral(name, pattern, x, antiderivative)", "Adds a rule for integrating by x. It may call integrate.", 4,
         4, run_defintegral, Passing::code},
        {"defode(name, pattern, solution)", "Adds a method for equations in x, y, y', ...; constants are C1, C2, ...",
         3, 3, run_defode, Passing::code},
    };
    return table;
}

}  // namespace antideriv::script
