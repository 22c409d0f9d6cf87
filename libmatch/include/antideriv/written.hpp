#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "antideriv/context.hpp"

// Patterns for the written form of an expression. Nothing is simplified, so all of this works on text.
namespace antideriv {

/// How sequences of terms are matched, until a pattern says otherwise.
struct WrittenOptions {
    bool commutative = true;
    bool associative = true;
    /// A sum or product may have terms beyond those in the pattern.
    bool allow_other_terms = true;
    /// x - y is not x + (-y), and x/y is not a product.
    bool strict_inverse = false;
    /// Terms captured under one name are joined by their operator, and not listed.
    bool gather = true;
};

struct WrittenCapture {
    std::string name;
    std::string text;
    bool operator==(const WrittenCapture&) const = default;
};

/// A backtracking pattern such as "$n;a*x + ?;b". It is safe to share between threads.
class WrittenPattern {
public:
    /// Throws an Error that points at the column.
    explicit WrittenPattern(std::string_view text, WrittenOptions options = {});
    /// The captures, sorted by name.
    std::optional<std::vector<WrittenCapture>> match(std::string_view expression, const Context& context = {}) const;

private:
    struct Parts;
    std::shared_ptr<const Parts> parts_;
};

/// Rules of the form "pattern -> result", on separate lines or with commas between them.
class WrittenRules {
public:
    explicit WrittenRules(std::string_view text, WrittenOptions options = {});
    /// Rewrites from the leaves up until no rule changes anything. Empty if none ever did.
    std::optional<std::string> rewrite(std::string_view expression, const Context& context = {}) const;

private:
    struct Parts;
    std::shared_ptr<const Parts> parts_;
};

}  // namespace antideriv
