#pragma once

#include "real_line/interval.hpp"

namespace antideriv {

/// Quadrature stops 2^-40 short of a break, or at 2^40. The one-sided limit, itself confirmed, covers the rest.
constexpr long uncompared_closeness = 40;

/// From worst to best.
enum class Agreement {
    differs,
    unknown,
    on_a_stretch,  ///< The piece has too many waves, or too steep a decay, for quadrature to span it.
    everywhere,
};

/// Whether the antiderivative rises by the integral between rising limits. There is no symbol but x.
Agreement compare_with_quadrature(const Definite& piece, const Expr& antiderivative);

}  // namespace antideriv
