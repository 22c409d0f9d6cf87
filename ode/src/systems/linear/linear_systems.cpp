#include "systems/linear/linear_systems.hpp"

#include <algorithm>

#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "algebra/root_sums.hpp"
#include "antideriv/algebra.hpp"
#include "check/curve.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/kernels.hpp"
#include "expr/expr_map.hpp"
#include "solutions/solutions.hpp"
#include "support/required.hpp"
#include "systems/linear/flow.hpp"

namespace antideriv::odes {
namespace {

std::optional<StateForm> form_if_linear(const OdeSystem& system, SystemSolver& solver) {
    return system.is_linear() ? state_form(system, solver.scalar) : std::nullopt;
}

Expr entries_of(const Matrix& a) {
    Exprs entries;
    for (const Exprs& row : a) entries.insert(entries.end(), row.begin(), row.end());
    return list(entries);
}

bool divides_by_waves(const Expr& e) {
    return contains(e, [](const Expr& part) {
        return part.is(Fn::tan) || (part.is_power() && looks_negative(part.exponent()) &&
                                    (contains(part.base(), Fn::sin) || contains(part.base(), Fn::cos)));
    });
}

/// The unknowns as sums over the constants, and a rest.
Motions written_by_constants(Motion values, const Expr& x, const SystemSolver& solver) {
    for (Expr& value : values) {
        if (contains(value, Fn::rootsum)) continue;
        Exprs terms;
        Replacements none;
        for (const Expr& constant : solver.constants_in(value)) {
            const Expr coefficient = diff(value, constant);
            if (!solver.constants_in(coefficient).empty()) continue;
            const Expr spread = collected(coefficient, x);
            Simplest forms(smaller(with_common_factor(spread), coefficient), polishing_work, smaller);
            forms.consider([&] { return neat(spread); });
            if (divides_by_waves(forms.best())) forms.consider([&] { return trig_form(spread); });
            terms.push_back(constant * forms.best());
            none.emplace_back(constant, 0);
        }
        Simplest rest(collected(substitute(value, none), x), polishing_work, smaller);
        if (divides_by_waves(rest.best())) rest.consider([&] { return neat(rest.best()); });
        value = sum(terms) + rest.best();
    }
    return {values};
}

/// The function as one that has a value at the start, less that value.
Expr rise_from(const Expr& e, const Expr& x, const Expr& start) {
    const Expr definite = with_limits(e, x, start, x);
    const Expr rest = without_numeric_factor(definite);
    if (rest.is(Fn::log)) return numeric_factor(definite) * log(rest[0] / value_at(rest[0], x, start));
    return definite + negate_terms(value_at(definite, x, start));
}

Exprs states_at_start(const StateForm& form, const OdeSystem& system) {
    Exprs values;
    for (const Expr& state : form.states) values.push_back(required(system.at_start(state)));
    return values;
}

/// A(x) as the sum of functions[k] * matrices[k], with independent functions.
struct Separated {
    Exprs functions;
    std::vector<Matrix> matrices;
};

Separated separated(const Matrix& a, const Expr& x) {
    const std::size_t n = a.size();
    const Expr entries = entries_of(a);
    Field field({x}, sum(entries.operands()));
    Separated parts;
    FractionRow basis;
    for (std::size_t k = 0; k < n * n; ++k) {
        if (entries[k].is_zero()) continue;
        if (!field.combination(basis, field(entries[k]))) {
            basis.push_back(field(parts.functions.emplace_back(split_factors(entries[k], x).dependent)));
            parts.matrices.emplace_back(n, Exprs(n));
        }
        const FractionRow weights = required(field.combination(basis, field(entries[k])));
        for (std::size_t j = 0; j < weights.size(); ++j) parts.matrices[j][k / n][k % n] = field.to_expr(weights[j]);
    }
    return parts;
}

Exprs unit_vector(std::size_t size, std::size_t place) {
    Exprs unit(size);
    unit[place] = 1;
    return unit;
}

bool commute(const Matrix& a, const Matrix& b) {
    for (std::size_t j = 0; j < a.size(); ++j) {
        const Exprs unit = unit_vector(a.size(), j);
        const Exprs one_way = a * (b * unit);
        const Exprs other_way = b * (a * unit);
        for (std::size_t i = 0; i < a.size(); ++i) {
            if (!is_rationally_zero(one_way[i] - other_way[i])) return false;
        }
    }
    return true;
}

/// The scalar equation for u = z[index], and u, u', ... below its order in terms of z.
struct Cycle {
    Ode ode;
    Exprs derivatives;
};

Cycle cycle_of(const OdeSystem& flat, const Replacements& slopes, std::size_t index) {
    const Exprs& z = flat.unknowns;
    Cycle cycle{{0, flat.x, z[index], 0}, {z[index]}};
    Replacements at_rest;
    for (const Expr& state : z) at_rest.emplace_back(state, 0);
    Field field({flat.x}, sum(flat.equations));
    std::vector<FractionRow> columns(z.size());
    Exprs rests;
    for (;; ++cycle.ode.order) {
        const Expr last = cycle.derivatives.back();
        Exprs coefficients;
        for (std::size_t i = 0; i < z.size(); ++i)
            coefficients.push_back(field.to_expr(columns[i].emplace_back(field(diff(last, z[i])))));
        const Expr rest = substitute(last, at_rest);
        rests.push_back(cycle.ode.derivative(cycle.ode.order) + negate_terms(rest));
        const auto vanishes = [&](const Fraction& f) { return seems_zero(field.to_expr(f)); };
        if (const auto relation = solve_linear_system(columns, cycle.ode.order, vanishes)) {
            cycle.ode.lhs = rests.back();
            for (int k = 0; k < cycle.ode.order; ++k)
                cycle.ode.lhs -= neat(field.to_expr(relation->particular[k])) * rests[k];
            cycle.derivatives.pop_back();
            return cycle;
        }
        cycle.derivatives.back() = dot(coefficients, z) + rest;
        cycle.derivatives.push_back(substitute(flat.total_derivative(cycle.derivatives.back()), slopes));
    }
}

Motions from_cycle(const Cycle& cycle, const OdeSystem& flat, SystemSolver& solver) {
    const Exprs found = solver.solve_for(cycle.ode, cycle.ode.y, flat);
    if (found.empty()) return {};
    // 1/sqrt(1 + tan(x)^2) is a cosine, as far as a solution of a linear equation is concerned.
    const Expr u = replace(found[0], [&](const Expr& e) -> MaybeExpr {
        if (flat.start || !is_radical(e) || !contains(e, Fn::tan)) return std::nullopt;
        return smaller(e, local_form(pow(trig_form(e.base()), e.exponent()), Exprs{flat.x}));
    });
    Exprs relations;
    Replacements derivatives;
    for (int k = 0; k < cycle.ode.order; ++k) {
        derivatives.emplace_back(solver.scalar.fresh("u"), diff(u, flat.x, k));
        relations.push_back(cycle.derivatives[k] - derivatives.back().first);
    }
    const Exprs values = required(solve_linear(relations, flat.unknowns));
    Replacements known;
    Exprs equations;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (values[i] == flat.unknowns[i]) {
            equations.push_back(flat.equations[i]);
        } else {
            known.emplace_back(flat.unknowns[i], substitute(values[i], derivatives));
        }
    }
    return solver.solve_rest(flat, known, equations);
}

}  // namespace

Motions constant_matrix(const OdeSystem& system, SystemSolver& solver) {
    const Expr& x = system.x;
    const auto form = form_if_linear(system, solver);
    if (!form || !free_of(entries_of(form->a), x)) return {};
    const std::size_t n = form->states.size();
    const auto as_exponentials = [&](const Expr& e) {
        return (e.is(Fn::sinh) || e.is(Fn::cosh)) && !free_of(e, x) ? MaybeExpr(exponentialize(e)) : std::nullopt;
    };
    ExprMap<Exprs> forcings;
    for (std::size_t i = 0; i < n; ++i) {
        const Expr spread = multiply_out(replace(form->g[i], as_exponentials), x);
        for (const Expr& term : terms_of(spread)) {
            const auto [coefficient, shape] = split_factors(term, x);
            if (!term.is_zero()) forcings.insert(shape, Exprs(n))[i] += coefficient;
        }
    }
    Flow flow(form->a, solver);
    Exprs z(n);
    const auto add = [&](const Exprs& more) { std::ranges::transform(z, more, z.begin(), std::plus()); };
    for (const auto& [shape, direction] : forcings) {
        const auto response = flow.forced(direction, shape, x);
        if (!response) return {};
        add(*response);
    }
    if (system.start) {
        const Expr& start = system.start->point;
        Exprs gap = states_at_start(*form, system);
        for (std::size_t i = 0; i < n; ++i) {
            z[i] = with_limits(z[i], x, start, x);
            gap[i] -= with_root_sums_evaluated(value_at(z[i], x, start));
        }
        add(flow.advanced(gap, x - start));
    } else {
        add(flow.general(x));
    }
    return written_by_constants(form->unknowns(z), x, solver);
}

/// z = U (z0 + ∫ g/U), where U is the product of the exp(B ∫f).
Motions commuting_matrices(const OdeSystem& system, SystemSolver& solver) {
    const Expr& x = system.x;
    const auto form = form_if_linear(system, solver);
    if (!form || free_of(entries_of(form->a), x)) return {};
    const std::size_t n = form->states.size();
    const auto [functions, matrices] = separated(form->a, x);
    for (std::size_t k = 0; k < matrices.size(); ++k) {
        for (std::size_t j = 0; j < k; ++j) {
            if (!commute(matrices[j], matrices[k])) return {};
        }
    }
    const auto integral = [&](const Expr& f) {
        const Expr found = solver.scalar.quadrature(f, x);
        return system.start ? rise_from(found, x, system.start->point) : found;
    };
    const auto exponential = [&](Flow& flow, const Expr& time) {
        Matrix u(n);
        for (std::size_t j = 0; j < n; ++j) {
            const Exprs column = flow.advanced(unit_vector(n, j), time);
            for (std::size_t i = 0; i < n; ++i) u[i].push_back(local_form(column[i], Exprs{x}));
        }
        return u;
    };
    const bool is_forced = !std::ranges::all_of(form->g, &Expr::is_zero);
    Exprs free = system.start ? states_at_start(*form, system) : Exprs{};
    Exprs forced = form->g;
    std::vector<Matrix> factors;
    for (std::size_t k = 0; k < matrices.size(); ++k) {
        Flow flow(matrices[k], solver);
        const Expr time = integral(functions[k]);
        if (is_forced) forced = exponential(flow, -time) * forced;
        if (is_forced || !free.empty()) factors.push_back(exponential(flow, time));
        free = free.empty() ? flow.general(time) : factors.back() * free;
    }
    for (Expr& entry : forced) entry = entry.is_zero() ? entry : integral(neat(entry));
    for (const Matrix& factor : factors) forced = factor * forced;
    for (std::size_t i = 0; i < n; ++i) free[i] = local_form(free[i], Exprs{x}) + neat(forced[i]);
    return written_by_constants(form->unknowns(free), x, solver);
}

Motions through_scalar_equation(const OdeSystem& system, SystemSolver& solver) {
    const auto form = form_if_linear(system, solver);
    if (!form) return {};
    const std::size_t n = form->states.size();
    OdeSystem flat{{}, system.x, {}};
    for (const Expr& state : form->states)
        flat.unknowns.push_back(is_among(system.unknowns, state) ? state : solver.scalar.fresh("v"));
    if (system.start) {
        InitialState start{system.start->point, {}};
        const Exprs values = states_at_start(*form, system);
        for (std::size_t i = 0; i < n; ++i) start.values.emplace_back(flat.unknowns[i], values[i]);
        flat.start = start;
    }
    Replacements slopes;
    for (std::size_t i = 0; i < n; ++i) {
        slopes.emplace_back(derivative_symbol(flat.unknowns[i], 1), dot(form->a[i], flat.unknowns) + form->g[i]);
        flat.equations.push_back(slopes[i].first + negate_terms(slopes[i].second));
    }
    std::vector<Cycle> cycles;
    for (std::size_t i = 0; i < n; ++i) {
        if (auto cycle = attempt(searching_work, [&] { return std::optional(cycle_of(flat, slopes, i)); }))
            cycles.push_back(*std::move(cycle));
    }
    std::ranges::stable_sort(cycles, {}, [](const Cycle& c) { return std::pair(c.ode.order, c.ode.lhs.size()); });
    // The equations of one order are equivalent, so a third will hardly succeed where two have failed.
    cycles.resize(std::min<std::size_t>(cycles.size(), 2));
    for (const Cycle& cycle : cycles) {
        const Motions found = attempt([&] { return from_cycle(cycle, flat, solver); });
        if (!found.empty()) return written_by_constants(form->unknowns(found[0]), system.x, solver);
    }
    return {};
}

std::optional<std::size_t> dimension_of(const OdeSystem& linear, Solver& solver) {
    if (linear.highest_derivatives()) return linear.states().size();
    const auto form = state_form(linear, solver);
    return form ? std::optional(form->states.size()) : std::nullopt;
}

}  // namespace antideriv::odes
