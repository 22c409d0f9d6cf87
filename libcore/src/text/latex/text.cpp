#include "text/latex/text.hpp"

#include "context/budget.hpp"

namespace antideriv::latex {

Text::Text(std::string_view text, std::size_t offset)
    : plain(text), origins(text.size(), static_cast<std::uint32_t>(offset)), is_atom(true) {}

Text& Text::operator+=(const Text& more) {
    constexpr std::size_t most_growth = 8;
    constexpr std::size_t bytes_per_unit = 64;
    if (plain.size() + more.plain.size() > most_growth * max_bytes)
        throw Error(Error::Cause::limit, "the formula is longer than the limit for LaTeX, when it is written out");
    checkpoint(static_cast<long>(1 + more.plain.size() / bytes_per_unit));
    if (!more.empty()) is_atom = empty() && more.is_atom;
    plain += more.plain;
    origins.insert(origins.end(), more.origins.begin(), more.origins.end());
    return *this;
}

Text& Text::operator+=(std::string_view more) {
    *this += Text(more, origins.empty() ? 0 : origins.back());
    is_atom = false;
    return *this;
}

bool Text::mentions(std::string_view name) const {
    for (std::size_t at = plain.find(name); at != std::string::npos; at = plain.find(name, at + 1)) {
        if ((at == 0 || !is_name_part(plain[at - 1])) && !is_name_part(plain[at + name.size()])) return true;
    }
    return false;
}

std::string Text::shown() const {
    constexpr std::size_t longest = 60;
    std::string text;
    for (std::size_t at = 0; at < std::min(plain.size(), longest); ++at) {
        if (plain[at] != '\'' || !is_name_part(plain[at + 1])) text += plain[at];
    }
    return plain.size() > longest ? text + "..." : text;
}

Text listed(std::string_view opener, const Texts& items, std::string_view closer, std::size_t offset) {
    Text text(opener, offset);
    for (const Text& item : items) {
        if (&item != items.data()) text += ", ";
        text += item;
    }
    text += closer;
    text.is_atom = true;
    return text;
}

Text as_operand(Text text) {
    if (text.is_atom || text.empty()) return text;
    Text bracketed("(", text.origins[0]);
    bracketed += text;
    bracketed += ")";
    bracketed.is_atom = true;
    return bracketed;
}

Text operation(Text left, std::string_view mark, Text right, std::size_t offset) {
    Text text = as_operand(std::move(left));
    text += Text(mark, offset);
    text += as_operand(std::move(right));
    return text;
}

std::string quoted(const std::string& name) {
    const bool is_short = name.size() == 1 || name[1] == '\'';
    return is_short && !is_one_of(name, "d e E i I") ? name : "'" + name;
}

}  // namespace antideriv::latex
