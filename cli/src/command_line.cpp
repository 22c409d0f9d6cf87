// From the words of a command line to a command and its arguments. This is the only file that includes CLI11.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "command.hpp"
#include "runner/limits.hpp"
#include "watchdog.hpp"

namespace antideriv::cli {
namespace {

using Count = Parameter::Count;

/// CLI11 would take -x^2 for an option and split [a, b] at its comma, so such words get a mark in front.
constexpr char value_mark = '\x01';

bool is_option(std::string_view word, const Command& command) {
    if (word.starts_with("--")) return word.size() == 2 || std::isalpha(static_cast<unsigned char>(word[2])) != 0;
    if (word == "-h") return true;
    // A short option may have a number attached, as in -j4.
    const bool is_short = word.size() >= 2 && word[0] == '-' && word.find_first_not_of("0123456789", 2) == word.npos;
    return is_short && std::any_of(command.parameters.begin(), command.parameters.end(),
                                   [&](const Parameter& p) { return p.names.starts_with(word.substr(0, 2)); });
}

CLI::Option* declare(CLI::App& app, const Parameter& parameter) {
    const std::string names(parameter.names);
    const std::string help(parameter.help);
    if (!parameter.is_positional() && parameter.value.empty()) return app.add_flag(names, help);
    CLI::Option* option = app.add_option(names, help)->type_name(std::string(parameter.value));
    option->required(parameter.count == Count::required || parameter.count == Count::at_least_one);
    const bool repeats = parameter.count == Count::any || parameter.count == Count::at_least_one;
    if (repeats && parameter.is_positional()) option->expected(1, -1)->allow_extra_args();
    return option->multi_option_policy(repeats ? CLI::MultiOptionPolicy::TakeAll : CLI::MultiOptionPolicy::TakeLast);
}

int run_command(const Command& command, std::vector<std::string> words) {
    CLI::App app(std::string(command.summary), "antideriv " + std::string(command.name));
    std::vector<CLI::Option*> options;
    for (const auto& parameter : command.parameters) options.push_back(declare(app, parameter));
    for (auto& word : words) {
        if (!is_option(word, command)) word.insert(word.begin(), value_mark);
    }
    std::reverse(words.begin(), words.end());
    try {
        app.parse(words);
    } catch (const CLI::CallForHelp&) {
        print(app.help());
        return answered;
    } catch (const CLI::ParseError& error) {
        std::string message = error.what();
        std::erase(message, value_mark);
        throw Error(Error::Cause::input, message + "; see " + app.get_name() + " --help");
    }

    Arguments arguments;
    for (std::size_t i = 0; i < options.size(); ++i) {
        for (const auto& value : options[i]->results()) {
            arguments.add(command.parameters[i].name(), value.substr(value.starts_with(value_mark) ? 1 : 0));
        }
    }
    std::optional<Watchdog> watchdog;
    if (command.is_one_problem) watchdog.emplace(arguments);
    return command.run(arguments);
}

std::string overview(const std::vector<Command>& commands) {
    std::string text =
        "Symbolic integration and differential equations, with every answer checked.\n"
        "Usage: antideriv COMMAND [ARGUMENTS]\n\nCommands:\n";
    for (const auto& command : commands) {
        std::string name(command.name);
        name.resize(std::max<std::size_t>(name.size() + 1, 12), ' ');
        text += "  " + name + std::string(command.summary) + "\n";
    }
    return text + "\nWith no command, antideriv opens a prompt. `antideriv COMMAND --help` tells more.\n";
}

int dispatch(std::vector<std::string> words) {
    const std::vector<Command> commands = all_commands();
    if (!words.empty() && words[0] == "help") {
        words.erase(words.begin());
        words.emplace_back("--help");
    }
    const std::string first = words.empty() ? "" : words[0];
    if (first == "--version" || first == "--help" || first == "-h") {
        print(first == "--version" ? "antideriv " ANTIDERIV_VERSION "\n" : overview(commands));
        return answered;
    }
    const auto find = [&](std::string_view name) {
        return std::find_if(commands.begin(), commands.end(), [&](const Command& c) { return c.name == name; });
    };
    // Common options may come first, and each of them takes a value.
    std::size_t at = 0;
    while (at < words.size() && words[at].starts_with("--")) at += words[at].find('=') == std::string::npos ? 2 : 1;
    const std::string name = at < words.size() ? words[at] : "prompt";
    const auto command = find(name);
    if (command == commands.end())
        throw Error(Error::Cause::input, "there is no command '" + name + "'; see antideriv --help");
    if (at < words.size()) words.erase(words.begin() + static_cast<long>(at));
    return run_command(*command, std::move(words));
}

}  // namespace

int run_command_line(std::vector<std::string> words) {
    suites::allow_deep_stack();
    try {
        return dispatch(std::move(words));
    } catch (const Error& error) {
        complain(error.what());
        return error.cause() == Error::Cause::input || error.cause() == Error::Cause::undefined ? bad_input : no_answer;
    } catch (const std::bad_alloc&) {
        complain("out of memory");
    } catch (const std::exception& error) {
        complain(std::string("internal error: ") + error.what());
    }
    return no_answer;
}

}  // namespace antideriv::cli
