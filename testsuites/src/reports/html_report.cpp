
#include <unordered_map>

#include "report_page.hpp"
#include "reports/report.hpp"
#include "support/format.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

/// Longer formulas are cut on the page; the results file has them whole.
constexpr std::size_t longest_formula = 5000;

/// Numbers the texts that many rows repeat.
class TextTable {
public:
    std::size_t index(const std::string& text) {
        const auto [found, is_new] = indices_.try_emplace(text, quoted_.size());
        if (is_new) quoted_.push_back(json_string(text));
        return found->second;
    }
    std::string json() const { return json_array(quoted_); }

private:
    std::unordered_map<std::string, std::size_t> indices_;
    std::vector<std::string> quoted_;
};

/// The layouts of these two arrays are read by page/data.js.
std::string problem_json(const Record& record, TextTable& texts) {
    return fmt::format("[{},{},{},{},{},{},{}]", texts.index(record.file), record.line, texts.index(record.section),
                       json_string(abridged(record.problem, longest_formula)), texts.index(record.variable),
                       texts.index(record.lower), texts.index(record.upper));
}

std::string outcome_json(const Record& record, TextTable& texts) {
    return fmt::format("[{},{},{:.3g},{},{}]", texts.index(to_string(record.status)), texts.index(record.grade),
                       record.seconds, json_string(abridged(record.answer, longest_formula)),
                       texts.index(record.status == Status::solved ? record.method : record.message));
}

std::string data_json(const std::vector<Run>& runs) {
    TextTable texts;
    std::vector<const StoredRecord*> rows;
    std::vector<std::string> problems;
    std::vector<std::string> runs_json;
    for (const auto& run : runs) {
        const std::vector<long> partners = pair_problems(records_of(run), rows);
        std::vector<std::string> outcomes(rows.size(), "0");
        for (std::size_t i = 0; i < partners.size(); ++i) {
            const StoredRecord& record = run.records[i];
            if (partners[i] >= 0) {
                outcomes[partners[i]] = outcome_json(record, texts);
                continue;
            }
            rows.push_back(&record);
            problems.push_back(problem_json(record, texts));
            outcomes.push_back(outcome_json(record, texts));
        }
        runs_json.push_back(JsonObject().add("name", run.name).add_json("outcomes", json_array(outcomes)).text());
    }
    return JsonObject()
        .add_json("texts", texts.json())
        .add_json("problems", json_array(problems))
        .add_json("runs", json_array(runs_json))
        .text();
}

}  // namespace

std::string html_report(const std::vector<Run>& runs) {
    constexpr std::string_view placeholder = "{/*data*/}";
    const std::size_t at = report_page.find(placeholder);
    std::string page(report_page.substr(0, at));
    // With no '<' in it, the data cannot close its script element.
    for (const char c : data_json(runs)) c == '<' ? page += "\\u003c" : page += c;
    return page += report_page.substr(at + placeholder.size());
}

}  // namespace antideriv::suites
