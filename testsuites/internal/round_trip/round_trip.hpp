#pragma once

#include <cstdint>

#include "antideriv/expr.hpp"

namespace antideriv {

enum class RoundTripFamily {
    exp_log,          ///< Rational operations on x, small constants and up to four nested exponentials and logarithms.
    trigonometric,    ///< Likewise with up to three kernels, among them sin, cos, tan and atan.
    algebraic,        ///< Logarithms and arctangents of a(x) + b(x) p(x)^(k/n) and its quotients, for n up to 4.
    pseudo_elliptic,  ///< Rational functions of p(x)^(1/n)/s(x) times its derivative, some with parameters.
};

/// An integrand in x that is known to have an elementary integral.
struct RoundTrip {
    Expr integrand;
    Expr antiderivative;
};

/// The derivative of a random function, multiplied out over one denominator so that its origin is hidden.
/// The same family, seed and index give the same problem everywhere.
RoundTrip draw_round_trip(RoundTripFamily family, std::uint64_t seed, std::uint64_t index);

}  // namespace antideriv
