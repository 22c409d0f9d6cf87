#include "stage3/curves/curve.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "cre/recognise.hpp"
#include "engines/hermite/reduction.hpp"

namespace antideriv {
namespace {

constexpr int highest_root = 12;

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
        if (rest != 0) result.curve.branches.push_back({polynomial_in(factor, variable), rest});
    }
    result.curve.radicand = polynomial_in(power.factored() / result.scale.pow(degree), variable);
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
    for (const Expr& root : roots) power *= ring(root.base()).pow(to_long(root.exponent().number() * degree));
    ScaledCurve result = curve_of(ring, variable, product(roots), to_long(degree), power);
    if (result.curve.branches.empty()) return std::nullopt;
    result.scale *= ring(product(rational_factors));
    return result;
}

Polynomial value_modulo(const Fraction& f, int variable, const Polynomial& modulus) {
    const RationalFunction parts = RationalFunction::from(f, variable);
    Polynomial value = parts.numerator % modulus;
    for (const auto& [base, exponent] : parts.denominator) {
        const Polynomial inverse = unit_inverse(base, modulus);
        for (long i = 0; i < exponent; ++i) value = value * inverse % modulus;
    }
    return rationalized(value);
}

std::vector<Pole> poles_of(const Curve& curve, const Fraction& r, long j) {
    // y^j is a constant times the radicals, so the reduction of r y^j leaves its residues as they are.
    std::vector<Radical> radicals;
    for (const auto& [base, exponent] : curve.branches) {
        if (j != 0) radicals.push_back({base, Number(exponent * j, curve.degree)});
    }
    std::vector<Pole> poles;
    for (const auto& [p, order] : r.denominator().factors()) {
        if (!p.depends_on(curve.variable)) continue;
        const Polynomial base = polynomial_in(p, curve.variable);
        if (j != 0 && (curve.radicand % base).is_zero()) continue;
        auto numerators = digits_in(value_modulo(r * p.pow(order), curve.variable, base.pow(order)), base);
        numerators.resize(order);
        std::reverse(numerators.begin(), numerators.end());
        for (const PolarPart& simple : Reducer(radicals)({{}, {{base, numerators}}}).remainder.poles) {
            const Polynomial residue = simple.numerators[0] * unit_inverse(base.derivative(), base) % base;
            poles.push_back({rationalized(base.monic()), rationalized(residue)});
        }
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
