#include "definite/driver/outlook.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "method/method.hpp"
#include "shapes/parts.hpp"

namespace antideriv {
namespace {

/// A product, as waves times an algebraic part times others. Exponentials and Bessel's kin count as waves.
class WaveProduct {
public:
    WaveProduct(const Expr& f, const Expr& x) : x_(x) {
        for (const Expr& factor : factors_of(f)) {
            if (free_of(factor, x)) continue;
            const Expr& base = is_natural(factor.exponent()) ? factor.base() : factor;
            // A sum as a factor is what the product rule leaves, so there may well be an antiderivative.
            has_sum_ = has_sum_ || base.is_sum();
            if (is_wave(base)) {
                waves_.push_back(base);
            } else {
                (is_algebraic(factor) ? algebraic_ : others_).push_back(factor);
            }
        }
    }

    /// As exp(-x)/(1 - x^2)^(1/3), cos(z sin(x)), acos(x) J(x) or x^s/(exp(x) - 1).
    bool has_no_antiderivative() const {
        if (has_sum_) return false;
        const auto is_uneven_root = [&](const Expr& u) {
            return u.base().is_sum() && !u.exponent().is_integer() &&
                   (has_two_poles() || (is_polynomial_in(u.base(), x_) && !as_linear(u.base(), x_)));
        };
        const auto has_line = [&](const Expr& wave) { return as_linear(argument(wave), x_).has_value(); };
        if (!waves_.empty() && others_.empty() && std::ranges::all_of(waves_, has_line))
            return std::ranges::any_of(algebraic_, is_uneven_root);
        if (std::ranges::any_of(waves_, [&](const Expr& wave) { return turns_back(wave); })) return true;
        if (others_.size() != 1) return false;
        const Features other = features_of(others_[0], x_);
        if ((other & feature::inverse) != 0) return std::ranges::any_of(waves_, is_higher);
        const bool is_fraction_in_exponential = other == feature::exponential || other == feature::hyperbolic;
        return is_fraction_in_exponential && is_periodic(others_[0]) && !is_polynomial_in(product(algebraic_), x_);
    }

    /// As sin(x)/x, exp(-x^2) or x/(exp(x) + 1), but not x^3 exp(-x^2) or x exp(-x) sin(x).
    bool needs_special_functions() const {
        if (has_sum_) return false;
        const Expr weight = product(algebraic_);
        if (!others_.empty()) {
            const Features other = features_of(product(others_), x_);
            if (other == feature::logarithm) return !waves_.empty() && (weight.is_one() || weight.base() == x_);
            return other == feature::exponential && is_periodic(product(others_)) && !weight.is_one();
        }
        return std::ranges::any_of(waves_, [&](const Expr& wave) {
            if (is_higher(wave)) return true;
            if (as_linear(argument(wave), x_)) return !is_polynomial_in(weight, x_);
            if (weight.is_one() && is_polynomial_in(argument(wave), x_)) return true;
            // With t = x^n, x^k dx is t^((k + 1)/n - 1) dt/n.
            const Expr power = split_factors(split_terms(argument(wave), x_).dependent, x_).dependent;
            if (power.base() != x_ || (!weight.is_one() && weight.base() != x_)) return false;
            return !is_natural((weight.is_one() ? 1 : weight.exponent() + 1) / power.exponent());
        });
    }

private:
    static bool is_higher(const Expr& e) {
        using enum Family;
        return is_in(e, bessel, struve, airy, hankel, confluent, whittaker);
    }
    static const Expr& argument(const Expr& wave) { return wave.operands().back(); }
    bool is_wave(const Expr& e) const {
        if (is_in(e, Family::circular, Family::hyperbolic)) return ratio_of(e.function()) <= Ratio::cosine;
        return is_higher(e) || (e.is_power() && free_of(e.base(), x_));
    }
    bool is_algebraic(const Expr& e) const { return (features_of(e, x_) & ~feature::power) == 0; }
    /// Whether x occurs only in the linear arguments of exponentials and hyperbolic functions.
    bool is_periodic(const Expr& e) const {
        if (free_of(e, x_)) return true;
        if (is_exp(e) || is_in(e, Family::hyperbolic)) return as_linear(argument(e), x_).has_value();
        return e != x_ && std::ranges::all_of(e.operands(), [&](const Expr& u) { return is_periodic(u); });
    }
    bool has_two_poles() const {
        return std::ranges::count_if(algebraic_, [](const Expr& u) { return !is_natural(u.exponent()); }) > 1;
    }

    /// Whether the argument holds a sine, or a root of a quadratic, that the other factors do not let be the variable.
    bool turns_back(const Expr& wave) const {
        Exprs factors = waves_;
        std::erase(factors, wave);
        for (const Exprs* part : {&algebraic_, &others_}) factors.insert(factors.end(), part->begin(), part->end());
        const auto is_sine = [&](const Expr& u) { return u.is_call() && is_wave(u) && !free_of(u, x_); };
        const auto is_root = [&](const Expr& u) {
            return u.is_power() && !u.exponent().is_integer() && !free_of(u, x_);
        };
        if (const Exprs sines = collect(argument(wave), is_sine); !sines.empty()) {
            const auto may_be_slope = [&](const Expr& u) {
                return is_in(u, Family::circular, Family::hyperbolic) && (u[0] / argument(sines[0])).is_number();
            };
            return sines.size() == 1 && !contains(argument(wave), is_root) && as_linear(argument(sines[0]), x_) &&
                   std::ranges::none_of(
                       factors, [&](const Expr& u) { return u.exponent().is_number() && contains(u, may_be_slope); });
        }
        const Exprs roots = collect(argument(wave), is_root);
        if (roots.size() != 1 || !is_polynomial_in(roots[0].base(), x_) || !others_.empty()) return false;
        const auto slope = as_linear(diff(roots[0].base(), x_), x_);
        return slope && !slope->slope.is_zero() &&
               attempt([&] { return !substitute(product(factors), x_, -slope->constant / slope->slope).is_zero(); });
    }

    const Expr& x_;
    Exprs waves_;
    Exprs algebraic_;
    Exprs others_;
    bool has_sum_ = false;
};

}  // namespace

Outlook outlook_for(const Definite& integral) {
    const auto& [f, x, low, high] = integral;
    constexpr NodeFlags may_hold_wave =
        node_flag::holds_wave | node_flag::holds_other_call | node_flag::holds_general_power;
    if (!has_flag(f, may_hold_wave) || (features_of(f, x) & (feature::piecewise | feature::arbitrary)) != 0)
        return Outlook::open;
    const WaveProduct parts(f, x);
    if (parts.has_no_antiderivative()) return Outlook::none;
    const bool is_infinite = infinite_sign(low) != 0 || infinite_sign(high) != 0;
    return is_infinite && parts.needs_special_functions() ? Outlook::costly : Outlook::open;
}

}  // namespace antideriv
