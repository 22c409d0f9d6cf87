#include "stage2/rational/rational.hpp"

#include <algorithm>

#include "cre/compact.hpp"
#include "cre/expansion.hpp"
#include "cre/shape.hpp"
#include "engines/hermite/reduction.hpp"
#include "engines/logarithms/simple_fractions.hpp"

namespace antideriv {
namespace {

/// The sum of coefficient[k] * base^(k + exponent), integrated term by term, for a linear base.
Expr integrate_powers(const TruncatedSeries& coefficients, const Polynomial& base, long exponent, const Expr& x) {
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
        : ring_(ring), f_(f), kernel_(kernel), x_(ring.kernels()[kernel]) {}

    Expr value() {
        if (!f_.depends_on(kernel_)) return f_.to_expr() * x_;
        if (!f_.denominator().depends_on(kernel_)) return of_polynomial();
        PartialFractions parts = partial_fractions(RationalFunction::from(f_, kernel_));
        const bool has_several_poles = parts.poles.size() > 1;
        auto [exact, remainder] = Reducer({})({{}, std::move(parts.poles)});
        const Expr fractions = of_exact_part(exact);
        const Expr rational_part =
            of_polynomial_part(parts.polynomial) + (has_several_poles ? compact(fractions) : fractions);
        const Expr logarithms = of_simple_fractions(std::move(remainder.poles));
        return (logarithms.is_zero() ? vanishing_at_highest_zero(rational_part) : rational_part) + logarithms;
    }

private:
    /// The factors of f that hold x, by rising exponent. Most integrals never need those of the numerator.
    const std::vector<PolynomialPower>& factors() {
        if (factors_.empty()) {
            factors_ = factors_in(f_, kernel_);
            std::ranges::stable_sort(factors_, {}, &PolynomialPower::exponent);
        }
        return factors_;
    }

    /// The product of the repeated factors, each raised once more, if a multiple of it is the integral.
    MaybeExpr as_single_product() {
        Fraction whole = 1;
        long degree = -1;
        for (const auto& [base, exponent] : factors()) {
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
        const auto& [base, exponent] = factors().back();
        MaybeExpr kept;
        if (base.degree() == 1 && exponent > 1) {
            const Polynomial rest = polynomial_in(f_ / base(ring_.generator(kernel_)).pow(exponent), kernel_);
            kept = integrate_powers(expand_in(rest, base, rest.degree() + 1), base, exponent, x_);
            constexpr long longest_expansion = 30;
            if (base[0].is_zero() || exponent > longest_expansion || exponent > 3 * rest.degree()) return *kept;
        }
        const Expr expanded = polynomial_in(f_, kernel_).integral().to_expr(x_);
        return kept ? smaller(expanded, *kept) : expanded;
    }

    /// With parameters, the coefficients are often products only in powers of one of the linear factors.
    Expr of_polynomial_part(const Polynomial& p) {
        Expr best = p.integral().to_expr(x_);
        constexpr std::size_t small_term = 14;
        const auto is_short = [&] { return best.size() < small_term * (p.degree() + 1); };
        if (is_numeric(p) || p.degree() < 1 || is_short()) return best;
        for (const PolynomialPower* candidate : {&factors().front(), &factors().back()}) {
            const Polynomial& base = candidate->base;
            if (is_short()) break;
            if (base.degree() != 1 || base[0].is_zero()) continue;
            best = smaller(best, integrate_powers(expand_in(p, base, p.degree() + 1), base, 0, x_));
        }
        return best;
    }

    /// The right constant makes the integral of (a+b x)^m / (c+d x)^(m+2) a single product.
    Expr vanishing_at_highest_zero(const Expr& integral) {
        const auto& [base, exponent] = factors().back();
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

    Expr of_exact_part(const PartialFractions& exact) {
        Exprs terms;
        for (const auto& [base, numerators] : exact.poles) {
            const Expr form = base.to_expr(x_);
            for (long k = 0; k < std::ssize(numerators); ++k) {
                const Polynomial& p = numerators[k];
                const Expr factored = p(ring_.generator(kernel_)).to_expr();
                terms.push_back((p.degree() > 0 ? smaller(factored, p.to_expr(x_)) : factored) / pow(form, k + 1));
            }
        }
        return sum(terms);
    }

    /// Factors p(x) and p(-x) often give a smaller answer together: atanh(x) for two logarithms.
    Expr of_simple_fractions(std::vector<PolarPart> poles) {
        Exprs terms;
        const auto alone = [&](const PolarPart& f) {
            return integrate_simple_fraction(ring_, f.numerators[0], f.base, x_);
        };
        while (!poles.empty()) {
            const PolarPart first = std::move(poles.back());
            poles.pop_back();
            terms.push_back(alone(first));
            const auto partner = std::find_if(poles.begin(), poles.end(),
                                              [&](const PolarPart& other) { return are_paired(first, other); });
            if (partner == poles.end()) continue;
            const PolarPart joined{first.base * partner->base,
                                   {first.numerators[0] * partner->base + partner->numerators[0] * first.base}};
            terms.back() = smaller(with_common_factor(terms.back() + alone(*partner)), alone(joined));
            poles.erase(partner);
        }
        return sum(terms);
    }

    /// Linear factors with opposite roots, or numeric ones with opposite residues.
    static bool are_paired(const PolarPart& a, const PolarPart& b) {
        const Polynomial& p = a.base;
        const Polynomial& q = b.base;
        if (p.degree() > 1 || q.degree() > 1) return false;
        if ((p[0] * q[1] + q[0] * p[1]).is_zero()) return true;
        return is_numeric(p) && is_numeric(q) && !p[0].is_zero() && !q[0].is_zero() &&
               (a.numerators[0] * q[1] + b.numerators[0] * p[1]).is_zero();
    }

    Ring& ring_;
    const Fraction& f_;
    int kernel_;
    Expr x_;
    std::vector<PolynomialPower> factors_;
};

}  // namespace

Expr integrate_rational(Ring& ring, const Fraction& f, int kernel) {
    if (f.is_zero()) return 0;
    return RationalIntegral(ring, f, kernel).value();
}

}  // namespace antideriv
