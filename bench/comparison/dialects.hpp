#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "antideriv/batch.hpp"

namespace antideriv::bench {

using Renaming = std::map<std::string, std::string, std::less<>>;

struct Request {
    std::string statement;
    /// From the peer's names to those of Maxima syntax.
    Renaming names_back;
};

enum class Task { indefinite, definite, equation };
Task task_of(const Record& problem);

using Phrasing = Request (*)(const Record& problem);

/// How to talk to another system. To a request it prints "@@answer MICROSECONDS FORMULA", having timed the call alone.
struct Dialect {
    std::string name;
    std::vector<std::string> command;
    /// A file in peers/ that is sent first; may be empty.
    std::string preamble;
    /// Formats a statement that prints "@@end NUMBER".
    std::string end_mark;
    /// Null where the system is not compared.
    Phrasing indefinite;
    Phrasing definite;
    Phrasing equation;

    Phrasing phrasing_of(Task task) const {
        return task == Task::equation ? equation : task == Task::definite ? definite : indefinite;
    }
};

std::span<const Dialect> dialects();

/// A peer's formula in Maxima syntax; empty if it says that the problem was not solved.
std::optional<std::string> answer_in(const std::string& formula, const Request& request, bool of_equation);

}  // namespace antideriv::bench
