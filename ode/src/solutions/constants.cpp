// Absorbing constants, and choosing the short form of a family.
#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/logarithms.hpp"
#include "algebra/periods.hpp"
#include "algebra/root_sums.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "expr/node.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

constexpr std::size_t short_size = 32;

/// The largest parts of `e` that hold the constant and no variable, taken out of sums and products.
void gather_contexts(const Expr& e, const Expr& constant, Operands variables, Exprs& contexts) {
    if (free_of(e, constant)) return;
    if (!depends_on(e, variables)) return add_new(contexts, e);
    Exprs free;
    for (const Expr& operand : e.operands()) {
        if ((e.is_sum() || e.is_product()) && !depends_on(operand, variables)) {
            free.push_back(operand);
        } else {
            gather_contexts(operand, constant, variables, contexts);
        }
    }
    if (!free.empty()) gather_contexts(rebuild(e, free), constant, variables, contexts);
}

Expr rename_context(const Expr& e, const Expr& constant, Operands variables) {
    if (free_of(e, constant)) return e;
    if (!depends_on(e, variables)) return constant;
    if (!e.is_sum() && !e.is_product()) {
        return map_operands(e, [&](const Expr& operand) { return rename_context(operand, constant, variables); });
    }
    Exprs free;
    Exprs kept;
    for (const Expr& operand : e.operands()) (depends_on(operand, variables) ? kept : free).push_back(operand);
    for (Expr& operand : kept) operand = rename_context(operand, constant, variables);
    if (!free.empty()) kept.push_back(rename_context(rebuild(e, free), constant, variables));
    return rebuild(e, kept);
}

/// If the constant occurs only as exp(k*C + ...), writes that as C*exp(...).
Expr out_of_exponentials(const Expr& e, const Expr& constant, Operands variables) {
    const auto holds_constant = [&](const Expr& part) { return is_exp(part) && !free_of(part, constant); };
    const Exprs exponentials = collect(e, node_flag::holds_general_power, holds_constant);
    if (exponentials.empty()) return e;
    Replacements factored;
    Replacements removed;
    MaybeExpr unit;
    for (const Expr& power : exponentials) {
        const auto linear = as_linear(power.exponent(), constant);
        if (!linear || depends_on(linear->slope, variables)) return e;
        if (!unit) unit = linear->slope;
        const Expr multiple = rational_form(linear->slope / *unit);
        if (!multiple.is_integer()) return e;
        factored.emplace_back(power, pow(constant, multiple) * exp(linear->constant));
        removed.emplace_back(power, exp(linear->constant));
    }
    return attempt([&] { return free_of(substitute(e, removed), constant); }) ? substitute(e, factored) : e;
}

/// Takes a product's minus sign into a sum among its factors, and a root of a number into a like root of a sum.
Expr with_numbers_inside(const Expr& e, Operands constants) {
    if (!e.is_product()) return e;
    Exprs factors(e.operands().begin(), e.operands().end());
    for (Expr& factor : factors) {
        if (!factor.base().is_sum() || !depends_on(factor.base(), constants) || !factor.exponent().is_number())
            continue;
        const Expr inverse = 1 / factor.exponent();
        for (Expr& other : factors) {
            const bool is_sign = other == -1 && (inverse == 1 || inverse == -1);
            const bool is_root = other.is_power() && other.base().is_number() && !factor.exponent().is_integer();
            if (!is_sign && !(is_root && pow(other, inverse).is_number())) continue;
            factor = pow(distribute(pow(other, inverse), factor.base()), factor.exponent());
            other = 1;
            return product(factors);
        }
    }
    return e;
}

Expr absorbed(Expr e, Operands constants, const Expr& x) {
    for (const Expr& constant : constants) e = absorb(e, constant, Exprs{x});
    return e;
}

/// A family that is not linear in its constants.
Expr polished_nonlinear(const Expr& e, Operands constants, const Expr& x) {
    // Taking one of several constants to be positive would lose real solutions, as those of C1*(x + C2) under a root.
    const Exprs signless = constants.size() == 1 ? Exprs{constants[0]} : Exprs{};
    Exprs variables = signless;
    variables.push_back(x);
    const auto shortened = [&](const Expr& form) {
        const Expr plain = absorbed(form, constants, x);
        const Expr local = absorbed(local_form(plain, variables), constants, x);
        const Expr best =
            absorbed(smaller(neat(local), local.size() > plain.size() ? neat(plain) : plain), constants, x);
        const Expr moved = map_bottom_up(best, [&](const Expr& part) { return with_numbers_inside(part, constants); });
        return moved == best ? best : smaller(absorbed(moved, constants, x), best);
    };
    Expr best = shortened(e);
    for (const Expr& constant : signless) {
        const auto has_power = [&](auto test) {
            return contains(best, [&](const Expr& part) {
                return part.is_power() && part.base() == constant && part.exponent().is_number() &&
                       test(part.exponent());
            });
        };
        const auto consider = [&](const Expr& meaning) {
            best = smaller(best, shortened(compact(local_form(substitute(best, constant, meaning), variables))));
        };
        if (has_power([](const Expr& k) { return k.number().denominator() == 2; })) consider(constant * constant);
        const bool is_short_fraction = best.size() <= short_size && best.is_product() &&
                                       is_rational_in(best, constant) &&
                                       !free_of(split_quotient(best).numerator, constant);
        if (is_short_fraction || has_power([](const Expr& k) { return k.number().sign() < 0; })) consider(1 / constant);
    }
    return best;
}

/// Exponentials read better apart, even at a small cost in size.
Expr as_sum_if_short(const Expr& e) {
    constexpr std::size_t allowance = 4;
    if (!e.is_product() || e.size() > 2 * short_size || collect(e, is_exp).size() < 2) return e;
    const Expr spread = multiply_out(e);
    return spread.size() <= e.size() + allowance ? spread : e;
}

/// A multiple of a solution of a linear equation, with no constant factor, not even in an exponent.
Expr basis_element(const Expr& e, const Expr& x) {
    Exprs factors;
    for (const Expr& factor : factors_of(e)) {
        if (!is_exp(factor) || factor.exponent().size() <= 3) {
            factors.push_back(factor);
            continue;
        }
        const Expr exponent = multiply_out(factor.exponent(), x);
        const Expr varying = exp(split_terms(exponent, x).dependent);
        factors.push_back(smaller(smaller(factor, varying), LogarithmSum::of(exponent, Exprs{x}, e).exponential()));
    }
    const Expr plain = split_factors(product(factors), x).dependent;
    const auto has_sum = [](const Expr& factor) { return factor.base().is_sum(); };
    const Operands parts = factors_of(plain);
    return std::any_of(parts.begin(), parts.end(), has_sum) ? split_factors(neat(plain), x).dependent : plain;
}

}  // namespace

Expr absorb(const Expr& e, const Expr& constant, Operands variables) {
    Expr result = out_of_exponentials(e, constant, variables);
    for (Expr previous = 0; previous != result;) {
        previous = result;
        Exprs contexts;
        gather_contexts(result, constant, variables, contexts);
        if (contexts.size() == 1 && contexts[0] != constant) result = rename_context(result, constant, variables);
    }
    return result;
}

Expr renumbered(const Expr& e, Operands constants) {
    Replacements renamed;
    for (const Expr& constant : constants) {
        if (!free_of(e, constant)) renamed.emplace_back(constant, constants[renamed.size()]);
    }
    return substitute(e, renamed);
}

Expr polished(const Expr& e, Operands constants, const Expr& x) {
    // Pieces that have been joined stay apart.
    if (e.is(Fn::piecewise) && !depends_on(e, constants)) {
        return map_operands(e, [&](const Expr& piece) { return list(Exprs{neat(piece[0]), piece[1]}); });
    }
    if (contains(e, Fn::piecewise)) return e;
    Exprs switched;
    for (const Expr& term : terms_of(e)) {
        const auto is_jump = [](const Expr& part) { return part.is(Fn::unit_step) || is_staircase(part); };
        if (contains(term, node_flag::holds_other_call, is_jump) && !free_of(term, x) && !depends_on(term, constants))
            switched.push_back(term);
    }
    if (!switched.empty()) return polished(e + negate_terms(sum(switched)), constants, x) + sum(switched);

    Exprs terms;
    Expr rest = e;
    for (const Expr& constant : constants) {
        const Expr coefficient = diff(e, constant);
        if (depends_on(coefficient, constants)) return polished_nonlinear(e, constants, x);
        if (coefficient.is_zero()) continue;
        terms.push_back(constant * basis_element(coefficient, x));
        rest = substitute(rest, constant, 0);
    }
    if (terms.empty()) return with_root_sums_joined(as_sum_if_short(polished_nonlinear(e, constants, x)), x);
    // A term that a constant can take up is dropped.
    rest = as_sum_if_short(neat(rest));
    Exprs kept;
    for (const Expr& term : terms_of(rest)) {
        const Expr shape = split_factors(term, x).dependent;
        const auto takes_up = [&](const Expr& other) { return split_factors(other, x).dependent == shape; };
        if (std::none_of(terms.begin(), terms.end(), takes_up)) kept.push_back(term);
    }
    return with_root_sums_joined(sum(terms) + sum(kept), x);
}

}  // namespace antideriv::odes
