#pragma once

#include <string>
#include <string_view>

#include "antideriv/error.hpp"

namespace antideriv {

constexpr std::string_view blame_prefix = "in rule ";

inline bool names_a_rule(const Error& error) { return std::string_view(error.what()).starts_with(blame_prefix); }

/// The same error with the rule's name in it, unless it names a rule already.
inline Error blame_rule(const Error& error, std::string_view rule) {
    if (names_a_rule(error)) return error;
    return {error.cause(), std::string(blame_prefix) + std::string(rule) + ": " + error.what()};
}

/// As deep as an expression may be read.
constexpr int deepest_rewriting = 1000;

inline Error endless_growth() { return {Error::Cause::limit, "rewriting passed the limit of 1,000 levels of nesting"}; }
inline Error endless_cycle() {
    return {Error::Cause::limit, "rewriting came back to an earlier expression, and would never end"};
}

}  // namespace antideriv
