#pragma once

#include "written/form.hpp"

namespace antideriv::written {

struct RuleText {
    /// The rule as it was written.
    std::string name;
    Form pattern;
    Form result;
};

/// A leading + is dropped, unless it is to be kept for a pattern that asks for one.
Form read_form(std::string_view text, bool keeps_plus = false);
bool asks_for_plus(const Form& pattern);
/// Macros are expanded as they are read.
Form read_pattern(std::string_view text);
std::vector<RuleText> read_rules(std::string_view text);

}  // namespace antideriv::written
