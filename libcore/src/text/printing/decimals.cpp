#include <cmath>

#include "numeric/arb.hpp"
#include "numeric/program.hpp"
#include "text/printing/layout.hpp"

namespace antideriv {
namespace {

/// Whole numbers from here on are taken for the cleared denominators of decimals.
constexpr long large_coefficient = 1000;

class Rounder {
public:
    explicit Rounder(int digits) : precision_(8L * digits + 128) {}

    Expr operator()(const Expr& e) const {
        if (const MaybeExpr number = rounded(e)) return *number;
        if (e.is_atom()) return e;
        if (is_exp(e)) return exp(distributed((*this)(e.exponent())));
        if (e.is_power()) return folded(pow(monic((*this)(e.base())), (*this)(e.exponent())));
        if (e.is(Fn::log)) {
            const Expr u = monic((*this)(e[0]));
            const bool is_scaled = numeric_factor(u) > 0 && without_numeric_factor(u).is_sum();
            return is_scaled ? log(without_numeric_factor(u)) + (*this)(log(numeric_factor(u))) : log(u);
        }
        return map_operands(e, [&](const Expr& operand) {
            const Expr part = (*this)(operand);
            return e.is_product() ? monic(part) : distributed(part);
        });
    }

private:
    MaybeExpr rounded(const Expr& e) const {
        constexpr long largest_exponent = 100'000;
        if (e.is_number()) return e;
        if (!is_constant(e) || has_items(e) || contains(e, Fn::user) || contains(e, Fn::integral)) return std::nullopt;
        const Ball value = evaluate(e, {}, precision_);
        const arf_struct* middle = arb_midref(acb_realref(raw(value)));
        if (!value.is_real() || value.accurate_bits() < precision_ / 2 ||
            arf_cmpabs_2exp_si(middle, largest_exponent) > 0 || arf_cmpabs_2exp_si(middle, -largest_exponent) < 0) {
            return std::nullopt;
        }
        Number number;
        arf_get_fmpq(raw(number), middle);
        return number;
    }

    /// Rounds the roots that a power of a product sets free.
    Expr folded(const Expr& e) const {
        return e.is_product() ? map_operands(e, [&](const Expr& factor) { return rounded(factor).value_or(factor); })
                              : e;
    }

    static Expr distributed(const Expr& e) { return distribute(numeric_factor(e), without_numeric_factor(e)); }

    /// A sum with a large leading coefficient, as that number times a sum.
    static Expr monic(const Expr& e) {
        if (!e.is_sum()) return e;
        const Number leading = numeric_factor(e.operands().back()).abs();
        return leading < large_coefficient ? e : leading * distribute(1 / leading, e);
    }

    long precision_;
};

}  // namespace

Expr with_rounded_constants(const Expr& e, int digits) {
    return map_bottom_up(Rounder(digits)(e), [&](const Expr& part) {
        const Number size = numeric_factor(part).abs();
        return part.is_product() && decimal_text(size, digits) == "1" ? part / size : part;
    });
}

bool has_finite_decimal(const Number& value) {
    return (value * Number(10).pow(value.denominator().bits())).is_integer();
}

std::string number_text(const Number& value, int digits) {
    const bool is_exact = digits == 0 || (value.is_integer() && value.abs() < Number(10).pow(std::max(digits, 6)));
    return is_exact ? value.to_string() : decimal_text(value, digits);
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

}  // namespace antideriv
