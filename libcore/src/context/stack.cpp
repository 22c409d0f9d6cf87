#include "context/stack.hpp"

#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>

#ifdef __linux__
#include <sys/auxv.h>
#endif

namespace antideriv {
namespace {

constexpr std::size_t smallest_reserve = std::size_t{32} << 10;
/// An unlimited stack counts as this large.
constexpr std::size_t largest_stack = std::size_t{1} << 30;

StackReserve last_quarter(std::uintptr_t top, std::size_t size) {
    size = std::min(size, largest_stack);
    return {top - size, std::max(size / 4, smallest_reserve)};
}

/// glibc asks /proc where the main thread's stack is. Without it, the program's name tells: Linux puts that at the top.
[[maybe_unused]] StackReserve reserve_of_main_thread() {
#ifdef __linux__
    const std::uintptr_t top = getauxval(AT_EXECFN);
    if (rlimit limit{}; top != 0 && getrlimit(RLIMIT_STACK, &limit) == 0)
        return last_quarter(top, static_cast<std::size_t>(std::min<rlim_t>(limit.rlim_cur, largest_stack)));
#endif
    return {};
}

}  // namespace

StackReserve stack_reserve_of_this_thread() {
#ifdef __APPLE__
    return last_quarter(reinterpret_cast<std::uintptr_t>(pthread_get_stackaddr_np(pthread_self())),
                        pthread_get_stacksize_np(pthread_self()));
#else
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) return reserve_of_main_thread();
    void* bottom = nullptr;
    std::size_t size = 0;
    pthread_attr_getstack(&attributes, &bottom, &size);
    pthread_attr_destroy(&attributes);
    const std::uintptr_t top = reinterpret_cast<std::uintptr_t>(bottom) + size;
#ifndef __GLIBC__
    // musl tells only how far the main thread's stack has grown.
    if (rlimit limit{}; gettid() == getpid() && getrlimit(RLIMIT_STACK, &limit) == 0) size = limit.rlim_cur;
#endif
    return last_quarter(top, size);
#endif
}

}  // namespace antideriv
