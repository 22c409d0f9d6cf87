#pragma once

#include "numeric/ball.hpp"
#include "real_line/interval.hpp"

// Zeros that have no closed form, in an integral with numeric data.
namespace antideriv {

/// Whether u shows no zero between the point and beside(point, side, closeness): ever nearer values have one sign,
/// which is the one that series give it in the end, if they give any.
bool keeps_sign_near(const Expr& u, const Expr& x, const Expr& point, Side side, long closeness,
                     const Context& context);

/// Where the integrand is proved to have a pole at a zero of u.
std::optional<double> pole_at_zero_of(const Expr& u, const Definite& integral);

}  // namespace antideriv
