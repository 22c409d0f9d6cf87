#pragma once

#include "antideriv/context.hpp"
#include "check/curve.hpp"
#include "check/residual.hpp"

namespace antideriv::odes {

/// Where a solution holds. Without branch cuts that is everywhere or nowhere; with them, solutions are local.
enum class Extent { nowhere, narrow, wide };

struct Verdict {
    Extent extent = Extent::nowhere;
    /// How many of the constants move the curve, each in its own way; 0 unless all those in it do.
    int freedom = 0;
    /// Parameters for whose negative values the solution fails.
    Exprs needs_positive = {};

    explicit operator bool() const { return extent != Extent::nowhere; }
};

/// The check of solutions of one equation, by ball arithmetic at sample points. It knows nothing of the methods.
class Verifier {
public:
    Verifier(const Ode& ode, Exprs constants, const Context& context);

    /// Puts the solution into the equation, and tests its constants for independence.
    Verdict in_equation(const Expr& solution);
    /// Whether the solution meets every condition, and satisfies the equation just past each of their points.
    Verdict with_conditions(const Expr& solution);

private:
    Exprs constants_in(const Expr& solution) const;
    Exprs parameters_under_cuts(const Expr& solution) const;

    const Ode& ode_;
    Exprs constants_;
    const Context& context_;
    Residual residual_;
};

}  // namespace antideriv::odes
