#include "equation/system.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"

namespace antideriv::odes {
namespace {

Exprs derivatives_of(const OdeSystem& system, int beyond_order) {
    Exprs symbols;
    for (const Expr& y : system.unknowns) {
        const int count = system.order_of(y) + beyond_order;
        for (int k = 0; k < count; ++k) symbols.push_back(derivative_symbol(y, k));
    }
    return symbols;
}

bool is_linear_in(const Exprs& equations, const Exprs& symbols) {
    return std::ranges::all_of(equations, [&](const Expr& e) {
        return std::ranges::all_of(symbols, [&](const Expr& u) {
            return free_of(e, u) || (is_polynomial_in(e, u) && !depends_on(diff(e, u), symbols));
        });
    });
}

}  // namespace

Exprs OdeSystem::states() const { return derivatives_of(*this, 0); }
Exprs OdeSystem::jets() const { return derivatives_of(*this, 1); }
bool OdeSystem::is_linear() const { return is_linear_in(equations, jets()); }

Exprs OdeSystem::unknowns_in(const Expr& e) const {
    const Exprs names = symbols_of(e);
    Exprs present = unknowns;
    std::erase_if(present, [&](const Expr& y) {
        return std::ranges::none_of(names, [&](const Expr& name) { return derivative_order(name, y).has_value(); });
    });
    return present;
}

Exprs OdeSystem::parameters() const {
    Exprs names = symbols_of(list(Exprs{list(equations), list(conditions)}));
    std::erase_if(names, [&](const Expr& name) { return name == x || !unknowns_in(name).empty(); });
    return names;
}

Expr OdeSystem::total_derivative(const Expr& e) const {
    Exprs terms{diff(e, x)};
    for (const Expr& name : symbols_of(e)) {
        if (!unknowns_in(name).empty()) terms.push_back(diff(e, name) * derivative_symbol(name, 1));
    }
    return sum(terms);
}

Expr OdeSystem::along(const Expr& e, const Replacements& values) const {
    Replacements all;
    for (auto [y, value] : values) {
        const int order = order_in(e, y);
        for (int k = 0; k <= order; ++k) {
            if (k > 0) value = total_derivative(value);
            all.emplace_back(derivative_symbol(y, k), value);
        }
    }
    return substitute(e, all);
}

std::optional<Replacements> OdeSystem::highest_derivatives() const {
    Exprs tops;
    for (const Expr& y : unknowns) tops.push_back(derivative_symbol(y, order_of(y)));
    if (equations.size() != tops.size() || !is_linear_in(equations, tops)) return std::nullopt;
    // As a rule each equation gives one of them, in the form that the user chose.
    Replacements found;
    for (const Expr& top : tops) {
        for (const Expr& e : equations) {
            const auto occurs = [&](const Expr& u) { return !free_of(e, u); };
            if (occurs(top) && std::ranges::count_if(tops, occurs) == 1) {
                found.emplace_back(top, negate_terms(substitute(e, top, 0)) / diff(e, top));
                break;
            }
        }
    }
    if (found.size() == tops.size()) return found;
    const auto values = attempt([&] { return solve_linear(equations, tops); });
    if (!values || depends_on(list(*values), tops)) return std::nullopt;
    found.clear();
    for (std::size_t i = 0; i < tops.size(); ++i) found.emplace_back(tops[i], (*values)[i]);
    return found;
}

MaybeExpr OdeSystem::at_start(const Expr& e) const {
    if (!start) return std::nullopt;
    Replacements there = start->values;
    there.emplace_back(x, start->point);
    const MaybeExpr value = attempt([&] { return MaybeExpr(substitute(e, there)); });
    return value && unknowns_in(*value).empty() ? value : std::nullopt;
}

Exprs OdeSystem::point_values() const {
    Exprs calls;
    for (const Expr& y : unknowns) {
        for (const Expr& value : odes::point_values(list(conditions), y)) calls.push_back(value);
    }
    return calls;
}

Exprs OdeSystem::condition_points() const {
    Exprs points;
    for (const Expr& value : point_values()) add_new(points, value[0]);
    return points;
}

Exprs OdeSystem::conditions_on(Operands formulas, FunctionRef<Expr(const Expr&, const Expr&)> value) const {
    Replacements values;
    for (std::size_t i = 0; i < unknowns.size(); ++i) {
        for (const Expr& wanted : odes::point_values(list(conditions), unknowns[i])) {
            const int order = derivative_order(wanted, unknowns[i]).value_or(0);
            values.emplace_back(wanted, value(diff(formulas[i], x, order), wanted[0]));
        }
    }
    Exprs left;
    for (const Expr& condition : conditions) left.push_back(substitute(condition, values));
    return left;
}

OdeSystem with_start(OdeSystem system) {
    system.start.reset();
    const Exprs points = system.condition_points();
    const Exprs calls = system.point_values();
    if (points.size() != 1 || is_infinite(points[0]) || calls.size() != system.conditions.size()) return system;
    Exprs names;
    Replacements named;
    for (const Expr& value : calls) named.emplace_back(value, names.emplace_back(symbol(value.name())));
    if (!std::ranges::all_of(system.states(), [&](const Expr& u) { return is_among(names, u); })) return system;
    Exprs equations;
    for (const Expr& condition : system.conditions) equations.push_back(substitute(condition, named));
    if (!is_linear_in(equations, names)) return system;
    const auto values = attempt([&] { return solve_linear(equations, names); });
    if (!values || depends_on(list(*values), names)) return system;
    InitialState start{points[0], {}};
    for (std::size_t i = 0; i < names.size(); ++i) start.values.emplace_back(names[i], (*values)[i]);
    system.start = std::move(start);
    return system;
}

OdeSystem system_of(const Ode& ode) { return with_start({{ode.lhs}, ode.x, {ode.y}, ode.conditions}); }

Expr as_solution(Operands unknowns, Operands values) {
    Exprs parts;
    for (std::size_t i = 0; i < unknowns.size(); ++i) parts.push_back(equation(unknowns[i], values[i]));
    return list(parts);
}

Exprs values_in(const Expr& solution) {
    Exprs values;
    for (const Expr& part : items_of(solution)) values.push_back(part[1]);
    return values;
}

}  // namespace antideriv::odes
