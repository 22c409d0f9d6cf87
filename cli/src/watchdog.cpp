#include "watchdog.hpp"

#include <unistd.h>

#include <atomic>

#include "runner/limits.hpp"

namespace antideriv::cli {
namespace {

/// Zero until a picture is begun.
std::atomic<double> picture_start = 0;

}  // namespace

void Watchdog::start_picture() { picture_start = suites::monotonic_seconds(); }

long memory_limit(const Arguments& arguments) {
    return arguments.integer("--memory", BatchOptions().megabytes, 16, 1L << 30);
}

Watchdog::Watchdog(const Arguments& arguments)
    : record_{.problem = arguments.value("EXPR", arguments.value("EQUATION"))},
      json_(arguments.wants_json()),
      thread_(&Watchdog::watch, this, arguments.positive_number("--timeout", Context().timeout()),
              memory_limit(arguments)) {}

Watchdog::~Watchdog() {
    {
        const std::lock_guard lock(mutex_);
        finished_ = true;
    }
    wake_.notify_one();
    thread_.join();
}

void Watchdog::watch(double timeout, long megabytes) {
    const double start = suites::monotonic_seconds();
    std::unique_lock lock(mutex_);
    while (!wake_.wait_for(lock, std::chrono::milliseconds(suites::watch_milliseconds), [&] { return finished_; })) {
        const double seconds = suites::monotonic_seconds() - std::max(start, picture_start.load());
        // While standard output is held, the answer is found and only waits for its reader.
        if (ftrylockfile(stdout) != 0) continue;
        if (seconds > timeout + suites::grace_seconds)
            give_up(Status::timeout, suites::timeout_message(timeout), seconds);
        if (suites::resident_megabytes(getpid()) > megabytes)
            give_up(Status::limit, suites::memory_message(megabytes), seconds);
        funlockfile(stdout);
    }
}

void Watchdog::give_up(Status status, const std::string& message, double seconds) {
    record_.status = status;
    record_.message = message;
    record_.seconds = seconds;
    if (picture_start > 0) {
        complain("no picture: " + message);
    } else if (json_) {
        std::puts(to_json(record_).c_str());
        std::fflush(stdout);
    } else {
        complain(message);
    }
    _exit(no_answer);
}

}  // namespace antideriv::cli
