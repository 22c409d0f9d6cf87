// Closings by t^q = (one branch point) / (another).
#include <algorithm>

#include "algebraic_numbers/roots.hpp"
#include "stage2/power_products/closing.hpp"
#include "stage2/power_products/points.hpp"
#include "stage2/rational/rational.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv {
namespace {

long order_of(const Fraction& exponent) { return exponent.number().denominator().to_int().value_or(0); }

/// The branch points with their exponents; infinity, if it is one, comes last with the exponent 0.
/// Empty unless all bases are linear and all exponents rational.
std::vector<Radical> branch_points(const PowerProduct& h) {
    for (const auto& [base, exponent] : h.radicals) {
        if (base.degree() != 1 || !exponent.is_number() || order_of(exponent) == 0) return {};
    }
    std::vector<Radical> points = h.radicals;
    if (!is_integer(h.growth())) points.push_back({1, 0});
    return points;
}

long order_at(const PowerProduct& h, const Radical& point) {
    return order_of(point.base.degree() == 0 ? h.growth() : point.exponent);
}

/// The change of variable t^q = scale * top/bottom. In the ring, t takes the place of x.
class RootSubstitution {
public:
    RootSubstitution(const PowerProduct& h, const Radical& top, const Radical& bottom, long q)
        : h_(h), top_(top), bottom_(bottom), q_(q) {
        // The scale is whatever makes t simplest: a product of the written roots.
        const Fraction ratio = h(top.base) / h(bottom.base);
        root_ = split_factors(h.root(ratio, q), h.variable()).dependent;
        const Fraction scale = h.ring().reduced(h.ring()(pow(root_, q))) / ratio;
        const Fraction power = h.x().pow(q);
        x_of_t_ = (power * bottom.base[0] - scale * top.base[0]) / (scale * top.base[1] - power * bottom.base[1]);
    }

    /// The rational factor of the new integrand, but for powers of t and of the bases.
    Fraction transformed(const PartialFractions& remainder) const {
        return value_at(remainder, x_of_t_) * x_of_t_.derivative(h_.kernel());
    }

    /// H is a locally constant multiple of t^(q top exponent) * bottom^growth, if there is no third point.
    Expr integrate_rational_in_t(const PartialFractions& remainder) const {
        const long of_t = *(top_.exponent * q_).number().to_int();
        const long of_bottom = bottom_.base.degree() == 0 ? 0 : *h_.growth().number().to_int();
        const Fraction g = transformed(remainder) * h_.x().pow(of_t) * bottom_.base(x_of_t_).pow(of_bottom);
        Expr multiple = h_.times(h_(bottom_.base).pow(-of_bottom)) / pow(root_, of_t);
        if (!free_of(multiple, h_.variable())) multiple = smaller(multiple, rational_form(multiple));
        return multiple * substitute(integrate_rational(h_.ring(), g, h_.kernel()), h_.variable(), root_);
    }

    /// With a third point the new integrand is the square root of a cubic.
    MaybeExpr integrate_elliptic_in_t(const PartialFractions& remainder, const Radical& third,
                                      Integrator& integrator) const {
        const Expr& t = h_.variable();
        const Fraction bottom = bottom_.base(x_of_t_);
        const auto power = [&](const Fraction& base, const Fraction& exponent) {
            return pow(h_.form(base), exponent.to_expr());
        };
        const bool third_is_infinite = third.base.degree() == 0;
        const Expr cubic_root =
            third_is_infinite ? power(1 / bottom, -h_.growth()) : power(third.base(x_of_t_) / bottom, third.exponent);
        const Fraction of_bottom = third_is_infinite || bottom_.base.degree() == 0 ? Fraction() : h_.growth();
        const Fraction of_t = (top_.exponent - (top_.base.degree() == 0 ? of_bottom : 0)) * q_;
        const Expr kernel = pow(t, of_t.to_expr()) * cubic_root;
        const auto integral = integrate_power_product(transformed(remainder).to_expr() * kernel, t, integrator, false);
        if (!integral) return std::nullopt;
        return distribute(h_.times(1) / substitute(kernel, t, root_), substitute(*integral, t, root_));
    }

private:
    const PowerProduct& h_;
    const Radical& top_;
    const Radical& bottom_;
    long q_;
    Expr root_;
    Fraction x_of_t_;
};

/// With sin^2(theta) = z, the integrals of cos(theta)^(-1/2) and ^(1/2) are 2 F(theta/2, 2) and 2 E(theta/2, 2).
/// z is 0 at the point of order two, and 1 and infinite at the points of order four.
Closing close_lemniscatic(const PowerProduct& h, const Fraction& constant, const Radical& zero, const Radical& one,
                          const Radical& pole) {
    const Fraction z = cross_ratio(h, zero.base, one.base, pole.base);
    const Fraction at_one = one.base.degree() == 0 ? -h.growth() : one.exponent;
    const bool first_kind = is_integer(at_one - Number(1, 4));
    const Number of_cosine_squared = first_kind ? Number(-3, 4) : Number(-1, 4);

    // dtheta = z'/(2 sin cos), and basic * H is a locally constant multiple of the derivative of F or E.
    Fraction basic = z.derivative(h.kernel());
    for (const auto& [base, exponent] : h.radicals) {
        const Number wanted = base == zero.base  ? Number(-1, 2)
                              : base == one.base ? of_cosine_squared
                                                 : Number(1, 2) - of_cosine_squared;
        basic *= h(base).pow(*(wanted - exponent.number()).to_int());
    }
    const Reducer reducer(h.radicals);
    const Reduction reduced = reducer(partial_fractions(RationalFunction::from(basic, h.kernel())));
    const Fraction multiple = constant / reduced.remainder.polynomial[0];

    const bool by_tangent = one.base.degree() == 0;
    const Expr ratio = h.root(by_tangent ? z / (1 - z) : z, 2);
    const Expr angle = by_tangent ? atan(ratio) : asin(ratio);
    const Expr sine_cosine = by_tangent ? ratio * h.form(1 - z) : ratio * h.power(1 - z, rational(1, 2));
    const Expr quarter = rational(first_kind ? 1 : -1, 4);
    const Expr root_of_cosine = by_tangent ? h.power(1 / (1 - z), -quarter) : h.power(1 - z, quarter);
    const Expr integral = call(first_kind ? Fn::elliptic_f : Fn::elliptic_e, {angle / 2, 2});
    const Expr scale = h.times(4 * multiple * basic / z.derivative(h.kernel())) * sine_cosine * root_of_cosine;
    return {scale * integral, -multiple * value_at(reduced.exact, h.x()) * h(reducer.bases())};
}

}  // namespace

MaybeExpr close_by_root(const PowerProduct& h, const PartialFractions& remainder) {
    const auto points = branch_points(h);
    if (points.size() != 2) return std::nullopt;
    const RootSubstitution substitution(h, points[0], points[1], order_of(points[0].exponent));
    if (const auto arc = remainder.polynomial.is_zero() ? std::nullopt : as_inverse_sine(h)) {
        const Expr of_poles = remainder.poles.empty() ? 0 : substitution.integrate_rational_in_t({{}, remainder.poles});
        return remainder.polynomial[0].to_expr() * *arc + of_poles;
    }
    return substitution.integrate_rational_in_t(remainder);
}

std::optional<Closing> close_triangle(const PowerProduct& h, const PartialFractions& remainder,
                                      Integrator& integrator) {
    auto points = branch_points(h);
    if (points.size() != 3) return std::nullopt;
    std::stable_sort(points.begin(), points.end(),
                     [&](const Radical& a, const Radical& b) { return order_at(h, a) < order_at(h, b); });
    const long middle = order_at(h, points[1]);
    const long last = order_at(h, points[2]);
    const bool lemniscatic = middle == 4 && last == 4;
    const bool equianharmonic = middle == 3 && last == 6;
    if (order_at(h, points[0]) != 2 || (!lemniscatic && !equianharmonic)) return std::nullopt;
    if (equianharmonic && !remainder.poles.empty()) return std::nullopt;

    const Polynomial& square = points[0].base;
    if (lemniscatic && remainder.poles.empty() && h.radicals.size() == 2 &&
        (square.degree() == 0 || square[0].is_zero())) {
        const bool upright = looks_positive(bracket(points[2].base, points[1].base) / bracket(square, points[1].base));
        const bool swap = square.degree() == 0 && points[1].base[0].is_zero() ? true : !upright;
        return close_lemniscatic(h, remainder.polynomial[0], points[0], points[swap ? 2 : 1], points[swap ? 1 : 2]);
    }
    const RootSubstitution substitution(h, points[1], points[2], lemniscatic ? 2 : 3);
    const auto integral = substitution.integrate_elliptic_in_t(remainder, points[0], integrator);
    if (!integral) return std::nullopt;
    return Closing{*integral};
}

}  // namespace antideriv
