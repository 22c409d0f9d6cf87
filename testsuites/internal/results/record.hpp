#pragma once

#include "antideriv/batch.hpp"
#include "text/json.hpp"

namespace antideriv::suites {

/// The version of the results format that is written. Every earlier one must stay readable.
inline constexpr int results_format = 1;

/// Fills in the status, the answer and all else that a Result tells.
void set_outcome(Record& record, const Result& result);
/// The status of a problem that ended in this error.
Status status_of(const Error& error);

/// The record's members, to which a caller may add.
JsonObject json_object(const Record& record);

/// What a result tells of the run that wrote it, in its member `inputs`.
struct RunInputs {
    /// Of the shard's problems and of the options.
    std::string fingerprint;
    long shard = 1;
    long shards = 1;
    /// The problems of all shards together; 0 if that is not told.
    long problems = 0;

    static RunInputs from_text(std::string_view text);
    std::string text() const;
};

/// A line of a results file: a record, and what the run that wrote it added.
struct StoredRecord : Record {
    RunInputs inputs;
    /// The system that gave the answer, if it was not antideriv.
    std::string system;
};

/// Throws an input Error unless the line is a record in a known format.
StoredRecord parse_record(std::string_view line);

/// The texts as an array of strings.
std::string json_strings(const std::vector<std::string>& texts);

}  // namespace antideriv::suites
