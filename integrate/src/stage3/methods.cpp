#include "driver/method.hpp"

namespace antideriv {

Methods stage3_methods() { return {}; }

}  // namespace antideriv
