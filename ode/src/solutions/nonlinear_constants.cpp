// Solving the equations for constants on which a family depends in more than a linear way.
#include <algorithm>
#include <cmath>

#include "algebra/forms.hpp"
#include "check/sample.hpp"
#include "context/budget.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

/// A convergent of the continued fraction, right to 30 digits.
Number short_fraction(const Number& value) {
    const Number tolerance = value.abs() * Number(10).pow(-31);
    Number p[] = {0, 1};
    Number q[] = {1, 0};
    for (Number rest = value;; rest = 1 / (rest - rest.floor())) {
        p[0] = std::exchange(p[1], rest.floor() * p[1] + p[0]);
        q[0] = std::exchange(q[1], rest.floor() * q[1] + q[0]);
        if ((p[1] / q[1] - value).abs() <= tolerance) return p[1] / q[1];
    }
}

/// The changes of sign nearest to zero, found by bisection. Poles are among them; the check discards those.
Exprs rounded_roots(const Expr& e, const Expr& unknown) {
    constexpr int points_per_octave = 8;
    constexpr int octaves = 14;
    constexpr int bisections = 110;
    constexpr int roots_per_side = 3;
    Program program({unknown}, {.snap_to_real_axis = true});
    const Program::Slot slot = program.add(e);
    const auto sign_at = [&](const Number& point) {
        const Ball input(point, Sample::precision);
        program.run({&input, 1}, Sample::precision);
        return sign_of_ball(program[slot]).value_or(0);
    };
    Exprs roots;
    for (const int side : {1, -1}) {
        const auto grid = [&](int k) { return midpoint(Ball(side * std::exp2(1.0 * k / points_per_octave))); };
        for (int k = -octaves * points_per_octave, found = 0; k < octaves * points_per_octave; ++k) {
            Number near = grid(k);
            Number far = grid(k + 1);
            const int sign = sign_at(near);
            if (sign * sign_at(far) >= 0) continue;
            for (int turn = 0; turn < bisections; ++turn) {
                const Number middle = (near + far) / 2;
                (sign_at(middle) == sign ? near : far) = middle;
            }
            roots.emplace_back(short_fraction(near));
            if (++found == roots_per_side) break;
        }
    }
    return roots;
}

}  // namespace

std::vector<Replacements> solve_in_turn(Exprs equations, const Exprs& constants, const Context& context, bool may_round,
                                        MaybeExpr& rounded) {
    std::erase_if(equations, [&](const Expr& e) { return !depends_on(e, constants); });
    if (equations.empty()) return {{}};
    std::stable_sort(equations.begin(), equations.end(),
                     [](const Expr& a, const Expr& b) { return a.size() < b.size(); });
    std::vector<Replacements> found;
    for (const Expr& chosen : equations) {
        for (auto constant = constants.rbegin(); constant != constants.rend(); ++constant) {
            for (const Expr& value : attempt([&] { return isolate(chosen, 0, *constant, context); })) {
                attempt([&] {
                    Exprs others;
                    for (const Expr& other : equations) {
                        if (&other != &chosen)
                            others.push_back(simplified(substitute(other, *constant, value), constants));
                    }
                    for (Replacements values : solve_in_turn(others, constants, context, may_round, rounded)) {
                        values.emplace_back(*constant, substitute(value, values));
                        found.push_back(values);
                    }
                    return true;
                });
            }
            if (!found.empty()) return found;
        }
    }
    const Exprs unknowns = symbols_of(equations[0]);
    if (!may_round || equations.size() != 1 || unknowns.size() != 1) return {};
    for (const Expr& root : rounded_roots(equations[0], unknowns[0])) found.push_back({{unknowns[0], root}});
    if (!found.empty()) rounded = equation(equations[0], 0);
    return found;
}

}  // namespace antideriv::odes
