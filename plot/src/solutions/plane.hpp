#pragma once

#include "canvas/geometry.hpp"
#include "sampling/evaluator.hpp"
#include "tracing/tracing.hpp"

namespace antideriv::plot {

/// The velocities of an autonomous flow in the plane.
class PlaneField {
public:
    explicit PlaneField(const odes::FirstOrderForm& flow);

    Point at(Point point) const;
    /// Adds to `found` the new isolated equilibria that Newton's method reaches from a grid over the window.
    void find_equilibria(const Window& window, std::vector<Point>& found) const;
    /// The equilibria that are not isolated: the zeros of the factors that both slopes have.
    Strokes resting_curves(const Window& window) const;
    /// The directions in which orbits reach and leave an equilibrium, if it is a saddle.
    std::vector<Point> saddle_directions(Point equilibrium) const;

private:
    /// The matrix (a b; c d).
    struct Jacobian {
        double a, b, c, d;
        double determinant() const { return a * d - b * c; }
    };
    Jacobian jacobian_at(Point point) const;
    std::optional<Point> equilibrium_from(Point point, const Window& window) const;

    std::vector<Evaluator> slopes_;
    std::vector<Evaluator> shared_factors_;
    /// The slopes without those factors, which have the same orbits, and their derivatives.
    std::vector<Evaluator> reduced_;
    std::vector<Evaluator> derivatives_;
};

}  // namespace antideriv::plot
