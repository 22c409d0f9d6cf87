#include "text/reading/reader.hpp"

#include "text/reading/parser.hpp"

namespace antideriv {

Reading read_expression(std::string_view text, const ReadOptions& options) {
    return reading::Parser(text, options).read();
}

Expr parse(std::string_view text, Syntax syntax) { return read_expression(text, {syntax}).value; }

}  // namespace antideriv
