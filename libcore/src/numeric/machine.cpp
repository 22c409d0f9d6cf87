#include "numeric/machine.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "numeric/arb.hpp"
#include "numeric/roots.hpp"

namespace antideriv {
namespace {

void set_number(arb_ptr value, const Number& number, long precision) {
    const auto above = number.numerator().to_int();
    const auto below = number.denominator().to_int();
    if (!above || !below) return arb_set_fmpq(value, raw(number), precision);
    arb_set_si(value, *above);
    const auto divisor = static_cast<unsigned>(*below);
    if (!std::has_single_bit(divisor)) return arb_div_ui(value, value, divisor, precision);
    if (divisor > 1) arb_mul_2exp_si(value, value, -std::countr_zero(divisor));
}

void set_constant(Ball& value, const Expr& constant, long precision) {
    acb_zero(raw(value));
    arb_ptr real = acb_realref(raw(value));
    if (constant.is_number()) return set_number(real, constant.number(), precision);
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

/// The real part of a value that is about to be real.
arb_ptr as_real(Ball& value) {
    if (acb_is_real(raw(value)) == 0) arb_zero(acb_imagref(raw(value)));
    return acb_realref(raw(value));
}

template <auto on_reals, auto on_complex>
void combine(Ball& value, const Ball& a, const Ball& b, long precision) {
    if (acb_is_real(raw(a)) == 0 || acb_is_real(raw(b)) == 0) return on_complex(raw(value), raw(a), raw(b), precision);
    on_reals(as_real(value), acb_realref(raw(a)), acb_realref(raw(b)), precision);
}

/// By squaring, for n > 1.
void real_power(arb_ptr value, arb_srcptr base, int n, long precision) {
    if (n > 3) real_power(value, base, n / 2, precision);
    arb_srcptr half = n > 3 ? value : base;
    arb_mul(value, half, half, precision);
    if (n % 2 == 1) arb_mul(value, value, base, precision);
}

/// For n > 1 and n = -1.
void integer_power(Ball& value, const Ball& base, int n, long precision) {
    // A higher power needs the guard bits that Arb gives it.
    constexpr int highest_plain = 16;
    if (acb_is_real(raw(base)) == 0 || n > highest_plain) {
        return n == -1 ? acb_inv(raw(value), raw(base), precision) : acb_pow_si(raw(value), raw(base), n, precision);
    }
    if (n == -1) return arb_inv(as_real(value), acb_realref(raw(base)), precision);
    real_power(as_real(value), acb_realref(raw(base)), n, precision);
}

}  // namespace

void Machine::run(std::span<const Ball> inputs, long precision) {
    rooted_ = {};
    angle_ = -1;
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
    if (code_.snap_to_real_axis && acb_is_real(value) == 0) {
        snap(acb_imagref(value), acb_realref(value), precision_);
        snap(acb_realref(value), acb_imagref(value), precision_);
    }
    return values_[slot];
}

void Machine::execute(const Instruction& instruction, Ball& value, std::span<const Ball> inputs) {
    const auto operands = code_.operands_of(instruction);
    const auto operand = [&](std::size_t i) -> const Ball& { return values_[operands[i]]; };
    const auto fold = [&](auto step) {
        for (std::size_t i = 1; i < operands.size(); ++i)
            step(value, i == 1 ? operand(0) : value, operand(i), precision_);
    };
    checkpoint(1 + precision_ / 256);
    switch (instruction.operation) {
        case Operation::constant: return set_constant(value, *instruction.source, precision_);
        case Operation::add: return fold(combine<arb_add, acb_add>);
        case Operation::multiply: return fold(combine<arb_mul, acb_mul>);
        case Operation::integer_power: return integer_power(value, operand(0), instruction.degree, precision_);
        case Operation::root:
            return acb_root_ui(raw(value), raw(before_cut(operands[0])), instruction.degree, precision_);
        case Operation::power: return power(instruction, value);
        case Operation::exponential: return acb_exp(raw(value), raw(operand(0)), precision_);
        case Operation::wave: return wave(instruction, value);
        case Operation::call: return call(instruction, value);
        case Operation::rootsum: return rootsum(instruction, value, inputs);
        case Operation::select: return select(operands, value);
        case Operation::same_as:
            for (const int slot : operands) {
                if (!values_[slot].is_finite()) return acb_indeterminate(raw(value));
            }
            return acb_set(raw(value), raw(operand(0)));
        default: return acb_indeterminate(raw(value));
    }
}

void Machine::power(const Instruction& instruction, Ball& value) {
    const auto operands = code_.operands_of(instruction);
    const int base = operands[0];
    if (operands.size() == 2) {
        return acb_pow(raw(value), raw(before_cut(base)), raw(values_[operands[1]]), precision_);
    }
    acb_pow_fmpz(raw(value), raw(values_[base]), fmpq_numref(raw(instruction.source->number())), precision_);
}

/// The circular functions of one real argument share its sine and cosine.
void Machine::wave(const Instruction& instruction, Ball& value) {
    const int slot = code_.operands_of(instruction)[0];
    const Ball& angle = before_cut(slot);
    const FunctionInfo& info = function_info(instruction.source->function());
    if (info.traits.family != Family::circular || !angle.is_real() || !angle.is_finite())
        return call(instruction, value);
    checkpoint(work_of_call(info));
    arb_ptr cosine = acb_realref(raw(turn_));
    arb_ptr sine = acb_imagref(raw(turn_));
    if (std::exchange(angle_, slot) != slot) arb_sin_cos(sine, cosine, acb_realref(raw(angle)), precision_);
    switch (info.traits.ratio) {
        case Ratio::sine: return arb_set(as_real(value), sine);
        case Ratio::cosine: return arb_set(as_real(value), cosine);
        case Ratio::tangent: return arb_div(as_real(value), sine, cosine, precision_);
        case Ratio::cotangent: return arb_div(as_real(value), cosine, sine, precision_);
        case Ratio::secant: return arb_inv(as_real(value), cosine, precision_);
        default: return arb_inv(as_real(value), sine, precision_);
    }
}

void Machine::call(const Instruction& instruction, Ball& value) {
    const auto operands = code_.operands_of(instruction);
    const Expr& source = *instruction.source;
    const FunctionInfo& info = function_info(source.function());
    checkpoint(work_of_call(info));
    for (const int slot : operands) {
        if (!before_cut(slot).is_finite()) return acb_indeterminate(raw(value));
    }
    if (operands.size() == 1) return info.evaluate(value, {&values_[operands[0]], 1}, source, precision_);
    std::vector<Ball> arguments;
    arguments.reserve(operands.size());
    for (const int slot : operands) arguments.push_back(values_[slot]);
    info.evaluate(value, arguments, source, precision_);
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
