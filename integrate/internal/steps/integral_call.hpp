#pragma once

#include "antideriv/functions.hpp"

namespace antideriv {

/// An integral that is yet to be taken, as a step shows it.
inline Expr integral_of(const Expr& f, const Expr& x) { return call(Fn::integral, {f, x}); }

}  // namespace antideriv
