#pragma once

#include <memory>
#include <optional>

#include "suites/problem.hpp"
#include "text/line_reader.hpp"

namespace antideriv::suites {

/// Reads the problems of one file. A bad line gives an unreadable problem; a bad file throws an input Error.
class FormatReader {
public:
    virtual ~FormatReader() = default;
    virtual std::optional<Problem> next() = 0;

    /// What the file holds that is not read, each once. It grows as the file is read.
    std::vector<std::string> warnings;
};

/// One problem a line.
std::unique_ptr<FormatReader> read_plain(LineReader& lines, Syntax syntax);
/// Rubi's lists of integrand, variable, steps and answer, in Maxima or Mathematica syntax.
std::unique_ptr<FormatReader> read_rubi(LineReader& lines, Syntax syntax);
/// Rows under a header, separated by commas, semicolons, tabs or bars.
std::unique_ptr<FormatReader> read_table(LineReader& lines, Syntax syntax);
std::unique_ptr<FormatReader> read_json_lines(LineReader& lines, Syntax syntax);

/// The reader for a file of this name: plain unless the extension says otherwise.
std::unique_ptr<FormatReader> read_by_extension(std::string_view name, LineReader& lines, Syntax syntax);
bool has_suite_extension(std::string_view name);

/// Whether a trimmed line is a comment, or the fence that Markdown puts around a pasted file.
inline bool is_remark(std::string_view line) {
    return line.starts_with('#') || line.starts_with("//") || line.starts_with("```");
}

inline Problem unreadable(long line, std::string text, std::string fault) {
    return {.line = line, .form = Problem::Form::unreadable, .text = std::move(text), .fault = std::move(fault)};
}

}  // namespace antideriv::suites
