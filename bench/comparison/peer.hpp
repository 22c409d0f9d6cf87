#pragma once

#include <memory>

#include "dialects.hpp"
#include "process.hpp"

namespace antideriv::bench {

/// Another system, kept running between problems. After a crash, or a hang that Ctrl-C does not cure, it is started and
/// warmed again.
class Peer {
public:
    Peer(const Dialect& dialect, std::vector<Record> warm_up) : dialect_(dialect), warm_up_(std::move(warm_up)) {}

    /// Fills in the status, the answer and the time. Throws an Error if the system cannot be started.
    Record solve(const Record& problem, double timeout);

private:
    void start();
    Record ask(Record record, double timeout);
    /// Sends a statement, and collects what is printed until it ends. False if it has not ended in time.
    bool run(const std::string& statement, double seconds, std::vector<std::string>& lines);

    const Dialect& dialect_;
    std::vector<Record> warm_up_;
    std::unique_ptr<Process> process_;
    long statements_ = 0;
};

}  // namespace antideriv::bench
