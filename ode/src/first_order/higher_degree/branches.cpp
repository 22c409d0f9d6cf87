// Splitting an equation into several of the first degree, or making its degree lower.
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "algebraic_numbers/roots.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "first_order/first_degree/first_degree.hpp"
#include "first_order/higher_degree/higher_degree.hpp"
#include "solutions/solutions.hpp"
#include "support/required.hpp"

namespace antideriv::odes {
namespace {

Exprs by_branches(const Ode& ode, Effort effort, Solver& solver) {
    if (!is_of_higher_degree(ode)) return {};
    Exprs solutions;
    for (const Expr& f : slopes_of(ode, solver.context())) {
        const MaybeExpr found = first_integral(Slope(f, ode.x, ode.y), effort, solver);
        if (!found) return {};
        solutions.push_back(equation(*found, solver.constant(1)));
    }
    return solutions;
}

/// The real solutions of (y' - middle)^n = power.
Exprs real_roots(const Expr& middle, const Expr& power, long n, Operands variables) {
    const Expr plain = rational_form(power);
    const Expr radicand = smaller(plain, trig_form(plain));
    // Either root will do, so squares of parameters come out too.
    const auto [constant, varying] = split_constant(radicand, variables);
    const Expr unit = seems_negative(constant) ? -1 : 1;
    const Expr scale = n == 2 ? any_root_of(unit * constant, 2) : pow(unit * constant, rational(1, n));
    if (n % 2 != 0) return {unit * scale * local_form(pow(varying, rational(1, n)), variables)};
    const Expr root = scale * local_form(pow(unit * varying, rational(1, n)), variables);
    return {middle + root, middle - root};
}

bool is_past_quadratic(const Expr& n) { return n.to_int() > 2; }

/// The equation for Y = y^k as a function of X = x^j, written in the same letters, if no new root appears.
std::optional<Ode> for_powers(const Ode& ode, int j, int k) {
    const Expr& x = ode.x;
    const Expr& y = ode.y;
    const Expr p = ode.derivative(1);
    const Expr old_x = pow(x, rational(1, j));
    const Expr old_y = pow(y, rational(1, k));
    const Expr old_p = p * diff(old_y, y) / diff(old_x, x);
    Expr lhs = 1;
    for (const Expr& factor :
         irreducible_factors(local_form(substitute(ode.lhs, {{x, old_x}, {y, old_y}, {p, old_p}}), Exprs{x, y}))) {
        if (!free_of(factor, p)) lhs *= factor;
    }
    const auto is_new_root = [&](const Expr& e) {
        return e.is_power() && (e.base() == x || e.base() == y) && !e.exponent().is_integer();
    };
    return contains(lhs, is_new_root) ? std::nullopt : std::optional(Ode{lhs, x, y});
}

/// The solutions that a solution of for_powers() stands for.
Exprs from_powers(const Expr& solution, const Ode& ode, int j, int k, const Context& context) {
    Exprs curves;
    if (is_parametric(solution)) {
        for (const Expr& x : isolate(pow(ode.x, j), solution[0][1], ode.x, context)) {
            for (const Expr& y : isolate(pow(ode.y, k), solution[1][1], ode.y, context)) {
                curves.push_back(parametric_solution(ode, curve_parameter(), x, y));
            }
        }
        return curves;
    }
    const Expr relation = substitute(solution, {{ode.x, pow(ode.x, j)}, {ode.y, pow(ode.y, k)}});
    if (!is_explicit(solution, ode.y)) return {relation};
    for (const Expr& y : isolate(relation[0], relation[1], ode.y, context)) curves.push_back(equation(ode.y, y));
    return curves;
}

}  // namespace

bool is_of_higher_degree(const Ode& ode) { return ode.order == 1 && !as_slope(ode); }

Exprs slopes_of(const Ode& ode, const Context& context) {
    constexpr long max_degree = 24;
    static const Pattern quadratic =
        method_pattern("a*p^2 + b*p + c", {{"a", when::nonzero}, {"a b c", when::free_of("p")}});
    static const Pattern binomial =
        method_pattern("a*p^n + c", {{"a c", when::free_of("p")}, {"n", Condition(is_past_quadratic)}});
    const Expr p = ode.derivative(1);
    const Exprs variables{ode.x, ode.y};
    const Exprs coefficients = polynomial_coefficients(ode.lhs, p, max_degree).value_or(Exprs{});
    if (coefficients.size() > 2) {
        Exprs terms;
        for (const Expr& coefficient : coefficients) terms.push_back(coefficient * pow(p, std::ssize(terms)));
        const Expr lhs = sum(terms);
        if (const auto match = quadratic.match(lhs, {{"p", p}})) {
            const auto [a, b, c] = match->get("a", "b", "c");
            const Expr middle = compact(-b / (2 * a));
            return real_roots(middle, middle * middle - c / a, 2, variables);
        }
        const auto match = binomial.match(lhs, {{"p", p}});
        if (!match) return {};
        const auto [a, n, c] = match->get("a", "n", "c");
        return real_roots(0, -c / a, required(n.to_int()), variables);
    }
    Exprs slopes = isolate(ode.lhs, 0, p, context);
    for (Expr& f : slopes) f = simplified(f, variables);
    return slopes;
}

Exprs factored_equation(const Ode& ode, Solver& solver) {
    if (!is_of_higher_degree(ode)) return {};
    const Expr p = ode.derivative(1);
    Exprs factors = irreducible_factors(ode.lhs);
    std::erase_if(factors, [&](const Expr& factor) { return free_of(factor, p); });
    if (factors.size() == 1 && is_of_higher_degree({factors[0], ode.x, ode.y})) return {};
    Exprs solutions;
    for (const Expr& factor : factors) {
        const Ode part{factor, ode.x, ode.y};
        const Exprs found = as_slope(part) ? first_degree(part, solver) : solver.solve(part);
        if (found.empty()) return {};
        solutions.insert(solutions.end(), found.begin(), found.end());
    }
    return solutions;
}

Exprs elementary_branches(const Ode& ode, Solver& solver) {
    const Expr p = ode.derivative(1);
    if (ode.order > 1 || !is_rational_in(ode.lhs, p)) return {};
    // With a term in y' and a variable that is easily isolated, differentiating gives the shorter answer.
    const bool is_even = seems_to_give(ode.lhs, {{p, -p}}, ode.lhs);
    if (!is_even && !free_of(ode.lhs, ode.y) && seems_zero(diff(ode.lhs, ode.y, 2))) return {};
    return by_branches(ode, Effort::elementary, solver);
}

Exprs classical_branches(const Ode& ode, Solver& solver) { return by_branches(ode, Effort::classical, solver); }
Exprs any_branches(const Ode& ode, Solver& solver) { return by_branches(ode, Effort::search, solver); }

Exprs in_powers(const Ode& ode, Solver& solver) {
    if (!is_of_higher_degree(ode)) return {};
    for (const auto& powers : {std::pair{2, 2}, {1, 2}, {2, 1}, {1, -1}, {-1, -1}, {1, 3}, {-1, 1}, {3, 3}}) {
        const MaybeExpr found = solver.step("", 0, ode.x, [&]() -> MaybeExpr {
            const auto [j, k] = powers;
            const auto changed = for_powers(ode, j, k);
            if (!changed) return std::nullopt;
            Exprs solutions = clairaut(*changed, solver);
            if (solutions.empty() && j > 0 && k > 0) solutions = by_differentiation(*changed, solver);
            Exprs back;
            for (const Expr& solution : solutions) {
                const Exprs curves = from_powers(solution, ode, j, k, solver.context());
                back.insert(back.end(), curves.begin(), curves.end());
            }
            if (back.empty()) return std::nullopt;
            solver.note(symbol("variables"), list(Exprs{pow(ode.x, j), pow(ode.y, k)}));
            return list(back);
        });
        if (found) return {found->operands().begin(), found->operands().end()};
    }
    return {};
}

}  // namespace antideriv::odes
