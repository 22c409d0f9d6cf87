// The three kinds of problem: initial values, other conditions, and none.
#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/periods.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "pieces/parameter_cases.hpp"
#include "pieces/pieces.hpp"
#include "series/limit.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

Exprs parameters_in(const Ode& ode) {
    Exprs parameters = symbols_of(list(Exprs{ode.lhs, list(ode.conditions)}));
    std::erase_if(parameters, [&](const Expr& name) { return name == ode.x || derivative_order(name, ode.y); });
    return parameters;
}

using Finder = FunctionRef<std::optional<Span>(const Ode&, Sample&)>;

/// A formula for all cases of the parameters may divide by zero in one, which is then solved by itself. Where nothing
/// is found, other signs of the parameters may fare better.
std::optional<Span> in_its_case(const Ode& ode, Sample& sample, Finder find) {
    if (auto span = find(ode, sample)) return span;
    for (const auto& [name, value] : sample.values()) sample.watch(name);
    Ode plain = ode;
    Exprs edges;
    plain.lhs = in_cell(ode.lhs, {}, sample, edges);
    return plain.lhs != ode.lhs && order_in(plain.lhs, ode.y) == ode.order ? find(plain, sample) : std::nullopt;
}

/// Whether the parameters make a real equation complex at the start, as h < 0 does for y' = sqrt(y), y(0) = h.
bool starts_complex(const Ode& ode, const InitialValues& initial, Sample& sample) {
    const MaybeExpr highest = ode.highest_derivative();
    if (sample.values().empty() || !highest || !has_cuts(*highest) ||
        !free_of(list(Exprs{ode.lhs, list(initial.values)}), constants::i()))
        return false;
    Replacements start{{ode.x, initial.point}};
    for (int k = 0; k < ode.order; ++k) start.emplace_back(ode.derivative(k), initial.values[k]);
    return attempt([&] {
        const Expr there = substitute(*highest, start);
        const Ball value = sample.value(there);
        sample.watch_breaks_of(there);
        return value.is_finite() && !value.is_real();
    });
}

Answer from_initial_values(const Ode& ode, const InitialValues& initial, Solver& solver) {
    const auto joined = [&](const Ode& problem, Sample& sample) {
        return joined_solutions(problem, initial, sample, solver);
    };
    const auto answer = [&](bool may_be_complex) {
        const auto is_wanted = [&](Sample& sample) { return may_be_complex || !starts_complex(ode, initial, sample); };
        return in_each_cell(
            parameters_in(ode),
            [&](Sample& sample) { return is_wanted(sample) ? in_its_case(ode, sample, joined) : std::nullopt; },
            [&](const Expr& solution, Sample& sample) {
                return is_wanted(sample) ? span_of(solution, ode, initial, sample, solver.context()) : std::nullopt;
            },
            solver);
    };
    Answer real = answer(false);
    return real.solutions.empty() && has_cuts(ode.lhs) && !parameters_in(ode).empty() ? answer(true) : real;
}

/// The first of the points at which the equation is regular.
MaybeExpr regular_point(const Ode& ode, Operands points) {
    const Expr law = ode.highest_derivative().value_or(ode.lhs);
    const auto found = std::find_if(points.begin(), points.end(), [&](const Expr& point) {
        return infinite_sign(point) == 0 && attempt([&] { return seems_defined(substitute(law, ode.x, point)); });
    });
    return found == points.end() ? std::nullopt : MaybeExpr(*found);
}

/// Initial values at such a point may leave constants free, as y(0) = 0 does for x y' = y.
bool starts_at_singular_point(const Ode& ode) {
    const auto initial = initial_values(ode);
    return initial && infinite_sign(initial->point) == 0 && cases_in(ode.lhs, ode.variables()).empty() &&
           !regular_point(ode, Exprs{initial->point});
}

/// The general solution, joined from pieces, whose constants are the values at a point. Without conditions it must hold
/// as far as the solutions go.
Exprs general_by_pieces(const Ode& ode, Solver& solver) {
    Exprs points = condition_points(ode);
    points.insert(points.end(), {0, 1, 2});
    const MaybeExpr start = regular_point(ode, points);
    if (!start) return {};
    InitialValues initial{*start, {}};
    Replacements renamed;
    for (const Expr& constant : solver.constants(ode.order))
        renamed.emplace_back(initial.values.emplace_back(solver.fresh("value")), constant);
    const Ode problem = with_initial_values(ode, initial);
    const auto if_whole = [&](const std::optional<Span>& span) {
        const bool is_whole = span && (span->is_final() || !ode.conditions.empty());
        return is_whole && is_explicit(span->solutions[0], ode.y) ? span : std::nullopt;
    };
    const Answer answer = in_each_cell(
        parameters_in(problem),
        [&](Sample& sample) { return if_whole(joined_solutions(problem, initial, sample, solver)); },
        [&](const Expr& solution, Sample& sample) {
            return span_of(solution, problem, initial, sample, solver.context());
        },
        solver);
    if (answer.solutions.empty()) return {};
    // A condition on the values only tells which members the family has.
    for (const Expr& condition : answer.conditions) {
        if (!condition.is(Fn::not_equal) && depends_on(condition, initial.values)) return {};
    }
    for (const Expr& condition : answer.conditions) {
        if (!depends_on(condition, initial.values)) solver.demand(condition);
    }
    return {substitute(answer.solutions[0], renamed)};
}

/// No method takes a linear equation of higher order whole if its operator has cases.
bool needs_pieces(const Ode& ode) {
    return !cases_in(ode.lhs, ode.variables()).empty() && ode.is_linear() && ode.order > 1 &&
           !with_switched_forcing(ode);
}

class BoundaryProblem {
public:
    BoundaryProblem(const Ode& ode, Solver& solver) : ode_(ode), solver_(solver), points_(condition_points(ode)) {}

    std::optional<Span> find(Sample& sample) {
        std::optional<Span> all;
        const auto add = [&](const Exprs& candidates) {
            for (const Expr& candidate : candidates) {
                if (const auto span = spanning(candidate, sample)) unite(all, *span, ode_, start_, sample);
            }
        };
        const Exprs candidates = needs_pieces(ode_) ? Exprs{} : solver_.solve(ode_);
        add(candidates);
        if (!all && !candidates.empty() && !starts_at_singular_point(ode_))
            solver_.explain("the solutions that meet the conditions were not shown to hold between their points");
        if (!all && !cases_in(ode_.lhs, ode_.variables()).empty()) {
            const Exprs general = general_by_pieces(ode_, solver_);
            solver_.set_sample(sample.values());
            Verifier verifier(ode_, solver_.constants(ode_.order), solver_.context(), sample.values());
            Exprs here;
            Exprs edges;
            for (const Expr& family : general)
                here.push_back(equation(ode_.y, in_cell(cases_as_steps(family[1]), {}, sample, edges)));
            add(particular_solutions(sample.values().empty() ? general : here, ode_, verifier, solver_).solutions);
            if (!general.empty())
                solver_.explain("the conditions could not be fitted to the solutions " + to_string(list(general)));
        }
        return all;
    }

    std::optional<Span> confirm(const Expr& solution, Sample& sample) {
        Verifier verifier(ode_, solver_.constants(ode_.order), solver_.context(), sample.values());
        return verifier.with_conditions(solution) ? spanning(solution, sample) : std::nullopt;
    }

private:
    /// The span of a solution that meets the conditions, if it reaches all their points.
    std::optional<Span> spanning(const Expr& solution, Sample& sample) {
        Replacements values = sample.values();
        for (const Expr& constant : solver_.constants(ode_.order)) {
            if (!free_of(solution, constant)) values.emplace_back(constant, sample_magnitude(constant, 0));
        }
        Sample member(values);
        const auto span = spanning_member(solution, member);
        bool depends_on_member = false;
        for (const Expr& e : member.watched()) {
            depends_on(e, solver_.constants(ode_.order)) ? void(depends_on_member = true) : sample.watch(e);
        }
        if (!span || !depends_on_member) return span;
        Span vague = *span;
        vague.low.is_vague = true;
        return vague;
    }

    std::optional<Span> spanning_member(const Expr& solution, Sample& sample) {
        const auto order = [&](const Expr& a, const Expr& b) {
            if (infinite_sign(a) != 0 || infinite_sign(b) != 0) return infinite_sign(a) - infinite_sign(b);
            sample.watch(a - b);
            return sign_of_ball(sample.value(a - b)).value_or(0);
        };
        const auto [low, high] = std::minmax_element(points_.begin(), points_.end(),
                                                     [&](const Expr& a, const Expr& b) { return order(a, b) < 0; });
        for (const Expr& start : starts(*low, *high)) {
            auto span = span_of(solution, ode_, {start, {}}, sample, solver_.context());
            if (!span || order(span->low.point.place, *low) > 0 || order(span->high.point.place, *high) < 0) continue;
            start_ = start;
            return span;
        }
        return std::nullopt;
    }

    /// Points to follow a solution from, since those of the conditions may be singular.
    static Exprs starts(const Expr& low, const Expr& high) {
        const int from = infinite_sign(low);
        const int to = infinite_sign(high);
        const Expr nearby = Number(2).pow(-20);
        if (from != 0 && to != 0) return from == to ? Exprs{8 * to, 8192 * to} : Exprs{0};
        if (from != 0 || to != 0) return {from != 0 ? high - 1 : low + 1};
        return low == high ? Exprs{low, low + nearby, low - nearby} : Exprs{(4 * low + 3 * high) / 7};
    }

    const Ode& ode_;
    Solver& solver_;
    Exprs points_;
    /// Where the last solution was followed from.
    Expr start_;
};

Answer from_other_conditions(const Ode& ode, Solver& solver) {
    BoundaryProblem problem(ode, solver);
    return in_each_cell(
        parameters_in(ode), [&](Sample& sample) { return problem.find(sample); },
        [&](const Expr& solution, Sample& sample) { return problem.confirm(solution, sample); }, solver);
}

/// The answer, if it keeps a constant.
std::optional<Answer> family_from_singular_point(const Ode& ode, Solver& solver) {
    if (!starts_at_singular_point(ode)) return std::nullopt;
    Answer answer;
    const MaybeExpr family = solver.step("", ode.lhs, ode.x, [&]() -> MaybeExpr {
        answer = from_other_conditions(ode, solver);
        const Expr solutions = list(answer.solutions);
        return depends_on(solutions, solver.constants(ode.order)) ? MaybeExpr(solutions) : std::nullopt;
    });
    return family ? std::optional(answer) : std::nullopt;
}

}  // namespace

Answer solve_across_breaks(const Ode& ode, Solver& solver) {
    if (ode.conditions.empty()) {
        Exprs solutions = needs_pieces(ode) ? Exprs{} : solver.solve(ode);
        const bool may_improve = solutions.empty() || (integrates_cases(list(solutions)) && ode.is_linear());
        const Exprs joined =
            may_improve && !cases_in(ode.lhs, ode.variables()).empty() ? general_by_pieces(ode, solver) : Exprs{};
        return {joined.empty() ? solutions : joined};
    }
    const auto initial = initial_values(ode);
    if (!initial || infinite_sign(initial->point) != 0) return from_other_conditions(ode, solver);
    if (auto family = family_from_singular_point(ode, solver)) return *family;
    return from_initial_values(ode, *initial, solver);
}

}  // namespace antideriv::odes
