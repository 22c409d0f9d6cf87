#include "numeric/program.hpp"

#include <algorithm>

#include "calculus/partial.hpp"
#include "cre/polynomial.hpp"
#include "expr/expr_map.hpp"
#include "expr/function_info.hpp"
#include "numeric/arb.hpp"
#include "numeric/hardware_machine.hpp"
#include "numeric/machine.hpp"
#include "numeric/stand_ins.hpp"

namespace antideriv {

class Program::Compiler {
    Code code_;

public:
    Compiler(Exprs inputs, Options options) : inputs_(std::move(inputs)), options_(options) {
        constexpr std::size_t usual_length = 64;
        code_.instructions.reserve(usual_length);
        code_.input_count = inputs_.size();
        code_.snap_to_real_axis = options.snap_to_real_axis;
        for (const Expr& input : inputs_) values_.insert(input, emit(Operation::input, {}));
    }

    Slot value(const Expr& e) {
        const Slot* known = values_.find(e);
        return known != nullptr ? *known : values_.insert(e, compile(e));
    }

    Slot derivative(const Expr& e, const Expr& x) {
        if (free_of(e, x)) return value(0);
        if (e == x) return one();
        if (x != variable_) {
            derivatives_ = {};
            variable_ = x;
        }
        const Slot* known = derivatives_.find(e);
        return known != nullptr ? *known : derivatives_.insert(e, compile_derivative(e, x));
    }

    Machine machine{code_};
    HardwareMachine<WidestReal> hardware{code_};
    HardwareMachine<double> doubles{code_};
    bool has_higher_calls = false;
    bool has_branches = false;
    bool has_arbitrary_values = false;

private:
    /// Emits an instruction whose operands are the pending slots from `first` on.
    Slot emit_pending(Operation operation, std::size_t first, MaybeExpr source = {}) {
        const auto operands = std::span(pending_).subspan(first);
        const bool varies =
            operation == Operation::input || operation == Operation::rootsum ||
            std::any_of(operands.begin(), operands.end(), [&](Slot slot) { return code_.instructions[slot].varies; });
        code_.instructions.push_back({operation, varies, static_cast<int>(code_.operands.size()),
                                      static_cast<int>(operands.size()), std::move(source)});
        for (const Slot slot : operands) code_.operands.push_back(slot);
        pending_.resize(first);
        return static_cast<Slot>(code_.instructions.size()) - 1;
    }

    Slot emit(Operation operation, std::initializer_list<Slot> operands, MaybeExpr source = {}) {
        const std::size_t first = pending_.size();
        for (const Slot slot : operands) push(slot);
        return emit_pending(operation, first, std::move(source));
    }

    /// The sum or the product of the pending slots from `first` on.
    Slot combine(Operation operation, std::size_t first) {
        if (pending_.size() > first + 1) return emit_pending(operation, first);
        const Slot only = pending_.back();
        pending_.resize(first);
        return only;
    }

    Slot one() { return one_ >= 0 ? one_ : one_ = value(1); }

    Slot multiply(std::initializer_list<Slot> factors) {
        const std::size_t first = pending_.size();
        for (const Slot factor : factors) {
            if (factor != one_) push(factor);
        }
        return pending_.size() == first ? one() : combine(Operation::multiply, first);
    }

    /// An integer power or a root, which is emitted unless it is among the latest of that base.
    Slot raise(Slot base, Operation operation, int degree) {
        constexpr int most_searched = 32;
        if (degree == 1) return base;
        if (degree < -1) return raise(raise(base, operation, -1), operation, -degree);
        auto& instructions = code_.instructions;
        Slot slot = instructions[base].last_power;
        for (int k = 0; slot != 0 && k < most_searched; ++k, slot = instructions[slot].previous_power) {
            if (instructions[slot].operation == operation && instructions[slot].degree == degree) return slot;
        }
        slot = emit(operation, {base});
        instructions[slot].degree = degree;
        instructions[slot].previous_power = std::exchange(instructions[base].last_power, slot);
        return slot;
    }

    void push(Slot slot) { pending_.push_back(slot); }

    /// Makes the values pending, with lists spliced flat, and returns where they start.
    std::size_t push_values(Operands operands) {
        const std::size_t first = pending_.size();
        for (const Expr& operand : operands) {
            for (const Expr& item : items_of(operand)) push(value(item));
        }
        return first;
    }

    Slot compile(const Expr& e) {
        switch (e.kind()) {
            case Kind::symbol: return emit(Operation::unknown, {});
            case Kind::sum: return combine(Operation::add, push_values(e.operands()));
            case Kind::product: return combine(Operation::multiply, push_values(e.operands()));
            case Kind::power: return compile_power(e.base(), e.exponent());
            case Kind::call: return compile_call(e);
            default: return emit(Operation::constant, {}, e);
        }
    }

    Slot compile_power(const Expr& base, const Expr& exponent) {
        if (base == constants::e()) return emit(Operation::exponential, {value(exponent)});
        if (exponent.is_number()) return numeric_power(base, exponent.number());
        has_branches = has_branches || !is_constant(base);
        return emit(Operation::power, {value(base), value(exponent)});
    }

    /// u^(p/q) is the p-th power of the principal q-th root.
    Slot numeric_power(const Expr& base, const Number& exponent) {
        constexpr long root_bits = 24;
        if (const auto n = exponent.to_int()) return raise(value(base), Operation::integer_power, *n);
        if (exponent.is_integer()) return emit(Operation::power, {value(base)}, exponent);
        has_branches = has_branches || !is_constant(base);
        if (exponent.bits() > root_bits) return emit(Operation::power, {value(base), value(exponent)});
        const Slot root = raise(value(base), Operation::root, *exponent.denominator().to_int());
        return raise(root, Operation::integer_power, *exponent.numerator().to_int());
    }

    Slot compile_call(const Expr& e) {
        if (e.is(Fn::user) || (e.is(Fn::derivative) && e[0].is(Fn::user))) return value(arbitrary_function(e));
        if (e.is(Fn::rootsum)) return compile_rootsum(e);
        if (e.is(Fn::piecewise)) return emit_pending(Operation::select, push_values(e.operands()));
        if (is_in(e, Family::logic) && e.operands().empty()) return value(e.is(Fn::logical_and) ? 1 : 0);
        if (e.is(Fn::integral) && e.operands().size() == 2) return value(arbitrary_value(e));
        if ((options_.arbitrary_quadratures && is_quadrature(e)) ||
            (options_.arbitrary_series && is_higher_series(e))) {
            has_arbitrary_values = true;
            // The arguments must still be defined.
            const std::size_t first = pending_.size();
            push(value(arbitrary_value(e)));
            if (!e.is(Fn::integral)) push_values(e.operands());
            return emit_pending(Operation::same_as, first);
        }
        const FunctionInfo& info = function_info(e.function());
        if (info.evaluate == nullptr) return emit(Operation::unknown, {});
        has_branches = has_branches || (info.analyticity != Analyticity::meromorphic && !is_constant(e));
        has_higher_calls = has_higher_calls || info.function_class > FunctionClass::elementary;
        const bool is_wave = is_in(e, Family::circular, Family::hyperbolic);
        return emit_pending(is_wave ? Operation::wave : Operation::call, push_values(e.operands()), e);
    }

    Slot compile_rootsum(const Expr& e) {
        constexpr long max_degree = 200;
        const auto coefficients = polynomial_coefficients(e[0], e[1], max_degree);
        if (!coefficients || coefficients->size() < 2) return emit(Operation::unknown, {});
        Exprs inputs = inputs_;
        inputs.insert(inputs.begin(), e[1]);
        // One arbitrary value for a call at every root could cancel in the sum, so the summand gets true values.
        auto summand = std::make_unique<Program>(std::move(inputs), Options{options_.snap_to_real_axis, false});
        const Slot slot = summand->add(e[2]);
        has_branches = has_branches || summand->has_branches();
        const Slot result = emit_pending(Operation::rootsum, push_values(*coefficients), e);
        code_.instructions[result].summand = std::move(summand);
        code_.instructions[result].summand_slot = slot;
        return result;
    }

    Slot compile_derivative(const Expr& e, const Expr& x) {
        if (e.is_power()) return derivative_of_power(e, x);
        if (e.is_product()) return derivative_of_product(e.operands(), x);
        if (e.is_call()) {
            if (const auto known = derivative_of_euler_integral(e, x)) return value(*known);
            if (!obeys_chain_rule(e, x)) return value(diff(e, x));
        }
        const std::size_t first = pending_.size();
        for (std::size_t i = 0; i < e.operands().size(); ++i) {
            if (free_of(e[i], x)) continue;
            const Slot inner = derivative(e[i], x);
            push(e.is_call() ? multiply({inner, value(partial_derivative(e, i))}) : inner);
        }
        return combine(Operation::add, first);
    }

    /// (P u)' = P' u + P u', factor by factor. The value of a factor is not needed if it is the only one that varies.
    Slot derivative_of_product(Operands factors, const Expr& x) {
        const Expr* previous = nullptr;
        Slot product = one();
        Slot slope = 0;
        const std::size_t first = pending_.size();
        for (const Expr& u : factors) {
            if (free_of(u, x)) {
                push(value(u));
                continue;
            }
            if (previous != nullptr) product = multiply({product, value(*previous)});
            const Slot own = multiply({product, derivative(u, x)});
            slope = previous == nullptr ? own : emit(Operation::add, {multiply({slope, value(u)}), own});
            previous = &u;
        }
        if (slope != one_ || pending_.size() == first) push(slope);
        return combine(Operation::multiply, first);
    }

    /// (u^v)' = u^v (v u'/u + v' log u).
    Slot derivative_of_power(const Expr& e, const Expr& x) {
        const Expr& u = e.base();
        const Expr& v = e.exponent();
        if (v.is_number()) return multiply({value(v), numeric_power(u, v.number() - 1), derivative(u, x)});
        const std::size_t first = pending_.size();
        if (!free_of(u, x)) push(multiply({value(v), derivative(u, x), numeric_power(u, -1)}));
        if (!free_of(v, x)) push(multiply({derivative(v, x), is_exp(e) ? one() : value(log(u))}));
        const Slot rate = combine(Operation::add, first);
        return multiply({value(e), rate});
    }

    Exprs inputs_;
    Options options_;
    SmallVector<Slot, 32> pending_;  // A stack of the operands of instructions in the making.
    ExprMap<Slot> values_;
    Slot one_ = -1;  // Until it is needed.
    Expr variable_;
    ExprMap<Slot> derivatives_;
};

Program::Program(Exprs inputs, Options options) : compiler_(std::make_unique<Compiler>(std::move(inputs), options)) {}
Program::~Program() = default;

Program::Slot Program::add(const Expr& e) { return compiler_->value(e); }
Program::Slot Program::add_derivative(const Expr& e, const Expr& x) { return compiler_->derivative(e, x); }
bool Program::has_branches() const { return compiler_->has_branches; }
bool Program::has_arbitrary_quadratures() const { return compiler_->has_arbitrary_values; }
void Program::run(std::span<const Ball> inputs, long precision) { compiler_->machine.run(inputs, precision); }
const Ball& Program::operator[](Slot slot) const { return compiler_->machine[slot]; }
std::span<const Box> Program::run_in_hardware(std::span<const double> inputs) {
    return compiler_->hardware.run(inputs);
}
std::span<const BoxOf<double>> Program::run_in_doubles(std::span<const double> inputs) {
    return compiler_->has_higher_calls ? std::span<const BoxOf<double>>() : compiler_->doubles.run(inputs);
}

Ball evaluate(const Expr& e, const std::vector<std::pair<Expr, Ball>>& values, long precision) {
    if (e.is_number() && values.empty()) return {e.number(), precision};
    Exprs inputs;
    std::vector<Ball> point;
    for (const auto& [input, value] : values) {
        inputs.push_back(input);
        point.push_back(value);
    }
    Program program(std::move(inputs));
    const Program::Slot slot = program.add(e);
    program.run(point, precision);
    return program[slot];
}

std::optional<int> numeric_sign(const Expr& e) {
    if (e.is_number()) return e.is_zero() ? std::nullopt : std::optional(e.number().sign());
    if (!is_constant(e) || contains(e, Fn::user)) return std::nullopt;
    for (const long precision : {64, 512}) {
        const Ball value = evaluate(e, {}, precision);
        if (!value.is_finite() || !value.is_real()) break;
        if (!value.contains_zero()) return arb_is_negative(acb_realref(raw(value))) != 0 ? -1 : 1;
    }
    return std::nullopt;
}

}  // namespace antideriv
