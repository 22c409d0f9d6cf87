#include "definite/quadrature/estimate/rules.hpp"

#include <array>
#include <cmath>
#include <numbers>

namespace antideriv::estimation {
namespace {

constexpr Real pi = std::numbers::pi_v<Real>;
constexpr int degree = 24;

struct Node {
    Real point;
    Real weight;
    /// The last two Legendre polynomials that the rule can tell apart.
    std::array<Real, 2> last;
};

/// The zeros of P_n, by Newton's method.
std::array<Node, degree> legendre_nodes() {
    constexpr int newton_steps = 6;
    std::array<Node, degree> nodes{};
    for (int i = 0; i < degree; ++i) {
        Real x = -std::cos(pi * (4 * i + 3) / (4 * degree + 2));
        for (int step = 0; step < newton_steps; ++step) {
            std::array<Real, degree + 1> p{1, x};
            for (int k = 1; k < degree; ++k) p[k + 1] = ((2 * k + 1) * x * p[k] - k * p[k - 1]) / (k + 1);
            const Real slope = degree * (p[degree - 1] - x * p[degree]) / (1 - x * x);
            x -= p[degree] / slope;
            nodes[i] = {x, 2 / ((1 - x * x) * slope * slope), {p[degree - 2], p[degree - 1]}};
        }
    }
    return nodes;
}

/// Both rules double their digits with their points. So the error is about the square of that of a rule with half as
/// many, relative to the mass.
Real error_after(Real coarser_error, Real mass) {
    constexpr Real caution = 1000;
    return mass == 0 ? 0 : coarser_error * std::min(Real{1}, caution * coarser_error / mass);
}

}  // namespace

std::optional<Estimate> gauss_legendre(Curve& curve, Real a, Real b, std::vector<Term>& terms) {
    static const std::array<Node, degree> nodes = legendre_nodes();
    Estimate total;
    std::array<Complex, 2> coefficients;
    for (const Node& node : nodes) {
        const Real point = (a + b) / 2 + node.point * (b - a) / 2;
        const std::optional<Complex> value = curve(point);
        if (!value) return std::nullopt;
        const Complex area = *value * (node.weight * (b - a) / 2);
        total += {area, 0, std::abs(area)};
        for (const int k : {0, 1}) coefficients[k] += area * node.last[k];
        terms.push_back({point, area});
    }
    total.error = error_after(degree * (std::abs(coefficients[0]) + std::abs(coefficients[1])), total.mass);
    return total;
}

std::optional<Estimate> tanh_sinh(Curve& curve, Real width) {
    constexpr Real first_step = 0.25;
    constexpr int most_halvings = 3;
    constexpr Real regular_reach = 3.25;
    constexpr Real least_singular_reach = 2.5;
    constexpr Real most_singular_reach = 8;
    constexpr Real most_left_out = 1e-6L;
    // With t = width/(1 + exp(pi sinh(u))), the terms fall like exp(-exp(|u|)).
    const auto term = [&](Real u) -> std::optional<Estimate> {
        const Real growth = std::exp(pi * std::sinh(u));
        const Real t = width / (1 + growth);
        const std::optional<Complex> value = curve(t);
        if (!value) return std::nullopt;
        const Complex area = *value * (t * pi * std::cosh(u) * growth / (1 + growth));
        return Estimate{area, 0, std::abs(area)};
    };
    Estimate sum;
    Real reach = -regular_reach - first_step;
    Real last_term = 0;
    while (reach < most_singular_reach) {
        const auto next = term(reach + first_step);
        if (!next && reach < least_singular_reach) return std::nullopt;
        if (!next) break;
        reach += first_step;
        sum += *next;
        last_term = next->mass;
        if (reach >= least_singular_reach && last_term <= curve.tolerance() * sum.mass / 64) break;
    }
    if (last_term > most_left_out * sum.mass) return Estimate{0, std::numeric_limits<Real>::infinity()};
    Estimate found{sum.value * first_step, sum.mass, sum.mass * first_step};
    for (int halving = 1; halving <= most_halvings && found.error > last_term; ++halving) {
        const Real step = std::ldexp(first_step, -halving);
        for (int k = 1; k * step < regular_reach + reach; k += 2) {
            const auto next = term(k * step - regular_reach);
            if (!next) return std::nullopt;
            sum += *next;
        }
        const Real mass = sum.mass * step;
        found = {sum.value * step, error_after(std::abs(sum.value * step - found.value), mass), mass};
        const bool is_hopeless = found.error > 1e-3L * mass;
        if (is_hopeless || found.error <= curve.tolerance() * mass / 2) break;
    }
    found.error += last_term;
    return found;
}

Complex extrapolated(std::span<const Complex> sequence) {
    std::vector<Complex> older(sequence.size());
    std::vector<Complex> column(sequence.begin(), sequence.end());
    Complex best = column.back();
    while (column.size() > 1) {
        std::vector<Complex> next;
        for (std::size_t k = 1; k < column.size(); ++k) {
            if (column[k] == column[k - 1]) return best;
            next.push_back(older[k] + Real{1} / (column[k] - column[k - 1]));
        }
        older = std::exchange(column, std::move(next));
        if (column.size() % 2 == 1) best = column.back();
    }
    return best;
}

}  // namespace antideriv::estimation
