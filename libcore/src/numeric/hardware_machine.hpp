#pragma once

#include "numeric/box.hpp"
#include "numeric/code.hpp"

namespace antideriv {

/// Runs code on boxes. Higher functions are still Arb's.
template <class Real>
class HardwareMachine {
public:
    using Box = BoxOf<Real>;

    explicit HardwareMachine(const Code& code) : code_(code) {}

    /// The value of each slot; empty if one is not finite.
    std::span<const Box> run(std::span<const double> inputs);

private:
    static Box constant_value(const Expr& constant);
    Box execute(const Instruction& instruction);
    Box power(const Instruction& instruction);
    Box call(const Instruction& instruction);
    const Box& before_cut(int slot);

    static constexpr Box unknown{{0, std::numeric_limits<Real>::infinity()}};

    const Code& code_;
    std::size_t constants_known_ = 0;  // The slots before this one.
    std::vector<Box> values_;
};

}  // namespace antideriv
