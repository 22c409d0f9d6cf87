#include "algebraic_numbers/points.hpp"

#include "algebraic_numbers/roots.hpp"
#include "cre/shape.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

/// The highest degree of a binomial that is sought as a multiple of another polynomial.
constexpr long highest_multiple = 12;

/// A binomial that p divides: p itself, or one with rational coefficients.
std::optional<Polynomial> binomial_multiple(const Polynomial& p) {
    if (deflation(p) == p.degree()) return p;
    if (!is_numeric(p) || p.degree() >= highest_multiple) return std::nullopt;
    const Polynomial x = Polynomial::monomial(1, 1);
    Polynomial rest = Polynomial::monomial(1, p.degree()) % p;
    for (long n = p.degree() + 1; n <= highest_multiple; ++n) {
        rest = x * rest % p;
        if (rest.degree() == 0) return Polynomial::monomial(1, n) - rest;
    }
    return std::nullopt;
}

/// b + 2 c x -+ sqrt(b^2 - 4 a c), or simpler.
std::vector<Point> of_quadratic(Ring& ring, const Polynomial& q) {
    if (q[1].is_zero()) {
        // A term with parameters may as well be negative, above all one like 4 a c - b^2. That keeps the roots free of
        // %i.
        const bool constant_takes_sign = !has_settled_sign(q[0]) || (q[2].is_number() && !q[0].is_number());
        const bool upright = constant_takes_sign ? !looks_positive(q[2]) : looks_positive(q[0]);
        const Fraction constant = ring(any_root(upright ? q[0] : -q[0], 2));
        const Fraction slope = ring(any_root(upright ? -q[2] : q[2], 2));
        return {Point({constant, -slope}), Point({constant, slope})};
    }
    const Fraction root = ring(any_root(discriminant(q), 2));
    return {primitive_part(q.derivative() - root), primitive_part(q.derivative() + root)};
}

/// exp(2 pi i k/n).
Fraction root_of_unity(Ring& ring, long k, long n, Unity unity) {
    const Expr root = pow(-1, rational(2 * k, n));
    if (unity == Unity::related || 4 * k % n == 0) return ring(root);
    return numeric_factor(root) * ring.generator(ring.index_of(without_numeric_factor(root)));
}

/// The roots of the binomial, less those at which its factor p is proved not to vanish.
std::vector<Point> of_binomial(Ring& ring, const Polynomial& binomial, const Polynomial& p, Unity unity) {
    const long n = binomial.degree();
    const Fraction constant = ring(any_root(-binomial[0], n));
    const Fraction slope = ring(any_root(binomial[n], n));
    std::vector<Point> points;
    for (long k = 0; k < n; ++k) {
        const Point point({-constant * root_of_unity(ring, k, n, unity), slope});
        if (n == p.degree() || numeric_sign(abs(p.to_expr(place_of(point).to_expr()))) != 1) points.push_back(point);
    }
    return points;
}

}  // namespace

Point centre_of(const Polynomial& p) { return primitive_part(Point({p[p.degree() - 1], p.degree() * p.leading()})); }

bool splits_in_radicals(const Polynomial& p) {
    return p.degree() <= 2 || (deflation(p) % 2 == 0 && splits_in_radicals(deflated(p, 2))) || binomial_multiple(p);
}

std::optional<std::vector<Point>> points_of(Ring& ring, const Polynomial& p, Unity unity) {
    if (p.degree() == 1) return std::vector{p};
    const bool is_even = deflation(p) % 2 == 0;
    const bool in_square_roots = is_even ? p.degree() <= 4 : p.degree() == 2 && unity == Unity::related;
    const auto binomial = in_square_roots ? std::nullopt : binomial_multiple(p);
    if (p.degree() == 2 && !binomial) return of_quadratic(ring, p);
    std::vector<Point> points;
    if (binomial) {
        points = of_binomial(ring, *binomial, p, unity);
    } else if (const auto squares = is_even ? points_of(ring, deflated(p, 2), unity) : std::nullopt) {
        for (const Point& square : *squares) {
            for (Point& point : of_quadratic(ring, inflated(square, 2))) points.push_back(std::move(point));
        }
    }
    return std::ssize(points) == p.degree() ? std::optional(points) : std::nullopt;
}

std::optional<std::vector<SimplePole>> simple_poles(Ring& ring, const std::vector<PolarPart>& parts, Unity unity) {
    std::vector<SimplePole> poles;
    for (const auto& [base, numerators] : parts) {
        if (base.degree() == 1) {
            poles.push_back({numerators[0][0], base});
            continue;
        }
        const auto points = points_of(ring, base, unity);
        if (!points) return std::nullopt;
        for (const Point& point : *points) {
            // At a root r of a + b x^n, the derivative is -n a/r.
            const Fraction root = place_of(point);
            const bool is_binomial = base.degree() > 2 && deflation(base) == base.degree();
            const Fraction slope = is_binomial ? -base.degree() * base[0] / root : base.derivative()(root);
            poles.push_back({ring.reduced(numerators[0](root) * point[1] / slope), point});
        }
    }
    return poles;
}

}  // namespace antideriv
