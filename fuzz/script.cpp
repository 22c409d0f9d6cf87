// The reader of scripts, and their writer.
#include "fuzz.hpp"
#include "language/code.hpp"

using namespace antideriv;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    const std::string_view text = fuzz::text_of(bytes, size);
    for (const Syntax syntax : {Syntax::plain, Syntax::sympy, Syntax::latex}) {
        fuzz::read_or_refuse([&] { script::is_unfinished(text, syntax); });
        fuzz::read_or_refuse([&] {
            for (const auto& statement : script::read_statements(text, "input", syntax))
                script::code_text(statement.code);
        });
    }
    return 0;
}
