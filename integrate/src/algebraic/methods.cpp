#include "driver/method.hpp"

namespace antideriv {

Methods algebraic_methods() { return {}; }

}  // namespace antideriv
