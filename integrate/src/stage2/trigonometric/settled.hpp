#pragma once

#include "method/method.hpp"

namespace antideriv {

/// Whether a search for cancelling terms would be in vain once the methods of this folder have failed. That is so for
/// a power of a linear form times a PeriodicProduct of one argument a + b w^n, except for square roots of periodic
/// functions, which may be pseudo-elliptic. This proves nothing about the integral.
bool is_settled_periodic(const Integrand& integrand);

}  // namespace antideriv
