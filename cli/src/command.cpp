#include "command.hpp"

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstring>

#include "interpreter/rule_file.hpp"
#include "support/format.hpp"
#include "text/line_reader.hpp"

namespace antideriv::cli {
namespace {

[[noreturn]] void refuse(std::string_view name, std::string_view wanted, std::string_view given) {
    throw Error(Error::Cause::input, fmt::format("{} takes {}, not '{}'", name, wanted, given));
}

template <class T>
bool read_number(const std::string& text, T& value) {
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    return failure == std::errc() && end == text.data() + text.size();
}

}  // namespace

std::vector<std::string> Arguments::all(std::string_view name) const {
    std::vector<std::string> values;
    for (const auto& [given_name, given_value] : given_) {
        if (given_name == name) values.push_back(given_value);
    }
    return values;
}

std::string Arguments::value(std::string_view name, std::string_view fallback) const {
    auto values = all(name);
    return values.empty() ? std::string(fallback) : std::move(values.back());
}

long Arguments::integer(std::string_view name, long fallback, long least, long most) const {
    long number = fallback;
    if (has(name) && !(read_number(value(name), number) && number >= least && number <= most)) {
        refuse(name, fmt::format("a whole number from {} to {}", least, most), value(name));
    }
    return number;
}

double Arguments::positive_number(std::string_view name, double fallback) const {
    double number = fallback;
    if (has(name) && !(read_number(value(name), number) && number > 0)) refuse(name, "a positive number", value(name));
    return number;
}

Syntax Arguments::syntax() const {
    const std::string name = value("--syntax", "plain");
    if (name == "plain") return Syntax::plain;
    if (name == "maxima") return Syntax::maxima;
    if (name == "mathematica") return Syntax::mathematica;
    if (name == "latex") return Syntax::latex;
    if (name == "sympy") return Syntax::sympy;
    refuse("--syntax", "plain, maxima, mathematica, latex or sympy", name);
}

Format Arguments::format() const {
    static constexpr std::pair<std::string_view, Format> formats[] = {
        {"plain", Format::plain}, {"json", Format::plain},    {"pretty", Format::pretty},
        {"latex", Format::latex}, {"maxima", Format::maxima}, {"mathematica", Format::mathematica},
        {"sympy", Format::sympy}, {"c", Format::c},
    };
    const std::string name = value("--format", "plain");
    for (const auto& [known, format] : formats) {
        if (name == known) return format;
    }
    refuse("--format", "plain, json, pretty, latex, maxima, mathematica, sympy or c", name);
}

Context Arguments::context() const {
    Context context;
    context.set_timeout(positive_number("--timeout", context.timeout()));
    for (const auto& relation : all("--assume")) {
        try {
            context.assume(parse(relation, syntax()));
        } catch (const Error& error) {
            throw Error(error.cause(), std::string("in --assume: ") + error.what());
        }
    }
    for (const auto& path : all("--rules")) {
        context = script::with_rule_file(context, path, suites::read_text_file(path), syntax());
    }
    return context;
}

std::vector<Parameter> with_common_options(std::vector<Parameter> parameters) {
    parameters.insert(parameters.end(),
                      {
                          {"--assume", "RELATION", "Take a relation such as a>0 as true", Parameter::Count::any},
                          {"--timeout", "SECONDS", "Time limit for each problem (default 10)"},
                          {"--memory", "MB", "Memory limit for each problem (default 2048)"},
                          {"--rules", "FILE", "Load patterns and rules from a script", Parameter::Count::any},
                          {"--syntax", "NAME", "Input syntax: plain, maxima, mathematica, latex or sympy"},
                          {"--format", "NAME", "Output: plain, json, pretty, latex, maxima, mathematica, sympy or c"},
                      });
    return parameters;
}

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw Error(Error::Cause::limit, std::string("cannot write the output: ") + std::strerror(errno));
    }
}

void complain(std::string_view message) {
    const std::string line = fmt::format("antideriv: {}\n", message);
    std::fwrite(line.data(), 1, line.size(), stderr);
}

}  // namespace antideriv::cli
