#pragma once

#include <string>
#include <string_view>

#include "antideriv/error.hpp"

namespace antideriv {

/// The text with control characters and malformed UTF-8 blanked, so that a message is safe to show and to store.
std::string printable_text(std::string_view text);

/// Throws an Error that gives the problem, its column, and an excerpt with a caret.
/// The message starts with "source:line:", unless `source` is empty.
[[noreturn]] void fail_in_text(std::string_view text, std::size_t offset, const std::string& problem,
                               Error::Cause cause = Error::Cause::input, std::string_view source = {});

}  // namespace antideriv
