// The syntaxes of expressions, and every printer on what they give.
#include "antideriv/io.hpp"
#include "fuzz.hpp"

using namespace antideriv;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    for (const Syntax syntax : {Syntax::plain, Syntax::maxima, Syntax::mathematica, Syntax::sympy}) {
        fuzz::read_or_refuse([&] {
            const Expr e = parse(fuzz::text_of(bytes, size), syntax);
            for (int format = 0; format <= static_cast<int>(Format::c); ++format) {
                fuzz::read_or_refuse([&] { to_string(e, static_cast<Format>(format)); });
            }
        });
    }
    return 0;
}
