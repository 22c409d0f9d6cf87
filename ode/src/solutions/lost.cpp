// Equilibria and singular solutions.
#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "series/limit.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

constexpr int sample_points = 4;

/// What vanishes where `e` has a pole or a branch point.
void add_critical_parts(Exprs& parts, const Expr& e, const Expr& y) {
    for (const Expr& part : collect(e, [&](const Expr& p) { return !p.is_atom() && !free_of(p, y); })) {
        if (part.is_power() && !(part.exponent().is_integer() && part.exponent().number().sign() > 0)) {
            add_new(parts, part.base());
        } else if (part.is(Fn::log) || part.is(Fn::atan)) {
            add_new(parts, part[0]);
        } else if (part.is(Fn::atanh) || part.is(Fn::asin) || part.is(Fn::acos) || part.is(Fn::acosh)) {
            add_new(parts, part[0] - 1);
            add_new(parts, part[0] + 1);
        }
    }
}

/// The resultant of the equation and its derivative by y', if it is a polynomial of higher degree in y'.
MaybeExpr discriminant(const Ode& ode) {
    const Expr p = ode.derivative(1);
    if (!is_rational_in(ode.lhs, p) || free_of(diff(ode.lhs, p), p)) return std::nullopt;
    Ring ring{ode.lhs};
    const int kernel = ring.index_of(p);
    const MPoly f = ring(ode.lhs).expanded_numerator();
    return ring.to_expr(resultant(f, f.derivative(kernel), kernel));
}

/// The factor that cancels from the slope of M + N y' = 0.
MaybeExpr cancelled_factor(const Ode& ode) {
    const Expr p = ode.derivative(1);
    const Expr n = diff(ode.lhs, p);
    if (!ode.lhs.is_sum() || free_of(n, ode.y) || !free_of(n, p)) return std::nullopt;
    Ring ring{ode.lhs};
    const MPoly whole = ring(ode.lhs).expanded_numerator();
    return ring.to_expr(gcd(whole, whole.derivative(ring.index_of(p))));
}

Expr with_plain_denominator(const Expr& e) {
    const auto is_root = [](const Expr& part) { return part.is_power() && !part.exponent().is_integer(); };
    if (!contains(split_quotient(e).denominator, is_root)) return e;
    return smaller(e, attempt(factoring_work, [&] { return MaybeExpr(factor(rationalize(e))); }).value_or(e));
}

/// Whether `e` is a sum of monomials in which a power of x multiplies no function of y, so that it has no factor in y
/// alone.
bool has_lone_term(const Expr& e, const Ode& ode) {
    const Operands terms = terms_of(e);
    const auto x_part = [&](const Expr& term) { return split_factors(term, ode.x).dependent; };
    const auto is_monomial = [&](const Expr& term) { return free_of(term, ode.x) || x_part(term).base() == ode.x; };
    if (!std::all_of(terms.begin(), terms.end(), is_monomial)) return false;
    return std::any_of(terms.begin(), terms.end(), [&](const Expr& term) {
        const auto joins = [&](const Expr& other) { return !free_of(other, ode.y) && x_part(other) == x_part(term); };
        return free_of(term, ode.y) && std::none_of(terms.begin(), terms.end(), joins);
    });
}

class Candidates {
public:
    Candidates(const Ode& ode, const Context& context) : ode_(ode), context_(context) {}

    /// Each factor of `e` as a curve.
    void add_factors(const Expr& e, bool only_equilibria) {
        if (free_of(e, ode_.y) || !free_of(e, ode_.derivative(1))) return;
        if (e == ode_.y) return add_curve(e);
        attempt(factoring_work, [&] {
            for (const Expr& factor : irreducible_factors(e, !only_equilibria)) {
                if (is_exp(factor) || free_of(factor, ode_.y) || (only_equilibria && !free_of(factor, ode_.x)))
                    continue;
                if (factor.is_power() && !factor.exponent().is_integer()) {
                    add_factors(factor.base(), only_equilibria);
                } else {
                    add_curve(factor.is(Fn::abs) ? factor[0] : factor);
                }
            }
            return true;
        });
    }

    const Exprs& solutions() const { return solutions_; }

private:
    void add_curve(const Expr& g) {
        if (is_among(seen_, g)) return;
        seen_.push_back(g);
        Exprs values = attempt([&] { return isolate(g, 0, ode_.y, context_); });
        if (values.size() > 2 && values[0].size() > g.size()) values.clear();
        if (values.empty() && is_polynomial_in(g, ode_.y)) add_new(solutions_, equation(g, 0));
        for (const Expr& value : values) {
            const bool holds = attempt([&] {
                const Expr residual =
                    substitute(ode_.lhs, {{ode_.y, value}, {ode_.derivative(1), diff(value, ode_.x)}});
                return seems_zero(residual, sample_points);
            });
            if (holds) add_new(solutions_, equation(ode_.y, with_plain_denominator(value)));
        }
    }

    const Ode& ode_;
    const Context& context_;
    Exprs seen_;
    Exprs solutions_;
};

}  // namespace

Exprs resting_solution(const Ode& ode, Solver& /*solver*/) {
    const auto initial = initial_values(ode);
    if (!initial || infinite_sign(initial->point) != 0) return {};
    Expr polynomial = 0;
    for (int k = ode.order - 1; k >= 0; --k)
        polynomial = initial->values[k] + polynomial * (ode.x - initial->point) / (k + 1);
    Replacements along;
    for (int k = 0; k <= ode.order; ++k) along.emplace_back(ode.derivative(k), diff(polynomial, ode.x, k));
    return seems_zero(substitute(ode.lhs, along)) ? Exprs{equation(ode.y, polynomial)} : Exprs{};
}

Exprs lost_solutions(const Exprs& found, const Ode& ode, Solver& solver) {
    const Expr p = ode.derivative(1);
    const Expr by_y = diff(ode.lhs, ode.y);
    const bool is_linear = free_of(by_y, ode.y) && free_of(by_y, p) && free_of(diff(ode.lhs, p), p);
    if (is_linear) return {};
    Candidates candidates(ode, solver.context());
    Exprs parts;
    for (const Expr& solution : found) {
        if (is_level_curve(solution, solver.constant(1))) add_critical_parts(parts, solution[0], ode.y);
    }
    add_critical_parts(parts, ode.lhs, ode.y);
    if (const auto locus = attempt(factoring_work, [&] { return discriminant(ode); })) parts.push_back(*locus);
    if (const auto common = attempt(factoring_work, [&] { return cancelled_factor(ode); })) parts.push_back(*common);
    if (const auto at_rest = attempt([&] { return MaybeExpr(substitute(ode.lhs, p, 0)); })) {
        if (!has_lone_term(*at_rest, ode)) candidates.add_factors(*at_rest, true);
    }
    for (const Expr& factor : factors_of(ode.lhs)) parts.push_back(factor);
    for (const Expr& part : parts) candidates.add_factors(part, false);
    return candidates.solutions();
}

}  // namespace antideriv::odes
