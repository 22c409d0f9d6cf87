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
    /// The problems of the earlier run alone.
    std::vector<const Record*> missing;

    /// Times vary with the machine and its load, so they are not counted here.
    bool regressed() const { return !newly_failing.empty() || !worse_grade.empty(); }
    std::string text() const;
    /// How many are missing, and the first few.
    std::string missing_text() const;
};

/// From the best down: an answer, a proof that there is none, no verdict, an error.
int merit(Status status);

Comparison compare_runs(const Run& before, const Run& after);

}  // namespace antideriv::suites
