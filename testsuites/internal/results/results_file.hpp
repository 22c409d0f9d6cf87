#pragma once

#include <optional>

#include "results/record.hpp"
#include "text/line_reader.hpp"

namespace antideriv::suites {

/// A results file that a run appends to, locked against other runs.
/// Results that are to be overwritten stay until the run is complete; meanwhile it writes to the unfinished file.
class ResultsWriter {
public:
    enum class Mode { create, overwrite, resume };

    /// An empty path means standard output.
    ResultsWriter(std::string path, Mode mode);
    ~ResultsWriter();
    ResultsWriter(const ResultsWriter&) = delete;
    ResultsWriter& operator=(const ResultsWriter&) = delete;

    /// The name under which a run waits to replace the results at this path.
    static std::string unfinished_path(const std::string& path);

    /// When resuming, gives each whole record that is there already.
    void read_existing(const std::function<void(const StoredRecord&)>& on_record);
    /// The first call cuts off a torn last line.
    void write(const Record& record, std::string_view inputs);
    /// Waits until all is on the disk. A complete run takes the place of the old results.
    void finish(bool is_complete);

private:
    void open_files(Mode mode);
    void close_files() const;
    void cut_torn_line();
    [[noreturn]] void fail() const;

    /// The file that is being written.
    std::string path_;
    int descriptor_ = -1;
    /// The file that it will replace, if any, which is held for its lock.
    std::string replaced_path_;
    int replaced_descriptor_ = -1;
    std::optional<long> whole_length_;
};

/// The records of a results file. Sets `torn` if its last line was cut off, and passes over that line.
std::vector<StoredRecord> read_results(const std::string& path, bool& torn);

/// Whether the file starts as results do. An empty one does.
bool holds_results(const std::string& path);

}  // namespace antideriv::suites
