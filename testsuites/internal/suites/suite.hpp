#pragma once

#include <set>

#include "antideriv/batch.hpp"
#include "suites/formats.hpp"

namespace antideriv::suites {

/// The chosen problems of some files and folders, read one at a time.
class Suite {
public:
    /// The path "-" is standard input. A folder's search passes over the file `except`, where results are going.
    Suite(const std::vector<std::string>& paths, BatchOptions options, const std::string& except = "");

    /// Gets each warning once, with the name of the first file that caused it. May be empty.
    std::function<void(const std::string&)> warn;

    std::optional<Problem> next();
    void rewind();
    /// The problems passed so far, those of other shards included.
    long count() const { return count_; }
    std::vector<std::string> files() const {
        std::vector<std::string> names;
        names.reserve(sources_.size());
        for (const Source& source : sources_) names.push_back(source.name);
        return names;
    }

private:
    struct Source {
        std::string name;
        /// A file that the user named must be readable; one found in a folder costs only an error record.
        bool named = false;
        /// The copy of a stream that can be read only once.
        File copy;
    };

    void add_folder(const std::string& folder, const std::string& except);
    std::optional<Problem> next_in_file(Source& source);
    void pass_on_warnings(const Source& source);
    void close_file();

    BatchOptions options_;
    std::vector<Source> sources_;
    std::size_t current_ = 0;
    long count_ = 0;
    std::set<std::string> warned_;
    File file_;
    std::optional<LineReader> lines_;
    std::unique_ptr<FormatReader> reader_;
};

}  // namespace antideriv::suites
