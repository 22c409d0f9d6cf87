#pragma once

#include <array>

#include "check/sample.hpp"

// What becomes of functions at a point, judged from ever closer to it. Only ratios count, so no scale is assumed.
namespace antideriv::odes {

/// The values of some functions at three points on one side of a place.
class Approach {
public:
    using Values = std::vector<Ball>;

    Approach(const Ball& place, int side, FunctionRef<Values(const Ball& x)> values_at);
    /// Values that are known.
    explicit Approach(const Values& limits) : values_{limits, limits, limits} {}

    bool converges() const;
    /// Whether the differences tend to zero.
    bool meets(const Approach& other) const;
    /// Wide enough to hold the limits, if there are any.
    Values limits() const;

private:
    std::array<Values, 3> values_;
};

/// A point so close beside the place that nothing happens between them.
Ball just_beside(const Ball& place, int side);

}  // namespace antideriv::odes
