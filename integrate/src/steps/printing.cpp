#include "steps/printing.hpp"

#include <algorithm>

#include "antideriv/functions.hpp"

namespace antideriv {
namespace {

/// The integral or the equation that the step works on.
Expr subject_of(const Step& step) {
    const bool is_integrand = !has_items(step.problem) && !step.problem.is(Fn::integral);
    return is_integrand ? call(Fn::integral, {step.problem, step.variable}) : step.problem;
}

/// What the step claims: one equation for an integral, and two formulas for a differential equation.
Exprs statements(const Step& step) {
    return has_items(step.problem) ? Exprs{step.problem, step.result} : Exprs{equation(subject_of(step), step.result)};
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
    for (std::size_t at = detail.find(words); at != std::string::npos; at = detail.find(words))
        detail.replace(at, words.size(), " = ");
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

/// Collects lines of text, or rows of an align* environment.
class Page {
public:
    Page(const std::vector<Step>& steps, const PrintOptions& options)
        : options_(options),
          lines_(steps, options),
          asides_(steps, options.format == Format::pretty ? PrintOptions{} : options) {}

    void add_engine_step(const Step& step) {
        const Exprs formulas = statements(step);
        const auto depth = static_cast<std::size_t>(step.depth);
        if (!is_latex()) {
            add(step.method + (step.detail.empty() ? ":" : ", where " + step.detail + ":"), depth);
            for (const Expr& formula : formulas) add(to_string(formula, options_), depth + 2);
            return;
        }
        std::string row = to_string(formulas[0], Format::latex);
        if (formulas.size() > 1) row += " \\;\\Longrightarrow\\; " + to_string(formulas[1], Format::latex);
        add(row + " && " + latex_words(step.method) + (step.detail.empty() ? "" : ",\\ " + latex_detail(step.detail)),
            depth);
    }

    /// The states of an integral form a chain of equalities. Those of a differential equation stand alone.
    void add_derivation_step(const Step& step, const Expr& state) {
        const bool continues_chain = !has_items(state);
        if (!line_ || (continues_chain && has_items(*line_))) {
            line_ = subject_of(step);
            add_formulas(*line_, 0);
        }
        std::string heading = words(std::to_string(++count_) + ". " + step.method);
        const Exprs integrals = collect(*line_, [](const Expr& e) { return e.is(Fn::integral); });
        if (continues_chain && integrals.size() > 1 && is_among(integrals, subject_of(step)))
            heading += words(", on ") + asides_(subject_of(step));
        add(heading + (step.detail.empty() ? "" : words(": " + step.detail)), 0);
        add_choices(step.choices);
        if (state != *line_) continues_chain ? add_equality(state) : add_formulas(state, 1);
        line_ = state;
    }

    std::string text() const { return is_latex() ? "\\begin{align*}\n" + text_ + "\n\\end{align*}\n" : text_; }

private:
    bool is_latex() const { return options_.format == Format::latex; }
    std::string words(const std::string& text) const { return is_latex() ? latex_words(text) : text; }

    void add(const std::string& line, std::size_t depth) {
        if (!is_latex()) {
            text_ += indented(line, depth);
            return;
        }
        text_ += text_.empty() ? "&" : " \\\\\n&";
        for (std::size_t level = 0; level < depth; ++level) text_ += "\\quad ";
        text_ += line;
    }

    void add_formulas(const Expr& e, std::size_t depth) {
        for (const Expr& item : items_of(e)) add(lines_(item), depth);
    }

    void add_equality(const Expr& state) {
        if (options_.format != Format::pretty) return add("= " + lines_(state), 1);
        add("=", 1);
        add(lines_(state), 2);
    }

    /// Short equations share a line, and conditions have one of their own.
    void add_choices(const Exprs& choices) {
        constexpr std::size_t leaves_on_a_line = 40;
        const std::string comma = is_latex() ? ",\\quad " : ", ";
        std::string equations;
        std::string conditions;
        std::size_t leaves = 0;
        for (const Expr& choice : choices) {
            if (is_condition(choice) && !choice.is(Fn::equal)) {
                conditions += (conditions.empty() ? words("for ") : comma) + asides_.choice(choice);
                continue;
            }
            const bool is_long = 2 * choice.size() > leaves_on_a_line;
            if (leaves > 0 && (is_long || leaves + choice.size() > leaves_on_a_line)) {
                add(std::exchange(equations, {}), 2);
                leaves = 0;
            }
            equations += (equations.empty() ? "" : comma) + asides_.choice(choice);
            leaves += is_long ? leaves_on_a_line : choice.size();
        }
        if (!equations.empty()) add(equations, 2);
        if (!conditions.empty()) add(conditions, 2);
    }

    PrintOptions options_;
    LineWriter lines_;
    /// For what stands within a line of text.
    LineWriter asides_;
    MaybeExpr line_;
    int count_ = 0;
    std::string text_;
};

}  // namespace

std::string steps_as_text(const std::vector<Step>& steps, const PrintOptions& options) {
    if (steps.empty()) return {};
    const std::vector<Step> named = readable_steps(steps);
    Page page(named, options);
    for (const Step& step : named)
        step.state ? page.add_derivation_step(step, *step.state) : page.add_engine_step(step);
    return page.text();
}

}  // namespace antideriv
