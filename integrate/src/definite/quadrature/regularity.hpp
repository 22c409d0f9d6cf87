#pragma once

#include "real_line/interval.hpp"

namespace antideriv {

/// Whether a few discs prove that an elementary integrand with numeric data is analytic on the whole interval, with its
/// ends. Then no breaks need be sought.
bool is_plainly_analytic(const Definite& integral);

}  // namespace antideriv
