#include "trigonometric/exact_part.hpp"

#include <algorithm>

#include "algebraic/reduction.hpp"
#include "poly/expansion.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv::trigonometric {
namespace {

/// Exact parts with heavier coefficients are not put over one denominator.
constexpr long heaviest_combined = 400;

/// Each power of T over each power of a base.
std::vector<Term> summands(Pullback& pullback, const PartialFractions& f, FunctionRef<Term(const Fraction&)> write) {
    const Fraction& variable = pullback.chart().variable();
    Terms terms;
    const auto add = [&](const Polynomial& numerator, const Fraction& over) {
        for (long k = 0; k <= numerator.degree(); ++k) {
            if (numerator[k].is_zero()) continue;
            terms.push_back(write(variable.pow(k) * over));
            terms.back().coefficient *= numerator[k];
        }
    };
    add(f.polynomial, 1);
    for (const auto& [base, numerators] : f.poles) {
        const Fraction reciprocal = base(variable).inverse();
        for (long j = 0; j < std::ssize(numerators); ++j) add(numerators[j], reciprocal.pow(j + 1));
    }
    return terms;
}

long weight_of(const PartialFractions& f) {
    long total = 0;
    for (const Fraction& c : f.polynomial.coefficients()) total += c.weight();
    for (const PolarPart& part : f.poles) {
        for (const Polynomial& numerator : part.numerators) {
            for (const Fraction& c : numerator.coefficients()) total += c.weight();
        }
    }
    return total;
}

/// The same function with the poles at the two factors of v^2 joined, if it has both.
std::optional<PartialFractions> in_powers_of_square(Pullback& pullback, const PartialFractions& f) {
    const Chart& chart = pullback.chart();
    const Polynomial square = *Polynomial::from(chart.square(), chart.kernel());
    PartialFractions result{f.polynomial, {}};
    std::vector<const PolarPart*> pair;
    for (const PolarPart& part : f.poles) {
        if (part.base.degree() == 1 && (square % part.base).is_zero()) {
            pair.push_back(&part);
        } else {
            result.poles.push_back(part);
        }
    }
    if (pair.size() != 2) return std::nullopt;
    PolarPart joined{square, std::vector<Polynomial>(std::max(pair[0]->numerators.size(), pair[1]->numerators.size()))};
    for (const PolarPart* part : pair) {
        const Polynomial other = square / part->base;
        for (long j = 1; j <= std::ssize(part->numerators); ++j) {
            Polynomial rest = other.pow(j);
            for (long k = j; !rest.is_zero(); --k) {
                auto [quotient, digit] = divide(rest, square);
                joined.numerators[k - 1] += digit * part->numerators[j - 1];
                rest = std::move(quotient);
            }
        }
    }
    result.poles.push_back(std::move(joined));
    return result;
}

}  // namespace

void Reduced::subtract(const Fraction& multiple, const Reduced& other) {
    polynomial -= other.polynomial * multiple;
    exact.polynomial -= other.exact.polynomial * multiple;
    for (const PolarPart& part : other.exact.poles) {
        auto own = std::find_if(exact.poles.begin(), exact.poles.end(),
                                [&](const PolarPart& candidate) { return candidate.base == part.base; });
        if (own == exact.poles.end()) own = exact.poles.insert(own, {part.base, {}});
        own->numerators.resize(std::max(own->numerators.size(), part.numerators.size()));
        for (std::size_t j = 0; j < part.numerators.size(); ++j) own->numerators[j] -= part.numerators[j] * multiple;
    }
}

Reduced reduce(Pullback& pullback, const Differential& differential) {
    Basis& basis = pullback.basis();
    std::vector<Radical> radicals;
    for (const auto& [base, exponent] : differential.branches) {
        radicals.push_back({basis[base].polynomial, pullback.ring()(exponent)});
    }
    auto [exact, rest] = Reducer(radicals)(partial_fractions(basis.rational_function(differential.rational)));
    Reduced result{std::move(exact), std::move(rest.polynomial), {}};
    for (const PolarPart& part : rest.poles) {
        for (const auto& [index, exponent] : differential.rational.powers) {
            if (exponent < 0 && basis[index].polynomial == part.base) result.poles.push_back({part.numerators[0], index});
        }
    }
    return result;
}

Differential remainder(Pullback& pullback, const Differential& differential, const Reduced& reduction) {
    const Fraction& variable = pullback.chart().variable();
    Fraction rest = reduction.polynomial(variable);
    for (const auto& [numerator, base] : reduction.poles) rest += numerator(variable) / pullback.basis()[base].value;
    return {differential.weight, differential.branches, pullback.basis().factor(rest)};
}

Expr write_exact_part(Pullback& pullback, const Differential& differential, const PartialFractions& exact) {
    const long weight = weight_of(exact);
    if (weight == 0) return 0;
    Basis& basis = pullback.basis();
    Fraction bases = 1;
    for (const Branch& branch : differential.branches) bases *= basis[branch.base].value;
    const auto weighted = [&](const Fraction& f) { return pullback.write(differential, {bases * f}); };
    const auto plain = [&](const Fraction& f) { return pullback.writer().plain({f}); };
    const Term outside = weighted(1);
    const auto as_sum = [&](const PartialFractions& f) {
        const Terms terms = summands(pullback, f, plain);
        if (outside.form.is_one()) return combine(terms, outside);
        return smaller(combine(summands(pullback, f, weighted)), combine(terms, outside));
    };

    Expr best = as_sum(exact);
    if (const auto joined = in_powers_of_square(pullback, exact)) best = smaller(best, as_sum(*joined));
    for (const Branch& branch : differential.branches) {
        // With a symbolic exponent the powers of the base have the simplest coefficients.
        const auto& [base, value, form] = basis[branch.base];
        if (branch.exponent.is_number() || branch.base == 0 || base.degree() != 1 || !exact.poles.empty()) continue;
        const Series digits = expand_in(exact.polynomial, base, exact.polynomial.degree() + 1);
        Terms terms;
        for (long k = 0; k < std::ssize(digits); ++k) {
            terms.push_back(weighted(value.pow(k)));
            terms.back().coefficient *= digits[k];
        }
        best = smaller(best, combine(terms));
    }
    if (weight > heaviest_combined) return best;
    const Fraction whole = value_at(exact, pullback.chart().variable());
    best = smaller(best, weighted(whole).expr());
    if (!differential.branches.empty()) return best;
    // The integral that vanishes at a zero of the integrand has that zero as a factor, once more.
    for (const auto& [index, exponent] : differential.rational.powers) {
        if (exponent < 0 || basis.degree(index) != 1 || (index == 0 && exact.poles.empty())) continue;
        const Fraction root = -basis[index].polynomial[0] / basis[index].polynomial[1];
        best = smaller(best, weighted(whole - value_at(exact, root)).expr());
    }
    return best;
}

}  // namespace antideriv::trigonometric
