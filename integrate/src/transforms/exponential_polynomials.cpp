#include "transforms/exponential_polynomials.hpp"

#include <map>

#include "antideriv/algebra.hpp"
#include "cre/compact.hpp"
#include "logic/conditions.hpp"
#include "series/constants.hpp"
#include "transforms/terms.hpp"

namespace antideriv {

// c t^n exp(a t) goes to c n!/z^(n+1), where z = p - a has a positive real part.
std::optional<QuickImage> laplace_of_exponential_polynomial(const Expr& f, const Expr& t, const Expr& p,
                                                            const Context& context) {
    /// The terms with one power and one modulus of z.
    struct Conjugates {
        Expr as_given;
        Expr numerator;
    };
    std::map<Expr, Conjugates, ExprLess> by_denominator;
    Exprs conditions;
    Expr total;
    for (const Modulated& term : modulated_terms(f, t)) {
        const Expr z = p + negate_terms(term.rate);
        const auto [re, im] = rectangular(z);
        if (!term.rest.is_one() || !is_real(re, context) || !is_real(im, context)) return std::nullopt;
        const Expr order = term.power + 1;
        if (!term.natural_power()) {
            if (!im.is_zero() || !is_real(order, context) || is_nonpositive(order, context)) return std::nullopt;
            add_new(conditions, call(Fn::greater, {order, 0}));
        }
        add_new(conditions, call(Fn::greater, {re, 0}));
        const Expr weight = term.coefficient * call(Fn::gamma, {order});
        if (im.is_zero()) {
            total += weight / pow(z, order);
            continue;
        }
        const Expr modulus = pow(re, 2) + pow(looks_negative(im) ? negate_terms(im) : im, 2);
        Conjugates& group = by_denominator[pow(modulus, order)];
        group.as_given += weight / pow(z, order);
        group.numerator += weight * pow(re - constants::i() * im, order);
    }
    for (const auto& [denominator, group] : by_denominator)
        total += simpler(group.as_given, compact(expand(demoivre(group.numerator))) / denominator);
    return QuickImage{total.is_sum() ? smaller(total, smaller(compact(total), ratsimp(total))) : total,
                      all_of(conditions)};
}

}  // namespace antideriv
