#include "definite/quadrature/discs/disc_function.hpp"

#include <algorithm>
#include <numbers>

#include "context/budget.hpp"
#include "definite/quadrature/discs/special_function.hpp"
#include "expr/function_info.hpp"
#include "numeric/program.hpp"

namespace antideriv::discs {

Disc value_of_constant(const Expr& e) {
    constexpr long precision = 128;
    if (const auto n = e.to_int()) return {static_cast<double>(*n)};
    if (e == constants::pi()) return Disc::rounded(std::numbers::pi, 0, 0);
    if (e.is_number()) {
        const auto above = Expr(e.number().numerator()).to_int();
        const auto below = Expr(e.number().denominator()).to_int();
        if (above && below) return Disc::rounded(static_cast<double>(*above) / *below, 0, 0);
    }
    return Disc::enclosing(e.is_number() ? Ball(e.number(), precision) : evaluate(e, {}, precision));
}

DiscFunction::DiscFunction(const Expr& e, Expr x, const Options& options)
    : x_(std::move(x)), may_call_arb_(options.may_call_arb), depth_(options.depth) {
    slots_[x_] = emit({Operation::constant});
    for (const Expr& guard : options.guards) emit({Operation::guard, {slot_of(guard)}});
    result_ = slot_of(e);
}

DiscFunction::~DiscFunction() = default;

int DiscFunction::emit(Step step, const Disc& value) {
    steps_.push_back(std::move(step));
    values_.push_back(value);
    return static_cast<int>(steps_.size()) - 1;
}

int DiscFunction::slot_of(const Expr& e) {
    if (const auto known = slots_.find(e); known != slots_.end()) return known->second;
    const int slot = compile(e);
    return slots_[e] = slot;
}

int DiscFunction::compile(const Expr& e) {
    if (free_of(e, x_)) return emit({Operation::constant}, value_of_constant(e));
    if (e.is_power()) return compile_power(e.base(), e.exponent());
    if (e.is(Fn::log) && e[0].is_sum() && is_among(e[0].operands(), 1))
        return emit({Operation::logarithm_of_successor, {slot_of(e[0] - 1)}});
    if (e.is_sum() && e.operands().size() == 2 && (e[0].is_one() || e[0] == -1)) {
        if (const Expr rest = -e[0] * e[1]; is_exp(rest)) {
            const int difference = emit({Operation::exponential_less_one, {slot_of(rest.exponent())}});
            return e[0].is_one() ? emit({Operation::multiply, {slot_of(-1), difference}}) : difference;
        }
    }
    if (e.is(Fn::log)) return emit({Operation::logarithm, {slot_of(e[0])}});
    Step step{e.is_sum() ? Operation::add : e.is_product() ? Operation::multiply : Operation::call};
    if (e.is_call()) {
        if (is_in(e, Family::binder, Family::cases)) return emit({Operation::constant}, Disc::unbounded());
        step.call = e;
        step.special = SpecialFunction::of(e, x_, depth_);
    }
    for (const Expr& operand : e.operands()) {
        for (const Expr& item : items_of(operand)) step.operands.push_back(slot_of(item));
    }
    return emit(std::move(step));
}

int DiscFunction::compile_power(const Expr& base, const Expr& exponent) {
    if (base == constants::e()) return emit({Operation::exponential, {slot_of(exponent)}});
    if (const auto n = exponent.to_int()) return emit({Operation::integer_power, {slot_of(base)}, *n});
    if (const auto n = exponent.is_number() ? (2 * exponent).to_int() : std::nullopt) {
        const int root = emit({Operation::square_root, {slot_of(base)}});
        return *n == 1 ? root : emit({Operation::integer_power, {root}, *n});
    }
    const bool has_constant_logarithm = free_of(base, x_) && !base.is_zero();
    const int logarithm = has_constant_logarithm ? slot_of(log(base)) : emit({Operation::logarithm, {slot_of(base)}});
    return emit({Operation::exponential, {emit({Operation::multiply, {slot_of(exponent), logarithm}})}});
}

Disc DiscFunction::operator()(const Disc& x) {
    constexpr long steps_per_unit_of_work = 4;
    checkpoint(1 + std::ssize(steps_) / steps_per_unit_of_work);
    values_[0] = x;
    for (std::size_t i = 0; i < steps_.size(); ++i) {
        if (steps_[i].operation != Operation::constant) values_[i] = execute(steps_[i]);
        if (!values_[i].is_finite()) return Disc::unbounded();
    }
    return values_[result_];
}

Disc DiscFunction::execute(const Step& step) {
    Disc value = values_[step.operands[0]];
    const auto others = std::span(step.operands).subspan(1);
    switch (step.operation) {
        case Operation::add:
            for (const int slot : others) value = value + values_[slot];
            return value;
        case Operation::multiply:
            for (const int slot : others) value = value * values_[slot];
            return value;
        case Operation::integer_power: return integer_power(value, step.exponent);
        case Operation::square_root: return square_root(value);
        case Operation::exponential: return exponential(value);
        case Operation::logarithm: return logarithm(value);
        case Operation::exponential_less_one: return exponential_less_one(value);
        case Operation::logarithm_of_successor: return logarithm_of_successor(value);
        case Operation::guard: return value.is_off_cut() ? value : Disc::unbounded();
        default: return value_of_call(step);
    }
}

Disc DiscFunction::value_of_call(const Step& step) {
    constexpr long precision = 64;
    constexpr long work_per_special_call = 500;
    using enum Family;
    const Expr& e = step.call;
    const Disc& u = values_[step.operands.back()];
    if (is_in(e, circular, hyperbolic)) return wave(e.function(), u);
    Disc value = Disc::unbounded();
    if (is_in(e, inverse_circular, inverse_hyperbolic)) value = inverse_wave(e.function(), u);
    if (step.special) value = (*step.special)(u);
    const FunctionInfo& info = function_info(e.function());
    if (value.is_finite() || !may_call_arb_ || info.evaluate == nullptr) return value;

    ++calls_of_arb_;
    checkpoint(info.function_class > FunctionClass::elementary ? work_per_special_call : 10);
    // A whole parameter must be seen to be one, and a real one to be real.
    std::vector<Ball> arguments;
    for (const Expr& operand : e.operands()) {
        for (const Expr& item : items_of(operand)) {
            const Disc& argument = values_[step.operands[arguments.size()]];
            arguments.push_back(item.is_number()    ? Ball(item.number(), precision)
                                : free_of(item, x_) ? evaluate(item, {}, precision)
                                                    : argument.to_ball());
        }
    }
    Ball result;
    info.evaluate(result, arguments, e, precision);
    return Disc::enclosing(result);
}

}  // namespace antideriv::discs
