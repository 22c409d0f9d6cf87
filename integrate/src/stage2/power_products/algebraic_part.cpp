#include "stage2/power_products/algebraic_part.hpp"

#include <algorithm>

#include "cre/compact.hpp"

namespace antideriv {
namespace {

/// A form with no more leaves than this for each power of T, or for each partial fraction, is not worth improving.
constexpr std::size_t good_term_size = 9;
constexpr std::size_t good_size = 36;
/// A chart factors what it writes. So it puts no heavier coefficients over one denominator, unless a high power may
/// divide them.
constexpr long heaviest_combined = 8;
constexpr long high_exponent = 3;

/// m is a product of powers of the bases, of `zeros` and of its poles, times a polynomial p. This is m H with p in
/// powers of one of them, if that is smaller than `best`.
Expr in_powers_of_a_base(const RadicalPart& h, const Fraction& m, const std::vector<Point>& zeros, Expr best) {
    if (!h.is_in_chart() && best.size() <= good_size) return best;
    std::vector<Polynomial> bases{Point({0, 1})};
    Fraction outside = 1;
    const auto take_out = [&](const Polynomial& base, const Fraction& factor) {
        outside *= factor.pow(multiplicity(m / outside, factor));
        if (base.degree() <= 2 && !base[0].is_zero()) bases.push_back(base);
    };
    for (std::size_t i = 0; i < h.radicals.size(); ++i) take_out(h.radicals[i].base, h.base(i));
    for (const Point& zero : zeros) take_out(zero, h(zero).factored());
    for (const auto& [base, power] : factors_in((m / outside).denominator(), h.kernel()))
        take_out(base, h(base).factored());
    const auto p = Polynomial::from(m / outside, h.kernel());
    if (!p) return best;
    for (const Polynomial& base : bases) {
        if (!h.is_in_chart() && best.size() <= good_size + good_term_size * p->degree()) break;
        if (base.degree() > std::max(p->degree(), 1L)) continue;
        const Expr form = h.form(h(base));
        Exprs terms;
        for (const Polynomial& digit : digits_in(*p, base))
            terms.push_back(h.form(h(digit)) * pow(form, std::ssize(terms)));
        best = smaller(best, h.times(outside) * with_common_factor(sum(terms)));
    }
    return best;
}

/// Each power of T over each power of a base, with Q H in each term or before them all.
Expr term_by_term(const RadicalPart& h, const PartialFractions& f, const Fraction& bases) {
    std::vector<Fraction> terms;
    const auto add = [&](const Polynomial& numerator, const Fraction& over) {
        for (long k = 0; k <= numerator.degree(); ++k) {
            if (numerator[k].is_zero()) continue;
            const Fraction term = numerator[k] * h.generator().pow(k) * over;
            // A chart would factor it for each form.
            terms.push_back(h.is_in_chart() && term.depends_on(h.kernel()) ? h.ring().reduced(term).factored() : term);
        }
    };
    add(f.polynomial, 1);
    for (const auto& [base, numerators] : f.poles) {
        const Fraction inverse = h(base).inverse();
        for (long k = 0; k < std::ssize(numerators); ++k) add(numerators[k], inverse.pow(k + 1));
    }
    const auto sum_of = [&](FunctionRef<Expr(const Fraction&)> write) {
        Exprs written;
        written.reserve(terms.size());
        for (const Fraction& term : terms) written.push_back(write(term));
        return with_common_factor(sum(written));
    };
    const Expr inside = sum_of([&](const Fraction& term) { return h.times(term * bases); });
    if (terms.size() < 2) return inside;
    const Expr outside = h.times(bases);
    if (free_of(outside, h.variable())) return inside;
    return smaller(inside, outside * sum_of([&](const Fraction& term) { return h.form(term); }));
}

/// The same function with its poles at two opposite points joined, if it has such. 1 - sin^2 is one function.
std::optional<PartialFractions> with_opposite_poles_joined(const PartialFractions& f) {
    for (auto first = f.poles.begin(); first != f.poles.end(); ++first) {
        const auto second = std::find_if(first + 1, f.poles.end(), [&](const PolarPart& other) {
            return first->base.degree() == 1 && other.base.degree() == 1 && (first->base * other.base)[1].is_zero();
        });
        if (second == f.poles.end()) continue;
        PolarPart joined{first->base * second->base};
        joined.numerators.resize(std::max(first->numerators.size(), second->numerators.size()));
        for (const auto& [own, other] : {std::pair(first, second), std::pair(second, first)}) {
            for (long j = 1; j <= std::ssize(own->numerators); ++j) {
                long k = j;
                for (const Polynomial& digit : digits_in(other->base.pow(j), joined.base)) {
                    joined.numerators[--k] += digit * own->numerators[j - 1];
                }
            }
        }
        PartialFractions result = f;
        result.poles[first - f.poles.begin()] = std::move(joined);
        result.poles.erase(result.poles.begin() + (second - f.poles.begin()));
        return result;
    }
    return std::nullopt;
}

}  // namespace

Expr algebraic_part(const RadicalPart& h, const PartialFractions& exact, const std::vector<PolynomialPower>& factors) {
    long weight = 0;
    std::size_t count = exact.polynomial.coefficients().size();
    for (const Fraction& c : exact.polynomial.coefficients()) weight += c.weight();
    for (const PolarPart& pole : exact.poles) {
        count += pole.numerators.size();
        for (const Polynomial& numerator : pole.numerators) {
            for (const Fraction& c : numerator.coefficients()) weight += c.weight();
        }
    }
    if (weight == 0) return 0;
    Fraction bases = 1;
    for (std::size_t i = 0; i < h.radicals.size(); ++i) bases *= h.base(i);
    const auto as_sum = [&] {
        const Expr apart = term_by_term(h, exact, bases);
        const auto joined = with_opposite_poles_joined(exact);
        return joined ? smaller(apart, term_by_term(h, *joined, bases)) : apart;
    };
    if (!h.is_in_chart()) {
        const Fraction m = value_at(exact, h.generator()) * bases;
        const Expr together = in_powers_of_a_base(h, m, {}, h.times(m));
        return exact.poles.empty() || together.size() <= good_size * count ? together : smaller(together, as_sum());
    }

    // In a chart a quotient such as 1/cos is one function, so the sum comes first.
    Expr best = as_sum();
    std::vector<Point> high_zeros;
    for (const auto& [base, exponent] : factors) {
        if (exponent >= high_exponent && base.degree() == 1 && !base[0].is_zero()) high_zeros.push_back(base);
    }
    const bool is_light = weight <= heaviest_combined * (high_zeros.empty() ? 1 : high_exponent);
    const auto is_symbolic = [](const Radical& radical) { return !radical.exponent.is_number(); };
    const bool suits_a_base =
        exact.poles.empty() && (!high_zeros.empty() || std::any_of(h.radicals.begin(), h.radicals.end(), is_symbolic));
    if (weight == 1 || (!is_light && !suits_a_base)) return best;
    const auto consider = [&](const Fraction& m) {
        if (is_light) best = smaller(best, h.times(m));
        if (suits_a_base) best = in_powers_of_a_base(h, m, high_zeros, best);
    };
    const Fraction whole = value_at(exact, h.generator()) * bases;
    consider(whole);
    // Where H is constant, the integral that vanishes at a zero of the integrand has that zero as a factor, once more.
    for (const auto& [base, exponent] : factors) {
        const bool is_zero_already = base[0].is_zero() && exact.poles.empty();
        if (h.radicals.empty() && exponent > 0 && base.degree() == 1 && !is_zero_already)
            consider(whole - value_at(exact, place_of(base)));
    }
    return best;
}

}  // namespace antideriv
