#include "presentation/values.hpp"

#include <cmath>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "logic/assumptions.hpp"
#include "method/allowances.hpp"
#include "numeric/arb.hpp"
#include "presentation/forms.hpp"
#include "real_line/approach.hpp"
#include "real_line/cases.hpp"
#include "series/constants.hpp"
#include "series/polylogarithm.hpp"
#include "series/provisos.hpp"

namespace antideriv {
namespace {

using constants::i;
using constants::pi;

/// The logarithm of a positive u, as a sum over its positive factors and its small primes.
Expr logarithm_by_factors(const Expr& u, const Context& context) {
    constexpr int largest_trial_divisor = 100;
    Exprs terms;
    if (u.is_number()) {
        if (!u.is_integer()) {
            return logarithm_by_factors(u.number().numerator(), context) -
                   logarithm_by_factors(u.number().denominator(), context);
        }
        Number rest = u.number();
        for (int p = 2; p < largest_trial_divisor; ++p) {
            for (; (rest / p).is_integer(); rest /= p) terms.push_back(log(Expr(p)));
        }
        return sum(terms) + log(rest);
    }
    for (const Expr& factor : factors_of(u)) {
        if (apparent_sign(factor.base(), context) != 1 || !apparent_sign(factor.exponent(), context)) return log(u);
        terms.push_back(factor.exponent() * (factor.base().is_number() ? logarithm_by_factors(factor.base(), context)
                                                                       : log(factor.base())));
    }
    return sum(terms);
}

/// log(u) for a u off the real axis, by its modulus and its angle.
MaybeExpr polar_logarithm(const Expr& u, const Context& context) {
    const bool is_reciprocal = u.exponent() == -1;
    const auto [re, im] = rectangular(is_reciprocal ? u.base() : u);
    if (!is_real(re, context) || !is_real(im, context) || apparent_zero_test(im, context) != ZeroTest::nonzero) {
        return std::nullopt;
    }
    const Expr side = refine(call(Fn::signum, {im}), context);
    const int half_plane = is_positive(re, context) ? 1 : is_negative(re, context) ? -1 : 0;
    // On the cut itself signum(0) would give the wrong side.
    if (half_plane <= 0 && !implies(sign_of(im, context), Sign::nonzero)) {
        if (!collects_provisos(context)) return std::nullopt;
        rely_on_nonzero(im, context);
    }
    const Expr angle = side.is_number() || half_plane == 0 ? side * pi() / 2 - atan(re / im)
                                                           : atan(im / re) + (half_plane < 0 ? side * pi() : 0);
    return (is_reciprocal ? -1 : 1) * (log(expand(re * re + im * im)) / 2 + i() * angle);
}

/// A call in terms of real logarithms and of functions off their cuts, so that like parts can cancel.
Expr spelled_out(const Expr& e, const Context& context) {
    if (is_exp(e)) return demoivre(e);
    if (!e.is_call() || e.operands().empty()) return e;
    const Expr& u = e.operands().back();
    const auto logarithm = [&](const Expr& v) {
        return map_bottom_up(split_logarithm(expand(v), context), [&](const Expr& part) {
            return part.is(Fn::log) && apparent_sign(part[0], context) == 1 ? logarithm_by_factors(part[0], context)
                                                                            : part;
        });
    };
    const auto exceeds = [&](const Expr& a, const Expr& b) { return apparent_sign(a - b, context) == 1; };
    switch (e.function()) {
        case Fn::log: return is_constant(u) ? logarithm(u) : polar_logarithm(u, context).value_or(logarithm(u));
        case Fn::atanh: return (logarithm(1 + u) - logarithm(1 - u)) / 2;
        case Fn::acoth: return (logarithm(1 + 1 / u) - logarithm(1 - 1 / u)) / 2;
        case Fn::acosh: return exceeds(-1, u) ? acosh(negate_terms(u)) + i() * pi() : exceeds(1, u) ? i() * acos(u) : e;
        case Fn::asin: return exceeds(u, 1) ? pi() / 2 - i() * acosh(u) : e;
        case Fn::expintegral_ci:
        case Fn::expintegral_chi: {
            if (exceeds(0, u)) return call(e.function(), {negate_terms(u)}) + i() * pi();
            const Expr height = distribute(-i(), u);
            const int side = apparent_sign(height, context).value_or(0);
            const Fn other = e.is(Fn::expintegral_ci) ? Fn::expintegral_chi : Fn::expintegral_ci;
            return side == 0 ? e : call(other, {distribute(side, height)}) + side * i() * pi() / 2;
        }
        case Fn::polylog:
            if (e[0] != 2 || (!exceeds(u, 1) && !exceeds(-1, u))) return e;
            return inverted_polylogarithm(2, expand(rationalize(1 / u)), logarithm(negate_terms(u)));
        case Fn::signum: return u.exponent() == -1 ? call(Fn::signum, {u.base()}) : e;
        default: return e;
    }
}

/// gamma(u + r) with the number r moved into (0, 1]. With `reflect`, u has no minus sign, and a lone r is at most 1/2.
Expr reduced_gamma(const Expr& e, bool reflect) {
    constexpr int longest_shift = 50;
    if (!e.is(Fn::gamma)) return e;
    const Expr& z = e[0];
    const Number r = terms_of(z)[0].is_number() ? terms_of(z)[0].number() : 0;
    const auto reduced = [&](const Expr& argument) { return reduced_gamma(call(Fn::gamma, {argument}), reflect); };
    if (r.abs() > longest_shift) return e;
    if (r > 1) return (z - 1) * reduced(z - 1);
    if (r <= 0) return reduced(z + 1) / z;
    const bool reflects = reflect && (z.is_number() ? 2 * r > 1 : looks_negative(z - r));
    return reflects ? pi() / sin(distribute(pi(), 1 + negate_terms(z))) / reduced(1 + negate_terms(z)) : e;
}

/// A call with no roots in the denominators of its constant arguments, so that equal arguments look alike.
Expr with_plain_arguments(const Expr& e) {
    if (!e.is_call() || !is_constant(e)) return e;
    return map_operands(e, [](const Expr& u) { return expand(rationalize(u)); });
}

std::string digits_of(arb_srcptr value, int digits, unsigned long flags) {
    char* const written = arb_get_str(value, digits, flags);
    std::string text = written;
    flint_free(written);
    return text;
}

std::string joined(const std::string& real, const std::string& imaginary) {
    if (imaginary == "0") return real;
    if (real == "0") return imaginary + "*%i";
    return real + (imaginary[0] == '-' ? " - " + imaginary.substr(1) : " + " + imaginary) + "*%i";
}

}  // namespace

Expr simplest_value(const Expr& value, const Context& context) {
    Simplest forms(value, work_per_form);
    const Expr& best = forms.best();
    const auto consider = [&](FunctionRef<Expr()> form) { return forms.consider(form); };
    const auto consider_algebra = [&](const Expr& e) {
        const Expr expanded = consider([&] { return expand(e); });
        consider([&] { return with_joined_roots(with_absolute_values(compact(expanded)), context); });
        consider([&] { return expand(rationalize(expanded)); });
    };
    const Expr refined = consider([&] { return refine(value, context); });
    consider_algebra(refined);
    consider_algebra(consider([&] {
        return map_bottom_up(refined, [&](const Expr& e) { return spelled_out(with_plain_arguments(e), context); });
    }));
    for (const bool reflect : {false, true}) {
        if (!contains(best, Fn::gamma)) break;
        consider_algebra(
            consider([&] { return map_bottom_up(best, [&](const Expr& e) { return reduced_gamma(e, reflect); }); }));
    }
    if (contains(best, Fn::sinh) || contains(best, Fn::cosh)) consider_algebra(exponentialize(best));
    if (contains(best, Fn::sin) && contains(best, Fn::cos)) consider([&] { return trigsimp(best); });
    return best;
}

long bits_for_digits(int digits) { return std::lround(digits * std::log2(10.0)) + 4; }

std::string decimal_value(const Expr& value, int digits) {
    constexpr long guard_bits = 24;
    constexpr int most_raises = 4;
    const long wanted = bits_for_digits(digits) + guard_bits;
    const Expr x = dummy_symbol({value});
    RealFunction constant(value, x);
    Ball ball;
    long precision = 2 * wanted;
    for (int raise = 0; raise < most_raises; ++raise, precision *= 4) {
        ball = constant(Ball(), precision);
        if (ball.is_finite() && ball.accurate_bits() >= wanted) break;
    }
    if (!ball.is_finite()) return {};
    const auto written = [&](arb_srcptr part) {
        if (arb_contains_zero(part) != 0) return std::string("0");
        std::string text = digits_of(part, digits, ARB_STR_NO_RADIUS);
        if (value.is_number() && text.find('e') == std::string::npos && text.find('.') != std::string::npos) {
            text.erase(text.find_last_not_of('0') + 1);
            if (text.back() == '.') text.pop_back();
        }
        return text;
    };
    return joined(written(acb_realref(raw(ball))), written(acb_imagref(raw(ball))));
}

std::string enclosure_text(const Ball& ball, int digits) {
    const auto written = [&](arb_srcptr part) {
        std::string text = digits_of(part, digits, 0);
        if (text[0] != '[') return text;
        text = text.substr(1, text.size() - 2);
        return text[0] == '+' ? "0 " + text : text;
    };
    const std::string real = written(acb_realref(raw(ball)));
    return ball.is_real() ? real : "(" + real + ") + (" + written(acb_imagref(raw(ball))) + ")*%i";
}

}  // namespace antideriv
