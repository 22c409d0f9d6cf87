#pragma once

#include <functional>
#include <string>
#include <vector>

#include "antideriv/context.hpp"
#include "antideriv/io.hpp"
#include "antideriv/result.hpp"

namespace antideriv {

/// What became of one problem. Formulas are text in Maxima syntax; a field that does not apply is empty.
struct Record {
    std::string file;
    long line = 0;
    /// The heading that the problem stands under.
    std::string section;
    /// The integrand, or the equation with each condition after a semicolon.
    std::string problem;
    std::string variable;
    /// The limits of a definite integral.
    std::string lower;
    std::string upper;
    Status status = Status::unsolved;
    std::string answer;
    std::string decimal;
    std::string partial;
    Check check = Check::none;
    std::vector<std::string> conditions;
    std::string method;
    /// A, B, C or F, where the suite gives a reference in closed form.
    std::string grade;
    std::string message;
    /// Candidate answers that failed the check.
    long dropped = 0;
    /// The time to solve and check.
    double seconds = 0;
    /// The two ends of the open interval on which a particular solution holds.
    std::vector<std::string> interval;
    /// Caveats of the answer.
    std::vector<std::string> notes;
    /// For a suite with the column `answer`: its cell, and "right", "wrong" or "undecided".
    std::string candidate;
    std::string verdict;
};

/// One line of a results file, without its line end.
std::string to_json(const Record& record);

struct BatchOptions {
    /// Threads; 0 means one for each core.
    int jobs = 0;
    /// Only problems whose heading holds this text, in any case.
    std::string section;
    /// Only every `shards`-th problem, starting with number `shard`. Shard 0 is the same as the last.
    long shard = 1;
    long shards = 1;
    /// The syntax of text, CSV and JSON Lines files.
    Syntax syntax = Syntax::plain;
    /// An iconv name such as "CP1253", for files with no byte-order mark. Empty means detect.
    std::string encoding;
    /// Solve in a forked, supervised process, so that a crash costs one problem and the limits are hard.
    /// Set it only while the program has no other thread that uses this library or TBB.
    bool isolate = false;
    /// The memory that an isolated problem may take.
    long megabytes = 2048;
    /// As IntegrateOptions::prove.
    bool prove = false;
};

/// Solves the problems in the suite files and folders, each within the context's timeout.
/// `on_record` gets every record in input order, one call at a time, but not always on the calling thread.
/// Throws an Error if a path cannot be read or the context is cancelled.
void run_batch(const std::vector<std::string>& paths, const std::function<void(const Record&)>& on_record,
               const Context& context = {}, const BatchOptions& options = {});

}  // namespace antideriv
