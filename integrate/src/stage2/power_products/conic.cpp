// Square roots of quadratics.
#include "algebraic_numbers/roots.hpp"
#include "cre/shape.hpp"
#include "engines/logarithms/simple_fractions.hpp"
#include "stage2/power_products/closing.hpp"

namespace antideriv {
namespace {

/// Integrals over y, where y^2 = q and H = multiple / y.
class Conic {
public:
    explicit Conic(const RadicalPart& h) : h_(h) {
        const ScaledRoot y = h.root(h.base(0), 2);
        y_ = y.form;
        q_ = h.radicals[0].base * y.multiple;
        multiple_ = h.times_roots(1, y_);
    }

    /// With t = l/y, dt/(1 - mu t^2) is (l' q - l q'/2) dx / ((q - mu l^2) y).
    /// This is the integral of `wanted`/(pole y), for the l and mu at which the two are proportional.
    Expr by_tangent(const Polynomial& line, const Fraction& mu, const Polynomial& wanted,
                    const Polynomial& pole) const {
        const Polynomial l = primitive_part(line);
        const Fraction scaled_mu = mu * (line.leading() / l.leading()).pow(2);
        const Fraction ratio =
            wanted.leading() * (q_ - l * l * scaled_mu).leading() / (pole.leading() * polar(l).leading());
        if (h_.is_in_chart() && l.degree() > 0) return ratio.to_expr() * in_one_root(l, scaled_mu);
        const Expr t = l.degree() == 0 ? y_ : h_.form(h_(l)) / y_;
        // A constant l gives 1/y, for which y serves as well.
        const Expr arc = l.degree() == 0 ? inverse_tangent(scaled_mu, -1, t) : inverse_tangent(1, -scaled_mu, t);
        return ratio.to_expr() * multiple_ * arc;
    }

    Expr of_constant(const Fraction& c) const {
        if (c.is_zero()) return 0;
        if (const auto arc = as_inverse_sine(h_)) return c.to_expr() * *arc;
        return by_tangent(q_.derivative(), 1 / (4 * q_[2]), c, 1);
    }

    Expr of_linear_pole(const Fraction& residue, const Polynomial& pole) const {
        const Fraction root = place_of(pole);
        const Polynomial tangent({2 * q_[0] + q_[1] * root, q_[1] + 2 * q_[2] * root});
        return by_tangent(tangent, 1 / (4 * q_(root)), residue, pole);
    }

    /// Two members q - lambda p of the pencil are squares, and they give a basis that is real when p has no real root.
    MaybeExpr of_quadratic_pole(const Polynomial& numerator, const Polynomial& p) const {
        const Polynomial pencil(
            {discriminant(q_), 4 * (q_[0] * p[2] + q_[2] * p[0]) - 2 * q_[1] * p[1], discriminant(p)});
        const Fraction gap = discriminant(pencil);
        if (!gap.root(2) && (looks_positive(discriminant(p)) || !gap.is_number())) return std::nullopt;
        const Fraction root = h_.ring()(any_root(gap, 2));
        Polynomial lines[2];
        Fraction mus[2];
        for (const int i : {0, 1}) {
            const Polynomial square = q_ - p * ((-pencil[1] + (i == 0 ? root : -root)) / (2 * pencil[2]));
            lines[i] = square.degree() == 2 ? square.derivative() : 1;
            mus[i] = square.degree() == 2 ? 1 / (4 * square[2]) : square[0];
        }
        Exprs terms;
        for (const int i : {0, 1}) {
            const Fraction share =
                bracket(numerator, polar(lines[1 - i])) / bracket(polar(lines[i]), polar(lines[1 - i]));
            if (!share.is_zero()) terms.push_back(by_tangent(lines[i], mus[i], polar(lines[i]) * share, p));
        }
        return sum(terms);
    }

private:
    /// H y times the integral of dt/(1 - mu t^2), with t = l/y written as a whole, so that sin/cos becomes tan.
    Expr in_one_root(const Polynomial& l, const Fraction& mu) const {
        const Fraction square = h_(l).factored().pow(2) / h_(q_).factored();
        const ScaledRoot t = h_.root(square, 2);
        // 1/t serves as well in atanh. In atan it could add a jump.
        if (looks_positive(mu / t.multiple)) {
            const ScaledRoot s = h_.root(square.inverse(), 2);
            if (s.cost < t.cost) return h_.times_roots(h_(l), s.form) * inverse_tangent(mu * s.multiple, -1, s.form);
        }
        return h_.times_roots(h_(l), 1 / t.form) * inverse_tangent(1, -mu / t.multiple, t.form);
    }

    Polynomial polar(const Polynomial& l) const {
        return l.derivative() * q_ - l * q_.derivative() * Fraction(Number(1, 2));
    }

    const RadicalPart& h_;
    Expr y_;
    Polynomial q_;
    Expr multiple_;
};

}  // namespace

MaybeExpr as_inverse_sine(const RadicalPart& h) {
    if (h.degree() != 2 || !h.has_square_roots_only()) return std::nullopt;
    const Expr half = rational(1, 2);
    const Expr& x = h.variable();
    const Expr whole = h.times(1);
    MaybeExpr best;
    // Each candidate is an angle with the derivative slope/root. It is taken only if H root is a constant.
    const auto consider = [&](const Expr& angle, const Expr& root_over_slope) {
        const Expr multiple = whole * root_over_slope;
        if (!free_of(multiple, x) || !free_of(angle, constants::i())) return;
        if (!best || (multiple * angle).size() < best->size()) best = multiple * angle;
    };

    // So its cosine must be a written root: the only one in H, or one of two.
    if (!split_factors(whole, x).dependent.is_product()) {
        const Polynomial q = h.product_of_bases();
        const Fraction gap = discriminant(q).factored();
        const auto cosine = h.written_power(-4 * q[2] * h(q) / gap, half);
        if (!cosine) return std::nullopt;
        const bool hyperbolic = !looks_positive(gap);
        const Point line = centre_of(q);
        const Fraction scale = (2 * q[2] / line[1]).pow(2) / gap;
        const Expr root = any_root(hyperbolic ? -scale : scale, 2);
        const Expr z = root * h.form(h(line));
        consider(hyperbolic ? asinh(z) : asin(z), *cosine / (root * line[1].to_expr()));
        return best;
    }
    if (h.radicals.size() != 2) return std::nullopt;

    for (const int i : {0, 1}) {
        const Polynomial& zero = h.radicals[i].base;
        const Polynomial& one = h.radicals[1 - i].base;
        // s is 0 and 1 at the two points.
        const Fraction scale = bracket(zero, one).inverse();
        const Fraction s = h.base(i) * one[1] * scale;
        const Fraction one_minus_s = -h.base(1 - i) * zero[1] * scale;
        const Fraction rate = zero[1] * one[1] * scale;
        // In w = 2 s - 1 the two roots are those of 1 + w and 1 - w, or of w + 1 and w - 1.
        const auto consider_doubled = [&](Fn angle, const Expr& other_root) {
            consider(call(angle, {h.form(2 * s - 1)}), h.power(s, half) * other_root / rate.to_expr());
        };
        if (const auto cosine = h.written_power(one_minus_s, half)) {
            const bool circular = looks_positive(rate / zero[1]);
            const Expr root = h.square_root(circular ? s : -s);
            consider(circular ? asin(root) : asinh(root), 2 * root * *cosine / (circular ? rate : -rate).to_expr());
            consider_doubled(Fn::asin, *cosine);
        } else if (const auto root = h.written_power(-one_minus_s, half)) {
            consider_doubled(Fn::acosh, *root);
        }
    }
    return best;
}

MaybeExpr close_conic(const RadicalPart& h, const PartialFractions& remainder) {
    if (h.radicals.size() != 1 || h.degree() != 2 || !h.has_square_roots_only()) return std::nullopt;
    const Conic conic(h);
    Exprs terms{conic.of_constant(remainder.polynomial[0])};
    for (const PolarPart& pole : remainder.poles) {
        if (const auto real =
                pole.base.degree() == 2 ? conic.of_quadratic_pole(pole.numerators[0], pole.base) : std::nullopt) {
            terms.push_back(*real);
            continue;
        }
        const auto split = simple_poles(h.ring(), {pole});
        if (!split) return std::nullopt;
        for (const auto& [residue, point] : *split) terms.push_back(conic.of_linear_pole(residue, point));
    }
    return sum(terms);
}

}  // namespace antideriv
