#include "runner/worker.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <cerrno>
#include <csignal>
#include <cstring>
#include <mutex>
#include <thread>

#include "runner/limits.hpp"
#include "runner/machine.hpp"

namespace antideriv::suites {
namespace {

constexpr std::size_t enough_queued_bytes = 1 << 16;

void prepare_child(int parent) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent) _exit(1);
    // Ctrl-C is the supervisor's to handle, and a crash is the supervisor's to report.
    for (const int signal : {SIGINT, SIGHUP}) std::signal(signal, SIG_IGN);
    for (const int signal : {SIGTERM, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT}) std::signal(signal, SIG_DFL);
    const rlimit no_core{0, 0};
    setrlimit(RLIMIT_CORE, &no_core);
    // FLINT complains on standard output, where the results may be going.
    dup2(STDERR_FILENO, STDOUT_FILENO);
    allow_deep_stack();
}

[[noreturn]] void keep_reporting(std::atomic<long>* megabytes) {
    for (;; std::this_thread::sleep_for(std::chrono::milliseconds(watch_milliseconds))) *megabytes = peak_megabytes();
}

}  // namespace

Worker::Worker(const Solver& solver, int threads) : threads_(threads) {
    const std::size_t bytes = threads_ * sizeof(Slot);
    void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    int ends[2] = {-1, -1};
    const int parent = getpid();
    if (memory != MAP_FAILED) {
        slots_ = static_cast<Slot*>(memory);
        for (int i = 0; i < threads_; ++i) new (slots_ + i) Slot;
    }
    std::fflush(stdout);  // Or the child would hold a copy of what waits there.
    if (memory == MAP_FAILED || socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0 || (process_ = fork()) < 0) {
        const std::string cause = std::strerror(errno);
        for (const int end : ends) close(end);
        if (memory != MAP_FAILED) munmap(memory, bytes);
        throw Error(Error::Cause::limit, "cannot start a worker process: " + cause);
    }
    if (process_ == 0) {
        close(ends[0]);
        prepare_child(parent);
        serve(solver, ends[1]);
    }
    close(ends[1]);
    socket_ = ends[0];
    fcntl(socket_, F_SETFL, O_NONBLOCK);
}

Worker::~Worker() {
    stop();
    close(socket_);
    munmap(slots_, threads_ * sizeof(Slot));
}

void Worker::serve(const Solver& solver, int socket) {
    const auto next = [&]() -> std::optional<Job> {
        Job job;
        while (!incoming_.take(job)) {
            if (!incoming_.receive(socket)) return std::nullopt;
        }
        return job;
    };
    std::mutex sending;
    const auto work = [&](const Job& job, int thread) {
        Slot& slot = slots_[thread];
        slot.start = monotonic_seconds();
        slot.index = job.index;
        const Finished finished{job.index, solver(job.problem)};
        slot.index = -1;

        const std::lock_guard lock(sending);
        outgoing_.put(finished);
        while (outgoing_.size() > 0) {
            if (!outgoing_.send(socket)) _exit(1);
        }
    };
    try {
        if (!listed_megabytes(getpid())) std::thread(keep_reporting, &slots_[0].peak_megabytes).detach();
        work_through(next, work, threads_);
    } catch (...) {
        _exit(1);  // Unwinding would run the supervisor's code in this process.
    }
    _exit(0);
}

bool Worker::wants_jobs() const { return outgoing_.size() < enough_queued_bytes; }

bool Worker::exchange() {
    pollfd waiting{socket_, static_cast<short>(outgoing_.size() > 0 ? POLLIN | POLLOUT : POLLIN), 0};
    if (poll(&waiting, 1, watch_milliseconds) <= 0) return true;
    if ((waiting.revents & POLLOUT) != 0) outgoing_.send(socket_);
    return (waiting.revents & ~POLLOUT) == 0 || incoming_.receive(socket_);
}

std::vector<Worker::Running> Worker::running() const {
    std::vector<Running> jobs;
    for (int i = 0; i < threads_; ++i) {
        // A thread sets the start before the index, so read in this order a job never seems older than it is.
        const double now = monotonic_seconds();
        const long index = slots_[i].index;
        if (index >= 0) jobs.push_back({index, now - slots_[i].start});
    }
    return jobs;
}

long Worker::megabytes() const { return listed_megabytes(process_).value_or(slots_[0].peak_megabytes); }

std::string Worker::stop() {
    if (process_ == 0) return "";
    kill(process_, SIGKILL);
    int status = 0;
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) continue;
    process_ = 0;
    for (std::size_t before = -1; before != incoming_.size();) {
        before = incoming_.size();
        incoming_.receive(socket_);
    }
    return WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "exit status " + std::to_string(WEXITSTATUS(status));
}

}  // namespace antideriv::suites
