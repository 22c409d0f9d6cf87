// A function in the coefficients as the new variable.
#include "algebra/forms.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "linear/higher_order/higher_order.hpp"
#include "linear/new_variable.hpp"

namespace antideriv::odes {
namespace {

/// The operator in t = meaning(x), if its coefficients are rational.
std::optional<Operator> operator_in(const Expr& t, const Expr& meaning, const Operator& op, const Context& context) {
    const NewVariable variable(t, meaning, op.x, context);
    FunctionField field(op);
    const Fraction speed = field(diff(meaning, op.x));
    const FractionRow row = DifferentialOperator(field, op).in_powers_of_derivation(field.rate(speed));
    Operator result{{}, t};
    for (int j = 0; j <= op.order(); ++j) {
        const MaybeExpr c = variable.rewritten(field.formula(row[j] / speed.pow(op.order() - j)));
        if (!c) return std::nullopt;
        result.coefficients.push_back(*c);
    }
    return result;
}

/// sqrt(1 - cos(x)^2) becomes sqrt(sin(x)^2).
Expr with_plain_radicands(const Expr& y) {
    return map_bottom_up(y, [](const Expr& e) { return is_radical(e) ? pow(trig_form(e.base()), e.exponent()) : e; });
}

}  // namespace

Exprs with_rational_coefficients(const Operator& op, Solver& solver) {
    const Exprs variables{op.x};
    const Expr t = solver.fresh("t");
    for (const Expr& meaning : irrational_changes(sum(op.coefficients), op.x)) {
        const auto in_t = attempt(guessing_work, [&] { return operator_in(t, meaning, op, solver.context()); });
        Exprs basis = in_t ? basis_of(*in_t, solver) : Exprs{};
        if (basis.empty()) continue;
        solver.note(t, meaning);
        for (Expr& y : basis) y = local_form(with_plain_radicands(put(y, t, meaning, variables)), variables);
        return basis;
    }
    return {};
}

}  // namespace antideriv::odes
