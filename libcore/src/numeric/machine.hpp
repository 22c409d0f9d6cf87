#pragma once

#include "numeric/code.hpp"

namespace antideriv {

/// Runs code on Arb's balls.
class Machine {
public:
    explicit Machine(const Code& code) : code_(code) {}

    void run(std::span<const Ball> inputs, long precision);
    const Ball& operator[](int slot) const { return values_[slot]; }

private:
    void execute(const Instruction& instruction, Ball& value, std::span<const Ball> inputs);
    void power(const Instruction& instruction, Ball& value);
    void wave(const Instruction& instruction, Ball& value);
    void call(const Instruction& instruction, Ball& value);
    void select(std::span<const int> cases, Ball& value);
    void rootsum(const Instruction& instruction, Ball& value, std::span<const Ball> inputs);
    const Ball& before_cut(int slot);

    const Code& code_;
    long precision_ = 0;
    std::vector<Ball> values_;
    /// The last real argument of a circular function in this run, and its cosine and sine as the parts of one ball.
    int angle_ = -1;
    Ball turn_;
    /// The coefficients of this run's last rootsum, and its roots, since the next is often over the same polynomial.
    std::span<const int> rooted_;
    std::vector<Ball> roots_;
};

}  // namespace antideriv
