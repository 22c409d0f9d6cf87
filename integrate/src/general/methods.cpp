#include "driver/method.hpp"

namespace antideriv {

Methods general_methods() { return {}; }

}  // namespace antideriv
