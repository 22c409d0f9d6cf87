#include "suites/formats.hpp"

#include "text/text.hpp"

namespace antideriv::suites {
namespace {

class PlainReader : public FormatReader {
public:
    PlainReader(LineReader& lines, Syntax syntax) : lines_(lines), syntax_(syntax) {}

    std::optional<Problem> next() override {
        // The first line of a block of comments is a heading.
        bool in_comments = false;
        while (lines_.next(line_)) {
            const std::string_view line = trimmed(line_);
            const std::string_view text = trimmed(line.substr(0, line.find('#')));
            if (!text.empty() && is_remark(text)) continue;
            if (!text.empty()) {
                return Problem{
                    .line = lines_.number(), .section = section_, .syntax = syntax_, .text = std::string(text)};
            }
            const std::size_t start = line.find_first_not_of("#-=* ");
            if (start != std::string_view::npos && !in_comments) section_ = line.substr(start);
            in_comments = !line.empty() && (in_comments || start != std::string_view::npos);
        }
        return std::nullopt;
    }

private:
    LineReader& lines_;
    Syntax syntax_;
    std::string line_;
    std::string section_;
};

struct FileFormat {
    std::string_view extension;
    std::unique_ptr<FormatReader> (*read)(LineReader&, Syntax);
    std::optional<Syntax> fixed_syntax;
};

constexpr FileFormat file_formats[] = {
    {".txt", read_plain},
    {".mac", read_rubi, Syntax::maxima},
    {".m", read_rubi, Syntax::mathematica},
    {".csv", read_table},
    {".tsv", read_table},
    {".jsonl", read_json_lines},
    {".ndjson", read_json_lines},
};

const FileFormat* format_of(std::string_view name) {
    const std::string lower = lowercase(name);
    for (const auto& format : file_formats) {
        if (lower.ends_with(format.extension)) return &format;
    }
    return nullptr;
}

}  // namespace

std::unique_ptr<FormatReader> read_plain(LineReader& lines, Syntax syntax) {
    return std::make_unique<PlainReader>(lines, syntax);
}

std::unique_ptr<FormatReader> read_by_extension(std::string_view name, LineReader& lines, Syntax syntax) {
    const FileFormat* format = format_of(name);
    return format != nullptr ? format->read(lines, format->fixed_syntax.value_or(syntax)) : read_plain(lines, syntax);
}

bool has_suite_extension(std::string_view name) { return format_of(name) != nullptr; }

}  // namespace antideriv::suites
