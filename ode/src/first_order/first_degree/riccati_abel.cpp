// Equations that are quadratic or cubic in y.
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "cre/polynomial.hpp"
#include "first_order/first_degree/first_degree.hpp"
#include "linear/linear.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv::odes {
namespace {

/// w w' = a w^2 + b w + c, for w = meaning(x, y).
struct SecondKind {
    Expr meaning;
    Exprs coefficients;
};

std::optional<SecondKind> as_second_kind(const Slope& slope, const Expr& w) {
    const auto& [f, x, y, m, n] = slope;
    if (!is_rational_in(f, y)) return std::nullopt;
    const auto denominator = polynomial_coefficients(split_quotient(rational_form(f)).denominator, y, 1);
    if (!denominator) return std::nullopt;
    // An equation of the first kind with the solution y = 0 is of the second kind in 1/y.
    const bool is_first_kind = denominator->size() == 1;
    const Expr shift = is_first_kind ? 0 : (*denominator)[0] / (*denominator)[1];
    const Expr meaning = is_first_kind ? 1 / y : y + shift;
    const Expr rate = substitute(slope.along(meaning), y, is_first_kind ? 1 / w : w - shift);
    auto coefficients = polynomial_coefficients(rational_form(w * rate), w, 2);
    if (!coefficients || coefficients->empty() || (*coefficients)[0].is_zero()) return std::nullopt;
    coefficients->resize(3);
    return SecondKind{meaning, *coefficients};
}

/// With e = exp(-∫a) and z = e w - ∫ e b, x satisfies dx/dz = (z + ∫ e b) / (e^2 c), which is often of a known kind,
/// or again of Abel's.
MaybeExpr abel_inverted(const Slope& slope, int repeats, Solver& solver) {
    const Expr& x = slope.x;
    const Expr z = solver.fresh("z");
    const auto form = as_second_kind(slope, z);
    if (!form) return std::nullopt;
    const Expr e = solver.exp_quadrature(-form->coefficients[2], x);
    const MaybeExpr shift = solver.closed_quadrature(compact(e * form->coefficients[1]), x);
    if (!shift) return std::nullopt;
    const Slope inverse(rational_form((z + *shift) / (e * e * form->coefficients[0])), z, x);
    MaybeExpr found = first_integral(inverse, Effort::substitution, solver);
    if (!found && repeats > 0) found = abel_inverted(inverse, repeats - 1, solver);
    if (!found) return std::nullopt;
    const Expr meaning = e * form->meaning - *shift;
    solver.note(z, meaning);
    return put(*found, z, meaning, slope.variables());
}

}  // namespace

/// y' = a y^2 + b y + c becomes u'' - (b + a'/a) u' + a c u = 0 under y = -u'/(a u).
MaybeExpr riccati(const Slope& slope, Solver& solver) {
    const auto& [f, x, y, m, n] = slope;
    if (!seems_free_of(diff(f, y, 2), y)) return std::nullopt;
    const auto coefficients =
        polynomial_coefficients(is_rational_in(f, y) ? f : simplified(f, slope.variables()), y, 2);
    if (!coefficients || coefficients->size() != 3) return std::nullopt;
    const Expr& a = (*coefficients)[2];
    const Expr& b = (*coefficients)[1];
    const Expr& c = (*coefficients)[0];
    const SecondOrder linear(rational_form(-b - diff(a, x) / a), rational_form(a * c), x);
    const Exprs basis = second_order_basis(linear, solver);
    if (basis.empty()) return std::nullopt;
    const Expr unknown = unknown_of(linear.as_operator(), solver);
    solver.note(y, -derivative_symbol(unknown, 1) / (a * unknown));
    Expr common = 1;
    for (const Expr& factor : factors_of(basis[0])) {
        if (!factor.is_call() || factor.function() < Fn::log || factor.is(Fn::log)) common *= factor;
    }
    const Expr first = basis[0] / common;
    const Expr second = basis[1] / common;
    const Expr rate = diff(common, x) / common;
    if (first.is_one()) return second + neat(diff(second, x) / a) / (y + neat(rate / a));

    // The elementary factor cancels, and the derivatives of Bessel's functions share their multiple of the function.
    const bool is_bessel =
        first.is_call() && first.function() >= Fn::bessel_j && first.function() <= Fn::bessel_k && second.is_call();
    const Expr shared = is_bessel ? -first[0] * diff(first[1], x) / first[1] : 0;
    const auto derivative = [&, &x = x](const Expr& u) {
        if (!is_bessel) return compact(diff(u, x) / a);
        const int step = u[0] == first[0] ? -1 : 1;
        const bool turns = u.is(Fn::bessel_k) || (step > 0 && u.is(Fn::bessel_j));
        return (turns ? -1 : 1) * compact(diff(u[1], x) / a) * call(u.function(), {u[0] + step, u[1]});
    };
    const Expr weight = y + compact((rate + shared) / a);
    return (weight * second + derivative(second)) / (weight * first + derivative(first));
}

MaybeExpr abel(const Slope& slope, Solver& solver) { return abel_inverted(slope, 1, solver); }

}  // namespace antideriv::odes
