#pragma once

#include <span>

#include "antideriv/batch.hpp"

namespace antideriv::bench {

/// The head of a Markdown table.
std::string summary_heading();
/// A system's row. Its records are those of the first problems of ours, in the same order.
std::string summary_row(const std::string& system, std::span<const Record> theirs, std::span<const Record> ours);

}  // namespace antideriv::bench
