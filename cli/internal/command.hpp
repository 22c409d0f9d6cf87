#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "antideriv/context.hpp"
#include "antideriv/io.hpp"

namespace antideriv::cli {

/// Exit statuses. An Error that leaves a command is printed, and gives one of the last two.
inline constexpr int answered = 0;
inline constexpr int no_answer = 1;
inline constexpr int bad_input = 2;

/// An option, or a positional argument if its name has no leading dash.
struct Parameter {
    enum class Count { optional, required, any, at_least_one };

    /// As "EXPR", "--from" or "-o,--output". The last name is the one that Arguments knows.
    std::string_view names;
    /// What the value is called in the help; empty for a flag or a positional argument.
    std::string_view value;
    std::string_view help;
    Count count = Count::optional;

    std::string_view name() const { return names.substr(names.rfind(',') + 1); }
    bool is_positional() const { return !names.starts_with('-'); }
};

/// What a command line gave. A value that makes no sense throws an input Error.
class Arguments {
public:
    void add(std::string_view name, std::string value) { given_.emplace_back(name, std::move(value)); }

    bool has(std::string_view name) const { return !all(name).empty(); }
    std::string value(std::string_view name, std::string_view fallback = "") const;
    std::vector<std::string> all(std::string_view name) const;
    long integer(std::string_view name, long fallback, long least, long most) const;
    double positive_number(std::string_view name, double fallback) const;

    /// From --syntax.
    Syntax syntax() const;
    /// From --format; plain where that is json.
    Format format() const;
    bool wants_json() const { return value("--format") == "json"; }
    /// From --timeout, --assume and --rules.
    Context context() const;

private:
    std::vector<std::pair<std::string, std::string>> given_;
};

struct Command {
    std::string_view name;
    std::string_view summary;
    std::vector<Parameter> parameters;
    int (*run)(const Arguments& arguments);
    /// Whether the whole command is one problem, to be stopped by force at the limits of time and memory.
    bool is_one_problem = false;
};

/// The parameters, followed by --assume, --timeout, --memory, --rules, --syntax and --format.
std::vector<Parameter> with_common_options(std::vector<Parameter> parameters);

/// Every command, in the order of the help.
std::vector<Command> all_commands();

/// Does what the arguments after the program's name ask, and gives the exit status.
int run_command_line(std::vector<std::string> words);

/// Writes to standard output. Throws an Error if it cannot.
void print(std::string_view text);
/// Writes "antideriv: message" to standard error.
void complain(std::string_view message);

}  // namespace antideriv::cli
