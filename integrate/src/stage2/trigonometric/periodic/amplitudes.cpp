#include "cre/compact.hpp"
#include "stage2/trigonometric/periodic/closings.hpp"

namespace antideriv::trigonometric {
namespace {

/// An angle phi with this squared sine, and dT/dphi.
struct OwnAngle {
    Expr phi;
    CrossRatio sine_squared;
    Monomial stretch;
};

/// The factor that makes the angle a circular one.
Expr turn_of(const Chart& chart) { return chart.angle().family.is_circular() ? 1 : constants::i(); }

/// dT/d(turn u).
Monomial by_turned_angle(const Chart& chart) {
    return chart.speed() * chart.ring()(turn_of(chart) * chart.angle().rate).inverse();
}

/// A sinusoid is t = peak cos(phase), and sin(phase/2)^2 = (1 - t/peak)/2.
OwnAngle half_phase(const Chart& chart) {
    const auto with = [&](const Expr& peak, const Expr& phase) {
        const Fraction top = chart.ring()(peak);
        return OwnAngle{phase / 2, {Point({top, -1}), Point({top, 1}), infinity_point()}, by_turned_angle(chart) * 2};
    };
    const Expr& u = chart.angle().u;
    const Expr turn = turn_of(chart);
    if (chart.kind() == Chart::Kind::cosine) return with(1, turn * u);
    if (chart.kind() == Chart::Kind::sine) return with(1 / turn, turn * u - constants::pi() / 2);
    const Expr a = chart.cosine_amplitude().to_expr();
    const Expr b = chart.sine_amplitude().to_expr();
    if (turn.is_one()) return with(sqrt(a * a + b * b), u - call(Fn::atan2, {b, a}));
    return with(a * sqrt(1 - pow(b / a, 2)), turn * (u + atanh(b / a)));
}

/// Where T is a square, so are sin(u)^2 and cos(u)^2 linear fractions in it. And tanh(u)^2 is the squared sine of the
/// real amplitude atan(sinh(u)).
std::optional<OwnAngle> whole_angle(const Chart& chart, bool prefers_real) {
    const auto& [family, x, u, rate, harmonics] = chart.angle();
    CrossRatio s{Point({0, 1}), polynomial_in(chart.square(), chart.kernel()), infinity_point()};
    if (chart.is_tangent()) std::swap(s.one, s.pole);
    if (chart.kind() == Chart::Kind::cosine || chart.kind() == Chart::Kind::cotangent) std::swap(s.zero, s.one);
    if (family.is_circular() || !prefers_real) return OwnAngle{turn_of(chart) * u, s, by_turned_angle(chart)};
    const auto cosine = chart.as_monomial(family.cosine(u) / rate);
    if (!cosine) return std::nullopt;
    return OwnAngle{atan(family.sine(u)), {s.zero, s.pole, s.one}, chart.speed() * *cosine};
}

/// The integral of sin(2 u)^(-1/2) du is F(u - pi/4, 2), and that of sin(2 u)^(1/2) du is E(u - pi/4, 2).
Expr close_lemniscatic(const ChartRadicals& h, const Fraction& constant) {
    const auto& [family, x, u, rate, harmonics] = h.chart().angle();
    const Expr turn = turn_of(h.chart());
    const bool first_kind = h.radicals[0].exponent == Number(-3, 4);
    const Expr root = sqrt(turn * family.sine(smaller(2 * u, distribute(2, u))));
    const Expr integral = call(first_kind ? Fn::elliptic_f : Fn::elliptic_e, {turn * u - constants::pi() / 4, 2});
    return h.term(by_turned_angle(h.chart()) * constant).expr() * pow(root, first_kind ? 1 : -1) * integral;
}

}  // namespace

std::optional<ClosedForm> close_in_own_amplitude(const ChartRadicals& h, const Reduction& reduction) {
    if (!h.has_square_roots_only()) return ClosedForm{close_lemniscatic(h, reduction.remainder.polynomial[0])};
    const Chart& chart = h.chart();
    // The real amplitude's longer constant factor would double a lone integral.
    std::optional<OwnAngle> own;
    if (chart.step() == 1 && chart.is_sinusoid()) own = half_phase(chart);
    if (chart.step() == 2 && chart.is_of_one_ratio()) own = whole_angle(chart, !is_zero(reduction.exact));
    if (!own || h.degree() != 3) return std::nullopt;

    // Infinity and two finite points are its own, and must be branch points. The fourth is where sin(phi)^2 = 1/m.
    const auto& [phi, s, stretch] = *own;
    const auto [fourth, misfit] = divide(h.product_of_bases(), s.zero * s.one * s.pole);
    if (!misfit.is_zero()) return std::nullopt;
    const Fraction m = h.ring().reduced(s.reciprocal_at(fourth));
    const Fraction z = s(h.generator());
    return close_in_amplitude(h, reduction.remainder, s,
                              {phi, z, m, h.term(stretch).expr() * h.power(1 - m * z, rational(1, 2))});
}

}  // namespace antideriv::trigonometric
