#include "numeric/power_series.hpp"

#include <algorithm>

#include "algebra/periods.hpp"
#include "calculus/partial.hpp"
#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "numeric/arb.hpp"
#include "numeric/program.hpp"

namespace antideriv::odes {

SeriesProgram::SeriesProgram(const Exprs& inputs, int terms, long precision)
    : inputs_(inputs), terms_(terms), precision_(precision) {
    for (const Expr& input : inputs) slots_.emplace(input, emit(Operation::input, {}));
}

SeriesProgram::Slot SeriesProgram::emit(Operation operation, std::vector<Slot> operands, const Expr& source) {
    // References to coefficients must outlive the computation of later ones.
    nodes_.emplace_back(Node{operation, std::move(operands), source}).series.reserve(terms_);
    return nodes_.size() - 1;
}

SeriesProgram::Slot SeriesProgram::add(const Expr& e) {
    if (const auto known = slots_.find(e); known != slots_.end()) return known->second;
    const Slot slot = compile(e);
    slots_.emplace(e, slot);
    return slot;
}

bool SeriesProgram::varies(const Expr& e) const {
    return std::any_of(inputs_.begin(), inputs_.end(), [&](const Expr& input) { return !free_of(e, input); });
}

SeriesProgram::Slot SeriesProgram::integer_power(Slot base, long exponent) {
    if (exponent < 0) return integer_power(emit(Operation::reciprocal, {base}), -exponent);
    if (exponent == 1) return base;
    const Slot half = integer_power(base, exponent / 2);
    const Slot square = emit(Operation::product, {half, half});
    return exponent % 2 == 0 ? square : emit(Operation::product, {square, base});
}

SeriesProgram::Slot SeriesProgram::compile(const Expr& e) {
    if (!varies(e) || (e.is_call() && function_info(e.function()).evaluate == nullptr)) {
        const Slot slot = emit(Operation::constant, {});
        nodes_[slot].value = evaluate(e, {}, precision_);
        return slot;
    }
    if (const auto exponent = e.exponent().to_int(); exponent && e.is_power())
        return integer_power(add(e.base()), *exponent);
    Exprs parts;
    for (const Expr& operand : e.operands()) {
        for (const Expr& item : items_of(operand)) parts.push_back(item);
    }
    if (e.is_product()) std::stable_partition(parts.begin(), parts.end(), is_defined_by_cases);
    std::vector<Slot> operands;
    for (const Expr& part : parts) operands.push_back(add(part));
    if (e.is_sum()) return emit(Operation::sum, operands);
    if (e.is_power()) return emit(Operation::power, operands, e);
    if (e.is_call()) return emit(is_defined_by_cases(e) ? Operation::by_cases : Operation::call, operands, e);
    Slot product = operands[0];
    for (std::size_t i = 1; i < operands.size(); ++i) product = emit(Operation::product, {product, operands[i]});
    return product;
}

void SeriesProgram::link_chain(Slot slot) {
    Node& node = nodes_[slot];
    const Expr& e = node.source;
    if (e.is_power()) {
        // (u^v)' = u^v (v log u)'.
        node.chain.emplace_back(emit(Operation::product, {node.operands[1], add(log(e.base()))}), slot);
        return;
    }
    for (std::size_t i = 0; i < e.operands().size(); ++i) {
        if (varies(e[i])) node.chain.emplace_back(add(e[i]), add(partial_derivative(e, i)));
    }
}

void SeriesProgram::restart() {
    for (Node& node : nodes_) node.series.clear();
    cases_.clear();
}

void SeriesProgram::append(Slot input, Ball coefficient) { nodes_[input].series.push_back(std::move(coefficient)); }

const Ball& SeriesProgram::coefficient(Slot slot, int index) {
    std::vector<Ball>& series = nodes_[slot].series;
    while (std::ssize(series) <= index) series.push_back(next_coefficient(slot));
    return series[index];
}

Ball SeriesProgram::value_of_call(const Node& node) {
    constexpr long work_of_a_special_function = 500;
    std::vector<Ball> arguments;
    for (const Slot operand : node.operands) arguments.push_back(coefficient(operand, 0));
    Ball value;
    if (!std::all_of(arguments.begin(), arguments.end(), [](const Ball& b) { return b.is_finite(); })) {
        acb_indeterminate(raw(value));
    } else if (is_exp(node.source)) {
        acb_exp(raw(value), raw(arguments[1]), precision_);
    } else if (node.source.is_power()) {
        acb_pow(raw(value), raw(arguments[0]), raw(arguments[1]), precision_);
    } else {
        const FunctionInfo& info = function_info(node.source.function());
        if (info.function_class > FunctionClass::elementary) checkpoint(work_of_a_special_function);
        info.evaluate(value, arguments, node.source, precision_);
    }
    return value;
}

void SeriesProgram::choose_case(Node& node) {
    const Expr& e = node.source;
    Ball u = coefficient(node.operands[0], 0);
    if (!u.is_finite() || !u.is_real()) return acb_indeterminate(raw(node.value));
    acb_get_mid(raw(u), raw(u));
    Case chosen{node.operands[0], Ball(), Ball()};
    if (e.is(Fn::floor) || e.is(Fn::ceiling)) {
        arb_floor(acb_realref(raw(*chosen.low)), acb_realref(raw(u)), precision_);
        arb_ceil(acb_realref(raw(*chosen.high)), acb_realref(raw(u)), precision_);
        node.value = e.is(Fn::floor) ? *chosen.low : *chosen.high;
    } else {
        const int sign = arf_sgn(arb_midref(acb_realref(raw(u))));
        if (sign > 0) chosen.high.reset();
        if (sign < 0) chosen.low.reset();
        node.value = Ball(e.is(Fn::unit_step) ? std::max(sign, 0) : sign);
    }
    node.is_switched_off = node.value.contains_zero();
    cases_.push_back(std::move(chosen));
}

Ball SeriesProgram::next_coefficient(Slot slot) {
    Node& node = nodes_[slot];
    const int k = static_cast<int>(node.series.size());
    checkpoint(2 + k / 2);
    const auto series_of = [&](Slot other, int last) {
        coefficient(other, last);
        return raw(nodes_[other].series[0]);
    };
    Ball w;
    switch (node.operation) {
        case Operation::input: break;
        case Operation::constant: return k == 0 ? node.value : w;
        case Operation::sum:
            for (const Slot term : node.operands) acb_add(raw(w), raw(w), raw(coefficient(term, k)), precision_);
            break;
        case Operation::product: {
            const acb_srcptr u = series_of(node.operands[0], k);
            node.is_switched_off = nodes_[node.operands[0]].is_switched_off;
            if (node.is_switched_off) break;
            acb_dot(raw(w), nullptr, 0, u, 1, series_of(node.operands[1], k) + k, -1, k + 1, precision_);
            break;
        }
        case Operation::reciprocal: {
            const acb_srcptr u = series_of(node.operands[0], k);
            if (k == 0) acb_one(raw(w));
            if (k > 0) acb_dot(raw(w), nullptr, 1, u + 1, 1, raw(node.series[k - 1]), -1, k, precision_);
            acb_div(raw(w), raw(w), u, precision_);
            break;
        }
        case Operation::by_cases:
            if (k == 0) choose_case(node);
            if (!node.source.is(Fn::abs)) return k == 0 ? node.value : w;
            acb_mul(raw(w), raw(node.value), raw(coefficient(node.operands[0], k)), precision_);
            break;
        case Operation::power:
        case Operation::call: {
            if (k == 0) return value_of_call(node);
            if (node.chain.empty()) link_chain(slot);
            // w' = g u' gives k w_k = the sum of j u_j g_(k-j).
            Ball term;
            for (const auto& [inner, outer] : node.chain) {
                const acb_srcptr u = series_of(inner, k);
                const acb_srcptr g = series_of(outer, k - 1);
                for (int j = 1; j <= k; ++j) {
                    if (acb_is_zero(u + j) != 0) continue;
                    acb_mul_si(raw(term), u + j, j, precision_);
                    acb_addmul(raw(w), raw(term), g + (k - j), precision_);
                }
            }
            acb_div_si(raw(w), raw(w), k, precision_);
            break;
        }
    }
    return w;
}

}  // namespace antideriv::odes
