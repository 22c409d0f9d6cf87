#include "driver/method.hpp"

namespace antideriv {

Methods table_methods() { return {}; }

}  // namespace antideriv
