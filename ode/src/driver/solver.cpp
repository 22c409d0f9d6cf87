#include "method/solver.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/logarithms.hpp"
#include "algebra/periods.hpp"
#include "algebra/probe.hpp"
#include "antideriv/io.hpp"
#include "check/joints.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "pieces/pieces.hpp"
#include "presentation/presentation.hpp"
#include "solutions/solutions.hpp"
#include "tidy/tidy.hpp"

namespace antideriv::odes {
namespace {

constexpr std::size_t max_depth = 12;

Exprs names_in(const Ode& ode) {
    Exprs names{ode.x, ode.y};
    const auto is_named = [](const Expr& e) { return e.is_symbol() || e.is(Fn::user); };
    for (const Expr& e : collect(list(Exprs{ode.lhs, list(ode.conditions)}), is_named))
        add_new(names, symbol(e.name().substr(0, e.name().find('\''))));
    return names;
}

Exprs constants_avoiding(const Exprs& names, int count) {
    for (std::string stem = "C";; stem += 'C') {
        const auto clashes = [&](const Expr& name) {
            return name.name().size() > stem.size() && name.name().starts_with(stem) &&
                   name.name().find_first_not_of("0123456789", stem.size()) == std::string_view::npos;
        };
        if (std::any_of(names.begin(), names.end(), clashes)) continue;
        Exprs constants;
        for (int k = 1; k <= count; ++k) constants.push_back(symbol(stem + std::to_string(k)));
        return constants;
    }
}

/// The antiderivative, unless it jumps where the cases of f change. A periodic f has another.
MaybeExpr continuous_quadrature(const Expr& antiderivative, const Expr& f, const Expr& x, Solver& solver) {
    const Expr w = solver.fresh("w");
    const Ode ode{derivative_symbol(w, 1) + negate_terms(f), x, w};
    const bool is_continuous = is_continuous_at_joints(Curve(equation(w, antiderivative), ode), ode, solver.context());
    if (is_continuous && collect(antiderivative, is_staircase).size() <= 1) return antiderivative;
    const MaybeExpr periodic = attempt([&] { return periodic_response(ode, solver); });
    return is_continuous ? smaller(antiderivative, periodic.value_or(antiderivative)) : periodic;
}

/// The solutions that meet the conditions, or with none given the general solution.
CheckedSolutions checked_solutions(const Exprs& found, const Ode& ode, Verifier& verifier, Solver& solver) {
    CheckedSolutions particular;
    if (!ode.conditions.empty()) particular = particular_solutions(found, ode, verifier, solver);
    if (!particular.solutions.empty()) return particular;
    CheckedSolutions general = general_solutions(found, ode, verifier, solver);
    // Where a lower equation took up some of the conditions, no general solution is to be expected.
    if (general.solutions.empty() && !ode.conditions.empty() && free_of(list(found), solver.constant(1))) {
        solver.explain("the conditions could not be fitted to the solutions that were found");
    } else if (general.solutions.empty()) {
        solver.count_dropped();
    }
    if (general.solutions.empty() || ode.conditions.empty()) return general;
    if (&ode == &solver.problem()) {
        if (!initial_values(ode)) solver.offer_nothing();
        solver.explain((particular.is_refuted ? "the conditions cannot be met by any of the solutions "
                                              : "the conditions could not be fitted to the solutions ") +
                       to_string(list(general.solutions)));
    }
    return {};
}

}  // namespace

Solver::Solver(const Ode& problem, const Context& context)
    : problem_(problem), context_(context), integrator_(context), names_in_use_(names_in(problem)) {
    constants_ = constants_avoiding(names_in_use_, problem.order);
}

Exprs Solver::solve(const Ode& ode) {
    Verifier verifier(ode, constants(ode.order), context_, sample_);
    for (const OdeMethod& method : ode_methods()) {
        CheckedSolutions checked;
        const auto solved = step(method.name, ode.lhs, ode.x, [&]() -> MaybeExpr {
            const Exprs found = attempt(method.work, [&] { return method.apply(ode, *this); });
            if (found.empty()) return std::nullopt;
            checked = checked_solutions(found, ode, verifier, *this);
            return checked.solutions.empty() ? std::nullopt : MaybeExpr(list(checked.solutions));
        });
        if (!solved) continue;
        if (&ode == &problem_) demands_ = checked.demands;
        return checked.solutions;
    }
    return {};
}

MaybeExpr Solver::step(std::string_view method, const Expr& lhs, const Expr& x, FunctionRef<MaybeExpr()> action,
                       long work) {
    if (open_records_.size() >= max_depth) return std::nullopt;
    struct Scope {
        Solver& solver;
        std::size_t records = solver.records_.size();
        std::size_t open = solver.open_records_.size();
        std::size_t names = solver.names_in_use_.size();
        std::size_t nonzero = solver.nonzero_.size();
        bool succeeded = false;
        ~Scope() {
            solver.open_records_.resize(open);
            solver.names_in_use_.resize(names);
            if (succeeded) return;
            solver.records_.resize(records);
            solver.nonzero_.resize(nonzero);
        }
    } scope{*this};
    if (!method.empty()) {
        records_.push_back({{static_cast<int>(scope.open), std::string(method), "", lhs, x, 0}});
        open_records_.push_back(scope.records);
    }
    MaybeExpr result = attempt(work, action);
    scope.succeeded = result.has_value();
    if (!result || scope.records == records_.size()) return result;
    // A method without a name leaves the basis that the step it chose has found.
    Expr& recorded = records_[scope.records].step.result;
    if (!method.empty() || !recorded.is(Fn::list)) recorded = *result;
    return result;
}

void Solver::name_step(std::string name) {
    if (!open_records_.empty()) records_[open_records_.back()].step.method = std::move(name);
}

void Solver::note(const Expr& name, const Expr& meaning) {
    if (!open_records_.empty()) records_[open_records_.back()].notes.emplace_back(name, meaning);
}

void Solver::count_dropped() {
    dropped_.push_back(records_.at(open_records_.empty() ? 0 : open_records_.back()).step.method);
}

Expr Solver::fresh(std::string_view stem) {
    for (int number = 0;; ++number) {
        Expr name = symbol(std::string(stem) + (number == 0 ? "" : std::to_string(number)));
        if (!is_among(names_in_use_, name)) return names_in_use_.emplace_back(std::move(name));
    }
}

MaybeExpr Solver::closed_quadrature(const Expr& f, const Expr& x) {
    if (free_of(f, x)) return f * x;
    const MaybeExpr found = attempt(quadrature_work, [&] { return integrator_.integrate(f, x); });
    if (!found || (avoids_cuts_ && x == problem_.x && has_complex_cuts(*found))) return std::nullopt;
    // Appell's function may have no value at the sample points, where the bare integral can still be checked.
    if (contains(*found, Fn::appell_f1) && !seems_defined(*found)) return std::nullopt;
    Expr result = attempt(quadrature_work, [&] { return MaybeExpr(tidy(*found, x)); }).value_or(*found);
    // A jump in an antiderivative would put the solution off its conditions, or make it jump with its forcing.
    if (x == problem_.x && (!problem_.conditions.empty() || (features_of(f, x) & feature::piecewise) != 0)) {
        result = attempt(quadrature_work, [&] { return MaybeExpr(present(result, f, x, context_)); }).value_or(result);
    }
    if (!cases_in(f, Exprs{x}).empty()) {
        const MaybeExpr continuous = step("", f, x, [&] { return continuous_quadrature(result, f, x, *this); });
        if (!continuous) return std::nullopt;
        result = *continuous;
    }
    records_.push_back(
        {{static_cast<int>(open_records_.size()), "quadrature", "", call(Fn::integral, {f, x}), x, result}});
    return result;
}

Expr Solver::quadrature(const Expr& f, const Expr& x) {
    if (const MaybeExpr closed = closed_quadrature(f, x)) return *closed;
    const auto [constant, g] = split_factors(f, x);
    Exprs done;
    Exprs left;
    for (const Expr& term : terms_of(g)) {
        const MaybeExpr closed = g.is_sum() ? closed_quadrature(term, x) : std::nullopt;
        (closed ? done : left).push_back(closed.value_or(term));
    }
    const auto [factor, integrand] = split_factors(sum(left), x);
    return constant * (sum(done) + (left.empty() ? 0 : factor * call(Fn::integral, {integrand, x})));
}

Expr Solver::exp_quadrature(const Expr& f, const Expr& x) {
    if (f.is_zero()) return 1;
    return LogarithmSum::of(quadrature(f, x), Exprs{x}, problem_.lhs).exponential();
}

}  // namespace antideriv::odes
