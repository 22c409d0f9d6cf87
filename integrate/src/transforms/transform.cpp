#include "antideriv/transform.hpp"

#include "antideriv/io.hpp"
#include "context/guarded.hpp"
#include "logic/conditions.hpp"
#include "transforms/names.hpp"
#include "transforms/terms.hpp"
#include "transforms/transforms.hpp"

namespace antideriv {
namespace {

auto algorithm_for(Transform kind) {
    switch (kind) {
        case Transform::laplace: return laplace_transform;
        case Transform::inverse_laplace: return inverse_laplace_transform;
        case Transform::fourier: return fourier_transform;
        case Transform::inverse_fourier: return inverse_fourier_transform;
        case Transform::mellin: return mellin_transform;
    }
    throw Error(Error::Cause::input, "there is no such transform");
}

/// An unevaluated transform binds its second argument, and an integral may have infinite limits.
bool occurs_freely(const Expr& part, const Expr& f) {
    const Expr stripped = replace(f, [&](const Expr& e) -> MaybeExpr {
        if (e.is(Fn::integral) && part == constants::infinity()) return symbol("x");
        return is_unevaluated_transform(e) && e[1] == part ? MaybeExpr(user_call(e.name(), Exprs{e[2]})) : std::nullopt;
    });
    return !free_of(stripped, part);
}

void require_sensible(const Expr& f, const Expr& from, const Expr& to) {
    const auto refuse = [](const std::string& message) { throw Error(Error::Cause::input, message); };
    for (const Expr& variable : {from, to}) {
        if (!variable.is_symbol())
            refuse("the variables of a transform must be symbols, and " + to_string(variable) + " is not one");
    }
    if (from == to) refuse("a transform needs two different variables");
    if (has_items(f) && !f.is(Fn::equal)) refuse("a list or an inequality has no transform");
    if (occurs_freely(to, f)) refuse("the new variable " + to_string(to) + " occurs in the function; choose another");
    if (occurs_freely(constants::infinity(), f)) refuse("the function holds inf");
}

}  // namespace

Result transform(Transform kind, const Expr& f, const Expr& from, const Expr& to, const Context& context) {
    require_sensible(f, from, to);
    const auto algorithm = algorithm_for(kind);
    return guarded(context, [&] {
        // An assumption on the old variable is about something else of that name.
        const Expr assumed = list(assumed_conditions(context));
        const Expr t = free_of(assumed, from) ? from : dummy_symbol({f, assumed});
        const Elimination known = solve_assumed_equations(context, Exprs{to});
        Derivation derivation(known.context, {});
        derivation.require(all_of(known.conditions));
        const auto of_side = [&](const Expr& side) -> MaybeExpr {
            const Expr g = substitute(substitute(side, from, t), known.values);
            const MaybeExpr image = g.is_zero() ? g : algorithm(g, t, to, derivation);
            return image ? MaybeExpr(substitute(*image, t, from)) : std::nullopt;
        };
        MaybeExpr value = of_side(f.is(Fn::equal) ? f[0] : f);
        if (value && f.is(Fn::equal)) {
            const MaybeExpr right = of_side(f[1]);
            value = right ? MaybeExpr(equation(*value, *right)) : std::nullopt;
        }
        if (contains(f, [&](const Expr& e) { return e.is(Fn::user) && !is_constant(e); }))
            derivation.note("the transforms of arbitrary functions are taken to exist");
        Result result = derivation.result(value);
        result.decimal.clear();
        return result;
    });
}

}  // namespace antideriv
