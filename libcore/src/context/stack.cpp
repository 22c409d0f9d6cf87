#include "context/stack.hpp"

#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>

namespace antideriv {
namespace {

constexpr std::size_t smallest_reserve = std::size_t{32} << 10;
/// An unlimited stack counts as this large.
constexpr std::size_t largest_stack = std::size_t{1} << 30;

StackReserve last_quarter(std::uintptr_t top, std::size_t size) {
    size = std::min(size, largest_stack);
    return {top - size, std::max(size / 4, smallest_reserve)};
}

}  // namespace

StackReserve stack_reserve_of_this_thread() {
#ifdef __APPLE__
    return last_quarter(reinterpret_cast<std::uintptr_t>(pthread_get_stackaddr_np(pthread_self())),
                        pthread_get_stacksize_np(pthread_self()));
#else
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) return {};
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
