#pragma once

#include <string>
#include <string_view>

namespace antideriv {

/// The length of the UTF-8 character that starts the text, or 0 if it is malformed.
std::size_t utf8_length(std::string_view text);
/// Any bytes as the text of an XML element or attribute.
std::string xml(std::string_view text);

}  // namespace antideriv
