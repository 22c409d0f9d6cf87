#pragma once

#include "algebra/field.hpp"
#include "cre/polynomial.hpp"
#include "linear/linear.hpp"

// The ring of differential operators over a field of functions, in which D f = f D + f'.
namespace antideriv::odes {

/// Functions of one variable, which is the ring's kernel 0.
class FunctionField : public Field {
public:
    explicit FunctionField(const Operator& op) : Field({op.x}, list(op.coefficients)), x(op.x), variable((*this)(x)) {}

    Expr x;
    Fraction variable;

    Fraction slope(const Fraction& f) { return ring().reduced(derivative(f, x)); }
    /// The logarithmic derivative.
    Fraction rate(const Fraction& f) { return ring().reduced(derivative(f, x) / f); }
    /// A short formula.
    Expr formula(const Fraction& f) const;
};

class DifferentialOperator {
public:
    /// Lowest order first. The field must outlive the operator.
    DifferentialOperator(FunctionField& field, FractionRow coefficients);
    DifferentialOperator(FunctionField& field, const Operator& op);

    FunctionField& field() const { return *field_; }
    const FractionRow& coefficients() const { return coefficients_.coefficients(); }
    /// Zero outside the range.
    const Fraction& operator[](long k) const { return coefficients_[k]; }
    /// -1 for zero.
    int order() const { return static_cast<int>(coefficients_.degree()); }
    bool is_zero() const { return coefficients_.is_zero(); }
    /// Whether the coefficients are rational in the variable.
    bool is_rational() const;
    /// Another operator over the same field.
    DifferentialOperator with(FractionRow coefficients) const { return {*field_, std::move(coefficients)}; }

    DifferentialOperator operator+(const DifferentialOperator& other) const;
    DifferentialOperator operator-(const DifferentialOperator& other) const;
    /// The composition.
    DifferentialOperator operator*(const DifferentialOperator& right) const;
    DifferentialOperator scaled(const Fraction& factor) const;
    DifferentialOperator monic() const { return scaled((*this)[order()].inverse()); }
    /// Scaled so that no coefficient has a denominator.
    DifferentialOperator cleared() const;
    /// The operator for u, where y = u exp(∫rate): D becomes D + rate.
    DifferentialOperator gauged(const Fraction& rate) const;
    /// The sum of (-D)^k a_k.
    DifferentialOperator adjoint() const;
    /// The c_j for which this is the sum of c_j t'^j (d/dt)^j, where `bend` is t''/t'.
    FractionRow in_powers_of_derivation(const Fraction& bend) const;

    Fraction operator()(const Fraction& y) const;
    /// The monic operator, in formulas.
    Operator formulas() const;

private:
    /// (D + rate) times this.
    DifferentialOperator differentiated(const Fraction& rate = 0) const;

    FunctionField* field_;
    Polynomial coefficients_;
};

/// a = quotient * b + remainder.
struct OperatorDivision {
    DifferentialOperator quotient;
    DifferentialOperator remainder;
};
OperatorDivision divide_on_the_right(DifferentialOperator a, const DifferentialOperator& b);
/// The greatest: it has just the solutions that the two share.
DifferentialOperator common_right_factor(DifferentialOperator a, DifferentialOperator b);

/// The operator of the products of m solutions of u'' = r u.
DifferentialOperator symmetric_power(FunctionField& field, const Fraction& r, int m);
/// The operator of the products u v, where u'' = p u and v'' = q v, given p + q and the rate of p - q. It lacks the
/// term (p - q)^2.
DifferentialOperator symmetric_product_head(FunctionField& field, const Fraction& total, const Fraction& rate);

}  // namespace antideriv::odes
