#pragma once

#include <string_view>

namespace antideriv {

/// The name of the method that applies users' integration rules.
inline constexpr std::string_view user_rule_method = "user's rule";

}  // namespace antideriv
