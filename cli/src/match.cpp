// `match` and `rewrite`: patterns of written form.
#include <sys/stat.h>

#include "antideriv/written.hpp"
#include "command.hpp"
#include "text/json.hpp"
#include "text/line_reader.hpp"

namespace antideriv::cli {
namespace {

std::vector<Parameter> with_matching_options(Parameter first) {
    return with_common_options({
        first,
        {"EXPR", "", "The expression, which is taken as written", Parameter::Count::required},
        {"--noncommutative", "", "Terms must come in the pattern's order"},
        {"--nonassociative", "", "Brackets in sums and products count"},
        {"--exactly", "", "Allow no terms beyond those in the pattern"},
        {"--strict-inverse", "", "Do not take x - y as a sum, or x/y as a product"},
        {"--no-gather", "", "List the terms captured under one name, instead of joining them"},
    });
}

WrittenOptions options_of(const Arguments& arguments) {
    if ((arguments.syntax() != Syntax::plain && arguments.syntax() != Syntax::maxima) ||
        arguments.format() != Format::plain) {
        throw Error(Error::Cause::input, "written forms are read in plain syntax, and printed as plain or json");
    }
    return {.commutative = !arguments.has("--noncommutative"),
            .associative = !arguments.has("--nonassociative"),
            .allow_other_terms = !arguments.has("--exactly"),
            .strict_inverse = arguments.has("--strict-inverse"),
            .gather = !arguments.has("--no-gather")};
}

bool names_a_file(const std::string& text) {
    // A bare name such as x is a pattern, whatever the folder holds.
    struct stat status {};
    return text.find_first_of("./") != std::string::npos && stat(text.c_str(), &status) == 0 &&
           !S_ISDIR(status.st_mode);
}

/// A pattern or rules, from a file or from the text itself.
template <class Compiled>
Compiled compile(const std::string& source, bool is_file, const WrittenOptions& options) {
    if (!is_file) return Compiled(source, options);
    const std::string text = suites::read_text_file(source);
    try {
        return Compiled(text, options);
    } catch (const Error& error) {
        throw Error(error.cause(), source + ": " + error.what());
    }
}

int run_match(const Arguments& arguments) {
    const std::string source = arguments.value("PATTERN");
    const auto pattern = compile<WrittenPattern>(source, names_a_file(source), options_of(arguments));
    const auto captures = pattern.match(arguments.value("EXPR"), arguments.context());
    if (arguments.wants_json()) {
        suites::JsonObject values;
        for (const auto& [name, text] : captures.value_or(std::vector<WrittenCapture>())) values.add(name, text);
        print(suites::JsonObject()
                  .add_json("match", captures ? "true" : "false")
                  .add_json("captures", values.text())
                  .text() +
              "\n");
    } else if (!captures) {
        complain("no match");
    } else {
        for (const auto& [name, text] : *captures) print(name + " = " + text + "\n");
    }
    return captures ? answered : no_answer;
}

int run_rewrite(const Arguments& arguments) {
    const std::string original = arguments.value("EXPR");
    const std::string source = arguments.value("RULES");
    const bool is_file = source.find("->") == std::string::npos && source.find("→") == std::string::npos;
    const auto result =
        compile<WrittenRules>(source, is_file, options_of(arguments)).rewrite(original, arguments.context());
    const std::string text = result.value_or(original);
    print((arguments.wants_json()
               ? suites::JsonObject().add_json("match", result ? "true" : "false").add("answer", text).text()
               : text) +
          "\n");
    if (!result && !arguments.wants_json()) complain("no rule applies");
    return result ? answered : no_answer;
}

}  // namespace

Command match_command() {
    return {"match", "Match the written form of an expression, and print the captures",
            with_matching_options(
                {"PATTERN", "", "Such as '$n;a*x + ?;b', or a file that holds one", Parameter::Count::required}),
            run_match, true};
}

Command rewrite_command() {
    return {"rewrite", "Rewrite the written form of an expression by rules",
            with_matching_options(
                {"RULES", "", "Rules, each 'pattern -> result', or a file of them", Parameter::Count::required}),
            run_rewrite, true};
}

}  // namespace antideriv::cli
