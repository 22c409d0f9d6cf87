#include "definite/check/samples.hpp"

#include <algorithm>

#include "cells/cells.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

bool is_wave(const Expr& e) { return e.is_call() && is_circular(e.function()) && !is_constant(e); }

/// Waves resonate where their frequencies are equal or opposite, and an integer parameter can hit that.
Exprs resonances(const Definite& integral, const Context& context) {
    Exprs frequencies;
    for (const Expr& wave : collect(integral.f, is_wave)) {
        if (const auto line = as_linear(wave[0], integral.x); line && !line->slope.is_zero())
            add_new(frequencies, line->slope);
    }
    const auto is_whole = [&](const Expr& parameter) { return is_integer_valued(parameter, context); };
    Exprs switches;
    for (std::size_t k = 0; k < frequencies.size(); ++k) {
        for (const Expr& other : std::span(frequencies).first(k)) {
            for (const Expr& u : {frequencies[k] - other, frequencies[k] + other}) {
                if (std::ranges::all_of(symbols_of(u), is_whole)) add_new(switches, u);
            }
        }
    }
    return switches;
}

/// The angles at which the first quadrants end, roughly, for the waves in periodic switches.
Exprs quadrants(const Exprs& switches) {
    const Expr quarter_turn = rational(11, 7);
    Exprs walls;
    for (const Expr& wave : collect(list(switches), is_wave)) {
        for (const int k : {1, 2, 3}) add_new(walls, wave[0] - k * quarter_turn);
    }
    return walls;
}

/// A periodic switch has cells without end, and the zeros of a special function take long to find.
bool defies_cells(const Expr& u) {
    return contains(u, [](const Expr& e) {
        return e.is_call() && !is_constant(e) &&
               (is_circular(e.function()) || function_info(e.function()).function_class > FunctionClass::elementary);
    });
}

/// Those of the value, and those of the integrand at the limits.
Exprs switches_of_claim(const Definite& integral, const Expr& value, Switches kind) {
    Exprs found = switches_of(value, kind);
    for (const Expr& u : switches_of(integral.f, kind)) {
        for (const Expr& limit : {integral.low, integral.high}) {
            if (infinite_sign(limit) != 0 && !free_of(u, integral.x)) continue;
            add_new(found, attempt([&] { return MaybeExpr(substitute(u, integral.x, limit)); }).value_or(0));
        }
    }
    return found;
}

Exprs switches_in_parameters(const Definite& integral, const Expr& value, const Exprs& branches, Operands parameters,
                             const Context& context) {
    Exprs switches = switches_of_claim(integral, value, Switches::branches_and_poles);
    for (const Expr& u : quadrants(branches)) add_new(switches, u);
    for (const Expr& u : resonances(integral, context)) add_new(switches, u);
    for (const Expr& parameter : parameters) {
        add_new(switches, parameter);
        // An integer is also sampled on its switches: so at both parities, and at the small values that are special.
        if (is_integer_valued(parameter, context)) switches.insert(switches.end(), {parameter - 2, parameter + 2});
    }
    std::erase_if(switches, [](const Expr& u) { return is_constant(u) || defies_cells(u); });
    return switches;
}

/// The number c, if the integral holds the parameter only in the sum a + c, and c is large.
MaybeExpr far_offset(const Definite& integral, const Expr& parameter) {
    constexpr int moderate = 100;
    const Expr data = list(Exprs{integral.f, integral.low, integral.high});
    const auto is_shifted = [&](const Expr& e) {
        if (!e.is_sum() || !is_among(e.operands(), parameter)) return false;
        const Expr offset = e - parameter;
        return offset.is_number() && offset.number().abs() > moderate;
    };
    const Exprs sums = collect(data, is_shifted);
    if (sums.empty() || !free_of(substitute(data, sums[0], dummy_symbol({data})), parameter)) return std::nullopt;
    return sums[0] - parameter;
}

/// Samples at which the sum of a parameter and its offset is of moderate size.
Sampling shifted_samples(const Definite& integral, const Expr& value, const Context& context, const Expr& parameter,
                         const Expr& offset, const CoverOptions& options) {
    const Exprs conditions = assumed_conditions(context);
    const Expr shifted = dummy_symbol({integral.f, integral.x, integral.low, integral.high, value, list(conditions)});
    const Replacements shift{{parameter, shifted - offset}};
    Context wider = context;
    for (const Expr& condition : conditions) {
        if (!free_of(condition, parameter)) wider = assuming(wider, substitute(condition, shift)).value_or(wider);
    }
    Sampling sampling =
        samples_for(integral.with(shift), substitute(value, shift), wider, options.variant, options.most_points);
    for (ParameterSample& sample : sampling.samples) {
        const Expr original = substitute(shifted - offset, sample.values);
        std::erase_if(sample.values, [&](const auto& entry) { return entry.first == parameter; });
        sample.values.emplace_back(parameter, original);
    }
    return sampling;
}

}  // namespace

Sampling samples_for(const Definite& integral, const Expr& value, const Context& context, int variant,
                     std::size_t most_samples) {
    Exprs parameters = symbols_of(list(Exprs{integral.f, integral.low, integral.high, value}));
    std::erase(parameters, integral.x);
    if (parameters.empty()) return {{ParameterSample{}}};
    const CoverOptions options{most_samples, variant};
    for (const Expr& parameter : parameters) {
        const MaybeExpr offset = is_integer_valued(parameter, context) ? std::nullopt : far_offset(integral, parameter);
        if (offset) return shifted_samples(integral, value, context, parameter, *offset, options);
    }
    const Exprs branches = switches_of_claim(integral, value, Switches::branches);
    const Exprs switches = switches_in_parameters(integral, value, branches, parameters, context);
    Cover cover = cover_cells(parameters, switches, context, options);
    Sampling sampling{.is_complete = cover.is_complete && std::ranges::none_of(branches, defies_cells)};
    for (Replacements& values : cover.points) {
        std::vector<std::pair<Expr, Ball>> point;
        for (const auto& [parameter, number] : values) point.emplace_back(parameter, evaluate(number));
        std::vector<int> cell;
        for (const Expr& u : switches) {
            const Ball at = evaluate(u, point);
            cell.push_back(at.contains_zero() ? 0 : at.real() > 0 ? 1 : -1);
        }
        sampling.samples.push_back({std::move(values), std::move(cell)});
    }
    return sampling;
}

}  // namespace antideriv
