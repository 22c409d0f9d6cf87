#include <algorithm>

#include "stage2/trigonometric/closings.hpp"
#include "stage2/trigonometric/points.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv::trigonometric {
namespace {

struct Singularity {
    Point point;
    Expr exponent;
};

/// The zeros, poles and branch points of the differential, with infinity last. Empty if there are more than four.
std::vector<Singularity> singularities(Pullback& pullback, const Differential& differential) {
    constexpr long most = 4;
    std::map<int, Expr> exponents;
    for (const auto& [index, exponent] : differential.rational.powers) exponents[index] = exponent;
    for (const Branch& branch : differential.branches) exponents[branch.base] += branch.exponent;
    long count = 0;
    Expr at_infinity = -2;
    for (const auto& [index, exponent] : exponents) {
        if (pullback.basis().degree(index) > (pullback.divides_square(index) ? 2 : 1)) return {};
        count += pullback.basis().degree(index);
        at_infinity -= pullback.basis().degree(index) * exponent;
    }
    at_infinity = multiply_out(at_infinity);
    if (count + (at_infinity.is_zero() ? 0 : 1) > most) return {};
    std::vector<Singularity> result;
    for (const auto& [index, exponent] : exponents) {
        const auto roots = explicit_roots(pullback.ring(), pullback.basis()[index].polynomial);
        for (const Fraction& root : *roots) result.push_back({root, exponent});
    }
    if (!at_infinity.is_zero()) result.push_back({{}, at_infinity});
    return result;
}

Expr list_of(std::initializer_list<Expr> items) { return call(Fn::list, items); }

/// With z = 0 at the first point, 1 at the second and infinity at the last, the differential is a locally constant
/// multiple of z^a (1 - z)^b (1 - n z)^c dz. Its integral is z^(a+1)/(a+1) times
///     F1(a+1, -b, -c, a+2, z, n z), which for c = 0 is (1 - z)^(b+1) 2F1(1, a+b+2; a+2; z).
Expr integral_from_first(Pullback& pullback, const Differential& differential, const std::vector<Singularity>& points) {
    Writer& writer = pullback.writer();
    const Moebius map(pullback.chart().variable(), points[0].point, points[1].point, points.back().point);
    const Fraction z = map.value();
    const Expr& a = points[0].exponent;
    const Expr& b = points[1].exponent;
    const auto tidy = [](const Expr& e) { return compact(multiply_out(e)); };
    const Fraction outside = pullback.basis().value(differential.rational) * z /
                             (map.derivative_at(pullback.chart().variable()) * pullback.ring()(a + 1));
    const Expr argument = writer.plain({z}).expr();
    if (points.size() == 3) {
        return pullback.write(differential, {outside * (1 - z)}).expr() *
               call(Fn::hypergeometric, {list_of({1, tidy(a + b + 2)}), list_of({tidy(a + 2)}), argument});
    }
    const Expr& c = points[2].exponent;
    const Fraction second = z * map.reciprocal_at(points[2].point);
    Fraction whole = outside;
    Expr powers = 1;
    for (const auto& [value, exponent] : {std::pair(z, b), std::pair(second, c)}) {
        if (const auto integer = exponent.to_int()) {
            whole *= (1 - value).pow(-*integer);
        } else {
            powers *= pow(writer.plain({1 - value}).expr(), tidy(-exponent));
        }
    }
    return pullback.write(differential, {whole}).expr() * powers *
           call(Fn::appell_f1, {tidy(a + 1), tidy(-b), tidy(-c), tidy(a + 2), argument, writer.plain({second}).expr()});
}

/// Adds the integral of multiple * W * weight * f dT, for a product f of the basis.
bool add_term(Pullback& pullback, const Differential& differential, const Fraction& multiple, const Fraction& f,
              Exprs& terms) {
    if (multiple.is_zero()) return true;
    Factors rational = pullback.basis().factor(f);
    rational.constant *= multiple;
    const auto integral = as_hypergeometric_function(pullback, {differential.weight, differential.branches, rational});
    if (integral) terms.push_back(*integral);
    return integral.has_value();
}

}  // namespace

MaybeExpr as_hypergeometric_function(Pullback& pullback, const Differential& differential) {
    const std::vector<Singularity> points = singularities(pullback, differential);
    if (points.size() < 3) return std::nullopt;
    MaybeExpr best;
    for (std::size_t origin = 0; origin + 1 < points.size(); ++origin) {
        if (points[origin].exponent.to_int().value_or(0) < 0) continue;
        auto order = points;
        std::swap(order[0], order[origin]);
        const Expr integral = integral_from_first(pullback, differential, order);
        best = best ? smaller(*best, integral) : integral;
    }
    return best;
}

MaybeExpr close_in_hypergeometric_functions(Pullback& pullback, const Differential& differential, Reduced& reduction) {
    const Fraction& variable = pullback.chart().variable();
    // Powers of a branch's base add no singular point.
    const auto linear = std::find_if(differential.branches.begin(), differential.branches.end(),
                                     [&](const Branch& branch) { return pullback.basis().degree(branch.base) == 1; });
    const Polynomial centre = pullback.basis()[linear == differential.branches.end() ? 0 : linear->base].polynomial;
    const bool regular_at_infinity = pullback.exponent_at_infinity(differential).is_zero();
    Reduced rest = reduction;
    Polynomial& polynomial = rest.polynomial;
    Exprs terms;
    if (regular_at_infinity && polynomial.degree() == 2) {
        // A quotient of two bases stands for the double pole at infinity, which would be a fifth singular point.
        const Factors quotient{1, {{differential.branches.back().base, 1}, {differential.branches[0].base, -1}}};
        const Reduced other = reduce(pullback, {differential.weight, differential.branches, quotient});
        if (other.polynomial.degree() != 2) return std::nullopt;
        const Fraction multiple = polynomial[2] / other.polynomial[2];
        if (!add_term(pullback, differential, multiple, pullback.basis().value(quotient), terms)) return std::nullopt;
        rest.subtract(multiple, other);
    }
    for (const Pole& pole : reduction.poles) {
        for (const auto& [residue, root] : residues(pullback, differential, pole)) {
            // Where infinity is regular, centre/(T - root) keeps it so.
            const Fraction multiple = regular_at_infinity ? residue / centre(root) : residue;
            if (regular_at_infinity) polynomial -= multiple * centre[1];
            const Fraction above = regular_at_infinity ? centre(variable) : 1;
            if (!add_term(pullback, differential, multiple, above / (variable - root), terms)) return std::nullopt;
        }
    }
    for (Fraction power = 1; !polynomial.is_zero(); power *= centre(variable)) {
        auto [quotient, digit] = divide(polynomial, centre);
        if (!add_term(pullback, differential, digit[0], power, terms)) return std::nullopt;
        polynomial = std::move(quotient);
    }
    reduction.exact = std::move(rest.exact);
    return sum(terms);
}

}  // namespace antideriv::trigonometric
