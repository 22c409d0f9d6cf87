#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "antideriv/batch.hpp"
#include "command.hpp"

namespace antideriv::cli {

/// From --memory.
long memory_limit(const Arguments& arguments);

/// While it lives, ends the process with a message if it passes the limits that the arguments set.
/// The library stops by itself at a timeout, except inside a FLINT call, which cannot be interrupted.
class Watchdog {
public:
    explicit Watchdog(const Arguments& arguments);
    ~Watchdog();

    /// The answer is printed, and its picture gets the time anew. A limit is then reported on standard error alone.
    static void start_picture();

private:
    void watch(double timeout, long megabytes);
    [[noreturn]] void give_up(Status status, const std::string& message, double seconds);

    Record record_;
    bool json_;
    std::mutex mutex_;
    std::condition_variable wake_;
    bool finished_ = false;
    std::thread thread_;
};

}  // namespace antideriv::cli
