// The formats with named columns: CSV and its kin, and JSON Lines.

#include <algorithm>
#include <deque>

#include "suites/formats.hpp"
#include "support/format.hpp"
#include "text/json.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

constexpr std::string_view needed_columns = "'integrand' or 'equation'";

bool is_problem_column(std::string_view name) { return name == "integrand" || name == "equation"; }

std::string column_name(std::string_view header) { return lowercase(trimmed(header)); }

/// Where the problem keeps this column, or null if the column is not one of ours.
std::string* field_of(Problem& problem, std::string_view column) {
    if (is_problem_column(column)) return &problem.text;
    if (column == "variable") return &problem.variable;
    if (column == "lower") return &problem.lower;
    if (column == "upper") return &problem.upper;
    if (column == "reference") return &problem.reference;
    if (column == "answer") return &problem.candidate;
    if (column == "section") return &problem.section;
    return nullptr;
}

/// What pandas, R, databases and spreadsheets write for an empty cell.
bool is_missing_value(std::string_view value) {
    static constexpr std::string_view marks[] = {"", "NaN", "nan", "NA", "N/A", "#N/A", "None", "null", "NULL"};
    return std::find(std::begin(marks), std::end(marks), value) != std::end(marks);
}

/// A cell may hold a list, with or without its brackets, and with the quotes that JSON or Python would write.
void add_assumptions(Problem& problem, std::string_view cell) {
    const auto is_wrapped = [](std::string_view text, char open, char close) {
        return text.size() > 1 && text.front() == open && text.back() == close;
    };
    if (is_wrapped(cell, '[', ']') || is_wrapped(cell, '{', '}')) cell = cell.substr(1, cell.size() - 2);
    for (const std::string_view part : split_outside_brackets(cell, ';')) {
        for (std::string_view item : split_outside_brackets(part, ',')) {
            if (is_wrapped(item, '"', '"') || is_wrapped(item, '\'', '\'')) item = item.substr(1, item.size() - 2);
            if (!item.empty()) problem.assumptions.emplace_back(item);
        }
    }
}

void set_column(Problem& problem, std::string_view column, std::string_view value) {
    std::string* field = field_of(problem, column);
    value = trimmed(value);
    if (column == "assume" && !is_missing_value(value)) add_assumptions(problem, value);
    problem.has_candidate = problem.has_candidate || column == "answer";
    if (field == nullptr || is_missing_value(value)) return;
    if (value == "n/a")
        problem.fault = fmt::format("'{}' is n/a: leave it empty, or write (n/a) for the quotient", column);
    if (!field->empty() && *field != value) {
        problem.fault = is_problem_column(column) ? "the row holds two problems"
                                                  : fmt::format("the row has two values for '{}'", column);
    }
    // A spreadsheet user types '-x to keep a cell from being taken for a formula.
    if (value.starts_with("'-") || value.starts_with("'+")) value.remove_prefix(1);
    *field = value;
    if (column == "equation") problem.form = Problem::Form::equation;
}

Problem finished(Problem problem) {
    if (problem.text.empty() && problem.fault.empty()) problem.fault = fmt::format("the row has no {}", needed_columns);
    if (!problem.fault.empty()) problem.form = Problem::Form::unreadable;
    return problem;
}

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
            if (trimmed(text).starts_with('#')) continue;
            return problem_of(*cells, line);
        }
        return std::nullopt;
    }

private:
    /// A quoted cell may run over this many lines; past that its quotation mark is taken for a slip.
    static constexpr std::size_t most_lines_in_row = 100;

    static bool is_header(const Row& cells) {
        return std::any_of(cells.begin(), cells.end(), [](auto& cell) { return is_problem_column(column_name(cell)); });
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
        for (auto& column : columns_) column = column_name(column);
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

    Problem problem_of(const Row& cells, long line) const {
        Problem problem{.line = line, .syntax = syntax_};
        problem.has_candidate = std::ranges::count(columns_, "answer") > 0;
        for (std::size_t i = 0; i < cells.size(); ++i) {
            if (i < columns_.size()) {
                set_column(problem, columns_[i], cells[i]);
            } else if (!is_blank(cells[i])) {
                problem.fault = fmt::format("the row has {} cells and the header {}; quote a cell that holds '{}'",
                                            cells.size(), columns_.size(), separator_);
            }
        }
        return finished(std::move(problem));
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
            if (text.empty() || text.starts_with('#')) continue;
            Problem problem{.line = lines_.number(), .syntax = syntax_};
            try {
                for (const auto& [name, values] : parse_json_object(text)) {
                    const std::string column = column_name(name);
                    if (values.empty()) set_column(problem, column, "");
                    for (const auto& value : values) set_column(problem, column, value);
                }
            } catch (const Error& error) {
                return unreadable(problem.line, line, error.what());
            }
            return finished(std::move(problem));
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
