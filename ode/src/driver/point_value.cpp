#include "driver/point_value.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/probe.hpp"
#include "check/course.hpp"
#include "check/curve.hpp"
#include "check/quadratures.hpp"
#include "context/budget.hpp"
#include "equation/problem.hpp"
#include "numeric/arb.hpp"
#include "numeric/enclosure.hpp"
#include "numeric/program.hpp"
#include "pieces/impulses.hpp"
#include "presentation/enclosure.hpp"
#include "series/limit.hpp"
#include "support/format.hpp"
#include "support/required.hpp"

namespace antideriv::odes {
namespace {

using MaybeBalls = std::optional<std::vector<Ball>>;

constexpr int most_digits = 10'000;
constexpr long guard_bits = 80;
constexpr int most_doublings = 6;
constexpr int most_scouting_steps = 20'000;

/// Raises the precision until each value has its bits, or is zero to twice as many.
MaybeBalls accurate_values(long bits, FunctionRef<MaybeBalls(long precision)> values_at) {
    MaybeBalls best;
    long precision = bits + guard_bits;
    for (int turn = 0; turn <= most_doublings; ++turn, precision *= 2) {
        const MaybeBalls values = values_at(precision);
        if (!values || !std::ranges::all_of(*values, &Ball::is_finite)) continue;
        const auto is_settled = [&](const Ball& value) {
            return value.accurate_bits() >= bits ||
                   (best && value.contains_zero() && value.magnitude() <= std::exp2(-2.0 * bits));
        };
        if (std::ranges::all_of(*values, is_settled)) return values;
        best = values;
    }
    return best;
}

MaybeBalls from_formula(const Result& result, const OdeSystem& system, const Expr& point, long bits) {
    if (!result.answer || result.answer->operands().size() != 1 || !result.interval) return std::nullopt;
    // A nonlinear boundary problem may have had a constant rounded.
    if (!system.start && !system.is_linear() && !result.notes.empty()) return std::nullopt;
    for (const int side : {0, 1}) {
        const Expr& end = (*result.interval)[side];
        if (infinite_sign(end) == 0 && numeric_sign(end - point) != 2 * side - 1) return std::nullopt;
    }
    const Expr solution = (*result.answer)[0];
    if (!solution.is(Fn::list) && !is_explicit(solution, system.unknowns[0])) return std::nullopt;
    const Expr there = value_at(list(values_in(solution)), system.x, point);
    if (!symbols_of(there).empty() || contains(there, Fn::integral) || is_arbitrary(there)) return std::nullopt;
    // The one solution of a real problem is real, also where its formula sums over complex roots.
    const Expr data = list(Exprs{list(system.equations), list(system.conditions)});
    const auto may_be_complex = [&](const Expr& e) {
        return !e.is(Fn::list) && is_constant(e) && evaluate(e).is_finite() && !evaluate(e).is_real();
    };
    const bool is_real = system.start && !has_cuts(data) && !contains(data, may_be_complex);
    return accurate_values(bits, [&](long precision) -> MaybeBalls {
        std::vector<Ball> values;
        for (const Expr& value : there.operands()) values.push_back(evaluate(value, {}, precision));
        for (Ball& value : values) {
            if (is_real) arb_zero(acb_imagref(raw(value)));
        }
        return values;
    });
}

/// Whether the equations give those initial values that are not of states, as y''(0) in an equation of order two.
bool has_consistent_start(const OdeSystem& system, const Replacements& highest) {
    return std::ranges::all_of(required(system.start).values, [&](const auto& given) {
        const Expr y = system.unknowns_in(given.first)[0];
        Expr meaning = substitute(y, highest);
        for (int k = derivative_order(given.first, y).value_or(0); k > 0; --k)
            meaning = substitute(system.total_derivative(meaning), highest);
        const MaybeExpr value = system.at_start(meaning);
        return value && seems_zero(*value - given.second);
    });
}

struct Stepped {
    MaybeBalls values;
    std::string failure = {};
    bool is_singular = false;
};

Stepped by_steps(const OdeSystem& given, const Expr& point, long bits, const Context& context) {
    const auto smoothed = attempt([&] { return without_impulses(given, context); });
    if (!smoothed || !smoothed->system.start) return {{}, "steps need the initial values at one point"};
    const OdeSystem& system = smoothed->system;
    const Exprs& jumps = smoothed->jumps;
    const InitialState start = required(system.start);
    const auto first_order = as_system(system, Sample());
    if (!first_order)
        return {{}, "steps need equations that are linear in their highest derivatives and hold no given function"};
    const Replacements highest = required(system.highest_derivatives());
    if (!has_consistent_start(system, highest)) return {{}, "the initial values do not agree with the equations"};
    const System& steps = *first_order;
    Exprs initial;
    std::vector<Ball> first;
    for (const Expr& state : steps.unknowns)
        first.push_back(evaluate(initial.emplace_back(substitute(state, start.values)), {}, Trajectory::precision));

    // Estimates find a singular point far sooner than enclosures that shrink before it.
    Trajectory scout(steps, evaluate(start.point, {}, Trajectory::precision), first);
    if (scout.advance(evaluate(point, {}, Trajectory::precision), most_scouting_steps) == Trajectory::Stop::singular) {
        return {{},
                fmt::format("the solution blows up or meets a singular point near {} = {:.6g}, on the way to {}",
                            system.x.name(), scout.x().real(), to_string(point)),
                true};
    }
    const MaybeBalls values = accurate_values(bits, [&](long precision) -> MaybeBalls {
        const MaybeBalls states = enclose(steps, start.point, initial, point, precision);
        if (!states) return std::nullopt;
        std::vector<std::pair<Expr, Ball>> known;
        for (std::size_t i = 0; i < states->size(); ++i) known.emplace_back(steps.unknowns[i], (*states)[i]);
        std::vector<Ball> wanted;
        for (std::size_t i = 0; i < system.unknowns.size(); ++i) {
            const Expr value = substitute(system.unknowns[i], highest) + jumps[i];
            wanted.push_back(evaluate(substitute(value, system.x, point), known, precision));
        }
        return wanted;
    });
    return {values, "the steps could not enclose the solution that far"};
}

}  // namespace

void require_numeric_data(const OdeSystem& system, const Expr& point, int digits) {
    if (digits < 1 || digits > most_digits) reject(fmt::format("the digits must be from 1 to {}", most_digits));
    if (!is_constant(point) || is_infinite(point) || !sign_of_ball(evaluate(point)))
        reject(fmt::format("the point must be a real number, and {} is not one", to_string(point)));
    if (system.conditions.empty()) reject("a value at a point needs conditions, such as y(0) = 1");
    if (const Exprs names = system.parameters(); !names.empty())
        reject(fmt::format("a value at a point needs a number for {0}: assume, say, {0} = 1", names[0].name()));
}

Result with_point_value(Result formula, const OdeSystem& system, const Expr& point, int digits,
                        const Context& context) {
    const long bits = bits_for_digits(digits);
    Stepped found{attempt([&] { return from_formula(formula, system, point, bits); })};
    if (!found.values) found = by_steps(system, point, bits, context);
    if (!found.values && formula.answer && !found.is_singular) {
        formula.notes.push_back("no value at " + to_string(point) + " was found: " + found.failure);
        return formula;
    }
    if (!found.values) return {.message = found.failure};
    if (!formula.answer) {
        Exprs unevaluated;
        for (const Expr& y : system.unknowns) unevaluated.push_back(user_call(y.name(), Exprs{point}));
        formula = {
            .status = Status::solved, .answer = list(unevaluated), .check = Check::numeric, .method = "Taylor steps"};
    }
    for (const Ball& value : *found.values)
        formula.decimal += (formula.decimal.empty() ? "" : ", ") + enclosure_text(value, digits);
    if (system.unknowns.size() > 1) formula.decimal = "[" + formula.decimal + "]";
    return formula;
}

}  // namespace antideriv::odes
