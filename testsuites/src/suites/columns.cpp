#include "suites/columns.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

/// In lower case, and without what parts its words: "Lower limit", "lower_limit" and "lowerLimit" are one.
std::string key_of(std::string_view header) {
    std::string key = lowercase(trimmed(header));
    std::erase_if(key, [](char c) { return c == ' ' || c == '_' || c == '-' || c == '.'; });
    return key;
}

bool is_word_of(std::string_view words, const std::string& key) {
    return words.find(' ' + key + ' ') != std::string_view::npos;
}

/// Other names for a column, the best first. They count only in a row that lacks the column itself.
constexpr std::pair<std::string_view, std::string_view> synonyms[] = {
    {"variable", " var wrt integrationvariable variableofintegration "},
    {"lower", " lowerlimit lowerbound from low lo "},
    {"upper", " upperlimit upperbound to high hi "},
    {"assume", " assumptions assumption assuming "},
    {"reference", " value integral antiderivative optimal expected "},
};

/// Columns that only describe a problem, so that ignoring them cannot change it.
constexpr std::string_view descriptive_columns =
    " id no nr number index name title label source author book page note notes comment comments remark remarks "
    "description tags topic category chapter difficulty level steps numsteps unnamed:0 suite file line ";

/// Where the problem keeps this column, or null if it has no one place for it.
std::string* field_of(Problem& problem, std::string_view column) {
    if (column == "integrand" || column == "equation") return &problem.text;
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
    if (column == "assume" && !is_missing_value(value)) add_assumptions(problem, value);
    problem.has_candidate = problem.has_candidate || column == "answer";
    if (field == nullptr || is_missing_value(value)) return;
    if (value == "n/a")
        problem.fault = fmt::format("'{}' is n/a: leave it empty, or write (n/a) for the quotient", column);
    if (!field->empty() && *field != value) {
        problem.fault = field == &problem.text ? "the row holds two problems"
                                               : fmt::format("the row has two values for '{}'", column);
    }
    // A spreadsheet user types '-x to keep a cell from being taken for a formula.
    if (value.starts_with("'-") || value.starts_with("'+")) value.remove_prefix(1);
    *field = value;
    const bool is_bracketed_number =
        value.starts_with('(') && value.find_first_not_of("0123456789.", 1) + 1 == value.size();
    if (is_bracketed_number && (field == &problem.lower || field == &problem.upper))
        problem.notes.push_back(fmt::format("the limit {} is read as a positive number", value));
    if (column == "equation") problem.form = Problem::Form::equation;
}

/// The keys of a row's cells, with a column's own name in place of the synonym that stands for it.
std::vector<std::string> columns_of(const std::vector<Cell>& row) {
    std::vector<std::string> keys;
    keys.reserve(row.size());
    for (const Cell& cell : row) keys.push_back(key_of(cell.column));
    const std::vector<std::string> written = keys;
    const auto has = [&](std::string_view key) { return std::ranges::count(keys, key) > 0; };
    const auto is_filled = [&](std::size_t k) { return !is_missing_value(trimmed(row[k].value)); };
    bool is_definite = false;
    for (const auto& [column, words] : synonyms) {
        std::string best;
        std::size_t best_rank = std::string_view::npos;
        for (std::size_t k = 0; k < keys.size(); ++k) {
            is_definite = is_definite || (keys[k] == "upper" && is_filled(k));
            const std::size_t place = words.find(' ' + keys[k] + ' ');
            if (place == std::string_view::npos) continue;
            // Beside an antiderivative, the value is that of the definite integral.
            const bool suits = is_filled(k) && (keys[k] != "value" || is_definite);
            const std::size_t rank = place + (suits ? 0 : is_filled(k) ? words.size() : 2 * words.size());
            if (rank >= best_rank) continue;
            best = keys[k];
            best_rank = rank;
        }
        if (!best.empty() && !has(column)) std::ranges::replace(keys, best, std::string(column));
    }
    // A column `from` with no `to` may well name a book.
    if (has("lower") != has("upper")) {
        for (std::size_t k = 0; k < keys.size(); ++k) {
            if (keys[k] == "lower" || keys[k] == "upper") keys[k] = written[k];
        }
    }
    return keys;
}

void ignore(const Cell& cell, const std::string& key, Problem& problem, std::vector<std::string>& warnings) {
    constexpr std::size_t most_warnings = 50;
    constexpr std::size_t longest_name = 60;
    const std::string text =
        key.empty() ? "a column without a name is ignored"
                    : fmt::format("the column '{}' is ignored", abridged(trimmed(cell.column), longest_name));
    const auto add_to = [&](std::vector<std::string>& texts) {
        if (texts.size() < most_warnings && std::ranges::count(texts, text) == 0) texts.push_back(text);
    };
    add_to(warnings);
    if (!key.empty() && !is_word_of(descriptive_columns, key)) add_to(problem.notes);
}

}  // namespace

bool is_problem_column(std::string_view header) {
    const std::string name = lowercase(trimmed(header));
    return name == "integrand" || name == "equation";
}

Problem with_columns(Problem problem, const std::vector<Cell>& row, std::vector<std::string>& warnings) {
    const std::vector<std::string> columns = columns_of(row);
    for (std::size_t k = 0; k < row.size(); ++k) {
        const std::string_view value = trimmed(row[k].value);
        const bool is_known = columns[k] == "assume" || field_of(problem, columns[k]) != nullptr;
        if (is_known) set_column(problem, columns[k], value);
        if (row[k].is_nested || (!is_known && !is_missing_value(value))) ignore(row[k], columns[k], problem, warnings);
    }
    if (problem.text.empty() && problem.fault.empty()) problem.fault = fmt::format("the row has no {}", needed_columns);
    if (!problem.fault.empty()) problem.form = Problem::Form::unreadable;
    return problem;
}

}  // namespace antideriv::suites
