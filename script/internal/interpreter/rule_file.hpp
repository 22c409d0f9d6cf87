#pragma once

#include "antideriv/context.hpp"
#include "antideriv/io.hpp"

namespace antideriv::script {

/// The context with all that a script defines. The script's values are not shown, and quit() ends only the script.
Context with_rule_file(Context context, std::string_view name, std::string_view text, Syntax syntax);

}  // namespace antideriv::script
