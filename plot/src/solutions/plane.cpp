#include "solutions/plane.hpp"

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "context/work_done.hpp"
#include "sampling/contour.hpp"

namespace antideriv::plot {
namespace {

constexpr int newton_grid = 7;
constexpr int most_newton_steps = 60;
constexpr long work_for_equilibria = 2'000'000;
/// In pixels: the last step of Newton's method, and the distance within which two equilibria are one.
constexpr double last_newton_step = 1e-8;
constexpr double same_equilibrium = 1e-3;
constexpr long work_for_factors = 1'000'000;
/// An eigenvalue below this share of the other may be a zero that was rounded.
constexpr double least_eigenvalue_share = 1e-9;

/// The factors that vary and have positive exponents.
Exprs vanishing_factors(const Expr& e) {
    const Expr product = factor(e);
    Exprs powers;
    for (const Expr& power : factors_of(product)) {
        if (!is_constant(power) && real_value(power.exponent()) > 0) powers.push_back(power);
    }
    return powers;
}

/// The powers that divide both.
Exprs shared_powers(const Expr& f, const Expr& g) {
    if (f.is_zero() || g.is_zero()) return vanishing_factors(f + g);
    const Exprs others = vanishing_factors(g);
    Exprs shared;
    for (const Expr& u : vanishing_factors(f)) {
        for (const Expr& v : others) {
            if (is_constant(ratsimp(u.base() / v.base())))
                shared.push_back(real_value(u.exponent()) < real_value(v.exponent()) ? u : v);
        }
    }
    return shared;
}

Point vector_at(const std::vector<Evaluator>& parts, Point point) {
    return {parts[0].at({point.x, point.y}), parts[1].at({point.x, point.y})};
}

}  // namespace

PlaneField::PlaneField(const odes::FirstOrderForm& flow) {
    const Exprs shared = attempt(work_for_factors, [&] { return shared_powers(flow.slopes[0], flow.slopes[1]); });
    for (const Expr& power : shared) shared_factors_.emplace_back(power.base(), flow.states);
    for (const Expr& slope : flow.slopes) {
        Expr reduced = slope;
        for (const Expr& power : shared) reduced = ratsimp(reduced / power);
        slopes_.emplace_back(slope, flow.states);
        reduced_.emplace_back(reduced, flow.states);
        for (const Expr& state : flow.states) derivatives_.emplace_back(diff(reduced, state), flow.states);
    }
}

Point PlaneField::at(Point point) const { return vector_at(slopes_, point); }

PlaneField::Jacobian PlaneField::jacobian_at(Point point) const {
    const auto entry = [&](int k) { return derivatives_[k].at({point.x, point.y}); };
    return {entry(0), entry(1), entry(2), entry(3)};
}

std::optional<Point> PlaneField::equilibrium_from(Point point, const Window& window) const {
    for (int count = 0; count < most_newton_steps && window.padded(1).holds(point); ++count) {
        const Point v = vector_at(reduced_, point);
        const Jacobian j = jacobian_at(point);
        const Point next{point.x - (j.d * v.x - j.b * v.y) / j.determinant(),
                         point.y - (j.a * v.y - j.c * v.x) / j.determinant()};
        if (distance(window.pixel(point), window.pixel(next)) < last_newton_step) {
            // Steps are short beside a pole too.
            const Point w = vector_at(reduced_, next);
            const Point far = vector_at(reduced_, {next.x + window.x.width() / 97, next.y + window.y.width() / 89});
            return std::hypot(w.x, w.y) <= std::hypot(far.x, far.y) / 1000 ? std::optional(next) : std::nullopt;
        }
        point = next;
    }
    return std::nullopt;
}

void PlaneField::find_equilibria(const Window& window, std::vector<Point>& found) const {
    const std::int64_t last_work = work_done() + work_for_equilibria;
    for (int i = 0; i < newton_grid; ++i) {
        for (int j = 0; j < newton_grid && work_done() < last_work; ++j) {
            const auto point = equilibrium_from(
                {window.x.at((i + 0.53) / newton_grid), window.y.at((j + 0.56) / newton_grid)}, window);
            const auto is_same = [&](Point other) {
                return distance(window.pixel(*point), window.pixel(other)) < same_equilibrium;
            };
            if (point && std::ranges::none_of(found, is_same)) found.push_back(*point);
        }
    }
}

Strokes PlaneField::resting_curves(const Window& window) const {
    Strokes curves;
    for (const Evaluator& shared : shared_factors_) {
        for (Stroke& line : zero_contour(shared, window)) {
            if (const Point v = at(line[0]); !std::isnan(v.x + v.y)) curves.push_back(std::move(line));
        }
    }
    return curves;
}

std::vector<Point> PlaneField::saddle_directions(Point equilibrium) const {
    const Jacobian j = jacobian_at(equilibrium);
    std::vector<Point> directions;
    const double half_trace = (j.a + j.d) / 2;
    if (!(j.determinant() < -least_eigenvalue_share * half_trace * half_trace)) return directions;
    for (const int sign : {1, -1}) {
        const double eigenvalue = half_trace + sign * std::sqrt(half_trace * half_trace - j.determinant());
        // Either row of J - eigenvalue gives the eigenvector, unless it is zero.
        const Point first{j.b, eigenvalue - j.a};
        const Point second{eigenvalue - j.d, j.c};
        directions.push_back(std::hypot(first.x, first.y) > std::hypot(second.x, second.y) ? first : second);
    }
    return directions;
}

}  // namespace antideriv::plot
