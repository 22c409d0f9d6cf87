#include "solutions/plane.hpp"

#include "context/work_done.hpp"

namespace antideriv::plot {
namespace {

constexpr int newton_grid = 7;
constexpr int most_newton_steps = 60;
constexpr long work_for_equilibria = 2'000'000;
/// In pixels: the last step of Newton's method, and the distance within which two equilibria are one.
constexpr double last_newton_step = 1e-8;
constexpr double same_equilibrium = 1e-3;

}  // namespace

PlaneField::PlaneField(const odes::FirstOrderForm& flow) {
    for (const Expr& slope : flow.slopes) {
        slopes_.emplace_back(slope, flow.states);
        for (const Expr& state : flow.states) derivatives_.emplace_back(diff(slope, state), flow.states);
    }
}

Point PlaneField::at(Point point) const {
    return {slopes_[0].at({point.x, point.y}), slopes_[1].at({point.x, point.y})};
}

PlaneField::Jacobian PlaneField::jacobian_at(Point point) const {
    const auto entry = [&](int k) { return derivatives_[k].at({point.x, point.y}); };
    return {entry(0), entry(1), entry(2), entry(3)};
}

std::optional<Point> PlaneField::equilibrium_from(Point point, const Window& window) const {
    for (int count = 0; count < most_newton_steps && window.padded(1).holds(point); ++count) {
        const Point v = at(point);
        const Jacobian j = jacobian_at(point);
        const Point next{point.x - (j.d * v.x - j.b * v.y) / j.determinant(),
                         point.y - (j.a * v.y - j.c * v.x) / j.determinant()};
        if (distance(window.pixel(point), window.pixel(next)) < last_newton_step) {
            // Steps are short beside a pole too.
            const Point w = at(next);
            const Point far = at({next.x + window.x.width() / 97, next.y + window.y.width() / 89});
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

std::vector<Point> PlaneField::saddle_directions(Point equilibrium) const {
    const Jacobian j = jacobian_at(equilibrium);
    std::vector<Point> directions;
    if (!(j.determinant() < 0)) return directions;
    const double half_trace = (j.a + j.d) / 2;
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
