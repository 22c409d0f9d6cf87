#pragma once

#include "textbook/writing/search.hpp"

namespace antideriv::textbook {

/// n != -2 for n + 1 != -1, and a > 0 for 0 < a.
inline Expr as_stated(const Expr& condition) {
    if (condition.is(Fn::less) && condition[0].is_number()) return call(Fn::greater, {condition[1], condition[0]});
    if (!condition.is(Fn::not_equal)) return condition;
    const Expr difference = condition[0] - condition[1];
    const Expr& first = terms_of(difference)[0];
    const Expr rest = first.is_number() ? difference - first : difference;
    if (rest.is_zero()) return condition;
    return call(Fn::not_equal, {without_numeric_factor(rest), (rest - difference) / numeric_factor(rest)});
}

/// The steps so far, and the whole problem as it stands.
class Sheet {
public:
    explicit Sheet(Expr problem) : line_(std::move(problem)) {}

    const Expr& line() const { return line_; }
    std::vector<Step>& steps() { return steps_; }
    /// An integral may be gone before its turn: it cancelled, or an equal one was worked out.
    bool holds(const Expr& integral) const {
        return contains(line_, [&](const Expr& part) { return part == integral; });
    }

    /// Adds a step after which the problem stands so, and gives its position.
    std::size_t write(Step step, const Expr& line) {
        step.state = line_ = line;
        steps_.push_back(std::move(step));
        return steps_.size() - 1;
    }
    /// The same for a step that puts a value for an integral or a limit.
    std::size_t write(Step step, const Expr& open, const Expr& value) {
        return write(std::move(step), with_value(line_, open, value));
    }

    /// Shows the conditions in the step, unless it has them.
    void state_conditions(std::size_t position, Operands conditions) {
        for (const Expr& condition : conditions) add_new(steps_[position].choices, as_stated(condition));
    }

private:
    Expr line_;
    std::vector<Step> steps_;
};

/// The step of a move, with its range and its conditions among the choices.
inline Step step_for(const Move& move, int depth, const Expr& problem, const Expr& x, const Expr& result) {
    Step step{depth, move.method, move.detail, problem, x, result, move.choices};
    if (move.change && move.change->range) step.choices.push_back(*move.change->range);
    for (const Expr& condition : move.conditions) step.choices.push_back(as_stated(condition));
    return step;
}

inline Step step_for_recurrence(int depth, const Expr& problem, const Expr& x, const Expr& result,
                                const Expr& equality) {
    return {depth,
            "solving for the integral",
            "it has come back, so move it to the left, and divide",
            problem,
            x,
            result,
            {equality}};
}

}  // namespace antideriv::textbook
