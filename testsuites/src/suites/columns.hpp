#pragma once

#include "suites/problem.hpp"

// What the named columns of a table, or the members of a JSON object, mean.
namespace antideriv::suites {

inline constexpr std::string_view needed_columns = "'integrand' or 'equation'";

bool is_problem_column(std::string_view header);

struct Cell {
    std::string_view column;
    std::string_view value;
    /// Whether it holds something that is not text, and so cannot be read.
    bool is_nested = false;
};

/// Fills in a problem from a row, in which a column may have several cells. Each column that is ignored adds to
/// `warnings`, unless it is there.
Problem with_columns(Problem problem, const std::vector<Cell>& row, std::vector<std::string>& warnings);

}  // namespace antideriv::suites
