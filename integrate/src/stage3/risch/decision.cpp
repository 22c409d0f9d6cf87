#include "stage3/risch/decision.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "engines/logarithms/logarithm_sum.hpp"
#include "stage3/risch/differential_equation.hpp"

namespace antideriv {
namespace {

/// Integrates away the generator t of one level, and leaves an integrand free of it.
class LevelReduction {
public:
    LevelReduction(Tower& tower, int level, TowerIntegral& integral)
        : tower_(tower),
          level_(level),
          generator_(tower.generators()[level]),
          t_(tower.ring().generator(generator_.kernel)),
          integral_(integral) {}

    std::optional<Fraction> reduce(const Fraction& f) {
        const bool is_exponential = generator_.type == Generator::Type::exponential;
        PartialFractions parts = partial_fractions(RationalFunction::from(f, generator_.kernel));
        polynomial_ = std::move(parts.polynomial);
        for (const PolarPart& pole : parts.poles) {
            const bool is_special = is_exponential && pole.base[0].is_zero();
            if (!(is_special ? reduce_reciprocals(pole) : reduce_pole(pole))) return std::nullopt;
        }
        for (long n = polynomial_.degree(); n > 0; --n) {
            if (!(is_exponential ? reduce_exponential(polynomial_[n], n) : reduce_primitive(n))) return std::nullopt;
        }
        return polynomial_[0];
    }

private:
    /// Hermite: a/p^(k+1) = (b/p^k)' + c/p^k, where b = -a/(k p') modulo p.
    /// The Reducer cannot do this, because here the coefficients have derivatives too.
    bool reduce_pole(const PolarPart& pole) {
        const Polynomial& p = pole.base;
        const Polynomial derivative = tower_.derive(p, level_);
        const Polynomial inverse = unit_inverse(derivative, p);
        Polynomial a = pole.numerators.back();
        for (long k = std::ssize(pole.numerators) - 1; k > 0; --k) {
            const Polynomial b = rationalized(a * inverse % p * Fraction(Number(-1, k)));
            integral_.rational += b(t_) / p(t_).pow(k);
            a = pole.numerators[k - 1] + (a + b * derivative * Fraction(k)) / p - tower_.derive(b, level_);
        }
        return a.is_zero() || reduce_residues(p, rationalized(a * inverse % p));
    }

    /// The residue criterion: the residues must be constants.
    bool reduce_residues(const Polynomial& p, const Polynomial& residue) {
        const Polynomial minimal = minimal_polynomial(residue, p);
        const auto& coefficients = minimal.coefficients();
        const auto is_constant = [&](const Fraction& c) { return tower_.derive(c).is_zero(); };
        if (!std::all_of(coefficients.begin(), coefficients.end(), is_constant)) return false;
        if (!tower_.has_algebraic_constants() || minimal.degree() == 1) {
            add_logarithms(p, residue, minimal);
            return true;
        }
        for (const Polynomial& factor : irreducible_factors(tower_.ring(), minimal)) {
            const Polynomial part = rationalized(gcd(p, factor.compose(residue) % p));
            add_logarithms(part, residue % part, factor);
        }
        return true;
    }

    /// The mean residue goes with log(p). The other residues then sum to zero, and add nothing to the polynomial.
    void add_logarithms(const Polynomial& p, const Polynomial& residue, const Polynomial& minimal) {
        const Fraction mean = -minimal[minimal.degree() - 1] / minimal.degree();
        const Fraction argument = p(t_).numerator();
        const Polynomial cleared = polynomial_in(argument, generator_.kernel);
        polynomial_ -= tower_.derive(cleared, level_) / cleared * mean;
        integral_.logarithms += mean.to_expr() * log((argument / argument.number()).to_expr());
        if (minimal.degree() == 1) return;
        integral_.logarithms += logarithm_sum(tower_.ring(), generator_.kernel, p, residue - mean);
    }

    bool reduce_reciprocals(const PolarPart& pole) {
        for (long k = 1; k <= std::ssize(pole.numerators); ++k) {
            if (!reduce_exponential(pole.numerators[k - 1][0], -k)) return false;
        }
        return true;
    }

    /// (y t^n)' = (y' + n y t'/t) t^n.
    bool reduce_exponential(const Fraction& coefficient, long n) {
        if (coefficient.is_zero()) return true;
        const auto solution = solve_for_first(tower_, level_ - 1, generator_.derivative / t_ * n, {coefficient});
        if (solution) integral_.rational += solution->y * t_.pow(n);
        return solution.has_value();
    }

    /// The leading coefficient must be y' + c t' for a constant c.
    bool reduce_primitive(long n) {
        if (polynomial_[n].is_zero()) return true;
        const auto solution = solve_for_first(tower_, level_ - 1, 0, {polynomial_[n], generator_.derivative});
        if (!solution) return false;
        const Polynomial part =
            Polynomial::monomial(solution->y, n) - Polynomial::monomial(solution->multiples[1] / (n + 1), n + 1);
        integral_.rational += part(t_);
        polynomial_ -= tower_.derive(part, level_);
        return true;
    }

    Tower& tower_;
    int level_;
    const Generator& generator_;
    Fraction t_;
    TowerIntegral& integral_;
    Polynomial polynomial_;
};

}  // namespace

std::optional<TowerIntegral> decide_integral(Tower& tower) {
    TowerIntegral integral;
    Fraction f = tower.element();
    for (int level = tower.top_level(); level > 0; --level) {
        if (!f.depends_on(tower.kernels()[level])) continue;
        const auto rest = LevelReduction(tower, level, integral).reduce(f);
        if (!rest) return std::nullopt;
        f = rationalized(*rest);
    }
    integral.in_x = f;
    return integral;
}

}  // namespace antideriv
