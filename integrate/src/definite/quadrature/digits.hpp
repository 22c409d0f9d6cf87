#pragma once

#include "antideriv/result.hpp"
#include "real_line/interval.hpp"

namespace antideriv {

/// The result for an integral with numeric data and no closed form: an enclosure of its value, or else an estimate
/// that is marked as one. The limits may be in either order, and the integrand may hold further definite integrals.
std::optional<Result> numeric_result(const Definite& integral, int digits);

}  // namespace antideriv
