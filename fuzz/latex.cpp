// The reader of LaTeX, on any text and on what the printer makes of it.
#include "text/latex/latex.hpp"

#include <algorithm>

#include "antideriv/io.hpp"
#include "fuzz.hpp"

using namespace antideriv;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    const std::string_view text = fuzz::text_of(bytes, size);
    looks_like_latex(text);
    fuzz::read_or_refuse([&] {
        const PlainText plain = latex_to_plain(text);
        fuzz::require(plain.origins.size() == plain.text.size(), "each character has an origin");
        fuzz::require(std::ranges::all_of(plain.origins, [&](std::size_t origin) { return origin <= size; }),
                      "origins lie in the text");
        parse(latex_to_plain(to_string(parse(plain.text), Format::latex)).text);
    });
    return 0;
}
