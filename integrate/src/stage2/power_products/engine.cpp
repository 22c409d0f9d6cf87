// The power-product method: reduce, then close in the lowest class of function that can.
#include <algorithm>

#include "cre/compact.hpp"
#include "cre/expansion.hpp"
#include "cre/shape.hpp"
#include "stage2/power_products/algebraic_part.hpp"
#include "stage2/power_products/closing.hpp"
#include "stage2/power_products/residue_classes.hpp"
#include "stage2/rational/rational.hpp"

namespace antideriv {
namespace {

/// An answer of no more leaves is one hypergeometric function and its factor, which a reduction would not shorten.
constexpr std::size_t one_term_size = 60;

/// One linear radical times a polynomial: a sum of powers.
MaybeExpr as_sum_of_powers(PowerProduct& h) {
    if (h.degree() != 1) return std::nullopt;
    const Polynomial& base = h.radicals[0].base;
    h.shift(0, multiplicity(h.rational, h.base(0)));
    const auto p = Polynomial::from(h.rational, h.kernel());
    if (!p) return std::nullopt;
    const TruncatedSeries digits = expand_in(*p, base, p->degree() + 1);
    Exprs terms;
    for (long k = 0; k <= p->degree(); ++k) {
        terms.push_back(h.times(digits[k] * h.base(0).pow(k + 1) / (base[1] * (h.radicals[0].exponent + (k + 1)))));
    }
    return sum(terms);
}

/// Whether u = w^k, if H has that symmetry, may close in a lower class of function than H itself does.
bool symmetry_lowers_class(const PowerProduct& h, const PartialFractions& remainder) {
    const bool all_linear = h.degree() == std::ssize(h.radicals);
    const bool has_root_of_x = h.radicals[0].base[0].is_zero();
    if (h.degree() == 3 && h.has_square_roots_only()) {
        const auto keeps_symmetry = [](const PolarPart& pole) {
            return pole.base[0].is_zero() || deflation(pole.base) % 3 == 0;
        };
        return !all_linear && !has_root_of_x &&
               std::all_of(remainder.poles.begin(), remainder.poles.end(), keeps_symmetry);
    }
    if (h.degree() == 2 && all_linear)
        return !has_root_of_x && remainder.poles.empty() && is_integer(h.radicals[0].exponent * 3);
    return true;
}

}  // namespace

MaybeExpr integrate_power_product(const Expr& f, const Expr& x, Integrator& integrator, bool may_substitute) {
    Ring ring{f};
    ring.index_of(x);
    auto product = PowerProduct::from(ring, f, x);
    if (!product) return std::nullopt;
    PowerProduct& h = *product;
    if (h.radicals.empty()) return h.times(1) * integrate_rational(ring, h.rational, h.kernel());
    if (auto powers = as_sum_of_powers(h)) return powers;

    h.normalise();
    const Reduction reduction = h.reduce(h.rational);
    const PartialFractions& remainder = reduction.remainder;
    const auto plus_algebraic_part = [&](const ClosedForm& closing) {
        const Expr own = algebraic_part(h, reduction.exact);
        if (is_zero(closing.exact)) return closing.transcendental + own;
        PartialFractions joined = reduction.exact;
        add_multiple(joined, closing.exact, 1);
        return closing.transcendental + smaller(algebraic_part(h, joined), own + algebraic_part(h, closing.exact));
    };
    if (is_zero(remainder)) return plus_algebraic_part({0});
    if (const auto closed = close_by_root(h, remainder)) {
        integrator.name_step(h.degree() == 1 ? "root of a linear fraction" : "Chebyshev's binomial");
        return plus_algebraic_part({*closed});
    }
    if (const auto closed = close_conic(h, remainder)) {
        integrator.name_step("square root of a quadratic");
        return plus_algebraic_part({*closed});
    }

    const bool may_be_elementary = !remainder.poles.empty() || remainder.polynomial.degree() > 0;
    if (may_substitute && may_be_elementary && h.growth().is_number()) {
        const Expr rest = h.times(value_at(remainder, h.generator()));
        if (const auto closed = integrator.integrate_in_lower_class(rest, x)) return plus_algebraic_part({*closed});
    }
    if (may_substitute && symmetry_lowers_class(h, remainder)) {
        if (auto integral = integrate_by_residue_classes(h, integrator)) return integral;
    }
    if (auto closed = close_elliptic(h, remainder); closed || (closed = close_triangle(h, remainder, integrator))) {
        integrator.name_step("elliptic integral");
        return plus_algebraic_part(*closed);
    }
    integrator.name_step("Euler's hypergeometric integral");
    const auto in_euler_integrals = [&](Euler kind) {
        MaybeExpr direct = as_euler_integrals(h, kind);
        if (direct && direct->size() <= one_term_size) return direct;
        const auto closed = close_hypergeometric(h, remainder, kind);
        if (!closed) return direct;
        const Expr reduced = plus_algebraic_part(*closed);
        return MaybeExpr(direct ? smaller(*direct, reduced) : reduced);
    };
    if (auto integral = in_euler_integrals(Euler::gauss)) return integral;
    if (auto integral = may_substitute ? integrate_by_residue_classes(h, integrator) : std::nullopt) return integral;
    return in_euler_integrals(Euler::appell);
}

}  // namespace antideriv
