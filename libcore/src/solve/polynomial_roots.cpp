#include "solve/polynomial_roots.hpp"

#include "algebraic_numbers/root_kernels.hpp"
#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/shape.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

/// (-1)^r, in square roots if its cosine and sine are known.
Expr turn(const Number& r) {
    const Expr angle = r * constants::pi();
    const Expr value = cos(angle) + constants::i() * sin(angle);
    return contains(value, [](const Expr& part) { return part.is_call(); }) ? pow(-1, r) : value;
}

Exprs quadratic_formula(const Expr& a, const Expr& b, const Expr& c) {
    const Expr root = any_root_of(b * b - 4 * a * c, 2, Radicands::together);
    Exprs roots;
    for (const int sign : {-1, 1}) {
        const Expr value = (negate_terms(b) + sign * root) / (2 * a);
        roots.push_back(smaller(value, smaller(distribute(1 / (2 * a), negate_terms(b) + sign * root), factor(value))));
    }
    return roots;
}

/// The roots of t^3 + p*t + q, for p not zero.
Exprs cubic_roots(const Expr& p, const Expr& q) {
    const Expr discriminant = ratsimp(q * q / 4 + p * p * p / 27);
    Exprs roots;
    if (numeric_sign(discriminant) == -1 && numeric_sign(p) == -1 && numeric_sign(q)) {
        // Three real roots have no form in real radicals, but one by the triple-angle formula.
        const Expr radius = 2 * sqrt(-p / 3);
        const Expr angle = acos(-4 * q / pow(radius, 3)) / 3;
        for (const int k : {2, -2, 0}) roots.push_back(radius * cos(angle + k * constants::pi() / 3));
        return roots;
    }
    // Cardano: t = u - p/(3*u), for each cube root u.
    const Expr cube = any_root_of(discriminant, 2, Radicands::together) - q / 2;
    const Expr u = numeric_sign(cube) == -1 ? -pow(negate_terms(cube), rational(1, 3)) : pow(cube, rational(1, 3));
    for (const int k : {0, 2, -2}) roots.push_back(turn(Number(k, 3)) * u - turn(Number(-k, 3)) * p / (3 * u));
    return roots;
}

/// Ferrari: the roots of t^4 + p*t^2 + q*t + r, for q not zero, from a root z of the resolvent cubic.
Exprs quartic_roots(const Expr& p, const Expr& q, const Expr& r) {
    Ring ring{p, q, r};
    const Polynomial resolvent({ring(-q * q), ring(p * p - 4 * r), ring(2 * p), 1});
    Expr z = 0;
    for (const Polynomial& factor : irreducible_factors(ring, resolvent)) {
        for (const Expr& candidate : roots_in_radicals(ring, factor).value_or(Exprs{})) {
            z = z.is_zero() ? candidate : smaller(z, candidate);
        }
    }
    const Expr s = sqrt(z);
    Exprs roots;
    for (const int outer : {-1, 1}) {
        const Expr root = sqrt(negate_terms(z) - 2 * p - 2 * outer * q / s);
        for (const int inner : {-1, 1}) roots.push_back(outer * s / 2 + inner * root / 2);
    }
    return roots;
}

/// The roots of q(t^n), if n > 1 and q is solvable.
std::optional<Exprs> roots_in_power(Ring& ring, const Polynomial& p) {
    const long n = deflation(p);
    const auto powers = n > 1 ? roots_in_radicals(ring, deflated(p, n)) : std::nullopt;
    if (!powers) return std::nullopt;
    Exprs roots;
    for (const Expr& power : *powers) {
        for (const Expr& root : all_roots_of(power, n)) roots.push_back(root);
    }
    return roots;
}

}  // namespace

Exprs all_roots_of(const Expr& c, long n) {
    const Expr root = any_root_of(c, n, Radicands::together);
    if (n == 2) return {negate_terms(root), root};
    Exprs roots;
    for (long k = 0; k < n; ++k) roots.push_back(turn(Number(2 * k, n)) * root);
    return roots;
}

std::optional<Exprs> roots_in_radicals(Ring& ring, const Polynomial& p) {
    const auto written = [&](const Fraction& f) {
        const Fraction reduced = ring.reduced(f);
        return smaller(expanded_quotient(ring, reduced), factored_quotient(ring, reduced));
    };
    const long degree = p.degree();
    if (degree == 1) return Exprs{written(-p[0] / p[1])};
    if (auto roots = roots_in_power(ring, p)) return roots;
    if (degree == 2) {
        const Polynomial q = looks_negative(written(p[2])) ? -p : p;
        return quadratic_formula(written(q[2]), written(q[1]), written(q[0]));
    }

    const Fraction centre = -p[degree - 1] / (p[degree] * degree);
    constexpr long shifting_work = 1'000'000;
    const auto depressed = attempt(shifting_work, [&] {
        return std::optional(p.compose(Polynomial({centre, 1})).monic());
    });
    if (!depressed) return std::nullopt;
    const Polynomial& d = *depressed;
    auto roots = roots_in_power(ring, d);
    if (!roots && degree == 3) roots = cubic_roots(written(d[1]), written(d[0]));
    if (!roots && degree == 4) roots = quartic_roots(written(d[2]), written(d[1]), written(d[0]));
    if (!roots) return std::nullopt;
    for (Expr& root : *roots) root += written(centre);
    return roots;
}

}  // namespace antideriv
