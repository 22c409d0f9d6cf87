#include "numeric/hardware_machine.hpp"

#include <algorithm>
#include <bit>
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

// Steps of a long sum or product. On intervals they cover the rounding of the midpoint, which is half a unit in the
// last place, and leave that of the radius to growth_in_steps().

struct Addition {
    template <class Real>
    static IntervalOf<Real> step(const IntervalOf<Real>& a, const IntervalOf<Real>& b) {
        const Real mid = a.mid + b.mid;
        return {mid, a.radius + (b.radius + std::abs(mid) * (a.epsilon / 2))};
    }
    template <class Real>
    static BoxOf<Real> step(const BoxOf<Real>& a, const BoxOf<Real>& b) {
        return {step(a.real, b.real), step(a.imaginary, b.imaginary)};
    }
};

struct Multiplication {
    template <class Real>
    static IntervalOf<Real> step(const IntervalOf<Real>& a, const IntervalOf<Real>& b) {
        const Real mid = a.mid * b.mid;
        if (!(std::abs(mid) > 0) && (a.is_zero() || b.is_zero())) return {};
        const Real own = std::abs(a.mid) * b.radius + (std::abs(mid) * (a.epsilon / 2) + a.tiny);
        return {mid, a.radius * (std::abs(b.mid) + b.radius) + own};
    }
    template <class Real>
    static BoxOf<Real> step(const BoxOf<Real>& a, const BoxOf<Real>& b) {
        if (b.is_real()) return {step(a.real, b.real), step(a.imaginary, b.real)};
        return {Addition::step(step(a.real, b.real), -step(a.imaginary, b.imaginary)),
                Addition::step(step(a.real, b.imaginary), step(a.imaginary, b.real))};
    }
};

/// A step rounds a radius fewer than eight times.
template <class Real>
Real growth_in_steps(std::size_t steps) {
    return 1 + static_cast<Real>(4 * steps) * IntervalOf<Real>::epsilon;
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
    if (points == 0 || points > most_points_in_a_run) return {};
    checkpoint(static_cast<long>(1 + (points + 1) * instructions.size() / 8));
    if (std::exchange(points_, points) != points) constants_known_ = 0;
    const std::size_t size = instructions.size() * points;
    if (size > values_.get_deleter().capacity) {
        const std::size_t capacity = std::bit_ceil(size);
        values_ = {std::allocator<Box>().allocate(capacity), Release{capacity}};
        constants_known_ = 0;
    }
    is_real_.resize(instructions.size());
    std::fill_n(is_real_.begin(), dimension, true);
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
        is_real_[slot] = boxes[0].is_real();
        if (!boxes[0].is_finite()) points_left_ = 0;
        return;
    }
    bool is_real = true;
    for (std::size_t k = 0; k < points_; ++k) {
        if (is_lost_[k]) continue;
        const Box& box = *new (boxes + k) Box(at_point(k));
        if (box.is_finite()) {
            is_real = is_real && box.is_real();
        } else {
            is_lost_[k] = true;
            --points_left_;
        }
    }
    is_real_[slot] = is_real;
}

/// The operands that are real at all points go first, as intervals.
template <class Real>
template <class Arithmetic>
void HardwareMachine<Real>::fold(std::size_t slot, std::span<const int> operands) {
    SmallVector<const Box*, 8> reals;
    SmallVector<const Box*, 8> others;
    for (const int operand : operands) (is_real_[operand] ? reals : others).push_back(&value(operand, 0));
    const Real growth = growth_in_steps<Real>(operands.size());
    const auto of_reals = [&](std::size_t k) {
        IntervalOf<Real> total = reals[0][k].real;
        for (std::size_t i = 1; i < reals.size(); ++i) total = Arithmetic::step(total, reals[i][k].real);
        return total;
    };
    const auto widened = [&](const IntervalOf<Real>& part) { return IntervalOf<Real>{part.mid, part.radius * growth}; };
    if (others.empty()) return assign(slot, [&](std::size_t k) { return Box{widened(of_reals(k))}; });
    assign(slot, [&](std::size_t k) {
        Box total = others[0][k];
        for (std::size_t i = 1; i < others.size(); ++i) total = Arithmetic::step(total, others[i][k]);
        if (!reals.empty()) total = Arithmetic::step(total, Box{of_reals(k)});
        return Box{widened(total.real), widened(total.imaginary)};
    });
}

template <class Real>
void HardwareMachine<Real>::execute(std::size_t slot) {
    const Instruction& instruction = code_.instructions[slot];
    const auto operands = code_.operands_of(instruction);
    switch (instruction.operation) {
        case Operation::constant: return assign(slot, [&](std::size_t) { return constant_value(*instruction.source); });
        case Operation::add: return fold<Addition>(slot, operands);
        case Operation::multiply: return fold<Multiplication>(slot, operands);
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
