#include "algebraic_numbers/root_kernels.hpp"

#include "cre/linear_system.hpp"
#include "cre/univariate.hpp"

namespace antideriv {
namespace {

/// The wanted root in `f` that lies under no other of them, or -1.
int outermost_root(const Fraction& f, Predicate is_wanted) {
    const Exprs& kernels = f.ring()->kernels();
    int outermost = -1;
    for (int k = 0; k < static_cast<int>(kernels.size()); ++k) {
        if (!as_root(kernels[k]) || !f.depends_on(k) || !is_wanted(kernels[k])) continue;
        if (outermost < 0 || kernels[k].size() >= kernels[outermost].size()) outermost = k;
    }
    return outermost;
}

/// 1/p with a denominator free of the root.
Fraction reciprocal(const Fraction& p, int kernel, const RootKernel& root) {
    Ring& ring = *p.ring();
    const Polynomial relation = defining_polynomial(ring, root);
    const Polynomial a = polynomial_in(p, kernel) % relation;
    if (root.degree > 2) return unit_inverse(a, relation)(ring.generator(kernel));
    return (a[0] - a[1] * ring.generator(kernel)) / ring.reduced(a[0] * a[0] + a[1] * a[1] * relation[0]);
}

}  // namespace

std::optional<RootKernel> as_root(const Expr& kernel) {
    if (kernel == constants::i()) return RootKernel{-1, 2};
    if (!kernel.is_power() || !kernel.exponent().is_number() || is_exp(kernel)) return std::nullopt;
    const auto degree = (1 / kernel.exponent().number()).to_int();
    if (!degree || *degree < 2) return std::nullopt;
    return RootKernel{kernel.base(), *degree};
}

Polynomial defining_polynomial(Ring& ring, const RootKernel& root) {
    Polynomial p = Polynomial::monomial(1, root.degree) - ring(root.radicand);
    // v^n + 1 loses the factors v^d + 1, which are those of the lower roots of -1.
    for (long odd = 3; root.radicand == -1 && odd <= root.degree; odd += 2) {
        if (root.degree % odd == 0) p = p / gcd(p, Polynomial::monomial(1, root.degree / odd) + 1);
    }
    return p;
}

Fraction rationalized(const Fraction& f, Predicate is_wanted) {
    if (f.is_number()) return f;
    Fraction result = f;
    for (const auto& [factor, exponent] : f.denominator().factors()) {
        const int kernel = outermost_root(factor, is_wanted);
        if (kernel < 0) continue;
        // The root comes back if it lies under one that stays, as %i does in 1/(%i+sqrt(1+%i)). So each has one turn.
        const Expr root = f.ring()->kernels()[kernel];
        const auto relation = as_root(root);
        if (!relation) continue;
        const Fraction inverse = reciprocal(factor, kernel, *relation);
        if (inverse.denominator().depends_on(kernel)) continue;
        const auto is_still_wanted = [&](const Expr& other) { return other != root && is_wanted(other); };
        result = result * factor.pow(exponent) * rationalized(inverse, is_still_wanted).pow(exponent);
    }
    return f.ring()->reduced(result);
}

Fraction rationalized(const Fraction& f) {
    return rationalized(f, [](const Expr&) { return true; });
}

Polynomial rationalized(const Polynomial& p) {
    std::vector<Fraction> coefficients;
    for (const Fraction& c : p.coefficients()) coefficients.push_back(rationalized(c));
    return Polynomial(std::move(coefficients));
}

Fraction canonical(const Fraction& f) {
    if (f.is_number()) return f;
    Fraction result = rationalized(f);
    Ring& ring = *f.ring();
    // Later kernels may be roots of earlier ones, so they go first.
    for (int k = static_cast<int>(ring.kernels().size()); k-- > 0;) {
        const auto root = result.depends_on(k) ? as_root(ring.kernels()[k]) : std::nullopt;
        if (!root) continue;
        const Polynomial relation = defining_polynomial(ring, *root);
        if (result.expanded_numerator().degree(k) < relation.degree()) continue;
        result = (polynomial_in(result.numerator(), k) % relation)(ring.generator(k)) / result.denominator();
    }
    return result;
}

std::vector<Polynomial> irreducible_factors(Ring& ring, const Polynomial& p) {
    const int variable = ring.index_of(symbol("%root"));
    std::vector<Polynomial> factors;
    for (const auto& [factor, exponent] : factors_in(p(ring.generator(variable)), variable)) {
        factors.push_back(rationalized(factor.monic()));
    }
    return factors;
}

Polynomial minimal_polynomial(const Polynomial& element, const Polynomial& modulus) {
    const long n = modulus.degree();
    std::vector<FractionRow> rows(n);
    Polynomial power = 1;
    for (long degree = 0;; ++degree) {
        for (long i = 0; i < n; ++i) rows[i].push_back(power[i]);
        if (const auto lower = degree > 0 ? solve_linear_system(rows, degree) : std::nullopt) {
            return rationalized(Polynomial::monomial(1, degree) - Polynomial(lower->particular));
        }
        power = power * element % modulus;
    }
}

}  // namespace antideriv
