// The readers of suite files in every format and encoding, of results, and of references.
#include "fuzz.hpp"
#include "grading/grade.hpp"
#include "results/record.hpp"
#include "suites/formats.hpp"
#include "text/text.hpp"

using namespace antideriv;
using namespace antideriv::suites;

namespace {

void read_suite(std::string bytes, std::string_view name) {
    const File file(fmemopen(bytes.data(), bytes.size(), "rb"));
    if (!file) return;
    LineReader lines(file.get(), "");
    const auto reader = read_by_extension(name, lines, Syntax::plain);
    while (const auto problem = reader->next()) {
        fuzz::require(problem->line >= 1 && problem->line <= lines.number(),
                      "a problem stands on a line that was read");
        fuzz::require(is_utf8(json_string(problem->text)), "results are UTF-8");
    }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    const std::string_view text = fuzz::text_of(bytes, size);
    for (const char* name : {".txt", ".mac", ".m", ".csv", ".jsonl"}) {
        fuzz::read_or_refuse([&] { read_suite(std::string(text), name); });
    }
    fuzz::read_or_refuse([&] { decoded_text(std::string(text)); });
    fuzz::read_or_refuse([&] { grade("x", text, "x"); });
    fuzz::read_or_refuse([&] {
        const std::string line = to_json(parse_record(text));
        fuzz::require(to_json(parse_record(line)) == line, "a record that was written reads back");
    });
    return 0;
}
