#pragma once

#include "antideriv/context.hpp"
#include "antideriv/result.hpp"

namespace antideriv {

struct IntegrateOptions {
    /// Prefer forms such as log(abs(x)), which are real wherever the integrand is.
    bool real = false;
    /// Record Result::steps.
    bool steps = false;
    /// Significant digits of a definite integral's decimal value.
    int digits = 15;
    /// Cauchy's principal value of a definite integral: at poles inside, and between -inf and inf.
    bool principal_value = false;
    /// Try to prove an antiderivative exactly. If that fails, it keeps its numeric check, and a note says why.
    bool prove = false;
};

/// An antiderivative of f by the symbol x, checked by differentiation before it is returned.
Result integrate(const Expr& f, const Expr& x, const Context& context = {}, const IntegrateOptions& options = {});

/// The integral of f from `low` to `high`. Either may be symbolic, or plus or minus constants::infinity().
/// An f that holds integrals, as calls of Fn::integral, makes a multiple integral.
Result integrate(const Expr& f, const Expr& x, const Expr& low, const Expr& high, const Context& context = {},
                 const IntegrateOptions& options = {});

/// Stage 1 alone: integrands c * f(u) * u', for the kernels f of its table, and sums of them.
Result intfudu(const Expr& f, const Expr& x, const Context& context = {});

}  // namespace antideriv
