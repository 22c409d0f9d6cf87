#include "runner/limits.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <ctime>

#include "runner/machine.hpp"
#include "support/format.hpp"

namespace antideriv::suites {

double monotonic_seconds() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

long resident_megabytes(int process) {
    if (const auto listed = listed_megabytes(process)) return *listed;
    if (process != getpid()) return 0;
    // Until the peak grows, it may be that of the program which started this one.
    static const long inherited = peak_megabytes();
    const long peak = peak_megabytes();
    return peak > inherited ? peak : 0;
}

void allow_deep_stack() {
    rlimit limit{};
    if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur >= stack_bytes) return;
    limit.rlim_cur = std::min<rlim_t>(stack_bytes, limit.rlim_max);
    setrlimit(RLIMIT_STACK, &limit);
}

std::string timeout_message(double seconds) { return fmt::format("stopped past the time limit of {:g} s", seconds); }

std::string memory_message(long megabytes) { return fmt::format("stopped at the memory limit of {} MB", megabytes); }

}  // namespace antideriv::suites
