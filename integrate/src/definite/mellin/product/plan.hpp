#pragma once

#include "definite/mellin/hypergeometric/inversion.hpp"
#include "definite/mellin/product/reading.hpp"

namespace antideriv::mellin {

/// The ends of a range. Near each, a small variable t is x, 1 - x or 1/x.
enum class End { zero, one, infinity };

/// Near an end the integrand has a part t^power dt/t, which converges if power + relief > 0. A wave gives relief.
struct Tail {
    End end;
    Expr power;
    Number relief;
};

/// A reading whose scales have been vouched for. What remains to be shown is that its tails converge.
struct Plan {
    Reading reading;
    Phases phases;
    std::vector<Tail> tails;
    /// The powers that follow a tail's differ from it by multiples of this.
    Number step = 1;
    /// Whether a tail may be absent after all: that of two waves, or of two singularities at one point.
    bool has_doubtful_tail = false;
};

/// The ways of evaluating a reading, the better first. Each factor is either taken by its transform, which needs a
/// scale in the right half-plane, or by its series, which needs a partner that confines its growth.
std::vector<Plan> plans_for(const Reading& reading);

/// The integral, by Parseval's formula; continued in its parameters, where its tails diverge.
MaybeExpr value_of(Plan& plan);

}  // namespace antideriv::mellin
