
#include "reports/report.hpp"
#include "support/format.hpp"
#include "text/markup.hpp"

namespace antideriv::suites {
namespace {

bool is_failure(Status status) {
    return status == Status::unsolved || status == Status::timeout || status == Status::limit;
}

std::string test_case(const Record& record) {
    std::string outcome = fmt::format("<system-out>{}</system-out>",
                                      xml(record.answer.empty() ? to_string(record.status) : record.answer));
    if (is_failure(record.status) || record.status == Status::error) {
        outcome = fmt::format(R"(<{} type="{}" message="{}"/>)", is_failure(record.status) ? "failure" : "error",
                              to_string(record.status), xml(record.message));
    }
    return fmt::format(R"(    <testcase classname="{}" name="{}" file="{}" line="{}" time="{:.6f}">{}</testcase>)"
                       "\n",
                       xml(record.section.empty() ? record.file : record.section), xml(statement_of(record)),
                       xml(record.file), record.line, record.seconds, outcome);
}

struct Totals {
    long tests = 0;
    long failures = 0;
    long errors = 0;
    double seconds = 0;

    void add(const Record& record) {
        ++tests;
        failures += is_failure(record.status) ? 1 : 0;
        errors += record.status == Status::error ? 1 : 0;
        seconds += record.seconds;
    }
    std::string attributes() const {
        return fmt::format(R"(tests="{}" failures="{}" errors="{}" time="{:.3f}")", tests, failures, errors, seconds);
    }
};

}  // namespace

std::string junit_report(const std::vector<Run>& runs) {
    std::string suites;
    Totals all;
    for (const auto& run : runs) {
        for (auto record = run.records.begin(); record != run.records.end();) {
            const std::string& file = record->file;
            Totals totals;
            std::string cases;
            for (; record != run.records.end() && record->file == file; ++record) {
                totals.add(*record);
                all.add(*record);
                cases += test_case(*record);
            }
            suites += fmt::format("  <testsuite name=\"{}\" {}>\n{}  </testsuite>\n",
                                  xml(runs.size() == 1 ? file : run.name + ": " + file), totals.attributes(), cases);
        }
    }
    return fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n{}</testsuites>\n",
                       all.attributes(), suites);
}

}  // namespace antideriv::suites
