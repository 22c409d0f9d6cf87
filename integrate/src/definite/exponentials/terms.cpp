#include "definite/exponentials/terms.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "complex_plane/open_sign.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "logic/assumptions.hpp"
#include "shapes/parts.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv {
namespace {

constexpr int most_logarithms = 4;

Expr with_exponentials(const Expr& f, const Expr& x) {
    const Expr u = dummy_symbol({f});
    return replace(f, [&](const Expr& e) -> MaybeExpr {
        if (free_of(e, x)) return e;
        if (trig_family_of(e) != nullptr) {
            return substitute(exponentialize(call(e.function(), {u})), u, with_exponentials(e[0], x));
        }
        if (e.is(Fn::sinc)) return with_exponentials(sin(e[0]) / e[0], x);
        if (!e.is_power() || is_exp(e) || !free_of(e.base(), x)) return std::nullopt;
        return exp(with_exponentials(e.exponent(), x) * log(e.base()));
    });
}

/// exp(u) = exp(rate * x) * amplitude, with the terms of u that are linear in x in the rate.
Mode linear_part(const Expr& u, const Expr& x) {
    Exprs rates;
    Exprs others;
    const Expr expanded = multiply_out(u);
    for (const Expr& term : terms_of(expanded)) {
        const Split parts = split_factors(term, x);
        parts.dependent == x ? rates.push_back(parts.free) : others.push_back(term);
    }
    return {sum(rates), exp(sum(others))};
}

void add_term(GeometricForm& form, const GeometricForm::Term& term) {
    for (GeometricForm::Term& other : form.terms) {
        if (other.power != term.power || other.logs != term.logs) continue;
        if (const Expr n = rational_form((other.rate - term.rate) / form.step); n.is_integer()) {
            other.g += pow(form.y, n) * term.g;
            return;
        }
    }
    form.terms.push_back(term);
}

}  // namespace

std::vector<Mode> modes_of(const Expr& f, const Expr& x) {
    std::vector<Mode> modes;
    const Expr expanded = multiply_out(with_exponentials(f, x), x);
    for (const Expr& term : terms_of(expanded)) {
        Mode mode{0, 1};
        for (const Expr& factor : factors_of(term)) {
            const Mode own = is_exp(factor) ? linear_part(factor.exponent(), x) : Mode{0, factor};
            mode = {mode.rate + own.rate, mode.amplitude * own.amplitude};
        }
        const auto same = std::ranges::find(modes, mode.rate, &Mode::rate);
        same == modes.end() ? modes.push_back(mode) : void(same->amplitude += mode.amplitude);
    }
    return modes;
}

std::optional<CallTerms> split_by_calls(const Expr& amplitude, const Expr& z) {
    CallTerms parts;
    const Expr expanded = multiply_out(amplitude, z);
    for (const Expr& term : terms_of(expanded)) {
        const auto [cofactor, kernel] = split_rational_factors(term, z);
        if (kernel.is_one()) {
            parts.rational += cofactor;
            continue;
        }
        if (!kernel.is_call() && !is_exp(kernel)) return std::nullopt;
        const auto same = std::ranges::find(parts.cofactors, kernel, &Replacements::value_type::first);
        same == parts.cofactors.end() ? parts.cofactors.push_back({kernel, cofactor}) : void(same->second += cofactor);
    }
    return parts;
}

std::pair<Expr, Expr> split_exponential_factors(const Expr& f, const Expr& x) {
    const auto grows = [&](const Expr& e) { return (is_exp(e) || hyperbolic_family.holds(e)) && !free_of(e, x); };
    const Partition parts = split_factors_by(f, [&](const Expr& factor) { return contains(factor, grows); });
    return {parts.yes, parts.no};
}

bool is_invariant(const Expr& f, const Expr& x, const Expr& image, const Context& context) {
    const auto plain = [&](const Expr& e) {
        return refine(map_bottom_up(e, [](const Expr& u) { return u.is_call() ? map_operands(u, expand) : u; }),
                      context);
    };
    return is_rationally_zero(plain(substitute(f, x, image)) - plain(f));
}

Exprs exponential_slopes(const Expr& e, const Expr& x) {
    Exprs slopes;
    for (const Expr& exponential : collect(e, is_exp)) {
        if (const Expr rate = linear_part(exponential.exponent(), x).rate; !rate.is_zero()) add_new(slopes, rate);
    }
    return slopes;
}

MaybeExpr common_unit(Operands slopes) {
    if (slopes.empty()) return std::nullopt;
    Number divisor = 1;
    for (const Expr& slope : slopes) {
        const Expr ratio = rational_form(slope / slopes[0]);
        if (!ratio.is_number()) return std::nullopt;
        divisor = gcd(divisor, ratio.number());
    }
    return distribute(divisor, slopes[0]);
}

Expr in_exponential(const Expr& e, const Expr& x, const Expr& unit, const Expr& y) {
    return map_bottom_up(e, [&](const Expr& part) {
        if (!is_exp(part) || free_of(part, x)) return part;
        const auto [rate, amplitude] = linear_part(part.exponent(), x);
        return amplitude * pow(y, rational_form(rate / unit));
    });
}

std::optional<GeometricForm> geometric_form(const Expr& f, const Expr& x, const Context& context) {
    const std::vector<Mode> modes = modes_of(f, x);
    Exprs slopes;
    for (const Mode& mode : modes) {
        for (const Expr& slope : exponential_slopes(mode.amplitude, x)) add_new(slopes, slope);
    }
    const MaybeExpr unit = slopes.empty() ? MaybeExpr(1) : common_unit(slopes);
    if (!unit || looks_complex(*unit)) return std::nullopt;

    GeometricForm form{dummy_symbol({f}), *unit};
    for (const auto& [rate, amplitude] : modes) {
        const Expr expanded = multiply_out(in_exponential(amplitude, x, -*unit, form.y), x);
        for (const Expr& term : terms_of(expanded)) {
            const auto [g, dependent] = split_factors(term, x);
            GeometricForm::Term own{0, 0, rate, g};
            for (const Expr& factor : factors_of(dependent)) {
                const Expr& n = factor.exponent();
                if (factor.base() == x && free_of(n, x) && free_of(n, form.y)) {
                    own.power = n;
                } else if (factor.base() == log(x) && n.to_int().value_or(0) > 0 && n.number() <= most_logarithms) {
                    own.logs = n.to_int().value_or(0);
                } else if (!factor.is_one()) {
                    return std::nullopt;
                }
            }
            add_term(form, own);
        }
    }
    const int sign = known_sign(*unit, context);
    if (sign == 0) return std::nullopt;
    form.step = distribute(sign, *unit);
    for (GeometricForm::Term& term : form.terms) term.g = substitute(term.g, form.y, pow(form.y, sign));
    return form;
}

Expr in_logarithmic_scale(const Expr& f, const Expr& x, int direction) {
    // Each part is rebuilt from the x of before, for which `old` stands, so that only positive factors are taken out.
    const Expr old = dummy_symbol({f});
    const auto degree = [&](const Expr& e) {
        const Expr power = split_factors(e, old).dependent;
        const bool is_monomial = power.base() == old && free_of(power.exponent(), old) && !looks_complex(power);
        return is_monomial ? MaybeExpr(power.exponent()) : std::nullopt;
    };
    const Expr plain = map_bottom_up(substitute(f * x, x, old), [&](const Expr& e) {
        if (!e.is(Fn::log) && (!e.is_power() || e.exponent().is_integer())) return e;
        if (const Split parts = split_factors(e[0], x); e.is_power() && parts.dependent == x) {
            return pow(parts.free, e[1]) * pow(x, e[1]);
        }
        const MaybeExpr n = degree(e[0]);
        if (!n) return e;
        const Expr scale = split_factors(e[0], old).free;
        return e.is_power() ? pow(scale, e[1]) * pow(old, *n * e[1]) : log(scale) + *n * direction * x;
    });
    const Expr in_exponentials = replace(plain, [&](const Expr& e) {
        return e.base() == old ? MaybeExpr(exp(distribute(direction * x, e.exponent()))) : std::nullopt;
    });
    // What is left stood in an exponent, as in x^x.
    return substitute(in_exponentials, old, exp(direction * x));
}

}  // namespace antideriv
