#include "driver/method.hpp"

namespace antideriv {

Methods trigonometric_methods() { return {}; }

}  // namespace antideriv
