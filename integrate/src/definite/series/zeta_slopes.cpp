// DLMF 25.6.13 and 25.11.18, and Malmsten's reflection formula for the first Stieltjes constant.
#include "definite/series/zeta_slopes.hpp"

#include "antideriv/functions.hpp"
#include "sums/lerch.hpp"

namespace antideriv {
namespace {

using constants::pi;

constexpr std::string_view unknown_name = "%lerch";

/// At the pole, the slope at a less that at 1 - a.
Expr malmsten_difference(const Number& a, int q) {
    Expr total = pi() * (constants::euler_gamma() + log(Expr(2 * q)) + log(pi())) * cot(pi() * a);
    for (int l = 1; l < q; ++l) total -= 2 * pi() * sin(2 * pi() * l * a) * reduced_log_gamma(rational(l, q));
    return total;
}

/// The coefficient of e in zeta(s + e, a).
Expr hurwitz_slope(int s, const Expr& a) {
    constexpr int largest_reduced = 24;
    const Expr log_of_two = log(Expr(2));
    const Expr unknown = user_call(unknown_name, Exprs{1, s, a, 1});
    if (s == 0) return reduced_log_gamma(a) - (log_of_two + log(pi())) / 2;
    if (!a.is_number() || a.number() > largest_reduced) return unknown;
    if (a.number() > 1) return hurwitz_slope(s, a - 1) + log(a - 1) * pow(a - 1, -s);
    if (a.is_one() && s < 0 && s % 2 == 0) {
        return pow(-1, s / 2) * call(Fn::factorial, {-s}) * call(Fn::zeta, {1 - s}) * pow(2 * pi(), s) / 2;
    }
    if (a == rational(1, 2)) {
        const Expr pole = s == 1 ? log_of_two * log_of_two : 0;
        return pow(2, s) * log_of_two * hurwitz_sum(s, 1) + (pow(2, s) - 1) * hurwitz_slope(s, 1) + pole;
    }
    if (s == -1 && (a == rational(1, 4) || a == rational(3, 4))) {
        return (1 - 2 * a) * constants::catalan() / (2 * pi()) - hurwitz_slope(s, 1) / 8;
    }
    const int q = a.number().denominator().to_int().value_or(INT32_MAX);
    const bool reflects = s == 1 && q > 2 && q <= largest_reduced && 2 * a.number() > 1;
    return reflects ? hurwitz_slope(s, 1 - a) + malmsten_difference(a.number(), q) : unknown;
}

}  // namespace

Expr lerch_coefficient(const Expr& z, const Expr& s, const Expr& a, int order) {
    const auto n = s.to_int();
    return n && z.is_one() && order == 1 ? hurwitz_slope(*n, a) : user_call(unknown_name, Exprs{z, s, a, order});
}

bool is_unknown_coefficient(const Expr& e) { return e.is(Fn::user) && e.name() == unknown_name; }

}  // namespace antideriv
