#include "stage2/exp_log/polynomial_in_logarithms/problem.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/univariate.hpp"
#include "engines/substitution/power_substitution.hpp"
#include "expr/function_info.hpp"
#include "shapes/shapes.hpp"
#include "stage2/exp_log/exponentials.hpp"

namespace antideriv::transcendental {
namespace {

constexpr int largest_weight = 32;

bool is_primitive(const Expr& e, const Expr& x) {
    if (!e.is_call() || free_of(e, x)) return false;
    if (e.is(Fn::polylog)) return is_natural(e[0]) && e[0].number() <= largest_weight;
    return is_in(e, Family::logarithm, Family::inverse_circular, Family::inverse_hyperbolic);
}

bool is_polynomial_in_primitives(const Expr& e, const Expr& x) {
    const auto primitive = [&](const Expr& part) { return is_primitive(part, x); };
    if (e.is_call())
        return std::none_of(e.operands().begin(), e.operands().end(),
                            [&](const Expr& argument) { return contains(argument, primitive); });
    if (e.is_power() && !is_natural(e.exponent())) return !contains(e, primitive);
    return std::all_of(e.operands().begin(), e.operands().end(),
                       [&](const Expr& operand) { return is_polynomial_in_primitives(operand, x); });
}

/// Whether the logarithmic derivative of w will be as simple as the derivative of a function of w.
bool is_monomial(const Expr& w, const Expr& x) {
    return std::all_of(factors_of(w).begin(), factors_of(w).end(),
                       [&](const Expr& factor) { return !factor.base().is_sum() || is_rational_in(factor.base(), x); });
}

void write_in_polylogarithms(Primitive& p, const Expr& scale, const Expr& x) {
    const Expr& g = p.function;
    const Fn f = g.function();
    Expr w = f == Fn::acoth || f == Fn::acot ? 1 / g[0] : g.operands().back();
    if (f == Fn::polylog) {
        p.polylogarithms = {{scale, w}};
    } else if (f == Fn::log) {
        const bool may_cancel = contains(w, [](const Expr& e) { return e.is_sum(); }) || is_rational_in(w, x);
        if (!may_cancel || (features_of(w, x) & feature::trigonometric) != 0) return;
        w = w.is_sum() && w[0].is_one() ? negate_terms(w - 1) : rational_form(1 - w);
        p.polylogarithms = {{-scale, w}};
    } else if (f == Fn::atanh || f == Fn::acoth || f == Fn::atan || f == Fn::acot) {
        const Expr unit = is_inverse_circular(f) ? constants::i() : 1;
        p.polylogarithms = {{scale / (2 * unit), unit * w}, {-scale / (2 * unit), -unit * w}};
    }
    if (!p.polylogarithms.empty() && (f == Fn::polylog || is_monomial(w, x))) p.rate = log_derivative(w, x);
}

class Builder {
public:
    Builder(const Expr& f, const Expr& x) : f_(f), x_(x), problem_{f, x} {}

    /// The function g in terms of the symbol for its primitive, which is added if new.
    Expr in_symbol(const Expr& g) {
        for (const auto& [known, form] : forms_) {
            if (known == g) return form;
            if (g.is(Fn::log) && known.is(Fn::log) && is_rationally_zero(g[0] - known[0])) return form;
        }
        const auto is_linear_in_g = [&](const Expr& e) { return e == g || (e.is_sum() && function_in(e, x_) == g); };
        Primitive p{.value = base_of_highest_power(f_, is_linear_in_g).value_or(g), .function = g};
        const auto [offset, multiple] = split_terms(p.value, x_);
        const Expr scale = multiple / g;
        p.offset = offset;
        if (g.is(Fn::polylog)) {
            p.weight = static_cast<int>(to_long(g[0].number()));
            p.derivative = scale * log_derivative(g[1], x_) * in_symbols(call(Fn::polylog, {g[0] - 1, g[1]}));
        } else {
            p.derivative = scale * (g.is(Fn::log) ? log_derivative(g[0], x_) : diff(g, x_));
            if (g.is_call() && !g.is(Fn::log)) p.argument = g[0];
        }
        if (g.is_call()) write_in_polylogarithms(p, scale, x_);
        p.symbol = problem_.unused_symbol();
        problem_.primitives.push_back(p);
        forms_.emplace_back(g, (p.symbol - offset) / scale);
        return forms_.back().second;
    }

    Expr in_symbols(const Expr& e) {
        return replace(e, [&](const Expr& part) -> MaybeExpr {
            if (free_of(part, x_)) return part;
            if (is_primitive(part, x_)) return in_symbol(part);
            const Expr inner = part.is_sum() ? function_in(part, x_) : x_;
            if (!is_primitive(inner, x_)) return std::nullopt;
            in_symbol(inner);
            for (const Primitive& p : problem_.primitives) {
                if (p.value == part) return p.symbol;
            }
            return std::nullopt;
        });
    }

    std::optional<Problem> build() {
        // The integrand's own logarithms go first, so that the polylogarithms are differentiated into them.
        for (const Expr& g : collect(f_, [&](const Expr& e) { return e.is(Fn::log) && !free_of(e, x_); })) in_symbol(g);
        problem_.integrand = in_symbols(f_);
        const Features features = features_of(f_, x_);
        if ((features & (feature::exponential | feature::trigonometric)) != 0) return in_exponential();
        return problem_;
    }

private:
    std::optional<Problem> in_exponential() {
        const auto in_exponentials = [&](const Expr& e) {
            return (features_of(e, x_) & feature::trigonometric) != 0 ? exponentialize(e) : e;
        };
        Exprs parts{in_exponentials(problem_.integrand)};
        for (const Primitive& p : problem_.primitives) parts.push_back(in_exponentials(p.derivative));
        const Expr linear = in_symbol(x_);
        const Expr z = problem_.unused_symbol();
        const auto variable = exponential_variable(parts.size() == 1 ? parts[0] : list(parts), x_, z,
                                                   call(Fn::list, {f_, linear, in_symbols(f_)}));
        if (!variable) return std::nullopt;
        problem_.logarithm = variable->logarithm(x_);
        const auto differential = [&](const Expr& e) -> MaybeExpr {
            const Expr g = substitute(in_exponentials(e), variable->powers);
            if ((features_of(g, x_) & ~feature::power) != 0) return std::nullopt;
            return substitute(g, x_, linear) / (variable->rate * z);
        };
        auto problem = problem_.in_variable(
            z, variable->value, [](const Expr&) { return MaybeExpr(); }, differential);
        if (problem)
            problem->meanings.insert(problem->meanings.end(), variable->constants.begin(), variable->constants.end());
        return problem;
    }

    const Expr& f_;
    const Expr& x_;
    Problem problem_;
    Replacements forms_;
};

bool is_power_of(const Expr& e, const Expr& t) { return e.base() == t && free_of(e.exponent(), t); }

}  // namespace

MaybeExpr base_of_highest_power(const Expr& product, Predicate is_wanted) {
    MaybeExpr best;
    Number highest = 0;
    for (const Expr& factor : factors_of(product)) {
        if (!is_natural(factor.exponent()) || factor.exponent().number() <= highest || !is_wanted(factor.base()))
            continue;
        best = factor.base();
        highest = factor.exponent().number();
    }
    return best;
}

Expr Problem::display(const Expr& e) const {
    Replacements all = meanings;
    for (const Primitive& p : primitives) all.emplace_back(p.symbol, p.value);
    return substitute(e, all);
}

Expr Problem::unused_symbol() const {
    Exprs used{integrand, t};
    for (const Primitive& p : primitives) used.insert(used.end(), {p.symbol, p.value});
    for (const auto& [name, value] : meanings) used.insert(used.end(), {name, value});
    return dummy_symbol({list(used)});
}

Problem Problem::with_integrand(const Expr& f) const {
    Problem result{f, t, {}, meanings, logarithm};
    Expr needed = f;
    for (auto p = primitives.rbegin(); p != primitives.rend(); ++p) {
        if (free_of(needed, p->symbol)) continue;
        result.primitives.insert(result.primitives.begin(), *p);
        needed = call(Fn::list, {needed, p->derivative});
    }
    return result;
}

std::optional<Problem> Problem::in_variable(const Expr& z, const Expr& value, Rewrite function,
                                            Rewrite differential) const {
    const MaybeExpr f = differential(integrand);
    if (!f) return std::nullopt;
    Problem result{*f, z, primitives, meanings, logarithm};
    result.meanings.emplace_back(z, display(value));
    for (Primitive& p : result.primitives) {
        const MaybeExpr derivative = differential(p.derivative);
        if (!derivative) return std::nullopt;
        p.derivative = *derivative;
        if (p.rate) p.rate = differential(*p.rate);
        if (p.argument) p.argument = function(*p.argument);
    }
    return result;
}

std::optional<Problem> problem_of(const Expr& f, const Expr& x) {
    return is_polynomial_in_primitives(f, x) ? Builder(f, x).build() : std::nullopt;
}

std::optional<Problem> in_power_of_variable(const Problem& original) {
    const Expr& t = original.t;
    Problem problem = original;
    // (c*t)^m is t^m times a locally constant factor.
    for (const Expr& factor : factors_of(original.integrand)) {
        const Expr inner = split_factors(factor.base(), t).dependent;
        if (factor.base() == t || !is_power_of(inner, t)) continue;
        const Expr power = pow(t, inner.exponent() * factor.exponent());
        const Expr constant = problem.unused_symbol();
        problem.meanings.emplace_back(constant, problem.display(factor / power));
        problem.integrand *= constant * power / factor;
    }
    const auto measure = [&](const Expr& e) { return times_each_term(t, e, t); };
    Exprs parts{measure(problem.integrand)};
    for (const Primitive& p : problem.primitives) parts.push_back(measure(p.derivative));
    const auto u = PowerSubstitution::largest_for(list(parts), t, t);
    if (!u) return std::nullopt;
    const Expr k = u->k.is_number() ? u->k.number().abs() : u->k;
    if (k.is_one()) return std::nullopt;

    const Expr z = problem.unused_symbol();
    const auto function = [&](const Expr& e) -> MaybeExpr {
        const Expr g = replace(e, [&](const Expr& part) -> MaybeExpr {
            if (!is_power_of(part, t)) return std::nullopt;
            const Expr n = rational_form(part.exponent() / k);
            return n.is_integer() ? pow(z, n) : part;
        });
        return free_of(g, t) ? MaybeExpr(g) : std::nullopt;
    };
    if (problem.logarithm) problem.logarithm = k * *problem.logarithm;
    return problem.in_variable(z, pow(t, k), function, [&](const Expr& e) -> MaybeExpr {
        const MaybeExpr g = function(measure(e));
        return g ? MaybeExpr(*g / (k * z)) : std::nullopt;
    });
}

}  // namespace antideriv::transcendental
