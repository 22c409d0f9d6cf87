#include "text/reading/source.hpp"

#include "support/characters.hpp"
#include "text/reading/names.hpp"
#include "text/reading/parser.hpp"

namespace antideriv::reading {
namespace {

/// Whether text such as -inf, pi/2 or integer(n) is plain, and no product of letters, though LaTeX was announced.
bool has_plain_words(std::string_view text) {
    if (text.find_first_of("\\{") != std::string_view::npos) return false;
    for (const auto* at = text.begin(); at != text.end();) {
        const auto* const start = std::find_if(at, text.end(), is_alphabetic);
        at = std::find_if_not(start, text.end(), is_alphabetic);
        const std::string_view word(start, at);
        if (word.size() > 1 && (named_constant(word, Syntax::plain) || word.ends_with("integer"))) return true;
    }
    return false;
}

/// East Asian keyboards type ｘ＾２ for x^2. Empty if the text has no such sign.
std::string with_narrow_signs(std::string_view text) {
    constexpr std::string_view wide_space = "\u3000";
    if (text.find('\xEF') == std::string_view::npos && text.find(wide_space) == std::string_view::npos) return {};
    std::string narrow;
    for (; !text.empty(); text.remove_prefix(1)) {
        // U+FF01 to U+FF5E are the signs from ! to ~.
        const bool is_in_block = text.size() > 2 && (text.starts_with("\xEF\xBC") || text.starts_with("\xEF\xBD"));
        const int sign = is_in_block ? ' ' + (text[1] & 1) * 64 + (text[2] & 63) : 0;
        const bool is_wide = (sign >= '!' && sign <= '~') || text.starts_with(wide_space);
        narrow += is_wide ? static_cast<char>(std::max<int>(sign, ' ')) : text[0];
        if (is_wide) text.remove_prefix(2);
    }
    return narrow;
}

bool is_latex(std::string_view text, Syntax syntax) {
    if (syntax != Syntax::plain) return syntax == Syntax::latex && !has_plain_words(text);
    // Searches for single bytes spare most formulas a closer look.
    const auto holds = [&](char c) { return text.find(c) != std::string_view::npos; };
    return (holds('\\') || holds('$') || holds('{')) && looks_like_latex(text);
}

}  // namespace

Source::Source(std::string_view text, Syntax syntax)
    : given_(text), narrowed_(with_narrow_signs(text)), syntax_(syntax == Syntax::latex ? Syntax::plain : syntax) {
    if (is_latex(written(), syntax)) latex_ = latex_to_plain(written());
}

Reading Source::read(std::string_view part, ReadOptions options) const {
    options.syntax = syntax_;
    if (!latex_) return Parser(part, options).read();
    const auto start = static_cast<std::size_t>(part.data() - latex_->text.data());
    const Origin origin{written(), std::span(latex_->origins).subspan(std::min(start, latex_->origins.size()))};
    Reading reading = Parser(part, options, &origin).read();
    // Advice on plain spellings is of no use here.
    reading.notes = latex_->notes;
    return reading;
}

}  // namespace antideriv::reading
