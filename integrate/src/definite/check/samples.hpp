#pragma once

#include "real_line/interval.hpp"

namespace antideriv {

/// Values of the parameters at which a closed form is compared with quadrature.
struct ParameterSample {
    Replacements values;
    /// The signs of the switches there, which name its cell.
    std::vector<int> cell;
};

struct Sampling {
    std::vector<ParameterSample> samples;
    /// Whether each cell is known to have one.
    bool is_complete = true;
};

/// One of moderate size in each cell that is cut by the signs of the parameters, by the switches of the value, and by
/// those of the integrand at the limits; an even spread if there are too many. Each variant gives others.
Sampling samples_for(const Definite& integral, const Expr& value, const Context& context, int variant,
                     std::size_t most_samples);

}  // namespace antideriv
