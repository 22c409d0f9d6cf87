#pragma once

#include "antideriv/io.hpp"

namespace antideriv {

inline Expr read(std::string_view text) { return parse(text, Syntax::maxima); }

}  // namespace antideriv
