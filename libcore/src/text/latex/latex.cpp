#include "text/latex/latex.hpp"

#include "expr/tree.hpp"
#include "support/format.hpp"
#include "text/latex/translator.hpp"

namespace antideriv {
namespace {

latex::Text translated(latex::Translator& translator, const std::vector<latex::Statement>& statements) {
    latex::Text text;
    for (const latex::Statement& statement : statements) {
        if (!text.empty()) text += "; ";
        text += translator.statement(statement);
    }
    return text;
}

/// Empty if it cannot be read, or is about the variable of a definite integral.
latex::Text assumption(latex::Translator& translator, const latex::Statement& condition) {
    try {
        latex::Text text = translator.statement(condition);
        const auto is_mentioned = [&](const std::string& name) { return text.mentions(name); };
        if (std::ranges::none_of(translator.usage().bound, is_mentioned)) return text;
    } catch (const Error& error) {
        if (error.cause() != Error::Cause::input) throw;
    }
    return {};
}

std::string assumptions(latex::Translator& translator, const std::vector<latex::Statement>& conditions,
                        latex::Source& source) {
    constexpr std::size_t most_conditions = 100;
    if (conditions.size() > most_conditions)
        source.fail(conditions[most_conditions][0].offset,
                    fmt::format("there are over {} conditions", most_conditions));
    latex::Texts items;
    std::string taken;
    for (const latex::Statement& condition : conditions) {
        const std::string written = source.excerpt(condition[0].offset, condition.back().end);
        if (latex::Text text = assumption(translator, condition); text.empty()) {
            source.note(fmt::format("the condition '{}' is ignored", written));
        } else {
            items.push_back(std::move(text));
            taken += (taken.empty() ? "" : " and ") + written;
        }
    }
    if (items.empty()) return {};
    source.notes.insert(source.notes.begin(), "it is assumed that " + taken);
    return latex::listed("[", items, "]", 0).plain;
}

/// Mathematica's \[Pi]
bool starts_named_character(std::string_view text) {
    if (!text.starts_with("\\[") || text.size() < 4 || text[2] < 'A' || text[2] > 'Z') return false;
    const auto end = std::find_if_not(text.begin() + 2, text.end(), is_alphabetic);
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

bool may_be_latex(std::string_view text, const Expr& plain_reading) {
    if (text.find("^{") == std::string_view::npos) return false;
    return contains(plain_reading, [](const Expr& part) {
        if (!part.is_symbol() && !part.is(Fn::user)) return false;
        const std::string_view name = part.name();
        const std::string_view letters(name.begin(), std::find_if_not(name.begin(), name.end(), is_alphabetic));
        return letters.size() > 1 && !latex::is_letter_macro(letters) && !latex::is_one_of(letters, "diff dx dy dt");
    });
}

PlainText latex_to_plain(std::string_view text) {
    if (text.size() > latex::max_bytes) {
        throw Error(Error::Cause::limit,
                    fmt::format("the text is longer than the limit of {} MB for LaTeX", latex::max_bytes >> 20));
    }
    latex::Source source(text);
    const auto [statements, conditions] = request_of(statements_of(tree_of(tokens_of(source), source), source), source);
    if (statements.empty()) throw Error(Error::Cause::input, "the expression is empty");

    latex::Source draft(text);
    latex::Translator survey(draft, {});
    translated(survey, statements);
    latex::Translator translator(source, survey.usage());
    latex::Text plain = translated(translator, statements);
    std::string assumed = assumptions(translator, conditions, source);
    return {std::move(plain.plain),
            {plain.origins.begin(), plain.origins.end()},
            std::move(source.notes),
            std::move(assumed)};
}

}  // namespace antideriv
