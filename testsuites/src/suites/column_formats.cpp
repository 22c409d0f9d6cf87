// The formats with named columns: CSV and its kin, and JSON Lines.

#include <algorithm>
#include <deque>

#include "suites/columns.hpp"
#include "suites/formats.hpp"
#include "support/format.hpp"
#include "text/json.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

using Row = std::vector<std::string>;

/// The cells of a row by RFC 4180, or nothing if a quoted cell is still open at its end.
std::optional<Row> split_row(std::string_view text, char separator) {
    Row cells(1);
    bool quoted = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (quoted && text.substr(i).starts_with("\"\"")) {
            cells.back() += text[i++];
        } else if (c == '"' && (quoted || trimmed(cells.back()).empty())) {
            quoted = !quoted;
        } else if (c == separator && !quoted) {
            cells.emplace_back();
        } else {
            cells.back() += c;
        }
    }
    if (quoted) return std::nullopt;
    return cells;
}

bool is_blank(const std::string& cell) { return trimmed(cell).empty(); }

class TableReader : public FormatReader {
public:
    TableReader(LineReader& lines, Syntax syntax) : lines_(lines), syntax_(syntax) {}

    std::optional<Problem> next() override {
        if (columns_.empty()) find_header();
        while (look_ahead(1)) {
            const long line = lines_.number() - static_cast<long>(ahead_.size()) + 1;
            const std::string text = ahead_.front();
            const auto cells = take_row();
            if (!cells) return unreadable(line, text, "a quotation mark is never closed");
            if (std::all_of(cells->begin(), cells->end(), is_blank) || is_header(*cells)) continue;
            if (is_remark(trimmed(text))) continue;
            return problem_of(*cells, line);
        }
        return std::nullopt;
    }

private:
    /// A quoted cell may run over this many lines; past that its quotation mark is taken for a slip.
    static constexpr std::size_t most_lines_in_row = 100;

    static bool is_header(const Row& cells) {
        return std::any_of(cells.begin(), cells.end(), [](auto& cell) { return is_problem_column(cell); });
    }

    /// Passes over titles. The separator is the one that finds the most cells in the header.
    void find_header() {
        bool any_text = false;
        for (std::string line; columns_.empty() && lines_.next(line);) {
            any_text = any_text || !is_blank(line);
            for (const char separator : {',', ';', '\t', '|'}) {
                auto cells = split_row(line, separator);
                if (!cells || !is_header(*cells) || cells->size() <= columns_.size()) continue;
                columns_ = std::move(*cells);
                separator_ = separator;
            }
        }
        if (columns_.empty() && any_text) {
            throw Error(Error::Cause::input, fmt::format("no header row names a column {}", needed_columns));
        }
    }

    bool look_ahead(std::size_t count) {
        for (std::string line; ahead_.size() < count && lines_.next(line);) ahead_.push_back(line);
        return ahead_.size() >= count;
    }

    std::optional<Row> take_row() {
        std::string text;
        for (std::size_t count = 1; count <= most_lines_in_row && look_ahead(count); ++count) {
            (text += ahead_[count - 1]) += ' ';
            if (auto cells = split_row(text, separator_)) {
                ahead_.erase(ahead_.begin(), ahead_.begin() + static_cast<long>(count));
                // With one column there is nothing to separate.
                if (columns_.size() == 1 && cells->size() > 1 && !trimmed(text).starts_with('"') &&
                    !std::all_of(cells->begin() + 1, cells->end(), is_blank)) {
                    return Row{text};
                }
                return cells;
            }
        }
        ahead_.pop_front();
        return std::nullopt;
    }

    Problem problem_of(const Row& cells, long line) {
        Problem problem{.line = line, .syntax = syntax_};
        for (std::size_t i = columns_.size(); i < cells.size(); ++i) {
            if (is_blank(cells[i])) continue;
            problem.fault = fmt::format("the row has {} cells and the header {}; quote a cell that holds '{}'",
                                        cells.size(), columns_.size(), separator_);
        }
        std::vector<Cell> row;
        for (std::size_t i = 0; i < columns_.size(); ++i)
            row.push_back({columns_[i], i < cells.size() ? cells[i] : std::string_view()});
        return with_columns(std::move(problem), row, warnings);
    }

    LineReader& lines_;
    Syntax syntax_;
    Row columns_;
    char separator_ = ',';
    std::deque<std::string> ahead_;
};

class JsonLinesReader : public FormatReader {
public:
    JsonLinesReader(LineReader& lines, Syntax syntax) : lines_(lines), syntax_(syntax) {}

    std::optional<Problem> next() override {
        for (std::string line; lines_.next(line);) {
            const std::string_view text = trimmed(line);
            if (text.empty() || is_remark(text)) continue;
            if (text == "[" || text.starts_with("[{"))
                return unreadable(lines_.number(), line,
                                  "this is a JSON array; `jq -c '.[]'` turns it into JSON Lines");
            std::vector<JsonMember> members;
            try {
                members = parse_json_object(text);
            } catch (const Error& error) {
                return unreadable(lines_.number(), line, error.what());
            }
            std::vector<Cell> row;
            for (const auto& [name, values, is_nested] : members) {
                if (values.empty() || is_nested) row.push_back({name, "", is_nested});
                for (const auto& value : values) row.push_back({name, value});
            }
            return with_columns({.line = lines_.number(), .syntax = syntax_}, row, warnings);
        }
        return std::nullopt;
    }

private:
    LineReader& lines_;
    Syntax syntax_;
};

}  // namespace

std::unique_ptr<FormatReader> read_table(LineReader& lines, Syntax syntax) {
    return std::make_unique<TableReader>(lines, syntax);
}

std::unique_ptr<FormatReader> read_json_lines(LineReader& lines, Syntax syntax) {
    return std::make_unique<JsonLinesReader>(lines, syntax);
}

}  // namespace antideriv::suites
