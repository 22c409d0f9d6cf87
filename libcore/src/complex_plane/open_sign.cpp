#include "complex_plane/open_sign.hpp"

#include "logic/assumptions.hpp"

namespace antideriv {
namespace {

/// A positive integer is at least 1.
Context with_integer_bounds(Context context, const Expr& e) {
    for (const Expr& n : symbols_of(e)) {
        if (is_integer_valued(n, context) && is_positive(n, context)) context.assume(call(Fn::greater_equal, {n, 1}));
    }
    return context;
}

}  // namespace

int known_sign(const Expr& u, const Context& context) {
    if (const auto sign = apparent_sign(u, with_integer_bounds(context, u))) return *sign;
    throw OpenSign{u};
}

MaybeExpr finite_limit(const Expr& e, const Expr& x, const Expr& point, Side side, const Context& context) {
    const Limit found = limit(e, x, point, side, with_integer_bounds(context, e));
    if (found.outcome == Limit::Outcome::unknown && !is_constant(found.value)) throw OpenSign{found.value};
    return found.is_finite() ? MaybeExpr(found.value) : std::nullopt;
}

}  // namespace antideriv
