// The commands eval and run.
#include "results/record.hpp"
#include "session.hpp"
#include "text/line_reader.hpp"
#include "text/printing/caveats.hpp"
#include "text/printing/layout.hpp"
#include "watchdog.hpp"

namespace antideriv::cli {
namespace {

int run_text(const Arguments& arguments, std::string_view text, std::string_view source) {
    try {
        Session(arguments).run(text, source, true);
    } catch (const script::Quit&) {
        return answered;
    }
    return answered;
}

int eval(const Arguments& arguments) { return run_text(arguments, arguments.value("STATEMENTS"), "eval"); }

int run_file(const Arguments& arguments) {
    const std::string path = arguments.value("FILE");
    return run_text(arguments, suites::read_text_file(path == "-" ? "/dev/stdin" : path), path);
}

}  // namespace

Session::Session(const Arguments& arguments)
    : arguments_(arguments),
      format_(arguments.wants_json() ? Format::maxima : arguments.format()),
      interpreter_(arguments.context()) {
    if (arguments.syntax() == Syntax::mathematica) {
        throw Error(Error::Cause::input, "scripts cannot be written in the syntax mathematica");
    }
    interpreter_.edit_definitions().syntax = arguments.syntax();
    interpreter_.output = [this](const std::string& line) { show("printed", line); };
    interpreter_.decode = suites::decoded_text;
    interpreter_.caveat = [](const std::string& line) { complain(line); };
}

void Session::run(std::string_view text, std::string_view source, bool hard_limits) {
    for (const script::Statement& statement : script::read_statements(text, source, arguments_.syntax())) {
        std::optional<Watchdog> watchdog;
        if (hard_limits) watchdog.emplace(arguments_);
        const Expr value = interpreter_.execute(statement, source);
        if (!statement.shown) continue;
        // A formula is spelt for the other system; a string, a set or a lambda is not.
        const bool is_foreign = format_ != Format::plain && !arguments_.wants_json() &&
                                !contains(value, script::is_string) && script::value_text(value) == to_string(value);
        show("value", is_foreign ? to_string(value, {format_, 0, true, &interpreter_.context()})
                                 : script::value_text(value, format_));
        if (!is_foreign) continue;
        for (const std::string& caveat : caveats_of(value, format_)) complain(caveat);
    }
}

void Session::show(std::string_view field, const std::string& text) const {
    print((arguments_.wants_json() ? suites::JsonObject().add(field, text).text() : text) + "\n");
}

Command eval_command() {
    return {"eval", "Run statements, and print the value of each that does not end with $",
            with_common_options({{"STATEMENTS", "", "As in 'p: (x+1)^2$ expand(p);'", Parameter::Count::required}}),
            eval};
}

Command run_file_command() {
    return {"run", "The same, from a file",
            with_common_options({{"FILE", "", "The script; - is standard input", Parameter::Count::required}}),
            run_file};
}

}  // namespace antideriv::cli
