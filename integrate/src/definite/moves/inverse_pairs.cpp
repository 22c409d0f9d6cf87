// A function and its inverse share a rectangle. Scaled to rise from 0 to 1 on (0, 1), their integrals add up to 1.
#include "antideriv/io.hpp"
#include "cre/ring.hpp"
#include "definite/convergence/convergence.hpp"
#include "definite/moves/domain.hpp"
#include "definite/moves/moves.hpp"
#include "logic/assumptions.hpp"
#include "presentation/values.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

/// A term as start + rise * shape, where the shape goes from `low` to `high` as x does.
struct Ramp {
    Expr start;
    Expr rise;
    Expr shape;
};

std::optional<Ramp> as_ramp(const Expr& u, const Definite& integral, const Context& context) {
    const auto& [f, x, low, high] = integral;
    const Limit first = limit(u, x, low, Side::right, context);
    const Limit last = limit(u, x, high, Side::left, context);
    if (!first.is_finite() || !last.is_finite()) return std::nullopt;
    const Expr rise = simplest_value(last.value - first.value, context);
    if (apparent_sign(rise, context).value_or(0) == 0) return std::nullopt;
    return Ramp{first.value, rise, low + (high - low) * (u - first.value) / rise};
}

}  // namespace

Evaluation by_inverse_pair(const Definite& integral, const Context& context, DefiniteSolver&) {
    const auto& [f, x, low, high] = integral;
    const auto [constant, terms] = split_terms(f, x);
    if (!is_bounded(integral) || !terms.is_sum() || terms.operands().size() != 2) return {};
    const auto u = as_ramp(terms[0], integral, context);
    const auto v = u ? as_ramp(terms[1], integral, context) : std::nullopt;
    if (!u || !v) return {};
    // If they go opposite ways, the second must be the inverse of the first when it is turned about the centre.
    const bool go_together = seems_zero(u->rise - v->rise, context);
    if (!go_together && !seems_zero(u->rise + v->rise, context)) return {};
    const Expr inverse = go_together ? v->shape : low + high - substitute(v->shape, x, low + high - x);
    const Domain domain(integral, context);
    if (!domain.vanishes(substitute(inverse, x, u->shape) - x)) return {};
    if (!is_real(terms[0], domain.inside()) || !is_smooth_inside(terms, integral, context)) return {};
    return solved((high - low) * (constant + u->start + v->start + (go_together ? u->rise : 0)));
}

}  // namespace antideriv
