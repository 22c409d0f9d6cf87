#pragma once

#include <string>

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// Exact proofs. This folder uses no method of integration, no floating point and no sample point.
// docs/proofs.md says what a proof shows, and what it trusts.
namespace antideriv {

struct Proof {
    bool holds = false;
    /// If it does not hold, why. That refutes nothing.
    std::string obstacle;
};

/// That `e` is zero for all real values of its symbols that the context's inequalities allow, wherever it is defined.
Proof prove_zero(const Expr& e, const Context& context, long work);

/// That the derivative of `antiderivative` by x is f, likewise.
Proof prove_antiderivative(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context, long work);

}  // namespace antideriv
