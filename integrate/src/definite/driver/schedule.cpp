#include "definite/driver/schedule.hpp"

#include <vector>

#include "method/allowances.hpp"

namespace antideriv {

std::span<const ScheduledDefinite> definite_methods() {
    static const std::vector<ScheduledDefinite> methods = {
        // Engines.

        // Moves that lead to them.
    };
    return methods;
}

}  // namespace antideriv
