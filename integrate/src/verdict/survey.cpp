#include "verdict/survey.hpp"

#include <algorithm>
#include <cmath>

#include "cells/cells.hpp"
#include "cells/spread.hpp"
#include "context/budget.hpp"
#include "context/work_done.hpp"
#include "logic/assumptions.hpp"

namespace antideriv {
namespace {

constexpr long lowest_precision = 96;
constexpr long highest_precision = 1024;
constexpr long precisions[] = {lowest_precision, 320, highest_precision};
constexpr std::size_t most_cells = 256;
/// Once a claim is refuted, further cells only tell where it holds.
constexpr std::size_t most_cells_if_refuted = 16;
constexpr long work_if_refuted = 20'000;

/// 600 of the highest precision's bits.
constexpr long agreeing_bits(long precision) { return precision * 600 / highest_precision; }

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
    for (int index = 0; index < spread::first_extreme && !symbols_.empty(); ++index) {
        const auto values = spread::point(index, symbols_, context);
        if (!values) continue;
        Replacements point;
        for (std::size_t k = 0; k < symbols_.size(); ++k) point.emplace_back(symbols_[k], midpoint(Ball((*values)[k])));
        if (admits(context, point)) sightings_.push_back(visit(point, lowest_precision));
    }
    const auto extra = std::ssize(sightings_);
    const auto cover = [&](std::size_t most) {
        return cover_cells(symbols_, switches_, context, {.most_points = most});
    };
    const auto few_cells = [&] { return std::optional(cover(most_cells_if_refuted)); };
    const Cover cells = refuted_at_ ? attempt(work_if_refuted, few_cells).value_or(Cover{}) : cover(most_cells);
    has_every_cell_ = cells.is_complete && !refuted_at_;
    for (const Replacements& point : cells.points) sightings_.push_back(visit(point, lowest_precision));
    for (const long precision : std::span(precisions).subspan(1)) {
        if (refuted_at_) break;
        for (Sighting& seen : sightings_) {
            if (seen.outcome != Sighting::Outcome::outside_claim) seen = visit(seen.point, precision);
        }
    }
    // The cells' points are the plainer, so they go first. An extra point that decides nothing is no gap.
    const auto extras = std::rotate(sightings_.begin(), sightings_.begin() + extra, sightings_.end());
    const auto is_silent = [](const Sighting& seen) { return seen.outcome == Sighting::Outcome::unknown; };
    sightings_.erase(std::remove_if(extras, sightings_.end(), is_silent), sightings_.end());
}

/// As look_at(), until the claim is refuted and the work for describing that is spent.
Sighting Survey::visit(const Replacements& point, long precision) {
    if (refuted_at_ && work_done() - *refuted_at_ > work_if_refuted) return {point};
    Sighting seen = look_at(point, precision);
    if (seen.outcome == Sighting::Outcome::differs && !refuted_at_) refuted_at_ = work_done();
    return seen;
}

Sighting Survey::look_at(const Replacements& point, long precision) {
    using enum Sighting::Outcome;
    std::vector<Ball> inputs;
    for (const auto& [symbol, value] : std::span(point).first(symbols_.size()))
        inputs.push_back(value.is_number() ? Ball(value.number(), precision) : evaluate(value, {}, precision));
    program_.run(inputs, precision);
    Sighting seen{point, unknown, program_[found_], program_[expected_]};
    const bool is_complex = std::abs(seen.expected.imaginary()) > std::ldexp(seen.expected.magnitude(), -40);
    // Where the values are huge, a moderate term could hide in their last digits.
    const double size = seen.expected.contains_zero() ? 1 : std::min(1.0, seen.expected.magnitude());
    const double tolerance = std::ldexp(size, -static_cast<int>(agreeing_bits(precision)));
    // Two values that are lost in rounding, or too small for a double, agree whatever they are.
    const auto is_resolved = [&] {
        if (!seen.expected.contains_zero())
            return std::min(seen.found.accurate_bits(), seen.expected.accurate_bits()) >= agreeing_bits(precision) - 2;
        return attempt([&] { return substitute(claim_.expected, point).is_zero(); });
    };
    if (claim_.only_where_real && seen.expected.accurate_bits() > 50 && is_complex)
        seen.outcome = outside_claim;
    else if (!seen.expected.is_finite())
        seen.outcome = unknown;
    else if (!seen.found.is_finite())
        seen.outcome = has_no_value;
    else if (!seen.found.overlaps(seen.expected))
        seen.outcome = differs;
    else if (difference(seen.found, seen.expected, precision).magnitude() <= tolerance && is_resolved())
        seen.outcome = agrees;
    return seen;
}

Sighting Survey::look_closely_at(const Replacements& point) {
    Sighting seen;
    for (const long precision : precisions) {
        seen = look_at(point, precision);
        // A witness is printed with twelve digits.
        const bool is_legible = seen.found.accurate_bits() > 44 && seen.expected.accurate_bits() > 44;
        if (seen.outcome == Sighting::Outcome::differs && is_legible) break;
    }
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
        if (Sighting seen = look_closely_at(point); seen.outcome == sighting.outcome) return seen;
    }
    return look_closely_at(sighting.point);
}

}  // namespace antideriv
