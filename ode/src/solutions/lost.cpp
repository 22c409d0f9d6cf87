// Equilibria and singular solutions.
#include <algorithm>
#include <array>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "expr/node.hpp"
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

/// The resultant of an equation of higher degree in y' and its derivative by y', in one or two factors.
Exprs discriminant(const Ode& ode) {
    Ring ring{ode.lhs};
    const int kernel = ring.index_of(ode.derivative(1));
    const MPoly f = ring(ode.lhs).expanded_numerator();
    if (f.degree(kernel) != 2) return {ring.to_expr(resultant(f, f.derivative(kernel), kernel))};
    std::array<MPoly, 3> c;
    for (auto& [power, coefficient] : f.coefficients(kernel)) c.at(power) = std::move(coefficient);
    return {ring.to_expr(c[2]), ring.to_expr(c[1] * c[1] - MPoly(4) * c[2] * c[0])};
}

/// The factor that cancels from the slope of M + N y' = 0.
Exprs cancelled_factor(const Ode& ode, const Expr& n) {
    if (!ode.lhs.is_sum() || free_of(n, ode.y)) return {};
    if (is_polynomial_in(ode.lhs, ode.y)) {
        // Only y can cancel from a multiple of a power of y, and that is an equilibrium.
        const Expr varying = split_factors(n, ode.y).dependent;
        if (varying.base() == ode.y) return {};
        const auto line = as_linear(varying.base(), ode.y);
        if (line && !seems_to_give(ode.lhs, {{ode.y, -line->constant / line->slope}}, 0)) return {};
    }
    Ring ring{ode.lhs};
    const MPoly whole = ring(ode.lhs).expanded_numerator();
    return {ring.to_expr(gcd(whole, whole.derivative(ring.index_of(ode.derivative(1)))))};
}

/// Whether g = A y^2 + B, where A and B are positive for all real symbols but zero.
bool is_definite_quadratic(const Expr& g, const Expr& y) {
    const auto is_square = [&](const Expr& factor) {
        if (factor.is_number()) return factor.number().sign() > 0;
        const int k = factor.exponent().to_int().value_or(1);
        return factor.base().is_symbol() && (factor.base() == y ? k == 2 : k % 2 == 0);
    };
    const auto is_positive_term = [&](const Expr& term) { return std::ranges::all_of(factors_of(term), is_square); };
    return g.is_sum() && std::ranges::all_of(g.operands(), is_positive_term);
}

Expr with_plain_denominator(const Expr& e) {
    const auto is_root = [](const Expr& part) { return part.is_power() && !part.exponent().is_integer(); };
    if (!contains(split_quotient(e).denominator, is_root)) return e;
    return smaller(e, attempt(factoring_work, [&] { return MaybeExpr(factor(rationalize(e))); }).value_or(e));
}

/// The factors in y alone of a sum, if its form shows them. A function of x that multiplies only one monomial in y
/// leaves none but y itself.
MaybeExpr plain_factor_in_unknown(const Expr& e, const Ode& ode) {
    const Operands terms = terms_of(e);
    Exprs x_parts;
    for (const Expr& term : terms) {
        x_parts.push_back(split_factors(term, ode.x).dependent);
        // With a sum or a root in it, one part may be a multiple of another.
        if (x_parts.back().base() != ode.x && has_flag(x_parts.back(), node_flag::holds_sum | node_flag::holds_radical))
            return std::nullopt;
    }
    const auto y_part = [&](const Expr& term) { return split_factors(term, ode.y).dependent; };
    const auto is_multiple = [&](const Expr& term) {
        const Expr power = y_part(term);
        return power.base() == ode.y && power.exponent().to_int() > 0;
    };
    for (std::size_t i = 0; i < terms.size(); ++i) {
        const auto joins = [&](const Expr& other) {
            return x_parts[&other - terms.data()] == x_parts[i] && y_part(other) != y_part(terms[i]);
        };
        if (!free_of(x_parts[i], ode.y) || std::ranges::any_of(terms, joins)) continue;
        if (free_of(terms[i], ode.y)) return 1;
        const auto multiples = std::ranges::count_if(terms, is_multiple);
        const auto others = std::ranges::count_if(terms, [&](const Expr& term) { return free_of(term, ode.y); });
        if (multiples + others == std::ssize(terms)) return others == 0 ? ode.y : 1;
    }
    return std::nullopt;
}

class Candidates {
public:
    Candidates(const Ode& ode, const Context& context, bool only_real)
        : ode_(ode), context_(context), only_real_(only_real) {}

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
        if (is_among(seen_, g) || (only_real_ && is_definite_quadratic(g, ode_.y))) return;
        seen_.push_back(g);
        Exprs values = attempt([&] { return isolate(g, 0, ode_.y, context_); });
        if (values.size() > 2 && values[0].size() > g.size()) values.clear();
        if (values.empty() && is_polynomial_in(g, ode_.y)) add_new(solutions_, equation(g, 0));
        for (const Expr& value : values) {
            const bool holds = attempt([&] {
                const Replacements along{{ode_.y, value}, {ode_.derivative(1), diff(value, ode_.x)}};
                return seems_to_give(ode_.lhs, along, 0, sample_points);
            });
            if (holds) add_new(solutions_, equation(ode_.y, with_plain_denominator(value)));
        }
    }

    const Ode& ode_;
    const Context& context_;
    bool only_real_;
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

Exprs lost_solutions(const Exprs& found, const Ode& ode, Solver& solver, bool only_real) {
    const Expr p = ode.derivative(1);
    const Expr n = diff(ode.lhs, p);
    const bool is_of_first_degree = free_of(n, p);
    if (is_of_first_degree && free_of(n, ode.y) && free_of(diff(ode.lhs, ode.y), ode.y)) return {};
    Candidates candidates(ode, solver.context(), only_real);
    Exprs parts;
    for (const Expr& solution : found) {
        if (is_level_curve(solution, solver.constant(1))) add_critical_parts(parts, solution[0], ode.y);
    }
    add_critical_parts(parts, ode.lhs, ode.y);
    const Exprs loci = attempt(factoring_work, [&] {
        return is_of_first_degree ? cancelled_factor(ode, n) : is_rational_in(ode.lhs, p) ? discriminant(ode) : Exprs{};
    });
    for (const Expr& locus : loci) add_new(parts, locus);
    if (const auto at_rest = attempt([&] { return MaybeExpr(substitute(ode.lhs, p, 0)); }))
        candidates.add_factors(plain_factor_in_unknown(*at_rest, ode).value_or(*at_rest), true);
    for (const Expr& factor : factors_of(ode.lhs)) parts.push_back(factor);
    for (const Expr& part : parts) candidates.add_factors(part, false);
    return candidates.solutions();
}

}  // namespace antideriv::odes
