#pragma once

#include <span>
#include <string_view>

#include "definite/method/solver.hpp"

namespace antideriv {

struct ScheduledDefinite {
    std::string_view name;
    DefiniteMethod apply;
    long work;
};

/// Methods that are exact, and quick where an antiderivative is slowest. They come first, and their values stand even
/// if quadrature cannot reach them.
std::span<const ScheduledDefinite> definite_shortcuts();

/// The engine that is tried before the limits of an antiderivative, where those are costly.
ScheduledDefinite method_before_costly_limits();

/// The engines, for an integral of which no antiderivative gives a short value, in the order in which they are tried.
std::span<const ScheduledDefinite> definite_methods();

/// A move either leads to integrals that are plainly simpler, or tries its luck. Only detours need to be counted.
enum class Course { ahead, detour };

struct ScheduledMove {
    std::string_view name;
    DefiniteMethod apply;
    Course course;
};

/// The moves that lead to the engines, in order. A move may say in the `message` of its value what it did.
std::span<const ScheduledMove> definite_moves();

}  // namespace antideriv
