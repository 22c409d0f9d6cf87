#include "verdict/survey.hpp"

#include <algorithm>
#include <cmath>

#include "cells/cells.hpp"
#include "cells/spread.hpp"
#include "context/budget.hpp"
#include "logic/assumptions.hpp"

namespace antideriv {
namespace {

constexpr long agreeing_bits = 600;
constexpr long highest_precision = 1024;
constexpr std::size_t most_cells = 256;

Exprs symbols_with_variable_first(const Claim& claim) {
    Exprs symbols = symbols_of(list(Exprs{claim.found, claim.expected}));
    if (std::erase(symbols, claim.x) > 0 || claim.differentiate) symbols.insert(symbols.begin(), claim.x);
    return symbols;
}

}  // namespace

std::optional<int> sign_at(const Expr& u, const Replacements& point) {
    return attempt([&] { return numeric_sign(substitute(u, point)); });
}

Survey::Survey(const Claim& claim, const Context& context)
    : claim_(claim),
      context_(context),
      symbols_(symbols_with_variable_first(claim)),
      switches_(switches_of(list(Exprs{claim.found, claim.expected}), Switches::branches)),
      program_(symbols_, {.snap_to_real_axis = true}),
      found_(claim.differentiate ? program_.add_derivative(claim.found, claim.x) : program_.add(claim.found)),
      expected_(program_.add(claim.expected)) {
    const Cover cover = cover_cells(symbols_, switches_, context, {.most_points = most_cells});
    has_every_cell_ = cover.is_complete;
    for (const Replacements& point : cover.points) sightings_.push_back(look_at(point));
    for (int index = 0; index < spread::first_extreme && !symbols_.empty(); ++index) {
        const auto values = spread::point(index, symbols_, context);
        if (!values) continue;
        Replacements point;
        for (std::size_t k = 0; k < symbols_.size(); ++k) point.emplace_back(symbols_[k], midpoint(Ball((*values)[k])));
        // These may lie in any cell, so one that decides nothing is no gap.
        if (Sighting more = look_at(point); more.outcome != Sighting::Outcome::unknown && admits(context, point))
            sightings_.push_back(std::move(more));
    }
}

Sighting Survey::look_at(const Replacements& point) {
    using enum Sighting::Outcome;
    std::vector<Ball> inputs;
    for (const auto& [symbol, value] : std::span(point).first(symbols_.size()))
        inputs.push_back(evaluate(value, {}, highest_precision));
    Sighting seen{point};
    for (const long precision : {128L, highest_precision}) {
        program_.run(inputs, precision);
        seen.found = program_[found_];
        seen.expected = program_[expected_];
        const bool is_complex = std::abs(seen.expected.imaginary()) > std::ldexp(seen.expected.magnitude(), -40);
        if (claim_.only_where_real && seen.expected.accurate_bits() > 50 && is_complex)
            seen.outcome = outside_claim;
        else if (!seen.expected.is_finite())
            seen.outcome = unknown;
        else if (!seen.found.is_finite())
            seen.outcome = has_no_value;
        else
            seen.outcome = seen.found.overlaps(seen.expected) ? unknown : differs;
        if (seen.outcome == differs || seen.outcome == outside_claim) return seen;
    }
    const double error = difference(seen.found, seen.expected, highest_precision).magnitude();
    // Where the values are huge, a moderate term could hide in their last digits.
    const double size = seen.expected.contains_zero() ? 1 : std::min(1.0, seen.expected.magnitude());
    if (seen.outcome == unknown && error <= std::ldexp(size, -agreeing_bits)) seen.outcome = agrees;
    return seen;
}

Sighting Survey::rounded(const Sighting& sighting) {
    for (const long grid : {1, 2, 10, 100, 10'000}) {
        Replacements point = sighting.point;
        for (auto& [symbol, value] : point) {
            if (value.is_number()) value = (value.number() * grid + Number(1, 2)).floor() / grid;
        }
        // On the wall of a cell even a right answer may differ.
        const auto is_off_wall = [&](const Expr& u) {
            return attempt([&] { return !evaluate(substitute(u, point)).contains_zero(); });
        };
        if (!std::ranges::all_of(switches_, is_off_wall) || !admits(context_, point)) continue;
        if (Sighting seen = look_at(point); seen.outcome == sighting.outcome) return seen;
    }
    return sighting;
}

}  // namespace antideriv
