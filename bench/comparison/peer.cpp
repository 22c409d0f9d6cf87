#include "peer.hpp"

#include <cstdlib>

#include "runner/limits.hpp"
#include "support/format.hpp"
#include "text/line_reader.hpp"
#include "text/text.hpp"

namespace antideriv::bench {
namespace {

constexpr double seconds_to_start = 120;
constexpr double seconds_to_recover = 0.5;

std::string message_in(const std::vector<std::string>& lines) {
    std::string message;
    for (const std::string& line : lines) {
        const auto start = line.find_first_not_of(' ');
        if (start != std::string::npos) message += (message.empty() ? "" : " ") + line.substr(start);
    }
    return suites::abridged(message, 200);
}

}  // namespace

bool Peer::run(const std::string& statement, double seconds, std::vector<std::string>& lines) {
    process_->send(statement + "\n" + fmt::format(fmt::runtime(dialect_.end_mark), ++statements_) + "\n");
    const double deadline = suites::monotonic_seconds() + seconds;
    while (auto line = process_->line(deadline)) {
        if (*line == fmt::format("@@end {}", statements_)) return true;
        if (line->find("@@end") == std::string::npos) lines.push_back(*std::move(line));
    }
    return false;
}

void Peer::start() {
    process_ = std::make_unique<Process>(dialect_.command);
    std::vector<std::string> lines;
    const std::string preamble = dialect_.preamble.empty() ? "" : suites::read_text_file(PEERS "/" + dialect_.preamble);
    if (!run(preamble, seconds_to_start, lines)) {
        throw Error(Error::Cause::input, fmt::format("cannot start {}: {}", dialect_.name, message_in(lines)));
    }
    for (const Record& problem : warm_up_) {
        const Record record = ask(problem, seconds_to_start);
        if (record.status == Status::solved) continue;
        throw Error(Error::Cause::input,
                    fmt::format("{} fails on {}: {}", dialect_.name, record.problem, record.message));
    }
}

Record Peer::solve(const Record& problem, double timeout) {
    if (!process_) start();
    const Record record = ask(problem, timeout);
    if (record.status == Status::timeout) {
        process_->interrupt();
        // What is typed during an interrupt may be discarded, so the system first gets time to report it.
        process_->line(suites::monotonic_seconds() + seconds_to_recover);
    }
    // An interrupt or an error may leave the system in its debugger.
    if (record.status == Status::timeout || !record.message.empty()) {
        if (ask(warm_up_[0], seconds_to_recover).status != Status::solved) process_.reset();
    }
    return record;
}

Record Peer::ask(Record record, double timeout) {
    const Request request = dialect_.phrasing_of(task_of(record))(record);
    std::vector<std::string> lines;
    const double start = suites::monotonic_seconds();
    const bool finished = run(request.statement, timeout, lines);
    record.seconds = suites::monotonic_seconds() - start;
    record.message = message_in(lines);
    if (!finished) {
        record.status = process_->has_ended() ? Status::error : Status::timeout;
        if (process_->has_ended()) record.message = dialect_.name + " ended: " + record.message;
        return record;
    }
    constexpr std::string_view mark = "@@answer ";
    for (const std::string& line : lines) {
        if (!line.starts_with(mark)) continue;
        char* formula = nullptr;
        record.seconds = 1e-6 * std::strtod(line.c_str() + mark.size(), &formula);
        record.message.clear();
        const auto answer = answer_in(formula + (*formula == ' ' ? 1 : 0), request, task_of(record) == Task::equation);
        record.status = answer ? Status::solved : Status::unsolved;
        record.answer = answer.value_or("");
    }
    return record;
}

}  // namespace antideriv::bench
