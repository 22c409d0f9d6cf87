// Carlson's symmetric elliptic integrals (DLMF 19.16, 19.18, 19.20).
#include "functions/enclosure.hpp"

#include ANTIDERIV_ARB_HEADER(acb_elliptic.h)

namespace antideriv::functions {
namespace {

/// The degree of homogeneity.
Expr carlson_degree(Fn f) {
    return rational(f == Fn::carlson_rg ? 1 : f == Fn::carlson_rd || f == Fn::carlson_rj ? -3 : -1, 2);
}

bool is_positive_number(const Expr& e) { return e.is_number() && e.number().sign() > 0; }

template <Fn f>
MaybeExpr carlson_value(Operands a) {
    if (is_positive_number(a[0]) && std::all_of(a.begin(), a.end(), [&](const Expr& x) { return x == a[0]; })) {
        return pow(a[0], carlson_degree(f));
    }
    if (f == Fn::carlson_rc && a[0].is_zero() && is_positive_number(a[1])) return right_angle() / sqrt(a[1]);
    if (f == Fn::carlson_rj && a[2] == a[3]) return call(Fn::carlson_rd, a.first(3));
    if (f != Fn::carlson_rf && f != Fn::carlson_rg) return std::nullopt;
    for (std::size_t i = 0; i < 3; ++i) {
        const Expr &y = a[(i + 1) % 3], &z = a[(i + 2) % 3];
        if (!a[i].is_zero() || !is_positive_number(y) || !is_positive_number(z)) continue;
        const Expr larger = std::max(y.number(), z.number());
        const Expr m = 1 - y * z / (larger * larger);
        return f == Fn::carlson_rf ? call(Fn::elliptic_kc, {m}) / sqrt(larger)
                                   : sqrt(larger) * call(Fn::elliptic_ec, {m}) / 2;
    }
    return std::nullopt;
}

template <Fn f>
MaybeExpr carlson_partial(Operands a, std::size_t index) {
    const Expr e = call(f, a);
    if (f == Fn::carlson_rc) return (index == 0 ? e - 1 / sqrt(a[0]) : sqrt(a[0]) / a[1] - e) / (2 * (a[1] - a[0]));
    const auto second_kind_at = [&](std::size_t i) {
        return call(Fn::carlson_rd, {a[(i + 1) % 3], a[(i + 2) % 3], a[i]});
    };
    if (f == Fn::carlson_rf) return -second_kind_at(index) / 6;
    if (f == Fn::carlson_rg) return (call(Fn::carlson_rf, a) - a[index] * second_kind_at(index) / 3) / 4;
    const std::size_t last = a.size() - 1;
    if (is_among(a.first(last), a[last])) return std::nullopt;
    const auto slope = [&](std::size_t i) { return (second_kind_at(i) - e) / (2 * (a[i] - a[last])); };
    if (index != last) return slope(index);
    Expr rest = carlson_degree(f) * e;  // Euler's relation
    for (std::size_t i = 0; i < last; ++i) {
        if (!a[i].is_zero()) rest -= a[i] * slope(i);
    }
    return rest / a[last];
}

/// Where the integrand has a pole on the path, some take a principal value and others a limit: we give none.
template <Fn f>
Enclosure by_duplication(Enclosures a) {
    constexpr bool has_pole = f == Fn::carlson_rc || f == Fn::carlson_rj;
    const Enclosure& last = a.back();
    if (std::any_of(a.begin(), a.end(), [](const Enclosure& x) { return x.crosses_cut(); }) ||
        (has_pole && last.ball.is_real() && arb_is_positive(acb_realref(raw(last.ball))) == 0)) {
        return Enclosure::unknown();
    }
    const auto is_left = [](const Enclosure& x) { return arb_is_nonnegative(acb_realref(raw(x.ball))) == 0; };
    switch (f) {
        case Fn::carlson_rc: return in_arb<acb_elliptic_rf, 0>(a[0], last, last);
        case Fn::carlson_rf: return in_arb<acb_elliptic_rf, 0>(a[0], a[1], last);
        case Fn::carlson_rg: return in_arb<acb_elliptic_rg, 0>(a[0], a[1], last);
        case Fn::carlson_rd: return in_arb<acb_elliptic_rj_carlson, 0>(a[0], a[1], last, last);
        default:  // Elsewhere Arb integrates, slowly.
            return std::any_of(a.begin(), a.end(), is_left) ? Enclosure::unknown()
                                                            : in_arb<acb_elliptic_rj, 0>(a[0], a[1], a[2], last);
    }
}

/// Arb's duplication fails on wide balls. In the right half plane the integrands of all but RG are largest at the least
/// real parts l, and so the slope in an argument is at most 3 f(l)/(2 l).
template <Fn f>
Enclosure carlson_ball(Enclosures a) {
    const auto is_wide = [](const Enclosure& x) { return x.ball.accurate_bits() < x.precision / 2; };
    const auto is_right = [](const Enclosure& x) {
        return x.whole(0) || arb_is_positive(acb_realref(raw(x.ball))) != 0;
    };
    const auto is_real = [](const Enclosure& x) { return x.ball.is_real(); };
    if (f == Fn::carlson_rg || std::none_of(a.begin(), a.end(), is_wide) || !std::all_of(a.begin(), a.end(), is_right))
        return by_duplication<f>(a);
    std::vector<Enclosure> centres, lows;
    Enclosure spread;
    for (const Enclosure& x : a) {
        centres.push_back(x.centre());
        lows.emplace_back(Ball(), x.precision);
        arb_get_lbound_arf(arb_midref(acb_realref(raw(lows.back().ball))), acb_realref(raw(x.ball)), x.precision);
        if (!x.whole(0)) spread = spread + (x - x.centre()).as_error(true) / lows.back();
    }
    return by_duplication<f>(centres) +
           1.5 * spread.as_error(std::all_of(a.begin(), a.end(), is_real)) * by_duplication<f>(lows);
}

Exprs at_each_zero(Operands a) {
    Exprs found;
    std::copy_if(a.begin(), a.end(), std::back_inserter(found), [](const Expr& x) { return !x.is_number(); });
    return found;
}

}  // namespace

Entries carlson() {
    using enum FunctionClass;
    using enum Analyticity;
    using enum Symmetry;
    // clang-format off
    return {
        {Fn::carlson_rc, "carlson_rc", "", "CarlsonRC", "", "R_C", "", 2, 2, special, none, branch_cut,
         carlson_value<Fn::carlson_rc>, carlson_partial<Fn::carlson_rc>, by_formula<carlson_ball<Fn::carlson_rc>>,
         {.family = Family::carlson, .singularities = at_each_zero}},
        {Fn::carlson_rd, "carlson_rd", "", "CarlsonRD", "", "R_D", "", 3, 3, special, none, branch_cut,
         carlson_value<Fn::carlson_rd>, carlson_partial<Fn::carlson_rd>, by_formula<carlson_ball<Fn::carlson_rd>>,
         {.family = Family::carlson, .singularities = at_each_zero}},
        {Fn::carlson_rf, "carlson_rf", "", "CarlsonRF", "", "R_F", "", 3, 3, special, none, branch_cut,
         carlson_value<Fn::carlson_rf>, carlson_partial<Fn::carlson_rf>, by_formula<carlson_ball<Fn::carlson_rf>>,
         {.family = Family::carlson, .singularities = at_each_zero}},
        {Fn::carlson_rg, "carlson_rg", "", "CarlsonRG", "", "R_G", "", 3, 3, special, none, branch_cut,
         carlson_value<Fn::carlson_rg>, carlson_partial<Fn::carlson_rg>, by_formula<carlson_ball<Fn::carlson_rg>>,
         {.family = Family::carlson, .singularities = at_each_zero}},
        {Fn::carlson_rj, "carlson_rj", "", "CarlsonRJ", "", "R_J", "", 4, 4, special, none, branch_cut,
         carlson_value<Fn::carlson_rj>, carlson_partial<Fn::carlson_rj>, by_formula<carlson_ball<Fn::carlson_rj>>,
         {.family = Family::carlson, .singularities = at_each_zero}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
