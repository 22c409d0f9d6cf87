#include <algorithm>

#include "antideriv/functions.hpp"
#include "steps/printing.hpp"

namespace antideriv {
namespace {

/// Replaces each internal name, such as %u1, in the text of a detail.
std::string with_names(const std::string& detail, FunctionRef<std::string(const Expr&)> name_of) {
    std::string text;
    std::size_t done = 0;
    for (std::size_t at = detail.find('%'); at != std::string::npos; at = detail.find('%', at + 1)) {
        const std::size_t end = std::min(detail.find_first_not_of("0123456789", at + 2), detail.size());
        const Expr name = symbol(detail.substr(at, end - at));
        if (!is_dummy(name)) continue;
        text += detail.substr(done, at - done) + name_of(name);
        done = end;
    }
    return text + detail.substr(done);
}

}  // namespace

std::vector<Step> readable_steps(std::vector<Step> steps) {
    Exprs formulas;
    for (const Step& step : steps) {
        formulas.insert(formulas.end(),
                        {step.variable, step.problem, step.result, list(step.choices), step.state.value_or(0)});
        with_names(step.detail, [&](const Expr& dummy) { return to_string(formulas.emplace_back(dummy)); });
    }
    const Exprs dummies = collect(list(formulas), is_dummy);
    const Expr names = with_readable_names(list(Exprs{list(dummies), list(formulas)}))[0];
    Replacements renaming;
    for (std::size_t i = 0; i < dummies.size(); ++i) renaming.emplace_back(dummies[i], names[i]);
    // Bound variables are renamed too.
    const auto rename = [&](Expr& formula) {
        formula = replace(
            formula, [&](const Expr& e) { return e.is_symbol() ? MaybeExpr(substitute(e, renaming)) : std::nullopt; });
    };
    for (Step& step : steps) {
        for (Expr* formula : {&step.variable, &step.problem, &step.result}) rename(*formula);
        std::ranges::for_each(step.choices, rename);
        if (step.state) rename(*step.state);
        step.detail =
            with_names(step.detail, [&](const Expr& dummy) { return to_string(substitute(dummy, renaming)); });
    }
    return steps;
}

}  // namespace antideriv
