#include "definite/mellin/table/rows.hpp"

#include <mutex>

namespace antideriv::mellin {

/// Compiled at their first use, since an integral needs few of the rows.
struct Row::Patterns {
    std::once_flag once;
    std::optional<Pattern> first;
    std::optional<Pattern> second;
};

Row::Row(const char* function, const char* second, const char* weight, const char* formula, bool is_transform)
    : function(function),
      weight(weight),
      formula(formula),
      is_transform(is_transform),
      text_(function),
      second_text_(second),
      patterns_(std::make_shared<Patterns>()) {
    if (!second_text_.empty()) this->second.emplace(second);
}

Row Row::transform(const char* function, const char* weight, const char* formula) {
    return {function, "", weight, formula, true};
}
Row Row::product(const char* function, const char* second, const char* formula) {
    return {function, second, "1", formula, true};
}
Row Row::equal(const char* function, const char* formula) { return {function, "", "1", formula, false}; }
Row Row::equal_product(const char* function, const char* second, const char* formula) {
    return {function, second, "1", formula, false};
}

const Row::Patterns& Row::patterns() const {
    std::call_once(patterns_->once, [&] {
        const auto declared = [](const Expr& form, const Expr& known) {
            Declarations variables;
            for (const Expr& v : symbols_of(form)) {
                const std::string name(v.name());
                if (!free_of(known, v)) continue;
                variables.push_back({name, name == "z" ? when::depends_on("x") : when::free_of("x")});
            }
            return variables;
        };
        patterns_->first = method_pattern(text_, declared(function.form(), 0));
        if (second) patterns_->second = method_pattern(second_text_, declared(second->form(), function.form()));
    });
    return *patterns_;
}

std::optional<Bindings> Row::match(const Expr& e, const Expr& x, const Context& context) const {
    if (row_name(e) != name()) return std::nullopt;
    const auto& pattern = patterns().first;
    return pattern ? pattern->match(e, {{"x", x}}, context) : std::nullopt;
}

std::optional<Bindings> Row::match_second(const Expr& e, const Bindings& first, const Context& context) const {
    const auto& pattern = patterns().second;
    return pattern ? pattern->match(e, first, context) : std::nullopt;
}

}  // namespace antideriv::mellin
