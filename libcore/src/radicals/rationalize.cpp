#include <algorithm>

#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "radicals/radicals.hpp"

namespace antideriv {
namespace {

/// The polynomial that defines a root kernel: v^n - base, or the cyclotomic factor of v^n + 1.
std::optional<Polynomial> defining_polynomial(Ring& ring, int kernel) {
    const Expr root = ring.kernels()[kernel];
    if (root == constants::i()) return Polynomial({1, 0, 1});
    const auto n = is_radical(root) ? (Number(1) / root.exponent().number()).to_int() : std::nullopt;
    if (!n) return std::nullopt;
    if (root.base() != -1) return Polynomial::monomial(1, *n) - ring(root.base());

    const auto factors = (MPoly::variable(0).pow(*n) + MPoly(1)).factors();
    const auto by_degree = [](const auto& a, const auto& b) { return a.first.degree(0) < b.first.degree(0); };
    const MPoly& highest = std::max_element(factors.begin(), factors.end(), by_degree)->first;
    Polynomial cyclotomic;
    for (const auto& [degree, c] : highest.coefficients(0))
        cyclotomic += Polynomial::monomial(c.coefficient(0), degree);
    return cyclotomic;
}

}  // namespace

Fraction rationalized(Ring& ring, Fraction f) {
    // Later kernels may be roots of earlier ones, so they go first.
    for (int kernel = static_cast<int>(ring.kernels().size()); kernel-- > 0;) {
        const auto modulus = f.depends_on(kernel) ? defining_polynomial(ring, kernel) : std::nullopt;
        if (!modulus) continue;
        Polynomial above = *Polynomial::from(f.numerator(), kernel) % *modulus;
        const Fraction denominator = f.denominator();
        Fraction below = denominator.number();
        for (const auto& [factor, exponent] : denominator.factors()) {
            const auto inverse =
                factor.depends_on(kernel) ? inverse_modulo(*Polynomial::from(factor, kernel), *modulus) : std::nullopt;
            if (!inverse) below *= factor.pow(exponent);
            for (long k = 0; inverse && k < exponent; ++k) above = above * *inverse % *modulus;
        }
        f = ring.reduced(above(ring.generator(kernel)) / below);
    }
    return f;
}

Expr rationalize(const Expr& e) {
    if (has_items(e)) return map_operands(e, rationalize);
    Ring ring{e};
    return expanded_quotient(ring, rationalized(ring, ring(e)));
}

}  // namespace antideriv
