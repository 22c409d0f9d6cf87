#pragma once

#include "numeric/program.hpp"

namespace antideriv {

enum class Operation { input, constant, add, multiply, power, exponential, call, rootsum, same_as, unknown };

struct Instruction {
    Operation operation;
    /// The constant, the exponent if it is a number, or the call.
    Expr source;
    std::vector<int> operands;
    /// Whether the value depends on the inputs.
    bool varies = false;
    /// For a rootsum, whose operands are the coefficients: its summand, with the root as one more input.
    std::unique_ptr<Program> summand;
    int summand_slot = 0;
};

/// Straight-line code on balls. Each instruction writes the slot of its own index.
class Machine {
public:
    explicit Machine(bool snap_to_real_axis) : snap_(snap_to_real_axis) {}

    int append(Instruction instruction);
    /// The first instructions must be the inputs.
    void run(std::span<const Ball> inputs, long precision);
    const Ball& operator[](int slot) const { return values_[slot]; }

private:
    void execute(const Instruction& instruction, Ball& value, std::span<const Ball> inputs);
    void power(const Instruction& instruction, Ball& value);
    void rootsum(const Instruction& instruction, Ball& value, std::span<const Ball> inputs);
    const Ball& before_cut(int slot);

    bool snap_;
    long precision_ = 0;
    std::vector<Instruction> code_;
    std::vector<Ball> values_;
};

}  // namespace antideriv
