#include <algorithm>

#include "command.hpp"
#include "reports/comparison.hpp"

namespace antideriv::cli {
namespace {

int run_compare(const Arguments& arguments) {
    const std::vector<std::string> paths = arguments.all("RESULTS");
    const auto versus = std::find(paths.begin(), paths.end(), "vs");
    const bool is_pair = versus == paths.end() && paths.size() == 2;
    if (!is_pair && (versus == paths.end() || versus == paths.begin() || versus + 1 == paths.end())) {
        throw Error(Error::Cause::input, "write compare OLD NEW, or for shards compare OLD... vs NEW...");
    }
    const suites::Run before = suites::read_run({paths.begin(), is_pair ? paths.begin() + 1 : versus}, complain);
    const suites::Run after = suites::read_run({is_pair ? paths.begin() + 1 : versus + 1, paths.end()}, complain);
    const suites::Comparison comparison = suites::compare_runs(before, after);
    if (comparison.paired == 0) throw Error(Error::Cause::input, "the runs have no problem in common");
    print(comparison.text());
    if (!comparison.missing.empty()) complain(comparison.missing_text());
    const bool too_few = arguments.has("--fail-on-missing") && !comparison.missing.empty();
    const bool too_slow = arguments.has("--fail-on-slower") && !comparison.slower.empty();
    return comparison.regressed() || too_slow || too_few ? no_answer : answered;
}

}  // namespace

Command compare_command() {
    return {"compare",
            "List what changed between two batch runs",
            {
                {"RESULTS", "", "OLD NEW, each a results file or a folder of shards; or OLD... vs NEW...",
                 Parameter::Count::at_least_one},
                {"--fail-on-slower", "", "Count a markedly slower problem as a regression"},
                {"--fail-on-missing", "", "Fail if the new run lacks a problem of the old one"},
            },
            run_compare};
}

}  // namespace antideriv::cli
