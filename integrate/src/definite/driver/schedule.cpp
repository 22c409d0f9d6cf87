#include "definite/driver/schedule.hpp"

#include <vector>

#include "method/allowances.hpp"

namespace antideriv {

std::span<const ScheduledDefinite> definite_methods() {
    static const std::vector<ScheduledDefinite> methods = {
        // Engines.
    };
    return methods;
}

std::span<const ScheduledMove> definite_moves() {
    static const std::vector<ScheduledMove> moves = {};
    return moves;
}

}  // namespace antideriv
