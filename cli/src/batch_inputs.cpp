#include "batch_inputs.hpp"

#include <algorithm>
#include <set>

#include "results/results_file.hpp"
#include "text/output_file.hpp"

namespace antideriv::cli {
namespace {

using namespace suites;

/// A search of a folder passes over the output, which must therefore be no suite of that folder.
void refuse_to_overwrite_unread_suite(const std::string& output, const std::vector<std::string>& paths) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(output, ignored)) return;
    for (const std::string& path : paths) {
        if (std::filesystem::is_directory(path, ignored) && !holds_results(output))
            refuse_to_overwrite(output, Suite({path}, {}).files(), "a suite");
    }
}

/// The rule files, and those that they name in load("...").
std::vector<std::string> with_loaded_files(std::vector<std::string> files) {
    constexpr std::size_t most_files = 1000;
    for (std::size_t i = 0; i < std::min(files.size(), most_files); ++i) {
        std::error_code ignored;
        const std::string text = std::filesystem::is_regular_file(files[i], ignored) ? read_text_file(files[i]) : "";
        for (std::size_t at = 0; (at = text.find("load", at)) != std::string::npos;) {
            at = text.find_first_not_of("( \t\n", at + std::string_view("load").size());
            if (at == std::string::npos || text[at] != '"') continue;
            files.push_back(text.substr(at + 1, text.find('"', at + 1) - at - 1));
        }
    }
    return files;
}

}  // namespace

void protect_batch_inputs(const std::string& output, const Suite& suite, const Arguments& arguments) {
    for (const std::string& written : {output, ResultsWriter::unfinished_path(output)}) {
        refuse_to_overwrite(written, suite.files(), "a suite");
        refuse_to_overwrite(written, with_loaded_files(arguments.all("--rules")), "a rule file");
    }
    refuse_to_overwrite_unread_suite(output, arguments.all("PATH"));
}

void warn_of_doubled_files(const Suite& suite) {
    std::set<std::filesystem::path> seen;
    for (const std::string& file : suite.files()) {
        std::error_code failure;
        const bool is_new = seen.insert(std::filesystem::canonical(file, failure)).second;
        if (!is_new && !failure) complain(file + " is given more than once, so its problems are doubled");
    }
}

}  // namespace antideriv::cli
