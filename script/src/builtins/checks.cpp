#include "antideriv/ode_check.hpp"
#include "builtins/problems.hpp"
#include "interpreter/builtin.hpp"

namespace antideriv::script {
namespace {

Expr verdict_of(const CheckResult& result, Interpreter& in) {
    if (in.context().cancelled()) throw Error(Error::Cause::cancelled, "cancelled");
    if (!result.message.empty()) in.caveat(result.message);
    for (const std::string& note : result.notes) in.caveat(note);
    return symbol(to_string(result.verdict));
}

Expr run_check_integral(Interpreter& in, Operands a) {
    if (a.size() == 4) reject("write check_integral(answer, f, x) or check_integral(answer, f, x, low, high)");
    const Expr& x = require_name(a[2], "check_integral");
    return verdict_of(a.size() == 3 ? check_integral(a[0], a[1], x, in.context())
                                    : check_integral(a[0], a[1], x, a[3], a[4], in.context()),
                      in);
}

Expr run_check_solution(Interpreter& in, Operands a) {
    const auto [problem, context] = stated_ode(in, a[1], a.subspan(2));
    return verdict_of(check_solution(a[0], problem, context), in);
}

}  // namespace

std::span<const Builtin> check_builtins() {
    static const Builtin builtins[] = {
        {"check_integral(answer, f, x, low, high)", "right, wrong or undecided; the limits may be left out.", 3, 5,
         run_check_integral},
        {"check_solution(answer, equation, conditions...)", "The same for a solution of an ODE.", 2, INT32_MAX,
         run_check_solution},
    };
    return builtins;
}

}  // namespace antideriv::script
