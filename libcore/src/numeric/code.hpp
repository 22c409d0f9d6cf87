#pragma once

#include "numeric/program.hpp"

namespace antideriv {

enum class Operation { input, constant, add, multiply, power, exponential, call, rootsum, select, same_as, unknown };

struct Instruction {
    Operation operation;
    /// Whether the value depends on the inputs.
    bool varies;
    int first_operand;
    int operand_count;
    /// The constant, the exponent if it is a number, or the call.
    Expr source;
    /// For a rootsum, whose operands are the coefficients: its summand, with the root as one more input.
    std::unique_ptr<Program> summand;
    int summand_slot = 0;
};

/// Straight-line code. Each instruction writes the slot of its own index, and the first are the inputs.
struct Code {
    std::vector<Instruction> instructions;
    std::vector<int> operands;
    bool snap_to_real_axis = false;

    std::span<const int> operands_of(const Instruction& instruction) const {
        return std::span(operands).subspan(instruction.first_operand, instruction.operand_count);
    }
};

}  // namespace antideriv
