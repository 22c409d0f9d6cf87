#include "definite/mellin/product/splitting.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/polynomial.hpp"
#include "definite/mellin/product/standard_form.hpp"
#include "definite/mellin/table/rows.hpp"
#include "series/constants.hpp"
#include "shapes/parts.hpp"

namespace antideriv::mellin {
namespace {

/// Each gives a form of the product, which may be the same.
using Splitter = Expr (*)(const Expr& term, const Expr& x, const Context& inside);

bool is_circular_wave(const Expr& e) { return e.is(Fn::sin) || e.is(Fn::cos); }
bool is_hyperbolic_wave(const Expr& e) { return e.is(Fn::sinh) || e.is(Fn::cosh); }
bool is_wave_factor(const Expr& factor, const Expr& x) {
    return (is_circular_wave(factor.base()) || is_hyperbolic_wave(factor.base())) && is_natural(factor.exponent()) &&
           !free_of(factor, x);
}

/// The product with the first function that `change` alters replaced.
Expr with_first_changed(const Expr& term, const Expr& x, FunctionRef<Expr(const Expr&)> change) {
    for (const Expr& factor : factors_of(term)) {
        if (free_of(factor, x) || (!is_exp(factor) && !is_natural(factor.exponent()))) continue;
        const Expr& function = is_exp(factor) ? factor : factor.base();
        const Expr other = change(function);
        if (other != function) return term / factor * (is_exp(factor) ? other : pow(other, factor.exponent()));
    }
    return term;
}

Expr multiplied_out(const Expr& term, const Expr& x, const Context& /*inside*/) { return multiply_out(term, x); }

Expr by_addition_formulas(const Expr& term, const Expr& x, const Context& inside) {
    return with_first_changed(term, x, [&](const Expr& wave) {
        if (!is_wave_factor(wave, x)) return wave;
        auto [monomials, terms] = terms_by_degree(wave[0], x);
        for (const auto& [coefficient, degree] : monomials) terms.push_back(coefficient * pow(x, degree));
        if (terms.size() < 2) return wave;
        const Expr a = dummy_symbol({term});
        const Expr b = dummy_symbol({term, a});
        const Replacements angles{{a, terms[0]}, {b, sum(Operands(terms).subspan(1))}};
        return refine(substitute(trigexpand(call(wave.function(), {a + b})), angles), inside);
    });
}

Expr by_multiple_angles(const Expr& term, const Expr& x, const Context& /*inside*/) {
    if (!has_like_waves(term, x)) return term;
    const auto [waves, rest] = split_factors_by(term, [&](const Expr& factor) { return is_wave_factor(factor, x); });
    return rest * trigreduce(waves);
}

Expr by_partial_fractions(const Expr& term, const Expr& x, const Context& /*inside*/) {
    const auto [fraction, rest] = split_factors_by(term, [&](const Expr& factor) {
        return factor.base().is_sum() && !free_of(factor, x) && is_rational_in(factor, x);
    });
    const Expr parts = fraction.is_one() ? fraction : partfrac(fraction, x);
    return parts.is_sum() ? distribute(rest, parts) : term;
}

/// exp(i u) = cos(u) + i sin(u), where the exponent has no real part of that degree.
Expr by_real_waves(const Expr& term, const Expr& x, const Context& inside) {
    return with_first_changed(term, x, [&](const Expr& e) {
        if (!is_exp(e) || !looks_complex(e)) return e;
        auto [monomials, terms] = terms_by_degree(e.exponent(), x);
        for (const auto& [coefficient, degree] : monomials) terms.push_back(coefficient * pow(x, degree));
        for (const Expr& part : terms) {
            const Expr angle = expand(-constants::i() * part);
            if (free_of(angle, x) || looks_complex(angle) || !is_real(angle, inside)) continue;
            return exp(sum(terms) - part) * (cos(angle) + constants::i() * sin(angle));
        }
        return e;
    });
}

/// A wave joins an exponential of its degree.
Expr by_exponentials(const Expr& term, const Expr& x, const Context& /*inside*/) {
    std::vector<Term> exponents;
    for (const Expr& factor : factors_of(term)) {
        if (is_exp(factor)) exponents = terms_by_degree(factor.exponent(), x).monomials;
    }
    return with_first_changed(term, x, [&](const Expr& wave) {
        const auto z = is_circular_wave(wave) ? as_term(wave[0], x) : std::nullopt;
        const bool joins =
            is_hyperbolic_wave(wave) || (z && std::ranges::count(exponents, z->degree, &Term::degree) > 0);
        if (!joins) return wave;
        const Expr u = dummy_symbol({term});
        return substitute(exponentialize(call(wave.function(), {u})), u, wave[0]);
    });
}

Expr by_table(const Expr& term, const Expr& x, const Context& inside) {
    return with_first_changed(term, x, [&](const Expr& function) {
        for (const Row& row : splitting_rows()) {
            const auto match = row.match(function, x, inside);
            if (match && as_term((*match)["z"], x)) return row.formula(*match);
        }
        return function;
    });
}

}  // namespace

bool has_like_waves(const Expr& term, const Expr& x) {
    std::vector<std::pair<bool, Number>> kinds;
    for (const Expr& factor : factors_of(term)) {
        const auto z = is_wave_factor(factor, x) ? as_term(factor.base()[0], x) : std::nullopt;
        if (!z) continue;
        const std::pair kind(is_circular_wave(factor.base()), z->degree);
        if (factor.is_power() || std::ranges::count(kinds, kind) > 0) return true;
        kinds.push_back(kind);
    }
    return false;
}

MaybeExpr split_into_terms(const Expr& term, const Expr& x, const Context& inside) {
    for (const Splitter split : {multiplied_out, by_multiple_angles, by_addition_formulas, by_partial_fractions,
                                 by_real_waves, by_exponentials, by_table}) {
        if (const Expr other = split(term, x, inside); other != term) return standard_form(other, x, inside);
    }
    return std::nullopt;
}

}  // namespace antideriv::mellin
