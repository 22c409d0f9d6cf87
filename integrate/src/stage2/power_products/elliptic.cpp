// Square roots of cubics and quartics, in Legendre's normal forms (DLMF 19.14).
#include <algorithm>
#include <array>

#include "algebraic_numbers/roots.hpp"
#include "cre/compact.hpp"
#include "cre/shape.hpp"
#include "engines/logarithms/simple_fractions.hpp"
#include "numeric/program.hpp"
#include "stage2/power_products/closing.hpp"

namespace antideriv {
namespace {

/// Takes multiples of F, E and Pi out of a remainder until nothing is left.
class LegendreSum {
public:
    LegendreSum(const RadicalPart& h, const Amplitude& amplitude, Polynomial rest)
        : h_(h), amplitude_(amplitude), rest_(std::move(rest)) {}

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
        const Reduction reduced = h_.reduce(multiplier);
        const Polynomial& image = reduced.remainder.polynomial;
        const Fraction c = rest_[image.degree()] / image.leading();
        if (c.is_zero()) return;
        take(c, g, image);
        add_multiple(exact_, reduced.exact, -c);
    }

    std::optional<ClosedForm> finish(const std::optional<Fraction>& characteristic_at_infinity,
                                     const Expr& elementary = 0) {
        if (rest_.degree() > 0) cancel_with(1 - amplitude_.m * amplitude_.sine_squared, integral(Fn::elliptic_e));
        if (const auto& n = characteristic_at_infinity; n && rest_.degree() > 0) {
            cancel_with(1 / (1 - *n * amplitude_.sine_squared), integral(Fn::elliptic_pi, *n));
        }
        if (rest_.degree() > 0) return std::nullopt;
        terms_.push_back(rest_[0].to_expr() * integral(Fn::elliptic_f));
        return ClosedForm{amplitude_.scale * with_common_factor(sum(terms_)) + elementary, exact_};
    }

private:
    const RadicalPart& h_;
    const Amplitude& amplitude_;
    Polynomial rest_;
    Exprs terms_;
    PartialFractions exact_;
};

using FourPoints = std::array<Point, 4>;

/// The faults of an amplitude, from the gravest to the slightest. A value is real if it is so where all the bases are
/// positive.
struct Faults {
    bool shows_i;
    bool has_radical;
    /// Of sin(phi), and of cos(phi) or sqrt(1 - m sin(phi)^2), where the parameters' signs settle it.
    std::array<bool, 2> is_imaginary;
    enum class Form { sine_of_line, tangent_of_line, sine_of_quotient } form;
    /// Whether cos(phi) is imaginary, and whether m > 1, likewise.
    std::array<bool, 2> is_unusual;
    long size;
    /// The three roots as they look, where nothing settles them.
    std::array<bool, 3> looks_imaginary;

    auto operator<=>(const Faults&) const = default;
};

/// Orders the branch points as those where sin(phi)^2 is 0, 1, 1/m and infinite, with the least faults.
/// Where x is a base it goes first, so that phi is 0 at 0.
FourPoints best_order(const RadicalPart& h, const FourPoints& points, const Polynomial& remainder) {
    struct Gap {
        bool positive;
        bool settled;
        long size;
        std::optional<ScaledRoot> root;  // Of the quotient of the two points.
    } gaps[4][4] = {};
    bool settled = true;
    for (int i = 0; i < 4; ++i) {
        for (int j = 0; j < i; ++j) {
            const Fraction gap = bracket(points[i], points[j]).factored();
            gaps[i][j] = gaps[j][i] = {looks_positive(gap), has_settled_sign(gap), gap.weight()};
            gaps[j][i].positive = !gaps[i][j].positive;
            settled = settled && gaps[i][j].settled;
        }
    }
    std::array<int, 4> order{0, 1, 2, 3};
    std::optional<std::pair<Faults, std::array<int, 4>>> best;
    do {
        const auto [zero, one, other, pole] = order;
        if (!h.is_in_chart() && points[0][0].is_zero() && zero != 0) continue;
        using enum Faults::Form;
        const auto form = is_infinite(points[pole])  ? sine_of_line
                          : is_infinite(points[one]) ? tangent_of_line
                                                     : sine_of_quotient;
        const int below = form == tangent_of_line ? one : pole;
        auto& known = gaps[zero][below].root;
        const ScaledRoot& root = known ? *known : known.emplace(h.root(h(points[zero]) / h(points[below]), 2));

        const bool sine_real = (gaps[pole][one].positive == gaps[zero][one].positive) == looks_positive(root.multiple);
        const bool cosine_real = gaps[pole][zero].positive == gaps[one][zero].positive;
        const bool delta_real = gaps[pole][zero].positive == gaps[other][zero].positive;
        const bool m_below_one = (gaps[other][one].positive == gaps[pole][one].positive) == delta_real;
        // The gaps make up phi and m, and that from 0 to 1 stands in both. F is not needed if the remainder is a
        // multiple of dE/dF.
        constexpr long size_of_f = 3;
        const bool needs_f =
            form != sine_of_line || remainder.degree() != 1 || !bracket(remainder, points[other]).is_zero();
        const Faults faults{
            .shows_i = !sine_real && gaps[pole][one].settled && gaps[zero][one].settled,
            .has_radical = contains(root.form, [](const Expr& e) { return !e.exponent().is_integer(); }),
            .is_imaginary = {settled && !sine_real, settled && !(cosine_real && delta_real)},
            .form = form,
            .is_unusual = {settled && !cosine_real, settled && !m_below_one},
            .size = 2 * gaps[zero][one].size + gaps[pole][one].size + gaps[zero][other].size +
                    (needs_f ? size_of_f : 0) + (h.is_in_chart() ? static_cast<long>(root.cost) : 0),
            .looks_imaginary = {!sine_real, !cosine_real, !delta_real}};
        if (!best || faults < best->first) best = {faults, order};
    } while (std::next_permutation(order.begin(), order.end()));
    if (best) order = best->second;
    return {points[order[0]], points[order[1]], points[order[2]], points[order[3]]};
}

/// dT/dF is dT/dphi times sqrt(1 - m sin(phi)^2).
Amplitude amplitude_of(const RadicalPart& h, const CrossRatio& s, const Fraction& m) {
    const Expr half = rational(1, 2);
    const Fraction z = s(h.generator());
    const Fraction step = 2 / z.derivative(h.kernel());
    const Expr delta = h.power(1 - m * z, half);
    if (is_infinite(s.one)) {
        const Expr tangent = h.square_root(z / (1 - z));
        return {atan(tangent), z, m, h.times_roots(step * (1 - z), tangent) * delta};
    }
    const Expr sine = h.square_root(z);
    const Expr beside = h.times_roots(step, sine);
    const Expr apart = beside * h.power(1 - z, half) * delta;
    // sqrt(u) sqrt(v) = sqrt(u v) if v falls as u rises and both are positive somewhere.
    const bool may_join = numeric_sign(m.to_expr()) == -1;
    return {asin(sine), z, m, may_join ? smaller(apart, beside * h.power((1 - z) * (1 - m * z), half)) : apart};
}

/// A real root and a complex pair. With w^2 = v a multiple of the linear factor, the quadratic is a multiple of
/// 1 + b v + v^2, and phi = 2 atan(w), m = (2 - b)/4.
std::optional<ClosedForm> over_complex_pair(const RadicalPart& h, const Polynomial& linear, const Polynomial& quadratic,
                                            const PartialFractions& remainder) {
    const auto poles = simple_poles(h.ring(), remainder.poles);
    if (!poles) return std::nullopt;
    const Polynomial shifted = in_terms_of(quadratic, linear);
    const Fraction scale = h.ring()(any_root(shifted[2] / shifted[0], 2));
    const Fraction b = h.ring().reduced(shifted[1] / (shifted[0] * scale));
    const Fraction v = h(linear) * scale;
    const Fraction slope = linear[1] * scale;
    const Fraction normal = h(quadratic) / shifted[0];
    const Expr w = h.square_root(v);
    const Expr rising = h.form(1 + v);
    const Amplitude amplitude{2 * atan(w), 4 * v / (1 + v).pow(2), (2 - b) / 4,
                              h.times(1 / slope) * w * rising * sqrt(h.form(normal) / pow(rising, 2))};
    LegendreSum total(h, amplitude, remainder.polynomial);

    // For a pole at v = p, 1/(v - p) is a sum of 1, (1+v)^2/d and (1-v^2)/d, where d = (v - p)(v - 1/p).
    // The second gives Pi, and the third the integral of 1/(1 + k t^2) in t = w/sqrt(normal).
    Expr elementary = 0;
    for (const auto& [residue, point] : *poles) {
        const Fraction p = linear(place_of(point)) * scale;
        const Fraction c = residue * slope / point[1];
        if (!(p * p - 1).is_zero()) {
            total.take(c * (p - 1) / (2 * p * (1 + p)), total.integral(Fn::elliptic_pi, (1 + p).pow(2) / (4 * p)), 0);
        }
        total.take((p + 1).is_zero() ? -c / 2 : c / (1 + p), 0, 1);
        const Expr root = h.square_root(normal);
        elementary += h.times(-c / (p * slope)) * w * root * inverse_tangent(1, -p - 1 / p - b, w / root);
    }
    return total.finish(std::nullopt, elementary);
}

bool has_complex_roots(const Polynomial& quadratic) {
    const Fraction d = discriminant(quadratic);
    return has_settled_sign(d) && !looks_positive(d);
}

}  // namespace

std::optional<ClosedForm> close_in_amplitude(const RadicalPart& h, const PartialFractions& remainder,
                                             const CrossRatio& s, const Amplitude& amplitude) {
    const auto poles = simple_poles(h.ring(), remainder.poles);
    if (!poles) return std::nullopt;
    LegendreSum total(h, amplitude, remainder.polynomial);
    for (const auto& [residue, p] : *poles) {
        // 1/(1 - n sin^2) is a multiple of pole/p.
        const auto [quotient, rest] = divide(s.pole * (bracket(p, s.zero) / bracket(s.pole, s.zero)), p);
        total.take(residue / rest[0], total.integral(Fn::elliptic_pi, s.reciprocal_at(p)), quotient);
    }
    return total.finish(h.degree() == 4 ? std::optional(s.reciprocal_at(infinity_point())) : std::nullopt);
}

std::optional<ClosedForm> close_elliptic(const RadicalPart& h, const PartialFractions& remainder) {
    if (!h.has_square_roots_only() || h.degree() < 3 || h.degree() > 4) return std::nullopt;
    const Polynomial& last = h.radicals.back().base;
    if (h.radicals.size() == 1 && last.degree() == 3) {
        // r^3 + s^3 = (r + s)(r^2 - r s + s^2), for a constant r and a linear s.
        const Point w = centre_of(last);
        const Polynomial centred = in_terms_of(last, w);
        if (!centred[1].is_zero()) return std::nullopt;
        const Polynomial r = h.ring()(any_root(centred[0], 3));
        const Polynomial s = w * h.ring()(any_root(centred[3], 3));
        return over_complex_pair(h, r + s, r * r - r * s + s * s, remainder);
    }
    if (h.degree() == 3 && last.degree() == 2 && !h.is_in_chart() && has_complex_roots(last)) {
        return over_complex_pair(h, h.radicals[0].base, last, remainder);
    }
    const auto linear = linear_radicals(h.ring(), h.radicals);
    if (!linear) return std::nullopt;
    FourPoints points{0, 0, 0, infinity_point()};
    std::transform(linear->begin(), linear->end(), points.begin(), [](const Radical& point) { return point.base; });
    const auto [zero, one, other, pole] = best_order(h, points, remainder.polynomial);
    const CrossRatio s{zero, one, pole};
    return close_in_amplitude(h, remainder, s, amplitude_of(h, s, s.reciprocal_at(other)));
}

}  // namespace antideriv
