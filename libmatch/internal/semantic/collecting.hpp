#pragma once

#include <string_view>

namespace antideriv {

/// If a match that is given this parameter fails, it is tried again as Maxima would: where variables share a sum or a
/// product, one whose test refuses its share as a whole takes it if each term or factor passes.
inline constexpr std::string_view collecting_parameter = "collect the parts";

}  // namespace antideriv
