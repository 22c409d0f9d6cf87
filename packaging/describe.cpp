// Writes the man page or the bash completion from the list of commands, so that neither can fall behind it.

#include "command.hpp"

#include "support/format.hpp"

namespace antideriv::cli {
namespace {

std::string roff(std::string_view text) {
    std::string result = "\\&";
    for (const char c : text) result += c == '-' ? "\\-" : c == '\\' ? "\\e" : c == '\'' ? "\\(aq" : std::string(1, c);
    return result;
}

std::string spaced(std::string_view names, const char* separator) {
    std::string result;
    for (const char c : names) result += c == ',' ? separator : std::string(1, c);
    return result;
}

std::string synopsis(const Command& command) {
    using Count = Parameter::Count;
    std::string text = fmt::format("antideriv {}", command.name);
    for (const auto& parameter : command.parameters) {
        if (!parameter.is_positional()) continue;
        const bool optional = parameter.count == Count::optional || parameter.count == Count::any;
        const bool repeats = parameter.count == Count::any || parameter.count == Count::at_least_one;
        text +=
            fmt::format(" {}{}{}{}", optional ? "[" : "", parameter.names, optional ? "]" : "", repeats ? "..." : "");
    }
    return text;
}

std::string describe(const Parameter& parameter) {
    return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}.\n", roff(spaced(parameter.names, ", ")), roff(parameter.value),
                       roff(parameter.help));
}

std::string man_page() {
    const std::vector<Parameter> common = with_common_options({});
    std::string text = ".TH ANTIDERIV 1 \"\" \"antideriv " ANTIDERIV_VERSION "\"\n" + std::string(R"(.SH NAME
antideriv \- symbolic integration and differential equations
.SH SYNOPSIS
.B antideriv
[\fICOMMAND\fR] [\fIARGUMENTS\fR]
.SH DESCRIPTION
Finds integrals and solves ordinary differential equations, and checks every answer before printing it.
With no command, it opens a prompt.
.SH COMMANDS
)");
    for (const auto& command : all_commands()) {
        text += fmt::format(".SS {}\n{}.\n", roff(synopsis(command)), roff(command.summary));
        std::size_t own = command.parameters.size();
        if (own >= common.size() && command.parameters.back().help == common.back().help) {
            own -= common.size();
            text += "It takes the common options.\n";
        }
        for (std::size_t i = 0; i < own; ++i) text += describe(command.parameters[i]);
    }
    text += ".SH COMMON OPTIONS\n";
    for (const auto& parameter : common) text += describe(parameter);
    return text + R"(.SH EXIT STATUS
0 if answered; 1 for no answer, no match or a regression; 2 for bad input or usage.
.SH FILES
Under the installation prefix, the manual is in share/doc/antideriv,
and problems for \fBbatch\fR are in share/antideriv/problems.
)";
}

std::string bash_completion() {
    std::string names;
    std::string cases;
    for (const auto& command : all_commands()) {
        names += fmt::format("{} ", command.name);
        std::string options = "--help";
        for (const auto& parameter : command.parameters) {
            if (!parameter.is_positional()) options += ' ' + spaced(parameter.names, " ");
        }
        cases += fmt::format("            {}) words='{}' ;;\n", command.name, options);
    }
    return fmt::format(R"(_antideriv() {{
    local word=$2 before=$3 words=
    if ((COMP_CWORD == 1)); then
        words='{}--help --version'
    elif [[ $before == --syntax ]]; then
        words='plain maxima mathematica'
    elif [[ $before == --format && ${{COMP_WORDS[1]}} == report ]]; then
        words='html junit csv plain'
    elif [[ $before == --format ]]; then
        words='plain json pretty latex maxima mathematica sympy c'
    elif [[ $word == -* ]]; then
        case ${{COMP_WORDS[1]}} in
{}        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _antideriv antideriv
)",
                       names, cases);
}

}  // namespace
}  // namespace antideriv::cli

int main(int count, char** words) {
    using namespace antideriv::cli;
    print(count > 1 && std::string_view(words[1]) == "bash" ? bash_completion() : man_page());
}
