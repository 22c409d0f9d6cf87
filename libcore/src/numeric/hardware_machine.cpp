#include "numeric/hardware_machine.hpp"

#include <algorithm>
#include <functional>
#include <numbers>

#include "context/budget.hpp"
#include "expr/function_info.hpp"

namespace antideriv {
namespace {

constexpr long precision_of_calls = 64;

/// Zeroes a part that is rounding noise beside the other part.
template <class Real>
void snap(IntervalOf<Real>& part, const IntervalOf<Real>& other) {
    constexpr Real noise = 0x1p-32;
    if (part.contains_zero() && !other.contains_zero() && part.radius < noise * std::abs(other.mid)) part = {};
}

}  // namespace

template <class Real>
BoxOf<Real> HardwareMachine<Real>::constant_value(const Expr& constant) {
    if (constant == constants::i()) return {{}, {1}};
    if (constant == constants::pi()) return {IntervalOf<Real>::rounded(std::numbers::pi_v<Real>, 0)};
    if (const auto n = constant.to_int()) return {{static_cast<Real>(*n)}};
    if (constant.is_number()) {
        const auto above = constant.number().numerator().to_int();
        const auto below = constant.number().denominator().to_int();
        if (above && below) return {IntervalOf<Real>::rounded(static_cast<Real>(*above) / *below, 0)};
    }
    return Box::enclosing(evaluate(constant));
}

template <class Real>
std::span<const BoxOf<Real>> HardwareMachine<Real>::run(std::span<const double> inputs) {
    const auto& instructions = code_.instructions;
    const std::size_t dimension = code_.input_count;
    const std::size_t points = dimension == 0 ? 1 : inputs.size() / dimension;
    checkpoint(static_cast<long>(1 + (points + 1) * instructions.size() / 8));
    if (std::exchange(points_, points) != points) constants_known_ = 0;
    const std::size_t size = instructions.size() * points;
    if (size > capacity_) {
        values_.reset(static_cast<Box*>(::operator new(size * sizeof(Box))));
        capacity_ = size;
        constants_known_ = 0;
    }
    is_lost_.reset();
    points_left_ = points;
    angle_ = {-1, {}};
    for (std::size_t k = 0; k < points; ++k) {
        for (std::size_t i = 0; i < dimension; ++i) value(i, k) = {{inputs[k * dimension + i]}};
    }
    for (std::size_t i = dimension; i < instructions.size(); ++i) {
        if (!instructions[i].varies && i < constants_known_) continue;
        execute(i);
        if (points_left_ == 0) return {};
        constants_known_ = std::max(constants_known_, i + 1);
    }
    for (std::size_t k = 0; k < points; ++k) {
        if (is_lost_[k]) value(0, k) = unknown;
    }
    return {values_.get(), size};
}

template <class Real>
const BoxOf<Real>& HardwareMachine<Real>::before_cut(int slot, std::size_t point) {
    Box& box = value(slot, point);
    if (code_.snap_to_real_axis && !box.is_real()) {
        snap(box.imaginary, box.real);
        snap(box.real, box.imaginary);
    }
    return box;
}

/// A point is lost at its first value that is not finite, and no later step is taken there. Constants are the
/// exception: they are computed at the first point and copied to all, since later runs use them.
template <class Real>
template <class Formula>
void HardwareMachine<Real>::assign(std::size_t slot, Formula at_point) {
    Box* const boxes = &value(slot, 0);
    if (!code_.instructions[slot].varies) {
        std::fill_n(boxes, points_, at_point(0));
        if (!boxes[0].is_finite()) points_left_ = 0;
        return;
    }
    for (std::size_t k = 0; k < points_; ++k) {
        if (is_lost_[k]) continue;
        const Box box = at_point(k);
        boxes[k] = box;
        if (box.is_finite()) continue;
        is_lost_[k] = true;
        --points_left_;
    }
}

template <class Real>
void HardwareMachine<Real>::execute(std::size_t slot) {
    const Instruction& instruction = code_.instructions[slot];
    const auto operands = code_.operands_of(instruction);
    const auto fold = [&](auto combine) {
        assign(slot, [&](std::size_t k) {
            Box total = value(operands[0], k);
            for (const int operand : operands.subspan(1)) {
                const Box& next = value(operand, k);
                if (total.is_real() && next.is_real()) {
                    total.real = combine(total.real, next.real);
                } else {
                    total = combine(total, next);
                }
            }
            return total;
        });
    };
    switch (instruction.operation) {
        case Operation::constant: return assign(slot, [&](std::size_t) { return constant_value(*instruction.source); });
        case Operation::add: return fold(std::plus());
        case Operation::multiply: return fold(std::multiplies());
        case Operation::integer_power:
            return assign(slot, [&](std::size_t k) { return value(operands[0], k).integer_power(instruction.degree); });
        case Operation::root:
            return assign(slot,
                          [&](std::size_t k) { return before_cut(operands[0], k).principal_root(instruction.degree); });
        case Operation::power:
            return assign(slot, [&](std::size_t k) {
                if (operands.size() == 1) return unknown;
                return (value(operands[1], k) * before_cut(operands[0], k).elementary(Fn::log)).exp();
            });
        case Operation::exponential: return assign(slot, [&](std::size_t k) { return value(operands[0], k).exp(); });
        case Operation::same_as: return assign(slot, [&](std::size_t k) { return value(operands[0], k); });
        case Operation::wave: return wave(slot, operands[0], instruction.source->function());
        case Operation::call:
            return assign(slot, [&](std::size_t k) { return call(*instruction.source, operands, k); });
        default: points_left_ = 0;
    }
}

template <class Real>
void HardwareMachine<Real>::wave(std::size_t slot, int angle, Fn function) {
    const Traits& traits = function_info(function).traits;
    const bool is_new = angle_ != std::pair(angle, traits.family);
    angle_ = {angle, traits.family};
    waves_.resize(points_);
    assign(slot, [&](std::size_t k) {
        if (is_new) waves_[k] = BoxWaves<Real>::at(before_cut(angle, k), traits.family == Family::hyperbolic);
        return waves_[k][traits.ratio];
    });
}

template <class Real>
BoxOf<Real> HardwareMachine<Real>::call(const Expr& source, std::span<const int> operands, std::size_t point) {
    if (is_in(source, Family::logarithm, Family::inverse_circular, Family::inverse_hyperbolic))
        return before_cut(operands[0], point).elementary(source.function());
    const FunctionInfo& info = function_info(source.function());
    checkpoint(work_of_call(info));
    std::vector<Ball> arguments;
    for (const int slot : operands) arguments.push_back(before_cut(slot, point).to_ball());
    Ball result;
    info.evaluate(result, arguments, source, precision_of_calls);
    return Box::enclosing(result);
}

template class HardwareMachine<double>;
#if LDBL_MANT_DIG == 64
template class HardwareMachine<long double>;
#endif

}  // namespace antideriv
