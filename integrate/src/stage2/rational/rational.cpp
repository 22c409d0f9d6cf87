#include "stage2/rational/rational.hpp"

#include <algorithm>

#include "cre/expansion.hpp"
#include "cre/shape.hpp"
#include "engines/logarithms/simple_fractions.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv {
namespace {

/// The sum of coefficient[k] * base^(k + exponent), integrated term by term, for a linear base.
Expr integrate_powers(const Series& coefficients, const Polynomial& base, long exponent, const Expr& x) {
    const Expr form = base.to_expr(x);
    const Fraction inverse_slope = base[1].inverse();
    Exprs terms;
    for (const Fraction& c : coefficients) {
        ++exponent;
        if (c.is_zero()) continue;
        terms.push_back(exponent == 0 ? (c * inverse_slope).to_expr() * log(form)
                                      : (c * inverse_slope * Number(1, exponent)).to_expr() * pow(form, exponent));
    }
    return sum(terms);
}

class RationalIntegral {
public:
    RationalIntegral(Ring& ring, const Fraction& f, int kernel)
        : ring_(ring), f_(f), kernel_(kernel), x_(ring.kernels()[kernel]) {
        for (const auto& [factor, exponent] : f.factors()) {
            if (factor.depends_on(kernel)) factors_.push_back({*Polynomial::from(factor, kernel), exponent});
        }
    }

    Expr value() {
        const auto by_exponent = [](const auto& a, const auto& b) { return a.exponent < b.exponent; };
        std::stable_sort(factors_.begin(), factors_.end(), by_exponent);
        if (factors_.empty()) return f_.to_expr() * x_;
        if (factors_.front().exponent > 0) return of_polynomial();
        const auto [polynomial, poles] = partial_fractions(RationalFunction::from(f_, kernel_));
        for (const PolarPart& pole : poles) reduce(pole);
        const Expr fractions = sum(fractions_);
        const Expr rational_part = of_polynomial_part(polynomial) + (poles.size() > 1 ? compact(fractions) : fractions);
        const Expr logarithms = of_simple_fractions();
        return (logarithms.is_zero() ? vanishing_at_highest_zero(rational_part) : rational_part) + logarithms;
    }

private:
    struct SimpleFraction {
        Polynomial numerator;
        Polynomial denominator;
    };

    /// The product of the repeated factors, each raised once more, if a multiple of it is the integral.
    MaybeExpr as_single_product() const {
        Fraction whole = 1;
        long degree = -1;
        for (const auto& [base, exponent] : factors_) {
            degree += exponent > 1 ? base.degree() : -base.degree();
            if (exponent > 1) whole *= base(ring_.generator(kernel_)).factored().pow(exponent + 1);
        }
        if (degree != 0) return std::nullopt;
        const Fraction multiple = f_ / whole.derivative(kernel_);
        return multiple.depends_on(kernel_) ? std::nullopt : MaybeExpr((multiple * whole).to_expr());
    }

    /// A high power of a linear factor stays whole.
    Expr of_polynomial() {
        if (MaybeExpr single = as_single_product()) return *single;
        const auto& [base, exponent] = factors_.back();
        MaybeExpr kept;
        if (base.degree() == 1 && exponent > 1) {
            const Polynomial rest = *Polynomial::from(f_ / base(ring_.generator(kernel_)).pow(exponent), kernel_);
            kept = integrate_powers(expand_in(rest, base, rest.degree() + 1), base, exponent, x_);
            constexpr long longest_expansion = 30;
            if (base[0].is_zero() || exponent > longest_expansion || exponent > 3 * rest.degree()) return *kept;
        }
        const Expr expanded = Polynomial::from(f_, kernel_)->integral().to_expr(x_);
        return kept ? smaller(expanded, *kept) : expanded;
    }

    /// With parameters, the coefficients are often products only in powers of one of the linear factors.
    Expr of_polynomial_part(const Polynomial& p) {
        Expr best = p.integral().to_expr(x_);
        const bool numeric = std::all_of(p.coefficients().begin(), p.coefficients().end(),
                                         [](const Fraction& c) { return c.is_number(); });
        constexpr std::size_t small_term = 14;
        for (const PolynomialPower* candidate : {&factors_.front(), &factors_.back()}) {
            const Polynomial& base = candidate->base;
            if (numeric || p.degree() < 1 || best.size() < small_term * (p.degree() + 1)) break;
            if (base.degree() != 1 || base[0].is_zero()) continue;
            best = smaller(best, integrate_powers(expand_in(p, base, p.degree() + 1), base, 0, x_));
        }
        return best;
    }

    /// The right constant makes the integral of (a+b x)^m / (c+d x)^(m+2) a single product.
    Expr vanishing_at_highest_zero(const Expr& integral) {
        const auto& [base, exponent] = factors_.back();
        if (exponent < 2) return integral;
        const Fraction value = ring_(integral);
        const RationalFunction parts = RationalFunction::from(value, kernel_);
        Polynomial denominator = 1;
        for (const auto& power : parts.denominator) denominator *= (power.base % base).pow(power.exponent);
        const Polynomial above = parts.numerator % base;
        const Polynomial below = denominator % base;
        if (above.is_zero() || above.degree() != below.degree()) return integral;
        return smaller(integral, (value - above.leading() / below.leading()).to_expr());
    }

    /// Hermite's reduction: with a = s p + t p', the integral of a/p^k is -t/((k-1) p^(k-1)) plus a lower one.
    void reduce(const PolarPart& pole) {
        const Polynomial& p = pole.base;
        const Polynomial slope = p.derivative();
        Polynomial carried = pole.numerators.back();
        if (pole.numerators.size() > 1) {
            const auto inverse = inverse_modulo(slope, p);
            if (!inverse) throw Error(Error::Cause::undefined, "a factor of a denominator has a repeated root");
            const Expr base = p.to_expr(x_);
            for (long k = std::ssize(pole.numerators); k > 1; --k) {
                const Polynomial t = carried * *inverse % p;
                const Polynomial scaled = t * Polynomial(Number(1, k - 1));
                carried = (carried - t * slope) / p + scaled.derivative() + pole.numerators[k - 2];
                const Expr numerator = (-scaled)(ring_.generator(kernel_)).to_expr();
                fractions_.push_back((t.degree() > 0 ? smaller(numerator, (-scaled).to_expr(x_)) : numerator) /
                                     pow(base, k - 1));
            }
        }
        if (!carried.is_zero()) simple_.push_back({std::move(carried), p});
    }

    /// Factors p(x) and p(-x) often give a smaller answer together: atanh(x) for two logarithms.
    Expr of_simple_fractions() {
        Exprs terms;
        const auto alone = [&](const SimpleFraction& f) {
            return integrate_simple_fraction(ring_, f.numerator, f.denominator, x_);
        };
        while (!simple_.empty()) {
            const SimpleFraction first = std::move(simple_.back());
            simple_.pop_back();
            const auto partner = std::find_if(simple_.begin(), simple_.end(), [&](const SimpleFraction& other) {
                return first.denominator.degree() == 1 && other.denominator.degree() == 1 && are_paired(first, other);
            });
            if (partner == simple_.end()) {
                terms.push_back(alone(first));
                continue;
            }
            const SimpleFraction joined{first.numerator * partner->denominator + partner->numerator * first.denominator,
                                        first.denominator * partner->denominator};
            terms.push_back(smaller(with_common_factor(alone(first) + alone(*partner)), alone(joined)));
            simple_.erase(partner);
        }
        return sum(terms);
    }

    /// Linear factors with opposite roots, or numeric ones with opposite residues.
    static bool are_paired(const SimpleFraction& a, const SimpleFraction& b) {
        const Polynomial& p = a.denominator;
        const Polynomial& q = b.denominator;
        if ((p[0] * q[1] + q[0] * p[1]).is_zero()) return true;
        const bool numeric = p[0].is_number() && p[1].is_number() && q[0].is_number() && q[1].is_number();
        return numeric && !p[0].is_zero() && !q[0].is_zero() &&
               (a.numerator[0] * q[1] + b.numerator[0] * p[1]).is_zero();
    }

    Ring& ring_;
    const Fraction& f_;
    int kernel_;
    Expr x_;
    std::vector<PolynomialPower> factors_;
    Exprs fractions_;
    std::vector<SimpleFraction> simple_;
};

}  // namespace

Expr integrate_rational(Ring& ring, const Fraction& f, int kernel) {
    if (f.is_zero()) return 0;
    return RationalIntegral(ring, f, kernel).value();
}

}  // namespace antideriv
