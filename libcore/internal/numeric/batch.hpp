#pragma once

#include "numeric/box.hpp"
#include "numeric/program.hpp"

// Hardware evaluation at many points, which is much quicker than at one after another.
namespace antideriv {

/// Program::run_in_doubles() and run_in_hardware() take the inputs of up to so many points in turn.
constexpr std::size_t most_points_in_a_run = 32;

/// The values of the slots at the first point, then at the second, and so on. `points` holds `dimension` > 0 inputs for
/// each. Where Program::run_in_doubles() would give nothing for a point, its values are not finite.
std::vector<BoxOf<double>> values_in_doubles(Program& program, std::span<const Program::Slot> slots,
                                             std::span<const double> points, std::size_t dimension);
/// Likewise for Program::run_in_hardware().
std::vector<Box> values_in_hardware(Program& program, std::span<const Program::Slot> slots,
                                    std::span<const double> points, std::size_t dimension);

}  // namespace antideriv
