// Separation and the integrating factor, and the substitutions that lead to them.
#include "textbook/first_order.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/logarithms.hpp"
#include "algebra/periods.hpp"
#include "algebra/probe.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/ring.hpp"
#include "first_order/first_degree/elementary.hpp"
#include "first_order/first_degree/first_degree.hpp"
#include "logic/assumptions.hpp"
#include "solutions/solutions.hpp"
#include "support/format.hpp"

namespace antideriv::odes {
namespace {

Expr rate_symbol(const Slope& slope) { return derivative_symbol(slope.y, 1); }

/// sin(x) cot(x) is cos(x).
Expr in_one_ratio(const Expr& e) { return smaller(e, trig_form(e)); }

/// A step to another form of the differential equation.
void restate(Line line, const Slope& slope, Derivation& derivation) {
    const Expr claim = substitute(line.state, rate_symbol(slope), slope.f);
    derivation.add(std::move(line), claim);
}

/// A step to an equation whose sides differ by a constant on each solution.
void integrate_sides(Line line, const Slope& slope, Derivation& derivation) {
    const Expr claim = slope.along(gap_of(line.state));
    derivation.add(std::move(line), claim);
}

/// The words for a division by N in M + N y' = 0, where that hides the shape of the equation.
std::string cancelling(const Slope& slope) {
    return free_of(slope.n, slope.y) ? "" : fmt::format("Divide by {}, and cancel. ", to_string(slope.n));
}

/// If the left side is a sum of logarithms, with weights in rational ratios.
SolutionFamily exponentiated(const SolutionFamily& family, const Slope& slope, Derivation& derivation) {
    const auto left = LogarithmSum::of(family.relation[0], Exprs{slope.y}, family.relation);
    if (!left.rest.is_zero() || left.logarithms.empty()) return family;
    const auto is_added = [](const LogarithmSum::Term& term) { return !looks_negative(term.coefficient); };
    const auto added = std::ranges::find_if(left.logarithms, is_added);
    const Expr& first = (added == left.logarithms.end() ? left.logarithms[0] : *added).coefficient;
    Number unit = 1;
    for (const auto& term : left.logarithms) {
        const Expr ratio = rational_form(term.coefficient / first);
        if (!ratio.is_number()) return family;
        unit = gcd(unit, ratio.number());
    }
    const Expr scale = 1 / (first * unit);
    const Expr constant = derivation.new_constant();
    const auto right = LogarithmSum::of(family.relation[1] - family.constant, Exprs{slope.x}, family.relation);
    const SolutionFamily result{equation(left.exponential(scale), constant * right.exponential(scale)), constant,
                                family.set_aside};
    derivation.add({"exponentiate",
                    (scale.is_one() ? "Take" : fmt::format("Multiply by {} and take", to_string(scale))) +
                        " the exponential of both sides. The new constant takes up the sign.",
                    {equation(abs(constant), exp(scale * family.constant))},
                    result.relation},
                   log(abs(result.level())) - scale * family.level());
    return result;
}

SolutionFamily by_separation(const Slope& slope, const Separated& parts, Derivation& derivation) {
    // Constants and a minus sign go with the function of x.
    const auto [scale, varying] = split_factors(parts.of_y, slope.y);
    const int sign = looks_negative(varying) ? -1 : 1;
    const Expr g = sign * scale * parts.of_x;
    const Expr h = sign < 0 ? negate_terms(varying) : varying;
    const Expr& x = slope.x;
    const Expr& y = slope.y;
    const Expr dy = rate_symbol(slope);
    Solver& solver = derivation.solver;
    restate(
        {"solve for the derivative",
         fmt::format("Write {} as a function of {} times a function of {}.", to_string(dy), to_string(x), to_string(y)),
         {},
         equation(dy, g * h)},
        slope, derivation);
    const Exprs zeros = zeros_of(h, y, solver.context());
    const bool is_divisor = free_of(split_quotient(h).numerator, y);
    restate(
        {"separate the variables",
         (is_divisor ? "Multiply by " + to_string(1 / h) : "Divide by " + to_string(h)) + setting_aside(zeros, h) + ".",
         {},
         equation(dy / h, g)},
        slope, derivation);
    integrate_sides({"integrate both sides",
                     fmt::format("On the left, {} d{} is d{}.", to_string(dy), to_string(x), to_string(y)),
                     {},
                     equation(integral_of(1 / h, y), integral_of(g, x))},
                    slope, derivation);
    const Expr constant = derivation.new_constant();
    const Expr relation = equation(real_antiderivative(1 / h, y, solver), real_antiderivative(g, x, solver) + constant);
    integrate_sides({"evaluate the integrals", "One constant serves for both.", {}, relation}, slope, derivation);
    return exponentiated({relation, constant, zeros}, slope, derivation);
}

/// y' = f(x).
SolutionFamily by_integration(const Slope& slope, Derivation& derivation) {
    restate({"solve for the derivative",
             cancelling(slope) + fmt::format("The right side is free of {}.", to_string(slope.y)),
             {},
             equation(rate_symbol(slope), slope.f)},
            slope, derivation);
    integrate_sides({"integrate both sides",
                     fmt::format("{} is an antiderivative of the right side.", to_string(slope.y)),
                     {},
                     equation(slope.y, integral_of(slope.f, slope.x))},
                    slope, derivation);
    const Expr constant = derivation.new_constant();
    const Expr relation = equation(slope.y, real_antiderivative(slope.f, slope.x, derivation.solver) + constant);
    integrate_sides({"evaluate the integral", "Add a constant of integration.", {}, relation}, slope, derivation);
    return {relation, constant};
}

/// y' + p y = q.
SolutionFamily by_integrating_factor(const Expr& p, const Expr& q, const Slope& slope, Derivation& derivation) {
    if (p.is_zero()) return by_integration({q, slope.x, slope.y}, derivation);
    const Expr& x = slope.x;
    const Expr& y = slope.y;
    const Expr dy = rate_symbol(slope);
    Solver& solver = derivation.solver;
    restate({"standard form",
             cancelling(slope) + fmt::format("The equation is linear. Give {} the coefficient 1.", to_string(dy)),
             {},
             equation(dy + p * y, q)},
            slope, derivation);
    const Expr name = solver.fresh("mu");
    const Expr factor = solver.exp_quadrature(p, x);
    const Expr right = in_one_ratio(compact(factor * q));
    Derivation::require(derivation.holds(diff(factor, x) - p * factor));
    Exprs choices{equation(name, exp(integral_of(p, x)))};
    add_new(choices, equation(name, factor));
    restate({"integrating factor",
             fmt::format("Multiply both sides by {}.{}", to_string(name),
                         is_exp(factor) ? "" : " Its sign does not matter, so it needs no bars."),
             choices, equation(factor * dy + in_one_ratio(compact(factor * p)) * y, right)},
            slope, derivation);
    integrate_sides({"integrate both sides",
                     fmt::format("By the product rule, the left side is the derivative of {}.", to_string(factor * y)),
                     {},
                     equation(factor * y, integral_of(right, x))},
                    slope, derivation);
    const Expr constant = derivation.new_constant();
    const Expr integral = real_antiderivative(right, x, solver);
    integrate_sides(
        {"evaluate the integral", "Add a constant of integration.", {}, equation(factor * y, integral + constant)},
        slope, derivation);
    const SolutionFamily family{equation(y, neat(integral / factor) + constant / factor), constant};
    derivation.add({"solve for " + to_string(y), fmt::format("Divide by {}.", to_string(name)), {}, family.relation},
                   slope.along(family.level()));
    return family;
}

/// The step to an equation for u = meaning(x, y), and the way back from its solutions.
class NewUnknown {
public:
    NewUnknown(Expr meaning, const Slope& slope, Derivation& derivation)
        : u(derivation.solver.fresh("u")),
          du(derivative_symbol(u, 1)),
          meaning_(std::move(meaning)),
          slope_(slope),
          derivation_(derivation) {}

    /// `link` relates the derivatives of the two unknowns.
    void introduce(std::string method, std::string detail, const Expr& link, const Expr& state) const {
        const Expr claims = substitute(list(Exprs{link, state}),
                                       {{u, meaning_}, {du, slope_.along(meaning_)}, {rate_symbol(slope_), slope_.f}});
        derivation_.add({std::move(method), std::move(detail), {equation(u, meaning_), link}, state}, claims);
    }

    SolutionFamily back(const SolutionFamily& inner) const {
        const Expr relation = map_operands(inner.relation, [&](const Expr& side) {
            const Expr plain = put(side, u, meaning_, slope_.variables());
            return free_of(side, u) ? side : smaller(plain, compact(plain));
        });
        SolutionFamily family{relation, inner.constant};
        for (const Expr& zero : inner.set_aside) {
            for (const Expr& y : isolate(meaning_, zero[1], slope_.y, derivation_.solver.context()))
                family.set_aside.push_back(equation(slope_.y, smaller(multiply_out(y), y)));
        }
        derivation_.add(
            {"substitute back", fmt::format("Put {} for {}.", to_string(meaning_), to_string(u)), {}, relation},
            slope_.along(family.level()));
        return family;
    }

    const Expr u;
    const Expr du;

private:
    Expr meaning_;
    const Slope& slope_;
    Derivation& derivation_;
};

}  // namespace

Exprs zeros_of(const Expr& h, const Expr& y, const Context& context) {
    const auto is_power_of_zero = [](const Expr& e) { return e.is_power() && e.base().is_zero(); };
    Exprs zeros;
    for (const Expr& factor : irreducible_factors(h)) {
        for (const Expr& root : attempt([&] { return isolate(factor, 0, y, context); })) {
            const bool is_zero = attempt([&] { return seems_real(root) && seems_zero(substitute(h, y, root)); });
            if (is_zero) add_new(zeros, equation(y, is_power_of_zero(root) ? 0 : root));
        }
    }
    return zeros;
}

std::string setting_aside(const Exprs& zeros, const Expr& h) {
    if (zeros.empty()) return "";
    const bool repeats = common_period(h, zeros[0][0]).has_value();
    return fmt::format(", which sets aside {}{}", in_words(zeros), repeats ? ", and likewise in each period" : "");
}

Expr SolutionFamily::level() const {
    const Expr gap = gap_of(relation);
    return -substitute(gap, constant, 0) / diff(gap, constant);
}

std::optional<Slope> slope_of(const Derivation& derivation) {
    const OdeSystem& system = derivation.problem;
    if (system.unknowns.size() != 1 || system.equations.size() != 1) return std::nullopt;
    return as_slope({system.equations[0], system.x, system.unknowns[0], system.order_of(system.unknowns[0])});
}

Expr real_antiderivative(const Expr& f, const Expr& x, Solver& solver) {
    Expr found = solver.quadrature(f, x);
    if ((!contains(found, Fn::log) && !contains(found, Fn::atanh)) || !free_of(found, constants::i())) return found;
    const auto parts = LogarithmSum::of(found, Exprs{x}, f);
    Exprs terms{parts.rest};
    for (const auto& [weight, u] : parts.logarithms)
        terms.push_back(weight * log(is_nonnegative(u, solver.context()) || !free_of(f, log(u)) ? u : abs(u)));
    return parts.logarithms.empty() ? found : sum(terms);
}

bool show_equilibrium(Derivation& derivation) {
    const auto slope = slope_of(derivation);
    const MaybeExpr value = slope ? derivation.problem.at_start(slope->y) : std::nullopt;
    if (!slope || !value || one_or_list(derivation.solutions) != equation(slope->y, *value)) return false;
    derivation.add({"constant solution",
                    fmt::format("At the initial value {}, the equation gives {} = 0 for every {}.", to_string(*value),
                                to_string(rate_symbol(*slope)), to_string(slope->x)),
                    {},
                    derivation.solutions[0]},
                   substitute(slope->f, slope->y, *value));
    return true;
}

bool show_evident_separation(Derivation& derivation) {
    const auto slope = slope_of(derivation);
    if (!slope) return false;
    if (free_of(slope->f, slope->y)) return conclude(by_integration(*slope, derivation), *slope, derivation);
    const auto is_mixed = [&](const Expr& factor) { return !free_of(factor, slope->x) && !free_of(factor, slope->y); };
    return !slope->f.is_sum() && std::ranges::none_of(factors_of(slope->f), is_mixed) && show_separation(derivation);
}

bool show_separation(Derivation& derivation) {
    const auto slope = slope_of(derivation);
    const auto parts = slope ? as_separable(*slope) : std::nullopt;
    return slope && parts && conclude(by_separation(*slope, *parts, derivation), *slope, derivation);
}

bool show_integrating_factor(Derivation& derivation) {
    const auto slope = slope_of(derivation);
    const auto match = slope ? as_lindep(*slope) : std::nullopt;
    if (!slope || !match) return false;
    const auto [f, g, h] = match->get("f", "g", "h");
    return conclude(by_integrating_factor(neat(g / f), neat(negate_terms(h) / f), *slope, derivation), *slope,
                    derivation);
}

bool show_bernoulli(Derivation& derivation) {
    const auto slope = slope_of(derivation);
    const auto match = slope ? as_bernoulli(*slope) : std::nullopt;
    if (!slope || !match) return false;
    const auto [f, g, h, k] = match->get("f", "g", "h", "k");
    const Expr& y = slope->y;
    const Expr dy = rate_symbol(*slope);
    const Expr power = 1 + negate_terms(k);
    restate({"Bernoulli's equation",
             cancelling(*slope) + fmt::format("The equation is linear but for the factor {}.", to_string(pow(y, k))),
             {},
             equation(dy + neat(g / f) * y, neat(negate_terms(h) / f) * pow(y, k))},
            *slope, derivation);
    const NewUnknown change(pow(y, power), *slope, derivation);
    const Expr p = neat(power * g / f);
    const Expr q = neat(power * negate_terms(h) / f);
    const bool loses_zero = is_positive(k, derivation.solver.context());
    change.introduce(
        "substitution",
        fmt::format("Multiply by {}{}. The equation for {} is linear.", to_string(power / pow(y, k)),
                    loses_zero ? fmt::format(", which sets aside {} = 0", to_string(y)) : "", to_string(change.u)),
        equation(change.du, power * dy / pow(y, k)), equation(change.du + p * change.u, q));
    const Slope inner(q - p * change.u, slope->x, change.u);
    return conclude(change.back(by_integrating_factor(p, q, inner, derivation)), *slope, derivation);
}

bool show_homogeneous(Derivation& derivation) {
    const auto slope = slope_of(derivation);
    if (!slope) return false;
    const auto& [f, x, y, m, n] = *slope;
    if (!seems_zero(x * diff(f, x) + y * diff(f, y))) return false;
    const NewUnknown change(y / x, *slope, derivation);
    const Expr& u = change.u;
    const Expr right = neat(substitute(f, {{x, 1}, {y, u}}));
    const bool needs_sign = !derivation.holds(substitute(f, {{x, -x}, {y, -y}}) - f);
    restate({"solve for the derivative",
             fmt::format("The equation is homogeneous: {}the right side depends on {} alone.",
                         needs_sign ? fmt::format("for {} > 0, ", to_string(x)) : "", to_string(y / x)),
             {},
             equation(rate_symbol(*slope), substitute(right, u, y / x))},
            *slope, derivation);
    change.introduce(
        "substitution",
        fmt::format("Put {} for {}. The equation for {} is separable.", to_string(u * x), to_string(y), to_string(u)),
        equation(rate_symbol(*slope), u + x * change.du), equation(u + x * change.du, right));
    const Expr h = neat(right - u);
    return conclude(change.back(by_separation({h / x, x, u}, {1 / x, h}, derivation)), *slope, derivation);
}

bool show_linear_argument(Derivation& derivation) {
    const auto slope = slope_of(derivation);
    if (!slope) return false;
    const Expr& x = slope->x;
    const Expr& y = slope->y;
    const auto is_line = [&](const Expr& e) {
        return e.is_sum() && !free_of(e, x) && !free_of(e, y) &&
               !depends_on(list(Exprs{diff(e, x), diff(e, y)}), slope->variables());
    };
    const Exprs lines = collect(slope->f, is_line);
    if (lines.empty()) return false;
    const Expr& line = lines[0];
    const Expr a = diff(line, x);
    const Expr b = diff(line, y);
    const NewUnknown change(line, *slope, derivation);
    const Expr y_value = (change.u + negate_terms(substitute(line, y, 0))) / b;
    const MaybeExpr f = without(substitute(substitute(slope->f, line, change.u), y, y_value), x, Exprs{x, change.u});
    if (!f) return false;
    const Expr h = a + b * *f;
    change.introduce("substitution",
                     fmt::format("{} depends on {} alone, so the equation for {} is separable.",
                                 to_string(rate_symbol(*slope)), to_string(line), to_string(change.u)),
                     equation(change.du, a + b * rate_symbol(*slope)), equation(change.du, h));
    return conclude(change.back(by_separation({h, x, change.u}, {1, h}, derivation)), *slope, derivation);
}

}  // namespace antideriv::odes
