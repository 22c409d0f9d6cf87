#include "nonlinear/point_symmetries.hpp"

#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"

namespace antideriv::odes {
namespace {

constexpr std::size_t max_functions = 4;

/// The prolonged generator must annihilate y^(n) - f on the equation, which is a linear condition.
class DeterminingEquation {
public:
    DeterminingEquation(const Ode& ode, const Expr& law) : variables_(ode.variables()), field_(variables_, law) {
        variables_.pop_back();
        rates_.emplace_back(1);
        for (int k = 1; k < ode.order; ++k) rates_.push_back(field_(ode.derivative(k)));
        rates_.push_back(field_(law));
        for (const Expr& variable : variables_) gradient_.push_back(field_.derivative(rates_.back(), variable));
    }

    Field& field() { return field_; }
    Exprs functions() { return field_.functions_in(rates_.back()); }

    Fraction defect(const PointSymmetry& trial) {
        const Fraction xi = field_(trial.xi);
        const Fraction xi_rate = along(xi);
        Fraction eta = field_(trial.eta);
        Fraction change = xi * gradient_[0];
        for (std::size_t k = 1; k < variables_.size(); ++k) {
            change += eta * gradient_[k];
            eta = along(eta) - rates_[k] * xi_rate;
        }
        return eta - change;
    }

    /// A basis of the symmetries whose components are combinations of the shapes.
    PointSymmetries among(const Exprs& shapes) {
        FractionRow xis;
        FractionRow etas;
        FractionRow defects;
        for (const Expr& shape : shapes) {
            for (const PointSymmetry& trial : {PointSymmetry{0, shape}, PointSymmetry{shape, 0}}) {
                xis.push_back(field_(trial.xi));
                etas.push_back(field_(trial.eta));
                defects.push_back(defect(trial));
            }
        }
        PointSymmetries found;
        for (const FractionRow& relation : field_.relations(defects)) {
            const Fraction xi = weighted_sum(relation, xis);
            const Fraction eta = weighted_sum(relation, etas);
            if (!xi.is_zero() || !eta.is_zero()) found.push_back({field_.to_expr(xi), field_.to_expr(eta)});
        }
        return found;
    }

private:
    Fraction along(const Fraction& u) {
        Fraction rate = 0;
        for (std::size_t k = 0; k < variables_.size(); ++k) rate += rates_[k] * field_.derivative(u, variables_[k]);
        return rate;
    }

    /// x, y, ..., y^(n-1), with their derivatives along a solution and the derivatives of f by them.
    Exprs variables_;
    Field field_;
    FractionRow rates_;
    FractionRow gradient_;
};

Exprs monomials_times(const Exprs& factors, const Ode& ode, int degree) {
    Exprs shapes;
    for (const Expr& factor : factors) {
        for (int total = 0; total <= degree; ++total) {
            for (int k = 0; k <= total; ++k) add_new(shapes, factor * pow(ode.x, total - k) * pow(ode.y, k));
        }
    }
    return shapes;
}

/// The k for which exp(k x) (d/dx + (a y + b) d/dy) may be a symmetry of an equation without x. The three defects are
/// then dependent, and so are their derivatives.
Exprs symmetric_growth_rates(const Ode& ode, DeterminingEquation& condition) {
    const Expr k = dummy_symbol({ode.lhs});
    const Expr growth = exp(k * ode.x);
    Field& field = condition.field();
    std::vector<FractionRow> rows(3);
    for (const PointSymmetry& trial : PointSymmetries{{growth, 0}, {0, growth * ode.y}, {0, growth}}) {
        const Fraction defect = condition.defect(trial) / field(growth);
        rows[0].push_back(defect);
        rows[1].push_back(field.derivative(defect, ode.y));
        rows[2].push_back(field.derivative(defect, ode.derivative(1)));
    }
    for (FractionRow& row : rows) row.emplace_back(0);
    const Fraction determinant = maximal_minors(rows).back();
    if (determinant.is_zero()) return {};
    Exprs rates;
    for (const Expr& factor : irreducible_factors(field.to_expr(determinant))) {
        const auto linear = depends_on(factor, ode.variables()) ? std::nullopt : as_linear(factor, k);
        if (linear && !linear->constant.is_zero()) rates.push_back(rational_form(-linear->constant / linear->slope));
    }
    return rates;
}

void append(PointSymmetries& all, FunctionRef<PointSymmetries()> search) {
    for (const PointSymmetry& symmetry : attempt(symmetry_work, search)) all.push_back(symmetry);
}

}  // namespace

PointSymmetries simple_symmetries(const Ode& ode, const Expr& law, Solver& solver) {
    DeterminingEquation condition(ode, law);
    PointSymmetries found;
    append(found, [&] { return condition.among(monomials_times({1}, ode, 2)); });
    const auto rates = [&] { return symmetric_growth_rates(ode, condition); };
    for (const Expr& k : free_of(law, ode.x) ? attempt(symmetry_work, rates) : Exprs{})
        append(found, [&] { return condition.among({exp(k * ode.x), exp(k * ode.x) * ode.y}); });
    append(found, [&]() -> PointSymmetries {
        const auto trial = emden_fowler_generator(ode, law, solver);
        if (!trial || !seems_zero(condition.field().to_expr(condition.defect(*trial)))) return {};
        return {*trial};
    });
    return found;
}

PointSymmetries further_symmetries(const Ode& ode, const Expr& law) {
    DeterminingEquation condition(ode, law);
    const Expr& x = ode.x;
    const Expr& y = ode.y;
    PointSymmetries found;
    append(found, [&] { return condition.among(monomials_times({1, 1 / (x * x), 1 / (y * y), 1 / (x * y)}, ode, 3)); });
    Exprs factors{1};
    const Exprs jet = ode.jet();
    for (const Expr& function : condition.functions()) {
        if (!depends_on(function, Operands(jet).subspan(1)) && factors.size() <= 2 * max_functions)
            factors.insert(factors.end(), {function, 1 / function});
    }
    if (factors.size() == 1) factors.insert(factors.end(), {log(x), sqrt(x)});
    append(found, [&] { return condition.among(monomials_times(factors, ode, 1)); });
    return found;
}

}  // namespace antideriv::odes
