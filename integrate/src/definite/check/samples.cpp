#include "definite/check/samples.hpp"

#include "cells/cells.hpp"
#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

Exprs switches_in_parameters(const Definite& integral, const Expr& value, Operands parameters, const Context& context) {
    Exprs switches = switches_of(value);
    for (const Expr& u : switches_of(integral.f)) {
        for (const Expr& limit : {integral.low, integral.high}) {
            if (infinite_sign(limit) != 0 && !free_of(u, integral.x)) continue;
            add_new(switches, attempt([&] { return MaybeExpr(substitute(u, integral.x, limit)); }).value_or(0));
        }
    }
    for (const Expr& parameter : parameters) {
        add_new(switches, parameter);
        // An integer is also sampled on its switches: so at both parities, and at the small values that are special.
        if (is_integer_valued(parameter, context)) switches.push_back(parameter - 2);
    }
    // A periodic switch has cells without end, and the zeros of a special function take long to find.
    std::erase_if(switches, [](const Expr& u) {
        return is_constant(u) || contains(u, [](const Expr& e) {
                   return e.is_call() && !is_constant(e) &&
                          (is_circular(e.function()) ||
                           function_info(e.function()).function_class > FunctionClass::elementary);
               });
    });
    return switches;
}

}  // namespace

std::vector<ParameterSample> samples_for(const Definite& integral, const Expr& value, const Context& context,
                                         int variant) {
    constexpr std::size_t most_samples = 12;
    Exprs parameters = symbols_of(list(Exprs{integral.f, integral.low, integral.high, value}));
    std::erase(parameters, integral.x);
    if (parameters.empty()) return {ParameterSample{}};
    const Exprs switches = switches_in_parameters(integral, value, parameters, context);
    std::vector<ParameterSample> samples;
    for (Replacements& values : cover_cells(parameters, switches, context, {most_samples, variant}).points) {
        std::vector<std::pair<Expr, Ball>> point;
        for (const auto& [parameter, number] : values) point.emplace_back(parameter, evaluate(number));
        std::vector<int> cell;
        for (const Expr& u : switches) {
            const Ball at = evaluate(u, point);
            cell.push_back(at.contains_zero() ? 0 : at.real() > 0 ? 1 : -1);
        }
        samples.push_back({std::move(values), std::move(cell)});
    }
    return samples;
}

}  // namespace antideriv
