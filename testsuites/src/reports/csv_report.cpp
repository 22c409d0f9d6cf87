
#include "reports/report.hpp"
#include "support/format.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

std::string cell(std::string_view text) {
    if (text.empty()) return "";
    // A leading apostrophe keeps a spreadsheet from evaluating the cell.
    const std::string_view start = trimmed(text).substr(0, 1);
    const bool is_formula = text.find_first_of("\t\r") == 0 || start.find_first_of("=+-@") == 0;
    std::string result = is_formula ? "\"'" : "\"";
    for (const char c : text) result.append(c == '"' ? 2 : 1, c == '\0' ? ' ' : c);
    return result += '"';
}

}  // namespace

std::string csv_report(const std::vector<Run>& runs) {
    std::string text =
        "run,file,line,section,problem,variable,lower,upper,status,answer,decimal,check,conditions,method,grade,"
        "message,seconds\r\n";
    for (const auto& run : runs) {
        for (const Record& r : run.records) {
            std::string conditions;
            for (const auto& condition : r.conditions) (conditions += conditions.empty() ? "" : "; ") += condition;
            text += fmt::format("{},{},{},{},{},{},{},{},{},{},{},{},{},{},{},{},{:.6f}\r\n", cell(run.name),
                                cell(r.file), r.line, cell(r.section), cell(r.problem), cell(r.variable), cell(r.lower),
                                cell(r.upper), to_string(r.status), cell(r.answer), cell(r.decimal),
                                r.check == Check::none ? "" : to_string(r.check), cell(conditions), cell(r.method),
                                cell(r.grade), cell(r.message), r.seconds);
        }
    }
    return text;
}

}  // namespace antideriv::suites
