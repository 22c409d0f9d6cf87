// The general solution of a linear problem, as a sum.
#include <algorithm>

#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "antideriv/io.hpp"
#include "textbook/linear_equations.hpp"

namespace antideriv::odes {

bool LinearProblem::is_forced() const { return !std::ranges::all_of(forcing, &Expr::is_zero); }

Subscripted::Subscripted(const std::string& subscript, Derivation& derivation) {
    for (const Expr& y : derivation.problem.unknowns) {
        names.push_back(derivation.solver.fresh(std::string(y.name()) + '_' + subscript));
        for (int k = 0; k <= derivation.problem.order_of(y); ++k)
            renaming.emplace_back(derivative_symbol(y, k), derivative_symbol(names.back(), k));
    }
}

Exprs left_sides_at(const Exprs& values, const LinearProblem& problem, const Derivation& derivation) {
    Replacements formulas;
    for (std::size_t i = 0; i < values.size(); ++i) formulas.emplace_back(derivation.problem.unknowns[i], values[i]);
    Exprs sides;
    for (const Expr& left : problem.left) sides.push_back(derivation.problem.along(left, formulas));
    return sides;
}

Expr equated(const Exprs& left, const Exprs& right) { return one_or_list(as_solution(left, right).operands()); }

Expr determinant_of(std::vector<Exprs> rows) {
    for (Exprs& row : rows) row.emplace_back(0);
    return neat(multiply_out(maximal_minors(rows).back()));
}

Exprs show_homogeneous_part(const LinearProblem& problem, Derivation& derivation) {
    if (!problem.is_forced()) return derivation.problem.unknowns;
    const Subscripted unknowns("h", derivation);
    const Exprs none(problem.left.size());
    derivation.add({"homogeneous equation",
                    "First solve it without the forcing.",
                    {},
                    substitute(equated(problem.left, none), unknowns.renaming)},
                   list(left_sides_at(none, problem, derivation)));
    return unknowns.names;
}

bool superpose(const LinearProblem& problem, const Exprs& names, const std::string& reason, Derivation& derivation) {
    if (problem.basis.size() != derivation.problem.states().size()) return false;
    Exprs constants;
    Exprs values(names.size());
    for (const Exprs& solution : problem.basis) {
        constants.push_back(derivation.new_constant());
        for (std::size_t i = 0; i < values.size(); ++i) values[i] += constants.back() * solution[i];
    }
    derivation.add(
        {problem.is_forced() ? "homogeneous solution" : "general solution", reason, {}, equated(names, values)},
        list(left_sides_at(values, problem, derivation)));
    if (problem.is_forced()) {
        const Subscripted unknowns("p", derivation);
        const Exprs particular = show_particular_solution(problem, unknowns, derivation);
        Exprs sums;
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] += particular[i];
            sums.push_back(equation(derivation.problem.unknowns[i], names[i] + unknowns.names[i]));
        }
        derivation.add({"general solution", "Add the particular solution to the homogeneous one.", sums,
                        equated(derivation.problem.unknowns, values)},
                       equated(left_sides_at(values, problem, derivation), problem.forcing));
    }
    return conclude(values, constants, derivation);
}

}  // namespace antideriv::odes
