#pragma once

#include <optional>
#include <string>
#include <vector>

namespace antideriv::bench {

/// A program that is talked to in lines. It ends with this object, or with this process.
class Process {
public:
    explicit Process(const std::vector<std::string>& command);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    void send(const std::string& text);
    /// The next line of its output or errors. Empty if it has ended, or at the deadline of monotonic_seconds().
    std::optional<std::string> line(double deadline);
    bool has_ended() const { return ended_; }
    /// As Ctrl-C does.
    void interrupt() const;

private:
    int id_;
    int channel_;
    std::string unread_;
    bool ended_ = false;
};

}  // namespace antideriv::bench
