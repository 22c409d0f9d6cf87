#include "check/elliptic_ranges.hpp"

#include <algorithm>

#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"

namespace antideriv::odes {
namespace {

Exprs jacobi_calls(const Expr& e, const Expr& x) {
    return collect(e, [&](const Expr& part) { return is_in(part, Family::jacobi) && !free_of(part, x); });
}

/// Two values between which the function stays: sn^2 + cn^2 = 1 and m sn^2 + dn^2 = 1.
Exprs range_of(const Expr& wave, bool is_past_one) {
    const Expr& m = wave[1];
    if (wave.is(Fn::jacobi_sn)) return is_past_one ? Exprs{-1 / sqrt(m), 1 / sqrt(m)} : Exprs{-1, 1};
    if (wave.is(Fn::jacobi_cn)) return {is_past_one ? sqrt(1 - 1 / m) : -1, 1};
    return wave.is(Fn::jacobi_dn) ? Exprs{is_past_one ? -1 : sqrt(1 - m), 1} : Exprs{};
}

}  // namespace

bool has_real_elliptic_arguments(const Expr& e, const Expr& x, const Ball& point, const Sample& sample) {
    return std::ranges::all_of(jacobi_calls(e, x), [&](const Expr& wave) {
        return sample.value(wave[0], {{x, point}}).is_real() && sample.value(wave[1], {{x, point}}).is_real();
    });
}

bool is_clear_of_zero_by_ranges(const Expr& u, const Expr& x, const Ball& point, Sample& sample) {
    const Exprs waves = jacobi_calls(u, x);
    if (waves.size() != 1 || !free_of(waves[0][1], x) || !has_real_elliptic_arguments(u, x, point, sample))
        return false;
    // The zeros of ns are the poles of sn, which lie off the real line.
    if (u.is(Fn::jacobi_ns)) return true;
    const Expr w = dummy_symbol({u});
    const Expr in_w = substitute(u, waves[0], w);
    const auto c = free_of(in_w, x) ? polynomial_coefficients(in_w, w, 2) : std::nullopt;
    const int side = sign_of_ball(sample.value(waves[0][1] - 1)).value_or(0);
    Exprs extremes = range_of(waves[0], side > 0);
    // A linear function is extreme at the ends of the range, and a + b w^2 there or at zero.
    if (!c || side == 0 || extremes.empty() || (c->size() == 3 && !(*c)[1].is_zero())) return false;
    if (c->size() == 3 && looks_negative(extremes[0])) extremes.emplace_back(0);
    for (Expr& value : extremes) value = substitute(in_w, w, value);
    const int sign = sign_of_ball(sample.value(extremes[0])).value_or(0);
    const auto has_that_sign = [&](const Expr& value) { return sign_of_ball(sample.value(value)) == sign; };
    if (sign == 0 || !std::ranges::all_of(extremes, has_that_sign)) return false;
    sample.watch(waves[0][1] - 1);
    for (const Expr& value : extremes) sample.watch(value);
    return true;
}

}  // namespace antideriv::odes
