// Changes of the unknown that make the equation simpler.
#include <algorithm>

#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "first_order/first_degree/first_degree.hpp"
#include "shapes/parts.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

constexpr std::size_t max_candidates = 16;

std::size_t functions_of(const Expr& e, const Expr& y) {
    const auto is_function = [&](const Expr& part) {
        return (part.is_call() || (part.is_power() && !part.exponent().is_integer())) && !free_of(part, y);
    };
    return collect(e, is_function).size();
}

/// The k for which y^(k-1) f is a function of y^k, or 1.
Expr common_degree(const Slope& slope) {
    const Expr ratio = slope.f / slope.y;
    for (const int k : {4, 3, 2}) {
        const Expr turned = substitute(ratio, slope.y, slope.y * pow(-1, rational(2, k)));
        if (attempt([&] { return seems_zero(turned - ratio); })) return k;
    }
    return 1;
}

/// The functions of y in the equation, their arguments, and what commonly makes them rational.
Exprs candidate_unknowns(const Slope& slope) {
    const Expr& x = slope.x;
    const Expr& y = slope.y;
    Exprs candidates{y};
    add_new(candidates, pow(y, common_degree(slope)));
    for (const Expr& part : collect(slope.f, [&](const Expr& e) { return !e.is_atom() && !free_of(e, y); })) {
        if (part.is_power() && !part.exponent().is_integer()) {
            add_new(candidates, part);
            add_new(candidates, free_of(part.base(), y) ? part.exponent() : part.base());
        } else if (part.is_call() && part.operands().size() == 1) {
            add_new(candidates, part[0]);
            if (!is_circular(part.function())) {
                add_new(candidates, is_hyperbolic(part.function()) ? exp(part[0]) : part);
                continue;
            }
            const Expr angle = without_numeric_factor(part[0]);
            for (const Expr& u : {tan(angle), sin(angle), cos(angle), tan(angle / 2)}) add_new(candidates, u);
        }
    }
    if (functions_of(slope.f, y) == 0) {
        for (const Expr& u : {x * y, x + y, y - x, y / x, x * x + y * y}) add_new(candidates, u);
    }
    candidates.erase(candidates.begin());
    if (candidates.size() > max_candidates) candidates.resize(max_candidates);
    return candidates;
}

/// -1 if y stands under a root with a minus sign, which no power of y + shift could match on both sides of its zero.
Expr sign_under_root(const Slope& slope) {
    const auto falls = [&](const Expr& e) {
        const auto line = e.is_power() && !e.exponent().is_integer() ? as_linear(e.base(), slope.y) : std::nullopt;
        return line && looks_negative(line->slope);
    };
    return contains(slope.f, falls) ? -1 : 1;
}

/// The coefficient of w in the equation for w = v (a/c)^(1/k).
template <class T>
T chini_drift(const T& a, const T& b, const T& c, const T& k, const T& x) {
    return b + (diff(a, x) / a - diff(c, x) / c) / k;
}

/// The logarithmic derivative of Chini's invariant, which is the drift over c (a/c)^(1/k).
template <class T>
T chini_change(const T& a, const T& b, const T& c, const T& k, const T& x) {
    const T drift = chini_drift(a, b, c, k, x);
    return diff(drift, x) / drift - diff(c, x) / c - (drift - b);
}

/// v' = a v^k + b v + c, for v = ±(y + shift), is separable in v (a/c)^(1/k) if Chini's invariant is constant.
MaybeExpr chini_about(const Expr& shift, const Expr& k, const Slope& slope, Solver& solver) {
    const auto& [f, x, y, m, n] = slope;
    const Exprs variables = slope.variables();
    const Expr sign = k.is_integer() ? 1 : sign_under_root(slope);
    const Expr v = distribute(sign, y + shift);
    const Expr rate = sign * (f + diff(shift, x));
    const Expr a = sign * diff(f, y, 2) / (k * (k - 1) * pow(v, k - 2));
    const Expr b = diff(f, y) - k * a * pow(v, k - 1);
    const Expr c = rate - a * pow(v, k) - b * v;
    if (seems_zero(c)) return shift.is_zero() ? std::nullopt : by_substitution(slope, v, Effort::elementary, solver);
    const auto germ = [&](const Expr& e) { return sampled_germ(e, {&slope.x, 1}, 2); };
    if (chini_change(germ(a), germ(b), germ(c), germ(k), germ(x)).is_nonzero()) return std::nullopt;
    const Expr drift = chini_drift(a, b, c, k, x);
    if (!seems_zero(drift) && !seems_zero(chini_change(a, b, c, k, x))) return std::nullopt;
    const MaybeExpr ratio = without(a / c, y, variables);
    if (!ratio) return std::nullopt;
    const Expr scale = solver.exp_quadrature(rational_form(diff(*ratio, x) / (k * *ratio)), x);
    return by_substitution(slope, scale * v, Effort::elementary, solver);
}

}  // namespace

MaybeExpr by_substitution(const Slope& slope, const Expr& meaning, Effort effort, Solver& solver) {
    return solver.step("", 0, slope.x, [&]() -> MaybeExpr {
        const Expr u = solver.fresh("u");
        const Exprs inner{slope.x, u};
        const Exprs values = isolate(meaning, u, slope.y, solver.context());
        if (values.empty()) return std::nullopt;
        const Expr value =
            *std::min_element(values.begin(), values.end(), [](auto& a, auto& b) { return a.size() < b.size(); });
        const Expr rate = simplified(substitute(substitute(slope.along(meaning), meaning, u), slope.y, value), inner);
        if (functions_of(rate, u) > functions_of(slope.f, slope.y)) return std::nullopt;
        const MaybeExpr found = first_integral(Slope(rate, slope.x, u), effort, solver);
        if (!found) return std::nullopt;
        solver.note(u, meaning);
        return local_form(put(*found, u, meaning, slope.variables()), slope.variables());
    });
}

/// Chini's equation (Kamke 1.55). Abel's of the first kind is the case k = 3, and Riccati's the case k = 2.
/// Multiplying out hides the shift from a pattern, so it is read off the derivatives by y.
MaybeExpr chini(const Slope& slope, Solver& solver) {
    const Expr& y = slope.y;
    // The derivatives are costly, and useless if y is under a function, or in a root or a divisor of another kind.
    const auto is_no_power_of_a_line = [&](const Expr& e) {
        if (free_of(e.base(), y)) return !free_of(e, y);
        if (e.is_call()) return !e.is(Fn::abs);
        const Expr& u = e.base();
        if (!u.is_sum() || is_natural(e.exponent()) || as_linear(u, y)) return false;
        // A power of a line may be multiplied out; then u/u' is linear.
        return !is_polynomial_in(u, y) || !seems_linear_in(u / diff(u, y), y);
    };
    if (contains(slope.f, is_no_power_of_a_line)) return std::nullopt;
    const Expr second = diff(slope.f, y, 2);
    if (seems_free_of(second, y)) {
        solver.name_step("Riccati with constant invariant");
        if (MaybeExpr found = chini_about(0, 2, slope, solver)) return found;
        const MaybeExpr shift = without(diff(slope.f, y) / second - y, y, slope.variables());
        return shift && !shift->is_zero() ? chini_about(*shift, 2, slope, solver) : std::nullopt;
    }
    const Expr ratio = second / diff(second, y);  // (y + shift) / (k - 2)
    const MaybeExpr step = constant_value(diff(ratio, y), slope.variables());
    if (!step || step->is_zero()) return std::nullopt;
    const Expr k = rational_form(2 + 1 / *step);
    const MaybeExpr shift = without(ratio / *step - y, y, slope.variables());
    if (!shift || k.is_zero() || k.is_one()) return std::nullopt;
    if (k == 3) solver.name_step("Abel with constant invariant");
    return chini_about(*shift, k, slope, solver);
}

/// If u = p(x) y + q(x) separates the variables, then the derivative by y of f_yy / f_yyy is a function of u
/// (Cheb-Terrab and Kolokolnikov), and so its level curves reveal u.
MaybeExpr linear_change(const Slope& slope, Solver& solver) {
    const Expr& x = slope.x;
    const Expr& y = slope.y;
    const MaybeExpr incline = attempt(substitution_work, [&]() -> MaybeExpr {
        Field field(slope.variables(), slope.f);
        const Fraction second = field.derivative(field.derivative(field(slope.f), y), y);
        const Fraction invariant = field.derivative(second / field.derivative(second, y), y);
        return field.to_expr(-field.derivative(invariant, x) / field.derivative(invariant, y));
    });
    const MaybeExpr a = incline ? without(diff(*incline, y), y, slope.variables()) : std::nullopt;
    const MaybeExpr b = a ? without(*incline - *a * y, y, slope.variables()) : std::nullopt;
    if (!b) return std::nullopt;
    const Expr p = solver.exp_quadrature(-*a, x);
    return by_substitution(slope, p * y - solver.quadrature(compact(p * *b), x), Effort::elementary, solver);
}

MaybeExpr new_unknown(const Slope& slope, Solver& solver) {
    // Riccati's equation stays one under all that is tried here, or gets worse.
    if (seems_zero(diff(slope.f, slope.y, 3))) return std::nullopt;
    for (const Expr& meaning : candidate_unknowns(slope)) {
        if (MaybeExpr found = by_substitution(slope, meaning, Effort::classical, solver)) return found;
    }
    return std::nullopt;
}

}  // namespace antideriv::odes
