#include "nonlinear/canonical_chart.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "cre/ring.hpp"
#include "nonlinear/normal_form.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {

std::optional<CanonicalChart> CanonicalChart::along(const Expr& invariant, const Ode& ode, Solver& solver) {
    CanonicalChart chart(ode, invariant, solver.fresh("r"), solver.fresh("s"));
    for (const bool for_y : {true, false}) {
        const Exprs values = isolate(invariant, chart.r_, for_y ? ode.y : ode.x, solver.context());
        if (values.empty()) continue;
        const Expr value = *std::ranges::min_element(values, {}, [](const Expr& e) { return e.size(); });
        chart.z_ = for_y ? ode.x : ode.y;
        chart.x_ = for_y ? ode.x : local_form(value, Exprs{ode.y, chart.r_});
        chart.y_ = for_y ? local_form(value, Exprs{ode.x, chart.r_}) : ode.y;
        return chart;
    }
    return std::nullopt;
}

Expr CanonicalChart::on_orbit(const Expr& e) const {
    return local_form(substitute(e, {{ode_.x, x_}, {ode_.y, y_}}), Exprs{z_, r_});
}

std::optional<Ode> CanonicalChart::transformed(const Expr& law, bool shift_is_unknown) const {
    const Ode target{0, shift_is_unknown ? r_ : s_, shift_is_unknown ? s_ : r_, ode_.order};
    const Expr z_rate =
        (target.total_derivative(s_) - diff(shift_, r_) * target.total_derivative(r_)) / diff(shift_, z_);
    const auto rate = [&](const Expr& e) { return target.total_derivative(e) + z_rate * diff(e, z_); };
    Replacements values{{ode_.x, x_}, {ode_.y, y_}};
    for (int k = 1; k <= ode_.order; ++k)
        values.emplace_back(ode_.derivative(k), rational_form(rate(values.back().second) / rate(x_)));
    const Expr& highest = values.back().second;
    const Expr top = target.derivative(ode_.order);
    const Expr new_law = (substitute(law, values) - substitute(highest, top, 0)) / diff(highest, top);
    const MaybeExpr plain = without(simplified(new_law, Exprs{z_, r_}), z_, Exprs{z_, r_});
    return plain ? std::optional(with_law(*plain, target.x, target.y, ode_.order)) : std::nullopt;
}

Expr CanonicalChart::in_old_variables(const Expr& e) const {
    const Exprs variables{ode_.x, ode_.y};
    const Expr shift = local_form(substitute(shift_, r_, invariant_), variables);
    return put(put(e, r_, invariant_, variables), s_, shift, variables);
}

Exprs CanonicalChart::curves_back(const Expr& solution, const Context& context) const {
    const Replacements curve{{solution[0][0], solution[0][1]}, {solution[1][0], solution[1][1]}};
    Exprs curves;
    for (const Expr& z : isolate(shift_, s_, z_, context)) {
        const auto along_curve = [&](const Expr& e) {
            return substitute(local_form(substitute(e, z_, z), Exprs{r_, s_}), curve);
        };
        curves.push_back(parametric_solution(ode_, curve_parameter(), along_curve(x_), along_curve(y_)));
    }
    return curves;
}

Exprs CanonicalChart::carried_back(const Exprs& solutions, Solver& solver) const {
    const Expr& constant = solver.constant(ode_.order);
    Exprs found;
    for (const Expr& solution : solutions) {
        if (is_parametric(solution)) {
            for (const Expr& curve : curves_back(solution, solver.context())) found.push_back(curve);
        } else if (is_explicit(solution, r_) && z_ == ode_.x && (free_of(shift_, r_) || free_of(solution, s_))) {
            const Expr r = local_form(in_old_variables(solution[1]), Exprs{ode_.x});
            found.push_back(equation(ode_.y, substitute(y_, r_, r)));
        } else if (!free_of(solution, constant)) {
            found.push_back(in_old_variables(as_level_curves(solution[0], solution[1], constant).value_or(solution)));
        }
    }
    solver.note(r_, invariant_);
    solver.note(s_, in_old_variables(s_));
    return found;
}

}  // namespace antideriv::odes
