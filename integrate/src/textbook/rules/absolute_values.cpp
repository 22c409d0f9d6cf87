// Roots of squares, and absolute values.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "expr/cost.hpp"
#include "textbook/algebra/signs.hpp"
#include "textbook/rules/rules.hpp"

namespace antideriv::textbook {

/// sqrt(c*r^2) = sqrt(c)*abs(r).
Moves by_root_of_square(const Goal& goal) {
    for (const Expr& power : factors_of(goal.f)) {
        const Expr twice = 2 * power.exponent();
        if (power.exponent().is_integer() || !twice.is_integer() || free_of(power, goal.x)) continue;
        const auto [constant, square] = split_factors(factor(power.base()), goal.x);
        const auto is_even_power = [](const Expr& e) { return (e.exponent() / 2).is_integer(); };
        if (!std::ranges::all_of(factors_of(square), is_even_power)) continue;
        Expr root = 1;
        for (const Expr& part : factors_of(square)) root *= pow(part.base(), part.exponent() / 2);
        root = smaller(root, multiply_out(root));
        const Expr size = with_known_signs(abs(root), goal.context);
        Exprs choices{equation(power.base(), constant * pow(root, 2)), equation(abs(root), size)};
        std::erase_if(choices, [](const Expr& choice) { return choice[0] == choice[1]; });
        return {rewriting(goal, "algebra", "the root of a square is the absolute value",
                          goal.f / power * pow(constant, power.exponent()) * pow(size, twice), choices)};
    }
    return {};
}

Moves by_constant_sign(const Goal& goal) {
    for (const Expr& power : factors_of(goal.f)) {
        if (!power.base().is(Fn::abs) || !((power.exponent() - 1) / 2).is_integer()) continue;
        const Expr& u = power.base()[0];
        const Expr sign = call(Fn::signum, {u});
        return {{"cases",
                 "work on one interval between zeros, where the sign is a constant factor",
                 sign * scaled_integral(goal.f / power * pow(u, power.exponent()), goal.x),
                 {equation(power.base(), sign * u)},
                 {call(Fn::not_equal, {u, 0})}}};
    }
    return {};
}

}  // namespace antideriv::textbook
