#pragma once

#include "antideriv/result.hpp"

namespace antideriv {

/// What limits a result's status or answer, a sentence each: its conditions, its interval and its notes.
std::vector<std::string> caveats_of(const Result& result);

}  // namespace antideriv
