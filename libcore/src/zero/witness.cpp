#include <algorithm>
#include <cmath>

#include "cells/cells.hpp"
#include "context/budget.hpp"
#include "expr/node.hpp"
#include "logic/conditions.hpp"
#include "logic/properties.hpp"
#include "numeric/box.hpp"
#include "numeric/program.hpp"
#include "zero/zero.hpp"

namespace antideriv {
namespace {

constexpr long precision = 128;
constexpr std::size_t most_witnesses = 24;

/// The evaluator's stand-ins are true instances only of functions of which nothing is declared or assumed.
bool has_no_instance(const Expr& part, const Context& context) {
    if (part.is(Fn::user)) return has_any_property(context, part.name());
    return part.is(Fn::integral) || part == constants::infinity();
}

bool is_proved_admissible(const Replacements& point, const Context& context) {
    const Exprs conditions = assumed_conditions(context);
    return std::all_of(conditions.begin(), conditions.end(), [&](const Expr& condition) {
        return attempt([&] {
            const Expr instance = substitute(condition, point);
            return instance == condition || decide(instance, Context{}) == true;
        });
    });
}

/// Whether doubles show a value other than zero, at a point that no assumption concerns.
bool has_plain_witness(Program& program, Program::Slot slot, Operands symbols, const Context& context) {
    const Exprs conditions = assumed_conditions(context);
    for (const Expr& symbol : symbols) {
        const auto concerns = [&](const Expr& condition) { return !free_of(condition, symbol); };
        if (is_integer_valued(symbol, context) || std::ranges::any_of(conditions, concerns)) return false;
    }
    std::vector<double> point(symbols.size());
    for (std::size_t k = 0; k < point.size(); ++k) point[k] = std::sqrt(0.57 + 1.3 * static_cast<double>(k));
    const auto values = program.run_in_doubles(point);
    return !values.empty() && !(values[slot].real.contains_zero() && values[slot].imaginary.contains_zero());
}

}  // namespace

bool is_proved_nonzero(const Expr& e, const Context& context) {
    if (e.is_number()) return !e.is_zero();
    const auto is_obstacle = [&](const Expr& part) { return has_no_instance(part, context); };
    if (contains(e, node_flag::holds_other_call | node_flag::holds_infinity, is_obstacle)) return false;
    const Exprs symbols = symbols_of(e);
    Program program(symbols);
    const Program::Slot slot = program.add(e);
    if (has_plain_witness(program, slot, symbols, context)) return true;
    const auto is_witness = [&](const Replacements& point, long bits) {
        std::vector<Ball> inputs;
        for (std::size_t k = 0; k < symbols.size(); ++k) {
            const Expr& value = point[k].second;
            inputs.push_back(value.is_number() ? Ball(value.number(), bits) : evaluate(value, {}, bits));
        }
        program.run(inputs, bits);
        return program[slot].is_finite() && !program[slot].contains_zero() && is_proved_admissible(point, context);
    };
    // Only a constant, with no other point to try, is worth more bits.
    if (symbols.empty()) return is_witness({}, precision) || is_witness({}, 16 * precision);

    const auto has_witness = [&](Operands switches, int variant) {
        const Cover cover =
            cover_cells(symbols, switches, context, {.most_points = most_witnesses, .variant = variant});
        return std::any_of(cover.points.begin(), cover.points.end(),
                           [&](const auto& p) { return is_witness(p, precision); });
    };
    // Most expressions are nonzero at the first point, wherever it lies.
    return has_witness({}, 0) || has_witness(switches_of(e, Switches::branches), 1);
}

}  // namespace antideriv
