#include "textbook/algebra/letters.hpp"

#include <algorithm>

#include "antideriv/functions.hpp"

namespace antideriv::textbook {
namespace {

constexpr std::string_view placeholder_prefix = "%u";

/// Earlier roles choose first.
constexpr std::pair<Role, std::string_view> customary_letters[] = {
    {Role::differentiated, "u p U"},     {Role::integrated, "v q V"},
    {Role::angle, "t theta phi"},        {Role::half_angle, "t z w s"},
    {Role::substitution, "u w t s z y"}, {Role::lower_limit, "a r c"},
    {Role::upper_limit, "b R T"},        {Role::gap, "epsilon h"},
};

bool has_role(const Expr& e, Role role) {
    return is_dummy(e) && e.name()[placeholder_prefix.size()] == static_cast<char>(role);
}

}  // namespace

Expr placeholder(Role role, int number) {
    return symbol(std::string(placeholder_prefix) + static_cast<char>(role) + std::to_string(number));
}

Expr differential(const Expr& variable) { return symbol("d" + std::string(variable.name())); }

Expr unused_letter(std::string_view names, const Expr& taken) {
    const auto is_free = [&](const Expr& letter) {
        return !contains(taken, [&](const Expr& part) { return part == letter || part == differential(letter); });
    };
    for (std::size_t start = 0; start < names.size();) {
        const std::size_t end = std::min(names.find(' ', start), names.size());
        if (Expr letter = symbol(names.substr(start, end - start)); is_free(letter)) return letter;
        start = end + 1;
    }
    for (int number = 1;; ++number) {
        if (Expr letter = symbol(names[0] + std::to_string(number)); is_free(letter)) return letter;
    }
}

void give_letters(std::vector<Step>& steps, const Expr& taken) {
    Exprs choices;
    for (const Step& step : steps) {
        choices.insert(choices.end(), step.choices.begin(), step.choices.end());
        choices.push_back(step.state.value_or(0));
    }
    const Exprs placeholders = collect(list(choices), is_dummy);
    Exprs used{taken};
    Replacements letters;
    for (const auto& [role, names] : customary_letters) {
        for (const Expr& variable : placeholders) {
            if (!has_role(variable, role)) continue;
            used.push_back(unused_letter(names, list(used)));
            letters.emplace_back(variable, used.back());
            letters.emplace_back(differential(variable), differential(used.back()));
        }
    }
    const auto rename = [&](Expr& formula) {
        formula = replace(formula, [&](const Expr& part) {
            return part.is_symbol() ? MaybeExpr(substitute(part, letters)) : std::nullopt;
        });
    };
    for (Step& step : steps) {
        for (Expr* formula : {&step.problem, &step.variable, &step.result}) rename(*formula);
        std::ranges::for_each(step.choices, rename);
        if (step.state) rename(*step.state);
    }
}

}  // namespace antideriv::textbook
