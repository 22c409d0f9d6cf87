// The verdict on somebody else's solution: each equation and each condition becomes an identity.
#include <fmt/format.h>

#include <algorithm>

#include "antideriv/ode_check.hpp"
#include "cre/polynomial.hpp"
#include "equation/equation.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "support/required.hpp"
#include "verdict/identity.hpp"

namespace antideriv {
namespace {

using enum CheckResult::Verdict;

/// All parts must be right, and the first that is wrong settles it.
void add_part(CheckResult& whole, const CheckResult& part) {
    if (whole.verdict == wrong || (whole.verdict == undecided && part.verdict != wrong)) return;
    if (part.verdict != right) {
        whole = part;
        return;
    }
    if (part.check != Check::exact) whole.check = part.check;
    for (const std::string& note : part.notes) {
        if (std::ranges::count(whole.notes, note) == 0) whole.notes.push_back(note);
    }
}

class SolutionJudge {
public:
    SolutionJudge(const OdeProblem& problem, const Context& context)
        : problem_(problem), x_(problem.x), unknowns_(items_of(problem.y)), context_(context) {}

    CheckResult verdict_on(const Expr& solution) const {
        Replacements values;
        for (const Expr& part : items_of(solution)) {
            const Expr given = part.is(Fn::equal) || unknowns_.size() > 1 ? part : equation(unknowns_[0], part);
            if (!given.is(Fn::equal))
                throw Error(Error::Cause::input, "a solution of a system is written [x = ..., y = ...]");
            const auto is_free = [&](const Expr& y) { return free_of(given[1], y); };
            if (is_among(unknowns_, given[0]) && std::ranges::all_of(unknowns_, is_free))
                values.emplace_back(given[0], given[1]);
        }
        const auto has_value = [&](const Expr& y) {
            return std::ranges::count(values, y, &Replacements::value_type::first) == 1;
        };
        if (std::ranges::all_of(unknowns_, has_value)) return on_explicit(values);
        if (unknowns_.size() == 1 && solution.is(Fn::equal)) return on_implicit(solution[0] - solution[1]);
        return {.message = "the answer does not give each unknown as a function of " + to_string(x_)};
    }

private:
    CheckResult on_sides(const Expr& relation, std::string_view left, std::string_view right_name,
                         FunctionRef<Expr(const Expr&)> put, const Context& context) const {
        const Expr whole = relation.is(Fn::equal) ? relation : equation(relation, 0);
        return judge({put(whole[0]), put(whole[1]), left, right_name, x_}, context);
    }

    CheckResult on_explicit(const Replacements& values) const {
        const auto put = [&](const Expr& side) {
            return replace(side, [&](const Expr& e) -> MaybeExpr {
                for (const auto& [y, value] : values) {
                    const std::optional<int> order = odes::derivative_order(e, y);
                    if (order)
                        return e.is_call() ? substitute(diff(value, x_, *order), x_, e[0]) : diff(value, x_, *order);
                }
                return std::nullopt;
            });
        };
        CheckResult result{right, Check::exact};
        for (const Expr& e : items_of(problem_.equation))
            add_part(result, on_sides(e, "the left side", "the right side", put, context_));
        for (const Expr& condition : problem_.conditions) {
            const std::string name = "the left side of " + to_string(condition);
            add_part(result, on_sides(condition, name, "its right side", put, context_));
        }
        for (const auto& [y, value] : values) {
            if (result.verdict == right) add_part(result, on_smoothness(y, value));
        }
        if (result.verdict == right && values.size() == 1 && problem_.conditions.empty())
            note_constants(values[0].second, result);
        return result;
    }

    /// Where the equations are regular, a solution and its derivatives below their order have no jump.
    CheckResult on_smoothness(const Expr& y, const Expr& value) const {
        const auto is_stair = [&](const Expr& e) { return is_in(e, Family::rounding) && !free_of(e, x_); };
        if (contains(value, is_stair))
            return {.message = "the answer is right between its steps, but its jumps there are not examined"};
        const int order = odes::order_in(problem_.equation, y);
        Exprs coefficients;
        for (const Expr& e : items_of(problem_.equation)) {
            if (order == 0 || odes::order_in(e, y) < order) continue;
            const auto line = as_linear(e.is(Fn::equal) ? e[0] - e[1] : e, odes::derivative_symbol(y, order));
            // The equation may be singular along the solution.
            if (!line || line->slope.is_zero() || !free_of(line->slope, y) || contains(e, Fn::dirac_delta))
                return {right, Check::exact};
            coefficients.insert(coefficients.end(), {line->constant, 1 / line->slope});
        }
        Expr derivative = map_bottom_up(value, [&](const Expr& e) {
            return e.is(Fn::abs) && is_real(e[0], context_) ? e[0] * call(Fn::signum, {e[0]}) : e;
        });
        for (int k = 0; k < order; ++k, derivative = diff(derivative, x_)) {
            const MaybeExpr point = needless_step(derivative, list(coefficients), x_, context_);
            if (!point) continue;
            return {.verdict = wrong,
                    .message = fmt::format("{} jumps at {}, where the equation is regular",
                                           to_string(odes::derivative_symbol(y, k)), to_string(equation(x_, *point))),
                    .point = {equation(x_, *point)}};
        }
        return {right, Check::exact};
    }

    /// Along g = 0, y' is -g_x/g_y. If g is linear in a constant, every point of the plane lies on one of the curves.
    CheckResult on_implicit(const Expr& g) const {
        const Expr& y = unknowns_[0];
        if (free_of(g, y)) return {.verdict = wrong, .message = "the answer does not hold " + to_string(y)};
        const Exprs constants = constants_in(g);
        const auto linear = std::ranges::find_if(constants, [&](const Expr& c) { return as_linear(g, c).has_value(); });
        if (linear == constants.end() || !problem_.conditions.empty())
            return {.message =
                        "an implicit solution is judged only without conditions, and if it is linear in a constant"};
        const Linear line = required(as_linear(g, *linear));
        const Expr level = -line.constant / line.slope;
        const Expr slope = -diff(level, x_) / diff(level, y);
        Replacements jet;
        Expr derivative = slope;
        for (int order = 1; order <= odes::order_in(problem_.equation, y); ++order) {
            jet.emplace_back(odes::derivative_symbol(y, order), derivative);
            derivative = diff(derivative, x_) + slope * diff(derivative, y);
        }
        const auto put = [&](const Expr& side) { return substitute(side, jet); };
        CheckResult result = on_sides(problem_.equation, "the left side", "the right side", put, context_);
        if (result.verdict == right) note_constants(g, result);
        return result;
    }

    Exprs constants_in(const Expr& solution) const {
        Exprs constants = symbols_of(solution);
        std::erase_if(constants, [&](const Expr& c) {
            return c == x_ || is_among(unknowns_, c) || !free_of(problem_.equation, c);
        });
        return constants;
    }

    void note_constants(const Expr& solution, CheckResult& result) const {
        const auto count = static_cast<int>(constants_in(solution).size());
        const int order = odes::order_in(problem_.equation, unknowns_[0]);
        if (count < order)
            result.notes.push_back(fmt::format("it has {} of the {} constants of a general solution", count, order));
    }

    const OdeProblem& problem_;
    Expr x_;
    Operands unknowns_;
    const Context& context_;
};

/// y(x) in an answer means y.
Expr with_bare_unknowns(const Expr& answer, const OdeProblem& problem) {
    Replacements bare;
    for (const Expr& y : items_of(problem.y)) bare.emplace_back(user_call(y.name(), Exprs{problem.x}), y);
    return substitute(answer, bare);
}

}  // namespace

CheckResult check_solution(const Expr& answer, const OdeProblem& problem, const Context& context) {
    return within_limits(context, [&] {
        const Expr given = with_bare_unknowns(answer, problem);
        const Operands parts = items_of(given);
        if (parts.empty()) return CheckResult{.message = "the list of solutions is empty"};
        const bool is_parametric = parts[0].is(Fn::equal) && parts[0][0] == problem.x;
        const bool is_one = (problem.y.is(Fn::list) && !parts[0].is(Fn::list)) || is_parametric;
        CheckResult result{right, Check::exact};
        for (const Expr& solution : is_one ? Operands(&given, 1) : parts)
            add_part(result, SolutionJudge(problem, context).verdict_on(solution));
        return result;
    });
}

}  // namespace antideriv
