#pragma once

#include <string>
#include <vector>

#include "canvas/range.hpp"

namespace antideriv::plot {

struct Tick {
    double value;
    std::string label;
};

/// At most about so many multiples of 1, 2 or 5 times a power of ten. They are fewer if their labels are long.
std::vector<Tick> round_ticks(Range range, int most);
/// Multiples of pi/4, pi/2, pi and so on, or round ticks if those do not suit the range.
std::vector<Tick> ticks_in_pi(Range range, int most);

}  // namespace antideriv::plot
