// What the programs in Fateman's papers use to take expressions apart.
#include <algorithm>

#include "builtins/shared.hpp"

namespace antideriv::script {
namespace {

/// A derivative by one argument that is a symbol has the parts f(x), x and n, under the name diff.
Expr as_written(const Expr& e) {
    if (!e.is(Fn::derivative)) return e;
    Exprs parts{e[0]};
    for (std::size_t k = 1; k < e.operands().size(); ++k) {
        if (e[k].is_zero()) continue;
        const Expr& x = e[0][k - 1];
        const auto holds_x = [&](const Expr& argument) { return !free_of(argument, x); };
        if (!x.is_symbol() || std::ranges::count_if(e[0].operands(), holds_x) > 1) return e;
        parts.insert(parts.end(), {x, e[k]});
    }
    return make_call("diff", parts);
}

Expr run_inpart(Interpreter& /*in*/, Operands a) {
    Expr value = a[0];
    for (const Expr& n : a.subspan(1)) value = part_of(as_written(value), require_integer(n, "inpart"), "inpart");
    return value;
}

Expr with_part(Interpreter& in, const Expr& part, const Expr& e, Operands path) {
    if (path.empty()) return part;
    const Expr whole = as_written(e);
    const int n = require_integer(path[0], "substinpart");
    const Expr changed = with_part(in, part, part_of(whole, n, "substinpart"), path.subspan(1));
    Exprs parts = parts_of(whole, "substinpart");
    if (n == 0) return in.apply(changed, parts);
    parts[n > 0 ? n - 1 : std::ssize(parts) + n] = changed;
    return in.build(head_of(whole), parts);
}

Expr run_retlist(Interpreter& in, Operands a) {
    Exprs equations;
    for (const Expr& name : a) equations.push_back(equation(require_name(name, "retlist"), in.evaluate(name)));
    return list(equations);
}

}  // namespace

std::span<const Builtin> part_builtins() {
    using In = Interpreter&;
    static const Builtin table[] = {
        {"inpart(e, n...)", "As part, with a derivative taken as diff(f(x), x, n).", 2, any_number, run_inpart,
         Passing::values},
        {"substinpart(new, e, n...)", "e with that part replaced; part 0 is the operator.", 3, any_number,
         [](In in, Operands a) { return with_part(in, a[0], a[1], a.subspan(2)); }, Passing::values},
        {"identity(e)", "e itself.", 1, 1, [](In, Operands a) { return a[0]; }, Passing::values},
        {"nounify(name)", "The name: an unevaluated call has the name of its function.", 1, 1,
         [](In, Operands a) { return a[0]; }, Passing::values},
        {"retlist(names...)", "The list of the equations name = value.", 0, any_number, run_retlist, Passing::code},
    };
    return table;
}

}  // namespace antideriv::script
