#include <algorithm>

#include "steps/limit_call.hpp"
#include "steps/printing.hpp"

namespace antideriv {
namespace {

bool is_symbol(const Expr& e) { return e.is_symbol(); }
bool is_upper_bound(const Expr& e) { return e.is(Fn::less) || e.is(Fn::less_equal); }

}  // namespace

LineWriter::LineWriter(const std::vector<Step>& steps, const PrintOptions& options) : options_(options) {
    if (steps.empty()) return;
    given_ = collect(list(Exprs{steps[0].problem, steps[0].variable}), is_symbol);
    Exprs formulas = given_;
    for (const Step& step : steps) formulas.insert(formulas.end(), step.choices.begin(), step.choices.end());
    letters_ = collect(list(formulas), is_symbol);
}

bool LineWriter::is_differential(const Expr& e) const {
    if (!e.is_symbol() || e.name().size() < 2 || e.name()[0] != 'd' || is_among(given_, e)) return false;
    return is_among(letters_, symbol(e.name().substr(1)));
}

bool LineWriter::goes_last(const Expr& factor) const {
    return factor.is(Fn::integral) || is_limit_call(factor) || is_differential(factor);
}

bool LineWriter::is_constant_of_integration(const Expr& term) const {
    return term.is_symbol() && !is_among(letters_, term) &&
           std::string_view("CKc").find(term.name()[0]) != std::string_view::npos;
}

/// The sides of an equation keep their order and share a base line, so the sum is laid out as one.
std::string LineWriter::in_two_dimensions(const Expr& e) const {
    const Operands terms = terms_of(e);
    const auto constant = std::ranges::find_if(terms, [&](const Expr& u) { return is_constant_of_integration(u); });
    if (!e.is_sum() || constant == terms.end()) return to_string(e, options_);
    std::string text = to_string(equation(e - *constant, *constant), options_);
    text.at(text.rfind('=')) = '+';
    return text;
}

std::string LineWriter::last_factor(const Expr& e) const {
    if (e.is_symbol() && is_latex()) return "d" + to_string(symbol(e.name().substr(1)), options_);
    if (!is_limit_call(e)) return to_string(e, options_);
    const std::string body = (*this)(e[0]);
    const std::string variable = to_string(e[1], options_);
    const std::string point = to_string(e[2], options_);
    const std::string side = e.operands().size() > 3 ? to_string(e[3]) : "";
    if (is_latex()) {
        return "\\lim_{" + variable + " \\to " +
               (side.empty() ? point : "{" + point + (side == "plus" ? "}^+" : "}^-")) + "} " +
               (e[0].is(Fn::integral) ? body : "\\left(" + body + "\\right)");
    }
    const bool is_square = options_.format == Format::mathematica;
    return (is_square ? "limit[" : "limit(") + body + ", " + variable + ", " + point +
           (side.empty() ? "" : ", " + side) + (is_square ? "]" : ")");
}

std::string LineWriter::unsigned_term(const Expr& term, const Expr& last) const {
    const Expr coefficient = (numeric_factor(term).sign() < 0 ? -term : term) / last;
    if (coefficient.is_one()) return last_factor(last);
    std::string text = to_string(coefficient, options_);
    if (coefficient.is_sum()) text = is_latex() ? "\\left(" + text + "\\right)" : "(" + text + ")";
    return text + (!is_latex() ? "*" : last.is_symbol() ? " \\, " : " ") + last_factor(last);
}

std::string LineWriter::operator()(const Expr& e) const {
    const bool is_infix = options_.format == Format::plain || options_.format == Format::maxima || is_latex();
    if (e.is(Fn::equal) && is_infix && !has_items(e[0]) && !has_items(e[1]))
        return (*this)(e[0]) + " = " + (*this)(e[1]);
    if (has_items(e)) return to_string(e, options_);
    if (options_.format == Format::pretty) return in_two_dimensions(e);

    Exprs finished;
    std::vector<std::pair<Expr, Expr>> trailing;
    MaybeExpr constant;
    for (const Expr& term : e.is_sum() ? written_order(e) : Exprs{e}) {
        const Operands factors = factors_of(term);
        const auto last = std::ranges::find_if(factors, [&](const Expr& factor) { return goes_last(factor); });
        const auto differentials =
            std::ranges::count_if(factors, [&](const Expr& u) { return is_differential(u.base()); });
        if (last != factors.end() && differentials < 2) {
            trailing.emplace_back(term, *last);
        } else if (!constant && is_constant_of_integration(term)) {
            constant = term;
        } else {
            finished.push_back(term);
        }
    }
    // The pieces of an interval go from left to right.
    const auto follows = [](const Expr& a, const Expr& b) {
        return a.is(Fn::integral) && b.is(Fn::integral) && a.operands().size() == 4 && b.operands().size() == 4 &&
               a[2] == b[3];
    };
    for (std::size_t pass = 0; pass < trailing.size(); ++pass) {
        for (std::size_t i = 0; i < trailing.size(); ++i) {
            for (std::size_t j = i + 1; j < trailing.size(); ++j) {
                if (follows(trailing[i].second, trailing[j].second)) std::swap(trailing[i], trailing[j]);
            }
        }
    }
    std::stable_partition(trailing.begin(), trailing.end(),
                          [](const auto& entry) { return is_limit_call(entry.second); });
    std::string text = finished.empty() ? "" : to_string(sum(finished), options_);
    for (const auto& [term, last] : trailing) {
        const bool is_negative = numeric_factor(term).sign() < 0;
        text += text.empty() ? (is_negative ? "-" : "") : (is_negative ? " - " : " + ");
        text += unsigned_term(term, last);
    }
    if (constant) text += (text.empty() ? "" : " + ") + to_string(*constant, options_);
    return text;
}

std::string LineWriter::choice(const Expr& e) const {
    if (e.is(Fn::logical_or) && e.operands().size() == 2)
        return choice(e[0]) + (is_latex() ? " \\text{ or } " : " or ") + choice(e[1]);
    const bool is_range = e.is(Fn::logical_and) && e.operands().size() == 2 && is_upper_bound(e[0]) &&
                          is_upper_bound(e[1]) && e[0][1] == e[1][0];
    if (!is_range) return (*this)(e);
    return to_string(e[0], options_) + to_string(e[1], options_).substr(to_string(e[1][0], options_).size());
}

}  // namespace antideriv
