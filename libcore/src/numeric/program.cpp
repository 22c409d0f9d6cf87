#include "numeric/program.hpp"

#include <unordered_map>

#include "calculus/partial.hpp"
#include "functions/registry.hpp"
#include "numeric/arb.hpp"
#include "numeric/machine.hpp"
#include "numeric/stand_ins.hpp"
#include "poly/polynomial.hpp"

namespace antideriv {

class Program::Compiler {
public:
    Compiler(Exprs inputs, Options options)
        : machine(options.snap_to_real_axis), inputs_(std::move(inputs)), options_(options) {
        for (const Expr& input : inputs_) values_.emplace(input, emit(Operation::input, {}));
    }

    Slot value(const Expr& e) {
        if (const auto found = values_.find(e); found != values_.end()) return found->second;
        const Slot slot = compile(e);
        values_.emplace(e, slot);
        return slot;
    }

    Slot derivative(const Expr& e, const Expr& x) {
        if (free_of(e, x)) return value(0);
        if (e == x) return value(1);
        if (x != variable_) derivatives_.clear();
        variable_ = x;
        if (const auto found = derivatives_.find(e); found != derivatives_.end()) return found->second;
        const Slot slot = compile_derivative(e, x);
        derivatives_.emplace(e, slot);
        return slot;
    }

    Machine machine;
    bool has_branches = false;
    bool has_arbitrary_values = false;

private:
    using Slots = std::vector<Slot>;

    Slot emit(Operation operation, Slots operands, const Expr& source = 0) {
        return machine.append({operation, source, std::move(operands)});
    }

    Slot add(Slots terms) { return terms.size() == 1 ? terms[0] : emit(Operation::add, std::move(terms)); }

    Slot multiply(Slots factors) {
        const Slot one = value(1);
        std::erase(factors, one);
        if (factors.size() <= 1) return factors.empty() ? one : factors[0];
        return emit(Operation::multiply, std::move(factors));
    }

    /// Lists are spliced flat.
    Slots values_of(Operands operands) {
        Slots slots;
        slots.reserve(operands.size());
        for (const Expr& operand : operands) {
            for (const Expr& item : operand.is(Fn::list) ? operand.operands() : Operands(&operand, 1)) {
                slots.push_back(value(item));
            }
        }
        return slots;
    }

    Slot compile(const Expr& e) {
        switch (e.kind()) {
            case Kind::symbol: return emit(Operation::unknown, {});
            case Kind::sum: return add(values_of(e.operands()));
            case Kind::product: return multiply(values_of(e.operands()));
            case Kind::power: return compile_power(e.base(), e.exponent());
            case Kind::call: return compile_call(e);
            default: return emit(Operation::constant, {}, e);
        }
    }

    Slot compile_power(const Expr& base, const Expr& exponent) {
        constexpr long root_bits = 24;
        if (base == constants::e()) return emit(Operation::exponential, {value(exponent)});
        if (exponent.is_integer()) return emit(Operation::power, {value(base)}, exponent);
        has_branches = has_branches || !is_constant(base);
        if (!exponent.is_number() || exponent.number().bits() > root_bits) {
            return emit(Operation::power, {value(base), value(exponent)});
        }
        const Number numerator = exponent.number().numerator();
        if (numerator.is_one()) return emit(Operation::power, {value(base)}, exponent);
        return emit(Operation::power, {value(pow(base, exponent.number() / numerator))}, numerator);
    }

    Slot compile_call(const Expr& e) {
        if (e.is(Fn::user) || (e.is(Fn::derivative) && e[0].is(Fn::user))) return value(arbitrary_function(e));
        if (e.is(Fn::rootsum)) return compile_rootsum(e);
        if (e.is(Fn::integral) && e.operands().size() == 2) return value(arbitrary_value(e));
        if (options_.arbitrary_quadratures && is_quadrature(e)) {
            has_arbitrary_values = true;
            // The arguments must still be defined.
            Slots operands = e.is(Fn::integral) ? Slots{} : values_of(e.operands());
            operands.insert(operands.begin(), value(arbitrary_value(e)));
            return emit(Operation::same_as, std::move(operands));
        }
        const FunctionInfo& info = function_info(e.function());
        if (info.evaluate == nullptr) return emit(Operation::unknown, {});
        has_branches = has_branches || (info.analyticity != Analyticity::meromorphic && !is_constant(e));
        return emit(Operation::call, values_of(e.operands()), e);
    }

    Slot compile_rootsum(const Expr& e) {
        constexpr long max_degree = 200;
        const auto coefficients = polynomial_coefficients(e[0], e[1], max_degree);
        if (!coefficients || coefficients->size() < 2) return emit(Operation::unknown, {});
        Exprs inputs = inputs_;
        inputs.insert(inputs.begin(), e[1]);
        auto summand = std::make_unique<Program>(std::move(inputs), options_);
        const Slot slot = summand->add(e[2]);
        has_branches = has_branches || summand->has_branches();
        has_arbitrary_values = has_arbitrary_values || summand->has_arbitrary_quadratures();
        return machine.append({Operation::rootsum, e, values_of(*coefficients), true, std::move(summand), slot});
    }

    Slot compile_derivative(const Expr& e, const Expr& x) {
        if (e.is_power()) return derivative_of_power(e, x);
        if (e.is_call()) {
            if (const auto known = derivative_of_euler_integral(e, x)) return value(*known);
            if (!obeys_chain_rule(e, x)) return value(diff(e, x));
        }
        Slots terms;
        const Operands operands = e.operands();
        for (std::size_t i = 0; i < operands.size(); ++i) {
            if (free_of(operands[i], x)) continue;
            Slots factors{derivative(operands[i], x)};
            if (e.is_call()) factors.push_back(value(partial_derivative(e, i)));
            for (std::size_t j = 0; e.is_product() && j < operands.size(); ++j) {
                if (j != i) factors.push_back(value(operands[j]));
            }
            terms.push_back(multiply(std::move(factors)));
        }
        return add(std::move(terms));
    }

    /// (u^v)' = u^v (v u'/u + v' log u).
    Slot derivative_of_power(const Expr& e, const Expr& x) {
        const Expr& u = e.base();
        const Expr& v = e.exponent();
        if (v.is_number()) return multiply({value(v), value(pow(u, v - 1)), derivative(u, x)});
        Slots terms;
        if (!free_of(u, x)) terms.push_back(multiply({value(v), derivative(u, x), value(1 / u)}));
        if (!free_of(v, x)) terms.push_back(multiply({derivative(v, x), value(log(u))}));
        return multiply({value(e), add(std::move(terms))});
    }

    Exprs inputs_;
    Options options_;
    std::unordered_map<Expr, Slot, ExprHash> values_;
    Expr variable_;
    std::unordered_map<Expr, Slot, ExprHash> derivatives_;
};

Program::Program(Exprs inputs, Options options) : compiler_(std::make_unique<Compiler>(std::move(inputs), options)) {}
Program::~Program() = default;

Program::Slot Program::add(const Expr& e) { return compiler_->value(e); }
Program::Slot Program::add_derivative(const Expr& e, const Expr& x) { return compiler_->derivative(e, x); }
bool Program::has_branches() const { return compiler_->has_branches; }
bool Program::has_arbitrary_quadratures() const { return compiler_->has_arbitrary_values; }
void Program::run(std::span<const Ball> inputs, long precision) { compiler_->machine.run(inputs, precision); }
const Ball& Program::operator[](Slot slot) const { return compiler_->machine[slot]; }

Ball evaluate(const Expr& e, const std::vector<std::pair<Expr, Ball>>& values, long precision) {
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
