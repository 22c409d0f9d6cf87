#include "tracing/tracing.hpp"

#include <algorithm>
#include <climits>
#include <cmath>

#include "antideriv/algebra.hpp"
#include "check/course.hpp"
#include "context/budget.hpp"
#include "equation/problem.hpp"
#include "numeric/arb.hpp"
#include "pieces/impulses.hpp"

namespace antideriv::odes {
namespace {

constexpr long work_for_branches = 3'000'000;
constexpr double largest_traced_value = 1e150;
/// An imaginary part below this share of the values is rounding noise.
constexpr double imaginary_noise = 1e-9;

/// The system itself, or else one for each root of an equation of higher degree.
std::vector<OdeSystem> solved_forms(const OdeSystem& system) {
    if (system.highest_derivatives() || system.equations.size() != 1) return {system};
    const Expr top = system.jets().back();
    const auto solved = attempt(work_for_branches, [&] { return std::optional(solve(system.equations[0], top)); });
    std::vector<OdeSystem> branches;
    for (const Root& root : solved.value_or(Solutions{}).roots)
        branches.emplace_back(system).equations = {top + negate_terms(root.value)};
    return branches;
}

/// The series times the powers of the step, if all of those are real numbers of tolerable size.
std::optional<std::vector<double>> over_one_step(std::span<const Ball> series, double step) {
    std::vector<double> polynomial;
    double size = 0;
    double imaginary = 0;
    Ball power(1.0);
    for (Ball term : series) {
        acb_mul(raw(term), raw(term), raw(power), Trajectory::precision);
        acb_mul(raw(power), raw(power), raw(Ball(step)), Trajectory::precision);
        size += std::abs(polynomial.emplace_back(term.real()));
        imaginary += std::abs(term.imaginary());
    }
    const bool is_usable = size < largest_traced_value && imaginary <= imaginary_noise * size;
    return is_usable ? std::optional(polynomial) : std::nullopt;
}

}  // namespace

Dynamics dynamics_of(const OdeProblem& problem) {
    const Context context;
    const OdeSystem given = system_of(problem, context);
    Dynamics dynamics{given.x, given.unknowns, given.states(), {}, given.condition_points()};
    const auto smoothed = attempt([&] { return without_impulses(given, context); });
    if (!smoothed) return dynamics;
    if (const auto& start = smoothed->system.start) {
        for (const Expr& state : dynamics.states) dynamics.initial.push_back(substitute(state, start->values));
    }
    for (const OdeSystem& system : solved_forms(smoothed->system)) {
        const auto steps = as_system(system, Sample());
        const auto highest = system.highest_derivatives();
        if (!steps || !highest || steps->unknowns != dynamics.states) continue;
        FirstOrderForm& flow = dynamics.flows.emplace_back(FirstOrderForm{given.x, steps->unknowns, steps->slopes, {}});
        for (std::size_t i = 0; i < given.unknowns.size(); ++i)
            flow.values.push_back(substitute(given.unknowns[i], *highest) + smoothed->jumps[i]);
    }
    return dynamics;
}

double Stretch::at(std::size_t state, double x) const {
    const double share = (x - from) / (to - from);
    double value = 0;
    for (auto c = polynomials[state].rbegin(); c != polynomials[state].rend(); ++c) value = value * share + *c;
    return value;
}

void trace(const FirstOrderForm& flow, double x, std::span<const double> states, double target,
           FunctionRef<bool(Stretch)> goes_on) {
    System system{flow.x, flow.states, flow.slopes};
    // The series of sqrt(y) along y = x^2 would go on past zero, to the other branch.
    const auto is_root = [](const Expr& e) { return !e.exponent().is_integer() && !is_constant(e.base()); };
    for (const Expr& root : collect(list(flow.slopes), is_root)) add_new(system.barriers, root.base());
    Trajectory trajectory(system, Ball(x), std::vector<Ball>(states.begin(), states.end()));
    trajectory.advance(Ball(target), INT_MAX, [&](double step) {
        Stretch stretch{x, trajectory.x().real(), {}};
        for (std::size_t i = 0; i < states.size(); ++i) {
            auto polynomial = over_one_step(trajectory.series(i), step);
            if (!polynomial) return false;
            stretch.polynomials.push_back(*std::move(polynomial));
        }
        x = stretch.to;
        return stretch.from != stretch.to && goes_on(std::move(stretch));
    });
}

}  // namespace antideriv::odes
