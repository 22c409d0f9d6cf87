#include "linear/new_variable.hpp"

#include <algorithm>

#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "cre/polynomial.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

constexpr std::size_t max_candidates = 12;

/// `e` with t put for `meaning`. If that is b^k for a symbolic k, every b^(j k + n) becomes t^j b^n.
Expr with_name(const Expr& e, const Expr& meaning, const Expr& t) {
    const Expr& k = meaning.exponent();
    if (is_constant(k) || is_exp(meaning)) return substitute(e, meaning, t);
    const Expr parameter = symbols_of(k)[0];
    return rational_form(replace(e, [&](const Expr& part) -> MaybeExpr {
        if (!part.is_power() || part.base() != meaning.base()) return std::nullopt;
        const Expr j = rational_form(diff(part.exponent(), parameter) / diff(k, parameter));
        return pow(t, j) * pow(part.base(), rational_form(part.exponent() - j * k));
    }));
}

/// The powers of `base` in which base^2 r may be rational: each exponent that two of its terms differ by.
void add_powers(Exprs& changes, const Expr& r, const Expr& base, const Expr& x) {
    const auto [numerator, denominator] = split_quotient(rational_form(r * base * base));
    Exprs exponents;
    for (const Expr& part : {multiply_out(numerator, x), multiply_out(denominator, x)}) {
        for (const Expr& term : terms_of(part)) {
            if (const auto k = without(base * diff(term, x) / (term * diff(base, x)), x, Exprs{x}))
                add_new(exponents, *k);
        }
    }
    for (const Expr& k : exponents) {
        for (const Expr& other : exponents) {
            const Expr difference = multiply_out(k - other);
            if (!difference.is_integer() && !looks_negative(difference)) add_new(changes, pow(base, difference));
        }
    }
}

}  // namespace

Exprs irrational_changes(const Expr& r, const Expr& x) {
    Exprs changes;
    Field field({x}, r, false);
    for (const Expr& function : field.functions_in(field(r))) {
        if (const TrigFamily* family = trig_family_of(function)) {
            const Expr& angle = function[0];
            for (const Fn f : {family->cosine, family->sine, family->tangent}) add_new(changes, call(f, {angle}));
            add_new(changes, family->sign < 0 ? tan(angle / 2) : exp(angle));
        } else if (function.is_power() && free_of(function.exponent(), x) && !function.exponent().is_number()) {
            add_powers(changes, r, function.base(), x);
        } else if (!function.is(Fn::integral)) {
            add_new(changes, function.is(Fn::derivative) ? function[0] : function);
        }
    }
    if (changes.size() > max_candidates) changes.resize(max_candidates);
    return changes;
}

NewVariable::NewVariable(Expr t, Expr meaning, Expr x, const Context& context)
    : t_(std::move(t)), meaning_(std::move(meaning)), x_(std::move(x)) {
    const bool is_symbolic_power = !is_constant(meaning_.exponent()) && !is_exp(meaning_) && meaning_.base() == x_;
    const Exprs inverses = is_symbolic_power ? Exprs{} : isolate(meaning_, t_, x_, context);
    if (!inverses.empty()) inverse_ = std::ranges::min(inverses, {}, &Expr::size);
}

MaybeExpr NewVariable::rewritten(const Expr& e) const {
    Expr image = with_name(rational_form(e), meaning_, t_);
    if (inverse_) image = substitute(image, x_, *inverse_);
    image = simplified(image, Exprs{t_});
    return free_of(image, x_) && is_rational_in(image, t_) ? MaybeExpr(image) : std::nullopt;
}

}  // namespace antideriv::odes
