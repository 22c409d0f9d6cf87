#pragma once

#include <string>

#include "numeric/ball.hpp"

namespace antideriv {

/// As "0.7834 +/- 3.1e-5".
std::string enclosure_text(const Ball& ball, int digits);

long bits_for_digits(int digits);

}  // namespace antideriv
