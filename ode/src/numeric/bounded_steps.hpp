#pragma once

#include "numeric/program.hpp"
#include "numeric/taylor.hpp"

namespace antideriv::odes {

using Balls = std::vector<Ball>;

/// Upper bounds of log2 of a ball's absolute value, and of its radius; and the largest of either among several.
long log_bound(const Ball& value);
long log_radius(const Ball& value);
long largest(const Balls& values, long (*measure)(const Ball&));

/// Single Taylor steps that enclose every solution through a box. A step that cannot be proved is refused.
class BoundedSteps {
public:
    BoundedSteps(const System& system, int terms, long precision);

    /// Prepares steps from here. False unless the slopes are analytic.
    bool start(const Ball& x, const Balls& values);
    /// A guess at log2 of the longest step with an error below 2^tolerance.
    long promising_length(long tolerance) const;
    /// The values after a step of length h, unless its remainder passes 2^tolerance.
    std::optional<Balls> step(const Ball& h, long tolerance);
    /// A step of the first order, which needs only bounded slopes and so may cross a change of case.
    std::optional<Balls> rough_step(const Ball& x, const Balls& values, const Ball& h);

private:
    bool is_analytic();
    std::optional<std::vector<Balls>> expanded(const Ball& x, const Balls& box, int count);
    Ball polynomial_at(const Balls& coefficients, const Ball& last, const Ball& s) const;
    std::optional<Balls> proved_step(const Ball& h, long tolerance,
                                     FunctionRef<std::optional<Balls>(const Ball& x, const Balls& box)> next_terms);

    int terms_;
    long precision_;
    SeriesProgram series_;
    Program plain_;
    std::vector<SeriesProgram::Slot> slopes_;
    std::vector<SeriesProgram::Slot> switches_;
    std::vector<Program::Slot> plain_slopes_;
    /// The start, and each unknown's coefficients there.
    Ball x_;
    std::vector<Balls> centre_;
};

}  // namespace antideriv::odes
