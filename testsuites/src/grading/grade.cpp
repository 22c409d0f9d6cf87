#include "grading/grade.hpp"

#include <algorithm>

#include "expr/function_info.hpp"
#include "grading/written_formula.hpp"
#include "support/characters.hpp"

namespace antideriv::suites {
namespace {

using Head = WrittenFormula::Head;

FunctionClass class_of_call(const WrittenFormula& call) {
    // These spellings are rewritten as they are parsed, so the registry does not know them.
    if (call.name == "Hypergeometric2F1" || call.name == "HypergeometricPFQ") return FunctionClass::hypergeometric;
    if (call.name == "li" || call.name == "psi") return FunctionClass::special;
    const FunctionInfo* info = find_function(call.name, call.parts.size(), Syntax::maxima);
    return info != nullptr ? info->function_class : FunctionClass::elementary;
}

struct Features {
    bool has_variable = false;
    bool has_i = false;
    /// The highest class among the functions of the variable.
    FunctionClass function_class = FunctionClass::elementary;
};

Features features_of(const WrittenFormula& formula, std::string_view variable) {
    if (formula.head == Head::symbol) return {formula.name == variable, formula.name == "%i"};
    Features all;
    for (const auto& part : formula.parts) {
        const Features one = features_of(part, variable);
        all = {all.has_variable || one.has_variable, all.has_i || one.has_i,
               std::max(all.function_class, one.function_class)};
    }
    if (formula.head == Head::call && all.has_variable && !formula.name.empty()) {
        all.function_class = std::max(all.function_class, class_of_call(formula));
    }
    return all;
}

bool calls(std::string_view text, std::string_view name) {
    for (auto at = text.find(name); at != std::string_view::npos; at = text.find(name, at + 1)) {
        const std::string_view after = text.substr(at + name.size());
        const bool starts_word =
            at == 0 || !(is_alphabetic(text[at - 1]) || is_digit(text[at - 1]) || text[at - 1] == '_');
        if (starts_word && (after.starts_with('(') || after.starts_with('['))) return true;
    }
    return false;
}

}  // namespace

bool is_closed_form(std::string_view reference) {
    for (const char* name : {"Unintegrable", "CannotIntegrate", "integrate", "Integrate", "Integral", "integral", "int",
                             "Int", "_subst"}) {
        if (calls(reference, name)) return false;
    }
    return !reference.empty() && reference.find("\\int") == std::string_view::npos;
}

char grade(std::string_view answer, std::string_view reference, std::string_view variable) {
    const WrittenFormula ours = read_written(answer);
    const WrittenFormula theirs = read_written(reference);
    const Features used = features_of(ours, variable);
    const Features needed = features_of(theirs, variable);
    if (used.function_class > needed.function_class || (used.has_i && !needed.has_i)) return 'C';
    return leaf_count(ours) > 2 * leaf_count(theirs) ? 'B' : 'A';
}

}  // namespace antideriv::suites
