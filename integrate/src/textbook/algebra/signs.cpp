#include "textbook/algebra/signs.hpp"

#include <algorithm>

#include "algebraic_numbers/roots.hpp"
#include "antideriv/algebra.hpp"
#include "check/check.hpp"
#include "logic/assumptions.hpp"

namespace antideriv::textbook {
namespace {

bool is_even_number(const Expr& n) { return (n / 2).is_integer(); }

/// Empty for a base such as a - b, which has either sign when its symbols are positive.
std::optional<int> settled_sign(const Expr& base, const Context& context) {
    if (is_nonnegative(base, context)) return 1;
    if (is_nonpositive(base, context)) return -1;
    if (!base.is_sum()) return 1;
    Ring ring;
    const Fraction f = ring(base);
    return has_settled_sign(f) ? std::optional(looks_positive(f) ? 1 : -1) : std::nullopt;
}

/// What must be positive for the power or the call to be real. Nothing is said of x^n, since n may be an integer.
MaybeExpr margin_of(const Expr& e, const Expr& x) {
    if (e.is_power() && !is_constant(e.exponent()) && free_of(e.exponent(), x)) return std::nullopt;
    if (e.is(Fn::log) || (e.is_power() && !e.exponent().is_integer())) return e[0];
    if (e.is(Fn::asin) || e.is(Fn::acos) || e.is(Fn::atanh)) return 1 - e[0] * e[0];
    if (e.is(Fn::asec) || e.is(Fn::acsc) || e.is(Fn::acoth)) return e[0] * e[0] - 1;
    if (e.is(Fn::acosh)) return e[0] - 1;
    if (e.is(Fn::asech)) return 1 / e[0] - 1;
    return std::nullopt;
}

bool is_root_of_sum(const Expr& e) {
    return e.base().is_sum() && !e.exponent().is_integer() && (2 * e.exponent()).is_integer();
}

/// sqrt(u)*sqrt(v) = sqrt(u*v) if u or v is not negative.
Exprs with_roots_joined(const Expr& e, const Context& context) {
    Exprs factors;
    for (const Expr& factor : factors_of(e)) {
        const auto partner = std::ranges::find_if(factors, [&](const Expr& other) {
            return is_root_of_sum(factor) && is_root_of_sum(other) && other.exponent() == factor.exponent() &&
                   (is_nonnegative(factor.base(), context) || is_nonnegative(other.base(), context));
        });
        if (partner == factors.end()) {
            factors.push_back(factor);
        } else {
            *partner = pow(multiply_out(partner->base() * factor.base()), factor.exponent());
        }
    }
    return factors;
}

/// A term c*log(abs(u)) has the derivative of c*log(u), which is analytic and so quicker to check.
Expr without_bars_in_logarithms(const Expr& e, const Expr& x) {
    const auto unbarred = [](const Expr& factor) { return factor.is(Fn::abs) ? factor[0] : factor; };
    Exprs terms;
    for (const Expr& term : terms_of(e)) {
        const auto [constant, g] = split_factors(term, x);
        if (!g.is(Fn::log)) {
            terms.push_back(term);
            continue;
        }
        terms.push_back(constant * log(g[0].is_product() ? map_operands(g[0], unbarred) : unbarred(g[0])));
    }
    return sum(terms);
}

}  // namespace

int likely_sign(const Expr& e, const Context& context) {
    if (e.is_number()) return e.number().sign();
    const Expr factored = is_constant(e) ? e : factor(e);
    int sign = 1;
    for (const Expr& part : factors_of(factored)) {
        if (is_even_number(part.exponent())) continue;
        const std::optional<int> settled = settled_sign(part.base(), context);
        if (!settled) return 1;
        sign *= *settled;
    }
    return sign;
}

Expr real_root(const Expr& e, RootSign sign, const Context& context, Exprs& conditions) {
    if (is_constant(e)) return sqrt(e);
    const auto take_positive = [&](const Expr& size) {
        if (!is_nonnegative(size, context)) add_new(conditions, call(Fn::greater, {size, 0}));
    };
    const Expr factored = factor(e);
    Expr root = 1;
    // The factors whose signs are open stay under one root, with the sign that the others leave.
    Expr open = 1;
    const auto is_open = [&](const Expr& part) {
        return !is_even_number(part.exponent()) && !settled_sign(part.base(), context);
    };
    const bool has_open_sign = std::ranges::any_of(factors_of(factored), is_open);
    for (const Expr& part : factors_of(factored)) {
        const Expr half = part.exponent() / 2;
        const std::optional<int> settled = settled_sign(part.base(), context);
        // a^2 - b^2 stays whole.
        if (is_open(part) || (has_open_sign && part.is_sum() && !is_nonnegative(part, context))) {
            open *= part;
            continue;
        }
        const Expr size = settled == -1 ? negate_terms(part.base()) : part.base();
        if (settled == -1 && !half.is_integer()) open = -open;
        if (!half.is_integer() || (sign == RootSign::positive && !is_even_number(half))) take_positive(size);
        root *= pow(size, half);
    }
    const Expr radicand = multiply_out(open);
    take_positive(radicand);
    return root * sqrt(radicand);
}

Expr with_plain_radicands(const Expr& e, const Context& context, Exprs& conditions) {
    Exprs factors;
    for (const Expr& factor : with_roots_joined(e, context)) {
        const Expr& n = factor.exponent();
        if (!is_root_of_sum(factor)) {
            factors.push_back(factor);
            continue;
        }
        const Expr below = split_quotient(rational_form(factor.base())).denominator;
        const Expr radicand = multiply_out(below * factor.base());
        if (contains(below, [](const Expr& part) { return part.is_sum(); }) || likely_sign(below, context) < 0) {
            factors.push_back(factor);
        } else {
            factors.push_back(pow(real_root(below, RootSign::positive, context, conditions), -2 * n));
            factors.push_back(pow(radicand, n));
        }
    }
    return product(factors);
}

Expr with_known_signs(const Expr& e, const Context& context) {
    return map_bottom_up(e, [&](const Expr& part) {
        if (part.is(Fn::abs))
            return is_nonnegative(part[0], context)   ? part[0]
                   : is_nonpositive(part[0], context) ? negate_terms(part[0])
                                                      : part;
        const bool has_inverse_inside = (part.is_call() || part.is_power()) && !part.operands().empty() &&
                                        (part[0].is_call() || part[0].is_power());
        const bool has_sum =
            has_inverse_inside && contains(part[0], [](const Expr& u) { return u.is_power() && u.base().is_sum(); });
        return has_inverse_inside && !has_sum ? refine(part, context) : part;
    });
}

std::optional<Context> under(Context context, Operands conditions) {
    for (const Expr& condition : conditions) {
        if (condition.is(Fn::not_equal)) continue;
        std::optional<Context> narrowed = assuming(context, condition);
        if (!narrowed) return std::nullopt;
        context = *std::move(narrowed);
    }
    return context;
}

Exprs without_implied(Exprs conditions, const Context& context) {
    for (std::size_t k = 0; k < conditions.size();) {
        Exprs others = conditions;
        others.erase(others.begin() + static_cast<std::ptrdiff_t>(k));
        const std::optional<Context> rest = under(context, others);
        if (rest && decide(conditions[k], *rest) == true) {
            conditions = std::move(others);
        } else {
            ++k;
        }
    }
    return conditions;
}

Exprs conditions_to_be_real(const Expr& e, const Expr& x, const Context& context) {
    Exprs conditions;
    for (const Expr& part : collect(e, [](const Expr& u) { return u.is_call() || u.is_power(); })) {
        const MaybeExpr margin = margin_of(part, x);
        if (margin && !is_nonnegative(*margin, context)) add_new(conditions, call(Fn::greater, {*margin, 0}));
    }
    return conditions;
}

bool is_antiderivative(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& wide,
                       const Context& narrow) {
    const Expr analytic = without_bars_in_logarithms(antiderivative, x);
    if (check_antiderivative(analytic, f, x, wide) != Check::none) return true;
    return assumed_conditions(narrow) != assumed_conditions(wide) &&
           check_antiderivative(analytic, f, x, narrow) != Check::none;
}

}  // namespace antideriv::textbook
