// The readers of patterns: semantic ones, which are also compiled, and those of written form with their rules.
#include "antideriv/match.hpp"
#include "fuzz.hpp"
#include "written/read.hpp"

using namespace antideriv;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    const std::string_view text = fuzz::text_of(bytes, size);
    fuzz::read_or_refuse([&] { Pattern(text, {{"a", when::free_of("x")}, {"b", when::anything}}).listing(); });
    fuzz::read_or_refuse([&] { written::read_form(text); });
    fuzz::read_or_refuse([&] { written::read_pattern(text); });
    fuzz::read_or_refuse([&] { written::read_rules(text); });
    return 0;
}
