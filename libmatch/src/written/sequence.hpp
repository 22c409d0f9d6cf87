#pragma once

#include "written/match.hpp"
#include "written/terms.hpp"

namespace antideriv::written {

/// What becomes of a name that is captured in several terms.
enum class Collation {
    joined,
    listed,
    always_listed,  ///< Even a single capture.
};

struct Sequence {
    const Slots& slots;
    const Forms& terms;
    /// Empty for arguments and items.
    std::string_view op;
    bool in_any_order;
    bool allows_others;
    Collation collation;
    WrittenOptions options;
    /// The captures of each way, worth trying, in which a slot's pattern matches a term.
    FunctionRef<std::vector<Captures>(const Form& pattern, const Form& term)> ways;
};

/// Assigns terms to slots, greedily and with backtracking. Each term is compared with each slot at most once, and
/// a dead end is never entered twice, so a pattern that only classifies terms partitions them in linear time.
bool match_sequence(const Sequence& sequence, Accept accept);

}  // namespace antideriv::written
