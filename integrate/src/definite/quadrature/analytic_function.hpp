#pragma once

#include <algorithm>

#include "definite/quadrature/bounds/balls.hpp"
#include "definite/quadrature/bounds/bounder.hpp"
#include "definite/quadrature/continuation.hpp"
#include "numeric/program.hpp"

namespace antideriv {

/// A continuation, compiled. Its value is not finite unless it is analytic on the whole ball.
class AnalyticFunction {
public:
    AnalyticFunction(const Continuation& continuation, const Expr& x)
        : program_({x}), slot_(program_.add(continuation.formula)) {
        for (const Expr& guard : continuation.guards) guard_slots_.push_back(program_.add(guard));
    }

    Ball operator()(const Ball& point, long precision) {
        program_.run({&point, 1}, precision);
        const auto holds = [&](Program::Slot guard) { return bounds::is_off_cut(program_[guard]); };
        return std::ranges::all_of(guard_slots_, holds) ? program_[slot_] : bounds::indeterminate();
    }

private:
    Program program_;
    Program::Slot slot_;
    std::vector<Program::Slot> guard_slots_;
};

inline long octave_of(const Ball& point) { return arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(raw(point)))); }

/// Terms cancel at very small and at very large points, so those need more than the usual precision.
inline long precision_at(const Ball& point, long usual) {
    constexpr long step = 16;
    const long octaves = point.contains_zero() ? 0 : std::abs(octave_of(point));
    return usual + octaves / step * 2 * step;
}

/// Where a series gives a poor value at a real argument, Arb tries a quadrature of its own, which takes far longer than
/// a higher precision. A tiny imaginary radius prevents that.
inline void blur_off_axis(Ball& point, long precision) {
    mag_ptr radius = arb_radref(acb_imagref(raw(point)));
    arb_get_mag(radius, acb_realref(raw(point)));
    mag_mul_2exp_si(radius, radius, -precision);
}

}  // namespace antideriv
