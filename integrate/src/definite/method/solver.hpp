#pragma once

#include "definite/method/evaluation.hpp"

namespace antideriv {

/// How a method asks for a further definite integral.
class DefiniteSolver {
public:
    /// By all methods, within the caller's region: a sign that is needed comes back in `undecided`, for the caller to
    /// pass on. The limits may be in either order. The value is not yet confirmed, since the caller's will be.
    virtual Evaluation evaluate(const Definite& integral, const Context& context) = 0;
    /// 1 for the user's own integral.
    virtual int depth() const = 0;

protected:
    ~DefiniteSolver() = default;
};

/// A method is given rising limits, and an integrand with no corner or step between them that could be located. It
/// gives a value only if that holds, and the integral converges, wherever the context and its provisos do. An empty
/// Evaluation says that it does not apply.
using DefiniteMethod = Evaluation (*)(const Definite& integral, const Context& context, DefiniteSolver& solver);

}  // namespace antideriv
