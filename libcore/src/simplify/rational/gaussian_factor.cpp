#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "radicals/radicals.hpp"
#include "simplify/rational/rational.hpp"
#include "support/required.hpp"

// Trager's method: if the norm of p(x + s*i) is square-free, its factors have the factors of p as their gcds with it.
namespace antideriv {
namespace {

Expr conjugate(const Expr& e) { return substitute(e, constants::i(), -constants::i()); }

Expr primitive_part(const Expr& polynomial) {
    Ring ring{polynomial};
    MPoly numerator = canonical(ring(polynomial)).expanded_numerator();
    numerator.remove_content();
    return ring.to_expr(leading_sign(ring, numerator) < 0 ? -numerator : numerator);
}

/// The polynomial, or its multiple by %i if that makes the leading coefficient real.
Expr leading_with_real(const Expr& polynomial) {
    const Expr turned = primitive_part(expand(constants::i() * polynomial));
    return primitive_part(conjugate(turned)) == conjugate(turned) ? turned : polynomial;
}

/// One of the two conjugate factors of a polynomial in symbols that is irreducible over the rationals, if it splits.
MaybeExpr conjugate_factor(const Expr& p) {
    const Exprs symbols = symbols_of(p);
    const Expr& x = symbols.back();
    for (long shift = 1;; ++shift) {
        // Shearing the other variables makes the leading coefficient in x a number, so that monic factors are whole.
        Replacements there{{x, x + shift * constants::i()}};
        Replacements back{{x, x - shift * constants::i()}};
        Expr slope = shift - 1;
        for (const Expr& y : Operands(symbols).first(symbols.size() - 1)) {
            there.emplace_back(y, y + slope * x);
            back.emplace_back(y, y - slope * back[0].second);
            slope *= shift;
        }
        const Expr moved = substitute(p, there);
        Ring ring;
        const int kernel = ring.index_of(x);
        const Polynomial polynomial = required(Polynomial::from(ring(moved), kernel));
        if (!is_constant(polynomial.leading().to_expr())) continue;
        const auto norms = ring.reduced(ring(expand(moved * conjugate(moved)))).factored().factors();
        if (norms.size() == 1 && norms[0].second == 1) return std::nullopt;
        if (norms.size() != 2 || norms[0].second != 1 || norms[1].second != 1) continue;
        const Polynomial common = gcd(polynomial, required(Polynomial::from(norms[0].first, kernel)));
        return leading_with_real(primitive_part(substitute(common.to_expr(x), back)));
    }
}

Expr factor_polynomial(Expr polynomial) {
    const Expr norms = factor(expand(polynomial * conjugate(polynomial)));
    Exprs factors;
    for (const Expr& norm : factors_of(norms)) {
        if (norm.is_number()) continue;
        const MaybeExpr half = conjugate_factor(norm.base());
        for (const Expr& candidate : half ? Exprs{*half, conjugate(*half)} : Exprs{norm.base()}) {
            while (true) {
                const Expr quotient = rationalize(polynomial / candidate);
                if (!split_quotient(quotient).denominator.is_number()) break;
                factors.push_back(candidate);
                polynomial = quotient;
            }
        }
    }
    return product(factors) * polynomial;
}

}  // namespace

Expr gaussian_factor(const Expr& e) {
    if (has_items(e)) return map_operands(e, gaussian_factor);
    Ring ring{e};
    const auto [above, below] = expanded_parts(ring, ring(e));
    // Kernels other than %i become independent symbols, in a second ring with the same numbering.
    Ring plain;
    Replacements back;
    for (const Expr& kernel : ring.kernels()) {
        const bool stays = kernel.is_symbol() || kernel == constants::i();
        const Expr name = stays ? kernel : dummy_symbol({e, list(plain.kernels())});
        plain.index_of(name);
        if (!stays) back.emplace_back(name, kernel);
    }
    return substitute(factor_polynomial(plain.to_expr(above)) / factor_polynomial(plain.to_expr(below)), back);
}

}  // namespace antideriv
