// The reader of differential equations. A condition follows the first semicolon.
#include "antideriv/ode.hpp"

#include "fuzz.hpp"

using namespace antideriv;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    const std::string_view text = fuzz::text_of(bytes, size);
    const std::size_t semicolon = text.find(';');
    std::vector<std::string> conditions;
    if (semicolon != std::string_view::npos) conditions.emplace_back(text.substr(semicolon + 1));
    for (const Syntax syntax : {Syntax::plain, Syntax::mathematica}) {
        fuzz::read_or_refuse([&] {
            const OdeProblem problem = parse_ode(text.substr(0, semicolon), conditions, syntax);
            fuzz::require(problem.x.is_symbol() && (problem.y.is_symbol() || problem.y.is_call()) &&
                              free_of(problem.y, problem.x),
                          "the variable is no unknown");
        });
    }
    return 0;
}
