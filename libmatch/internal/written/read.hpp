#pragma once

#include "written/form.hpp"

namespace antideriv::written {

struct RuleText {
    /// The rule as it was written.
    std::string name;
    Form pattern;
    Form result;
};

Form read_form(std::string_view text);
/// Macros are expanded as they are read.
Form read_pattern(std::string_view text);
std::vector<RuleText> read_rules(std::string_view text);

}  // namespace antideriv::written
