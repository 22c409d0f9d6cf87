#include "text/reading/reader.hpp"

#include "text/reading/source.hpp"

namespace antideriv {

Reading read_expression(std::string_view text, const ReadOptions& options) {
    const reading::Source source(text, options.syntax);
    return source.read(source.text(), options);
}

Expr parse(std::string_view text, Syntax syntax) { return read_expression(text, {syntax}).value; }

}  // namespace antideriv
