#include "numeric/machine.hpp"

#include <algorithm>
#include <cmath>

#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "numeric/arb.hpp"
#include "numeric/roots.hpp"

namespace antideriv {
namespace {

void set_constant(Ball& value, const Expr& constant, long precision) {
    acb_zero(raw(value));
    arb_ptr real = acb_realref(raw(value));
    if (constant.is_number()) return arb_set_fmpq(real, raw(constant.number()), precision);
    if (constant == constants::i()) return acb_onei(raw(value));
    if (constant == constants::e()) return arb_const_e(real, precision);
    if (constant == constants::pi()) return arb_const_pi(real, precision);
    if (constant == constants::euler_gamma()) return arb_const_euler(real, precision);
    if (constant == constants::catalan()) return arb_const_catalan(real, precision);
    acb_indeterminate(raw(value));
}

/// Zeroes a part that is rounding noise beside the other part.
void snap(arb_ptr part, arb_srcptr other, long precision) {
    if (arb_is_zero(part) != 0 || arb_contains_zero(part) == 0 || arb_contains_zero(other) != 0) return;
    mag_t noise;
    mag_init(noise);
    mag_mul_2exp_si(noise, arb_radref(part), precision / 2);
    if (arf_cmpabs_mag(arb_midref(other), noise) > 0) arb_zero(part);
    mag_clear(noise);
}

}  // namespace

void Machine::run(std::span<const Ball> inputs, long precision) {
    rooted_ = {};
    const auto& instructions = code_.instructions;
    const bool constants_known = precision == precision_ && values_.size() == instructions.size();
    values_.resize(instructions.size());
    precision_ = precision;
    for (std::size_t i = 0; i < inputs.size(); ++i) acb_set(raw(values_[i]), raw(inputs[i]));
    for (std::size_t i = inputs.size(); i < instructions.size(); ++i) {
        if (instructions[i].varies || !constants_known) execute(instructions[i], values_[i], inputs);
    }
}

const Ball& Machine::before_cut(int slot) {
    acb_ptr value = raw(values_[slot]);
    if (code_.snap_to_real_axis) {
        snap(acb_imagref(value), acb_realref(value), precision_);
        snap(acb_realref(value), acb_imagref(value), precision_);
    }
    return values_[slot];
}

void Machine::execute(const Instruction& instruction, Ball& value, std::span<const Ball> inputs) {
    const auto operands = code_.operands_of(instruction);
    const auto operand = [&](std::size_t i) { return raw(values_[operands[i]]); };
    const auto fold = [&](auto combine) {
        combine(raw(value), operand(0), operand(1), precision_);
        for (std::size_t i = 2; i < operands.size(); ++i) combine(raw(value), raw(value), operand(i), precision_);
    };
    checkpoint(1 + precision_ / 256);
    switch (instruction.operation) {
        case Operation::constant: return set_constant(value, instruction.source, precision_);
        case Operation::add: return fold(acb_add);
        case Operation::multiply: return fold(acb_mul);
        case Operation::power: return power(instruction, value);
        case Operation::exponential: return acb_exp(raw(value), operand(0), precision_);
        case Operation::rootsum: return rootsum(instruction, value, inputs);
        case Operation::select: return select(operands, value);
        case Operation::same_as:
            for (const int slot : operands) {
                if (!values_[slot].is_finite()) return acb_indeterminate(raw(value));
            }
            return acb_set(raw(value), operand(0));
        case Operation::call: {
            const FunctionInfo& info = function_info(instruction.source.function());
            checkpoint(info.function_class > FunctionClass::elementary ? 2000 : 10);
            std::vector<Ball> arguments;
            for (const int slot : operands) {
                if (!before_cut(slot).is_finite()) return acb_indeterminate(raw(value));
                arguments.push_back(values_[slot]);
            }
            return info.evaluate(value, arguments, instruction.source, precision_);
        }
        default: return acb_indeterminate(raw(value));
    }
}

void Machine::power(const Instruction& instruction, Ball& value) {
    const auto operands = code_.operands_of(instruction);
    const int base = operands[0];
    if (operands.size() == 2) {
        return acb_pow(raw(value), raw(before_cut(base)), raw(values_[operands[1]]), precision_);
    }
    const fmpq* exponent = raw(instruction.source.number());
    if (instruction.source.is_integer()) {
        return acb_pow_fmpz(raw(value), raw(values_[base]), fmpq_numref(exponent), precision_);
    }
    acb_root_ui(raw(value), raw(before_cut(base)), fmpz_get_ui(fmpq_denref(exponent)), precision_);
}

/// The operands are values and conditions in turn. The ball covers every case that may be the first to apply.
void Machine::select(std::span<const int> cases, Ball& value) {
    bool is_first = true;
    for (std::size_t i = 0; i < cases.size(); i += 2) {
        acb_srcptr candidate = raw(values_[cases[i]]);
        const Ball& condition = values_[cases[i + 1]];
        if (!condition.is_finite()) break;
        if (acb_is_zero(raw(condition)) != 0) continue;
        std::exchange(is_first, false) ? acb_set(raw(value), candidate)
                                       : acb_union(raw(value), raw(value), candidate, precision_);
        if (acb_is_one(raw(condition)) != 0) return;
    }
    acb_indeterminate(raw(value));
}

void Machine::rootsum(const Instruction& instruction, Ball& value, std::span<const Ball> inputs) {
    if (!std::ranges::equal(rooted_, code_.operands_of(instruction))) {
        const long degree = instruction.operand_count - 1;
        std::vector<Ball> coefficients;
        for (const int slot : code_.operands_of(instruction)) coefficients.push_back(values_[slot]);
        rooted_ = {};
        roots_.assign(degree, Ball());
        const long most_steps = 2 * degree + static_cast<long>(std::sqrt(precision_));
        if (!isolate_roots(roots_, coefficients, most_steps, precision_)) return acb_indeterminate(raw(value));
        rooted_ = code_.operands_of(instruction);
    }
    std::vector<Ball> extended(inputs.begin(), inputs.end());
    extended.insert(extended.begin(), Ball());
    acb_zero(raw(value));
    for (const Ball& root : roots_) {
        extended.front() = root;
        instruction.summand->run(extended, precision_);
        acb_add(raw(value), raw(value), raw((*instruction.summand)[instruction.summand_slot]), precision_);
    }
}

}  // namespace antideriv
