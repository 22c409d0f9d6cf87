#include "cells/spread.hpp"

#include <cmath>

#include "cells/cells.hpp"
#include "logic/assumptions.hpp"
#include "numeric/nearest_integer.hpp"
#include "numeric/program.hpp"
#include "support/hash.hpp"

namespace antideriv::spread {
namespace {

constexpr double variable_values[count] = {0.4137, -1.3719, -0.6173, 1.5311,  -2.4293, 0.0871, 2.7457,
                                           0.8069, -0.1597, 5.3189,  -7.9063, -0.8923, 1013.7, -987.31};
/// Values are multiples of this, so that they are exact both as balls and as rationals.
constexpr long grid = 1L << 24;

double on_grid(double value) { return std::round(value * grid) / grid; }
double unit_interval(std::uint64_t hash) { return static_cast<double>((hash >> 11) % grid) / grid; }

/// Some points keep all parameters positive, which is the usual case; one has all negative.
double parameter_value(std::size_t position, int index, int retry) {
    const std::uint64_t hash = mix(mix(mix(7, position), index), retry);
    const bool all_positive = index == 0 || index == 2 || index == 3 || index == 4;
    const bool negative = retry == 0 && (all_positive || index == 5) ? index == 5 : (mix(hash, 1) >> 20) % 2 == 0;
    return (0.25 + 2.25 * unit_interval(hash)) * (negative ? -1 : 1);
}

}  // namespace

Points::Points(Operands symbols, const Context& context)
    : symbols_(symbols),
      context_(context),
      has_assumptions_(!assumed_conditions(context).empty()),
      is_whole_(symbols.size()) {
    for (std::size_t i = 1; i < symbols.size(); ++i) is_whole_[i] = is_integer_valued(symbols[i], context);
}

bool Points::is_admitted(std::span<const double> point) const {
    if (!has_assumptions_ || point.empty()) return true;
    Replacements exact;
    for (std::size_t i = 0; i < point.size(); ++i)
        exact.emplace_back(symbols_[i], nearest_integer(point[i] * grid) / grid);
    return admits(context_, exact);
}

bool Points::append(int index, std::vector<double>& values) const {
    constexpr int most_tries = 8;
    const std::size_t first = values.size();
    for (int retry = 0; retry < most_tries; ++retry) {
        for (std::size_t i = 0; i < symbols_.size(); ++i) {
            const double drawn = i == 0 && retry == 0 ? variable_values[index] : parameter_value(i, index, retry);
            values.push_back(is_whole_[i] ? std::round(3 * drawn) : on_grid(drawn));
        }
        if (is_admitted(std::span(values).subspan(first))) return true;
        values.resize(first);
    }
    // Narrow assumptions, such as 100 < a < 101, are met by no draw.
    const Cover cover = cover_cells(symbols_, {}, context_, {.variant = index});
    if (cover.points.empty()) return false;
    for (std::size_t i = 0; i < symbols_.size(); ++i)
        values.push_back(evaluate(cover.points[index % cover.points.size()][i].second).real());
    return true;
}

std::optional<std::vector<double>> point(int index, Operands symbols, const Context& context) {
    std::vector<double> values;
    return Points(symbols, context).append(index, values) ? std::optional(std::move(values)) : std::nullopt;
}

}  // namespace antideriv::spread
