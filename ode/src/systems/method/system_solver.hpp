#pragma once

#include "equation/system.hpp"
#include "method/solver.hpp"

namespace antideriv::odes {

class SystemSolver;

/// A formula for each unknown of a system.
using Motion = Exprs;
using Motions = std::vector<Motion>;

/// A named way to solve a system. It gives unchecked solutions: those from the system's start if it has one, and else
/// families in new constants. It does not look at other conditions.
struct SystemMethod {
    std::string_view name;
    Motions (*apply)(const OdeSystem& system, SystemSolver& solver);
    long work = ample_work;
};
/// In the order in which they are tried.
std::span<const SystemMethod> system_methods();

/// Runs the methods for systems, and hands single equations to the solver of those.
class SystemSolver {
public:
    explicit SystemSolver(Solver& scalar) : scalar(scalar) {}

    /// What `keep` leaves of the solutions of the first method for which it leaves any.
    Motions solve(const OdeSystem& system, FunctionRef<Motions(const Motions&)> keep);
    Motions solve(const OdeSystem& system);
    /// The solutions in which some unknowns have these values, in x and the others, and the others obey `equations`.
    Motions solve_rest(const OdeSystem& system, const Replacements& known, Operands equations);
    /// The explicit solutions of one equation, from these initial values or else in new constants.
    Exprs solve(const Ode& ode, const std::optional<InitialValues>& initial);
    /// The same for an unknown that stands for `meaning`, a function of x and of the states of a system.
    Exprs solve_for(const Ode& ode, const Expr& meaning, const OdeSystem& system);

    Expr new_constant();
    /// Those in `e`, the oldest first.
    Exprs constants_in(const Expr& e) const;

    Solver& scalar;

private:
    Exprs constants_;
};

}  // namespace antideriv::odes
