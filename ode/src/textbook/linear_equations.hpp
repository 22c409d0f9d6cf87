#pragma once

#include "linear/recognition.hpp"
#include "textbook/derivation.hpp"

// The lessons on linear equations of higher order and on linear systems. A vector has an entry for each unknown.
namespace antideriv::odes {

/// left[i] = forcing[i], where the left sides are linear in the unknowns and their derivatives.
struct LinearProblem {
    Exprs left;
    Exprs forcing;
    /// Solutions without the forcing.
    std::vector<Exprs> basis = {};

    bool is_forced() const;
};

/// rate ± i frequency.
struct CharacteristicRoot {
    Expr rate;
    Expr frequency;
    int multiplicity;

    Expr value() const { return rate + constants::i() * frequency; }
    /// One, or the two of a complex pair.
    Exprs values() const;
};

// characteristic_equation.cpp
bool show_repeated_integration(Derivation& derivation);
/// Constant coefficients, or Euler's equation.
bool show_characteristic_equation(Derivation& derivation);
/// The steps from polynomial = 0 to its roots.
std::vector<CharacteristicRoot> show_roots(const std::string& method, const Expr& polynomial, const Expr& r,
                                           Derivation& derivation);

// eigenvectors.cpp
/// z' = A z + g, or z'' = A z + g, for a constant matrix.
bool show_eigenvectors(Derivation& derivation);

// superposition.cpp
/// The unknowns with a subscript, and the replacements that write an equation in them.
struct Subscripted {
    Subscripted(const std::string& subscript, Derivation& derivation);
    Exprs names;
    Replacements renaming;
};
/// The left sides, for these formulas.
Exprs left_sides_at(const Exprs& values, const LinearProblem& problem, const Derivation& derivation);
/// left[i] = right[i], as one equation or a list.
Expr equated(const Exprs& left, const Exprs& right);
Expr determinant_of(std::vector<Exprs> rows);
/// Sets the forcing aside, if there is one. Gives the names of the unknowns from then on.
Exprs show_homogeneous_part(const LinearProblem& problem, Derivation& derivation);
/// Combines the basis, adds a particular solution and goes on to the answer. `reason` says where the basis came from.
bool superpose(const LinearProblem& problem, const Exprs& names, const std::string& reason, Derivation& derivation);

// particular_solutions.cpp
/// By undetermined coefficients, or else by variation of parameters.
Exprs show_particular_solution(const LinearProblem& problem, const Subscripted& unknowns, Derivation& derivation);

// linear_ending.cpp
/// Fits the conditions, and writes the constants in terms of those of the answer.
bool conclude(Exprs values, Exprs constants, Derivation& derivation);

}  // namespace antideriv::odes
