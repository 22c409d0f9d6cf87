// Square roots of cubics and quartics, in Legendre's normal forms.
#include <algorithm>
#include <array>
#include <climits>

#include "algebraic_numbers/roots.hpp"
#include "cre/shape.hpp"
#include "engines/logarithms/simple_fractions.hpp"
#include "numeric/program.hpp"
#include "stage2/power_products/closing.hpp"
#include "stage2/power_products/points.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv {
namespace {

const Fraction minus_half = Number(-1, 2);

/// An amplitude phi with sin^2(phi) rational in x, such that H dx is a locally constant multiple of dF(phi, m).
struct Amplitude {
    Expr phi;
    Fraction sine_squared;
    Fraction m;
    /// dx/dF = rational * radical.
    Fraction rational;
    Expr radical;
};

/// Takes multiples of F, E and Pi out of a remainder until nothing is left.
class LegendreSum {
public:
    LegendreSum(const PowerProduct& h, const std::vector<Radical>& radicals, const Amplitude& amplitude,
                Polynomial rest)
        : h_(h), reducer_(radicals), amplitude_(amplitude), rest_(std::move(rest)) {}

    Expr integral(Fn kind, const Fraction& characteristic = {}) const {
        if (kind != Fn::elliptic_pi) return call(kind, {amplitude_.phi, amplitude_.m.to_expr()});
        return call(kind, {characteristic.to_expr(), amplitude_.phi, amplitude_.m.to_expr()});
    }

    /// Adds c * g, where g' = (the constant + the pole) dF.
    void take(const Fraction& c, const Expr& g, const Polynomial& polynomial_part) {
        terms_.push_back(c.to_expr() * g);
        rest_ -= polynomial_part * c;
    }

    /// Cancels the leading term of what is left with g, where g' = multiplier dF and has no residue at a finite point.
    void cancel_with(const Fraction& multiplier, const Expr& g) {
        const Reduction reduced = reducer_(partial_fractions(RationalFunction::from(multiplier, h_.kernel())));
        const Polynomial& image = reduced.remainder.polynomial;
        const Fraction c = rest_[image.degree()] / image.leading();
        if (c.is_zero()) return;
        take(c, g, image);
        algebraic_ -= c * value_at(reduced.exact, h_.x()) * h_(reducer_.bases());
    }

    std::optional<Closing> finish(const std::optional<Fraction>& characteristic_at_infinity,
                                  const Expr& elementary = 0) {
        if (rest_.degree() > 0) cancel_with(1 - amplitude_.m * amplitude_.sine_squared, integral(Fn::elliptic_e));
        if (const auto& n = characteristic_at_infinity; n && rest_.degree() > 0) {
            cancel_with(1 / (1 - *n * amplitude_.sine_squared), integral(Fn::elliptic_pi, *n));
        }
        if (rest_.degree() > 0) return std::nullopt;
        terms_.push_back(rest_[0].to_expr() * integral(Fn::elliptic_f));
        const Expr multiple = h_.times(amplitude_.rational) * amplitude_.radical;
        return Closing{multiple * with_common_factor(sum(terms_)) + elementary, algebraic_};
    }

private:
    const PowerProduct& h_;
    Reducer reducer_;
    const Amplitude& amplitude_;
    Polynomial rest_;
    Exprs terms_;
    Fraction algebraic_;
};

using FourPoints = std::array<Polynomial, 4>;

/// Orders the branch points as those where sin^2(phi) is 0, 1, 1/m and infinite. It prefers a real amplitude where
/// all the bases are positive, then short formulas. Where x is a base it goes first, so that phi is 0 at 0.
FourPoints best_order(const FourPoints& points, const Polynomial& remainder) {
    bool positive[4][4] = {};
    bool known[4][4] = {};
    bool settled = true;
    long weight[4][4] = {};
    for (int i = 0; i < 4; ++i) {
        for (int j = 0; j < i; ++j) {
            const Fraction gap = bracket(points[i], points[j]).factored();
            known[i][j] = known[j][i] = has_settled_sign(gap);
            settled = settled && known[i][j];
            weight[i][j] = weight[j][i] = gap.weight();
            positive[i][j] = looks_positive(gap);
            positive[j][i] = !positive[i][j];
        }
    }
    std::array<int, 4> order{0, 1, 2, 3};
    std::array<int, 4> best = order;
    long least = LONG_MAX;
    do {
        const auto [zero, one, other, pole] = order;
        if (points[0][0].is_zero() && zero != 0) continue;
        const bool sine_real = positive[pole][one] == positive[zero][one];
        const bool cosine_real = positive[pole][zero] == positive[one][zero];
        const bool delta_real = positive[pole][zero] == positive[other][zero];
        const bool m_below_one = (positive[other][one] == positive[pole][one]) == delta_real;
        const long unreal = (sine_real ? 0 : 9) + (cosine_real ? 0 : 4) + (delta_real ? 0 : 2) + (m_below_one ? 0 : 1);
        const bool needs_only_e = remainder.degree() == 1 && bracket(remainder, points[other]).is_zero();
        const long length = (points[pole].degree() == 0  ? 0
                             : points[one].degree() == 0 ? 12
                                                         : 24) +
                            (needs_only_e ? 0 : 3);
        const bool needs_i = !sine_real && known[pole][one] && known[zero][one];
        const long cost = length + (needs_i ? 40 : 0) +
                          (settled ? 4 * unreal : unreal / 3 + 2 * weight[zero][one] + weight[zero][other]);
        if (cost < least) best = order;
        least = std::min(least, cost);
    } while (std::next_permutation(order.begin(), order.end()));
    return {points[best[0]], points[best[1]], points[best[2]], points[best[3]]};
}

/// sqrt(u) sqrt(v) = sqrt(u v) if v falls as u rises and both are positive somewhere.
Expr product_of_roots(const PowerProduct& h, const Fraction& u, const Fraction& v, const Expr& beside, bool may_join) {
    const Expr half = rational(1, 2);
    const Expr apart = h.power(u, half) * h.power(v, half);
    if (!may_join) return apart;
    const Expr joined = h.power(u * v, half);
    return (joined * beside).size() < (apart * beside).size() ? joined : apart;
}

Amplitude amplitude_of(const PowerProduct& h, const FourPoints& points) {
    const auto& [zero, one, other, pole] = points;
    const Expr half = rational(1, 2);
    const Fraction z = cross_ratio(h, zero, one, pole);
    const Fraction m = bracket(zero, one) * bracket(pole, other) / (bracket(zero, other) * bracket(pole, one));
    const Fraction step = 2 / z.derivative(h.kernel());
    if (one.degree() == 0) {
        const Expr tangent = h.root(z / (1 - z), 2);
        return {atan(tangent), z, m, step * (1 - z), tangent * h.power(1 - m * z, half)};
    }
    const Expr sine = h.root(z, 2);
    const bool opposed = numeric_sign(m.to_expr()) == -1;
    return {asin(sine), z, m, step, sine * product_of_roots(h, 1 - z, 1 - m * z, h.times(step) * sine, opposed)};
}

std::optional<Closing> over_four_points(const PowerProduct& h, const std::vector<Radical>& radicals,
                                        const Polynomial& polynomial, const std::vector<SimplePole>& poles) {
    const FourPoints points = best_order(
        {radicals[0].base, radicals[1].base, radicals[2].base, radicals.size() == 4 ? radicals[3].base : Polynomial(1)},
        polynomial);
    const auto& [zero, one, other, pole] = points;
    const Amplitude amplitude = amplitude_of(h, points);
    const auto characteristic = [&](const Polynomial& p) {
        return bracket(points[0], points[1]) * bracket(points[3], p) /
               (bracket(points[0], p) * bracket(points[3], points[1]));
    };
    LegendreSum total(h, radicals, amplitude, polynomial);
    for (const auto& [residue, p] : poles) {
        // 1/(1 - n sin^2) is a multiple of pole/p.
        const auto [quotient, rest] = divide(pole * (bracket(p, zero) / bracket(pole, zero)), p);
        total.take(residue / rest[0], total.integral(Fn::elliptic_pi, characteristic(p)), quotient);
    }
    return total.finish(radicals.size() == 4 ? std::optional(characteristic(1)) : std::nullopt);
}

/// A real root and a complex pair. With w^2 = v a multiple of the linear factor, the quadratic is a multiple of
/// 1 + b v + v^2, and phi = 2 atan(w), m = (2 - b)/4.
std::optional<Closing> over_complex_pair(const PowerProduct& h, const Polynomial& linear, const Polynomial& quadratic,
                                         const Polynomial& polynomial, const std::vector<SimplePole>& poles) {
    const Expr half = rational(1, 2);
    const Polynomial shifted = quadratic.compose(Polynomial({-linear[0] / linear[1], 1 / linear[1]}));
    const Fraction scale = h.ring()(any_root(shifted[2] / shifted[0], 2));
    const Fraction b = h.ring().reduced(shifted[1] / (shifted[0] * scale));
    const Fraction v = h(linear) * scale;
    const Fraction slope = linear[1] * scale;
    const Fraction normal = h(quadratic) / shifted[0];
    const Expr w = h.root(v, 2);
    const Expr rising = h.form(1 + v);
    const Amplitude amplitude{2 * atan(w), 4 * v / (1 + v).pow(2), (2 - b) / 4, 1 / slope,
                              w * rising * sqrt(h.form(normal) / pow(rising, 2))};
    LegendreSum total(h, {{linear, minus_half}, {quadratic, minus_half}}, amplitude, polynomial);

    // For a pole at v = p, 1/(v - p) is a sum of 1, (1+v)^2/d and (1-v^2)/d, where d = (v - p)(v - 1/p).
    // The second gives Pi, and the third the integral of 1/(1 + k t^2) in t = w/sqrt(normal).
    Expr elementary = 0;
    for (const auto& [residue, point] : poles) {
        const Fraction p = linear(-point[0] / point[1]) * scale;
        const Fraction c = residue * slope / point[1];
        if (!(p * p - 1).is_zero()) {
            total.take(c * (p - 1) / (2 * p * (1 + p)), total.integral(Fn::elliptic_pi, (1 + p).pow(2) / (4 * p)), 0);
        }
        total.take((p + 1).is_zero() ? -c / 2 : c / (1 + p), 0, 1);
        const Expr root = h.root(normal, 2);
        elementary += h.times(-c / (p * slope)) * w * root * inverse_tangent(1, -p - 1 / p - b, w / root);
    }
    return total.finish(std::nullopt, elementary);
}

/// a + b x^3 = (r + s x)(r^2 - r s x + s^2 x^2), also about another centre.
std::optional<std::vector<Radical>> split_cubic(Ring& ring, const Polynomial& cubic) {
    const Polynomial w = primitive_part(Polynomial({cubic[2], 3 * cubic[3]}));
    const Polynomial centred = cubic.compose(Polynomial({-w[0] / w[1], 1 / w[1]}));
    if (!centred[1].is_zero()) return std::nullopt;
    const Polynomial r = ring(any_root(centred[0], 3));
    const Polynomial sx = w * ring(any_root(centred[3], 3));
    return std::vector<Radical>{{r + sx, minus_half}, {r * r - r * sx + sx * sx, minus_half}};
}

bool has_complex_roots(const Polynomial& quadratic) {
    const Fraction d = discriminant(quadratic);
    return has_settled_sign(d) && !looks_positive(d);
}

}  // namespace

std::optional<Closing> close_elliptic(const PowerProduct& h, const PartialFractions& remainder) {
    if (!h.has_square_roots_only() || h.degree() < 3 || h.degree() > 4) return std::nullopt;
    const bool is_cubic = h.radicals.size() == 1 && h.degree() == 3;
    const auto radicals = is_cubic ? split_cubic(h.ring(), h.radicals[0].base) : h.radicals;
    const auto poles = radicals ? linear_poles(h.ring(), remainder.poles) : std::nullopt;
    if (!poles) return std::nullopt;
    if (radicals->size() == 2 && h.degree() == 3 && (is_cubic || has_complex_roots((*radicals)[1].base))) {
        return over_complex_pair(h, (*radicals)[0].base, (*radicals)[1].base, remainder.polynomial, *poles);
    }
    const auto linear = linear_radicals(h.ring(), *radicals);
    if (!linear) return std::nullopt;
    return over_four_points(h, *linear, remainder.polynomial, *poles);
}

}  // namespace antideriv
