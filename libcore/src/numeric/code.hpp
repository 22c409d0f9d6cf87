#pragma once

#include "expr/function_info.hpp"
#include "numeric/program.hpp"
#include "support/small_vector.hpp"

namespace antideriv {

enum class Operation : std::uint8_t {
    input,
    constant,
    add,
    multiply,
    integer_power,
    root,
    power,  ///< To the second operand, or else to the source, which is a huge integer.
    exponential,
    wave,  ///< A call of a circular or hyperbolic function.
    call,
    rootsum,
    select,
    same_as,
    unknown,
};

struct Instruction {
    Operation operation;
    /// Whether the value depends on the inputs.
    bool varies;
    int first_operand;
    int operand_count;
    /// The constant or the call.
    MaybeExpr source;
    /// Of a root, or of an integer power, where it is -1 or above 1.
    int degree = 0;
    /// The powers and roots of one slot form a list, by which the compiler finds them again. Zero ends it.
    int last_power = 0;
    int previous_power = 0;
    /// For a rootsum, whose operands are the coefficients: its summand, with the root as one more input.
    int summand_slot = 0;
    std::unique_ptr<Program> summand;
};

inline long work_of_call(const FunctionInfo& info) {
    return info.function_class > FunctionClass::elementary ? 2000 : 10;
}

/// Straight-line code. Each instruction writes the slot of its own index, and the first are the inputs.
struct Code {
    std::vector<Instruction> instructions;
    SmallVector<int, 128> operands;
    std::size_t input_count = 0;
    bool snap_to_real_axis = false;

    std::span<const int> operands_of(const Instruction& instruction) const {
        return std::span(operands).subspan(instruction.first_operand, instruction.operand_count);
    }
};

}  // namespace antideriv
