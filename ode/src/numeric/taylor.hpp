#pragma once

#include "numeric/power_series.hpp"

namespace antideriv::odes {

/// unknowns[i]' = slopes[i]. Besides x and the unknowns there are no symbols, and cases are written with steps.
struct System {
    Expr x;
    Exprs unknowns = {};
    Exprs slopes = {};
    /// Expressions at whose first zero the solution is to stop.
    Exprs barriers = {};
    /// Whether a zero of a barrier's real or imaginary part is enough.
    bool watches_axes = false;
};

/// A solution of a system, followed by its Taylor series. Each step stays well inside the circle of convergence of
/// every part of the system, and ends where a case changes, so that no pole or break is stepped over.
/// The error of a step is estimated, at 2^-50 of the values, and not bounded.
class Trajectory {
public:
    enum class Stop {
        arrived,
        barrier,
        singular,   ///< The steps shrank to nothing, or a slope has no value.
        exhausted,  ///< The steps were used up.
    };
    static constexpr long precision = 128;

    Trajectory(const System& system, Ball x, std::vector<Ball> values);

    /// Moves towards a real target, on either side. A barrier that vanishes at the start is left behind.
    Stop advance(const Ball& target, int max_steps);
    /// The same, but `goes_on` is told the length of each step that was taken, and may end the way as a barrier does.
    Stop advance(const Ball& target, int max_steps, FunctionRef<bool(double step)> goes_on);

    const Ball& x() const { return x_; }
    const std::vector<Ball>& values() const { return values_; }
    /// An unknown on the last step, as a series in the distance from that step's start.
    std::span<const Ball> series(std::size_t unknown) const { return program_[unknown]; }

private:
    bool expand(int direction);
    double convergent_step(double cautious) const;
    double step_within_cases() const;
    std::optional<double> step_before_barriers();
    void move(double step, int direction);

    SeriesProgram program_;
    std::vector<SeriesProgram::Slot> slopes_;
    std::vector<SeriesProgram::Slot> barriers_;
    bool watches_axes_;
    /// The side of zero on which each part of each barrier started; 0 until it is known.
    std::vector<int> sides_;
    Ball x_;
    std::vector<Ball> values_;
};

}  // namespace antideriv::odes
