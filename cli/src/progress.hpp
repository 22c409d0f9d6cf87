#pragma once

#include <unistd.h>

#include <cstdio>
#include <utility>

#include "runner/limits.hpp"
#include "support/format.hpp"

namespace antideriv::cli {

/// A line on standard error, if that is a terminal, that tells how far a run has come.
class Progress {
public:
    Progress(long total, long done_before, bool wanted)
        : total_(total), done_before_(done_before), enabled_(wanted && isatty(STDERR_FILENO) != 0) {}
    ~Progress() { clear(); }

    void show(long done, long solved) {
        if (!enabled_) return;
        const double now = suites::monotonic_seconds();
        if (now - last_shown_ < seconds_between_updates) return;
        last_shown_ = now;
        visible_ = true;
        const auto left = static_cast<long>((now - start_) * static_cast<double>(total_ - done) /
                                            static_cast<double>(done - done_before_));
        const auto line =
            fmt::format("\r{}/{} problems, {} solved, {}:{:02} left\x1b[K", done, total_, solved, left / 60, left % 60);
        std::fputs(line.c_str(), stderr);
    }

    void clear() {
        if (std::exchange(visible_, false)) std::fputs("\r\x1b[K", stderr);
    }

private:
    static constexpr double seconds_between_updates = 0.1;

    long total_;
    long done_before_;
    bool enabled_;
    bool visible_ = false;
    double start_ = suites::monotonic_seconds();
    double last_shown_ = start_ - seconds_between_updates;
};

}  // namespace antideriv::cli
