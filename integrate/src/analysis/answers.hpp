#pragma once

#include "antideriv/context.hpp"
#include "antideriv/result.hpp"
#include "expr/tree.hpp"

// How limits, series and sums take their problems and state their answers.
namespace antideriv::analysis {

/// Throws an input Error unless `e` is a formula, x a symbol, and each place a formula free of x.
void require_problem(const Expr& e, const Expr& x, std::initializer_list<Expr> places);

inline Result solved(const Expr& answer, const char* method) {
    return {.status = Status::solved, .answer = answer, .method = method};
}
inline Result unsolved(std::string why) { return {.message = std::move(why)}; }
inline Result divergent(std::string why) { return {.status = Status::divergent, .message = std::move(why)}; }
inline Result refuted() { return {.message = "the answer failed its check", .dropped = 1}; }

/// Adds u != 0 to the conditions, factor by factor, unless that is known.
void require_nonzero(Result& result, const Expr& u, const Context& context);

/// Adds the conditions that no parameter moves a pole of a function onto the point, as n may for cot(pi*x) at x = n.
void exclude_moving_poles(Result& result, const Expr& e, const Expr& x, const Expr& point, const Context& context);

/// Runs a computation within the context's budget, and states what it took to be nonzero.
/// If it throws OpenSign, it is run for each sign, and the answer has cases.
Result with_conditions(const Context& context, FunctionRef<Result(const Context&)> compute);

/// The shortest of a few rational forms.
Expr shortened(const Expr& e);

}  // namespace antideriv::analysis
