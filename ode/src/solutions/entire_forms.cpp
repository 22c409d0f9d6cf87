// Special functions written as series that have no branch point where the solution has none.
#include <algorithm>

#include "algebra/forms.hpp"
#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "expr/pfq.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

/// A power of the argument times an entire function of it.
Expr about_zero(const Expr& e, const Expr& x) {
    if ((e.is(Fn::bessel_y) || e.is(Fn::bessel_k)) && e[0].is_number() && !e[0].is_integer() && !free_of(e, x)) {
        const Fn kind = e.is(Fn::bessel_y) ? Fn::bessel_j : Fn::bessel_i;
        const Expr first = about_zero(call(kind, {e[0], e[1]}), x);
        const Expr second = about_zero(call(kind, {-e[0], e[1]}), x);
        const Expr angle = constants::pi() * e[0];
        return (e.is(Fn::bessel_y) ? cos(angle) * first - second : constants::pi() * (second - first) / 2) / sin(angle);
    }
    const bool is_bessel = e.is(Fn::bessel_j) || e.is(Fn::bessel_i);
    if ((!is_bessel && !e.is(Fn::gamma_incomplete)) || e[0].is_integer() || !free_of(e[0], x) || free_of(e, x))
        return e;
    const Expr& a = e[0];
    const Expr& z = e[1];
    if (!is_bessel) return call(Fn::gamma, {a}) - pow(z, a) * pfq({a}, {a + 1}, -z) / a;
    return pow(z / 2, a) * pfq({}, {a + 1}, (e.is(Fn::bessel_j) ? -z : z) * z / 4) / call(Fn::gamma, {a + 1});
}

/// If g F(a, b; c; z) is a solution, so are g F(a, b; 1 - s; 1 - z) and g (1 - z)^s F(c - a, c - b; 1 + s; 1 - z),
/// where s = c - a - b.
MaybeExpr about_one(const Expr& family, const Expr& x, const Expr& point, Operands constants) {
    if (constants.size() != 2) return std::nullopt;
    const Expr first = diff(family, constants[0]);
    const Exprs calls = collect(first, [](const Expr& e) { return e.is(Fn::hypergeometric); });
    if (calls.size() != 1 || calls[0][0].operands().size() != 2 || calls[0][1].operands().size() != 1 ||
        depends_on(first, constants) || !substitute(calls[0][2], x, point).is_one()) {
        return std::nullopt;
    }
    const Expr& f = calls[0];
    const Expr &a = f[0][0], &b = f[0][1], &c = f[1][0];
    const Expr s = multiply_out(c - a - b);
    const Expr w = trigsimp(1 + negate_terms(f[2]));
    const Expr regular = pfq({a, b}, {1 - s}, w);
    const Expr other = pow(looks_negative(w) ? -w : w, s) * pfq({multiply_out(c - a), multiply_out(c - b)}, {1 + s}, w);
    return substitute(family, {{constants[0], 0}, {constants[1], 0}}) +
           first / f * (constants[0] * regular + constants[1] * local_form(other, Exprs{x}));
}

}  // namespace

Expr with_entire_functions(const Expr& solution, const Expr& x, const Expr& point, Operands constants) {
    if (!solution.is(Fn::equal) || !has_complex_cuts(solution)) return solution;
    const MaybeExpr form = attempt(searching_work, [&]() -> MaybeExpr {
        if (const MaybeExpr recentred = about_one(solution[1], x, point, constants))
            return equation(solution[0], *recentred);
        const Expr series = map_bottom_up(solution, [&](const Expr& e) { return about_zero(e, x); });
        if (series == solution) return std::nullopt;
        const Expr plain = map_operands(series, [&](const Expr& side) { return simplified(side, Exprs{x}); });
        const auto is_root = [&](const Expr& e) { return !e.exponent().is_integer() && !free_of(e.base(), x); };
        return contains(plain, is_root) ? std::nullopt : MaybeExpr(plain);
    });
    return form.value_or(solution);
}

bool has_complex_cuts(const Expr& e) {
    return contains(e, [](const Expr& part) {
        if (!part.is_call() || is_constant(part)) return part == constants::i();
        const FunctionInfo& info = function_info(part.function());
        return info.function_class > FunctionClass::elementary && info.analyticity == Analyticity::branch_cut;
    });
}

}  // namespace antideriv::odes
