#include "textbook/derivation.hpp"

#include <algorithm>

#include "algebra/probe.hpp"
#include "antideriv/io.hpp"
#include "check/residual.hpp"
#include "context/budget.hpp"

namespace antideriv::odes {

Derivation::Derivation(const Expr& stated, const OdeSystem& problem, const Expr& answer, Solver& solver)
    : problem(problem), solutions(answer.operands()), solver(solver) {
    Exprs equations;
    for (const Expr& e : items_of(stated)) equations.push_back(e.is(Fn::equal) ? e : equation(e, 0));
    state_ = one_or_list(equations);
}

void Derivation::add(Line line, const Expr& claims) {
    if (line.state == state_ && line.choices.empty() && !line.is_remark) return;
    require(holds(claims));
    steps_.push_back({0, std::move(line.method), std::move(line.detail), state_, problem.x, line.state,
                      std::move(line.choices), line.state});
    state_ = line.state;
}

bool Derivation::holds(const Expr& claims) const {
    constexpr int turns = 24;
    constexpr int quorum = 3;
    constexpr long precision = 300;
    constexpr double negligible = 1e-30;
    constexpr long work_of_a_point = 200;
    if (claims.is(Fn::list)) return std::ranges::all_of(claims.operands(), [&](const Expr& e) { return holds(e); });
    const Expr e = claims.is(Fn::equal) ? gap_of(claims) : claims;
    if (e.is_atom()) return e.is_zero();
    const Exprs inputs = sampled_inputs(e);
    Program program(inputs, {.snap_to_real_axis = true});
    const Program::Slot slot = program.add(e);
    int agreeing = 0;
    for (int turn = 0; turn < turns && agreeing < quorum; ++turn) {
        checkpoint(work_of_a_point);
        SamplePoint point{turn, turn >= turns / 2};
        if (!point.respect(solver.context(), symbols_of(e))) continue;
        program.run(point.balls(inputs, precision), precision);
        const Ball& value = program[slot];
        if (!value.is_finite()) continue;
        if (!value.contains_zero() && !program.has_branches()) return false;
        if (value.contains_zero() && value.magnitude() < negligible) ++agreeing;
    }
    return agreeing == quorum;
}

void Derivation::require(bool condition) {
    if (!condition) throw Error(Error::Cause::undefined, "a step of the derivation does not hold");
}

Expr Derivation::new_constant() { return solver.fresh("K" + std::to_string(++constants_)); }

void Derivation::rename(const Replacements& names) {
    state_ = substitute(state_, names);
    for (Step& step : steps_) {
        step.problem = substitute(step.problem, names);
        step.state = step.result = substitute(step.result, names);
        for (Expr& choice : step.choices) choice = substitute(choice, names);
    }
}

Expr one_or_list(Operands items) { return items.size() == 1 ? items[0] : list(items); }

std::string in_words(Operands items) {
    std::string words;
    for (std::size_t i = 0; i < items.size(); ++i)
        words += (i == 0 ? "" : i + 1 == items.size() ? " and " : ", ") + to_string(items[i]);
    return words;
}

std::string remark_on_logarithms(const Expr& integrand, const Expr& integral) {
    const bool is_new = contains(integral, Fn::log) && !contains(integrand, Fn::log);
    return is_new ? " Where the argument of a logarithm is negative, take its absolute value." : "";
}

}  // namespace antideriv::odes
