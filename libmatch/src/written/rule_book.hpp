#pragma once

#include <unordered_map>

#include "antideriv/written.hpp"
#include "written/read.hpp"

namespace antideriv::written {

/// Each rule is filed under a function, variable or number that it needs, and is not tried until that has been seen.
struct RuleBook {
    RuleBook(std::vector<RuleText> texts, WrittenOptions options);
    /// Empty if no rule changes anything.
    std::optional<Form> rewrite(const Form& e, const Context& context) const;

    std::vector<RuleText> rules;
    WrittenOptions options;
    std::unordered_map<std::uint64_t, std::vector<std::size_t>> by_landmark;
    std::vector<std::size_t> general;
};

}  // namespace antideriv::written
