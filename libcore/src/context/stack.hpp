#pragma once

#include <cstdint>

namespace antideriv {

/// The last part of a thread's stack. It is kept for FLINT, for walks that count no work, and for unwinding.
struct StackReserve {
    std::uintptr_t start = 0;
    std::uintptr_t size = 0;

    /// False also on a stack that is not the thread's own, such as a coroutine's.
    bool holds(const void* frame) const { return reinterpret_cast<std::uintptr_t>(frame) - start < size; }
};

/// Empty if the system does not tell where the stack is.
StackReserve stack_reserve_of_this_thread();

}  // namespace antideriv
