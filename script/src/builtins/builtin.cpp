#include "interpreter/builtin.hpp"

#include <algorithm>
#include <unordered_map>

#include "support/format.hpp"

namespace antideriv::script {

std::span<const Builtin> rational_builtins();
std::span<const Builtin> simplifier_builtins();
std::span<const Builtin> solver_builtins();
std::span<const Builtin> transform_builtins();
std::span<const Builtin> check_builtins();
std::span<const Builtin> knowledge_builtins();
std::span<const Builtin> structure_builtins();
std::span<const Builtin> pattern_builtins();
std::span<const Builtin> rule_builtins();
std::span<const Builtin> teaching_builtins();
std::span<const Builtin> session_builtins();
std::span<const Builtin> series_builtins();
std::span<const Builtin> form_builtins();
std::span<const Builtin> part_builtins();
std::span<const Builtin> rewriting_builtins();

std::span<const BuiltinFamily> builtin_families() {
    static const BuiltinFamily families[] = {
        {"Rational functions", rational_builtins()},
        {"Radicals and trigonometry", simplifier_builtins()},
        {.title = "Other forms", .members = form_builtins(), .gives_way = true},
        {.title = "Calculus and equations", .members = solver_builtins(), .takes_symbols_as_real = true},
        {.title = "Transforms and approximations",
         .members = transform_builtins(),
         .gives_way = true,
         .takes_symbols_as_real = true},
        {.title = "Limits and series", .members = series_builtins(), .gives_way = true, .takes_symbols_as_real = true},
        {"Assumptions and properties", knowledge_builtins()},
        {"Lists and parts", structure_builtins()},
        {.title = "Inner parts", .members = part_builtins(), .gives_way = true},
        {"Patterns", pattern_builtins()},
        {"Rules and advice", rule_builtins()},
        {.title = "Other rewriting", .members = rewriting_builtins(), .gives_way = true},
        {"Teaching the solvers", teaching_builtins()},
        {.title = "Checking answers", .members = check_builtins(), .gives_way = true, .takes_symbols_as_real = true},
        {"The session", session_builtins()},
    };
    return families;
}

const Builtin* find_builtin(std::string_view name) {
    static const auto by_name = [] {
        std::unordered_map<std::string_view, const Builtin*> table;
        for (const BuiltinFamily& family : builtin_families()) {
            for (const Builtin& builtin : family.members) table.emplace(builtin.name(), &builtin);
        }
        return table;
    }();
    const auto found = by_name.find(name);
    return found == by_name.end() ? nullptr : found->second;
}

const BuiltinFamily& family_of(const Builtin& builtin) {
    return *std::ranges::find_if(builtin_families(), [&](const BuiltinFamily& family) {
        return std::less_equal()(family.members.data(), &builtin) &&
               std::less_equal()(&builtin, &family.members.back());
    });
}

const Expr& require_name(const Expr& value, std::string_view function) {
    if (!is_name(value)) reject(fmt::format("{} needs a variable, not {}", function, value_text(value)));
    return value;
}

Operands require_list(const Expr& value, std::string_view function) {
    if (!value.is(Fn::list)) reject(fmt::format("{} needs a list, not {}", function, value_text(value)));
    return value.operands();
}

int require_integer(const Expr& value, std::string_view function) {
    if (!value.to_int()) reject(fmt::format("{} needs a small integer, not {}", function, value_text(value)));
    return *value.to_int();
}

}  // namespace antideriv::script
