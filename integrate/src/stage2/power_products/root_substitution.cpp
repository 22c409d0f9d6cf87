// Closings by t^q = (one branch point) / (another).
#include <algorithm>

#include "algebraic_numbers/roots.hpp"
#include "cre/compact.hpp"
#include "cre/shape.hpp"
#include "stage2/power_products/closing.hpp"
#include "stage2/rational/rational.hpp"

namespace antideriv {
namespace {

long order_of(const Fraction& exponent) { return exponent.number().denominator().to_int().value_or(0); }

/// The branch points with their exponents; infinity, if it is one, comes last with the exponent 0.
/// Empty unless all bases are linear and all exponents rational.
std::vector<Radical> branch_points(const RadicalPart& h) {
    for (const auto& [base, exponent] : h.radicals) {
        if (base.degree() != 1 || !exponent.is_number() || order_of(exponent) == 0) return {};
    }
    std::vector<Radical> points = h.radicals;
    if (!is_integer(h.growth())) points.push_back({infinity_point(), 0});
    return points;
}

long order_at(const RadicalPart& h, const Radical& point) {
    return order_of(is_infinite(point.base) ? h.growth() : point.exponent);
}

/// The change of variable z^n = multiple * top/bottom, by which T = above/below in z^n.
struct Uniformiser {
    Uniformiser(const RadicalPart& h, const Point& first, const Point& second, long order)
        : top(first),
          n(order),
          z(h.root(h(first) / h(second), order)),
          above({-z.multiple * first[0], second[0]}),
          below({z.multiple * first[1], -second[1]}) {}

    Point top;
    long n;
    ScaledRoot z;
    Polynomial above;
    Polynomial below;
};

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

/// H is a locally constant multiple of z^k/top, and dT/top = n multiple dz/(z below).
Expr integrate_in_root(const RadicalPart& h, const Uniformiser& change, long k, const PartialFractions& remainder) {
    const auto& [top, n, z, above, below] = change;
    Exprs terms;
    const auto add = [&](const Polynomial& numerator, const Polynomial& denominator) {
        const Polynomial over =
            inflated(numerator, change.n) * Polynomial::monomial(change.n * change.z.multiple, k - 1);
        const Polynomial under = inflated(denominator, change.n);
        const auto short_form = h.is_in_chart() ? over_fourth_powers(over, under, change.z.form) : std::nullopt;
        terms.push_back(short_form ? *short_form
                                   : substitute(integrate_rational(h.ring(), h(over) / h(under), h.kernel()),
                                                h.generator().to_expr(), change.z.form));
    };
    if (!remainder.polynomial.is_zero()) add(remainder.polynomial, below);
    for (const auto& [base, numerators] : remainder.poles) {
        add(homogenized(numerators[0], base.degree() - 1, above, below),
            homogenized(base, base.degree(), above, below));
    }
    Expr multiple = h.times_roots(h(top), pow(z.form, -k));
    if (!free_of(multiple, h.variable()) && !h.is_in_chart()) multiple = smaller(multiple, rational_form(multiple));
    return multiple * sum(terms);
}

/// With a third point, the new integrand is the square root of a cubic in t.
MaybeExpr integrate_elliptic_in_root(const PowerProduct& h, const PartialFractions& remainder, const Radical& top,
                                     const Radical& bottom, const Radical& third, Integrator& integrator) {
    const Uniformiser change(h, top.base, bottom.base, order_at(h, top) == 4 ? 2 : 3);
    const Expr& t = h.variable();
    const Fraction x = h(inflated(change.above, change.n)) / h(inflated(change.below, change.n));
    const auto power = [&](const Fraction& base, const Fraction& exponent) {
        return pow(h.form(base), exponent.to_expr());
    };
    const Expr cubic_root = is_infinite(third.base) ? power(1 / bottom.base(x), -h.growth())
                                                    : power(third.base(x) / bottom.base(x), third.exponent);
    const Fraction of_top = is_infinite(top.base) ? -h.growth() : top.exponent;
    const Expr kernel = pow(t, (of_top * change.n).to_expr()) * cubic_root;
    const Fraction rational = value_at(remainder, x) * x.derivative(h.kernel());
    const auto integral = integrate_power_product(rational.to_expr() * kernel, t, integrator, false);
    if (!integral) return std::nullopt;
    return distribute(h.times(1) / substitute(kernel, t, change.z.form), substitute(*integral, t, change.z.form));
}

/// With sin^2(theta) = z, the integrals of cos(theta)^(-1/2) and ^(1/2) are 2 F(theta/2, 2) and 2 E(theta/2, 2).
/// z is 0 at the point of order two, and 1 and infinite at the points of order four.
ClosedForm close_lemniscatic(const PowerProduct& h, const Fraction& constant, const Radical& zero, const Radical& one,
                             const Radical& pole) {
    const Fraction z = CrossRatio{zero.base, one.base, pole.base}(h.generator());
    const Fraction at_one = is_infinite(one.base) ? -h.growth() : one.exponent;
    const bool first_kind = is_integer(at_one - Number(1, 4));
    const Number of_cosine_squared = first_kind ? Number(-3, 4) : Number(-1, 4);

    // dtheta = z'/(2 sin cos), and basic * H is a locally constant multiple of the derivative of F or E.
    Fraction basic = z.derivative(h.kernel());
    for (const auto& [base, exponent] : h.radicals) {
        const Number wanted = base == zero.base  ? Number(-1, 2)
                              : base == one.base ? of_cosine_squared
                                                 : Number(1, 2) - of_cosine_squared;
        basic *= h(base).pow(to_long(wanted - exponent));
    }
    const Reduction reduced = h.reduce(basic);
    const Fraction multiple = constant / reduced.remainder.polynomial[0];

    const bool by_tangent = is_infinite(one.base);
    const Expr ratio = h.square_root(by_tangent ? z / (1 - z) : z);
    const Expr angle = by_tangent ? atan(ratio) : asin(ratio);
    const Expr sine_cosine = by_tangent ? ratio * h.form(1 - z) : ratio * h.power(1 - z, rational(1, 2));
    const Expr quarter = rational(first_kind ? 1 : -1, 4);
    const Expr root_of_cosine = by_tangent ? h.power(1 / (1 - z), -quarter) : h.power(1 - z, quarter);
    const Expr integral = call(first_kind ? Fn::elliptic_f : Fn::elliptic_e, {angle / 2, 2});
    const Expr scale = h.times(4 * multiple * basic / z.derivative(h.kernel())) * sine_cosine * root_of_cosine;
    ClosedForm closed{scale * integral};
    add_multiple(closed.exact, reduced.exact, -multiple);
    return closed;
}

}  // namespace

MaybeExpr close_by_root(const RadicalPart& h, const PartialFractions& remainder) {
    const auto points = branch_points(h);
    if (points.size() != 2) return std::nullopt;
    const auto arc = remainder.polynomial.is_zero() ? std::nullopt : as_inverse_sine(h);
    const Expr of_constant = arc ? remainder.polynomial[0].to_expr() * *arc : 0;
    if (arc && remainder.poles.empty()) return of_constant;

    const long n = order_of(points[0].exponent);
    long k = to_long((points[0].exponent + 1) * n);
    Uniformiser change(h, points[0].base, points[1].base, n);
    // 1/z serves as well. In a chart it may read better, or be H itself times a rational function.
    if (h.is_in_chart() && 2 * k >= n) {
        Uniformiser reversed(h, points[1].base, points[0].base, n);
        if (n > 2 || reversed.z.cost < change.z.cost) std::tie(change, k) = std::pair(std::move(reversed), n - k);
    }
    return of_constant + integrate_in_root(h, change, k, {arc ? 0 : remainder.polynomial, remainder.poles});
}

std::optional<ClosedForm> close_triangle(const PowerProduct& h, const PartialFractions& remainder,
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
        (is_infinite(square) || square[0].is_zero())) {
        const bool upright = looks_positive(bracket(points[2].base, points[1].base) / bracket(square, points[1].base));
        const bool swap = (is_infinite(square) && points[1].base[0].is_zero()) || !upright;
        return close_lemniscatic(h, remainder.polynomial[0], points[0], points[swap ? 2 : 1], points[swap ? 1 : 2]);
    }
    const auto integral = integrate_elliptic_in_root(h, remainder, points[1], points[2], points[0], integrator);
    if (!integral) return std::nullopt;
    return ClosedForm{*integral};
}

}  // namespace antideriv
