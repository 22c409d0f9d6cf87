#pragma once

#include <string>

#include "antideriv/result.hpp"
#include "real_line/interval.hpp"

// What is found of one definite integral in one region of its parameters. An engine gives an Evaluation. It reports
// what it takes to be nonzero to the context (series/provisos.hpp), and asks for a sign through `undecided`.
namespace antideriv {

struct Evaluation {
    /// Solved, divergent or unsolved.
    Status status = Status::unsolved;
    Expr value;
    std::string message;
    /// If unsolved, an expression in the parameters whose sign would help, or zero.
    Expr undecided;
};

inline Evaluation unsure(std::string message, const Expr& undecided = 0) {
    return {Status::unsolved, 0, std::move(message), undecided};
}
Evaluation divergence_at(const Expr& x, const Expr& point);

/// Divergent if the integrand alone shows it, by being as large as 1/(x - p) near a point p or as 1/x at infinity.
Evaluation test_divergence(const Definite& integral, const Context& context);

/// The sum of F(q-) - F(p+) over the pieces between the breaks of f and its antiderivative F.
/// Each piece is compared with quadrature; with parameters, at samples of them.
Evaluation evaluate_by_antiderivative(const Definite& integral, const Expr& antiderivative, const Context& context);

}  // namespace antideriv
