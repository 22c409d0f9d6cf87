#include <algorithm>

#include "poly/shape.hpp"
#include "rational/roots.hpp"
#include "rational/simple_fractions.hpp"
#include "tidy/common_factor.hpp"
#include "trigonometric/closings.hpp"

namespace antideriv::trigonometric {
namespace {

/// `e` with atan(tan(u)) and its kin replaced by the multiple of x that has the same derivative.
Expr unwound(const Expr& e, const Angle& angle) {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (!part.is(angle.family.is_circular() ? Fn::atan : Fn::atanh)) return std::nullopt;
        const auto ratio = as_ratio(part[0]);
        if (!ratio || ratio->sines * ratio->cosines == 0 || part[0][0] != angle.u) return std::nullopt;
        return (ratio->sines > 0 ? 1 : -angle.family.sign) * angle.rate * angle.x;
    });
}

/// A sum of logarithms of t, v and polynomials in T.
class Logarithms {
public:
    explicit Logarithms(Pullback& pullback) : pullback_(pullback), chart_(pullback.chart()) {}

    void add(const Pole& pole) {
        const Polynomial& base = pullback_.basis()[pole.base].polynomial;
        if (pullback_.divides_square(pole.base)) {
            const Polynomial square = *Polynomial::from(chart_.square(), chart_.kernel());
            over_square_ += pole.numerator * (square / base);
            if (base.degree() < square.degree()) halves_.push_back(logarithm(pole));
            return;
        }
        if (pole.base == 0) {
            of_t_ = pole.numerator[0] * chart_.step();
        } else if (base.degree() == 1) {
            linear_.emplace_back(pole.numerator[0] / base[1], pole.base);
        } else {
            others_.push_back({1, integrate_simple_fraction(chart_.ring(), pole.numerator, base, variable())});
        }
    }

    Expr write(const Term& factor) {
        const Polynomial square = *Polynomial::from(chart_.square(), chart_.kernel());
        const Fraction of_v = 2 * over_square_[square.degree() - 1] / (square.degree() * square.leading());
        Terms joint = others_;
        if (const Fraction rest = over_square_[0]; square.degree() == 2 && !rest.is_zero()) {
            joint.push_back({rest, unwound(inverse_tangent(square[0], square[2], variable()), chart_.angle())});
        }
        Expr best = with_linear(joint, of_v, false, factor);
        if (chart_.is_tangent() && !linear_.empty()) best = smaller(best, with_linear(joint, of_v, true, factor));
        if (halves_.empty() || chart_.is_tangent()) return best;
        halves_.insert(halves_.end(), others_.begin(), others_.end());
        return smaller(best, with_linear(halves_, 0, false, factor));
    }

private:
    Expr variable() const { return chart_.monomial(chart_.step(), 0); }

    Term logarithm(const Pole& pole) {
        Basis& basis = pullback_.basis();
        return {pole.numerator[0] / basis[pole.base].polynomial[1], log(basis.form(pole.base))};
    }

    /// In a tangent's chart, a + b tan is (a cos + b sin) v if `homogeneous`.
    Expr with_linear(Terms terms, Fraction of_v, bool homogeneous, const Term& factor) {
        const long step = chart_.step();
        for (const auto& [coefficient, index] : linear_) {
            const Polynomial& p = pullback_.basis()[index].polynomial;
            const Expr argument =
                homogeneous ? p[0].to_expr() * chart_.monomial(0, -step) + p[1].to_expr() * chart_.monomial(step, -step)
                            : pullback_.basis().form(index);
            terms.push_back({coefficient, log(argument)});
            if (homogeneous) of_v += step * coefficient;
        }
        if (chart_.kind() == Chart::Kind::exponential) {
            terms.push_back({of_t_ * chart_.speed().rational / step, chart_.angle().x});
        } else {
            add_ratio_logarithms(terms, of_v);
        }
        return combine(terms, factor);
    }

    void add_ratio_logarithms(Terms& terms, const Fraction& of_v) const {
        if (chart_.kind() == Chart::Kind::sinusoid) {
            terms.insert(terms.end(), {{of_t_, log(chart_.monomial(1, 0))}, {of_v, log(chart_.monomial(0, 1))}});
            return;
        }
        const auto [t_sines, t_cosines] = chart_.ratio_exponents(1, 0);
        const auto [v_sines, v_cosines] = chart_.ratio_exponents(0, 1);
        const Fraction of_sine = of_t_ * t_sines + of_v * v_sines;
        const Fraction of_cosine = of_t_ * t_cosines + of_v * v_cosines;
        const auto& [family, x, u, rate, harmonics] = chart_.angle();
        if (of_sine == -of_cosine) {
            terms.push_back({of_sine, log(family.tangent(u))});
        } else {
            terms.insert(terms.end(), {{of_sine, log(family.sine(u))}, {of_cosine, log(family.cosine(u))}});
        }
    }

    Pullback& pullback_;
    const Chart& chart_;
    Fraction of_t_;
    Polynomial over_square_;
    Terms halves_;  // The logarithms of the two factors of v^2, one by one.
    std::vector<std::pair<Fraction, int>> linear_;
    Terms others_;
};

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

Expr close_in_logarithms(Pullback& pullback, const Differential& differential, const Reduced& reduction) {
    Logarithms logarithms(pullback);
    for (const Pole& pole : reduction.poles) logarithms.add(pole);
    return logarithms.write(pullback.write(differential, {}));
}

Expr close_by_root(Pullback& pullback, const Differential& differential, const Reduced& reduction) {
    if (pullback.branches_like_cofunction(differential))
        return close_with_cofunction(pullback, differential, reduction);
    const Uniformiser z(pullback, differential);
    Terms terms;
    if (!reduction.polynomial.is_zero()) terms.push_back({reduction.polynomial[0], z.integral(1, 1)});
    // Over the root of T, or of a numeric line, the real form is short; else a pole is split at its roots.
    const auto& [first, exponent] = differential.branches[0];
    const bool is_lone = differential.branches.size() == 1;
    for (const auto& [numerator, index] : reduction.poles) {
        const Polynomial& base = pullback.basis()[index].polynomial;
        const bool stays_real = is_lone && (first == 0 || (is_numeric(base) && is_numeric(pullback.basis()[first].polynomial)));
        if (base.degree() == 1) {
            terms.push_back({numerator[0], z.integral(1, base)});
        } else if (!has_explicit_roots(base) || (stays_real && base.degree() == 2)) {
            terms.push_back({1, z.integral(numerator, base)});
        } else {
            for (const auto& [residue, root] : residues(pullback.ring(), numerator, base)) {
                terms.push_back({residue, z.integral(1, Polynomial({-root, 1}))});
            }
        }
    }
    return combine(terms, z.constant());
}

}  // namespace antideriv::trigonometric
