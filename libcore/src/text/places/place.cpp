#include "text/places/place.hpp"

#include <algorithm>

#include "support/format.hpp"

namespace antideriv {
namespace {

bool is_continuation(char c) { return (c & 0xC0) == 0x80; }

std::size_t count_characters(std::string_view text) {
    return text.size() - std::count_if(text.begin(), text.end(), is_continuation);
}

}  // namespace

std::string printable_text(std::string_view text) {
    std::string shown;
    for (std::size_t at = 0; at < text.size();) {
        const auto lead = static_cast<unsigned char>(text[at]);
        std::size_t length = 1;
        while (at + length < text.size() && is_continuation(text[at + length]) && lead >= 0x80) ++length;
        const bool known = length == 1   ? lead >= ' ' && lead < 0x7F
                           : length == 2 ? lead >= 0xC2 && lead <= 0xDF
                                         : length == 3 && lead >= 0xE1 && lead <= 0xEC;
        shown += known ? text.substr(at, length) : lead <= ' ' ? " " : "?";
        at += length;
    }
    return shown;
}

void fail_in_text(std::string_view text, std::size_t offset, const std::string& problem, Error::Cause cause,
                  std::string_view source) {
    constexpr std::size_t excerpt_reach = 40;
    const std::string_view before = text.substr(0, offset);
    const std::size_t line_start = before.rfind('\n') + 1;
    const auto line = 1 + std::count(before.begin(), before.end(), '\n');
    const std::string origin = source.empty() ? "" : fmt::format("{}:{}: ", source, line);
    const std::string place =
        fmt::format("{}column {}", line > 1 && source.empty() ? fmt::format("line {}, ", line) : "",
                    1 + count_characters(before.substr(line_start)));

    const std::size_t from = offset - std::min(offset - line_start, excerpt_reach);
    const std::string left = (from > line_start ? "..." : "") + printable_text(before.substr(from));
    const std::string_view after = text.substr(offset, excerpt_reach);
    throw Error(cause, fmt::format("{}{} at {}\n  {}{}\n  {}^", origin, problem, place, left,
                                   printable_text(after.substr(0, after.find('\n'))),
                                   std::string(count_characters(left), ' ')));
}

}  // namespace antideriv
