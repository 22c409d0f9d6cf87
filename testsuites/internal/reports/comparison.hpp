#pragma once

#include "reports/runs.hpp"

namespace antideriv::suites {

/// How a run differs from an earlier one. It points into both.
struct Comparison {
    struct Change {
        const Record* before;
        const Record* after;
    };

    std::vector<Change> newly_failing;
    std::vector<Change> worse_grade;
    std::vector<Change> slower;
    std::vector<Change> newly_solved;
    std::vector<Change> better_grade;
    long paired = 0;
    long added = 0;
    long removed = 0;

    /// Times vary with the machine and its load, so they are not counted here.
    bool regressed() const { return !newly_failing.empty() || !worse_grade.empty(); }
    std::string text() const;
};

Comparison compare_runs(const Run& before, const Run& after);

}  // namespace antideriv::suites
