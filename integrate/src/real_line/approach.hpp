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
Ball difference(const Ball& a, const Ball& b, long precision);

/// A few rational values for the symbols of `e` other than x, as the assumptions allow. With no such symbol, one
/// empty replacement.
std::vector<Replacements> parameter_samples(const Expr& e, const Expr& x, const Context& context);

/// Whether the values of `e` near the point bear out the claim, at each sample of the parameters.
bool confirms(const Limit& claim, const Expr& e, const Expr& x, const Expr& point, Side side, const Context& context);
/// limit(), if it is confirmed.
Limit confirmed_limit(const Expr& e, const Expr& x, const Expr& point, Side side, const Context& context);

}  // namespace antideriv
