#include "process.hpp"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <system_error>

#include "runner/limits.hpp"

namespace antideriv::bench {

Process::Process(const std::vector<std::string>& command) {
    std::vector<char*> words;
    for (const std::string& word : command) words.push_back(const_cast<char*>(word.c_str()));
    words.push_back(nullptr);
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0 || (id_ = fork()) < 0) {
        throw std::system_error(errno, std::generic_category(), "cannot start " + command[0]);
    }
    if (id_ == 0) {
        setpgid(0, 0);
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        std::signal(SIGINT, SIG_DFL);
        for (int stream = 0; stream <= 2; ++stream) dup2(ends[1], stream);
        execvp(words[0], words.data());
        std::perror(words[0]);
        _exit(127);
    }
    setpgid(id_, id_);
    close(ends[1]);
    channel_ = ends[0];
}

Process::~Process() {
    kill(-id_, SIGKILL);
    waitpid(id_, nullptr, 0);
    close(channel_);
}

// If the program has ended, line() finds that out.
void Process::send(const std::string& text) { ::send(channel_, text.data(), text.size(), MSG_NOSIGNAL); }

std::optional<std::string> Process::line(double deadline) {
    for (std::size_t searched = 0;;) {
        const double left = deadline - suites::monotonic_seconds();
        if (left <= 0) return std::nullopt;
        if (const std::size_t end = unread_.find('\n', searched); end != std::string::npos) {
            std::string text = unread_.substr(0, end);
            unread_.erase(0, end + 1);
            return text;
        }
        searched = unread_.size();
        pollfd waiting{channel_, POLLIN, 0};
        if (poll(&waiting, 1, static_cast<int>(1000 * left) + 1) <= 0) continue;
        char buffer[1 << 14];
        const auto count = read(channel_, buffer, sizeof buffer);
        ended_ = count <= 0;
        if (ended_) return std::nullopt;
        unread_.append(buffer, count);
    }
}

void Process::interrupt() const { kill(-id_, SIGINT); }

}  // namespace antideriv::bench
