#pragma once

#include "cre/partial_fractions.hpp"
#include "systems/linear/state_form.hpp"

namespace antideriv::odes {

/// The solutions of z' = A z for a constant matrix. All is computed modulo the irreducible factors of its
/// characteristic polynomial, so that roots appear only when a result is written: in real radicals, or in a rootsum.
class Flow {
public:
    Flow(const Matrix& a, SystemSolver& solver);

    /// The general solution at the time t, from eigenvectors, in new constants.
    Exprs general(const Expr& t);
    /// exp(A t) w.
    Exprs advanced(const Exprs& w, const Expr& t);
    /// A solution of z' = A z + b f(x).
    std::optional<Exprs> forced(const Exprs& b, const Expr& f, const Expr& x);

private:
    /// Its entries are polynomials in a root.
    using Vector = std::vector<Polynomial>;
    /// The coefficients of t^k exp(r t).
    using Mode = std::vector<Vector>;

    /// adj(s - A) w.
    Vector adjugate_times(const Exprs& w);
    /// (A - r) v, modulo p(r).
    Vector shifted_times(const Vector& v, const Polynomial& p) const;
    std::vector<Vector> generalised_eigenvectors(const PolynomialPower& factor);
    void require_independence(const std::vector<std::vector<Fraction>>& columns);

    std::vector<Polynomial> in_radicals(const Polynomial& p);
    /// For a linear or quadratic p, real combinations of the mode at its roots, and the weights of their sum.
    std::vector<std::pair<Exprs, int>> at_roots(const Mode& mode, const Polynomial& p, const Expr& t);
    Exprs summed_over_roots(const Mode& mode, const Polynomial& p, const Expr& weight, const Expr& t) const;

    SystemSolver& solver_;
    Ring ring_;
    std::vector<std::vector<Fraction>> a_;
    std::vector<Vector> adjugate_;
    Polynomial characteristic_;
    std::vector<PolynomialPower> factors_;
};

}  // namespace antideriv::odes
