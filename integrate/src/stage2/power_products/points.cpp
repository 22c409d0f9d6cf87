#include "stage2/power_products/points.hpp"

#include "algebraic_numbers/roots.hpp"
#include "cre/shape.hpp"

namespace antideriv {

Fraction cross_ratio(const PowerProduct& h, const Polynomial& zero, const Polynomial& one, const Polynomial& pole) {
    return h(zero).factored() * bracket(pole, one) / (h(pole) * bracket(zero, one));
}

std::pair<Polynomial, Polynomial> split_quadratic(Ring& ring, const Polynomial& q) {
    if (q[1].is_zero()) {
        // A constant such as 4 a c - b^2 may as well be negative, which keeps the roots free of %i.
        const bool upright = has_settled_sign(q[0]) ? looks_positive(q[0]) : !looks_positive(q[2]);
        const Fraction constant = ring(any_root(upright ? q[0] : -q[0], 2));
        const Fraction slope = ring(any_root(upright ? -q[2] : q[2], 2));
        return {Polynomial({constant, -slope}), Polynomial({constant, slope})};
    }
    const Fraction root = ring(any_root(discriminant(q), 2));
    return {primitive_part(q.derivative() - root), primitive_part(q.derivative() + root)};
}

std::optional<std::vector<Radical>> linear_radicals(Ring& ring, const std::vector<Radical>& radicals) {
    std::vector<Radical> result;
    for (const auto& [base, exponent] : radicals) {
        if (base.degree() > 2) return std::nullopt;
        if (base.degree() == 1) {
            result.push_back({base, exponent});
            continue;
        }
        auto [first, second] = split_quadratic(ring, base);
        result.push_back({std::move(first), exponent});
        result.push_back({std::move(second), exponent});
    }
    return result;
}

std::optional<std::vector<SimplePole>> linear_poles(Ring& ring, const std::vector<PolarPart>& poles) {
    std::vector<SimplePole> result;
    for (const auto& [base, numerators] : poles) {
        std::vector<Polynomial> points{base};
        if (base.degree() == 2) {
            auto [first, second] = split_quadratic(ring, base);
            points = {std::move(first), std::move(second)};
        } else if (base.degree() == 4 && deflation(base) > 1) {
            const auto [first, second] = split_quadratic(ring, deflated(base, 2));
            const auto [a, b] = split_quadratic(ring, inflated(first, 2));
            const auto [c, d] = split_quadratic(ring, inflated(second, 2));
            points = {a, b, c, d};
        } else if (base.degree() > 2 && deflation(base) == base.degree()) {
            const long n = base.degree();
            const Fraction constant = ring(any_root(-base[0], n));
            const Fraction slope = ring(any_root(base[n], n));
            points.clear();
            for (long k = 0; k < n; ++k)
                points.emplace_back(std::vector{-constant * ring(pow(-1, rational(2 * k, n))), slope});
        } else if (base.degree() > 2) {
            return std::nullopt;
        }
        for (Polynomial& point : points) {
            const Fraction root = -point[0] / point[1];
            result.push_back({numerators[0](root) * point[1] / base.derivative()(root), std::move(point)});
        }
    }
    return result;
}

}  // namespace antideriv
