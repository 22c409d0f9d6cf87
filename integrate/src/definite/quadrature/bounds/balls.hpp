#pragma once

#include "numeric/arb.hpp"

namespace antideriv::bounds {

inline Ball indeterminate() {
    Ball ball;
    acb_indeterminate(raw(ball));
    return ball;
}

/// From 0 to 1.
inline Ball unit_interval() {
    Ball ball;
    arb_unit_interval(acb_realref(raw(ball)));
    return ball;
}

/// Holds every complex number up to 1 in size.
inline Ball unit_disc() {
    Ball ball;
    arb_zero_pm_one(acb_realref(raw(ball)));
    arb_zero_pm_one(acb_imagref(raw(ball)));
    return ball;
}

/// The sign of the real part, or zero if that is in doubt.
inline int real_sign(const Ball& ball) { return arb_sgn_nonzero(acb_realref(raw(ball))); }

/// An exact upper bound of the real part.
inline Ball upper_end(const Ball& ball, long precision) {
    Ball end;
    arb_get_ubound_arf(arb_midref(acb_realref(raw(end))), acb_realref(raw(ball)), precision);
    return end;
}

/// An exact upper bound of the absolute value.
inline Ball greatest_size(const Ball& ball, long precision) {
    Ball size;
    acb_get_abs_ubound_arf(arb_midref(acb_realref(raw(size))), raw(ball), precision);
    return size;
}

}  // namespace antideriv::bounds
