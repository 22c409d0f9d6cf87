#pragma once

#include "results/record.hpp"

namespace antideriv::suites {

/// The results of one run, which may have been written in shards.
struct Run {
    std::string name;
    std::vector<StoredRecord> records;
};

using Warning = std::function<void(const std::string&)>;

/// The results files that a path stands for: itself, or the .jsonl files of a folder.
std::vector<std::string> results_files(const std::string& path);

/// A problem that stands in a run twice counts once. That is told to `warn`, as are problems that the run lacks.
/// All the results files, and the .jsonl files in the folders, as one run.
Run read_run(const std::vector<std::string>& paths, const Warning& warn);
/// A run for each folder or file, except that files of one system with no problem in common are taken for shards.
std::vector<Run> read_runs(const std::vector<std::string>& paths, const Warning& warn);

/// For each record of `run`, the index in `other` of the same problem, or -1.
/// Problems pair by their text wherever they stand; equal ones pair in order.
std::vector<long> pair_problems(const std::vector<const StoredRecord*>& run,
                                const std::vector<const StoredRecord*>& other);
std::vector<const StoredRecord*> records_of(const Run& run);

/// The problem in one formula, such as integrate(f, t, 0, 1); just f for an indefinite integral in x.
std::string statement_of(const Record& record);

}  // namespace antideriv::suites
