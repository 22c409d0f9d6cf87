// Equations that a group of point transformations leaves unchanged. With the group's invariant u and a coordinate s
// that it shifts, ds/du is a function of u alone.
#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "first_order/first_degree/first_degree.hpp"
#include "first_order/first_degree/signatures.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

constexpr std::size_t max_functions = 6;

/// The generator xi d/dx + eta d/dy.
struct Generator {
    Expr xi;
    Expr eta;
};

/// s = ∫ dx/xi along the orbits.
MaybeExpr by_invariant(const Slope& slope, const Expr& invariant, const Expr& xi, Solver& solver) {
    const Expr& x = slope.x;
    const Expr u = solver.fresh("u");
    const Exprs inner{x, u};
    for (const Expr& y_value : isolate(invariant, u, slope.y, solver.context())) {
        const auto on_orbit = [&](const Expr& e) { return substitute(e, slope.y, y_value); };
        const Expr speed = simplified(on_orbit(xi), inner);
        const Expr s = solver.quadrature(1 / speed, x);
        if (contains(s, Fn::integral) && !free_of(s, u)) continue;
        const MaybeExpr rate = without(1 / (speed * on_orbit(slope.along(invariant))) + diff(s, u), x, inner);
        if (!rate) continue;
        solver.note(u, invariant);
        return local_form(put(s - solver.quadrature(*rate, u), u, invariant, slope.variables()), slope.variables());
    }
    return std::nullopt;
}

/// If the group only scales a factor t of the invariant, s is a multiple of log(t), and t replaces x along the orbits.
MaybeExpr by_scaled_factor(const Slope& slope, const Expr& invariant, const Generator& generator, Solver& solver) {
    const auto& [f, x, y, m, n] = slope;
    for (const Expr& factor : irreducible_factors(invariant)) {
        const Expr growth = (generator.xi * diff(factor, x) + generator.eta * diff(factor, y)) / factor;
        if (free_of(factor, x) || factor == invariant || !seems_constant(growth, slope.variables())) continue;
        const Expr t = solver.fresh("t");
        const Expr u = solver.fresh("u");
        const Exprs y_values = isolate(factor, t, y, solver.context());
        if (y_values.size() != 1) continue;
        const Exprs x_values = isolate(rational_form(substitute(invariant, y, y_values[0])), u, x, solver.context());
        if (x_values.size() != 1) continue;
        const Expr change = substitute(slope.along(factor) / (factor * slope.along(invariant)), y, y_values[0]);
        const MaybeExpr rate = without(simplified(substitute(change, x, x_values[0]), Exprs{t, u}), t, Exprs{t, u});
        if (!rate) continue;
        solver.note(u, invariant);
        return log(factor) - put(solver.quadrature(*rate, u), u, invariant, slope.variables());
    }
    return std::nullopt;
}

MaybeExpr by_generator(const Slope& slope, const Generator& generator, Solver& solver) {
    const auto& [xi, eta] = generator;
    MaybeExpr found = solver.step("", 0, slope.x, [&]() -> MaybeExpr {
        if (generator.xi.is_zero()) return std::nullopt;
        const Slope orbits(simplified(generator.eta / generator.xi, slope.variables()), slope.x, slope.y);
        const MaybeExpr invariant = first_integral(orbits, Effort::elementary, solver);
        if (!invariant) return std::nullopt;
        const Expr u = simpler_first_integral(*invariant, slope.variables(), slope.y, slope.f);
        const MaybeExpr scaled =
            free_of(generator.xi, slope.y) ? std::nullopt : by_scaled_factor(slope, u, generator, solver);
        return scaled ? scaled : by_invariant(slope, u, generator.xi, solver);
    });
    if (!found) {
        const Expr factor = 1 / (xi * slope.m + eta * slope.n);
        found = potential(factor * slope.m, factor * slope.n, slope, solver);
    }
    if (found) solver.note(symbol("generator"), list(Exprs{xi, eta}));
    return found;
}

/// The linear condition on a generator: eta_x + (eta_y - xi_x) f - xi_y f^2 - xi f_x - eta f_y = 0.
class SymmetryCondition {
public:
    explicit SymmetryCondition(const Slope& slope)
        : slope_(slope),
          field_(slope.variables(), slope.f),
          f_(field_(slope.f)),
          f_x_(field_.derivative(f_, slope.x)),
          f_y_(field_.derivative(f_, slope.y)) {}

    Exprs functions() { return field_.functions_in(f_); }

    /// Those combinations of the trial generators that are symmetries and do not run along the solutions.
    std::vector<Generator> symmetries(const std::vector<Generator>& trials) {
        FractionRow xis;
        FractionRow etas;
        FractionRow columns;
        for (const Generator& trial : trials) {
            const Fraction& xi = xis.emplace_back(field_(trial.xi));
            const Fraction& eta = etas.emplace_back(field_(trial.eta));
            columns.push_back(along(eta) - eta * f_y_ - f_ * along(xi) - xi * f_x_);
        }
        std::vector<Generator> found;
        for (const FractionRow& relation : field_.relations(columns)) {
            const Generator generator{field_.to_expr(weighted_sum(relation, xis)),
                                      field_.to_expr(weighted_sum(relation, etas))};
            if (!seems_zero(generator.eta - generator.xi * slope_.f)) found.push_back(generator);
        }
        return found;
    }

private:
    Fraction along(const Fraction& u) { return field_.derivative(u, slope_.x) + f_ * field_.derivative(u, slope_.y); }

    const Slope& slope_;
    Field field_;
    Fraction f_;
    Fraction f_x_;
    Fraction f_y_;
};

/// Each factor times the monomials up to the degree, as xi and as eta.
std::vector<Generator> trial_generators(const Slope& slope, const Exprs& factors, int degree) {
    Exprs shapes;
    for (int total = 0; total <= degree; ++total) {
        for (int k = 0; k <= total; ++k) {
            for (const Expr& factor : factors) add_new(shapes, factor * pow(slope.x, total - k) * pow(slope.y, k));
        }
    }
    std::vector<Generator> trials;
    for (const Expr& shape : shapes) {
        trials.push_back({0, shape});
        trials.push_back({shape, 0});
    }
    return trials;
}

/// An integer is read off the value at one point, and any other constant is found by simplifying.
MaybeExpr degree_of_homogeneity(const Slope& slope) {
    constexpr double largest = 100;
    const Germ degree = scaling_degree(SlopeGerms::of(slope, 1));
    const double rough = degree.value().real.mid;
    const int nearest = std::abs(rough) < largest ? static_cast<int>(std::lround(rough)) : 0;
    return (degree - nearest).seems_zero() ? nearest : constant_value(scaling_degree(slope), slope.variables());
}

}  // namespace

/// Unchanged by (x, y) -> (c x, c^k y).
MaybeExpr homogeneous(const Slope& slope, Solver& solver) {
    const auto& [f, x, y, m, n] = slope;
    const MaybeExpr k = degree_of_homogeneity(slope);
    if (!k) return std::nullopt;
    if (!k->is_one()) solver.name_step("generalised homogeneous");
    return by_invariant(slope, y * pow(x, negate_terms(*k)), x, solver);
}

/// y' = f(a x + b y).
MaybeExpr linear_argument(const Slope& slope, Solver& solver) {
    const auto& [f, x, y, m, n] = slope;
    const MaybeExpr ratio = constant_value(diff(f, x) / diff(f, y), slope.variables());
    if (!ratio) return std::nullopt;
    const auto [a, b] = split_quotient(*ratio);
    return by_invariant(slope, a * x + b * y, 1, solver);
}

/// Homogeneous about another point, as y' = f((a x + b y + c) / (d x + e y + g)) is.
MaybeExpr linear_coefficients(const Slope& slope, Solver& solver) {
    const auto& [f, x, y, m, n] = slope;
    // The level curves of f are lines, which meet in the centre.
    if (!seems_zero(bending(slope))) return std::nullopt;
    for (const auto& [xi, eta] : SymmetryCondition(slope).symmetries({{1, 0}, {0, 1}, {x, y}})) {
        if (!free_of(xi, x)) return by_invariant(slope, rational_form(eta / xi), xi, solver);
    }
    return std::nullopt;
}

/// Looks for a generator among polynomials, and among their multiples by the functions in the equation.
MaybeExpr lie_symmetry(const Slope& slope, Solver& solver) {
    SymmetryCondition condition(slope);
    const Expr& x = slope.x;
    const Expr& y = slope.y;
    std::vector<std::pair<Exprs, int>> families{{{1}, 1}, {{1}, 3}, {{1 / x, 1 / y}, 3}};
    if (const Exprs functions = condition.functions(); !functions.empty() && functions.size() <= max_functions) {
        Exprs factors{1};
        for (const Expr& function : functions) factors.insert(factors.end(), {function, 1 / function});
        families.emplace_back(factors, 1);
    }
    families.push_back({{1 / (x * x), 1 / (y * y), 1 / (x * y)}, 4});
    if (depends_on(slope.n, slope.variables())) families.push_back({{1 / slope.n}, 3});
    for (const auto& family : families) {
        const auto found = attempt(
            symmetry_work, [&] { return condition.symmetries(trial_generators(slope, family.first, family.second)); });
        for (const Generator& generator : found) {
            if (MaybeExpr result = attempt([&] { return by_generator(slope, generator, solver); })) return result;
        }
    }
    return std::nullopt;
}

}  // namespace antideriv::odes
