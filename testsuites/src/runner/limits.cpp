#include "runner/limits.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <ctime>

#include "support/format.hpp"
#include "text/line_reader.hpp"

namespace antideriv::suites {

double monotonic_seconds() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

long resident_megabytes(int process) {
    const File file(std::fopen(fmt::format("/proc/{}/statm", process).c_str(), "r"));
    long pages = 0;
    if (!file || std::fscanf(file.get(), "%*d %ld", &pages) != 1) return 0;
    return pages * sysconf(_SC_PAGESIZE) >> 20;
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
