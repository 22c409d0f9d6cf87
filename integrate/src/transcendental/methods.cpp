#include "driver/method.hpp"

namespace antideriv {

Methods transcendental_methods() { return {}; }

}  // namespace antideriv
