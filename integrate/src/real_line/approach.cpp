#include "real_line/approach.hpp"

#include <cmath>

#include "check/samples.hpp"
#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "numeric/arb.hpp"

namespace antideriv {
namespace {

constexpr long closenesses[] = {1, 2, 3, 4, 5, 6, 8, 12, 20, 40, 80, 160, 320};
/// An error that is this small beside the limit, and still falling, settles the matter.
constexpr double settled = 1e-9;

/// The arguments of the functions whose cost in Arb grows with the size of an argument.
Exprs costly_arguments(const Expr& e) {
    Exprs arguments;
    for (const Expr& part : collect(e, [](const Expr& u) { return u.is_call() && u.function() >= Fn::gamma; })) {
        if (!part.is(Fn::gamma_incomplete)) arguments.push_back(part.operands().back());
    }
    return arguments;
}

/// Values ever nearer to the point, for as long as they can be had and `is_enough` does not stop them.
std::vector<Ball> approaching_values(const Expr& e, const Expr& x, const Expr& point, Side side,
                                     FunctionRef<bool(const Ball&)> is_enough) {
    constexpr double largest_costly_argument = 1e150;
    constexpr long most_cancelled_bits = 4096;
    const auto is_sharp = [](const Ball& value) {
        constexpr long sharp_bits = 60;
        return value.is_finite() &&
               (value.accurate_bits() > sharp_bits || (value.contains_zero() && value.magnitude() < settled * settled));
    };
    Exprs sizes;
    for (const Expr& argument : costly_arguments(e)) sizes.push_back(abs(argument));
    RealFunction size(sum(sizes), x);
    RealFunction curve(e, x);
    std::vector<Ball> values;
    for (const long closeness : closenesses) {
        long precision = 96 + 2 * closeness;
        if (size(beside(point, side, closeness, precision), precision).magnitude() > largest_costly_argument) break;
        Ball value = curve(beside(point, side, closeness, precision), precision);
        for (; !is_sharp(value) && (precision *= 3) < most_cancelled_bits;) {
            value = curve(beside(point, side, closeness, precision), precision);
        }
        if (!is_sharp(value) && values.size() > 2) break;
        if (!is_sharp(value)) continue;
        values.push_back(value);
        if (is_enough(value)) break;
    }
    return values;
}

bool tends_to(const Expr& value, const Expr& e, const Expr& x, const Expr& point, Side side) {
    constexpr long precision = 256;
    constexpr double slowest_decay = 0.6;  // While the closeness doubles twice.
    const Ball target = RealFunction(value, x)(Ball(), precision);
    if (!target.is_finite()) return false;
    std::vector<double> errors;
    bool is_settled = false;
    approaching_values(e, x, point, side, [&](const Ball& near) {
        errors.push_back(difference(near, target, precision).magnitude());
        const double scale = std::max(target.magnitude(), std::min(errors[0], 1.0));
        return is_settled = errors.size() > 2 && errors.back() <= settled * scale;
    });
    if (is_settled || errors.size() < 3) return is_settled;
    return errors.back() < settled * settled || errors.back() < slowest_decay * errors[errors.size() - 3];
}

/// The steps between the last values do not shrink as those of a convergent sequence would.
bool fails_to_settle(const Expr& e, const Expr& x, const Expr& point, Side side) {
    constexpr long precision = 1024;
    constexpr double slowest_growth = 0.7;
    constexpr double huge = 1e200;
    const auto values = approaching_values(e, x, point, side, [](const Ball& near) { return near.magnitude() > huge; });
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
    Ball moved = evaluate(point, {}, precision);
    arb_zero(acb_imagref(raw(moved)));
    acb_add(raw(moved), raw(moved), raw(shift), precision);
    return moved;
}

Ball difference(const Ball& a, const Ball& b, long precision) {
    Ball result;
    acb_sub(raw(result), raw(a), raw(b), precision);
    return result;
}

std::vector<Replacements> parameter_samples(const Expr& e, const Expr& x, const Context& context) {
    constexpr int chosen[] = {0, 5, 2, 1, 6};  // Positive, negative and mixed.
    constexpr long grid = 1L << 24;
    Exprs symbols = symbols_of(e);
    std::erase(symbols, x);
    for (const Expr& bound : collect(e, [](const Expr& part) { return part.is(Fn::rootsum); }))
        std::erase(symbols, bound[1]);
    if (symbols.empty()) return {Replacements{}};
    symbols.insert(symbols.begin(), x);
    std::vector<Replacements> samples;
    for (const int index : chosen) {
        const auto point = Samples(symbols, context)[index];
        if (!point) continue;
        Replacements& sample = samples.emplace_back();
        for (std::size_t i = 1; i < symbols.size(); ++i) {
            sample.emplace_back(symbols[i], rational(std::lround((*point)[i].real() * grid), grid));
        }
    }
    return samples;
}

bool confirms(const Limit& claim, const Expr& e, const Expr& x, const Expr& point, Side side, const Context& context) {
    const auto samples = parameter_samples(list(Exprs{e, point}), x, context);
    for (const Replacements& sample : samples) {
        const bool holds = attempt([&] {
            const Expr curve = substitute(e, sample);
            const Expr place = substitute(point, sample);
            return claim.is_finite() ? tends_to(substitute(claim.value, sample), curve, x, place, side)
                                     : fails_to_settle(curve, x, place, side);
        });
        if (!holds) return false;
    }
    return !samples.empty();
}

Limit confirmed_limit(const Expr& e, const Expr& x, const Expr& point, Side side, const Context& context) {
    const Limit claim = limit(e, x, point, side, context);
    return claim.outcome == Limit::Outcome::unknown || confirms(claim, e, x, point, side, context) ? claim : Limit{};
}

}  // namespace antideriv
