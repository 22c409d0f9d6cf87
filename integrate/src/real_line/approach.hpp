#pragma once

#include "numeric/program.hpp"
#include "series/limit.hpp"

// Approaching a point from one side, exactly and numerically.
namespace antideriv {

/// An expression in x alone, compiled for evaluation at real points.
class RealFunction {
public:
    RealFunction(const Expr& e, const Expr& x) : program_({x}, {.snap_to_real_axis = true}), slot_(program_.add(e)) {}

    Ball operator()(const Ball& point, long precision) {
        program_.run({&point, 1}, precision);
        return program_[slot_];
    }

private:
    Program program_;
    Program::Slot slot_;
};

/// The point moved by 2^-closeness to one side; for an infinite point, plus or minus 2^closeness.
Ball beside(const Expr& point, Side side, long closeness, long precision);

/// Values for the symbols of `e` other than x, one in each cell that they alone cut out. With no such symbol, one empty
/// replacement. Each variant gives other values.
std::vector<Replacements> parameter_samples(const Expr& e, const Expr& x, const Context& context, int variant = 0);

/// Whether the values of `e` near the point bear out the claim. There is no symbol but x.
bool confirms(const Limit& claim, const Expr& e, const Expr& x, const Expr& point, Side side);

/// The sign that a real u keeps next to the point, if there is one and it is known.
std::optional<int> eventual_sign(const Expr& u, const Expr& x, const Expr& point, Side side, const Context& context);

}  // namespace antideriv
