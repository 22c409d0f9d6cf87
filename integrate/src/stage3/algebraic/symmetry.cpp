#include "rootsums/root_kernels.hpp"
#include "stage3/algebraic/logarithms.hpp"
#include "stage3/algebraic/substitution.hpp"
#include "stage3/field/span.hpp"

namespace antideriv {
namespace {

long degree_of(const Fraction& f, int variable) {
    return std::max(f.expanded_numerator().degree(variable), f.denominator().expanded_numerator().degree(variable));
}

/// The rational function g with f = g(u), written in t, if there is one.
MaybeExpr in_terms_of(const Curve& curve, const Fraction& f, const Fraction& u, const Expr& t) {
    const long inner = degree_of(u, curve.variable);
    const long whole = degree_of(f, curve.variable);
    if (inner == 0 || whole % inner != 0) return std::nullopt;
    // The numerator and the denominator of f are forms of this degree in those of u.
    const long degree = whole / inner;
    FractionRow forms;
    for (long k = 0; k <= degree; ++k) forms.push_back(u.pow(k) * u.denominator().pow(degree));
    const auto bottom = linear_combination(*curve.ring, f.denominator(), forms, {curve.variable});
    const auto top = bottom ? linear_combination(*curve.ring, f.numerator(), forms, {curve.variable}) : std::nullopt;
    if (!top) return std::nullopt;
    return Polynomial(*top).to_expr(t) / Polynomial(*bottom).to_expr(t);
}

}  // namespace

MaybeExpr integrate_by_symmetry(const Curve& curve, const Fraction& r, Integrator& integrator) {
    const long n = curve.degree;
    const Fraction x = curve.x();
    const Fraction radicand = curve.radicand(x);
    const Expr t = dummy_symbol({list(curve.ring->kernels())});
    for (long k = 1; k * n < curve.radicand.degree(); ++k) {
        // With w = y/x^k and u = w^n, r y dx is r x^k/u' * w du.
        const Expr w = curve.y / pow(curve.x_symbol(), k);
        const Fraction u = radicand / x.pow(k * n);
        if (const MaybeExpr g = in_terms_of(curve, r * x.pow(k) / u.derivative(curve.variable), u, t)) {
            return integrator.integrate_substituted(n * substitute(*g, t, pow(t, n)) * pow(t, n), t, w);
        }
    }

    // A radicand that x -> c/x turns over is x^(2 k) times a polynomial in x + c/x.
    const long k = curve.radicand.degree() / (2 * n);
    if (k == 0 || curve.radicand.degree() % (2 * n) != 0 || curve.radicand[0].is_zero()) return std::nullopt;
    const auto magnitude = (curve.radicand[0] / curve.radicand.leading()).root(k * n);
    if (!magnitude) return std::nullopt;
    for (const Fraction& c : {*magnitude, -*magnitude}) {
        const Fraction u = x + c / x;
        const MaybeExpr inner = in_terms_of(curve, radicand / x.pow(k * n), u, t);
        const MaybeExpr g =
            inner ? in_terms_of(curve, r * x.pow(k) / u.derivative(curve.variable), u, t) : std::nullopt;
        if (!g) continue;
        const RootSubstitution change{t, u.to_expr(), rational_form(*inner), n, curve.y / pow(curve.x_symbol(), k)};
        return integrate_with_root(*g, 1, change, curve.x_symbol(), integrator);
    }
    return std::nullopt;
}

}  // namespace antideriv
