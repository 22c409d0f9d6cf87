#include "driver/method.hpp"

namespace antideriv {

Methods piecewise_methods() { return {}; }

}  // namespace antideriv
