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

/// The methods for an integral that no antiderivative gives, in the order in which they are tried.
std::span<const ScheduledDefinite> definite_methods();

}  // namespace antideriv
