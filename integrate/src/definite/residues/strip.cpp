// With y = exp(-b x) the strip becomes the plane, cut along y > 0. There the integral of y^s R(y) is
// -pi/sin(pi s) times the sum of the residues of (-y)^s R(y), and a factor log(y) is a derivative by s.
#include "antideriv/algebra.hpp"
#include "complex_plane/cartesian.hpp"
#include "complex_plane/open_sign.hpp"
#include "cre/ring.hpp"
#include "definite/exponentials/terms.hpp"
#include "definite/residues/paths.hpp"
#include "definite/residues/residues.hpp"
#include "logic/assumptions.hpp"

namespace antideriv {
namespace {

using constants::i;
using constants::pi;

/// The function of l = log(-y) whose jump across the cut is 2 pi i y^s log(y)^k.
Expr keyhole_kernel(const Expr& s, int k, const Expr& l) {
    if (!s.is_integer()) {
        const Expr t = dummy_symbol({s, l});
        const Expr derivative = diff(pi() * exp(t * l) / sin(pi() * t), t, k);
        return substitute(derivative, {{pi() * t, distribute(pi(), s + 1)}, {t, s + 1}}) * exp(-l);
    }
    // The finite part at the pole, from pi/sin(pi t) = 1/t - 2 sum polylog(2 m, -1) t^(2 m - 1).
    const auto taylor = [&](int n) { return n == 0 ? 1 : pow(l, n) / call(Fn::factorial, {n}); };
    Expr total = taylor(k + 1);
    for (int m = 2; m <= k + 1; m += 2) total -= 2 * call(Fn::polylog, {m, -1}) * taylor(k + 1 - m);
    return -pow(-1, s) * call(Fn::factorial, {k}) * total * exp(s * l);
}

/// The residue of the pole's function times h(l), where log(-y) has the given angle.
Expr residue_in_logarithm(const ComplexPole& pole, Expr h, const Expr& l, const Expr& angle) {
    const Expr place = log(pole.root.modulus) + i() * angle;
    Exprs terms;
    for (long j = 0; j < std::ssize(pole.coefficients); ++j) {
        if (j > 0) h = multiply_out(-exp(-l) * diff(h, l) / j);
        const Expr value = replace(h, [&](const Expr& e) -> MaybeExpr {
            if (!is_exp(e) || free_of(e, l)) return e == l ? MaybeExpr(place) : std::nullopt;
            const Expr power = multiply_out(diff(e.exponent(), l));
            const Expr constant = exp(substitute(e.exponent(), l, 0));
            return constant * pow(pole.root.modulus, power) * exp(multiply_out(i() * angle * power));
        });
        terms.push_back(pole.coefficients[j] * value);
    }
    return sum(terms);
}

/// The integral of y^s log(y)^k R(y) over y > 0. The poles on the path are added to `crossed`.
MaybeExpr around_keyhole(const PoleExpansion& r, const Expr& s, int k, Exprs& crossed, const Context& context) {
    const Expr growth = cartesian(s, context).real + 1;
    if (known_sign(expand(growth + r.order), context) <= 0 || known_sign(expand(growth + r.degree), context) >= 0) {
        return std::nullopt;
    }
    if (!s.is_integer() && is_integer_valued(s, context)) return std::nullopt;
    const Expr l = dummy_symbol({s});
    const Expr kernel = multiply_out(keyhole_kernel(s, k, l), l);
    Exprs residues;
    for (const ComplexPole& pole : r.poles) {
        const Expr angle = pole.root.angle(context);
        if (!angle.is_zero()) {
            const int side = known_sign(pole.root.imaginary, context) < 0 ? -1 : 1;
            residues.push_back(residue_in_logarithm(pole, kernel, l, angle - side * pi()));
            continue;
        }
        add_new(crossed, pole.root.modulus);
        for (const int side : {1, -1}) residues.push_back(residue_in_logarithm(pole, kernel, l, side * pi()) / 2);
    }
    return sum(residues);
}

MaybeExpr over_line(const Expr& f, const Expr& x, const Context& context) {
    constexpr int highest_power = 24;
    const auto form = geometric_form(f, x, context);
    if (!form) return std::nullopt;
    const auto& [y, b, terms] = *form;
    for (const auto& [power, logs, rate, g] : terms) {
        const int k = power.to_int().value_or(-1);
        if (k < 0 || logs > 0 || k > highest_power || !is_rational_in(g, y)) return std::nullopt;
    }
    Exprs values;
    Exprs crossed;
    for (const auto& [power, logs, rate, g] : terms) {
        Ring ring{g};
        if (ring(g).is_zero()) continue;
        const long order = multiplicity(ring(g), ring(y));
        const auto r = pole_expansion(g / pow(y, order), y, context);
        if (!r || r->poles.empty()) return std::nullopt;
        const MaybeExpr value =
            around_keyhole(*r, expand(order - rate / b - 1), power.to_int().value_or(0), crossed, context);
        if (!value) return std::nullopt;
        values.push_back(*value / (b * pow(-b, power)));
    }
    for (Expr& point : crossed) point = -log(point) / b;
    return has_no_pole_at(f, x, crossed, context) ? MaybeExpr(sum(values)) : std::nullopt;
}

}  // namespace

MaybeExpr integrate_around_strip(const Definite& integral, const Context& context) {
    const MaybeExpr value = over_whole_line(integral, over_line, context);
    return value ? MaybeExpr(tidy_residues(*value, context)) : std::nullopt;
}

}  // namespace antideriv
