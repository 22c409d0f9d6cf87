// A polynomial in roots vanishes on some branch exactly if its norm, the product of its conjugates, is zero.
#include "proof/regularity.hpp"

#include <algorithm>
#include <numeric>

#include "algebraic_numbers/root_kernels.hpp"

namespace antideriv::proof {
namespace {

/// A polynomial that is not zero when integers are put for its variables is not the zero polynomial. A kernel with
/// roots of its own gets a power, since the finest of them can serve as the variable in its place.
MPoly with_integers(MPoly p, Ring& ring) {
    const Exprs& kernels = ring.kernels();
    for (int k = 0; k < std::ssize(kernels); ++k) {
        const auto root = as_root(kernels[k]);
        if (p.degree(k) <= 0 || (root && !root->radicand.is_symbol())) continue;
        const Expr& variable = root ? root->radicand : kernels[k];
        long finest = 1;
        for (const Expr& other : kernels) {
            if (const auto its = as_root(other); its && its->radicand == variable)
                finest = std::lcm(finest, its->degree);
        }
        const long place = std::ranges::find(kernels, variable) - kernels.begin();
        const MPoly value(Number(place * place * place + 7 * place + 11).pow(finest / (root ? root->degree : 1)));
        for (const auto& [degree, coefficient] : std::exchange(p, MPoly()).coefficients(k))
            p = p + coefficient * value.pow(degree);
    }
    return p;
}

bool has_nonzero_norm(const MPoly& polynomial, Ring& ring) {
    constexpr long most_branches = 24;
    long branches = 1;
    MPoly norm = with_integers(polynomial, ring);
    for (int k = static_cast<int>(ring.kernels().size()); k-- > 0;) {
        const auto root = norm.degree(k) > 0 ? as_root(Expr(ring.kernels()[k])) : std::nullopt;
        // %i and the real roots of distinct primes generate a field, in which no norm is needed.
        if (!root || ring.kernels()[k] == constants::i() || (root->radicand.is_integer() && root->radicand != -1))
            continue;
        const Fraction radicand = ring(root->radicand);
        const MPoly below = with_integers(radicand.denominator().expanded_numerator(), ring);
        if (below.is_zero() || (branches *= root->degree) > most_branches) return false;
        const MPoly above = with_integers(radicand.expanded_numerator(), ring);
        norm = resultant(norm, below * MPoly::variable(k).pow(root->degree) - above, k);
    }
    return !ring.reduced(Fraction(ring, norm)).is_zero();
}

}  // namespace

bool has_roots(const Fraction& f) {
    for (int k = 0; !f.is_number() && k < std::ssize(f.ring()->kernels()); ++k) {
        const Expr& kernel = f.ring()->kernels()[k];
        if (kernel != constants::i() && f.depends_on(k) && as_root(kernel)) return true;
    }
    return false;
}

bool is_regular(const Fraction& f) {
    if (!has_roots(f)) return !f.is_zero();
    return std::ranges::all_of(f.factors(), [&](const std::pair<Fraction, long>& factor) {
        const MPoly p = factor.first.expanded_numerator();
        return factor.second < 0 || p.length() == 1 || has_nonzero_norm(p, *f.ring());
    });
}

}  // namespace antideriv::proof
