#include "stage2/trigonometric/charts/basis.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "stage2/power_products/radical_part.hpp"

namespace antideriv::trigonometric {
namespace {

/// The multiple of p that has no denominators and a constant term that is real if it can be, and looks positive.
Polynomial normalised(Ring& ring, const Polynomial& p) {
    const Fraction scale = p[0].inverse();
    std::vector<Fraction> coefficients;
    Fraction denominator = 1;
    for (const Fraction& coefficient : p.coefficients()) {
        coefficients.push_back(ring.reduced(coefficient * scale));
        if (coefficients.back().denominator().to_expr() == constants::i()) {
            coefficients.back() = rationalized(coefficients.back());
        }
        denominator *= (coefficients.back() * denominator).denominator();
    }
    if (!looks_positive(denominator)) denominator = -denominator;
    return Polynomial(std::move(coefficients)) * denominator;
}

}  // namespace

void Factors::include(const Factors& other, long exponent) {
    if (exponent == 0) return;
    if (!other.constant.is_one()) constant *= other.constant.pow(exponent);
    powers = powers.times(other.powers, exponent);
}

Basis::Basis(const Chart& chart, const std::vector<Fraction>& seeds) : chart_(chart) {
    entries_.push_back({Polynomial::monomial(1, 1), chart.variable(), {}});
    if (!has_roots(chart.ring())) return;
    for (const Fraction& seed : seeds) {
        for (const auto& [base, exponent] : seed.factors()) {
            const Polynomial p = polynomial_in(base, chart.kernel());
            if (p.degree() == 1) factor(base);
            if (p.degree() == 2 && discriminant(p).is_zero()) enter(p.derivative(), base.derivative(chart.kernel()));
        }
    }
}

const Expr& Basis::form(int index) {
    Entry& entry = entries_[index];
    if (!entry.form) {
        Exprs terms;
        for (long k = 0; k <= entry.polynomial.degree(); ++k) {
            if (entry.polynomial[k].is_zero()) continue;
            terms.push_back(entry.polynomial[k].to_expr() * chart_.monomial(k * chart_.step(), 0));
        }
        entry.form = sum(terms);
    }
    return *entry.form;
}

int Basis::index_of(const Polynomial& p) const {
    const auto is_same = [&](const Entry& entry) { return entry.polynomial.coefficients() == p.coefficients(); };
    return static_cast<int>(std::find_if(entries_.begin(), entries_.end(), is_same) - entries_.begin());
}

Factors Basis::enter(Polynomial p, const Fraction& value) {
    Factors result;
    const bool may_split = has_roots(chart_.ring());
    for (int i = 0; may_split && i < std::ssize(entries_); ++i) {
        const Polynomial& known = entries_[i].polynomial;
        while (p.degree() >= known.degree()) {
            auto [quotient, remainder] = divide(p, known);
            if (!remainder.is_zero()) break;
            p = std::move(quotient);
            result.include(i, 1);
        }
    }
    if (p.degree() == 0) {
        result.constant = p[0];
        return result;
    }
    const int sign = may_split || looks_positive(p[0]) ? 1 : -1;
    Polynomial normal = may_split ? normalised(chart_.ring(), p) : sign > 0 ? p : -p;
    result.constant = may_split ? chart_.ring().reduced(p[0] / normal[0]) : sign;
    result.include(size(), 1);
    Fraction own = may_split ? normal(chart_.variable()) : value * result.constant;
    entries_.push_back({std::move(normal), std::move(own), {}});
    return result;
}

Factors Basis::factor(const Fraction& f) {
    if (!f.depends_on(chart_.kernel())) return {chart_.ring().reduced(f), {}};
    const Fraction factored = chart_.ring().reduced(f).factored();
    Factors result{factored.number(), {}};
    for (const auto& [base, exponent] : factored.factors()) {
        if (!base.depends_on(chart_.kernel())) {
            result.constant *= base.pow(exponent);
            continue;
        }
        // T is the only factor of one term.
        if (base.weight() == chart_.variable().weight()) {
            result.include(0, exponent);
            continue;
        }
        MPoly key = base.expanded_numerator();
        auto found = std::find_if(known_.begin(), known_.end(), [&](const auto& pair) { return pair.first == key; });
        if (found == known_.end()) {
            found = known_.insert(found, {std::move(key), enter(polynomial_in(base, chart_.kernel()), base)});
        }
        result.include(found->second, exponent);
    }
    return result;
}

Fraction Basis::value(const Factors& factors) const {
    Fraction result = factors.constant;
    for (const auto& [index, exponent] : factors.powers) result *= entries_[index].value.pow(exponent);
    return result;
}

RationalFunction Basis::rational_function(const Factors& factors) const {
    RationalFunction result{1, {}};
    for (const auto& [index, exponent] : factors.powers) {
        if (exponent > 0) result.numerator *= entries_[index].polynomial.pow(exponent);
        if (exponent < 0) result.denominator.push_back({entries_[index].polynomial, -exponent});
    }
    result.numerator *= factors.constant;
    return result;
}

}  // namespace antideriv::trigonometric
