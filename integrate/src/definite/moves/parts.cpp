// The integral of u*dv is the rise of u*v, less the integral of v*du.
#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "definite/convergence/convergence.hpp"
#include "definite/method/allowances.hpp"
#include "definite/method/short_values.hpp"
#include "definite/moves/domain.hpp"
#include "definite/moves/moves.hpp"
#include "expr/function_info.hpp"
#include "series/provisos.hpp"

namespace antideriv {
namespace {

/// The factors to differentiate: one whose derivative is simpler than itself, or all that stands over a power of x.
Exprs factors_to_differentiate(const Expr& f, const Expr& x) {
    Exprs found;
    for (const Expr& factor : factors_of(f)) {
        const Expr& base = factor.base();
        const int power = factor.exponent().to_int().value_or(0);
        const bool is_primitive =
            is_in(base, Family::logarithm, Family::inverse_circular, Family::inverse_hyperbolic) ||
            (base.is_call() && function_info(base.function()).traits.is_quadrature);
        if ((is_primitive || base == x) && power > 0 && !free_of(base, x)) found.push_back(factor);
        if (base == x && power < -1) found.push_back(f / factor);
    }
    return found;
}

MaybeExpr quick_antiderivative(const Expr& f, const Expr& x, const Context& context) {
    const WorkLimit limit(further_antiderivative_work);
    const Result found = integrate(f, x, without_provisos(context));
    for (const Expr& condition : found.conditions) {
        if (!condition.is(Fn::not_equal) || !free_of(condition, x)) return std::nullopt;
        rely_on_nonzero(condition[0] - condition[1], context);
    }
    return found.answer;
}

/// Of the antiderivatives v, takes one for which u*v has limits at both ends.
Evaluation with_boundary_terms(const Expr& u, const Expr& v, const Definite& integral, const Context& context,
                               DefiniteSolver& solver) {
    const auto& [f, x, low, high] = integral;
    const auto at_low = [&](const Expr& e) { return limit(e, integral.x, integral.low, Side::right, context); };
    const auto at_high = [&](const Expr& e) { return limit(e, integral.x, integral.high, Side::left, context); };
    Evaluation outcome;
    for (const Limit& constant : {Limit{Limit::Outcome::finite, 0}, at_low(v), at_high(v)}) {
        if (!constant.is_finite()) continue;
        const Expr w = v - constant.value;
        const Limit first = at_low(u * w);
        const Limit last = first.is_finite() ? at_high(u * w) : first;
        if (last.is_finite()) {
            const Expr g = Domain(integral, context).plain(w * diff(u, x));
            return from_further(solver.evaluate({g, x, low, high}, context), -1, last.value - first.value,
                                "u = " + to_string(u));
        }
        keep_request(outcome, unsure("", last.value));
    }
    return outcome;
}

}  // namespace

Evaluation by_definite_parts(const Definite& integral, const Context& context, DefiniteSolver& solver) {
    constexpr std::size_t spare_leaves = 16;
    const auto& [f, x, low, high] = integral;
    Evaluation outcome;
    for (const Expr& u : factors_to_differentiate(f, x)) {
        const MaybeExpr v = quick_antiderivative(f / u, x, context);
        if (!v || is_roundabout(*v, f) || v->size() > 2 * (f / u).size() + spare_leaves) continue;
        if (!is_smooth_inside(list(Exprs{u, *v}), integral, context)) continue;
        Evaluation found = with_boundary_terms(u, *v, integral, context, solver);
        if (found.is_solved()) return found;
        keep_request(outcome, found);
    }
    return outcome;
}

}  // namespace antideriv
