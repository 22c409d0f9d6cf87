#pragma once

#include "antideriv/io.hpp"
#include "antideriv/result.hpp"

namespace antideriv {

/// What limits a result's status or answer, a sentence each: its conditions, its interval and its notes.
std::vector<std::string> caveats_of(const Result& result);

/// What one must know who pastes `e` into the system of this format, a sentence each.
std::vector<std::string> caveats_of(const Expr& e, Format format);

}  // namespace antideriv
