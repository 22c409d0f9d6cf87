#include <algorithm>

#include "algebra/forms.hpp"
#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "cre/polynomial.hpp"
#include "support/format.hpp"
#include "support/required.hpp"
#include "textbook/linear_equations.hpp"

namespace antideriv::odes {
namespace {

/// The problem, if it is one equation above the first order.
std::optional<Ode> higher_equation(const Derivation& derivation) {
    const OdeSystem& system = derivation.problem;
    const Ode ode{system.equations[0], system.x, system.unknowns[0], system.order_of(system.unknowns[0])};
    return system.unknowns.size() == 1 && system.equations.size() == 1 && ode.order > 1 ? std::optional(ode)
                                                                                        : std::nullopt;
}

/// They are read off the basis that the solver finds.
std::vector<CharacteristicRoot> characteristic_roots(const Expr& polynomial, const Expr& r, Solver& solver) {
    constexpr std::size_t longest_root = 60;
    const Expr t = dummy_symbol({polynomial});
    std::vector<CharacteristicRoot> roots;
    for (const Expr& solution : basis_from({polynomial, r, t}, solver)) {
        const auto found = as_mode(solution, t);
        Derivation::require(found.has_value());
        const Mode mode = required(found);
        const CharacteristicRoot root{diff(mode.exponential, t) / mode.exponential, diff(mode.angle, t),
                                      mode.degree + 1};
        Derivation::require(root.value().size() <= longest_root);
        const auto same = std::ranges::find(roots, root.value(), &CharacteristicRoot::value);
        if (same == roots.end()) {
            roots.push_back(root);
        } else {
            same->multiplicity = root.multiplicity;
        }
    }
    return roots;
}

Exprs solutions_for(const CharacteristicRoot& root, const Expr& t) {
    const Expr angle = root.frequency * t;
    Exprs solutions;
    for (int k = 0; k < root.multiplicity; ++k) {
        for (const Expr& wave : angle.is_zero() ? Exprs{1} : Exprs{cos(angle), sin(angle)})
            solutions.push_back(pow(t, k) * exp_of_multiple(root.rate, t) * wave);
    }
    return solutions;
}

}  // namespace

Exprs CharacteristicRoot::values() const {
    return frequency.is_zero() ? Exprs{rate} : Exprs{value(), rate - constants::i() * frequency};
}

std::vector<CharacteristicRoot> show_roots(const std::string& method, const Expr& polynomial, const Expr& r,
                                           Derivation& derivation) {
    const auto roots = characteristic_roots(polynomial, r, derivation.solver);
    const Expr factored = factor(polynomial);
    const Expr varying = split_factors(factored, r).dependent;
    const bool splits = !varying.is_sum();
    const Expr shown = splits ? factored : multiply_out(polynomial, r);
    derivation.add({splits ? "factor" : "expand",
                    splits ? "Factor the polynomial." : "Collect the powers.",
                    {},
                    equation(shown, 0)},
                   shown - polynomial);
    const auto quadratic = polynomial_coefficients(shown, r, 2);
    const bool needs_formula = quadratic && quadratic->size() == 3 && !(*quadratic)[1].is_zero();
    std::string detail = splits          ? "Set each factor to zero."
                         : needs_formula ? "Use the quadratic formula."
                                         : fmt::format("Solve for {}.", to_string(r));
    Exprs values;
    Expr whole = 1;
    for (const CharacteristicRoot& root : roots) {
        for (const Expr& value : root.values()) {
            values.push_back(equation(r, value));
            whole *= pow(r - value, root.multiplicity);
        }
        if (root.multiplicity > 1) {
            detail += fmt::format(" The root {} has multiplicity {}.", to_string(root.value()), root.multiplicity);
        }
    }
    if (values.size() > 1 && symbols_of(list(values)).size() > 1) detail += " The roots are taken to be distinct.";
    const auto is_uncertain = [](const CharacteristicRoot& root) {
        return contains(root.frequency, [](const Expr& e) { return is_square_root(e) && !is_constant(e); });
    };
    if (std::ranges::any_of(roots, is_uncertain)) detail += " They are complex where the radicand is positive.";
    derivation.add({method, detail, {}, one_or_list(values)}, diff(polynomial / whole, r));
    return roots;
}

bool show_repeated_integration(Derivation& derivation) {
    const auto ode = higher_equation(derivation);
    const MaybeExpr highest = ode ? ode->highest_derivative() : std::nullopt;
    if (!ode || !highest || depends_on(*highest, ode->jet())) return false;
    const Expr& x = ode->x;
    const Expr top = ode->derivative(ode->order);
    derivation.add({"solve for the derivative",
                    fmt::format("The right side is free of {}.", to_string(ode->y)),
                    {},
                    equation(top, *highest)},
                   substitute(ode->lhs, top, *highest));
    Expr particular = *highest;
    Exprs constants;
    Exprs powers;
    for (int k = ode->order - 1; k >= 0; --k) {
        const Expr before = derivation.state()[1];
        particular = derivation.solver.quadrature(particular, x);
        const std::string detail = "Add a constant of integration." + remark_on_logarithms(before, particular);
        constants.push_back(derivation.new_constant());
        for (std::size_t j = 0; j < powers.size(); ++j) powers[j] *= x / static_cast<long>(powers.size() - j);
        powers.push_back(constants.back());
        const Expr value = particular + sum(powers);
        derivation.add({"integrate both sides", detail, {}, equation(ode->derivative(k), value)},
                       diff(value, x) - before);
    }
    return conclude({derivation.state()[1]}, constants, derivation);
}

bool show_characteristic_equation(Derivation& derivation) {
    const auto ode = higher_equation(derivation);
    const auto parts = ode ? as_linear_equation(*ode) : std::nullopt;
    if (!ode || !parts) return false;
    const Expr& x = ode->x;
    const Expr r = derivation.solver.fresh("r");
    auto characteristic = as_constant_coefficients(parts->op, r);
    if (!characteristic) characteristic = as_euler(parts->op, r);
    if (!characteristic) return false;
    const Expr& t = characteristic->t;
    const bool is_euler = t != x;

    const Expr given = split_factors(diff(ode->lhs, ode->derivative(ode->order)), x).free;
    const Expr scale = looks_negative(given) ? -given : given;
    const Expr leading = scale * (is_euler ? pow(t[0], ode->order) : 1);
    Exprs terms;
    for (int k = 0; k <= ode->order; ++k)
        terms.push_back(neat(leading * parts->op.coefficients[k]) * ode->derivative(k));
    LinearProblem problem{{sum(terms)}, {neat(leading * parts->forcing)}};
    const Expr standard = equated(problem.left, problem.forcing);
    const Expr top = ode->derivative(ode->order);
    derivation.add(
        {"standard form",
         is_euler ? fmt::format("This is Euler's equation: each derivative has that power of {} as its factor.",
                                to_string(t[0]))
                  : "The equation is linear, with constant coefficients.",
         {},
         standard},
        gap_of(standard) * diff(ode->lhs, top) - ode->lhs * leading);
    const Exprs names = show_homogeneous_part(problem, derivation);

    const Expr trial = exp_of_multiple(r, t);
    const Expr polynomial =
        distribute(scale * (is_euler ? pow(diff(t[0], x), ode->order) : 1), characteristic->polynomial);
    derivation.add({is_euler ? "Euler's equation" : "characteristic equation",
                    is_euler ? fmt::format("For {} > 0, try a power, and divide by it.", to_string(t[0]))
                             : "Try an exponential, and divide by it.",
                    {equation(names[0], trial)},
                    equation(polynomial, 0)},
                   left_sides_at({trial}, problem, derivation)[0] - polynomial * trial);
    std::string reason;
    for (const CharacteristicRoot& root : show_roots("roots", polynomial, r, derivation)) {
        const Exprs solutions = solutions_for(root, t);
        for (const Expr& solution : solutions) problem.basis.push_back({solution});
        const bool is_pair = !root.frequency.is_zero();
        reason += fmt::format("{}The {}root{} {} give{} {}.", reason.empty() ? "" : " ",
                              root.multiplicity > 1 ? "repeated " : "", is_pair ? "s" : "", in_words(root.values()),
                              is_pair ? "" : "s", in_words(solutions));
    }
    return superpose(problem, names, reason + " Add up multiples of these.", derivation);
}

}  // namespace antideriv::odes
