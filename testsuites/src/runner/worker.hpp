#pragma once

#include <atomic>

#include "runner/messages.hpp"

namespace antideriv::suites {

/// A child process that solves the jobs it is sent on a pool of threads.
class Worker {
public:
    struct Running {
        long index;
        double seconds;
    };

    Worker(const Solver& solver, int threads);
    ~Worker();
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;

    /// Whether the jobs that wait to be sent are few.
    bool wants_jobs() const;
    void submit(const Job& job) { outgoing_.put(job); }
    /// Sends and receives, waiting a moment at most. False once the process has ended and all its output is here.
    bool exchange();
    bool take(Finished& finished) { return incoming_.take(finished); }

    /// The jobs that its threads are at, or were at when it ended.
    std::vector<Running> running() const;
    long megabytes() const;
    /// Ends the process and receives the rest of its output. Tells how it ended, as "Segmentation fault".
    std::string stop();

private:
    /// In memory that both processes share, so that it outlives a crash.
    struct Slot {
        std::atomic<long> index{-1};
        std::atomic<double> start{0};
        /// In the first slot, where /proc does not tell: the most memory that the process has held.
        std::atomic<long> peak_megabytes{0};
    };

    [[noreturn]] void serve(const Solver& solver, int socket);

    int threads_;
    Slot* slots_ = nullptr;
    int socket_ = -1;
    int process_ = 0;
    MessageBuffer outgoing_;
    MessageBuffer incoming_;
};

}  // namespace antideriv::suites
