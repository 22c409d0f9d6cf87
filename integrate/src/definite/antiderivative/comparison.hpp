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
/// `has_breaks` only says whether to look out for singular ends, which are slow unless they are taken apart.
Agreement compare_with_quadrature(const Definite& piece, Primitive& antiderivative, bool has_breaks);

}  // namespace antideriv
