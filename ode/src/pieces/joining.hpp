#pragma once

#include "check/course.hpp"
#include "method/solver.hpp"

namespace antideriv::odes {

/// Solutions that all hold between two ends.
struct Span {
    Exprs solutions;
    End low;
    End high;

    bool is_final() const { return low.is_final() && high.is_final(); }
};

/// The solutions of an initial-value problem at a sample of its parameters. Where a formula stops being right and the
/// solution goes on, the equation of the next cell is solved from the values that were reached.
std::optional<Span> joined_solutions(const Ode& ode, const InitialValues& initial, Sample& sample, Solver& solver);

/// The span of one solution that holds on both sides of the start.
std::optional<Span> span_of(const Expr& solution, const Ode& ode, const InitialValues& start, Sample& sample,
                            const Context& context);
/// Adds the solution of `other`, and narrows the span to where it holds too. It is left out if it is there already in
/// another form, as values just beside the start show, or if it holds on other sides of the start.
void unite(std::optional<Span>& span, const Span& other, const Ode& ode, const Expr& start, Sample& sample);

}  // namespace antideriv::odes
