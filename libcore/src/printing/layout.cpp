#include "printing/layout.hpp"

#include <algorithm>
#include <cmath>
#include <ostream>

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
    return written;
}

bool is_written_as_term(const Expr& e, bool decimals) {
    if (e.is_number()) return e.number().sign() < 0 || (!decimals && !e.is_integer());
    return e.is_product() || goes_below(e);
}

Exprs written_order(const Expr& sum) {
    Exprs terms(sum.operands().rbegin(), sum.operands().rend());
    const auto leader =
        std::find_if(terms.begin(), terms.end(), [](const Expr& term) { return numeric_factor(term).sign() > 0; });
    if (leader != terms.end()) std::rotate(terms.begin(), leader, leader + 1);
    return terms;
}

bool is_ordinary_derivative(const Expr& derivative) {
    return derivative.operands().size() == 2 && derivative[0][0].is_symbol() && derivative[1].to_int().value_or(0) > 0;
}

std::string decimal_text(const Number& value, int digits) {
    if (value.is_zero()) return "0";
    if (value.sign() < 0) return "-" + decimal_text(-value, digits);
    // value = 0.mantissa * 10^point
    const auto bit_excess = static_cast<double>(value.numerator().bits() - value.denominator().bits());
    long point = std::lround(bit_excess * std::log10(2.0)) - 1;
    std::string mantissa;
    for (;; ++point) {
        mantissa = (value * Number(10).pow(digits - point) + Number(1, 2)).floor().to_string();
        if (std::ssize(mantissa) <= digits) break;
    }
    mantissa.erase(mantissa.find_last_not_of('0') + 1);

    constexpr long most_leading_zeros = 5;
    const long length = std::ssize(mantissa);
    if (point > digits || point < -most_leading_zeros) {
        return mantissa.substr(0, 1) + "." + (length > 1 ? mantissa.substr(1) : "0") + "e" + std::to_string(point - 1);
    }
    if (point <= 0) return "0." + std::string(-point, '0') + mantissa;
    return point >= length ? mantissa + std::string(point - length, '0') : mantissa.insert(point, ".");
}

Expr with_readable_names(const Expr& e) {
    if (!contains(e, is_dummy)) return e;
    Replacements names;
    int tried = 0;
    for (const Expr& dummy : collect(e, is_dummy)) {
        Expr name;
        do {
            constexpr std::string_view letters = "tuvw";
            const int round = tried / static_cast<int>(letters.size());
            name = symbol(letters[tried++ % letters.size()] + (round > 0 ? std::to_string(round) : ""));
        } while (contains(e, [&](const Expr& part) { return part == name; }));
        names.emplace_back(dummy, name);
    }
    return substitute(e, names);
}

std::string to_string(const Expr& e, const PrintOptions& options) {
    return linear_text(with_readable_names(e), options);
}

std::string to_string(const Expr& e, Format format) { return to_string(e, PrintOptions{format}); }

std::ostream& operator<<(std::ostream& out, const Expr& e) { return out << to_string(e); }

}  // namespace antideriv
