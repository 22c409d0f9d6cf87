#include "text/reading/reader.hpp"

#include <fmt/core.h>

#include "text/reading/parser.hpp"

namespace antideriv {

Reading read_expression(std::string_view text, const ReadOptions& options) {
    if (text.size() > max_text_bytes) {
        throw Error(Error::Cause::limit,
                    fmt::format("the text is longer than the limit of {} MB", max_text_bytes >> 20));
    }
    return reading::Parser(text, options).read();
}

Expr parse(std::string_view text, Syntax syntax) { return read_expression(text, {syntax}).value; }

}  // namespace antideriv
