#pragma once

#include <string>
#include <string_view>

#include "antideriv/error.hpp"

namespace antideriv {

/// The same error with the rule's name in it, unless it names a rule already.
inline Error blame_rule(const Error& error, std::string_view rule) {
    constexpr std::string_view prefix = "in rule ";
    if (std::string_view(error.what()).starts_with(prefix)) return error;
    return {error.cause(), std::string(prefix) + std::string(rule) + ": " + error.what()};
}

/// As deep as an expression may be read.
constexpr int deepest_rewriting = 1000;

inline Error endless_growth() { return {Error::Cause::limit, "rewriting passed the limit of 1,000 levels of nesting"}; }
inline Error endless_cycle() {
    return {Error::Cause::limit, "rewriting came back to an earlier expression, and would never end"};
}

}  // namespace antideriv
