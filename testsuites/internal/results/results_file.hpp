#pragma once

#include <optional>

#include "results/record.hpp"
#include "text/line_reader.hpp"

namespace antideriv::suites {

/// A results file that a run appends to, locked against other runs.
class ResultsWriter {
public:
    enum class Mode { create, overwrite, resume };

    /// An empty path means standard output.
    ResultsWriter(std::string path, Mode mode);
    ~ResultsWriter();
    ResultsWriter(const ResultsWriter&) = delete;
    ResultsWriter& operator=(const ResultsWriter&) = delete;

    /// When resuming, gives each whole record that is there already.
    void read_existing(const std::function<void(const StoredRecord&)>& on_record);
    /// The first call cuts off a torn last line.
    void write(const Record& record, std::string_view inputs);
    /// Waits until all is on the disk.
    void finish();

private:
    void cut_torn_line();
    [[noreturn]] void fail() const;

    std::string path_;
    int descriptor_ = 1;
    std::optional<long> whole_length_;
};

/// The records of a results file. Sets `torn` if its last line was cut off, and passes over that line.
std::vector<StoredRecord> read_results(const std::string& path, bool& torn);

}  // namespace antideriv::suites
