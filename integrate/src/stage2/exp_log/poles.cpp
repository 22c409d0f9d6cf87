#include "stage2/exp_log/poles.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "algebraic_numbers/roots.hpp"

namespace antideriv::transcendental {
namespace {

using Fractions = std::vector<Fraction>;

/// Divides a factor of the denominator by another that divides it; false if there is no such pair.
bool split_once(RationalFunction& f) {
    for (PolynomialPower& small : f.denominator) {
        for (PolynomialPower& large : f.denominator) {
            if (&small == &large || small.base.degree() > large.base.degree()) continue;
            const auto [quotient, remainder] = divide(large.base, small.base);
            if (!remainder.is_zero()) continue;
            small.exponent += large.exponent;
            large.base = rationalized(quotient);
            if (quotient.degree() == 0) {
                f.numerator *= large.base[0].pow(-large.exponent);
                f.denominator.erase(f.denominator.begin() + (&large - f.denominator.data()));
            }
            return true;
        }
    }
    return false;
}

bool has_only_terms_divisible_by(const Polynomial& p, long n) {
    for (long k = 0; k <= p.degree(); ++k) {
        if (k % n != 0 && !p[k].is_zero()) return false;
    }
    return true;
}

std::optional<Fractions> roots_of(Ring& ring, const Polynomial& p) {
    const long n = p.degree();
    if (n == 1) return Fractions{-p[0] / p[1]};
    Fractions roots;
    if (has_only_terms_divisible_by(p, 2)) {
        Fractions halved;
        for (long k = 0; k <= n; k += 2) halved.push_back(p[k]);
        const auto squares = roots_of(ring, Polynomial(halved));
        if (!squares) return std::nullopt;
        for (const Fraction& square : *squares) {
            roots.push_back(ring(any_root(square, 2)));
            roots.push_back(-roots.back());
        }
    } else if (n == 2) {
        const Fraction root = ring(any_root(p[1] * p[1] - 4 * p[0] * p[2], 2));
        const Fraction scale = (2 * p[2]).inverse();
        roots = {(root - p[1]) * scale, (-root - p[1]) * scale};
    } else if (has_only_terms_divisible_by(p, n)) {
        const Expr root = any_root(-p[0] / p[n], n);
        for (long k = 0; k < n; ++k) roots.push_back(ring(root) * ring(pow(-1, rational(2 * k, n))));
    } else {
        return std::nullopt;
    }
    return roots;
}

}  // namespace

PartialFractions separated_fractions(const Fraction& f, int kernel) {
    RationalFunction function = RationalFunction::from(f, kernel);
    if (function.denominator.size() > 1) {
        const Exprs& kernels = f.ring()->kernels();
        const Fraction denominator = f.denominator();
        bool has_roots = false;
        for (int k = 0; k < std::ssize(kernels); ++k) has_roots |= as_root(kernels[k]) && denominator.depends_on(k);
        while (has_roots) has_roots = split_once(function);
    }
    return partial_fractions(function);
}

std::optional<std::vector<SimplePole>> simple_poles(Ring& ring, const Polynomial& numerator, const Polynomial& base) {
    const auto roots = roots_of(ring, base);
    if (!roots) return std::nullopt;
    std::vector<SimplePole> poles;
    for (const Fraction& root : *roots) {
        poles.push_back({simplified(root), simplified(numerator(root) / base.derivative()(root))});
    }
    return poles;
}

Fraction simplified(const Fraction& f) {
    if (f.is_number()) return f;
    Fraction reduced = f.ring()->reduced(f);
    const Exprs& kernels = f.ring()->kernels();
    if (std::find(kernels.begin(), kernels.end(), constants::i()) == kernels.end()) return reduced;
    Fraction real_below = rationalized(reduced, [](const Expr& root) { return root == constants::i(); });
    return real_below.factored().weight() <= reduced.factored().weight() ? real_below : reduced;
}

}  // namespace antideriv::transcendental
