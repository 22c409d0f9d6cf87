#include "stage2/trigonometric/basis.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "algebraic_numbers/roots.hpp"
#include "cre/shape.hpp"
#include "numeric/program.hpp"

namespace antideriv::trigonometric {
namespace {

constexpr long max_binomial_degree = 12;

bool has_roots(const Ring& ring) {
    return std::any_of(ring.kernels().begin(), ring.kernels().end(), [](const Expr& k) { return as_root(k); });
}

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

/// p itself if it is a + b T^n, or else a binomial with numeric coefficients that p divides.
std::optional<Polynomial> binomial_multiple(const Polynomial& p) {
    if (p.degree() > max_binomial_degree) return std::nullopt;
    if (deflation(p) == p.degree()) return p;
    for (long n = p.degree() + 1; is_numeric(p) && n <= max_binomial_degree; ++n) {
        const Polynomial power = Polynomial::monomial(1, n);
        if (const Polynomial rest = power % p; rest.degree() == 0) return power - rest;
    }
    return std::nullopt;
}

/// For a root of a multiple of p whose roots are well apart, so that a ball around zero decides.
bool vanishes_at(const Polynomial& p, const Expr& root) {
    return numeric_sign(abs(p.to_expr(root)) - rational(1, 1000)) == -1;
}

}  // namespace

void Factors::include(const Factors& other, long exponent) {
    if (exponent == 0) return;
    if (!other.constant.is_one()) constant *= other.constant.pow(exponent);
    for (const auto& [index, multiplicity] : other.powers) {
        if ((powers[index] += multiplicity * exponent) == 0) powers.erase(index);
    }
}

long Factors::exponent(int index) const {
    const auto found = powers.find(index);
    return found == powers.end() ? 0 : found->second;
}

Basis::Basis(const Chart& chart, const std::vector<Fraction>& seeds) : chart_(chart) {
    entries_.push_back({Polynomial::monomial(1, 1), chart.variable(), {}});
    known_.push_back({chart.variable().expanded_numerator(), {1, {{0, 1}}}});
    if (!has_roots(chart.ring())) return;
    for (const Fraction& seed : seeds) {
        for (const auto& [base, exponent] : seed.factors()) {
            const Polynomial p = *Polynomial::from(base, chart.kernel());
            if (p.degree() == 1) factor(base);
            if (p.degree() == 2 && (p[1] * p[1] - 4 * p[0] * p[2]).is_zero())
                enter(p.derivative(), base.derivative(chart.kernel()));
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
            ++result.powers[i];
        }
    }
    if (p.degree() == 0) {
        result.constant = p[0];
        return result;
    }
    const int sign = may_split || looks_positive(p[0]) ? 1 : -1;
    const Polynomial normal = may_split ? normalised(chart_.ring(), p) : sign > 0 ? p : -p;
    result.constant = may_split ? chart_.ring().reduced(p[0] / normal[0]) : sign;
    result.powers[size()] = 1;
    entries_.push_back({normal, may_split ? normal(chart_.variable()) : value * result.constant, {}});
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
        MPoly key = base.expanded_numerator();
        auto found = std::find_if(known_.begin(), known_.end(), [&](const auto& pair) { return pair.first == key; });
        if (found == known_.end()) {
            found = known_.insert(found, {std::move(key), enter(*Polynomial::from(base, chart_.kernel()), base)});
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

bool has_explicit_roots(const Polynomial& p) { return p.degree() <= 2 || binomial_multiple(p); }

std::optional<std::vector<Fraction>> explicit_roots(Ring& ring, const Polynomial& p) {
    if (p.degree() == 1) return std::vector{ring.reduced(-p[0] / p[1])};
    const auto binomial = p.degree() > 2 || (is_numeric(p) && !p[1].is_zero()) ? binomial_multiple(p) : std::nullopt;
    if (!binomial) {
        if (p.degree() > 2) return std::nullopt;
        const Fraction root = ring(any_root(p[1] * p[1] - 4 * p[0] * p[2], 2));
        return std::vector{(root - p[1]) / (2 * p[2]), (-root - p[1]) / (2 * p[2])};
    }
    // The roots stay whole, as kernels: their relations would only make the answer longer.
    const long n = binomial->degree();
    const Expr first = any_root(-(*binomial)[0] / binomial->leading(), n);
    std::vector<Fraction> roots;
    for (long k = 0; k < n; ++k) {
        const Expr root = first * pow(-1, rational(2 * k, n));
        if (n > p.degree() && !vanishes_at(p, root)) continue;
        const Expr kernel = without_numeric_factor(root);
        roots.push_back(kernel.is_one() || kernel == constants::i()
                            ? ring(root)
                            : numeric_factor(root) * ring.generator(ring.index_of(kernel)));
    }
    return roots;
}

std::vector<Residue> residues(Ring& ring, const Polynomial& numerator, const Polynomial& base) {
    std::vector<Residue> poles;
    const auto roots = explicit_roots(ring, base);
    for (const Fraction& root : *roots) {
        const bool by_binomial = base.degree() > 2 && deflation(base) == base.degree();
        const Fraction inverse = by_binomial ? -root / (base.degree() * base[0]) : base.derivative()(root).inverse();
        poles.push_back({ring.reduced(numerator(root) * inverse), root});
    }
    return poles;
}

}  // namespace antideriv::trigonometric
