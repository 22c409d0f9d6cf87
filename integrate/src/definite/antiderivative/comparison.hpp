#pragma once

#include "definite/antiderivative/primitive.hpp"
#include "real_line/interval.hpp"

namespace antideriv {

/// From worst to best.
enum class Agreement {
    differs,
    unknown,
    on_a_stretch,  ///< The piece has too many waves, or too steep a decay, for quadrature to span it.
    everywhere,
};

/// Whether the antiderivative rises by the integral between rising limits. There is no symbol but x.
Agreement compare_with_quadrature(const Definite& piece, Primitive& antiderivative);

}  // namespace antideriv
