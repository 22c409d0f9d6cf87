#pragma once

#include <cfloat>
#include <type_traits>

namespace antideriv {

/// The widest float whose library functions can be trusted. Where long double has 128 bits, some C libraries compute
/// its functions in double.
using WidestReal = std::conditional_t<LDBL_MANT_DIG == 64, long double, double>;

}  // namespace antideriv
