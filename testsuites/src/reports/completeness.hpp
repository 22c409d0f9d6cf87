#pragma once

#include "reports/runs.hpp"

namespace antideriv::suites {

/// The suite's path, without the ./ and // by which spellings of it differ.
std::string path_key(const Record& record);

/// Of the records for one problem, keeps the worst. The run must be in input order.
void drop_doubles(Run& run, const Warning& warn);
/// Whether each shard has just as many records as it was given problems. Any doubles were then in the input.
bool fills_its_shards(const Run& run);
/// Warns if the run has fewer problems than its records say that it was given.
void report_gaps(const Run& run, const Warning& warn);

}  // namespace antideriv::suites
