#include "reports/comparison.hpp"

#include "support/format.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

/// A problem is markedly slower if it takes both so many times as long and so much longer.
constexpr double slower_factor = 2;
constexpr double slower_seconds = 0.05;

std::string status_text(const Record& record) { return to_string(record.status); }
std::string grade_text(const Record& record) { return record.grade; }
std::string time_text(const Record& record) { return fmt::format("{:.3f} s", record.seconds); }

std::string listing(std::string_view title, const std::vector<Comparison::Change>& changes,
                    std::string (*describe)(const Record&)) {
    if (changes.empty()) return "";
    std::string text = fmt::format("{} ({}):\n", title, changes.size());
    for (const auto& [before, after] : changes) {
        text += fmt::format("  {}:{}: {}  [{} -> {}]\n", after->file, after->line, abridged(statement_of(*after), 200),
                            describe(*before), describe(*after));
    }
    return text;
}

}  // namespace

int merit(Status status) {
    if (status == Status::solved) return 2;
    if (status == Status::nonelementary || status == Status::divergent) return 1;
    return status == Status::error ? -1 : 0;
}

Comparison compare_runs(const Run& before, const Run& after) {
    Comparison result;
    const std::vector<long> partners = pair_problems(records_of(after), records_of(before));
    std::vector<bool> is_paired(before.records.size());
    for (std::size_t i = 0; i < partners.size(); ++i) {
        if (partners[i] < 0) continue;
        is_paired[partners[i]] = true;
        ++result.paired;
        const Record& was = before.records[partners[i]];
        const Record& is = after.records[i];
        const Comparison::Change change{&was, &is};
        if (merit(is.status) < merit(was.status)) {
            result.newly_failing.push_back(change);
        } else if (merit(is.status) > merit(was.status)) {
            if (merit(is.status) > 0) result.newly_solved.push_back(change);
        } else {
            if (!was.grade.empty() && !is.grade.empty() && was.grade != is.grade) {
                (is.grade > was.grade ? result.worse_grade : result.better_grade).push_back(change);
            }
            if (is.seconds > slower_factor * was.seconds && is.seconds > was.seconds + slower_seconds) {
                result.slower.push_back(change);
            }
        }
    }
    result.added = static_cast<long>(after.records.size()) - result.paired;
    for (std::size_t i = 0; i < is_paired.size(); ++i) {
        if (!is_paired[i]) result.missing.push_back(&before.records[i]);
    }
    return result;
}

std::string Comparison::text() const {
    return listing("Newly failing", newly_failing, status_text) + listing("Worse grade", worse_grade, grade_text) +
           listing("Markedly slower", slower, time_text) + listing("Newly solved", newly_solved, status_text) +
           listing("Better grade", better_grade, grade_text) +
           fmt::format("{} problems in both runs, {} only in the old, {} only in the new: {}\n", paired, missing.size(),
                       added, regressed() ? "REGRESSION" : "no regression");
}

std::string Comparison::missing_text() const {
    constexpr std::size_t most_listed = 5;
    std::string text = fmt::format("{} of the old run {} missing from the new:",
                                   missing.size() == 1 ? "1 problem" : fmt::format("{} problems", missing.size()),
                                   missing.size() == 1 ? "is" : "are");
    for (std::size_t i = 0; i < missing.size(); ++i) {
        if (i == most_listed) return text + "\n  ...";
        text +=
            fmt::format("\n  {}:{}: {}", missing[i]->file, missing[i]->line, abridged(statement_of(*missing[i]), 200));
    }
    return text;
}

}  // namespace antideriv::suites
