#pragma once

#include "definite/method/evaluation.hpp"
#include "definite/regions/thresholds.hpp"

namespace antideriv {

/// A part of the space of the parameters, and what the integral is there.
struct Region {
    /// The signs that define it.
    std::vector<Threshold> signs;
    /// On a boundary, the values of the parameters that its equations give.
    Replacements values;
    /// What holds of the other parameters.
    Context context;
    Evaluation outcome;

    bool is_boundary() const;
};

using Engine = FunctionRef<Evaluation(const Definite&, const Context&)>;

/// Divides the space of the parameters at each sign that the engine asks for, and at the zeros of what it takes to be
/// nonzero. The regions are disjoint, and cover all values at which the integrand and the limits are defined.
std::vector<Region> regions_of(const Definite& integral, const Context& context, Engine engine);

/// Regions, joined into one answer.
struct Summary {
    /// The value may be a piecewise call.
    Evaluation outcome;
    Exprs conditions;
    /// If there is a value: where the integral is proved to diverge.
    MaybeExpr divergence;
};
Summary summarise(const std::vector<Region>& regions, const Expr& x);

}  // namespace antideriv
