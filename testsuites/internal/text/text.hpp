#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace antideriv::suites {

/// Without white space, no-break spaces included, at either end.
std::string_view trimmed(std::string_view text);
std::string lowercase(std::string_view text);
/// The trimmed parts between the separators that stand outside all brackets.
std::vector<std::string_view> split_outside_brackets(std::string_view text, char separator);
bool is_utf8(std::string_view text);
/// At most so many bytes of whole characters, with "..." where the text was cut.
std::string abridged(std::string_view text, std::size_t length);

/// A 64-bit FNV-1a digest of a sequence of texts.
class Fingerprint {
public:
    void add(std::string_view text);
    std::string hex() const;

private:
    std::uint64_t state_ = 0xcbf29ce484222325;
};

}  // namespace antideriv::suites
