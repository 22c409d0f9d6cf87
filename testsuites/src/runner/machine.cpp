#include "runner/machine.hpp"

#include <pthread.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cinttypes>
#include <fstream>
#include <locale>
#include <mutex>
#include <vector>

#include "runner/limits.hpp"
#include "support/format.hpp"
#include "text/line_reader.hpp"

namespace antideriv::suites {
namespace {

/// The addresses that a thread's heap takes at least: allocators reserve 64 MB, and twice that while they align it.
constexpr std::size_t heap_bytes = std::size_t{128} << 20;

/// The calling program's locale may group digits by spaces.
std::ifstream numbers_in(const std::string& path) {
    std::ifstream file;
    file.imbue(std::locale::classic());
    file.open(path);
    return file;
}

/// One group's own quota, from the files of either version. "max" and -1 mean that it has none.
std::optional<int> quota_in(const std::string& group) {
    std::int64_t time = 0;
    std::int64_t period = 0;
    if (!(numbers_in(group + "/cpu.max") >> time >> period)) {
        numbers_in(group + "/cpu.cfs_quota_us") >> time;
        numbers_in(group + "/cpu.cfs_period_us") >> period;
    }
    if (time <= 0 || period <= 0) return std::nullopt;
    return static_cast<int>(std::min<std::int64_t>((time - 1) / period + 1, INT32_MAX));
}

/// Addresses that are held, unused, for the sake of a trial.
class Reservation {
public:
    Reservation() : start_(mmap(nullptr, heap_bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)) {}
    ~Reservation() {
        if (granted()) munmap(start_, heap_bytes);
    }
    Reservation(const Reservation&) = delete;
    Reservation& operator=(const Reservation&) = delete;

    bool granted() const { return start_ != MAP_FAILED; }

private:
    void* start_;
};

void* wait_at(void* gate) {
    const std::lock_guard passing(*static_cast<std::mutex*>(gate));
    return nullptr;
}

/// Starts up to so many threads that wait at the gate, each beside room for its heap, and then gives that room back.
void start_on_trial(int count, const pthread_attr_t& attributes, std::mutex& gate, std::vector<pthread_t>& started) {
    if (count == 0) return;
    const Reservation heap;
    pthread_t thread{};
    if (!heap.granted() || pthread_create(&thread, &attributes, wait_at, &gate) != 0) return;
    started.push_back(thread);
    start_on_trial(count - 1, attributes, gate, started);
}

}  // namespace

int allowed_processors() {
#ifdef __linux__
    // Asking TBB would start its runtime, which must not happen before a fork.
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
    return static_cast<int>(std::max(1L, sysconf(_SC_NPROCESSORS_ONLN)));
}

std::optional<int> processor_quota(const std::string& root) {
    std::optional<int> least;
    std::ifstream groups(root + "/proc/self/cgroup");
    for (std::string id, controllers, path;
         std::getline(groups, id, ':') && std::getline(groups, controllers, ':') && std::getline(groups, path);) {
        const bool is_unified = controllers.empty();
        if (!is_unified && fmt::format(",{},", controllers).find(",cpu,") == std::string::npos) continue;
        // Every group above binds too. A container may see its own group at the top, and not under its path.
        for (path += '/'; path.find('/') != std::string::npos;) {
            path.resize(path.rfind('/'));
            const auto quota = quota_in(fmt::format("{}/sys/fs/cgroup{}{}", root, is_unified ? "" : "/cpu", path));
            if (quota && (!least || *quota < *least)) least = quota;
        }
    }
    return least;
}

// TBB ends the process if a thread fails to start. A trial meets every limit, of addresses or of tasks, before it does.
int threads_with_room(int wanted) {
    if (wanted <= 1) return 1;
    const Reservation own_heap;
    if (!own_heap.granted()) return 1;
    std::vector<pthread_t> started;
    started.reserve(wanted);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_bytes);
    std::mutex gate;
    {
        const std::lock_guard closed(gate);
        start_on_trial(wanted - 1, attributes, gate, started);
    }
    for (const pthread_t thread : started) pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
    return 1 + static_cast<int>(started.size());
}

std::optional<long> listed_megabytes(int process) {
    const File file(std::fopen(fmt::format("/proc/{}/statm", process).c_str(), "r"));
    std::int64_t pages = 0;
    if (!file || std::fscanf(file.get(), "%*s %" SCNd64, &pages) != 1) return std::nullopt;
    return static_cast<long>(pages * sysconf(_SC_PAGESIZE) >> 20);
}

long peak_megabytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return usage.ru_maxrss >> 20;
#else
    return usage.ru_maxrss >> 10;
#endif
}

}  // namespace antideriv::suites
