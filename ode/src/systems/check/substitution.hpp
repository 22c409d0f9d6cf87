#pragma once

#include "check/verifier.hpp"
#include "equation/system.hpp"

namespace antideriv::odes {

/// Formulas for the unknowns of a system, compiled with its equations. It knows nothing of the methods.
class Substitution {
public:
    Substitution(const OdeSystem& system, Operands values);

    /// Whether each equation's ball holds zero, and is tiny beside what slightly wrong values would leave.
    Outcome at(const SamplePoint& point);
    /// Whether the Jacobian of the unknowns and their derivatives in the constants is proved to have full rank.
    bool depends_freely_on(Operands constants, const SamplePoint& point) const;
    bool has_branches() const { return curves_.has_branches() || laws_.has_branches(); }

private:
    Outcome at(const SamplePoint& point, long precision);

    /// The formulas for the system's jets.
    Exprs jets_;
    Exprs inputs_;
    Program curves_;
    Program laws_;
    std::vector<Program::Slot> jet_slots_;
    std::vector<Program::Slot> law_slots_;
};

/// What Verifier::in_equation() is to one equation.
Verdict in_equations(const OdeSystem& system, Operands values, Operands constants, const Context& context);

}  // namespace antideriv::odes
