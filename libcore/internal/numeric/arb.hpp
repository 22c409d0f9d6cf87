#pragma once

// Arb is part of FLINT from version 3. ANTIDERIV_ARB_HEADER(acb_hypgeom.h) names its other headers.
#include "support/flint.hpp"

// clang-format off
#if __FLINT_VERSION >= 3
#define ANTIDERIV_ARB_HEADER(name) <flint/name>  // NOLINT(bugprone-macro-parentheses): a header name
#else
#define ANTIDERIV_ARB_HEADER(name) <name>  // NOLINT(bugprone-macro-parentheses): a header name
#endif
// clang-format on

#include ANTIDERIV_ARB_HEADER(acb.h)
#include "numeric/ball.hpp"

namespace antideriv {

static_assert(sizeof(Ball) == sizeof(acb_struct), "A Ball is laid out as an acb");
inline acb_srcptr raw(const Ball& b) { return reinterpret_cast<acb_srcptr>(&b); }
inline acb_ptr raw(Ball& b) { return reinterpret_cast<acb_ptr>(&b); }

}  // namespace antideriv
