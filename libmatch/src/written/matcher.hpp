#pragma once

#include <map>

#include "written/sequence.hpp"

namespace antideriv::written {

/// Matches written forms with backtracking across the whole tree. It serves one thread, and caches patterns' slots.
class Matcher {
public:
    struct Mode {
        WrittenOptions options;
        /// For rewriting: unmatched terms are allowed only in the outermost sequence, where they are kept.
        bool keeps_every_term = false;
        /// Whether a condition further out may reject a match for what it captured.
        bool under_condition = false;
    };

    explicit Matcher(const Context& context) : context_(context) {}
    /// Whether `accept` took one of the ways in which the pattern matches.
    bool match(const Form& pattern, const Form& e, const Mode& mode, Accept accept);

private:
    bool dispatch(const Form& p, const Form& e, const Mode& mode, Accept accept);
    bool match_capture(const Form& p, const Form& e, const Mode& mode, Accept accept);
    bool match_both(const Form& p, const Form& e, const Mode& mode, Accept accept);
    bool match_where(const Form& p, const Form& e, const Mode& mode, Accept accept);
    bool match_inverse(std::string_view op, const Form& inner, const Form& e, const Mode& mode, Accept accept);
    bool match_directive(const Form& p, const Form& e, const Mode& mode, Accept accept);
    bool match_binary(const Form& p, const Form& e, const Mode& mode, Accept accept);
    bool match_items(const Form& p, const Forms& items, Collation collation, const Mode& mode, Accept accept);
    std::vector<Captures> ways(const Form& p, const Form& e, const Mode& mode);
    const Slots& slots(const Form& p, const WrittenOptions& options);

    const Context& context_;
    /// By pattern and by the options that shape its slots. The form keeps the address in use.
    std::map<std::pair<const void*, int>, std::pair<Form, Slots>> slots_;
};

}  // namespace antideriv::written
