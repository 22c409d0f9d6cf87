#include "numeric/hardware_machine.hpp"

#include <algorithm>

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
    checkpoint(1 + std::ssize(instructions) / 4);
    values_.resize(instructions.size());
    for (std::size_t i = 0; i < inputs.size(); ++i) values_[i] = {{inputs[i]}};
    for (std::size_t i = inputs.size(); i < instructions.size(); ++i) {
        if (!instructions[i].varies && i < constants_known_) continue;
        values_[i] = execute(instructions[i]);
        if (!values_[i].is_finite()) return {};
        constants_known_ = std::max(constants_known_, i + 1);
    }
    return values_;
}

template <class Real>
const BoxOf<Real>& HardwareMachine<Real>::before_cut(int slot) {
    Box& value = values_[slot];
    if (code_.snap_to_real_axis && !value.is_real()) {
        snap(value.imaginary, value.real);
        snap(value.real, value.imaginary);
    }
    return value;
}

template <class Real>
BoxOf<Real> HardwareMachine<Real>::execute(const Instruction& instruction) {
    const auto operands = code_.operands_of(instruction);
    const auto fold = [&](auto combine) {
        const auto is_real = [&](int slot) { return values_[slot].is_real(); };
        Box total = values_[operands[0]];
        if (std::all_of(operands.begin(), operands.end(), is_real)) {
            for (const int slot : operands.subspan(1)) total.real = combine(total.real, values_[slot].real);
        } else {
            for (const int slot : operands.subspan(1)) total = combine(total, values_[slot]);
        }
        return total;
    };
    switch (instruction.operation) {
        case Operation::constant: return constant_value(instruction.source);
        case Operation::add: return fold([](const auto& a, const auto& b) { return a + b; });
        case Operation::multiply: return fold([](const auto& a, const auto& b) { return a * b; });
        case Operation::power: return power(instruction);
        case Operation::exponential: return values_[operands[0]].exp();
        case Operation::same_as: return values_[operands[0]];
        case Operation::call: return call(instruction);
        default: return unknown;
    }
}

template <class Real>
BoxOf<Real> HardwareMachine<Real>::power(const Instruction& instruction) {
    const auto operands = code_.operands_of(instruction);
    if (operands.size() == 2) return (values_[operands[1]] * before_cut(operands[0]).elementary(Fn::log)).exp();
    if (const auto n = instruction.source.to_int()) return values_[operands[0]].integer_power(*n);
    if (instruction.source.is_integer()) return unknown;
    return before_cut(operands[0]).principal_root(*instruction.source.number().denominator().to_int());
}

template <class Real>
BoxOf<Real> HardwareMachine<Real>::call(const Instruction& instruction) {
    const auto operands = code_.operands_of(instruction);
    const Fn function = instruction.source.function();
    using enum Family;
    if (is_in(instruction.source, logarithm, circular, hyperbolic, inverse_circular, inverse_hyperbolic))
        return before_cut(operands[0]).elementary(function);
    const FunctionInfo& info = function_info(function);
    checkpoint(info.function_class > FunctionClass::elementary ? 2000 : 10);
    std::vector<Ball> arguments;
    for (const int slot : operands) arguments.push_back(before_cut(slot).to_ball());
    Ball value;
    info.evaluate(value, arguments, instruction.source, precision_of_calls);
    return Box::enclosing(value);
}

template class HardwareMachine<double>;
#if LDBL_MANT_DIG == 64
template class HardwareMachine<long double>;
#endif

}  // namespace antideriv
