#pragma once

#include <string_view>

namespace antideriv::script {

/// Whether Maxima has a well-known function of this name.
bool is_known_from_maxima(std::string_view name);

}  // namespace antideriv::script
