#include "stage2/trigonometric/periodic/exact_part.hpp"

#include <algorithm>

#include "cre/expansion.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv::trigonometric {
namespace {

/// Exact parts with heavier coefficients are not put over one denominator, unless a high power may divide them.
constexpr long heaviest_combined = 8;
constexpr long high_exponent = 3;

/// Each power of T over each power of a base.
std::vector<Writer::Powers> summands(Pullback& pullback, const PartialFractions& f) {
    const Chart& chart = pullback.chart();
    const Basis& basis = pullback.basis();
    std::vector<Writer::Powers> terms;
    const auto add = [&](const Polynomial& numerator, const Writer::Powers& over) {
        for (long k = 0; k <= numerator.degree(); ++k) {
            if (numerator[k].is_zero()) continue;
            terms.push_back(over);
            terms.back().factors.constant *= numerator[k];
            terms.back().t += k * chart.step();
        }
    };
    add(f.polynomial, {});
    for (const auto& [base, numerators] : f.poles) {
        const int index = basis.index_of(base);
        const Writer::Powers divisor =
            pullback.writer().powers_of({index < basis.size() ? basis[index].value : base(chart.variable())});
        Writer::Powers over;
        for (const Polynomial& numerator : numerators) {
            over.include(divisor, -1);
            add(numerator, over);
        }
    }
    return terms;
}

/// W * common * the sum, with W and the common factor in each term or outside, whichever is shorter.
Expr write_sum(Writer& writer, const Writer::Powers& common, const std::vector<Writer::Powers>& summands) {
    const Term outside = writer.write(common, true);
    Terms plain;
    Terms weighted;
    long saving = -static_cast<long>(outside.form.size());
    for (Writer::Powers powers : summands) {
        plain.push_back(writer.write(powers, false));
        if (outside.form.is_one()) continue;
        powers.include(common, 1);
        weighted.push_back(writer.write(powers, true));
        saving += static_cast<long>(weighted.back().form.size()) - static_cast<long>(plain.back().form.size());
    }
    return weighted.empty() || saving > 0 ? combine(plain, outside) : combine(weighted);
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
    if (f.poles.size() < 2) return std::nullopt;
    const Chart& chart = pullback.chart();
    const Polynomial square = polynomial_in(chart.square(), chart.kernel());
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
            long k = j;
            for (const Polynomial& digit : digits_in(other.pow(j), square))
                joined.numerators[--k] += digit * part->numerators[j - 1];
        }
    }
    result.poles.push_back(std::move(joined));
    return result;
}

}  // namespace

Expr write_exact_part(Pullback& pullback, const Differential& differential, const PartialFractions& exact) {
    const long weight = weight_of(exact);
    if (weight == 0) return 0;
    Basis& basis = pullback.basis();
    Fraction bases = 1;
    for (const Branch& branch : differential.branches) bases *= basis[branch.base].value;
    const auto weighted = [&](const Fraction& f) { return pullback.write(differential, {bases * f}); };
    const Writer::Powers common = pullback.writer().powers_of(differential.weight * bases);
    const auto as_sum = [&](const PartialFractions& f) {
        return write_sum(pullback.writer(), common, summands(pullback, f));
    };

    Expr best = as_sum(exact);
    if (const auto joined = in_powers_of_square(pullback, exact)) best = smaller(best, as_sum(*joined));
    const auto in_powers_of = [&](int index) {
        const auto& [base, value, form] = basis[index];
        if (index == 0 || base.degree() != 1 || !exact.poles.empty()) return;
        const TruncatedSeries digits = expand_in(exact.polynomial, base, exact.polynomial.degree() + 1);
        Terms terms;
        for (long k = differential.branches.empty() ? 1 : 0; k < std::ssize(digits); ++k) {
            if (digits[k].is_zero()) continue;
            terms.push_back(weighted(value.pow(k)));
            terms.back().coefficient *= digits[k];
        }
        best = smaller(best, combine(terms));
    };
    // With a symbolic or a high exponent, the powers of that base have the simplest coefficients.
    for (const Branch& branch : differential.branches) {
        if (!branch.exponent.is_number()) in_powers_of(branch.base);
    }
    long heaviest = heaviest_combined;
    for (const auto& [index, exponent] : differential.rational.powers) {
        if (exponent < high_exponent || index == 0) continue;
        in_powers_of(index);
        heaviest = 3 * heaviest_combined;
    }
    if (weight > heaviest || weight == 1) return best;
    const Fraction whole = value_at(exact, pullback.chart().variable());
    best = smaller(best, weighted(whole).expr());
    if (!differential.branches.empty()) return best;
    // The integral that vanishes at a zero of the integrand has that zero as a factor, once more.
    for (const auto& [index, exponent] : differential.rational.powers) {
        if (exponent < 0 || basis.degree(index) != 1 || (index == 0 && exact.poles.empty())) continue;
        const Fraction root = place_of(basis[index].polynomial);
        best = smaller(best, weighted(whole - value_at(exact, root)).expr());
    }
    return best;
}

}  // namespace antideriv::trigonometric
