#pragma once

#include "method/solver.hpp"

namespace antideriv::odes {

/// Coordinates in which a symmetry keeps r and shifts s. One of the old variables, z, runs along its orbits, so that
/// s need not be inverted.
class CanonicalChart {
public:
    /// Empty unless r = invariant can be solved for x or y.
    static std::optional<CanonicalChart> along(const Expr& invariant, const Ode& ode, Solver& solver);

    const Expr& r() const { return r_; }
    const Expr& z() const { return z_; }
    /// A function of x and y, in z and r.
    Expr on_orbit(const Expr& e) const;
    /// Takes s in z and r.
    void set_shift(const Expr& shift) { shift_ = shift; }

    /// The equation y^(n) = law for s(r), or else for r(s). Neither holds s itself.
    std::optional<Ode> transformed(const Expr& law, bool shift_is_unknown) const;
    /// The solutions in x and y that those of a transformed equation stand for.
    Exprs carried_back(const Exprs& solutions, Solver& solver) const;

private:
    CanonicalChart(const Ode& ode, Expr invariant, Expr r, Expr s)
        : ode_(ode), invariant_(std::move(invariant)), r_(std::move(r)), s_(std::move(s)) {}

    Expr in_old_variables(const Expr& e) const;
    Exprs curves_back(const Expr& solution, const Context& context) const;

    Ode ode_;
    Expr invariant_;
    Expr r_;
    Expr s_;
    Expr z_;
    /// In z and r.
    Expr x_;
    Expr y_;
    Expr shift_;
};

}  // namespace antideriv::odes
