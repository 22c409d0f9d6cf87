// What the user is told: the answer, the parameter values that it excludes, and the steps.
#include "algebra/forms.hpp"
#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "logic/assumptions.hpp"
#include "logic/cases.hpp"
#include "logic/conditions.hpp"
#include "method/solver.hpp"

namespace antideriv::odes {
namespace {

Exprs divisors_in(const Expr& e) {
    Exprs divisors;
    const auto is_divisor = [](const Expr& part) {
        return part.is_power() && part.exponent().is_number() && part.exponent().number().sign() < 0;
    };
    for (const Expr& power : collect(e, is_divisor)) divisors.push_back(power.base());
    return divisors;
}

/// Without those that their own case keeps from zero.
Exprs divisors_that_may_vanish(const Expr& solution, const Context& context) {
    if (!solution.is(Fn::equal) || !solution[1].is(Fn::piecewise)) return divisors_in(solution);
    Exprs divisors;
    const auto exclusive = attempt(cells_work, [&] { return std::optional(exclusive_cases(solution[1], context)); });
    for (const Case& item : exclusive.value_or(cases_of(solution[1]))) {
        for (const Expr& divisor : divisors_in(list(Exprs{item.value, item.condition}))) {
            const auto is_nonzero = [&] {
                const Context known = assuming(context, item.condition).value_or(context);
                return implies(sign_of(refine(divisor, known), known), Sign::nonzero);
            };
            if (!is_constant(divisor) && !attempt(cells_work, is_nonzero)) add_new(divisors, divisor);
        }
    }
    return divisors;
}

/// The irreducible factors, without their roots, of those expressions that hold only parameters.
Exprs parameter_factors(const Exprs& expressions, const Exprs& parameters) {
    Exprs factors;
    for (const Expr& e : expressions) {
        const auto is_other = [&](const Expr& part) { return part.is_symbol() && !is_among(parameters, part); };
        if (is_constant(e) || contains(e, is_other)) continue;
        for (const Expr& factor : attempt([&] { return irreducible_factors(e); })) {
            if (is_constant(factor.base())) continue;
            for (const Expr& inner : factor.is_power() ? irreducible_factors(factor.base()) : Exprs{factor}) {
                if (!is_constant(inner)) add_new(factors, looks_negative(inner) ? negate_terms(inner) : inner);
            }
        }
    }
    return factors;
}

Exprs unprimed_names(const Expr& e) {
    Exprs names;
    for (const Expr& name : symbols_of(e)) add_new(names, symbol(name.name().substr(0, name.name().find('\''))));
    return names;
}

}  // namespace

Exprs Solver::conditions_on_parameters(const Answer& answer) const {
    Exprs parameters = symbols_of(list(Exprs{problem_.lhs, list(problem_.conditions)}));
    std::erase_if(parameters,
                  [&](const Expr& name) { return name == problem_.x || derivative_order(name, problem_.y); });
    Exprs conditions = answer.conditions;
    if (parameters.empty()) return conditions;
    for (const Expr& demand : demands_) add_new(conditions, demand);
    Context known = context_;
    for (const Expr& condition : conditions)
        known = attempt(cells_work, [&] { return assuming(known, condition); }).value_or(known);
    Exprs divisors;
    for (const Expr& solution : answer.solutions) {
        for (const Expr& divisor : divisors_that_may_vanish(solution, context_)) add_new(divisors, divisor);
    }
    divisors.insert(divisors.end(), nonzero_.begin(), nonzero_.end());
    const Exprs given = parameter_factors(divisors_in(problem_.lhs), parameters);
    for (const Expr& factor : parameter_factors(divisors, parameters)) {
        const auto is_nonzero = [&] { return implies(sign_of(factor, known), Sign::nonzero); };
        if (!is_among(given, factor) && !attempt(cells_work, is_nonzero))
            add_new(conditions, call(Fn::not_equal, {factor, 0}));
    }
    for (const Expr& e : nonzero_) {
        if (e.base().is(Fn::gamma) && !is_constant(e) && !is_positive(e.base()[0], context_)) {
            add_new(conditions, call(Fn::not_equal, {e, 0}));
        }
    }
    return conditions;
}

Result Solver::result(const Answer& answer, bool with_steps) const {
    Result result{.dropped = static_cast<int>(dropped_.size())};
    if (!dropped_.empty()) result.message = "the answer from \"" + dropped_.front() + "\" failed its check";
    if (answer.solutions.empty()) {
        if (!reason_.empty()) result.message = reason_;
        if (result.message.empty()) result.message = "no method applies";
        if (offers_approximations_ && (dropped_.empty() || !reason_.empty()))
            result.message += "; --series N gives a power series, and --at POINT a value";
        return result;
    }
    result.status = Status::solved;
    result.answer = list(answer.solutions);
    result.interval = answer.interval;
    result.notes = answer.notes;
    if (rounded_) result.notes.push_back("a constant is a root of " + to_string(*rounded_) + ", rounded to 30 digits");
    result.check = Check::numeric;
    result.conditions = conditions_on_parameters(answer);
    result.method = records_.at(0).step.method;
    Exprs known = with_steps ? unprimed_names(problem_.lhs) : Exprs{};
    for (std::size_t i = 0; with_steps && i < records_.size(); ++i) {
        Step& step = result.steps.emplace_back(records_[i].step);
        const auto stated = [](const Expr& lhs) { return lhs.is(Fn::integral) ? lhs : equation(lhs, 0); };
        step.problem = step.problem.is(Fn::list) ? map_operands(step.problem, stated) : stated(step.problem);
        for (const auto& [name, meaning] : records_[i].notes) {
            step.detail += (step.detail.empty() ? "" : ", ") + to_string(equation(name, meaning));
            for (const Expr& defined : unprimed_names(equation(name, meaning))) add_new(known, defined);
        }
        // The unknown of a factor of an operator, say, is no function of the problem's.
        for (const Expr& name : unprimed_names(step.problem)) {
            if (is_among(known, name) || order_in(step.problem, name) == 0) continue;
            step.detail += (step.detail.empty() ? "" : ", ") + to_string(known.emplace_back(name)) +
                           " is the unknown of this auxiliary equation";
        }
    }
    return result;
}

}  // namespace antideriv::odes
