// With p = y' as a new unknown, y = G(x, p) gives dp/dx = (p - G_x) / G_p, and x = G(y, p) gives
// dp/dy = (1/p - G_y) / G_p. Clairaut's and d'Alembert's equations, and those without x or y, are cases of this.
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "first_order/first_degree/first_degree.hpp"
#include "first_order/higher_degree/higher_degree.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

/// One variable as a function of the other and of p.
class Isolated {
public:
    Isolated(const Ode& ode, const Expr& isolated, Expr value, Expr p, Solver& solver)
        : ode_(ode),
          solver_(solver),
          gives_y_(isolated == ode.y),
          other_(gives_y_ ? ode.x : ode.y),
          p_(std::move(p)),
          g_(std::move(value)) {}

    Exprs solve(Effort effort) {
        const Exprs variables{other_, p_};
        const Expr excess = simplified((gives_y_ ? p_ : 1 / p_) - diff(g_, other_), variables);
        const Expr by_p = simplified(diff(g_, p_), variables);
        // The other variable is the likelier to be isolated, so it is taken as the unknown if it can be.
        const Slope slope = excess.is_zero() ? Slope(0, other_, p_) : Slope(rational_form(by_p / excess), p_, other_);
        const MaybeExpr found = first_integral(slope, effort, solver_);
        if (!found || !add_family(*found)) return {};
        // The envelope of an algebraic Clairaut equation is found later, from its discriminant.
        const bool is_found_later = excess.is_zero() && is_rational_in(ode_.lhs, ode_.derivative(1));
        if (gives_y_ && !is_found_later) add_singular(excess.is_zero() ? by_p : excess);
        solver_.note(p_, ode_.derivative(1));
        return solutions_;
    }

private:
    Expr curve(const Expr& other) const {
        const Expr isolated = substitute(g_, other_, other);
        return gives_y_ ? parametric_solution(ode_, p_, other, isolated)
                        : parametric_solution(ode_, p_, isolated, other);
    }

    Exprs isolated(const Expr& f, const Expr& unknown) const {
        const Expr simpler = simpler_first_integral(f, Exprs{other_, p_}, unknown, ode_.lhs);
        return isolate(simpler, solver_.constant(1), unknown, solver_.context());
    }

    /// From f(other, p) = C.
    bool add_family(const Expr& f) {
        const Expr& constant = solver_.constant(1);
        Exprs slopes = isolated(f, p_);
        if (contains(list(slopes), Fn::lambert_w) && !isolated(f, other_).empty()) slopes.clear();
        const Exprs others = slopes.size() == 1 && gives_y_ ? Exprs{} : isolated(f, other_);
        for (const Expr& other : others) solutions_.push_back(curve(other));
        if (!solutions_.empty()) return true;
        for (const Expr& p : slopes) {
            const Expr value = local_form(substitute(g_, p_, p), Exprs{other_});
            const Expr& t = curve_parameter();
            solutions_.push_back(gives_y_ ? equation(ode_.y, value)
                                          : parametric_solution(ode_, t, substitute(value, ode_.y, t), t));
        }
        if (!solutions_.empty()) return true;
        for (const Expr& p : slopes_of(ode_, solver_.context())) {
            solutions_.push_back(equation(put(f, p_, p, Exprs{ode_.x, ode_.y}), constant));
        }
        return !solutions_.empty();
    }

    /// Where the factor that was divided out vanishes.
    void add_singular(const Expr& divisor) {
        for (const Expr& factor : irreducible_factors(divisor)) {
            if (free_of(factor, p_)) continue;
            attempt([&] {
                const Exprs slopes = isolate(factor, 0, p_, solver_.context());
                for (const Expr& p : slopes) {
                    if (free_of(p, constants::i()))
                        solutions_.push_back(equation(ode_.y, simplified(substitute(g_, p_, p), Exprs{other_})));
                }
                if (!slopes.empty() || is_rational_in(ode_.lhs, ode_.derivative(1))) return true;
                for (const Expr& other : isolate(factor, 0, other_, solver_.context()))
                    solutions_.push_back(curve(other));
                return true;
            });
        }
    }

    const Ode& ode_;
    Solver& solver_;
    bool gives_y_;
    Expr other_;
    Expr p_;
    Expr g_;
    Exprs solutions_;
};

Exprs values_of(const Expr& variable, const Ode& ode, const Expr& p, const Context& context) {
    Exprs values = isolate(substitute(ode.lhs, ode.derivative(1), p), 0, variable, context);
    for (Expr& value : values) value = local_form(value, Exprs{ode.x, ode.y, p});
    return values;
}

Exprs solve_each(const Ode& ode, const Expr& variable, const Exprs& values, const Expr& p, Effort effort,
                 Solver& solver) {
    Exprs solutions;
    for (const Expr& value : values) {
        const Exprs found = Isolated(ode, variable, value, p, solver).solve(effort);
        if (found.empty()) return {};
        solutions.insert(solutions.end(), found.begin(), found.end());
    }
    return solutions;
}

Exprs differentiated(const Ode& ode, bool thoroughly, Solver& solver) {
    static const Pattern dalembert = method_pattern("f*x + g", {{"f g", when::free_of("x")}});
    if (!is_of_higher_degree(ode)) return {};
    const Expr p = solver.fresh("p");
    for (const Expr& variable : {ode.y, ode.x}) {
        const MaybeExpr found = solver.step("", 0, ode.x, [&]() -> MaybeExpr {
            const Exprs values = values_of(variable, ode, p, solver.context());
            if (values.empty() || (values.size() > 1 && !thoroughly)) return std::nullopt;
            const Exprs solutions =
                solve_each(ode, variable, values, p, thoroughly ? Effort::search : Effort::classical, solver);
            if (solutions.empty()) return std::nullopt;
            if (free_of(ode.lhs, ode.x) || free_of(ode.lhs, ode.y)) {
                solver.name_step("missing variable");
            } else if (variable == ode.y && dalembert.match(values[0], {{"x", ode.x}})) {
                solver.name_step("d'Alembert");
            }
            return list(solutions);
        });
        if (found) return {found->operands().begin(), found->operands().end()};
    }
    return {};
}

}  // namespace

/// F(y', x y' - y) = 0 holds on the lines y = C x + g(C) and on their envelope.
Exprs clairaut(const Ode& ode, Solver& solver) {
    static const Pattern shape = method_pattern("x*p + g", {{"g", when::free_of("x")}});
    if (!is_of_higher_degree(ode) || free_of(ode.lhs, ode.y)) return {};
    const Expr& x = ode.x;
    const Expr p = solver.fresh("p");
    const Expr dy = ode.derivative(1);
    // Solving for y is costly, and so is left to equations that are linear in y or have Clairaut's symmetry.
    const bool as_written = seems_zero(diff(ode.lhs, x) + dy * diff(ode.lhs, ode.y));
    if (!as_written && !seems_zero(diff(ode.lhs, ode.y, 2))) return {};
    const Exprs values = values_of(ode.y, ode, p, solver.context());
    if (values.empty() && as_written) return {equation(substitute(ode.lhs, dy, solver.constant(1)), 0)};
    if (values.empty() || !shape.match(multiply_out(values[0], x), {{"x", x}, {"p", p}})) return {};
    return solve_each(ode, ode.y, values, p, Effort::elementary, solver);
}

Exprs by_differentiation(const Ode& ode, Solver& solver) { return differentiated(ode, false, solver); }
Exprs by_any_differentiation(const Ode& ode, Solver& solver) { return differentiated(ode, true, solver); }

}  // namespace antideriv::odes
