#include "text/latex/latex.hpp"

#include "support/format.hpp"
#include "text/latex/translator.hpp"

namespace antideriv {
namespace {

latex::Text translated(latex::Translator& translator, const std::vector<std::vector<latex::Node>>& statements) {
    latex::Text text;
    for (const std::vector<latex::Node>& statement : statements) {
        if (!text.empty()) text += "; ";
        text += translator.statement(statement);
    }
    return text;
}

/// Mathematica's \[Pi]
bool starts_named_character(std::string_view text) {
    if (!text.starts_with("\\[") || text.size() < 4 || text[2] < 'A' || text[2] > 'Z') return false;
    const auto end = std::find_if_not(text.begin() + 2, text.end(), latex::is_alpha);
    return end != text.end() && *end == ']';
}

}  // namespace

bool looks_like_latex(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    if (first != std::string_view::npos && text[first] == '$' && text.rfind('$') > first) return true;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view rest = text.substr(at);
        if (rest.starts_with("/*") || rest.starts_with("(*")) {
            at = text.find(rest[0] == '/' ? "*/" : "*)", at + 2);
            if (at == std::string_view::npos) return false;
        } else if (rest.starts_with("_{") || rest.starts_with("\\")) {
            if (!starts_named_character(rest)) return true;
        }
    }
    return false;
}

PlainText latex_to_plain(std::string_view text) {
    if (text.size() > latex::max_bytes) {
        throw Error(Error::Cause::limit,
                    fmt::format("the text is longer than the limit of {} MB for LaTeX", latex::max_bytes >> 20));
    }
    latex::Source source(text);
    const auto statements = statements_of(tree_of(tokens_of(source), source), source);
    if (statements.empty()) throw Error(Error::Cause::input, "the expression is empty");

    latex::Source draft(text);
    latex::Translator survey(draft, {});
    translated(survey, statements);
    latex::Translator translator(source, survey.usage());
    latex::Text plain = translated(translator, statements);
    return {std::move(plain.plain), {plain.origins.begin(), plain.origins.end()}, std::move(source.notes)};
}

}  // namespace antideriv
