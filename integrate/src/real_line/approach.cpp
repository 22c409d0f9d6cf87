#include "real_line/approach.hpp"

#include <cmath>

#include "antideriv/algebra.hpp"
#include "cells/cells.hpp"
#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "numeric/arb.hpp"
#include "numeric/box.hpp"

namespace antideriv {
namespace {

constexpr long closenesses[] = {1, 2, 3, 4, 5, 6, 8, 12, 20, 40, 80, 160, 320};
/// An error that is this small beside the limit, and still falling, settles the matter.
constexpr double settled = 1e-9;

/// The arguments of the functions whose cost in Arb grows with the size of an argument.
Exprs costly_arguments(const Expr& e) {
    Exprs arguments;
    for (const Expr& part : collect(e, node_flag::holds_other_call, [](const Expr& u) {
             return u.is_call() && function_info(u.function()).function_class > FunctionClass::elementary;
         })) {
        if (!is_in(part, Family::error_function, Family::fresnel, Family::exponential_integral,
                   Family::incomplete_gamma))
            arguments.push_back(part.operands().back());
    }
    return arguments;
}

/// What beside() gives, if that is a double.
std::optional<double> double_beside(const Expr& point, Side side, long closeness) {
    constexpr long spare_bits = 12;
    constexpr long fraction_bits = 52;
    if (const int end = infinite_sign(point)) return std::ldexp(end, static_cast<int>(closeness));
    if (!point.is_integer() || point.number().bits() > spare_bits || closeness + spare_bits > fraction_bits)
        return std::nullopt;
    return point.number().to_double() + std::ldexp(static_cast<int>(side), -static_cast<int>(closeness));
}

/// Values ever nearer to the point, for as long as they can be had and `is_enough` does not stop them. An enclosure in
/// doubles stands for Arb's if it passes `is_sharp_enough`.
std::vector<Ball> approaching_values(const Expr& e, const Expr& x, const Expr& point, Side side,
                                     FunctionRef<bool(const Ball&)> is_enough,
                                     FunctionRef<bool(const BoxOf<double>&)> is_sharp_enough) {
    constexpr double largest_costly_argument = 1e150;
    constexpr long most_cancelled_bits = 4096;
    const auto is_sharp = [](const Ball& value) {
        constexpr long sharp_bits = 60;
        return value.is_finite() &&
               (value.accurate_bits() > sharp_bits || (value.contains_zero() && value.magnitude() < settled * settled));
    };
    Exprs sizes;
    for (const Expr& argument : costly_arguments(e)) sizes.push_back(abs(argument));
    std::optional<RealFunction> size;
    if (!sizes.empty()) size.emplace(sum(sizes), x);
    Program curve({x}, {.snap_to_real_axis = true});
    const Program::Slot slot = curve.add(e);
    std::vector<Ball> values;
    values.reserve(std::size(closenesses));
    for (const long closeness : closenesses) {
        const auto near = size ? std::nullopt : double_beside(point, side, closeness);
        const auto boxes = near ? curve.run_in_doubles({&*near, 1}) : std::span<const BoxOf<double>>();
        if (!boxes.empty() && is_sharp_enough(boxes[slot])) {
            if (is_enough(values.emplace_back(boxes[slot].to_ball()))) break;
            continue;
        }
        long precision = 96 + 2 * closeness;
        Ball place = beside(point, side, closeness, precision);
        if (size && (*size)(place, precision).magnitude() > largest_costly_argument) break;
        curve.run({&place, 1}, precision);
        while (!is_sharp(curve[slot]) && (precision *= 3) < most_cancelled_bits) {
            place = beside(point, side, closeness, precision);
            curve.run({&place, 1}, precision);
        }
        const Ball& value = curve[slot];
        if (!is_sharp(value) && values.size() > 2) break;
        if (!is_sharp(value)) continue;
        values.push_back(value);
        if (is_enough(value)) break;
    }
    return values;
}

bool tends_to(const Expr& value, const Expr& e, const Expr& x, const Expr& point, Side side) {
    constexpr long precision = 256;
    constexpr int rough_bits = 20;
    constexpr double slowest_decay = 0.6;  // While the closeness doubles twice.
    const Ball target = value.is_number() ? Ball(value.number(), precision) : RealFunction(value, x)(Ball(), precision);
    if (!target.is_finite()) return false;
    std::vector<double> errors;
    bool is_settled = false;
    const auto is_enough = [&](const Ball& near) {
        errors.push_back(difference(near, target, precision).magnitude());
        const double scale = std::max(target.magnitude(), std::min(errors[0], 1.0));
        return is_settled = errors.size() > 2 && errors.back() <= settled * scale;
    };
    // Doubles serve only where they give the error to many digits, and it is far too large to settle the matter.
    const auto goal = BoxOf<double>::enclosing(target);
    approaching_values(e, x, point, side, is_enough, [&](const BoxOf<double>& near) {
        const BoxOf<double> error = near - goal;
        return near.is_accurate_to(rough_bits) && error.is_accurate_to(rough_bits) &&
               std::hypot(error.real.mid, error.imaginary.mid) > 2 * settled * std::max(target.magnitude(), 1.0);
    });
    if (is_settled || errors.size() < 3) return is_settled;
    return errors.back() < settled * settled || errors.back() < slowest_decay * errors[errors.size() - 3];
}

/// The steps between the last values do not shrink as those of a convergent sequence would.
bool fails_to_settle(const Expr& e, const Expr& x, const Expr& point, Side side) {
    constexpr long precision = 1024;
    constexpr double slowest_growth = 0.7;
    constexpr double huge = 1e200;
    const auto values = approaching_values(
        e, x, point, side, [](const Ball& near) { return near.magnitude() > huge; },
        [](const BoxOf<double>&) { return false; });
    if (!values.empty() && values.back().magnitude() > huge) return true;
    if (values.size() < 4) return false;
    const auto step = [&](std::size_t back) {
        return difference(values[values.size() - back], values[values.size() - back - 1], precision).magnitude();
    };
    return step(1) > std::max(1 / huge, settled * values.back().magnitude()) &&
           std::max(step(1), step(2)) > slowest_growth * step(3) / 8;
}

}  // namespace

Ball beside(const Expr& point, Side side, long closeness, long precision) {
    const int end = infinite_sign(point);
    Ball shift(static_cast<double>(end != 0 ? end : static_cast<int>(side)));
    acb_mul_2exp_si(raw(shift), raw(shift), end != 0 ? closeness : -closeness);
    if (end != 0) return shift;
    Ball moved = point.is_number() ? Ball(point.number(), precision) : evaluate(point, {}, precision);
    arb_zero(acb_imagref(raw(moved)));
    acb_add(raw(moved), raw(moved), raw(shift), precision);
    return moved;
}

std::vector<Replacements> parameter_samples(const Expr& e, const Expr& x, const Context& context, int variant) {
    constexpr std::size_t most_samples = 8;
    Exprs symbols = symbols_of(e);
    std::erase(symbols, x);
    if (symbols.empty()) return {Replacements{}};
    Exprs switches = switches_of(e, Switches::branches);
    std::erase_if(switches, [&](const Expr& u) {
        // A periodic switch has cells without end.
        return !free_of(u, x) || contains(u, [](const Expr& part) { return is_in(part, Family::circular); });
    });
    return cover_cells(symbols, switches, context, {.most_points = most_samples, .variant = variant}).points;
}

bool confirms(const Limit& claim, const Expr& e, const Expr& x, const Expr& point, Side side) {
    return attempt([&] {
        return claim.is_finite() ? tends_to(claim.value, e, x, point, side) : fails_to_settle(e, x, point, side);
    });
}

std::optional<int> eventual_sign(const Expr& u, const Expr& x, const Expr& point, Side side, const Context& context) {
    const Limit sign = limit(call(Fn::signum, {u}), x, point, side, context);
    return sign.is_finite() ? refine(sign.value, context).to_int() : std::nullopt;
}

}  // namespace antideriv
