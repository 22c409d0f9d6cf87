#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "context/budget.hpp"

namespace antideriv::fuzz {

/// Runs a reader as the command does, within a time limit. An Error is a fair refusal; nothing else may escape.
template <class Action>
void read_or_refuse(Action action) {
    Context context;
    context.set_timeout(0.5);
    try {
        const BudgetScope budget(context);
        action();
    } catch (const Error&) {
        return;
    }
}

inline std::string_view text_of(const std::uint8_t* bytes, std::size_t size) {
    return {reinterpret_cast<const char*>(bytes), size};
}

inline void require(bool holds, const char* property) {
    if (holds) return;
    std::fprintf(stderr, "violated: %s\n", property);
    std::abort();
}

}  // namespace antideriv::fuzz
