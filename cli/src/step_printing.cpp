#include <algorithm>

#include "result_printing.hpp"
#include "text/json.hpp"

namespace antideriv::cli {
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

/// The steps with one readable name for each variable that a method introduced.
std::vector<Step> readable(std::vector<Step> steps) {
    Exprs formulas;
    for (const Step& step : steps) {
        formulas.insert(formulas.end(), {step.variable, step.problem, step.result});
        with_names(step.detail, [&](const Expr& dummy) { return to_string(formulas.emplace_back(dummy)); });
    }
    const Exprs dummies = collect(list(formulas), is_dummy);
    const Expr names = with_readable_names(list(Exprs{list(dummies), list(formulas)}))[0];
    Replacements renaming;
    for (std::size_t i = 0; i < dummies.size(); ++i) renaming.emplace_back(dummies[i], names[i]);
    for (Step& step : steps) {
        for (Expr* formula : {&step.variable, &step.problem, &step.result}) *formula = substitute(*formula, renaming);
        step.detail =
            with_names(step.detail, [&](const Expr& dummy) { return to_string(substitute(dummy, renaming)); });
    }
    return steps;
}

/// What the step claims: one equation for an integral, and two formulas for a differential equation.
Exprs statements(const Step& step) {
    if (is_relation(step.problem) || step.problem.is(Fn::list)) return {step.problem, step.result};
    return {equation(step.problem.is(Fn::integral) ? step.problem : call(Fn::integral, {step.problem, step.variable}),
                     step.result)};
}

std::string indented(const std::string& text, std::size_t depth) {
    std::string out(2 * depth, ' ');
    for (const char c : text) c == '\n' ? out.append("\n").append(2 * depth, ' ') : out.append(1, c);
    return out + "\n";
}

std::string latex_words(std::string_view text) {
    std::string out = "\\text{";
    for (const char c : text) {
        if (std::string_view("_%&#${}").find(c) != std::string_view::npos) out += '\\';
        c == '^' ? out += "\\^{}" : out += c;
    }
    return out + "}";
}

/// A detail is mostly a list of substitutions in plain syntax.
std::string latex_detail(std::string detail) {
    constexpr std::string_view words = " stands for ";
    const std::string original = detail;
    if (const std::size_t at = detail.find(words); at != std::string::npos) detail.replace(at, words.size(), " = ");
    try {
        const Expr formulas = parse("[" + detail + "]");
        std::string text;
        for (const Expr& formula : formulas.operands()) {
            if (!is_relation(formula)) return latex_words(original);
            text += (text.empty() ? "" : ",\\ ") + to_string(formula, Format::latex);
        }
        return text;
    } catch (const Error&) {
        return latex_words(original);
    }
}

std::string steps_as_latex(const std::vector<Step>& steps) {
    std::string rows;
    for (const Step& step : steps) {
        std::string row = "&";
        for (int level = 0; level < step.depth; ++level) row += "\\quad ";
        const Exprs formulas = statements(step);
        row += to_string(formulas[0], Format::latex);
        if (formulas.size() > 1) row += " \\;\\Longrightarrow\\; " + to_string(formulas[1], Format::latex);
        row += " && " + latex_words(step.method) + (step.detail.empty() ? "" : ",\\ " + latex_detail(step.detail));
        rows += (rows.empty() ? "" : " \\\\\n") + row;
    }
    return "\\begin{align*}\n" + rows + "\n\\end{align*}\n";
}

}  // namespace

std::string steps_as_text(const std::vector<Step>& steps, const PrintOptions& options) {
    if (steps.empty()) return {};
    if (options.format == Format::latex) return steps_as_latex(readable(steps));
    std::string text;
    for (const Step& step : readable(steps)) {
        const auto depth = static_cast<std::size_t>(step.depth);
        text += indented(step.method + (step.detail.empty() ? ":" : ", where " + step.detail + ":"), depth);
        for (const Expr& formula : statements(step)) text += indented(to_string(formula, options), depth + 2);
    }
    return text;
}

std::string steps_as_json(const std::vector<Step>& steps) {
    std::vector<std::string> objects;
    for (const Step& step : readable(steps)) {
        suites::JsonObject object;
        object.add_json("depth", std::to_string(step.depth)).add("method", step.method).add("detail", step.detail);
        object.add("problem", to_string(step.problem, Format::maxima));
        object.add("variable", to_string(step.variable, Format::maxima));
        objects.push_back(object.add("result", to_string(step.result, Format::maxima)).text());
    }
    return suites::json_array(objects);
}

}  // namespace antideriv::cli
