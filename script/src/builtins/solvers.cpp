#include <algorithm>

#include "antideriv/algebra.hpp"
#include "antideriv/integrate.hpp"
#include "antideriv/ode.hpp"
#include "builtins/problems.hpp"
#include "cre/kernels.hpp"
#include "definitions/gradients.hpp"
#include "interpreter/builtin.hpp"
#include "text/printing/caveats.hpp"
#include "text/reading/names.hpp"
#include "transforms/names.hpp"

namespace antideriv::script {
namespace {

Expr run_diff(Interpreter& in, Operands a) {
    for (const Expr& part : collect(a[0], is_unevaluated_binder)) {
        const auto varies = [&](const Expr& x) { return is_name(x) && !free_of(part, x); };
        if (std::ranges::any_of(a.subspan(1), varies) && !in.definitions().adopted.contains(part.name()))
            reject("diff cannot differentiate the unevaluated " + value_text(part));
    }
    if (!has_items(a[0])) return apply_gradients(*builtin_call("diff", a, Syntax::maxima), in.context());
    return map_operands(a[0], [&](const Expr& item) {
        Exprs arguments(a.begin(), a.end());
        arguments[0] = item;
        return run_diff(in, arguments);
    });
}

std::optional<Value> diff_cre(Interpreter& in, std::span<const Value> a) {
    if (!a[0].cre) return std::nullopt;
    const Fraction& f = *a[0].cre;
    const Expr x = in.general(a[1]);
    if (f.ring() != nullptr && a.size() == 2 && is_name(x)) {
        const Exprs& kernels = f.ring()->kernels();
        const auto is_independent = [&](const Expr& kernel) { return kernel == x || free_of(kernel, x); };
        if (std::all_of(kernels.begin(), kernels.end(), is_independent))
            return Value(f.derivative(f.ring()->index_of(x)));
    }
    Exprs arguments;
    for (const Value& argument : a) arguments.push_back(in.general(argument));
    return Value(in.to_cre(run_diff(in, arguments)));
}

Expr run_integrate(Interpreter& in, Operands given) {
    const Stated<Exprs> stated = stated_integral(in, given);
    const Exprs& a = stated.problem;
    const Expr& x = require_name(a[1], "integrate");
    if (a[0].is(Fn::list)) {
        return map_operands(a[0], [&](const Expr& item) {
            Exprs arguments(a.begin(), a.end());
            arguments[0] = item;
            return run_integrate(in, arguments);
        });
    }
    const Result result =
        a.size() == 2 ? integrate(a[0], x, stated.context) : integrate(a[0], x, a[2], a[3], stated.context);
    return answer_of(result, in).value_or(call(Fn::integral, a));
}

Expr run_principal_value(Interpreter& in, Operands a) {
    const Result result =
        integrate(a[0], require_name(a[1], "principal_value"), a[2], a[3], in.context(), {.principal_value = true});
    return answer_of(result, in).value_or(user_call("principal_value", a));
}

template <Transform kind>
Expr run_transform(Interpreter& in, Operands a) {
    if (a[0].is(Fn::list)) {
        return map_operands(a[0], [&](const Expr& item) { return run_transform<kind>(in, Exprs{item, a[1], a[2]}); });
    }
    // What a transform has left unevaluated may come back with any value for its new variable.
    const Expr unevaluated = unevaluated_transform(kind, a[0], a[1], a[2]);
    if (!a[2].is_symbol() && contains(a[0], Fn::user)) return unevaluated;
    in.review(a[0], a.subspan(1, 1));
    const Result result = transform(kind, a[0], a[1], a[2], in.context());
    return result.answer == unevaluated ? unevaluated : answer_of(result, in).value_or(unevaluated);
}

Expr run_intfudu(Interpreter& in, Operands a) {
    const Expr& x = require_name(a[1], "intfudu");
    if (MaybeExpr whole = answer_of(intfudu(a[0], x, in.context()), in)) return *whole;
    const auto [constant, f] = split_factors(a[0], x);
    if (!f.is_sum()) return call(Fn::integral, a);
    const Expr parts = map_operands(f, [&](const Expr& term) { return run_intfudu(in, Exprs{term, x}); });
    const auto is_left = [](const Expr& term) { return term.is(Fn::integral); };
    return std::ranges::all_of(terms_of(parts), is_left) ? call(Fn::integral, a) : constant * parts;
}

Result solved_ode(Interpreter& in, const Expr& equation, Operands conditions, const OdeOptions& options) {
    const auto [problem, context] = stated_ode(in, equation, conditions);
    return solve_ode(problem, context, options);
}

Expr run_solve_ode(Interpreter& in, Operands a) {
    return answer_of(solved_ode(in, a[0], a.subspan(1), {}), in).value_or(boolean(false));
}

Expr run_ode_series(Interpreter& in, Operands a) {
    if (!a[1].to_int()) reject("the order of a series must be a whole number");
    return answer_of(solved_ode(in, a[0], a.subspan(2), {.series = a[1].to_int()}), in).value_or(boolean(false));
}

Expr run_ode_value(Interpreter& in, Operands a) {
    const Result result = solved_ode(in, a[0], a.subspan(2), {.at = a[1]});
    if (!answer_of(result, in)) in.caveat(result.message);
    return result.decimal.empty() ? boolean(false) : make_string(result.decimal);
}

Expr run_linsolve(Interpreter& in, Operands a) {
    const Operands unknowns = items_of(a[1]);
    const auto values = solve_linear(items_of(a[0]), unknowns, in.context());
    Exprs equations;
    for (std::size_t k = 0; values && k < unknowns.size(); ++k)
        equations.push_back(equation(unknowns[k], (*values)[k]));
    return list(equations);
}

Expr run_solve(Interpreter& in, Operands a) {
    const Expr unknowns = a.size() > 1 ? a[1] : list(symbols_of(a[0]));
    if (items_of(a[0]).size() != 1 || items_of(unknowns).size() != 1) {
        if (a.size() == 1 && !a[0].is(Fn::list)) reject("solve needs to be told the unknown");
        const Expr values = run_linsolve(in, Exprs{a[0], unknowns});
        return values.operands().empty() ? values : list(Exprs{values});
    }
    const Expr& unknown = items_of(unknowns)[0];
    const Solutions solutions = solve(items_of(a[0])[0], unknown, in.context());
    if (solutions.principal_only) in.caveat("roots may be missing: a function was not inverted on all its branches");
    Exprs equations;
    Exprs multiplicities;
    for (const auto& [value, multiplicity] : solutions.roots) {
        equations.push_back(equation(unknown, value));
        multiplicities.emplace_back(multiplicity);
    }
    for (const Expr& power : solutions.unsolved) {
        const int multiplicity = std::max(power.exponent().to_int().value_or(1), 1);
        const auto [constant, variable] = split_terms(multiplicity > 1 ? power.base() : power, unknown);
        equations.push_back(equation(variable, negate_terms(constant)));
        multiplicities.emplace_back(multiplicity);
    }
    in.assign(symbol("multiplicities"), list(multiplicities));
    return solutions.identity ? symbol("all") : list(equations);
}

}  // namespace

MaybeExpr answer_of(const Result& result, Interpreter& in, std::string_view divergence) {
    if (in.context().cancelled()) throw Error(Error::Cause::cancelled, "cancelled");
    if (result.dropped > 0 && result.message.ends_with("\" failed its check")) in.output("warning: " + result.message);
    for (const std::string& caveat : caveats_of(result)) in.caveat(caveat);
    switch (result.status) {
        case Status::timeout: throw Error(Error::Cause::timeout, result.message);
        case Status::limit: throw Error(Error::Cause::limit, result.message);
        case Status::divergent: throw Error(Error::Cause::undefined, std::string(divergence) + ": " + result.message);
        case Status::error: reject(result.message);
        default: return result.answer ? result.answer : result.partial;
    }
}

std::span<const Builtin> solver_builtins() {
    static const Builtin table[] = {
        {"diff(e, x, n)", "The n-th derivative; n is 1 if left out. More variables may follow.", 2, any_number,
         run_diff, Passing::formulas, diff_cre},
        {"integrate(f, x, low, high)",
         "A checked integral, indefinite without the limits; unevaluated if none is found.", 1, 4, run_integrate},
        {"intfudu(f, x)", "Integrates by the table of kernels and derivative-divides alone.", 2, 2, run_intfudu},
        {"solve(equation, x)",
         "The roots, then the equations left unsolved; sets multiplicities. Lists are a linear system.", 1, 2,
         run_solve},
        {"linsolve(equations, unknowns)", "Solves a linear system; [] if it is inconsistent.", 2, 2, run_linsolve},
        {"solve_ode(equation, conditions...)",
         "The solutions of a differential equation in y', y'', ..., or of a list of them; false if none is found.", 1,
         any_number, run_solve_ode},
    };
    return table;
}

std::span<const Builtin> transform_builtins() {
    static const Builtin table[] = {
        {"principal_value(f, x, low, high)", "Cauchy's principal value of a definite integral.", 4, 4,
         run_principal_value},
        {"laplace(f, t, s)", "The Laplace transform of a function or an equation; unevaluated if none is found.", 3, 3,
         run_transform<Transform::laplace>},
        {"inverse_laplace(F, s, t)", "The inverse Laplace transform, for t >= 0.", 3, 3,
         run_transform<Transform::inverse_laplace>},
        {"ilt(F, s, t)", "The same as inverse_laplace.", 3, 3, run_transform<Transform::inverse_laplace>},
        {"fourier(f, t, w)", "The Fourier transform, with the kernel exp(-%i*w*t).", 3, 3,
         run_transform<Transform::fourier>},
        {"inverse_fourier(F, w, t)", "Its inverse, with the kernel exp(%i*w*t)/(2*%pi).", 3, 3,
         run_transform<Transform::inverse_fourier>},
        {"mellin(f, x, s)", "The Mellin transform.", 3, 3, run_transform<Transform::mellin>},
        {"ode_series(equation, n, conditions...)", "The same as power series up to order n.", 2, any_number,
         run_ode_series},
        {"ode_value(equation, point, conditions...)",
         "A string that encloses the value of the solution at the point; false if there is none.", 3, any_number,
         run_ode_value},
        {"from_text(\"text\")",
         "Solves the integral or the ODE that a string states, or gives its formula; reads LaTeX too.", 1, 1,
         run_from_text},
    };
    return table;
}

}  // namespace antideriv::script
