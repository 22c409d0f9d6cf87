#include <algorithm>

#include "algebraic_numbers/roots.hpp"
#include "cre/shape.hpp"
#include "engines/logarithms/simple_fractions.hpp"
#include "stage2/trigonometric/closings.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv::trigonometric {
namespace {

/// The integral of du / (a + b cos(u) + c sin(u)).
Expr reciprocal_sinusoid(const Angle& angle, const Fraction& a, const Fraction& b, const Fraction& c) {
    const Family& family = angle.family;
    const Expr sine = family.sine(angle.u);
    const Expr cosine = family.cosine(angle.u);
    const Fraction gap = family.sign * (a * a - b * b) - c * c;
    const Expr slope = c.to_expr() * cosine - family.sign * b.to_expr() * sine;
    if (a.is_zero()) return inverse_tangent(gap, 1, slope);
    if (family.is_circular() && a.is_number() && is_constant(gap.to_expr()) && looks_positive(gap)) {
        // The denominator never vanishes, and this form is continuous.
        const Expr root = a.number().sign() * any_root(gap, 2);
        const Expr below = a.number() + root + b.to_expr() * cosine + c.to_expr() * sine;
        return (angle.rate * angle.x + 2 * atan(slope / below)) / root;
    }
    const Expr half = family.tangent(angle.halved().u);
    if (a == b) return log(a.to_expr() + c.to_expr() * half) / c.to_expr();
    if (a == -b)
        return -log((family.sign * a).to_expr() + c.to_expr() * family.monomial(angle.halved().u, -1, 1)) / c.to_expr();
    if (family.is_circular() && !has_settled_sign(gap)) {
        // The form that is real where the denominator has no zero.
        const Expr root = sqrt(smaller(gap.to_expanded_expr(), gap.to_expr()));
        return 2 * atan((c.to_expr() + (a - b).to_expr() * half) / root) / root;
    }
    if (c.is_zero()) return 2 * inverse_tangent(a + b, family.sign * (a - b), half);
    return 2 * inverse_tangent(gap, 1, c.to_expr() + (family.sign * (a - b)).to_expr() * half);
}

/// With no branch points but those of v, the differential is K dx, or K v dx in a tangent's chart.
Expr close_with_cofunction(Pullback& pullback, const Differential& differential, const Reduced& reduction) {
    const Chart& chart = pullback.chart();
    const Angle& angle = chart.angle();
    const Fraction rate = chart.ring()(angle.rate);
    // The integral of 1/(p + q T) over K.
    const auto over_line = [&](const Fraction& p, const Fraction& q) -> Term {
        if (chart.kind() == Chart::Kind::tangent) return {1 / rate, reciprocal_sinusoid(angle, 0, p, q)};
        if (chart.kind() == Chart::Kind::cotangent) return {1 / rate, reciprocal_sinusoid(angle, 0, q, p)};
        if (q.is_zero()) return {1 / p, angle.x};
        return {1 / rate, reciprocal_sinusoid(angle, p, q * chart.cosine_amplitude(), q * chart.sine_amplitude())};
    };
    Terms terms;
    const auto add = [&](const Fraction& multiple, const Term& term) {
        const auto [constant, form] = split_factors(term.form, angle.x);
        terms.push_back({multiple * term.coefficient * chart.ring()(constant), form});
    };
    if (!reduction.polynomial.is_zero()) add(reduction.polynomial[0], over_line(1, 0));
    for (const auto& [numerator, index] : reduction.poles) {
        const Polynomial& base = pullback.basis()[index].polynomial;
        if (base.degree() == 1) {
            add(numerator[0], over_line(base[0], base[1]));
            continue;
        }
        for (const auto& [residue, root] : residues(chart.ring(), numerator, base)) {
            const Fraction scale = root.denominator();
            add(residue * scale, over_line(-root * scale, scale));
        }
    }
    return combine(terms, pullback.write(differential, chart.speed() * Monomial{1, 0, chart.is_tangent() ? -1 : 0}));
}

/// The integral of (p + q z^2) dz / (a + b z^4), if a/b is a square. With s^2 = a/b and k^2 = 2 s,
/// (z^2 + s)/(z^4 + s^2) has atan((z^2 - s)/(k z))/k. That jumps only where z is zero, which is a branch point.
MaybeExpr over_fourth_powers(const Polynomial& top, const Polynomial& bottom, const Expr& z) {
    if (bottom.degree() != 4 || deflation(bottom) != 4 || top.degree() > 2 || !top[1].is_zero()) return std::nullopt;
    const auto s = (bottom[0] / bottom[4]).root(2);
    if (!s) return std::nullopt;
    const Expr k = any_root(2 * *s, 2);
    const Expr middle = s->to_expr();
    const Fraction scale = (2 * bottom[4]).inverse();
    return (((top[0] / *s + top[2]) * scale).to_expr() * atan((z * z - middle) / (k * z)) +
            ((top[0] / *s - top[2]) * scale).to_expr() * atanh(k * z / (z * z + middle))) /
           k;
}

/// The integral of W weight dT, which is K dt / sqrt(q), for a numeric quadratic q.
Expr arcsine(Pullback& pullback, const Differential& differential, const Radicand& radicand, const Fraction& multiple) {
    const auto& [q, form] = radicand;
    const Expr discriminant = (q[1] * q[1] - 4 * q[0] * q[2]).number().abs();
    const Expr slope = q.derivative().to_expr(pullback.chart().monomial(1, 0)) / sqrt(discriminant);
    const Expr integral = q[2].number().sign() < 0 ? asin(-slope) : call(Fn::asinh, {slope});
    return pullback.write(differential, {multiple}).expr() * sqrt(form) * integral / sqrt(q[2].number().abs());
}

/// For the branches L1^(k/n - 1) L2^(-k/n), the z with z^n = multiple L1/L2. L2 may be 1.
class Uniformiser {
public:
    Uniformiser(Pullback& pullback, const Differential& differential) : pullback_(pullback), chart_(pullback.chart()) {
        const auto& branches = differential.branches;
        first_ = pullback.basis()[branches[0].base].polynomial;
        second_ = branches.size() == 2 ? pullback.basis()[branches[1].base].polynomial : 1;
        const Number exponent = branches[0].exponent.number() + 1;
        order_ = exponent.denominator().to_int().value();
        power_ = exponent.numerator().to_int().value();
        if (2 * power_ > order_) reverse();
        if (!from_chart(differential) && !from_weight(differential)) {
            const Term ratio = pullback.writer().plain({quotient()});
            z_ = pow(ratio.form, rational(1, order_));
            multiple_ = ratio.coefficient.inverse();
            constant_ = pullback.write(differential, {first_(chart_.variable())});
            constant_.form /= pow(z_, power_);
        }
        if (order_ == 2) prefer_reciprocal();
    }

    /// W weight L1 / z^k, which is locally constant.
    const Term& constant() const { return constant_; }

    /// The integral of z^k numerator dT / (L1 base). T is above/below in z^n, and dT/L1 is n multiple dz / (z below).
    Expr integral(const Polynomial& numerator, const Polynomial& base) const {
        const Polynomial above({-multiple_ * first_[0], second_[0]});
        const Polynomial below({multiple_ * first_[1], -second_[1]});
        const auto homogeneous = [&](const Polynomial& p, long degree) {
            Polynomial result;
            for (long j = 0; j <= p.degree(); ++j) result += above.pow(j) * below.pow(degree - j) * p[j];
            return inflated(result, order_);
        };
        const bool is_pole = base.degree() > 0;
        const Polynomial top = homogeneous(numerator, is_pole ? base.degree() - 1 : 0) *
                               Polynomial::monomial(order_ * multiple_, power_ - 1);
        const Polynomial bottom = is_pole ? homogeneous(base, base.degree()) : inflated(below, order_);
        if (auto integral = over_fourth_powers(top, bottom, z_)) return *integral;
        return unwound(integrate_simple_fraction(chart_.ring(), top, bottom, z_), chart_.angle());
    }

private:
    Fraction quotient() const { return first_(chart_.variable()) / second_(chart_.variable()); }

    void reverse() {
        std::swap(first_, second_);
        power_ = order_ - power_;
    }

    /// z is a monomial of the chart.
    bool from_chart(const Differential& differential) {
        const auto root = order_ == 2 ? pullback_.square_root(quotient()) : std::nullopt;
        if (!root) return false;
        const Term z = pullback_.writer().plain(*root);
        const Monomial form = *root * z.coefficient.inverse();
        z_ = z.form;
        multiple_ = multiple_in(chart_.element(form * form).parts[0]);
        constant_ = pullback_.write(differential, form.inverse() * first_(chart_.variable()));
        return true;
    }

    /// z is the weight itself, times L1.
    bool from_weight(const Differential& differential) {
        const auto radicals = power_ == 1 ? chart_.convert(pow(pullback_.radical_part(), order_)) : std::nullopt;
        if (!radicals) return false;
        const Monomial rest = differential.weight * first_(chart_.variable());
        const Term z = pullback_.writer().weighted(rest);
        const Element power = chart_.power(chart_.element(rest * z.coefficient.inverse()), order_);
        z_ = z.form;
        multiple_ = multiple_in(chart_.multiply(*radicals, power).parts[0]);
        constant_ = {z.coefficient, 1};
        return true;
    }

    Fraction multiple_in(const Fraction& power) const { return pullback_.basis().factor(power / quotient()).constant; }

    /// 1/z serves as well, and is taken if it is smaller or shows more familiar functions.
    void prefer_reciprocal() {
        Expr reciprocal = 1;
        for (const Expr& factor : factors_of(z_)) {
            const auto ratio = as_ratio(factor);
            reciprocal *= ratio ? ratio->family.monomial(factor[0], -ratio->sines, -ratio->cosines) : 1 / factor;
        }
        if (awkwardness(reciprocal) >= awkwardness(z_)) return;
        constant_.coefficient *= multiple_;
        multiple_ = multiple_.inverse();
        z_ = reciprocal;
        reverse();
    }

    static std::size_t awkwardness(const Expr& z) {
        std::size_t total = z.size();
        for (const Expr& factor : factors_of(z)) {
            const auto ratio = as_ratio(factor);
            if (ratio && (ratio->sines < 0 || ratio->sines + ratio->cosines < 0)) total += 3;
        }
        return total;
    }

    Pullback& pullback_;
    const Chart& chart_;
    Polynomial first_;
    Polynomial second_;
    long order_;
    long power_;
    Expr z_;
    Fraction multiple_;
    Term constant_;
};

}  // namespace

Expr close_by_root(Pullback& pullback, const Differential& differential, const Reduced& reduction) {
    const auto radicand = reduction.poles.empty() ? pullback.arcsine_radicand(differential) : std::nullopt;
    if (pullback.branches_like_cofunction(differential)) {
        const Expr integral = close_with_cofunction(pullback, differential, reduction);
        return radicand ? smaller(integral, arcsine(pullback, differential, *radicand, reduction.polynomial[0]))
                        : integral;
    }
    if (radicand) return arcsine(pullback, differential, *radicand, reduction.polynomial[0]);
    const Uniformiser z(pullback, differential);
    Terms terms;
    if (!reduction.polynomial.is_zero()) terms.push_back({reduction.polynomial[0], z.integral(1, 1)});
    // Over the root of T, or of a numeric line, the real form is short; else a pole is split at its roots.
    const auto& [first, exponent] = differential.branches[0];
    const bool is_lone = differential.branches.size() == 1;
    for (const auto& [numerator, index] : reduction.poles) {
        const Polynomial& base = pullback.basis()[index].polynomial;
        const bool stays_real =
            is_lone && (first == 0 || (is_numeric(base) && is_numeric(pullback.basis()[first].polynomial)));
        if (base.degree() == 1) {
            terms.push_back({numerator[0], z.integral(1, base)});
        } else if (!has_explicit_roots(base) || (stays_real && base.degree() == 2)) {
            terms.push_back({1, z.integral(numerator, base)});
        } else {
            for (const auto& [residue, root] : residues(pullback, differential, {numerator, index})) {
                terms.push_back({residue, z.integral(1, Polynomial({-root, 1}))});
            }
        }
    }
    return combine(terms, z.constant());
}

}  // namespace antideriv::trigonometric
