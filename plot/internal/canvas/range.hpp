#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

namespace antideriv::plot {

inline constexpr double endless = std::numeric_limits<double>::infinity();

/// A closed interval. It starts empty.
struct Range {
    double low = endless;
    double high = -endless;

    bool is_empty() const { return !(low <= high); }
    /// Whether doubles can tell enough of its points apart for an axis.
    bool is_wide() const { return width() > std::max(1e-10 * std::abs(middle()), 1e-290); }
    bool holds(double value) const { return low <= value && value <= high; }
    double width() const { return high - low; }
    double middle() const { return at(0.5); }
    double at(double share) const { return low + share * width(); }
    double share_of(double value) const { return (value - low) / width(); }
    double nearest_to(double value) const { return std::clamp(value, low, high); }
    /// Wider by this share of its width at each end.
    Range padded(double share) const { return is_empty() ? *this : Range{at(-share), at(1 + share)}; }

    /// NaN is ignored.
    void include(double value) {
        low = std::min(low, value);
        high = std::max(high, value);
    }
};

/// The ranges that a user wants for the axes. One that is not given comes from the problem.
struct View {
    std::optional<Range> x;
    std::optional<Range> y;
};

inline constexpr Range whole_line{-endless, endless};
inline Range around(double centre, double radius) { return {centre - radius, centre + radius}; }
inline Range hull(Range a, Range b) { return {std::min(a.low, b.low), std::max(a.high, b.high)}; }
inline Range overlap(Range a, Range b) { return {std::max(a.low, b.low), std::min(a.high, b.high)}; }

}  // namespace antideriv::plot
