#include "driver/method.hpp"

namespace antideriv {

Methods user_methods() { return {}; }

}  // namespace antideriv
