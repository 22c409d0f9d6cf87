#include "linear/operators/differential_operator.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "cre/compact.hpp"

namespace antideriv::odes {
namespace {

FractionRow converted(FunctionField& field, const Exprs& formulas) {
    FractionRow row;
    for (const Expr& e : formulas) row.push_back(field(e));
    return row;
}

}  // namespace

Expr FunctionField::formula(const Fraction& f) const { return compact(trig_form(to_expr(f))); }

DifferentialOperator::DifferentialOperator(FunctionField& field, FractionRow coefficients) : field_(&field) {
    for (Fraction& c : coefficients) c = field.ring().reduced(c);
    coefficients_ = Polynomial(std::move(coefficients));
}

DifferentialOperator::DifferentialOperator(FunctionField& field, const Operator& op)
    : DifferentialOperator(field, converted(field, op.coefficients)) {}

bool DifferentialOperator::is_rational() const {
    return std::ranges::all_of(coefficients(), [&](const Fraction& c) { return field_->level_of(c) <= 0; });
}

DifferentialOperator DifferentialOperator::operator+(const DifferentialOperator& other) const {
    return with((coefficients_ + other.coefficients_).coefficients());
}

DifferentialOperator DifferentialOperator::operator-(const DifferentialOperator& other) const {
    return with((coefficients_ - other.coefficients_).coefficients());
}

DifferentialOperator DifferentialOperator::operator*(const DifferentialOperator& right) const {
    DifferentialOperator total = right.scaled((*this)[0]);
    DifferentialOperator power = right;
    for (int k = 1; k <= order(); ++k) {
        power = power.differentiated();
        total = total + power.scaled((*this)[k]);
    }
    return total;
}

DifferentialOperator DifferentialOperator::scaled(const Fraction& factor) const {
    FractionRow row = coefficients();
    for (Fraction& c : row) c *= factor;
    return with(std::move(row));
}

DifferentialOperator DifferentialOperator::cleared() const { return scaled(common_denominator(coefficients())); }

DifferentialOperator DifferentialOperator::differentiated(const Fraction& rate) const {
    FractionRow row;
    for (int k = 0; k <= order() + 1; ++k)
        row.push_back(field_->slope((*this)[k]) + rate * (*this)[k] + (*this)[k - 1]);
    return with(std::move(row));
}

DifferentialOperator DifferentialOperator::gauged(const Fraction& rate) const {
    if (rate.is_zero()) return *this;
    DifferentialOperator total = with({(*this)[0]});
    DifferentialOperator power = with({1});
    for (int k = 1; k <= order(); ++k) {
        power = power.differentiated(rate);
        total = total + power.scaled((*this)[k]);
    }
    return total;
}

DifferentialOperator DifferentialOperator::adjoint() const {
    DifferentialOperator total = with({});
    for (int k = order(); k >= 0; --k) total = with({(*this)[k]}) - total.differentiated();
    return total;
}

/// t'^j (d/dt)^j is (D - (j-1) bend) ... (D - bend) D.
FractionRow DifferentialOperator::in_powers_of_derivation(const Fraction& bend) const {
    std::vector<DifferentialOperator> powers{with({1})};
    for (int j = 0; j < order(); ++j) powers.push_back(powers.back().differentiated(-j * bend));
    FractionRow row(powers.size());
    DifferentialOperator rest = *this;
    for (int j = order(); j >= 0; --j) {
        row[j] = rest[j];
        rest = rest - powers[j].scaled(row[j]);
    }
    return row;
}

Fraction DifferentialOperator::operator()(const Fraction& y) const {
    FractionRow derivatives{y};
    while (std::ssize(derivatives) <= order()) derivatives.push_back(field_->slope(derivatives.back()));
    return weighted_sum(coefficients(), derivatives);
}

Operator DifferentialOperator::formulas() const {
    Operator op{{}, field_->x};
    const DifferentialOperator unit = monic();
    for (const Fraction& c : unit.coefficients()) op.coefficients.push_back(field_->formula(c));
    return op;
}

OperatorDivision divide_on_the_right(DifferentialOperator a, const DifferentialOperator& b) {
    DifferentialOperator quotient = a.with({});
    const Fraction inverse = b[b.order()].inverse();
    for (int k = a.order() - b.order(); k >= 0; --k) {
        const DifferentialOperator term = a.with(Polynomial::monomial(a[k + b.order()] * inverse, k).coefficients());
        quotient = quotient + term;
        a = a - term * b;
    }
    return {quotient, a};
}

DifferentialOperator common_right_factor(DifferentialOperator a, DifferentialOperator b) {
    while (!b.is_zero()) {
        b = b.monic();
        a = std::exchange(b, divide_on_the_right(a, b).remainder);
    }
    return a.monic();
}

/// With L_k u^m = m (m-1) ... (m-k+1) u^(m-k) u'^k, the next is L_(k+1) = D L_k - k (m-k+1) r L_(k-1).
DifferentialOperator symmetric_power(FunctionField& field, const Fraction& r, int m) {
    const DifferentialOperator derivation(field, FractionRow{0, 1});
    DifferentialOperator previous = derivation.with({1});
    DifferentialOperator current = derivation;
    for (int k = 1; k <= m; ++k)
        previous = std::exchange(current, derivation * current - previous.scaled(k * (m - k + 1) * r));
    return current;
}

/// For y = u v and W = u v' - u' v, y''' - 2 (p+q) y' - (p+q)' y = (p-q) W, and W' = -(p-q) y.
DifferentialOperator symmetric_product_head(FunctionField& field, const Fraction& total, const Fraction& rate) {
    const DifferentialOperator inner(field, FractionRow{-field.slope(total), -2 * total, 0, 1});
    return inner.with({-rate, 1}) * inner;
}

}  // namespace antideriv::odes
