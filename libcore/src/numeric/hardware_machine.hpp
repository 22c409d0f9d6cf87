#pragma once

#include <bitset>

#include "numeric/batch.hpp"
#include "numeric/code.hpp"
#include "numeric/waves.hpp"
#include "support/small_vector.hpp"

namespace antideriv {

/// Runs code on boxes, taking all points through one instruction at a time. Higher functions are still Arb's.
template <class Real>
class HardwareMachine {
public:
    using Box = BoxOf<Real>;

    explicit HardwareMachine(const Code& code) : code_(code) {}

    /// For the inputs of one or more points in turn: the values of each slot at those points, slot after slot.
    /// At a point where any step is not finite, the first slot is not. Empty if that is so at all of them.
    std::span<const Box> run(std::span<const double> inputs);

private:
    static Box constant_value(const Expr& constant);
    void execute(std::size_t slot);
    template <class Formula>
    void assign(std::size_t slot, Formula at_point);
    template <class Arithmetic>
    void fold(std::size_t slot, std::span<const int> operands);
    void wave(std::size_t slot, int angle, Fn function);
    Box call(const Expr& source, std::span<const int> operands, std::size_t point);
    Box& value(std::size_t slot, std::size_t point) { return values_.get()[slot * points_ + point]; }
    const Box& before_cut(int slot, std::size_t point);

    static constexpr Box unknown{{0, std::numeric_limits<Real>::infinity()}};

    const Code& code_;
    std::size_t points_ = 0;
    std::bitset<most_points_in_a_run> is_lost_;
    std::size_t points_left_ = 0;
    std::size_t constants_known_ = 0;  // The slots before this one.

    /// Not a vector, since filling it with zeros would take as long as a run.
    struct Release {
        std::size_t capacity;
        void operator()(Box* boxes) const { std::allocator<Box>().deallocate(boxes, capacity); }
    };
    std::unique_ptr<Box, Release> values_{nullptr, Release{0}};
    /// Whether a slot is real at every point that is left.
    SmallVector<bool, 256> is_real_;

    /// The argument and the family of this run's last wave, which the next often shares, and its values.
    std::pair<int, Family> angle_;
    std::vector<BoxWaves<Real>> waves_;
};

}  // namespace antideriv
