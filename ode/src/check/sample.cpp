#include "check/sample.hpp"

#include "cells/cells.hpp"
#include "numeric/arb.hpp"
#include "numeric/program.hpp"

namespace antideriv::odes {

Ball Sample::value(const Expr& e, const std::vector<std::pair<Expr, Ball>>& others) const {
    if (e.is_number()) return {e.number(), precision};
    Exprs inputs;
    std::vector<Ball> point;
    for (const auto& [name, number] : values_) {
        inputs.push_back(name);
        point.push_back(evaluate(number, {}, precision));
    }
    for (const auto& [name, ball] : others) {
        inputs.push_back(name);
        point.push_back(ball);
    }
    Program program(inputs, {.snap_to_real_axis = true});
    const Program::Slot slot = program.add(e);
    program.run(point, precision);
    Ball result = program[slot];
    if (result.is_finite() && arb_contains_zero(acb_imagref(raw(result))) != 0) arb_zero(acb_imagref(raw(result)));
    return result;
}

void Sample::watch(const Expr& e) {
    if (is_constant(e) || is_among(watched_, e)) return;
    watched_.push_back(e);
    for (const Expr& u : switches_of(e)) add_new(watched_, u);
}

void Sample::watch_breaks_of(const Expr& e) {
    for (const Expr& u : switches_of(e, Switches::branches)) watch(u);
}

std::optional<int> sign_of_ball(const Ball& value) {
    if (!value.is_finite() || !value.is_real()) return std::nullopt;
    return value.contains_zero() ? 0 : arf_sgn(arb_midref(acb_realref(raw(value))));
}

Ball size_of(const Ball& value, double factor) {
    Ball size;
    acb_get_abs_ubound_arf(arb_midref(acb_realref(raw(size))), raw(value), Sample::precision);
    acb_mul(raw(size), raw(size), raw(Ball(factor)), Sample::precision);
    return size;
}

bool is_below(const Ball& a, const Ball& b) { return sign_of_ball(minus(a, b)) == -1; }

}  // namespace antideriv::odes
