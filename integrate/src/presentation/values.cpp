#include "presentation/values.hpp"

#include <algorithm>
#include <cmath>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/kernels.hpp"
#include "cre/ring.hpp"
#include "expr/cost.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "method/allowances.hpp"
#include "numeric/arb.hpp"
#include "presentation/forms.hpp"
#include "presentation/short_forms/algebraic.hpp"
#include "presentation/short_forms/short_forms.hpp"
#include "real_line/approach.hpp"
#include "real_line/cases.hpp"
#include "series/constants.hpp"
#include "series/polylogarithm.hpp"
#include "series/provisos.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "special_values/short_constants.hpp"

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
    const Expr angle = side.is_number() || half_plane == 0
                           ? side * pi() / 2 - atan(rational_form(re / im))
                           : atan(rational_form(im / re)) + (half_plane < 0 ? side * pi() : 0);
    const Expr norm = re * re + im * im;
    return (is_reciprocal ? -1 : 1) *
           (refine(log(smaller(expand(norm), rational_form(norm))), context) / 2 + i() * angle);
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

/// A circular function of an angle whose values have short forms in square roots.
bool is_constructible(const Expr& e) {
    if (!is_in(e, Family::circular) || without_numeric_factor(e[0]) != pi()) return false;
    return (24 * numeric_factor(e[0])).is_integer() || (10 * numeric_factor(e[0])).is_integer();
}

Expr in_roots(const Expr& e) {
    return replace(e, [](const Expr& u) -> MaybeExpr {
        if (!is_constructible(u)) return std::nullopt;
        const Expr z = pow(-1, numeric_factor(u[0]));
        const Expr roots =
            short_algebraic(circular_family.in_terms_of(u.function(), (z - 1 / z) / (2 * i()), (z + 1 / z) / 2));
        return looks_complex(roots) ? u : roots;
    });
}

/// As simpler(), but of two forms of one size, that with fewer calls, or with smaller numbers in them.
Expr plainer(const Expr& a, const Expr& b) {
    const auto weight_of_calls = [](const Expr& e) {
        const Exprs calls = collect(e, [](const Expr& u) { return u.is_call() && !u.operands().empty(); });
        long bits = 0;
        for (const Expr& u : calls) bits += numeric_factor(u[0]).bits();
        return std::pair(calls.size(), bits);
    };
    const auto order = cost_of(b) <=> cost_of(a);
    return std::is_lt(order) || (std::is_eq(order) && a != b && weight_of_calls(b) < weight_of_calls(a)) ? b : a;
}

/// Whether `form` may have a pole of gamma that `value` lacks, as sin(pi a) gamma(a) has for pi/gamma(1 - a).
bool adds_poles(const Expr& form, const Expr& value, const Context& context) {
    const Exprs known = arguments_with_poles(value);
    return std::ranges::any_of(arguments_with_poles(form), [&](const Expr& u) {
        const auto has_its_poles = [&](const Expr& v) {
            return expand(u - v).to_int().value_or(-1) >= 0 || expand(2 * u - v).to_int().value_or(-1) >= 0;
        };
        return std::ranges::none_of(known, has_its_poles) && !is_positive(u, context);
    });
}

/// The forms of one value.
class ValueForms {
public:
    ValueForms(const Expr& value, const Context& context) : forms_(value, work_per_form, plainer), context_(context) {}

    const Expr& best() const { return forms_.best(); }

    /// Gives the form in which like parts have had the best chance to cancel.
    Expr by_algebra() {
        const Expr refined = consider([&] { return refine(best(), context_); });
        with_algebra([&] { return Expr(refined); });
        const Expr spelled = with_algebra([&] {
            return map_bottom_up(refined,
                                 [&](const Expr& e) { return spelled_out(with_plain_arguments(e), context_); });
        });
        if (contains(best(), Fn::sinh) || contains(best(), Fn::cosh))
            with_algebra([&] { return exponentialize(best()); });
        if (contains(best(), Fn::sin) && contains(best(), Fn::cos)) consider([&] { return trigsimp(best()); });
        return spelled;
    }

    void by_real_parts(const Expr& spelled) {
        if (looks_complex(best())) with_algebra([&] { return without_imaginary_part(spelled, context_); });
    }

    void by_roots() {
        const auto is_root_of_waves = [](const Expr& u) {
            return is_square_root(pow(u, looks_negative(u.exponent()) ? -1 : 1)) &&
                   (contains(u, Fn::cos) || contains(u, Fn::cosh));
        };
        if (contains(best(), is_root_of_waves)) {
            with_algebra([&] {
                return refine(map_bottom_up(best(),
                                            [&](const Expr& u) {
                                                return is_root_of_waves(u)
                                                           ? pow(trigsimp(trigexpand(u.base())), u.exponent())
                                                           : u;
                                            }),
                              context_);
            });
        }
        if (contains(best(), is_constructible))
            consider([&] { return with_short_algebraics(multiply_out(in_roots(best()))); });
        if (!contains(best(), [](const Expr& u) { return is_radical(u) && is_constant(u); })) return;
        const Expr flat = consider([&] { return with_short_algebraics(best()); });
        consider([&] { return with_short_algebraics(multiply_out(flat)); });
    }

    void by_gammas() {
        const auto with_gammas = [&](FunctionRef<Expr()> form) {
            if (!contains(best(), Fn::gamma)) return;
            const Expr rewritten = attempt(work_per_form, [&] { return MaybeExpr(form()); }).value_or(best());
            const auto absorbed = [&](const Expr& e) {
                const Expr joined = with_absorbed_factors(e);
                return adds_poles(joined, best(), context_) ? best() : joined;
            };
            consider([&] { return absorbed(rational_form(rewritten)); });
            consider([&] { return absorbed(expand(rationalize(rewritten))); });
            consider([&] { return absorbed(with_joined_roots(compact(expand(rewritten)), context_)); });
        };
        for (const bool reflect : {false, true}) with_gammas([&] { return with_reduced_gammas(best(), reflect); });
        with_gammas([&] { return with_halved_gammas(best()); });
    }

    /// 1 - erf(u) is useless in floating point, besides being longer.
    void by_complements() {
        for (const auto& [given, other] : {std::pair(Fn::erf, Fn::erfc), std::pair(Fn::erfc, Fn::erf)}) {
            if (!contains(best(), given)) continue;
            with_algebra([&, from = given, to = other] {
                return map_bottom_up(best(), [&](const Expr& u) { return u.is(from) ? 1 - call(to, {u[0]}) : u; });
            });
        }
        if (contains(best(), Fn::atan))
            with_algebra([&] { return with_complementary_angles(multiply_out(best()), context_); });
    }

    void by_joining() {
        const auto joined = [&](const Expr& e) {
            return with_joined_logarithms(with_joined_angles(multiply_out(e)), context_);
        };
        if (!contains(best(), [](const Expr& u) {
                return is_in(u, Family::logarithm, Family::inverse_circular, Family::angle);
            }))
            return;
        const Expr terms = consider([&] { return joined(best()); });
        consider([&] { return compact(terms); });
        if (contains(best(), Fn::log)) consider([&] { return with_lowered_logarithms(best(), context_); });
        if (contains(best(), Fn::atan)) consider([&] { return with_doubled_angles(best(), context_); });
    }

private:
    Expr consider(FunctionRef<Expr()> form) { return forms_.consider(form); }

    Expr with_algebra(FunctionRef<Expr()> form) {
        const Expr e = consider(form);
        Expr expanded = consider([&] { return expand(e); });
        if (is_among(expansions_, expanded)) return expanded;
        expansions_.push_back(expanded);
        consider([&] { return with_joined_roots(with_absolute_values(compact(expanded)), context_); });
        consider([&] { return expand(rationalize(expanded)); });
        return expanded;
    }

    Simplest forms_;
    const Context& context_;
    Exprs expansions_;
};

}  // namespace

Expr cancelled_value(const Expr& value, const Context& context) {
    ValueForms forms(value, context);
    forms.by_algebra();
    forms.by_gammas();
    return forms.best();
}

Expr simplest_value(const Expr& given, const Context& context) {
    const Expr value = in_short_constants(given, context);
    if (value.is_number()) return value;
    // Nested roots hide that arguments are equal, or special.
    const auto is_nested_root = [](const Expr& u) { return is_radical(u) && u.base().is_sum() && is_constant(u); };
    const MaybeExpr flat = contains(value, is_nested_root)
                               ? attempt(work_per_form, [&] { return MaybeExpr(with_short_algebraics(value)); })
                               : std::nullopt;
    ValueForms forms(flat.value_or(value), context);
    forms.by_real_parts(forms.by_algebra());
    forms.by_roots();
    forms.by_gammas();
    forms.by_complements();
    forms.by_joining();
    const Expr best = plainer(value, forms.best());
    return contains(best, Fn::gamma) ? with_absorbed_factors(best) : best;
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
