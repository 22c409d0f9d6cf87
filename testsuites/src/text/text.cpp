#include "text/text.hpp"

#include "support/format.hpp"
#include "text/markup.hpp"

namespace antideriv::suites {

std::string_view trimmed(std::string_view text) {
    static constexpr std::string_view blanks[] = {" ", "\t", "\n", "\r", "\f", "\x1a", "\u00a0", "\u200b", "\ufeff"};
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const auto blank : blanks) {
            while (text.starts_with(blank)) text.remove_prefix(blank.size());
            while (text.ends_with(blank)) text.remove_suffix(blank.size());
        }
    }
    return text;
}

std::string lowercase(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
    }
    return result;
}

std::vector<std::string_view> split_outside_brackets(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    std::size_t start = 0;
    long depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (c == '(' || c == '[' || c == '{') ++depth;
        if (c == ')' || c == ']' || c == '}') --depth;
        // LaTeX's \, and \; are spaces.
        if (c != separator || depth != 0 || (i > 0 && text[i - 1] == '\\')) continue;
        parts.push_back(trimmed(text.substr(start, i - start)));
        start = i + 1;
    }
    parts.push_back(trimmed(text.substr(start)));
    return parts;
}

bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        const std::size_t length = utf8_length(text);
        if (length == 0) return false;
        text.remove_prefix(length);
    }
    return true;
}

std::string abridged(std::string_view text, std::size_t length) {
    if (text.size() <= length) return std::string(text);
    while (length > 0 && (text[length] & 0xc0) == 0x80) --length;
    return std::string(text.substr(0, length)) + "...";
}

void Fingerprint::add(std::string_view text) {
    constexpr std::uint64_t prime = 0x100000001b3;
    for (const char c : text) state_ = (state_ ^ static_cast<unsigned char>(c)) * prime;
    state_ = (state_ ^ text.size()) * prime;
}

std::string Fingerprint::hex() const { return fmt::format("{:016x}", state_); }

}  // namespace antideriv::suites
