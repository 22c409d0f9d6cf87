#pragma once

#include "antideriv/batch.hpp"

namespace antideriv::suites {

/// Counts of records by file.
class Summary {
public:
    struct Tally {
        std::string name;
        long problems = 0;
        long statuses[static_cast<int>(Status::error) + 1] = {};
        long grades[4] = {};  // A, B, C, F
        long dropped = 0;
        double seconds = 0;

        void add(const Record& record);
        long count(Status status) const { return statuses[static_cast<int>(status)]; }
    };

    void add(const Record& record);
    const Tally& total() const { return total_; }
    /// A row for each file, and one for all.
    std::string table() const;

private:
    std::vector<Tally> files_;
    Tally total_{"all"};
};

}  // namespace antideriv::suites
