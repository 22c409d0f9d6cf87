#pragma once

#include "definite/quadrature/quadrature.hpp"
#include "real_line/interval.hpp"

// The last stretch before a singular or infinite end. It is given as 0 < t <= 2^-closeness, where t is the distance
// from a finite end, and 1/|x| at an infinite one.
namespace antideriv {

struct Tail {
    long closeness = 0;
    /// The integral over the tail is this, plus the integrals along the paths.
    Ball area;
    std::vector<Definite> paths;
};

/// The widest tail over which g is known well enough from its bounds alone.
std::optional<Tail> bounded_tail(const Expr& g, const Expr& t, long least_closeness, const Accuracy& accuracy);

/// The ways to integrate a tail, the most promising first: by bounds, along rays, or in another variable.
std::vector<Tail> tails_of(const Expr& g, const Expr& t, long least_closeness, const Accuracy& accuracy,
                           bool may_change_variable);

}  // namespace antideriv
