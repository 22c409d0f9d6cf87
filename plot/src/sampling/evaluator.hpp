#pragma once

#include <complex>
#include <limits>
#include <memory>

#include "numeric/program.hpp"

namespace antideriv::plot {

inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

/// Values of a formula that are good enough to draw: from hardware floats, or from Arb where those cancel or overflow.
/// Copies share their workspace.
class Evaluator {
public:
    Evaluator(const Expr& e, Exprs inputs);

    /// NaN where there is none. A part that may be zero is zero, and one beyond the doubles is merely huge.
    std::complex<double> complex_at(std::span<const double> inputs) const;
    /// NaN also where the value is not real.
    double at(std::span<const double> inputs) const;
    double at(std::initializer_list<double> inputs) const { return at(std::span(inputs.begin(), inputs.size())); }

private:
    std::shared_ptr<Program> program_;
    Program::Slot slot_;
};

/// The value of a real constant, which may be infinite; otherwise NaN.
double real_value(const Expr& constant);

/// A part of `e` that has no value to draw, if there is one: an arbitrary function or an unevaluated integral.
MaybeExpr part_without_value(const Expr& e);

}  // namespace antideriv::plot
