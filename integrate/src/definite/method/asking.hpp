#pragma once

#include "complex_plane/open_sign.hpp"
#include "definite/method/solver.hpp"

namespace antideriv {

/// The DefiniteMethod of an engine that asks for signs by throwing OpenSign.
template <MaybeExpr (*engine)(const Definite&, const Context&)>
Evaluation asking_for_signs(const Definite& integral, const Context& context, DefiniteSolver& /*solver*/) {
    try {
        const MaybeExpr value = engine(integral, context);
        return value ? solved(*value) : Evaluation{};
    } catch (const OpenSign& open) {
        return unsure("a sign is unknown", open.u);
    }
}

}  // namespace antideriv
