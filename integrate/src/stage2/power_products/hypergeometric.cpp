// Products of powers of linear factors, integrated by Euler's integrals for 2F1 and F1 (DLMF 15.6.1 and 16.15.1).
#include <algorithm>

#include "cre/compact.hpp"
#include "stage2/power_products/closing.hpp"

namespace antideriv {
namespace {

/// Sums are tried term by term only up to this many.
constexpr long most_direct_terms = 6;

/// In z = origin/pole, r H is z^(a-1) times the product of (1 - c z)^-b, up to a locally constant factor.
Expr series_about(const RadicalPart& h, const Fraction& r, const std::vector<Radical>& points, const Radical& origin,
                  const Radical& pole) {
    const Fraction a = origin.exponent + 1;
    Fraction scale = r * h(origin.base).factored() * h(pole.base).factored() / (a * bracket(pole.base, origin.base));
    const auto gauss = [&](const Expr& first, const Expr& second, const Expr& z) {
        return call(Fn::hypergeometric, {list(Exprs{first, second}), list(Exprs{(a + 1).to_expr()}), z});
    };
    const auto parameter = [](const Fraction& f) {
        const Expr factored = f.to_expr();
        return smaller(factored, multiply_out(factored));
    };
    Expr radicals = 1;
    Exprs b;
    Exprs z;
    for (const Radical& point : points) {
        if (&point == &origin || &point == &pole) continue;
        const Fraction argument = CrossRatio{origin.base, point.base, pole.base}(h.generator());
        z.push_back(h.form(argument));
        // Euler's transformation takes away a radical that in a chart would seldom cancel a written one.
        if (points.size() == 3 && h.is_in_chart()) {
            return h.times(scale * (1 - argument)) * gauss(1, parameter(a + 1 + point.exponent), z[0]);
        }
        b.push_back(parameter(-point.exponent));
        if (is_integer(point.exponent)) {
            scale *= (1 - argument).pow(-to_long(point.exponent));
        } else {
            radicals *= h.power(1 - argument, b.back());
        }
    }
    const Expr function = b.empty() ? 1
                          : b.size() == 1
                              ? gauss(b[0], a.to_expr(), z[0])
                              : call(Fn::appell_f1, {a.to_expr(), b[0], b[1], (a + 1).to_expr(), z[0], z[1]});
    return h.times(scale) * radicals * function;
}

/// A sum of Euler's integrals, which is empty once a term has too many singular points.
class EulerSum {
public:
    EulerSum(const RadicalPart& h, Euler kind) : h_(h), kind_(kind) {}

    /// Adds the integral of c * the product of the powers * H.
    void add(Fraction c, const std::vector<PolynomialPower>& powers) {
        if (c.is_zero() || !total_) return;
        for (const auto& [base, exponent] : powers) c *= h_(base).factored().pow(exponent);
        const MaybeExpr term = as_euler_integral(h_, c, powers, kind_);
        total_ = term ? MaybeExpr(*total_ + *term) : std::nullopt;
    }

    /// Powers of a branch point add no singular point.
    void add(const Polynomial& p, const Point& branch) {
        const auto digits = digits_in(p, branch);
        for (long k = 0; k < std::ssize(digits); ++k) add(digits[k][0], {{branch, k}});
    }

    const MaybeExpr& total() const { return total_; }

private:
    const RadicalPart& h_;
    Euler kind_;
    MaybeExpr total_ = Expr(0);
};

/// A branch point, which is rational if there is such a one.
std::optional<Point> some_branch_point(const RadicalPart& h) {
    for (const Radical& radical : h.radicals) {
        if (radical.base.degree() == 1) return radical.base;
    }
    const auto points = linear_radicals(h.ring(), h.radicals);
    return points ? std::optional(points->front().base) : std::nullopt;
}

}  // namespace

MaybeExpr as_euler_integral(const RadicalPart& h, const Fraction& r, const std::vector<PolynomialPower>& factors,
                            Euler kind) {
    const auto most = static_cast<std::size_t>(kind);
    std::vector<Radical> powers = h.radicals;
    for (const auto& [base, exponent] : factors) {
        if (exponent != 0) include(powers, {base, exponent});
    }
    auto split = powers.size() <= most ? linear_radicals(h.ring(), powers) : std::nullopt;
    if (!split) return std::nullopt;
    std::vector<Radical> points;
    Fraction growth;
    for (const Radical& point : *split) {
        include(points, point);
        growth += point.exponent;
    }
    const std::size_t finite = points.size();
    const bool regular_at_infinity = finite > 2 && (growth + 2).is_zero();
    if (!regular_at_infinity) points.push_back({infinity_point(), 0});
    if (points.size() > most) return std::nullopt;

    // Where x is a base, the series about zero is the one that people expect.
    const std::size_t origins = !h.is_in_chart() && points[0].base[0].is_zero() ? 1 : finite;
    MaybeExpr best;
    for (std::size_t origin = 0; origin < origins; ++origin) {
        if (is_integer(points[origin].exponent) && points[origin].exponent.number().sign() < 0) continue;
        for (std::size_t pole = regular_at_infinity ? 0 : finite; pole < points.size(); ++pole) {
            if (pole == origin) continue;
            const Expr integral = series_about(h, r, points, points[origin], points[pole]);
            best = best ? smaller(*best, integral) : integral;
        }
    }
    return best;
}

MaybeExpr as_euler_integrals(PowerProduct h, Euler kind) {
    for (std::size_t i = 0; i < h.radicals.size(); ++i) h.shift(i, multiplicity(h.rational, h.base(i)));
    if (auto whole = as_euler_integral(h, h.rational, factors_in(h.rational, h.kernel()), kind)) return whole;

    const auto [polynomial, poles] = partial_fractions(RationalFunction::from(h.rational, h.kernel()));
    long terms = polynomial.degree() + 1;
    for (const PolarPart& pole : poles) {
        if (pole.base.degree() > 1) return std::nullopt;
        terms += std::ssize(pole.numerators);
    }
    const auto branch = terms <= most_direct_terms ? some_branch_point(h) : std::nullopt;
    if (!branch) return std::nullopt;
    EulerSum integrals(h, kind);
    integrals.add(polynomial, *branch);
    for (const auto& [base, numerators] : poles) {
        for (long k = 0; k < std::ssize(numerators); ++k) integrals.add(numerators[k][0], {{base, -k - 1}});
    }
    return integrals.total();
}

std::optional<ClosedForm> close_hypergeometric(const RadicalPart& h, const PartialFractions& remainder, Euler kind) {
    const auto branch = h.degree() <= static_cast<long>(kind) ? some_branch_point(h) : std::nullopt;
    const auto poles = branch ? simple_poles(h.ring(), remainder.poles) : std::nullopt;
    if (!branch || !poles) return std::nullopt;
    // Where H dT is regular at infinity, terms of degree zero keep it so.
    const bool is_regular = (h.growth() + 2).is_zero();
    Polynomial polynomial = remainder.polynomial;
    PartialFractions exact;
    EulerSum integrals(h, kind);
    if (is_regular && polynomial.degree() == 2) {
        // A quotient of two bases stands for the double pole at infinity.
        const Polynomial& above = h.radicals.back().base;
        const Polynomial& below = h.radicals.front().base;
        const Reduction quotient = h.reduce(h(above) / h(below));
        if (quotient.remainder.polynomial.degree() != 2) return std::nullopt;
        const Fraction c = polynomial[2] / quotient.remainder.polynomial[2];
        integrals.add(c, {{above, 1}, {below, -1}});
        polynomial -= quotient.remainder.polynomial * c;
        add_multiple(exact, quotient.exact, -c);
    }
    for (const auto& [residue, point] : *poles) {
        const Fraction c = is_regular ? residue / (*branch)(place_of(point)) : residue;
        integrals.add(c, {{*branch, is_regular ? 1 : 0}, {point, -1}});
        if (is_regular) polynomial -= c * (*branch)[1] / point[1];
    }
    integrals.add(polynomial, *branch);
    const MaybeExpr& total = integrals.total();
    return total ? std::optional(ClosedForm{*total, exact}) : std::nullopt;
}

}  // namespace antideriv
