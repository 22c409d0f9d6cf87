#include "proof/proof.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "definitions/gradients.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "proof/field.hpp"
#include "proof/identities.hpp"

namespace antideriv {
namespace {

using namespace proof;

/// As a rule, logarithms and higher functions cancel whatever their values are, and that is quicker to see.
Expr with_calls_as_symbols(const Expr& e) {
    Exprs calls;
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (!part.exponent().is_integer() || is_in(part, Family::circular, Family::hyperbolic, Family::binder))
            return part;
        if (!part.is_call()) return std::nullopt;
        add_new(calls, part);
        return symbol("%call " + std::to_string(std::ranges::find(calls, part) - calls.begin()));
    });
}

/// That `e` is zero, and that the premises hold.
Proof vanishes(const Expr& e, const Premises& premises, const Context& context) {
    Exprs positive;
    for (const Expr& condition : assumed_conditions(context)) {
        if (condition.is(Fn::greater)) positive.push_back(condition[0]);
        // A proof leaves out a set of measure zero, which would then be all that there is.
        if (contains(condition, Fn::equal) || contains(condition, Fn::integer))
            return {false, "the assumptions leave no open set of values"};
    }
    const auto is_zero = [&](const Expr& form) {
        for (std::vector<Number> divisors;;) {
            try {
                Field field(divisors, positive);
                for (const Expr& u : premises.real) {
                    if (!field.is_real(field(u))) throw Obstacle{quoted(u) + " is not shown to be real"};
                }
                for (const Expr& u : premises.regular) field.require_regular(u);
                return field.is_zero(field(form));
            } catch (const FinerAngles& finer) {
                divisors = finer.divisors;
            }
        }
    };
    const Expr reduced = with_fewest_series(e);
    const Expr outline = with_calls_as_symbols(reduced);
    if (is_zero(outline) || (outline != reduced && is_zero(reduced))) return {true};
    return {false, "the difference does not vanish by the relations that the prover knows"};
}

Proof within(long work, FunctionRef<Proof()> argument) {
    try {
        const WorkLimit limit(work);
        return argument();
    } catch (const Obstacle& obstacle) {
        return {false, obstacle.reason};
    } catch (const Error& error) {
        rethrow_unless_recoverable(error);
        return {false, error.what()};
    }
}

}  // namespace

Proof prove_zero(const Expr& e, const Context& context, long work) {
    return within(work, [&] {
        Premises premises;
        const Expr smooth = without_cases(e, premises);
        return vanishes(smooth, premises, context);
    });
}

Proof prove_antiderivative(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context,
                           long work) {
    return within(work, [&] {
        Premises premises;
        const Expr derivative = diff(without_cases(antiderivative, premises), x);
        const Expr difference = apply_gradients(derivative - without_cases(f, premises), context);
        return vanishes(difference, premises, context);
    });
}

}  // namespace antideriv
