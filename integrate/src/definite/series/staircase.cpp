// With y for the argument of floor, the integral over the step n <= y < n + 1 is a term of a series.
#include "definite/series/staircase.hpp"

#include <algorithm>
#include <array>

#include "antideriv/algebra.hpp"
#include "antideriv/integrate.hpp"
#include "complex_plane/open_sign.hpp"
#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "definite/mellin/hypergeometric/lowering.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "method/allowances.hpp"
#include "numeric/program.hpp"
#include "real_line/approach.hpp"
#include "series/provisos.hpp"
#include "sums/infinite_sum.hpp"

namespace antideriv {
namespace {

/// The integral of g(y, n) from y = start to infinity, where n stands for floor(y).
struct Staircase {
    Expr g;
    Expr y;
    Expr n;
    Expr start;
};

/// The x at which u = y, if that is monotone for y > start and runs from `near` to `far`.
MaybeExpr place_of_height(const Expr& u, const Expr& x, const Expr& y, const Expr& start, const Expr& near,
                          const Expr& far, const Context& context) {
    const auto above = assuming(context, call(Fn::greater, {y, start}));
    if (!above) return std::nullopt;
    const auto tends_to = [&](const Limit& found, const Expr& point) {
        return infinite_sign(point) != 0 ? found.diverges()
                                         : found.is_finite() && seems_zero(found.value - point, context);
    };
    const auto keeps_sign = [&](const Expr& e) { return implies(sign_of(factor(e), *above), Sign::nonzero); };
    for (const Root& root : solve(u - y, x, *above).roots) {
        const Expr place = refine(root.value, *above);
        if (keeps_sign(diff(place, y)) && keeps_sign(split_quotient(rational_form(place)).denominator) &&
            tends_to(limit(place, y, start, Side::right, context), near) &&
            tends_to(limit(place, y, constants::infinity(), Side::left, context), far) &&
            seems_zero(substitute(u, x, place) - y, *above)) {
            return place;
        }
    }
    return std::nullopt;
}

std::optional<Staircase> as_staircase(const Definite& integral, const Context& context) {
    const auto& [f, x, low, high] = integral;
    const Exprs steps =
        collect(f, [&](const Expr& e) { return is_in(e, Family::rounding) && !free_of(e, integral.x); });
    if (steps.empty()) return std::nullopt;
    const Expr& u = steps[0][0];
    if (std::ranges::any_of(steps, [&](const Expr& step) { return step[0] != u; })) return std::nullopt;
    const Limit first = limit(u, x, low, Side::right, context);
    const Limit last = limit(u, x, high, Side::left, context);
    if (first.is_finite() == last.is_finite() || !(first.diverges() || last.diverges())) return std::nullopt;

    const int orientation = first.is_finite() ? 1 : -1;
    const Expr y = dummy_symbol({f, x});
    const Expr n = dummy_symbol({f, x, y});
    for (const int sign : {1, -1}) {
        const Expr start = sign * (orientation > 0 ? first : last).value;
        const MaybeExpr place =
            place_of_height(sign * u, x, y, start, orientation > 0 ? low : high, orientation > 0 ? high : low, context);
        if (!place) continue;
        // Between the steps, floor(-y) = -floor(y) - 1 and ceiling(y) = floor(y) + 1.
        Replacements levels;
        for (const Expr& step : steps)
            levels.emplace_back(step, (sign > 0 ? n : -n - 1) + (step.is(Fn::ceiling) ? 1 : 0));
        const Expr g = substitute(substitute(substitute(f, levels), u, sign * y), x, *place);
        return Staircase{orientation * g * diff(*place, y), y, n, start};
    }
    return std::nullopt;
}

/// Whether g is continuous on each step, and is positive or tends to zero. Then the integral converges as the sum over
/// steps does.
bool is_tame(const Staircase& stairs, const Context& on_stairs, const Context& context) {
    const auto& [g, y, n, start] = stairs;
    const Exprs breaks = collect(g, [&](const Expr& e) {
        return !free_of(e, stairs.y) && (e.is_call() || (e.is_power() && e.exponent().to_int().value_or(0) <= 0));
    });
    for (const Expr& e : breaks) {
        if (e.is_power() && free_of(e.base(), y)) continue;
        if ((e.is_call() && !e.is(Fn::log)) || !implies(sign_of(e[0], on_stairs), Sign::nonzero)) return false;
    }
    if (free_of(g, y) || sign_of(g, on_stairs) == Sign::positive) return true;
    Context within = context;
    within.assume(list(Exprs{call(Fn::greater, {y, 0}), call(Fn::less, {y, 1})}));
    const Expr size = replace(substitute(g, y, n + y), [](const Expr& e) {
        return e.is_power() && e.base() == -1 ? MaybeExpr(1) : std::nullopt;
    });
    return finite_limit(size, n, constants::infinity(), Side::left, within) == 0;
}

/// Whether the partial sums come ever nearer to the value.
bool partial_sums_approach(const Expr& value, const Expr& term, const Expr& n, int first) {
    constexpr long precision = 192;
    constexpr double slowest_decay = 0.8;
    constexpr int near = 32;
    constexpr int far = 16 * near;
    Program program({n});
    const Program::Slot slot = program.add(term);
    Ball error = evaluate(value, {}, precision);
    double error_near = 0;
    for (int k = 0; k <= far; ++k) {
        program.run(std::array{Ball(first + k)}, precision);
        error = difference(error, program[slot], precision);
        if (k == near) error_near = error.magnitude();
    }
    return error.is_finite() && (error.magnitude() < slowest_decay * error_near || error.magnitude() < 1e-20);
}

MaybeExpr integrate_steps(Staircase stairs, const Context& context) {
    auto& [g, y, n, start] = stairs;
    const auto lowest = call(Fn::floor, {start}).to_int();
    if (!lowest) return std::nullopt;
    Context on_stairs = context;
    on_stairs.assume(list(Exprs{call(Fn::greater, {y, start}), call(Fn::greater_equal, {n, *lowest})}));
    g = factor(refine(g, on_stairs));
    if (!is_tame(stairs, on_stairs, context)) return std::nullopt;
    const Result on_step = integrate(g, y, without_provisos(on_stairs));
    if (!on_step.answer) return std::nullopt;
    for (const Expr& condition : on_step.conditions) {
        if (!condition.is(Fn::not_equal) || !free_of(condition, n) || !free_of(condition, y)) return std::nullopt;
        rely_on_nonzero(condition[0] - condition[1], context);
    }

    const Expr& antiderivative = *on_step.answer;
    const Expr reached = substitute(antiderivative, y, n + 1);
    const Expr term = reached - substitute(antiderivative, y, n);
    const MaybeExpr steps = infinite_sum(term, n, *lowest + 1, context);
    const MaybeExpr base = finite_limit(substitute(antiderivative, n, *lowest), y, start, Side::right, context);
    if (!steps || !base) return std::nullopt;
    const auto samples = parameter_samples(list(Exprs{term, *steps}), n, context);
    for (const Replacements& sample : samples) {
        if (!partial_sums_approach(substitute(*steps, sample), substitute(term, sample), n, *lowest + 1))
            return std::nullopt;
    }
    return samples.empty() ? std::nullopt
                           : MaybeExpr(expand(mellin::with_named_series(*steps, context) +
                                              substitute(reached, n, *lowest) - *base));
}

}  // namespace

Evaluation integrate_staircase(const Definite& integral, const Context& context) {
    try {
        const MaybeExpr value = attempt(staircase_work, [&] {
            const auto stairs = as_staircase(integral, context);
            return stairs ? integrate_steps(*stairs, context) : std::nullopt;
        });
        return value ? solved(*value) : Evaluation{};
    } catch (const OpenSign& open) {
        return unsure("a sign is unknown", open.u);
    }
}

}  // namespace antideriv
