#include "stage3/curves/curve.hpp"

#include <algorithm>

#include "cre/recognise.hpp"
#include "engines/roots/root_kernels.hpp"

namespace antideriv {
namespace {

constexpr int highest_root = 12;

Polynomial inverse_of(const Polynomial& a, const Polynomial& modulus) {
    const auto inverse = inverse_modulo(a, modulus);
    if (!inverse) throw Error(Error::Cause::undefined, "two factors of a denominator share a root");
    return *inverse;
}

}  // namespace

long Curve::branch_points() const {
    long count = radicand.degree() % degree == 0 ? 0 : 1;
    for (const auto& [base, exponent] : branches) count += base.degree();
    return count;
}

Fraction Curve::derive(const Fraction& r, long j) const {
    Fraction growth;
    for (const auto& [base, exponent] : branches) {
        growth += base.derivative()(x()) / base(x()) * Number(exponent * j, degree);
    }
    return r.derivative(variable) + r * growth;
}

ScaledCurve curve_of(Ring& ring, int variable, const Expr& root, long degree, const Fraction& power) {
    ScaledCurve result{{&ring, variable, degree}, 1};
    for (const auto& [factor, exponent] : power.factors()) {
        if (!factor.depends_on(variable)) continue;
        const long rest = (exponent % degree + degree) % degree;
        result.scale *= factor.pow((exponent - rest) / degree);
        if (rest != 0) result.curve.branches.push_back({*Polynomial::from(factor, variable), rest});
    }
    result.curve.radicand = *Polynomial::from(power.factored() / result.scale.pow(degree), variable);
    result.curve.y = root / result.scale.to_expr();
    return result;
}

std::optional<ScaledCurve> as_multiple_of_root(Ring& ring, const Expr& f, const Expr& x) {
    const int variable = ring.index_of(x);
    Exprs rational_factors;
    Exprs roots;
    Number degree = 1;
    for (const Expr& factor : factors_of(f)) {
        if (is_rational_in(factor, x)) {
            rational_factors.push_back(factor);
            continue;
        }
        if (!factor.exponent().is_number() || !is_rational_in(factor.base(), x)) return std::nullopt;
        // Whole powers are left out of the root, which keeps the sign of its exponent.
        const Number& exponent = factor.exponent().number();
        const Number whole = exponent.abs().floor() * exponent.sign();
        rational_factors.push_back(pow(factor.base(), whole));
        roots.push_back(pow(factor.base(), exponent - whole));
        degree = lcm(degree, exponent.denominator());
    }
    if (degree == 1 || degree > highest_root) return std::nullopt;
    Fraction power = 1;
    for (const Expr& root : roots) power *= ring(root.base()).pow(*(root.exponent().number() * degree).to_int());
    ScaledCurve result = curve_of(ring, variable, product(roots), *degree.to_int(), power);
    if (result.curve.branches.empty()) return std::nullopt;
    result.scale *= ring(product(rational_factors));
    return result;
}

Polynomial value_modulo(const Fraction& f, int variable, const Polynomial& modulus) {
    const RationalFunction parts = RationalFunction::from(f, variable);
    Polynomial value = parts.numerator % modulus;
    for (const auto& [base, exponent] : parts.denominator) {
        const Polynomial inverse = inverse_of(base, modulus);
        for (long i = 0; i < exponent; ++i) value = value * inverse % modulus;
    }
    return rationalized(value);
}

std::vector<Pole> poles_of(const Curve& curve, Fraction r, long j) {
    std::vector<Pole> poles;
    const Fraction given = r;
    for (const auto& [p, order] : given.denominator().factors()) {
        if (!p.depends_on(curve.variable)) continue;
        const Polynomial base = *Polynomial::from(p, curve.variable);
        if (j != 0 && (curve.radicand % base).is_zero()) continue;
        const Fraction slope = p.derivative(curve.variable);
        r = given;
        for (long k = order - 1; k > 0; --k) {
            const Polynomial leading = value_modulo(r * p.pow(k + 1) / slope, curve.variable, base);
            r += curve.derive(leading(curve.x()) / p.pow(k), j) / k;
        }
        Polynomial residue = value_modulo(r * p / slope, curve.variable, base);
        if (!residue.is_zero()) poles.push_back({rationalized(base.monic()), std::move(residue)});
    }
    return poles;
}

Fraction polar_part(const Curve& curve, const std::vector<Pole>& poles) {
    Fraction total;
    for (const auto& [base, residue] : poles)
        total += (residue * base.derivative() % base)(curve.x()) / base(curve.x());
    return total;
}

Polynomial level_of(const Curve& curve, const Polynomial& sheet, const Polynomial& base) {
    Polynomial level = curve.radicand % base;
    for (long i = 0; i < curve.degree; ++i) level = level * sheet % base;
    return rationalized(level);
}

Fraction evaluated(const Fraction& f, int kernel, const Fraction& value) {
    const RationalFunction parts = RationalFunction::from(f, kernel);
    Fraction result = parts.numerator(value);
    for (const auto& [base, exponent] : parts.denominator) result /= base(value).pow(exponent);
    return result;
}

bool has_parameters(const Curve& curve) {
    const Exprs& kernels = curve.ring->kernels();
    return std::any_of(kernels.begin(), kernels.end(), [&](const Expr& k) {
        return k != curve.x_symbol() && k.is_symbol() && k.name()[0] != '%' && !is_dummy(k);
    });
}

}  // namespace antideriv
