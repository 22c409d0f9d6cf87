// exp(v + w) = exp(v) exp(w), always.
#include "context/budget.hpp"
#include "cre/univariate.hpp"
#include "expr/node.hpp"
#include "fields/linear_relations.hpp"
#include "proof/field.hpp"
#include "proof/identities.hpp"

namespace antideriv::proof {

Fraction Field::exponential(Fraction w) {
    Fraction result = 1;
    for (std::size_t k = logarithms_.size(); k-- > 0 && !w.is_number();) {
        const int kernel = logarithms_[k].kernel;
        const auto in_logarithm = w.depends_on(kernel) ? Polynomial::from(w, kernel) : std::nullopt;
        if (!in_logarithm) continue;
        const Fraction exponent = ring_.reduced((*in_logarithm)[1]);
        result = times(result, power_of(logarithms_[k], exponent));
        w -= exponent * ring_.generator(kernel);
    }
    const auto [growth, angle] = parts(ring_.reduced(w));
    if (!growth.is_zero()) result = times(result, kernel_power(constants::e(), growth, exponents_));
    return angle.is_zero() ? result : times(result, rotation(angle));
}

Fraction Field::power_of(Logarithm& logarithm, const Fraction& exponent) {
    const Number whole = exponent.is_number() ? exponent.number().floor() : 0;
    const Fraction rational_part =
        whole < 0 && logarithm.reciprocal ? raised(*logarithm.reciprocal, -whole) : raised(logarithm.argument, whole);
    if (is_integer(exponent)) return rational_part;
    return times(rational_part, kernel_power(logarithm.argument.to_expr(), exponent - whole, logarithm.exponents));
}

/// The ring splits a power by the terms of its exponent, so exponents are always written in one basis.
Fraction Field::kernel_power(const Expr& base, const Fraction& exponent, std::vector<Fraction>& basis) {
    const std::vector<Number> weights = coordinates(exponent, basis);
    Exprs terms;
    for (std::size_t k = 0; k < weights.size(); ++k) terms.push_back(weights[k] * basis[k].to_expr());
    return ring_(pow(base, sum(terms)));
}

/// f as a rational combination of the basis, which it joins if it is none.
std::vector<Number> Field::coordinates(const Fraction& f, std::vector<Fraction>& basis) {
    std::vector<Number> weights(basis.size());
    if (f.is_number() && basis[0].is_one()) return {f.number()};
    if (const auto found = attempt([&] { return rational_combination(ring_, f, basis); })) {
        // So the search need not be trusted.
        if (is_zero(f - weighted_sum({found->begin(), found->end()}, basis))) return *found;
    }
    basis.push_back(f);
    weights.emplace_back(1);
    return weights;
}

Fraction Field::rotation(const Fraction& angle) {
    std::vector<Number> weights = coordinates(angle, angles_);
    divisors_.resize(std::max(divisors_.size(), angles_.size()), 1);
    if (angles_.size() > turns_.size() + 1) {
        weights.back() = divisors_[angles_.size() - 1];
        angles_.back() /= weights.back();
        turns_.push_back(new_turn(angles_.back()));
    }
    Fraction result = root_of_unity(weights[0]);
    for (std::size_t k = 1; k < weights.size(); ++k) {
        if (!weights[k].is_integer()) {
            divisors_[k] *= weights[k].denominator();
            throw FinerAngles{divisors_};
        }
        result = times(result, raised(weights[k] > 0 ? turns_[k - 1].forward : turns_[k - 1].back, weights[k].abs()));
    }
    return result;
}

/// With t = tan(angle/2), real functions of the angle are rational in t. An angle that is not rational in the symbols
/// might be pi on a whole interval, where t has no value, so there the kernel is the exponential itself.
Field::Turn Field::new_turn(const Fraction& angle) {
    bool is_rational = true;
    for (int k = 0; k < std::ssize(ring_.kernels()); ++k) {
        const Expr& kernel = ring_.kernels()[k];
        is_rational = is_rational && (!angle.depends_on(k) || (kernel.is_atom() && ranges_.find(kernel) == nullptr));
    }
    const Fraction t = ring_.generator(new_kernel(is_rational && is_real(angle) ? Range::real : Range::complex));
    if (!is_rational) return {t, 1 / t};
    const Fraction scale = 1 / (1 + t * t);
    return {(1 - t * t + 2 * i_ * t) * scale, (1 - t * t - 2 * i_ * t) * scale};
}

/// exp(%i*%pi*half_turns), as a product of roots of unity whose orders are powers of primes.
Fraction Field::root_of_unity(const Number& half_turns) {
    const Number turns = half_turns / 2;
    Fraction result = 1;
    for (const auto& [prime, n] : small_factors(turns.denominator())) {
        const Number order = prime.pow(n);
        // The one k for which turns - k/order has no such prime in its denominator.
        long k = 1;
        while (((turns - k / order).denominator() / prime).is_integer()) {
            checkpoint();
            ++k;
        }
        result = times(result, raised(ring_(primitive_root_of_unity(prime, order)), k));
    }
    return result;
}

}  // namespace antideriv::proof
