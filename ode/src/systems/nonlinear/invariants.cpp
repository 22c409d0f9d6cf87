// Functions of the unknowns whose course can be found by itself.
#include <algorithm>

#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "expr/cost.hpp"
#include "solutions/solutions.hpp"
#include "support/required.hpp"
#include "systems/nonlinear/nonlinear_systems.hpp"

namespace antideriv::odes {
namespace {

/// A nonlinear system z' = slopes.
class VectorField {
public:
    static std::optional<VectorField> of(const OdeSystem& system, SystemSolver& solver) {
        if (system.states() != system.unknowns || system.is_linear()) return std::nullopt;
        const auto slopes = system.highest_derivatives();
        return slopes ? std::optional(VectorField(system, *slopes, solver)) : std::nullopt;
    }

    const Exprs& z() const { return system_.unknowns; }
    Exprs variables() const {
        Exprs all = z();
        all.push_back(system_.x);
        return all;
    }
    Expr rate_of(const Expr& u) const { return substitute(system_.total_derivative(u), slopes_); }

    /// The solutions on which z[index] is one of these functions of x and of the other unknowns.
    Motions restricted(std::size_t index, const Exprs& values) const {
        Exprs others;
        for (std::size_t i = 0; i < z().size(); ++i) {
            if (i != index) others.push_back(slopes_[i].first + negate_terms(slopes_[i].second));
        }
        Motions motions;
        for (const Expr& value : values) {
            const auto starts_there = [&] {
                const MaybeExpr gap = system_.at_start(value - z()[index]);
                return gap && seems_zero(substitute(*gap, solver_.scalar.sample()));
            };
            if (system_.start && !starts_there()) continue;
            for (const Motion& motion : attempt([&] {
                     return solver_.solve_rest(system_, {{z()[index], value}}, others);
                 }))
                motions.push_back(motion);
        }
        return motions;
    }

    /// The solutions on which u(z) has one of these courses.
    Motions with_course(const Expr& u, const Exprs& courses) const {
        std::optional<std::size_t> best;
        Exprs values;
        for (std::size_t i = z().size(); i-- > 0;) {
            Exprs found;
            for (const Expr& course : free_of(u, z()[i]) ? Exprs{} : courses) {
                for (const Expr& value : attempt([&] { return isolate(u, course, z()[i], solver_.scalar.context()); }))
                    found.push_back(value);
            }
            if (found.empty() || (best && list(found).size() >= list(values).size())) continue;
            best = i;
            values = found;
        }
        return best ? restricted(*best, values) : Motions{};
    }

private:
    VectorField(const OdeSystem& system, Replacements slopes, SystemSolver& solver)
        : system_(system), slopes_(std::move(slopes)), solver_(solver) {}

    const OdeSystem& system_;
    Replacements slopes_;
    SystemSolver& solver_;
};

/// `e` written without these symbols, if it does not vary with them.
MaybeExpr without_all(MaybeExpr e, Operands symbols, Operands variables) {
    for (const Expr& name : symbols) {
        if (e) e = without(*e, name, variables);
    }
    return e;
}

}  // namespace

Motions polynomial_first_integral(const OdeSystem& system, SystemSolver& solver) {
    const auto field = VectorField::of(system, solver);
    // In the plane, the orbit equation finds these and more.
    if (!field || field->z().size() < 3) return {};
    const Exprs& z = field->z();
    Exprs monomials = z;
    for (std::size_t i = 0; i < z.size(); ++i) {
        for (std::size_t j = 0; j <= i; ++j) monomials.push_back(z[i] * z[j]);
    }
    Field functions(field->variables(), sum(system.equations));
    FractionRow rates;
    for (const Expr& monomial : monomials) rates.push_back(functions(field->rate_of(monomial)));
    const std::vector<FractionRow> relations = functions.relations(rates);
    if (relations.empty()) return {};
    Expr integral = 0;
    for (std::size_t k = 0; k < monomials.size(); ++k) integral += functions.to_expr(relations[0][k]) * monomials[k];
    const Expr level = system.start ? required(system.at_start(integral)) : solver.new_constant();
    solver.scalar.note(integral, level);
    return field->with_course(integral, {level});
}

Motions closed_combination(const OdeSystem& system, SystemSolver& solver) {
    const auto found = VectorField::of(system, solver);
    if (!found) return {};
    const VectorField& field = *found;
    const Exprs& z = field.z();
    const Expr u = solver.scalar.fresh("u");
    // Each with the last of its unknowns, in terms of u.
    struct Combination {
        Expr meaning;
        Expr last;
        Expr inverse;
    };
    std::vector<Combination> trials;
    for (std::size_t j = 0; j < z.size(); ++j) {
        for (const Expr& other : Operands(z).first(j)) {
            trials.insert(trials.end(), {{z[j] + other, z[j], u - other},
                                         {z[j] - other, z[j], u + other},
                                         {z[j] * other, z[j], u / other},
                                         {z[j] / other, z[j], u * other}});
        }
    }
    if (z.size() > 2) trials.push_back({sum(z), z.back(), u - sum(Operands(z).first(z.size() - 1))});
    for (const Combination& trial : trials) {
        const MaybeExpr rate = attempt([&] {
            return without_all(substitute(field.rate_of(trial.meaning), trial.last, trial.inverse), z,
                               field.variables());
        });
        if (!rate) continue;
        const Ode ode{derivative_symbol(u, 1) - neat(*rate), system.x, u};
        Motions motions = field.with_course(trial.meaning, solver.solve_for(ode, trial.meaning, system));
        if (motions.empty()) continue;
        solver.scalar.note(u, trial.meaning);
        return motions;
    }
    return {};
}

Motions plane_in_polar_coordinates(const OdeSystem& system, SystemSolver& solver) {
    const auto field = VectorField::of(system, solver);
    if (!field || field->z().size() != 2) return {};
    const Expr& x = field->z()[0];
    const Expr& y = field->z()[1];
    const Expr r = solver.scalar.fresh("r");
    const Expr angle = solver.scalar.fresh("theta");
    const Exprs variables{system.x, r, angle};
    const Replacements polar{{x, r * cos(angle)}, {y, r * sin(angle)}};
    const auto in_polar = [&](const Expr& e) {
        const Expr put = map_bottom_up(substitute(e, polar), [](const Expr& part) {
            return part.is_sum() ? smaller(part, trig_form(part)) : part;
        });
        return neat(trig_form(local_form(put, Exprs{r})));
    };
    const Expr outwards = in_polar((x * field->rate_of(x) + y * field->rate_of(y)) / r);
    const Expr around = in_polar((x * field->rate_of(y) - y * field->rate_of(x)) / (r * r));
    // Along rays, the quotient of the unknowns is a plainer constant than the angle.
    if (around.is_zero() || (!free_of(outwards, angle) && !free_of(around, r))) return {};
    OdeSystem turned{{derivative_symbol(r, 1) - outwards, derivative_symbol(angle, 1) - around}, system.x, {r, angle}};
    if (system.start) {
        turned.start = {system.start->point,
                        {{r, required(system.at_start(sqrt(x * x + y * y)))},
                         {angle, required(system.at_start(call(Fn::atan2, {y, x})))}}};
    }
    solver.scalar.note(x, polar[0].second);
    solver.scalar.note(y, polar[1].second);
    Motions motions;
    Exprs radii;
    for (const Motion& motion : solver.solve(turned)) {
        // Half a turn makes up for the sign of the radius.
        if (!system.start && free_of(outwards, angle) && is_among(radii, -motion[0])) continue;
        radii.push_back(motion[0]);
        motions.push_back({motion[0] * cos(motion[1]), motion[0] * sin(motion[1])});
    }
    return motions;
}

Motions orbit_equation(const OdeSystem& system, SystemSolver& solver) {
    const auto field = VectorField::of(system, solver);
    if (!field) return {};
    const Exprs& z = field->z();
    for (std::size_t k = 0; k < z.size() * z.size(); ++k) {
        const Expr& x = z[k / z.size()];
        const Expr& y = z[k % z.size()];
        if (x == y || field->rate_of(x).is_zero()) continue;
        Exprs others = field->variables();
        std::erase_if(others, [&](const Expr& name) { return name == x || name == y; });
        const MaybeExpr slope = without_all(field->rate_of(y) / field->rate_of(x), others, field->variables());
        if (!slope) continue;
        std::optional<InitialValues> initial;
        if (system.start) initial = {required(system.at_start(x)), {required(system.at_start(y))}};
        const Exprs orbits = solver.solve(Ode{derivative_symbol(y, 1) - neat(*slope), x, y}, initial);
        if (!orbits.empty() && !contains(orbits[0], Fn::lambert_w)) {
            if (Motions motions = field->restricted(k % z.size(), orbits); !motions.empty()) return motions;
        }
    }
    return {};
}

}  // namespace antideriv::odes
