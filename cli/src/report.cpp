#include "reports/report.hpp"

#include <set>

#include "command.hpp"
#include "results/summary.hpp"
#include "text/line_reader.hpp"
#include "text/output_file.hpp"
#include "text/text.hpp"

namespace antideriv::cli {
namespace {

namespace fs = std::filesystem;

using Writer = std::string (*)(const std::vector<suites::Run>&);

std::string text_report(const std::vector<suites::Run>& runs) {
    std::string text;
    for (const auto& run : runs) {
        suites::Summary summary;
        for (const auto& record : run.records) summary.add(record);
        text += (runs.size() > 1 ? run.name + ":\n" : "") + summary.table();
    }
    return text;
}

/// The format is the one named, or else the one of the file's extension.
Writer writer_for(const std::string& path, const std::string& format) {
    const std::string kind = suites::lowercase(format.empty() ? path.substr(path.rfind('.') + 1) : format);
    if (kind == "html" || kind == "htm") return suites::html_report;
    if (kind == "junit" || kind == "xml") return suites::junit_report;
    if (kind == "csv") return suites::csv_report;
    if (kind == "plain" || path.size() + format.size() == 0) return text_report;
    throw Error(Error::Cause::input, format.empty() ? "the name " + path + " does not end in .html, .xml or .csv"
                                                    : "--format takes html, junit, csv or plain, not '" + format + "'");
}

/// A suite's path is relative to the folder in which batch ran. If that was another, its name is all that is left.
void refuse_to_overwrite_suite(const fs::path& output, const std::string& suite) {
    constexpr std::string_view role = "a suite that the results came from";
    std::error_code ignored;
    if (suite == "-" || !fs::is_regular_file(output, ignored)) return;
    suites::refuse_to_overwrite(output, {suite}, role);
    const fs::path name = fs::path(suite).filename();
    if (fs::exists(suite, ignored) || (output.filename() != name && fs::canonical(output, ignored).filename() != name))
        return;
    if (!suites::read_text_file(output).starts_with(suites::trimmed(suites::csv_report({})))) {
        throw Error(Error::Cause::input,
                    "will not overwrite " + output.native() + ": it has the name of " + std::string(role));
    }
}

void refuse_to_overwrite_inputs(const std::string& output, const std::vector<std::string>& paths,
                                const std::vector<suites::Run>& runs) {
    for (const auto& path : paths) suites::refuse_to_overwrite(output, suites::results_files(path), "a results file");
    std::set<std::string> files;
    for (const auto& run : runs) {
        for (const auto& record : run.records) files.insert(record.file);
    }
    for (const auto& file : files) refuse_to_overwrite_suite(output, file);
}

int run_report(const Arguments& arguments) {
    std::vector<std::pair<std::string, Writer>> outputs;
    for (const auto& path : arguments.all("--output")) {
        if (path.ends_with(".jsonl"))
            throw Error(Error::Cause::input, "a report must not replace the results file " + path);
        outputs.emplace_back(path, writer_for(path, arguments.value("--format")));
    }
    if (outputs.empty()) outputs.emplace_back("", writer_for("", arguments.value("--format")));

    const auto runs = suites::read_runs(arguments.all("RESULTS"), complain);
    for (const auto& output : outputs)
        refuse_to_overwrite_inputs(output.first.empty() ? "/dev/stdout" : output.first, arguments.all("RESULTS"), runs);
    for (const auto& [path, writer] : outputs)
        path.empty() ? print(writer(runs)) : suites::replace_file(path, writer(runs));
    return answered;
}

}  // namespace

Command report_command() {
    return {"report",
            "Write batch results as an HTML page, JUnit XML or CSV",
            {
                {"RESULTS", "", "Results files, or folders of shards", Parameter::Count::at_least_one},
                {"-o,--output", "FILE", "A file ending in .html, .xml or .csv (default: standard output)",
                 Parameter::Count::any},
                {"--format", "NAME", "html, junit, csv or plain (default: by the file's name, else plain)"},
            },
            run_report};
}

}  // namespace antideriv::cli
