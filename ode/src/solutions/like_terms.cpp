#include "algebra/forms.hpp"
#include "cre/compact.hpp"
#include "expr/expr_map.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {

Expr collected(const Expr& e, const Expr& x) {
    ExprMap<Exprs> coefficients;
    const Expr spread = multiply_out(e, x);
    for (const Expr& term : terms_of(spread)) {
        const auto [coefficient, shape] = split_factors(term, x);
        coefficients.insert(shape, {}).push_back(coefficient);
    }
    ExprMap<Exprs> switched;
    for (const auto& [shape, parts] : coefficients) {
        Exprs steps;
        for (const Expr& factor : factors_of(shape)) {
            if (factor.is(Fn::unit_step)) steps.push_back(factor);
        }
        switched.insert(product(steps), {}).push_back(neat(sum(parts)) * shape / product(steps));
    }
    Exprs terms;
    for (const auto& [step, parts] : switched)
        terms.push_back(step.is_one() ? sum(parts) : step * neat(with_common_factor(sum(parts))));
    return sum(terms);
}

}  // namespace antideriv::odes
