#include "algebra/forms.hpp"

#include <algorithm>
#include <string>

#include "algebra/probe.hpp"
#include "algebraic_numbers/roots.hpp"
#include "allowances.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "expr/cost.hpp"
#include "expr/node.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "support/required.hpp"

namespace antideriv::odes {
namespace {

bool is_trigonometric(const Expr& e) { return trig_family_of(e) != nullptr; }

Expr factored(const Expr& e) {
    Ring ring{e};
    return ring(e).factored().to_expr();
}

/// (b^m c/d)^r = b^(m r) c^r / d^r. Sums stay under the root to the first power, since their signs are not known.
Expr split_power(const Expr& base, const Expr& r, Operands variables) {
    Exprs outside;
    Exprs inside;
    const Expr parts = factored(base);
    for (const Expr& factor : factors_of(parts)) {
        const auto m = factor.exponent().to_int();
        if (factor.is_number()) {
            outside.push_back(pow(factor.number().abs(), r));
            inside.emplace_back(factor.number().sign());
        } else if (!depends_on(factor, variables)) {
            inside.push_back(factor);
        } else if (m && factor.base().is_sum() && r.is_number()) {
            outside.push_back(pow(factor.base(), (*m - *m % 2) * r));
            inside.push_back(pow(factor.base(), *m % 2));
        } else {
            outside.push_back(pow(factor.base(), factor.exponent() * r));
        }
    }
    const Expr rest = product(inside);
    // A minus sign left alone under the root would make a real expression complex.
    if (rest.is_number() && rest.number().sign() < 0 && !base.is_product()) return pow(base, r);
    auto [above, below] = split_quotient(rest);
    if (!depends_on(below, variables)) {
        if (product(outside).is_one() && base.size() <= rest.size()) return pow(base, r);
        above = rest;
        below = 1;
    } else if (looks_negative(above) && !depends_on(above, variables)) {
        above = -above;
        below = negate_terms(below);
    }
    const auto root = [&](const Expr& u) { return pow(depends_on(u, variables) ? smaller(multiply_out(u), u) : u, r); };
    return product(outside) * root(above) / root(below);
}

/// exp(c log u) = u^c, and exp(c W(u)) = (u / W(u))^c.
Expr split_exponential(const Expr& exponent, Operands variables) {
    if (!contains(exponent, Fn::log) && !contains(exponent, Fn::lambert_w)) return exp(compact(exponent));
    Exprs factors;
    const Expr expanded = multiply_out(exponent);
    for (const Expr& term : terms_of(expanded)) {
        const auto [c, dependent] = split_constant(term, variables);
        if (dependent.is(Fn::lambert_w)) {
            factors.push_back(local_form(pow(dependent[0], c), variables) / pow(dependent, c));
        } else {
            factors.push_back(dependent.is(Fn::log) ? pow(dependent[0], c) : exp(term));
        }
    }
    return product(factors);
}

/// A power with its symbolic exponent in lowest terms.
Expr with_plain_exponent(const Expr& e) {
    const Expr& k = e.exponent();
    return k.is_atom() || is_exp(e) ? e : pow(e.base(), smaller(k, rational_form(k)));
}

Expr split_logarithm(const Expr& argument, Operands variables) {
    const Expr u = compact(argument);
    Exprs terms;
    Expr rest = 1;
    for (const Expr& factor : factors_of(u)) {
        if (depends_on(factor, variables)) {
            terms.push_back(factor.exponent() * log(factor.base()));
        } else {
            rest *= factor;
        }
    }
    return looks_negative(rest) || !is_constant(rest) ? log(u) : sum(terms) + log(rest);
}

Expr cancel_inverse(const Expr& e) {
    const Expr& inner = e[0];
    return is_trigonometric(inner) && e.is(inverse_of(inner.function())) ? inner[0] : e;
}

Expr local_node(const Expr& e, Operands variables) {
    if (is_exp(e)) return split_exponential(e.exponent(), variables);
    if (e.is_product()) return map_operands(e, with_plain_exponent);
    if (e.is_power() && !e.exponent().is_integer() && depends_on(e.base(), variables)) {
        if (e.base().is_symbol() || depends_on(e.exponent(), variables)) return with_plain_exponent(e);
        return split_power(e.base(), e.exponent(), variables);
    }
    if (!e.is_call() || e.is(Fn::derivative) || e.is(Fn::list) || e.is(Fn::equal)) return e;
    if (e.is(Fn::log)) return e[0].is_symbol() ? e : split_logarithm(e[0], variables);
    const Expr result = map_operands(e, [](const Expr& u) { return u.is(Fn::list) || u.is_atom() ? u : compact(u); });
    if (hyperbolic_family.holds(result) && split_constant(result[0], variables).dependent.is(Fn::log)) {
        return local_form(exponentialize(result), variables);
    }
    if (is_trigonometric(result)) {
        const auto is_inverse = [](const Expr& u) {
            return is_in(u, Family::inverse_circular, Family::inverse_hyperbolic);
        };
        return contains(result[0], is_inverse) ? trigexpand(result) : result;
    }
    return is_in(result, Family::inverse_circular, Family::inverse_hyperbolic) ? cancel_inverse(result) : result;
}

/// Whether two circular or hyperbolic functions meet in one term, or one is raised to a power.
bool may_shorten_trigonometrically(const Expr& e) {
    if (collect(e, node_flag::holds_wave, is_trigonometric).size() < 2) return false;
    return contains(e, [](const Expr& part) {
        if (part.is_power()) return contains(part.base(), is_trigonometric);
        const auto has_one = [](const Expr& factor) { return contains(factor, is_trigonometric); };
        return part.is_product() && std::count_if(part.operands().begin(), part.operands().end(), has_one) > 1;
    });
}

/// Replaces the square of each function `from` by what sin^2 + cos^2 = 1 makes it.
Expr without_squares(const Expr& e, bool of_cosines) {
    Replacements there;
    for (const Expr& part : collect(e, is_trigonometric)) {
        const TrigFamily& family = *trig_family_of(part);
        if (!part.is(of_cosines ? family.cosine : family.sine)) continue;
        const Expr other = pow(call(of_cosines ? family.sine : family.cosine, {part[0]}), 2);
        there.emplace_back(part, of_cosines ? 1 + family.sign * other : family.sign * (other - 1));
    }
    Ring ring{e};
    const Fraction f = ring(e);
    const auto reduce = [&](Fraction polynomial) {
        for (const auto& [function, square] : there) {
            const int kernel = ring.index_of(function);
            const Polynomial relation = Polynomial::monomial(1, 2) - Polynomial(ring(square));
            polynomial = (required(Polynomial::from(polynomial, kernel)) % relation)(ring.generator(kernel));
        }
        return polynomial;
    };
    return (reduce(f.numerator()) / reduce(f.denominator())).factored().to_expr();
}

}  // namespace

bool depends_on(const Expr& e, Operands variables) {
    return std::any_of(variables.begin(), variables.end(), [&](const Expr& v) { return !free_of(e, v); });
}

Split split_constant(const Expr& e, Operands variables) {
    Exprs free;
    Exprs dependent;
    for (const Expr& factor : factors_of(e)) (depends_on(factor, variables) ? dependent : free).push_back(factor);
    return {product(free), product(dependent)};
}

Exprs irreducible_factors(const Expr& e, bool below) {
    Exprs found;
    Ring ring{e};
    for (const auto& [factor, exponent] : ring(e).factors()) {
        if (exponent > 0 || below) found.push_back(factor.to_expr());
    }
    return found;
}

Expr local_form(const Expr& e, Operands variables) {
    if (!has_flag(e, node_flag::holds_irrational) || is_in(e, Family::binder) || !depends_on(e, variables)) return e;
    return local_node(map_operands(e, [&](const Expr& operand) { return local_form(operand, variables); }), variables);
}

Expr simplified(const Expr& e, Operands variables) { return rational_form(local_form(e, variables)); }

Expr trig_form(const Expr& e) {
    if (!contains(e, node_flag::holds_wave, is_trigonometric)) return e;
    const Expr expanded = to_sines_and_cosines(trigexpand(e));
    return smaller(without_squares(expanded, true), without_squares(expanded, false));
}

Expr neat(const Expr& e) {
    if (e.is_call() || !has_flag(e, node_flag::holds_sum | node_flag::holds_wave)) return e;
    Simplest forms(e, polishing_work, smaller);
    forms.consider([&] { return multiply_out(e); });
    if (has_flag(e, node_flag::holds_sum)) forms.consider([&] { return rational_form(e); });
    if (may_shorten_trigonometrically(forms.best())) forms.consider([&] { return trigsimp(forms.best()); });
    return forms.best();
}

MaybeExpr without(const Expr& e, const Expr& x, Operands variables) {
    if (free_of(e, x)) return e;
    if (!seems_free_of(e, x)) return std::nullopt;
    const Expr simple = simplified(e, variables);
    if (free_of(simple, x)) return simple;
    if (const Expr trig = trig_form(simple); free_of(trig, x)) return trig;
    MaybeExpr best;
    Exprs points{1, 0, 2};
    if (contains(simple, is_trigonometric)) points.push_back(constants::pi() / 2);
    for (const Expr& point : points) {
        const auto value = attempt([&]() -> MaybeExpr {
            const Expr there = simplified(substitute(simple, x, point), variables);
            return seems_zero(there - e) ? MaybeExpr(there) : std::nullopt;
        });
        if (value) best = smaller(best.value_or(*value), *value);
    }
    return best;
}

MaybeExpr constant_value(const Expr& e, Operands variables) {
    if (!seems_constant(e, variables)) return std::nullopt;
    MaybeExpr value = e;
    for (const Expr& variable : variables) value = value ? without(*value, variable, variables) : value;
    return value ? MaybeExpr(rational_form(*value)) : value;
}

bool seems_negative(const Expr& e) {
    Ring ring{e};
    const Fraction f = ring(e);
    return !f.is_zero() && !looks_positive(f);
}

Expr with_limits(const Expr& e, const Expr& x, const MaybeExpr& low, const Expr& high) {
    const auto is_integral = [](const Expr& part) { return part.is(Fn::integral); };
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (part == x) return high;
        if (!part.is(Fn::integral) || part.operands().size() != 2 || part[1] != x) return std::nullopt;
        // Nested integrals get different variables.
        const std::size_t depth = collect(part[0], is_integral).size();
        const Expr s = symbol(depth == 0 ? "%s" : "%s" + std::to_string(depth));
        const Expr integrand = with_limits(part[0], x, low, s);
        const auto is_regular = [&](int point) {
            return attempt([&] { return seems_defined(substitute(integrand, s, point)); });
        };
        const Expr start = low ? *low : is_regular(0) ? 0 : is_regular(1) ? 1 : 2;
        return call(Fn::integral, {integrand, s, start, high});
    });
}

Expr put(const Expr& e, const Expr& u, const Expr& value, Operands variables) {
    if (value.is_symbol() || !contains(e, Fn::integral)) return substitute(e, u, value);
    Exprs present(variables.begin(), variables.end());
    std::erase_if(present, [&](const Expr& v) { return free_of(value, v); });
    if (present.size() != 1) return with_limits(e, u, std::nullopt, value);
    // The integral of g(u) is that of g(v(x)) v'(x).
    const Expr& x = present[0];
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (part == u) return value;
        if (!part.is(Fn::integral) || part.operands().size() != 2 || part[1] != u) return std::nullopt;
        const auto [constant, integrand] = split_factors(put(part[0], u, value, variables) * diff(value, x), x);
        return constant * call(Fn::integral, {integrand, x});
    });
}

}  // namespace antideriv::odes
