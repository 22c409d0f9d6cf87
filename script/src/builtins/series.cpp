// Limits, series and sums.
#include "antideriv/calculus.hpp"
#include "builtins/shared.hpp"

namespace antideriv::script {
namespace {

/// The answer for each item of a[0], or else the call as it stands, with the reason.
Expr solved_or_kept(Interpreter& in, std::string_view name, Operands a, FunctionRef<Result(const Expr&)> solve) {
    if (a[0].is(Fn::list) || a[0].is(Fn::equal)) {
        return map_operands(a[0], [&](const Expr& item) {
            Exprs arguments(a.begin(), a.end());
            arguments[0] = item;
            return solved_or_kept(in, name, arguments, solve);
        });
    }
    require_name(a[1], name);
    if (contains(list(a), is_string)) reject(std::string(name) + " does not apply to a string");
    const Result result =
        contains(a[0], [&](const Expr& part) { return is_unevaluated_binder(part) && !free_of(part, a[1]); })
            ? Result{.message = "a part of it is unevaluated"}
            : solve(a[0]);
    if (MaybeExpr answer = answer_of(result, in, name == "sum" ? "the sum diverges" : "there is no limit"))
        return *answer;
    in.caveat(std::string(name) + ": " + result.message);
    return user_call(name, a);
}

Expr run_limit(Interpreter& in, Operands a) {
    if (a.size() > 3 && !is_word(a[3], "plus") && !is_word(a[3], "minus")) {
        reject("the side of a limit is plus or minus, not " + value_text(a[3]));
    }
    const Approach approach = a.size() == 3           ? Approach::both_sides
                              : is_word(a[3], "plus") ? Approach::from_above
                                                      : Approach::from_below;
    return solved_or_kept(in, "limit", a, [&](const Expr& e) { return limit(e, a[1], a[2], approach, in.context()); });
}

Expr run_taylor(Interpreter& in, Operands a) {
    const int order = require_integer(a[3], "taylor");
    return solved_or_kept(in, "taylor", a, [&](const Expr& e) { return taylor(e, a[1], a[2], order, in.context()); });
}

Expr run_residue(Interpreter& in, Operands a) {
    return solved_or_kept(in, "residue", a, [&](const Expr& e) { return residue(e, a[1], a[2], in.context()); });
}

}  // namespace

Expr run_nusum(Interpreter& in, Operands a) {
    return solved_or_kept(in, "sum", a, [&](const Expr& e) { return sum_over(e, a[1], a[2], a[3], in.context()); });
}

bool is_unevaluated_binder(const Expr& e) {
    if (!e.is(Fn::user) || e.operands().size() < 3 || !is_name(e[1])) return false;
    return e.name() == "sum" || e.name() == "limit" || e.name() == "residue" || e.name() == "taylor";
}

std::span<const Builtin> series_builtins() {
    static const Builtin table[] = {
        {"limit(e, x, point, side)", "The limit, from both sides unless the side is plus or minus.", 3, 4, run_limit},
        {"taylor(e, x, point, n)", "The Taylor, Laurent or Puiseux series up to the n-th power.", 4, 4, run_taylor},
        {"residue(e, x, point)", "The residue at a pole.", 3, 3, run_residue},
        {"nusum(e, k, from, to)", "As sum, but e is evaluated once, beforehand.", 4, 4, run_nusum},
    };
    return table;
}

}  // namespace antideriv::script
