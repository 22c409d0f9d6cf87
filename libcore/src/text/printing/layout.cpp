#include "text/printing/layout.hpp"

#include <algorithm>
#include <ostream>

#include "text/printing/foreign.hpp"

namespace antideriv {
namespace {

bool goes_below(const Expr& factor) {
    return factor.is_power() && !is_exp(factor) && numeric_factor(factor.exponent()).sign() < 0;
}

/// Moves a root of n below the line where that clears the denominator: sqrt(2)/2 is written 1/sqrt(2).
bool clears_denominator(const Expr& factor, const Number& denominator) {
    return factor.is_power() && factor.base().is_number() && factor.exponent().is_number() &&
           factor.base().number() == denominator;
}

/// Constants come first, then powers of symbols: pi*x*exp(x).
int factor_rank(const Expr& factor) {
    if (factor.base().is_symbol()) return 2;
    if (!factor.base().is_atom() || !factor.exponent().is_number()) return 3;
    return is_exp(factor) && !factor.is_atom() ? 1 : 0;
}

/// The k of a factor Ck, a constant of integration; without one, more than any such k.
int constant_number(const Expr& term) {
    constexpr int none = 10;
    for (const Expr& factor : factors_of(term)) {
        const std::string_view name = factor.is_symbol() ? factor.name() : "";
        if (name.size() == 2 && name[0] == 'C' && name[1] >= '0' && name[1] <= '9') return name[1] - '0';
    }
    return none;
}

/// Sorts stably, without the cost of a buffer in the usual case.
void sort_by(Exprs& items, int (*rank)(const Expr&)) {
    const auto precedes = [&](const Expr& a, const Expr& b) { return rank(a) < rank(b); };
    if (!std::is_sorted(items.begin(), items.end(), precedes)) std::stable_sort(items.begin(), items.end(), precedes);
}

Expr renamed(const Expr& e, const Exprs& dummies) {
    constexpr std::string_view letters = "uvwt";
    const Exprs taken = collect(e, [](const Expr& part) { return part.is_symbol(); });
    Replacements names;
    for (std::size_t tried = 0; names.size() < dummies.size(); ++tried) {
        const std::size_t round = tried / letters.size();
        const Expr name = symbol(letters[tried % letters.size()] + (round > 0 ? std::to_string(round) : ""));
        if (std::find(taken.begin(), taken.end(), name) == taken.end()) names.emplace_back(dummies[names.size()], name);
    }
    // Bound variables are renamed too.
    return replace(
        e, [&](const Expr& part) { return part.is_symbol() ? MaybeExpr(substitute(part, names)) : std::nullopt; });
}

Expr with_readable_bound_names(const Expr& e) {
    const auto binds_dummy = [](const Expr& part) { return binds_variable(part) && is_dummy(part[1]); };
    return contains(e, binds_dummy) ? with_readable_names(e) : e;
}

Expr in_foreign_form(const Expr& e, const PrintOptions& options) {
    const Format format = options.format;
    Expr form = in_functions_of(format == Format::sympy ? for_any_degree(e) : e, format);
    form = in_foreign_names(with_readable_bound_names(form), format);
    if (format == Format::maxima) form = on_principal_branches(form, options.context ? *options.context : Context());
    return in_foreign_calls(form, format);
}

}  // namespace

WrittenTerm written_term(const Expr& term, bool decimals) {
    const Number& coefficient = numeric_factor(term);
    WrittenTerm written{coefficient.sign() < 0};
    const Number numerator = decimals ? coefficient.abs() : coefficient.numerator().abs();
    Number denominator = decimals ? Number(1) : coefficient.denominator();
    if (!numerator.is_one()) written.above.emplace_back(numerator);
    for (const Expr& factor : factors_of(term)) {
        if (factor.is_number()) continue;
        if (goes_below(factor)) {
            written.below.push_back(pow(factor.base(), -factor.exponent()));
        } else if (clears_denominator(factor, denominator)) {
            written.below.push_back(pow(factor.base(), 1 - factor.exponent()));
            denominator = 1;
        } else {
            written.above.push_back(factor);
        }
    }
    if (!denominator.is_one()) written.below.emplace(written.below.begin(), denominator);
    sort_by(written.above, factor_rank);
    sort_by(written.below, factor_rank);
    return written;
}

bool is_written_as_term(const Expr& e, bool decimals) {
    if (e.is_number()) return e.number().sign() < 0 || (!decimals && !e.is_integer());
    return e.is_product() || goes_below(e);
}

Exprs written_order(const Expr& sum) {
    Exprs terms(sum.operands().rbegin(), sum.operands().rend());
    sort_by(terms, constant_number);
    const auto leader =
        std::find_if(terms.begin(), terms.end(), [](const Expr& term) { return numeric_factor(term).sign() > 0; });
    if (leader != terms.end()) std::rotate(terms.begin(), leader, leader + 1);
    return terms;
}

bool is_ordinary_derivative(const Expr& derivative) {
    return derivative.operands().size() == 2 && derivative[0][0].is_symbol() && derivative[1].to_int().value_or(0) > 0;
}

Expr with_readable_names(const Expr& e) { return renamed(e, collect(e, is_dummy)); }

std::string to_string(const Expr& e, const PrintOptions& options) {
    const Expr named = with_readable_bound_names(e);
    if (options.format == Format::latex) return latex_text(named, options.digits);
    if (options.format == Format::pretty) return pretty_text(named, options.digits);
    const bool is_ours = options.format == Format::plain || (options.format == Format::maxima && !options.native);
    return linear_text(is_ours ? named : in_foreign_form(named, options), options);
}

std::string to_string(const Expr& e, Format format) { return to_string(e, PrintOptions{format}); }

std::ostream& operator<<(std::ostream& out, const Expr& e) { return out << to_string(e); }

}  // namespace antideriv
