#pragma once

#include <string>
#include <string_view>

#include "antideriv/error.hpp"

namespace antideriv {

/// An error whose message names the user's rule in which it arose.
class RuleError : public Error {
public:
    using Error::Error;
};

inline bool is_rule_error(const Error& error) { return dynamic_cast<const RuleError*>(&error) != nullptr; }

/// The same error with the rule's name in it, unless it names a rule already.
inline RuleError blame_rule(const Error& error, std::string_view rule) {
    return {error.cause(), is_rule_error(error) ? error.what() : "in rule " + std::string(rule) + ": " + error.what()};
}

/// As deep as an expression may be read.
constexpr int deepest_rewriting = 1000;

inline Error endless_growth() { return {Error::Cause::limit, "rewriting passed the limit of 1,000 levels of nesting"}; }
inline Error endless_cycle() {
    return {Error::Cause::limit, "rewriting came back to an earlier expression, and would never end"};
}

}  // namespace antideriv
