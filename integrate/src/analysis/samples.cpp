#include "analysis/samples.hpp"

#include <algorithm>
#include <cmath>

#include "cells/cells.hpp"
#include "context/budget.hpp"
#include "numeric/program.hpp"

namespace antideriv::analysis {
namespace {

constexpr std::size_t most_parameter_values = 4;
/// The samples are at t = 2^-bits.
constexpr int near_bits = 32;
constexpr int nearer_bits = 128;
/// Terms may cancel as far as a pole of this order.
constexpr long cancelling_order = 16;
constexpr double negligible = 1e-30;

struct Closing {
    Ball near;
    Ball nearer;
};

/// One for each choice of the parameters at which `e` has values.
std::vector<Closing> closing_values(const Expr& e, const Expr& t, int order, const Context& context) {
    const long precision = nearer_bits * (std::abs(order) + cancelling_order);
    std::vector<Closing> found;
    for (const Replacements& values : parameter_values(e, t, context)) {
        const MaybeExpr f = attempt([&] { return MaybeExpr(substitute(e, values)); });
        if (!f) continue;
        const auto at = [&](int bits) { return evaluate(*f, {{t, Ball(std::ldexp(1.0, -bits))}}, precision); };
        const Closing pair{at(near_bits), at(nearer_bits)};
        if (pair.near.is_finite() && pair.nearer.is_finite()) found.push_back(pair);
    }
    return found;
}

}  // namespace

std::vector<Replacements> parameter_values(const Expr& e, const Expr& variable, const Context& context) {
    Exprs parameters = symbols_of(e);
    std::erase(parameters, variable);
    if (parameters.empty()) return {{}};
    Exprs switches = switches_of(e, Switches::branches);
    std::erase_if(switches, [&](const Expr& u) { return !free_of(u, variable); });
    return cover_cells(parameters, switches, context, {.most_points = most_parameter_values}).points;
}

bool settles_off_zero(const Expr& e, const Expr& t, const Context& context) {
    constexpr double settled = 1e-4;
    return std::ranges::any_of(closing_values(e, t, 0, context), [](const Closing& v) {
        const double size = v.nearer.magnitude();
        return !v.nearer.contains_zero() && size > negligible &&
               difference(v.near, v.nearer, nearer_bits).magnitude() < settled * size;
    });
}

std::optional<bool> is_of_higher_order(const Expr& e, const Expr& t, int order, const Context& context) {
    std::optional<bool> shrinks;
    for (const Closing& v : closing_values(e / pow(t, order), t, order, context)) {
        if (v.nearer.magnitude() < std::max(negligible, v.near.magnitude() / 2)) {
            shrinks = true;
        } else if (!v.nearer.contains_zero()) {
            return false;
        }
    }
    return shrinks;
}

}  // namespace antideriv::analysis
