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
    /// Conditions on the parameters, without which the solution fails.
    Exprs demands = {};

    explicit operator bool() const { return extent != Extent::nowhere; }
};

/// The check of solutions of one equation, by ball arithmetic at sample points. It knows nothing of the methods.
class Verifier {
public:
    Verifier(const Ode& ode, Exprs constants, const Context& context, Replacements sample = {});

    /// Puts the solution into the equation, and tests its constants for independence.
    Verdict in_equation(const Expr& solution);
    /// Whether the solution meets every condition, and satisfies the equation on some side of each of their points,
    /// at the sample of the parameters. How far it holds is for follow() to find.
    Verdict with_conditions(const Expr& solution, bool has_rounded_constant = false);

private:
    /// Whether the curve satisfies the equation at any of several points that have these values.
    std::optional<bool> holds_with(CompiledCurve& compiled, const Replacements& values, Operands names);
    Exprs demands_on_parameters(CompiledCurve& compiled, const Expr& solution, Operands names);
    bool holds_across_cases(const Curve& curve, CompiledCurve& compiled, const Expr& solution, Operands names);
    Exprs constants_in(const Expr& solution) const;
    Exprs parameters_under_cuts(const Expr& solution) const;

    const Ode& ode_;
    Exprs constants_;
    const Context& context_;
    Replacements sample_;
    Residual residual_;
};

}  // namespace antideriv::odes
