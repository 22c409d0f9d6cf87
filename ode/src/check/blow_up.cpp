#include "check/blow_up.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"

namespace antideriv::odes {

bool ends_only_by_blowing_up(const Expr& value, const System& system) {
    const auto is_elliptic = [](const Expr& e) { return is_in(e, Family::jacobi, Family::weierstrass); };
    const auto is_other_call = [&](const Expr& e) {
        return e.is_call() && !free_of(e, system.x) &&
               (!is_elliptic(e) || e.is(Fn::jacobi_am) || !as_linear(e[0], system.x));
    };
    if (!contains(value, is_elliptic) || contains(value, is_other_call) || has_cuts(value)) return false;
    const Expr slopes = sum(system.slopes);
    return std::ranges::all_of(symbols_of(slopes), [&](const Expr& name) { return is_polynomial_in(slopes, name); });
}

std::optional<Landmark> reach_of_steps(const System& system, const Ball& start, std::vector<Ball> values,
                                       int direction) {
    constexpr int most_steps = 600;
    constexpr double shortest_share = 1e-7;
    const bool is_reversible = values.size() == 2 && !depends_on(system.slopes[1], Exprs{system.x, system.unknowns[1]});
    Trajectory steps(system, start, std::move(values));
    double way = 0;
    for (int count = 0, heading = 0, turns = 0; count < most_steps; ++count) {
        steps.advance(minus(steps.x(), Ball(-direction * (1 + way))), 1);
        const double before = std::exchange(way, minus(steps.x(), start).magnitude());
        if (way - before <= shortest_share * way) break;
        const int sign = is_reversible ? sign_of_ball(steps.values()[1]).value_or(0) : 0;
        if (sign != 0 && std::exchange(heading, sign) == -sign && ++turns == 2) return std::nullopt;
    }
    return short_of(steps.x(), start);
}

}  // namespace antideriv::odes
