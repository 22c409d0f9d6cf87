#pragma once

#include "antideriv/context.hpp"
#include "check/curve.hpp"
#include "numeric/program.hpp"

namespace antideriv::odes {

enum class Outcome { holds, fails, undecided };

/// Whether that is proved of a matrix, given by its rows.
bool has_independent_columns(std::vector<std::vector<Ball>> rows, long precision);

/// Values for symbols. Those not fixed are drawn by name and turn.
struct SamplePoint {
    int turn = 0;
    /// Whether drawn values take either sign.
    bool mixed_signs = false;
    Replacements fixed = {};

    Expr value(const Expr& input) const;
    std::vector<Ball> balls(Operands inputs, long precision) const;
    /// Fixes those of the symbols that the assumptions constrain; false if no admissible values were found.
    bool respect(const Context& context, Operands symbols);
};

/// The left side of an equation, compiled.
class Residual {
public:
    explicit Residual(const Ode& ode);

    /// Whether it vanishes for these values of x, y, y', ...: its ball must hold zero and be tiny beside what a
    /// slightly wrong highest derivative would leave.
    Outcome at(std::vector<Ball> jet, const SamplePoint& point, long precision);
    bool has_branches() const { return program_.has_branches(); }
    const Exprs& parameters() const { return parameters_; }

private:
    bool is_plainly_negligible(const Ball& residual, std::span<const Ball> values, std::size_t top) const;

    Expr lhs_;
    Exprs parameters_;
    /// x, the jet and the parameters.
    Exprs inputs_;
    Program program_;
    Program::Slot slot_;
};

/// A curve, compiled.
class CompiledCurve {
public:
    /// On an implicit curve, points are found by Newton's method in `unknown`.
    CompiledCurve(const Curve& curve, const MaybeExpr& unknown);

    /// Raises the precision until the point decides.
    Outcome satisfies(Residual& residual, const SamplePoint& point);
    /// Whether the Jacobian of the curve's first derivatives in the constants is regular. That is proved,
    /// unless difference quotients must stand in for derivatives that are not known.
    bool depends_freely_on(Operands constants, const SamplePoint& point);
    bool has_branches() const { return program_.has_branches(); }

private:
    bool run(const SamplePoint& point, long precision);

    const Curve& curve_;
    Exprs inputs_;
    Program program_;
    std::vector<Program::Slot> jet_;
    std::optional<std::size_t> unknown_;
    Program::Slot relation_ = 0;
    Program::Slot relation_slope_ = 0;
};

}  // namespace antideriv::odes
