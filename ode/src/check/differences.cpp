#include "check/differences.hpp"

#include <cmath>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "calculus/partial.hpp"
#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "numeric/arb.hpp"

namespace antideriv::odes {

bool lacks_derivative(const Exprs& coordinates, const Exprs& variables) {
    return contains(list(coordinates), [&](const Expr& e) {
        if (!is_in(e, Family::jacobi, Family::weierstrass, Family::bessel, Family::confluent, Family::mathieu))
            return false;
        for (std::size_t i = 0; i < e.operands().size(); ++i) {
            if (depends_on(e[i], variables) && partial_derivative(e, i).is(Fn::derivative)) return true;
        }
        return false;
    });
}

bool has_regular_differences(const Exprs& coordinates, const Exprs& variables, const SamplePoint& point) {
    constexpr long precision = 400;
    constexpr long work_of_a_run = 200;
    constexpr long step_bits = 150;
    constexpr long trusted_bits = 50;
    const Exprs inputs = sampled_inputs(list(Exprs{list(coordinates), list(variables)}));
    Program program(inputs, {.snap_to_real_axis = true});
    std::vector<Program::Slot> slots;
    for (const Expr& coordinate : coordinates) slots.push_back(program.add(coordinate));
    const auto values_at = [&](const SamplePoint& place) {
        checkpoint(work_of_a_run);
        program.run(place.balls(inputs, precision), precision);
        std::vector<Ball> values;
        for (const Program::Slot slot : slots) values.push_back(program[slot]);
        return values;
    };
    const std::vector<Ball> here = values_at(point);
    std::vector<std::vector<Ball>> rows(coordinates.size());
    for (const Expr& variable : variables) {
        SamplePoint beside = point;
        beside.fixed.insert(beside.fixed.begin(), {variable, point.value(variable) + Number(2).pow(-step_bits)});
        std::vector<Ball> column = values_at(beside);
        for (std::size_t k = 0; k < column.size(); ++k) {
            acb_sub(raw(column[k]), raw(column[k]), raw(here[k]), precision);
            acb_mul_2exp_si(raw(column[k]), raw(column[k]), step_bits);
            if (!column[k].is_finite()) return false;
            const long error = std::ilogb(1 + column[k].magnitude()) - trusted_bits;
            arb_add_error_2exp_si(acb_realref(raw(column[k])), error);
            arb_add_error_2exp_si(acb_imagref(raw(column[k])), error);
            rows[k].push_back(column[k]);
        }
    }
    return has_independent_columns(std::move(rows), precision);
}

}  // namespace antideriv::odes
