#include "trigonometric/exact_part.hpp"

#include <algorithm>

#include "tidy/common_factor.hpp"

namespace antideriv::trigonometric {
namespace {

/// Exact parts with heavier coefficients are not put over one denominator.
constexpr long heaviest_combined = 400;

/// Hermite's reduction: the derivative of W weight P c is W weight (P c' + Q c).
class Reducer {
public:
    Reducer(Pullback& pullback, const Differential& differential) {
        for (const Branch& branch : differential.branches) {
            const Polynomial& base = pullback.basis()[branch.base].polynomial;
            q_ = q_ * base + p_ * base.derivative() * pullback.ring()(branch.exponent + 1);
            p_ *= base;
        }
    }

    /// At a branch point every order of pole goes; elsewhere the first stays.
    void lower(const PolarPart& part, int index, bool is_branch, Reduction& result) const {
        const Polynomial& base = part.base;
        const long lowest = is_branch ? 1 : 2;
        const Polynomial p = is_branch ? p_ : p_ * base;
        const Polynomial q = is_branch ? q_ : q_ * base;
        const Polynomial inner = p / base * base.derivative();
        const long order = std::ssize(part.numerators);
        PolarPart exact{base, std::vector<Polynomial>(order - lowest + 1)};
        Polynomial carry;
        for (long j = order; j >= lowest; --j) {
            // The derivative of c / base^k has p c' + leading c over base^j.
            const long k = j - lowest + 1;
            const Polynomial leading = q - inner * Fraction(k);
            const auto inverse = inverse_modulo(leading, base);
            if (!inverse) throw Error(Error::Cause::undefined, "two factors of an integrand share a root");
            carry += part.numerators[j - 1];
            const Polynomial& c = exact.numerators[k - 1] = carry % base * *inverse % base;
            carry = (carry - leading * c - p * c.derivative()) / base;
        }
        if (!exact.numerators.empty()) result.exact.poles.push_back(std::move(exact));
        if (is_branch) {
            result.polynomial += carry;
            return;
        }
        const auto [quotient, simple] = divide(carry + part.numerators[0], base);
        result.polynomial += quotient;
        if (!simple.is_zero()) result.poles.push_back({simple, index});
    }

    void lower_degree(Reduction& result) const {
        Polynomial& rest = result.polynomial;
        while (!rest.is_zero() && rest.degree() >= p_.degree() - 1) {
            const Polynomial power = Polynomial::monomial(1, rest.degree() - p_.degree() + 1);
            const Polynomial derivative = p_ * power.derivative() + q_ * power;
            if (derivative.degree() != rest.degree()) throw Error(Error::Cause::undefined, "resonance at infinity");
            const Polynomial multiple = rest.leading() / derivative.leading();
            result.exact.polynomial += multiple * power;
            rest -= multiple * derivative;
        }
    }

private:
    Polynomial p_ = 1;
    Polynomial q_;
};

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

Fraction value_of(const PartialFractions& f, const Fraction& point) {
    Fraction total = f.polynomial(point);
    for (const auto& [base, numerators] : f.poles) {
        const Fraction reciprocal = base(point).inverse();
        Fraction part;
        for (auto n = numerators.rbegin(); n != numerators.rend(); ++n) part = (part + (*n)(point)) * reciprocal;
        total += part;
    }
    return total;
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

void Reduction::subtract(const Fraction& multiple, const Reduction& other) {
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

Reduction reduce(Pullback& pullback, const Differential& differential) {
    const Reducer reducer(pullback, differential);
    const PartialFractions fractions = partial_fractions(pullback.basis().rational_function(differential.rational));
    Reduction result{{}, fractions.polynomial, {}};
    auto part = fractions.poles.begin();
    for (const auto& [index, exponent] : differential.rational.powers) {
        if (exponent > 0) continue;
        const bool is_branch = std::any_of(differential.branches.begin(), differential.branches.end(),
                                           [i = index](const Branch& branch) { return branch.base == i; });
        reducer.lower(*part++, index, is_branch, result);
    }
    reducer.lower_degree(result);
    return result;
}

Differential remainder(Pullback& pullback, const Differential& differential, const Reduction& reduction) {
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
    if (weight > heaviest_combined) return best;
    const Fraction whole = value_of(exact, pullback.chart().variable());
    best = smaller(best, weighted(whole).expr());
    if (!differential.branches.empty()) return best;
    // The integral that vanishes at a zero of the integrand has that zero as a factor, once more.
    for (const auto& [index, exponent] : differential.rational.powers) {
        if (exponent < 0 || basis.degree(index) != 1 || (index == 0 && exact.poles.empty())) continue;
        const Fraction root = -basis[index].polynomial[0] / basis[index].polynomial[1];
        best = smaller(best, weighted(whole - value_of(exact, root)).expr());
    }
    return best;
}

}  // namespace antideriv::trigonometric
