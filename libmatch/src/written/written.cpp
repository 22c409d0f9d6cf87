#include "antideriv/written.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "written/matcher.hpp"
#include "written/rule_book.hpp"

namespace antideriv {

struct WrittenPattern::Parts {
    std::string text;
    written::Form pattern;
    WrittenOptions options;
};

WrittenPattern::WrittenPattern(std::string_view text, WrittenOptions options)
    : parts_(new Parts{std::string(text), written::read_pattern(text), options}) {}

std::optional<std::vector<WrittenCapture>> WrittenPattern::match(std::string_view expression,
                                                                 const Context& context) const {
    const BudgetScope budget(context);
    const written::Form e = written::read_form(expression, asks_for_plus(parts_->pattern));
    std::vector<WrittenCapture> captures;
    const auto keep = [&](const written::Match& match) {
        for (const written::Capture& capture : match.captures)
            captures.push_back({capture.name, to_text(capture.value)});
        return true;
    };
    try {
        if (!written::Matcher(context).match(parts_->pattern, e, {parts_->options}, keep)) return std::nullopt;
    } catch (const Error& error) {
        throw Error(error.cause(), "in pattern \"" + parts_->text + "\": " + error.what());
    }
    std::sort(captures.begin(), captures.end(), [](const auto& a, const auto& b) { return a.name < b.name; });
    return captures;
}

struct WrittenRules::Parts {
    written::RuleBook book;
};

WrittenRules::WrittenRules(std::string_view text, WrittenOptions options)
    : parts_(new Parts{{written::read_rules(text), options}}) {}

std::optional<std::string> WrittenRules::rewrite(std::string_view expression, const Context& context) const {
    const BudgetScope budget(context);
    const bool keeps_plus =
        std::ranges::any_of(parts_->book.rules, [](const auto& rule) { return asks_for_plus(rule.pattern); });
    const auto result = parts_->book.rewrite(written::read_form(expression, keeps_plus), context);
    return result ? std::optional(to_text(*result)) : std::nullopt;
}

}  // namespace antideriv
