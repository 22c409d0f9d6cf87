// Weierstrass's functions of (z, g2, g3).
#include <cmath>

#include "functions/enclosure.hpp"

namespace antideriv::functions {
namespace {

template <Fn f>
MaybeExpr weierstrass_value(Operands a) {
    const Expr& z = a[0];
    if (z.is_zero() && f != Fn::weierstrass_sigma) throw_pole(f, a);
    if (!z.is_zero() && !(a[1].is_zero() && a[2].is_zero())) return std::nullopt;
    return f == Fn::weierstrass_sigma  ? z
           : f == Fn::weierstrass_zeta ? 1 / z
           : f == Fn::weierstrass_p    ? pow(z, -2)
                                       : -2 * pow(z, -3);
}

template <Fn f>
MaybeExpr weierstrass_partial(Operands a, std::size_t index) {
    if (index != 0) return std::nullopt;
    switch (f) {
        case Fn::weierstrass_sigma: return call(f, a) * call(Fn::weierstrass_zeta, a);
        case Fn::weierstrass_zeta: return -call(Fn::weierstrass_p, a);
        case Fn::weierstrass_p: return call(Fn::weierstrass_p_prime, a);
        default: return 6 * pow(call(Fn::weierstrass_p, a), 2) - a[1] / 2;
    }
}

struct Weierstrass {
    Enclosure p, p_prime, zeta, sigma;
};

/// z^2 p = 1 + the sum of c_k z^2k (DLMF 23.9). By the recurrence, |c_k z^2k| <= 2^-16k for all k if so for 2 and 3.
Weierstrass by_laurent_series(const Enclosure& z, const Enclosure& g2, const Enclosure& g3) {
    const Enclosure square = z * z;
    std::vector<Enclosure> terms{0, 0, g2 * power(square, 2) / 20, g3 * power(square, 3) / 28};
    const int count = static_cast<int>(z.precision / 15) + 4;
    for (int k = 4; k < count; ++k) {
        Enclosure products;
        for (int j = 2; j <= k - 2; ++j) products = products + terms[j] * terms[k - j];
        terms.push_back(3 * products / ((2 * k + 1) * (k - 3)));
    }
    Enclosure tail;  // The sum of 2k 2^-16k from count on is less than 2^(-15 count).
    arb_add_error_2exp_si(acb_realref(raw(tail.ball)), -15L * count);
    if (!z.ball.is_real() || !g2.ball.is_real() || !g3.ball.is_real()) tail = tail + Enclosure::i() * tail;
    Weierstrass sums{tail, tail, tail, tail};
    for (int k = 2; k < count; ++k) {
        sums = {sums.p + terms[k], sums.p_prime + (2 * k - 2) * terms[k], sums.zeta + terms[k] / (2 * k - 1),
                sums.sigma + terms[k] / (2 * k * (2 * k - 1))};
    }
    return {(1 + sums.p) / square, (sums.p_prime - 2) / (square * z), (1 - sums.zeta) / z,
            z * exponential(-sums.sigma)};
}

/// The series at z/2^n, and n duplications (DLMF 23.10). This needs no periods, so the lattice may be degenerate.
std::optional<Weierstrass> by_doubling(const Enclosure& z, const Enclosure& g2, const Enclosure& g3) {
    constexpr int most_halvings = 40;
    constexpr long bits_lost_in_a_step = 5;
    const double scale =
        std::max(std::pow(g2.ball.magnitude() / 20, 0.25), std::pow(g3.ball.magnitude() / 28, 1.0 / 6));
    const double reach = 257 * scale * z.ball.magnitude();
    if (!(reach < std::ldexp(1, most_halvings))) return std::nullopt;
    const int halvings = reach <= 1 ? 0 : std::ilogb(reach) + 1;
    Weierstrass w =
        by_laurent_series(z.with_more_bits(bits_lost_in_a_step * halvings) * std::ldexp(1, -halvings), g2, g3);
    for (int step = 0; step < halvings; ++step) {
        const Enclosure slope = (6 * w.p * w.p - g2 / 2) / w.p_prime;
        const Enclosure p = slope * slope / 4 - 2 * w.p;
        w = {p, slope * (w.p - p) - w.p_prime, 2 * w.zeta + slope / 2, -w.p_prime * power(w.sigma, 4)};
    }
    return w;
}

/// The values at centre + step, from those at the centre. While |p| < b, |p''| < 6 b^2 + |g2|/2; if Taylor's formula
/// then keeps |p| below b, that holds throughout.
std::optional<Weierstrass> widened(const Weierstrass& w, const Enclosure& step, const Enclosure& g2, bool is_real) {
    const auto size = [](const Enclosure& u) { return u.as_error(true); };
    const Enclosure r = size(step), linear = size(w.p) + size(w.p_prime) * r;
    const double b = 2 * (linear + size(g2) * r * r).ball.magnitude();
    const Enclosure bound(Ball(b), r.precision), bend = 6 * bound * bound + size(g2) / 2;
    if (!((linear + bend * r * r / 2).ball.magnitude() < b)) return std::nullopt;
    const Enclosure zeta = w.zeta + (bound * r).as_error(is_real);
    return Weierstrass{w.p + w.p_prime * step + (bend * r * r / 2).as_error(is_real),
                       w.p_prime + (bend * r).as_error(is_real), zeta, w.sigma * exponential(zeta * step)};
}

/// Doubling would blow a wide ball up.
template <Enclosure Weierstrass::*wanted>
Enclosure weierstrass_ball(Enclosures a) {
    const Enclosure &z = a[0], &g2 = a[1], &g3 = a[2];
    constexpr long guard_bits = 24;
    std::optional<Weierstrass> w;
    if (z.ball.accurate_bits() < z.precision / 2)
        w = by_doubling({z.centre().ball, std::max(z.ball.accurate_bits(), 0L) + guard_bits}, g2, g3);
    if (w) w = widened(*w, z - z.centre(), g2, z.ball.is_real() && g2.ball.is_real() && g3.ball.is_real());
    if (!w) w = by_doubling(z, g2, g3);
    return w ? (*w).*wanted : Enclosure::unknown();
}

Exprs at_lattice_points(Operands a) { return {call(Fn::weierstrass_sigma, a)}; }

}  // namespace

Entries weierstrass() {
    using enum FunctionClass;
    using enum Analyticity;
    using enum Symmetry;
    // clang-format off
    return {
        {Fn::weierstrass_p, "weierstrass_p", "WeierstrassP", "WeierstrassP", "", "\\wp", "", 3, 3, special, even,
         meromorphic, weierstrass_value<Fn::weierstrass_p>, weierstrass_partial<Fn::weierstrass_p>,
         by_formula<weierstrass_ball<&Weierstrass::p>>,
         {.family = Family::weierstrass, .real_values = RealValues::real, .singularities = at_lattice_points}},
        {Fn::weierstrass_p_prime, "weierstrass_p_prime", "WeierstrassPPrime", "WeierstrassPPrime", "", "\\wp'", "", 3,
         3, special, odd, meromorphic, weierstrass_value<Fn::weierstrass_p_prime>,
         weierstrass_partial<Fn::weierstrass_p_prime>, by_formula<weierstrass_ball<&Weierstrass::p_prime>>,
         {.family = Family::weierstrass, .real_values = RealValues::real, .singularities = at_lattice_points}},
        {Fn::weierstrass_zeta, "weierstrass_zeta", "WeierstrassZeta", "WeierstrassZeta", "", "\\zeta", "", 3, 3,
         special, odd, meromorphic, weierstrass_value<Fn::weierstrass_zeta>, weierstrass_partial<Fn::weierstrass_zeta>,
         by_formula<weierstrass_ball<&Weierstrass::zeta>>,
         {.family = Family::weierstrass, .real_values = RealValues::real, .singularities = at_lattice_points}},
        {Fn::weierstrass_sigma, "weierstrass_sigma", "WeierstrassSigma", "WeierstrassSigma", "", "\\sigma", "", 3, 3,
         special, odd, meromorphic, weierstrass_value<Fn::weierstrass_sigma>,
         weierstrass_partial<Fn::weierstrass_sigma>, by_formula<weierstrass_ball<&Weierstrass::sigma>>,
         {.family = Family::weierstrass, .real_values = RealValues::real}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
