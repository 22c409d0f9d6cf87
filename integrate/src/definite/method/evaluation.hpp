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
    /// If unsolved: the integral diverges for all but special parameters, so that no other method need be tried.
    bool is_hopeless = false;

    bool is_solved() const { return status == Status::solved; }
};

inline Evaluation unsure(std::string message, const Expr& undecided = 0) {
    return {Status::unsolved, 0, std::move(message), undecided};
}
inline Evaluation solved(const Expr& value) { return {Status::solved, value}; }

}  // namespace antideriv
