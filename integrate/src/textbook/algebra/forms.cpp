#include "textbook/algebra/forms.hpp"

#include <algorithm>

#include "cre/compact.hpp"
#include "cre/kernels.hpp"
#include "cre/ring.hpp"
#include "expr/cost.hpp"
#include "expr/expr_map.hpp"
#include "semantic/coefficient.hpp"
#include "shapes/parts.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv::textbook {
namespace {

MaybeExpr as_power_of(const Expr& part, const Expr& kernel, const Expr& value, const Expr& x) {
    if (part.base() != kernel.base()) return std::nullopt;
    if (!free_of(part.base(), x)) {
        const Expr n = rational_form(part.exponent() / kernel.exponent());
        return n.is_integer() ? MaybeExpr(pow(value, n)) : std::nullopt;
    }
    const Expr n = rational_form(diff(part.exponent(), x) / diff(kernel.exponent(), x));
    if (!n.is_integer()) return std::nullopt;
    return pow(part.base(), multiply_out(part.exponent() - n * kernel.exponent())) * pow(value, n);
}

bool has_fractions(const Expr& e) {
    return std::ranges::any_of(terms_of(e),
                               [](const Expr& term) { return !split_quotient(term).denominator.is_one(); });
}

bool is_compound_fraction(const Expr& e) {
    const auto divides = [](const Expr& u) { return !is_exp(u) && looks_negative(u.exponent()); };
    return e.is_sum() && std::ranges::any_of(e.operands(), [&](const Expr& term) {
               return std::ranges::any_of(factors_of(term), divides);
           });
}

/// x^2 + 2*x + 5 for (x + 1)^2 + 4.
Expr opened(const Expr& e) {
    constexpr std::size_t tolerated_growth = 5;
    if (!e.is_sum() || !has_nested_sum(e)) return e;
    const Expr expanded = multiply_out(e);
    return expanded.size() <= e.size() + tolerated_growth ? expanded : e;
}

/// Simplifies with a symbol for the first square root of a sum, which would otherwise leave the denominators.
Expr with_root_kept(const Expr& e, FunctionRef<Expr(const Expr&)> simplify) {
    const Exprs roots = collect(e, [](const Expr& part) { return is_radical(part) && part.base().is_sum(); });
    if (roots.empty()) return simplify(e);
    const Expr y = dummy_symbol({e});
    const Expr root = sqrt(roots[0].base());
    return smaller(simplify(e), substitute(simplify(substitute(e, {{root, y}, {1 / root, 1 / y}})), y, root));
}

Expr as_one_fraction(const Expr& e) {
    return with_root_kept(e, [](const Expr& u) { return rational_form(u); });
}

Expr neat_argument(const Expr& given) {
    const Expr e = opened(given);
    if (e.is_sum()) return has_fractions(e) ? smaller(e, rational_form(e)) : e;
    return has_nested_sum(e) ? smaller(smaller(as_one_fraction(e), e), multiply_out(e)) : e;
}

/// log(abs(c*u)) is log(abs(u)) plus a constant, and so is atan(tan(u)) to u between the poles.
Expr without_hidden_constant(const Expr& e, const Expr& x) {
    if (e.is(Fn::atan) && e[0].is(Fn::tan)) return e[0][0];
    if (!e.is(Fn::log)) return e;
    Expr argument = 1;
    for (const Expr& factor : factors_of(e[0])) {
        const bool has_bars = factor.is(Fn::abs);
        const auto [constant, u] = split_factors(with_common_factor(has_bars ? factor[0] : factor), x);
        argument *= has_bars ? abs(u) : looks_negative(constant) ? negate_terms(u) : u;
    }
    return log(argument);
}

}  // namespace

Expr scaled_integral(const Expr& f, const Expr& x) {
    const auto [constant, dependent] = split_factors(f, x);
    return constant * integral_of(dependent, x);
}

Expr integral_by_terms(const Expr& f, const Expr& x) {
    Exprs terms;
    for (const Expr& term : terms_of(f)) terms.push_back(scaled_integral(term, x));
    return sum(terms);
}

Expr finished_part(const Expr& line) {
    return partition_expression(line, Kind::sum, [](const Expr& term) { return contains(term, Fn::integral); }).no;
}

Expr with_value(const Expr& line, const Expr& open, const Expr& value) {
    const auto inside_limit = [&](const Expr& part) -> MaybeExpr {
        if (part.is_product()) return std::nullopt;
        if (!part.is(Fn::user)) return part;
        return map_operands(part, [&](const Expr& operand) { return with_value(operand, open, value); });
    };
    Exprs terms;
    for (const Expr& term : terms_of(line))
        terms.push_back(is_among(factors_of(term), open) ? distribute(term / open, value)
                                                         : replace(term, inside_limit));
    return sum(terms);
}

bool is_sum_of_powers(const Expr& e, const Expr& x) {
    return std::ranges::all_of(terms_of(e), [&](const Expr& term) {
        const Expr power = split_factors(term, x).dependent;
        return power.is_one() || (power.base() == x && free_of(power.exponent(), x));
    });
}

MaybeExpr in_terms_of(const Expr& e, const Expr& kernel, const Expr& value, const Expr& x) {
    const Expr result = replace(e, [&](const Expr& part) -> MaybeExpr {
        if (free_of(part, x)) return part;
        return part == kernel ? value : as_power_of(part, kernel, value, x);
    });
    return free_of(result, x) ? MaybeExpr(result) : std::nullopt;
}

MaybeExpr cancelled_in_terms_of(const Expr& e, const Expr& kernel, const Expr& value, const Expr& x) {
    const auto [constant, dependent] = split_factors(e, x);
    MaybeExpr result = in_terms_of(dependent, kernel, value, x);
    if (!result && contains(dependent, [](const Expr& part) { return part.is_sum(); }))
        result = in_terms_of(rational_form(dependent), kernel, value, x);
    if (!result && contains(dependent, [](const Expr& part) { return trig_family_of(part) != nullptr; }))
        result = in_terms_of(rational_form(to_sines_and_cosines(dependent)), kernel, value, x);
    return result ? MaybeExpr(constant * *result) : std::nullopt;
}

Expr with_neat_arguments(const Expr& e) {
    return map_bottom_up(e, [](const Expr& part) {
        if (part.exponent().is_integer() && looks_negative(part.exponent()) && is_compound_fraction(part.base()))
            return pow(as_one_fraction(part.base()), part.exponent());
        if (part.is_power()) return pow(opened(part.base()), opened(part.exponent()));
        if (!part.is_call() || part.operands().size() != 1 || has_items(part)) return part;
        return call(part.function(),
                    {trig_family_of(part) != nullptr ? multiply_out(part[0]) : neat_argument(part[0])});
    });
}

Expr with_like_terms_joined(const Expr& line, const Expr& x) {
    ExprMap<Exprs> coefficients;
    Exprs terms;
    for (const Expr& term : terms_of(line)) {
        const auto [constant, dependent] = split_factors(term, x);
        (dependent.is_one() ? terms : coefficients.insert(dependent, {})).push_back(constant);
    }
    for (const auto& [function, constants] : coefficients) terms.push_back(compact(sum(constants)) * function);
    return sum(terms);
}

Expr collected(const Expr& antiderivative, const Expr& x) {
    const Expr flat = times_each_term(1, with_neat_arguments(antiderivative), x);
    Exprs terms;
    for (const Expr& term : terms_of(flat)) {
        const auto [constant, dependent] = split_factors(term, x);
        terms.push_back(distribute(constant, without_hidden_constant(dependent, x)));
    }
    return with_like_terms_joined(split_terms(sum(terms), x).dependent, x);
}

Expr cancelled(const Expr& e) {
    return e.is_sum() ? e : with_root_kept(e, [](const Expr& u) { return compact(u); });
}

}  // namespace antideriv::textbook
