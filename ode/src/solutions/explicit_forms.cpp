// Solving F(x, y) = C for y, and absorbing constants.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "local/forms.hpp"
#include "local/logarithms.hpp"
#include "poly/polynomial.hpp"
#include "solutions/solutions.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv::odes {
namespace {

constexpr long solving_work = 400'000;
constexpr int max_branches = 4;

/// The scale that makes the coefficients of the logarithms of y coprime integers, the first of them positive.
MaybeExpr scale_to_integers(const LogarithmSum& sum, const Expr& y) {
    MaybeExpr first;
    Number unit = 1;
    for (const auto& [coefficient, argument] : sum.logarithms) {
        if (free_of(argument, y)) continue;
        if (!first) first = coefficient;
        const Expr ratio = rational_form(coefficient / *first);
        if (!ratio.is_number()) return std::nullopt;
        unit = gcd(unit, ratio.number());
    }
    if (!first) return std::nullopt;
    return 1 / (*first * unit);
}

/// Whether y occurs only in one atanh whose argument has a root in it, which reads better as a tanh.
bool is_single_atanh(const Expr& f, const Expr& y) {
    const Exprs calls = collect(f, [&](const Expr& e) { return e.is(Fn::atanh) && !free_of(e, y); });
    const auto is_root = [](const Expr& e) { return e.is_power() && !e.exponent().is_integer(); };
    return calls.size() == 1 && contains(calls[0], is_root) && is_polynomial_in(calls[0][0], y) &&
           free_of(substitute(f, calls[0], 1), y);
}

/// Strips what does not move the level curves: constant terms and factors, outer powers and logarithms.
Expr stripped(const Expr& f, Operands variables) {
    Exprs terms;
    for (const Expr& term : terms_of(f)) {
        if (depends_on(term, variables)) terms.push_back(term);
    }
    const Expr core = split_constant(with_common_factor(sum(terms)), variables).dependent;
    if (core.is_power() && !depends_on(core.exponent(), variables)) return stripped(core.base(), variables);
    if (core.is(Fn::log) || core.is(Fn::atan) || core.is(Fn::atanh)) return stripped(core[0], variables);
    if (is_exp(core)) return stripped(core.exponent(), variables);
    if (core != f && core.is_sum() && core.size() < f.size()) return stripped(core, variables);
    return looks_negative(core) ? negate_terms(core) : core;
}

/// Whether solving would need Cardano's or Ferrari's formula, or give too many branches.
bool is_too_high_in_degree(const Expr& lhs, const Expr& y, bool by_any_radicals) {
    Ring ring{lhs};
    const Fraction numerator = ring(lhs).numerator();
    int branches = 0;
    for (int kernel = 0; kernel < std::ssize(ring.kernels()); ++kernel) {
        if (free_of(ring.kernels()[kernel], y) || !numerator.depends_on(kernel)) continue;
        const Polynomial p = *Polynomial::from(numerator, kernel);
        Number step = 0;
        for (long k = 1; k <= p.degree(); ++k) step = p[k].is_zero() ? step : gcd(step, Number(k));
        if (!by_any_radicals && Number(p.degree()) > 2 * step) return true;
        if (ring.kernels()[kernel] == y) branches = static_cast<int>(p.degree());
    }
    return branches > max_branches;
}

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
    const Exprs exponentials = collect(e, [&](const Expr& part) { return is_exp(part) && !free_of(part, constant); });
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

}  // namespace

bool is_level_curve(const Expr& solution, const Expr& constant) {
    return solution.is(Fn::equal) && solution[1] == constant && free_of(solution[0], constant) &&
           !solution[0].is_symbol();
}

Expr simpler_first_integral(const Expr& f, Operands variables, const Expr& y, const Expr& model) {
    const auto holds_logarithm = [](const Expr& e) { return e.is(Fn::log) || e.is(Fn::atanh) || e.is(Fn::acoth); };
    if (!contains(f, [&](const Expr& e) { return holds_logarithm(e) && !free_of(e, y); }) || is_single_atanh(f, y)) {
        return stripped(f, variables);
    }
    const auto parts = LogarithmSum::of(f, variables, model);
    const MaybeExpr scale = free_of(parts.rest, y) ? scale_to_integers(parts, y) : std::nullopt;
    if (scale) return stripped(parts.exponential(*scale), variables);
    Exprs terms{parts.rest};
    for (const auto& [coefficient, argument] : parts.logarithms) terms.push_back(coefficient * log(argument));
    return stripped(smaller(f, sum(terms)), variables);
}

Exprs isolate(const Expr& f, const Expr& value, const Expr& y, const Context& context, bool by_any_radicals) {
    if (f == y) return {value};
    if (free_of(f, y)) return {};
    if (f.is_sum()) {
        const auto [free, dependent] = split_terms(f, y);
        if (!free.is_zero()) return isolate(dependent, value + negate_terms(free), y, context, by_any_radicals);
    } else if (f.is_product()) {
        const auto [free, dependent] = split_factors(f, y);
        if (!free.is_one()) return isolate(dependent, value / free, y, context, by_any_radicals);
    } else if (f.is_power() && free_of(f.exponent(), y)) {
        const bool is_single_valued = !f.exponent().is_number() || f.exponent().number().numerator().abs() == 1;
        if (is_single_valued) return isolate(f.base(), pow(value, 1 / f.exponent()), y, context, by_any_radicals);
    }
    if (contains(f, [&](const Expr& e) { return e.is(Fn::integral) && !free_of(e, y); })) return {};
    return attempt(solving_work, [&] {
        // The other side stays whole.
        const Expr level = is_constant(value) ? value : dummy_symbol({f, value});
        Exprs values;
        if (is_too_high_in_degree(f - level, y, by_any_radicals)) return values;
        const Solutions solutions = solve(f - level, y, context);
        if (!solutions.unsolved.empty()) return values;
        for (const Root& root : solutions.roots)
            add_new(values, level == value ? root.value : substitute(root.value, level, value));
        return values;
    });
}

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

Expr polished(const Expr& e, Operands constants, const Expr& x) {
    const Exprs variables{x};
    Exprs terms;
    Expr rest = e;
    for (const Expr& constant : constants) {
        const Expr coefficient = diff(e, constant);
        if (depends_on(coefficient, constants)) {
            Expr result = map_bottom_up(e, [](const Expr& part) {
                return part.is_call() || (part.is_power() && !part.exponent().is_integer())
                           ? map_operands(part, compact)
                           : part;
            });
            for (const Expr& other : constants) result = absorb(result, other, variables);
            result = neat(result);
            for (const Expr& other : constants) result = absorb(result, other, variables);
            return result;
        }
        if (coefficient.is_zero()) continue;
        terms.push_back(constant * split_factors(neat(coefficient), x).dependent);
        rest = substitute(rest, constant, 0);
    }
    // A term that a constant can take up is dropped.
    rest = neat(rest);
    Exprs kept;
    for (const Expr& term : terms_of(rest)) {
        const Expr shape = split_factors(term, x).dependent;
        const auto takes_up = [&](const Expr& other) { return split_factors(other, x).dependent == shape; };
        if (std::none_of(terms.begin(), terms.end(), takes_up)) kept.push_back(term);
    }
    return sum(terms) + sum(kept);
}

}  // namespace antideriv::odes
