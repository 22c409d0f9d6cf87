// Beke's method for factors of order two. Two solutions u, v have the minors w_ij = u^(i) v^(j) - u^(j) v^(i), which
// solve a system of six equations. They belong to a factor w_01 D^2 - w_02 D + w_12 if their ratios are rational.
#include <array>

#include "algebraic_numbers/real_factors.hpp"
#include "linear/higher_order/higher_order.hpp"
#include "linear/operators/exponential_solutions.hpp"
#include "support/required.hpp"

namespace antideriv::odes {
namespace {

constexpr std::array<std::pair<int, int>, 6> minor_indices{{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}};
constexpr std::size_t minor_count = minor_indices.size();

/// The weights of the minors in the derivative of a weighted sum of them.
FractionRow derivative_of_minors(const FractionRow& weights, const DifferentialOperator& op) {
    std::array<std::array<Fraction, 4>, 4> table;
    for (std::size_t m = 0; m < minor_count; ++m) {
        const auto [i, j] = minor_indices[m];
        table[i][j] += op.field().slope(weights[m]);
        table[i + 1][j] += weights[m];
        if (j < 3) table[i][j + 1] += weights[m];
        for (int k = 0; j == 3 && k < 4; ++k) table[i][k] -= weights[m] * op[k];
    }
    FractionRow next;
    for (const auto& [i, j] : minor_indices) next.push_back(table[i][j] - table[j][i]);
    return next;
}

/// Plücker's form, which is zero for the minors of two solutions.
Polynomial pluecker_form(const std::vector<Polynomial>& w) { return w[0] * w[5] - w[1] * w[4] + w[2] * w[3]; }

/// The system for the minors, as one equation for a weighted sum of them.
class ExteriorSquare {
public:
    ExteriorSquare(const DifferentialOperator& op, const FractionRow& weights) : op_(op), rows_{weights} {
        while (rows_.size() <= minor_count) rows_.push_back(derivative_of_minors(rows_.back(), op));
    }

    /// Empty if the sum does not determine the minors.
    std::optional<DifferentialOperator> equation() const {
        std::vector<FractionRow> columns(minor_count);
        for (const FractionRow& row : rows_) {
            for (std::size_t m = 0; m < minor_count; ++m) columns[m].push_back(row[m]);
        }
        auto solution = solve_linear_system(columns, minor_count);
        if (!solution || !solution->null_space.empty()) return std::nullopt;
        solution->particular.emplace_back(-1);
        return op_.with(solution->particular).monic();
    }

    /// Without their exponential factor.
    FractionRow minors(const ExponentialSolution& total) const {
        std::vector<FractionRow> system(rows_.begin(), rows_.end() - 1);
        Fraction derivative = total.polynomial;
        for (FractionRow& row : system) {
            row.push_back(derivative);
            derivative = op_.field().slope(derivative) + total.rate * derivative;
        }
        return required(solve_linear_system(system, minor_count)).particular;
    }

private:
    const DifferentialOperator& op_;
    std::vector<FractionRow> rows_;
};

/// The factors whose minors are a + c b, for constants c.
void add_factors_in_pencil(const FractionRow& a, const FractionRow& b, const DifferentialOperator& op,
                           std::vector<DifferentialOperator>& factors) {
    std::vector<Polynomial> pencil;
    for (std::size_t m = 0; m < minor_count; ++m) pencil.emplace_back(FractionRow{a[m], b[m]});
    const Polynomial form = pluecker_form(pencil);
    for (const Fraction& c : form.is_zero() ? FractionRow{0} : quadratic_roots(op.field().ring(), form.monic())) {
        const DifferentialOperator factor = op.with({pencil[3](c), -pencil[1](c), pencil[0](c)});
        if (factor.order() == 2 && divide_on_the_right(op, factor).remainder.is_zero())
            factors.push_back(factor.monic());
    }
}

std::vector<DifferentialOperator> second_order_factors(const DifferentialOperator& op) {
    std::vector<DifferentialOperator> factors;
    // The Wronskian alone does not do for an operator that is its own adjoint.
    for (const FractionRow& weights : {FractionRow{1, 0, 0, 0, 0, 0}, {0, 0, 1, 0, 0, 0}, {1, 0, 0, 1, 0, 0}}) {
        const ExteriorSquare square(op, weights);
        const auto equation = square.equation();
        if (!equation) continue;
        const std::vector<ExponentialSolution> found = exponential_solutions(*equation);
        for (auto later = found.begin(); later != found.end(); ++later) {
            const FractionRow minors = square.minors(*later);
            add_factors_in_pencil(minors, FractionRow(minor_count), op, factors);
            for (auto earlier = found.begin(); earlier != later; ++earlier) {
                if (earlier->rate == later->rate) add_factors_in_pencil(square.minors(*earlier), minors, op, factors);
            }
        }
        break;
    }
    return factors;
}

}  // namespace

Exprs from_second_order_factors(const Operator& op, Solver& solver) {
    FunctionField field(op);
    const DifferentialOperator given(field, op);
    if (op.order() != 4 || !given.is_rational()) return {};
    const std::vector<DifferentialOperator> factors = second_order_factors(given);
    if (factors.empty()) return {};
    Exprs basis = basis_of(factors[0].formulas(), solver);
    for (const DifferentialOperator& other : factors) {
        if (common_right_factor(factors[0], other).order() > 0) continue;
        const Exprs more = basis_of(other.formulas(), solver);
        basis.insert(basis.end(), more.begin(), more.end());
        return std::ssize(basis) == op.order() ? basis : Exprs{};
    }
    return extended_basis(given, factors[0], basis, solver);
}

}  // namespace antideriv::odes
