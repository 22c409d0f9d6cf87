#pragma once

#include "real_line/interval.hpp"

namespace antideriv {

/// What the form of an integrand promises of an antiderivative. It only orders the search.
enum class Outlook {
    open,
    costly,  ///< At best one with special functions, whose limits at infinity are needed.
    none,
};

Outlook outlook_for(const Definite& integral);

}  // namespace antideriv
