// Constant coefficients, and Euler's equation, which has them in t = log(x).
#include <algorithm>
#include <cmath>

#include "algebra/forms.hpp"
#include "algebra/root_sums.hpp"
#include "algebraic_numbers/real_factors.hpp"
#include "algebraic_numbers/roots.hpp"
#include "antideriv/algebra.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "linear/recognition.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"
#include "support/required.hpp"

namespace antideriv::odes {
namespace {

/// The root that is the complex conjugate of a constant root, if there is one among the others.
Exprs::iterator find_conjugate(const Expr& root, Exprs& others) {
    constexpr double tolerance = 1e-10;
    if (!is_constant(root)) return others.end();
    const Ball value = evaluate(root);
    return std::find_if(others.begin(), others.end(), [&](const Expr& other) {
        const Ball mirror = evaluate(other);
        const double distance =
            std::abs(mirror.real() - value.real()) + std::abs(mirror.imaginary() + value.imaginary());
        return distance < tolerance * std::abs(value.imaginary());
    });
}

/// The sums of r^k exp(r t) over the roots r. They are real if p is, and independent after Vandermonde.
Exprs power_sums(const Polynomial& p, const Expr& t) {
    Exprs sums;
    const Expr& r = root_symbol();
    for (long k = 0; k < p.degree(); ++k) sums.push_back(root_sum(p, pow(r, k) * exp_of_multiple(r, t)));
    return sums;
}

/// The roots of r^n = c, in polar form.
Exprs binomial_modes(long n, const Fraction& c, const Expr& t) {
    const bool is_positive = looks_positive(c);
    const Expr radius = any_root(is_positive ? c : -c, n);
    Exprs modes;
    for (long k = is_positive ? 0 : 1; k <= n; k += 2) {
        const Expr angle = constants::pi() * rational(k, n);
        const Expr growth = exp_of_multiple(radius * cos(angle), t);
        const Expr phase = radius * sin(angle) * t;
        modes.push_back(growth * cos(phase));
        if (!phase.is_zero()) modes.push_back(growth * sin(phase));
    }
    return modes;
}

/// The solutions that an irreducible factor of the characteristic polynomial gives.
Exprs modes_of(Ring& ring, const Polynomial& factor, const Expr& t, Solver& solver) {
    const Polynomial p = factor.monic();
    if (p.degree() == 1) return {exp_of_multiple((-p[0]).to_expr(), t)};
    if (p.degree() == 2) {
        const Fraction mean = -p[1] / 2;
        return conjugate_pair(exp_of_multiple(mean.to_expr(), t), ring.reduced(mean * mean - p[0]).to_expr(), t,
                              solver);
    }
    if (const auto factors = real_factors(ring, p)) {
        Exprs modes;
        for (const Polynomial& real : *factors) {
            const Exprs more = modes_of(ring, real, t, solver);
            modes.insert(modes.end(), more.begin(), more.end());
        }
        return modes;
    }
    if (p == Polynomial::monomial(1, p.degree()) + p[0]) return binomial_modes(p.degree(), -p[0], t);
    Exprs roots = short_roots(p, solver.context());
    if (roots.empty()) return power_sums(p, t);
    const auto real_form = [](const Expr& e) { return smaller(e, expand(demoivre(e))); };
    Exprs modes;
    while (!roots.empty()) {
        const Expr root = roots.back();
        roots.pop_back();
        const auto conjugate = find_conjugate(root, roots);
        if (conjugate == roots.end()) {
            modes.push_back(exp_of_multiple(root, t));
            continue;
        }
        const Expr growth = exp_of_multiple(real_form((root + *conjugate) / 2), t);
        const Expr angle = real_form((root - *conjugate) / (2 * constants::i())) * t;
        modes.insert(modes.end(), {growth * cos(angle), growth * sin(angle)});
        roots.erase(conjugate);
    }
    return modes;
}

}  // namespace

Expr exp_of_multiple(const Expr& rate, const Expr& t) { return t.is(Fn::log) ? pow(t[0], rate) : exp(rate * t); }

Exprs basis_from(const Characteristic& characteristic, Solver& solver) {
    const auto& [polynomial, r, t] = characteristic;
    Ring ring{polynomial};
    const int kernel = ring.index_of(r);
    Exprs basis;
    std::vector<MPoly> earlier;
    for (const auto& [factor, multiplicity] : ring(polynomial).factors()) {
        if (!factor.depends_on(kernel)) continue;
        const Exprs modes = modes_of(ring, required(Polynomial::from(factor, kernel)), t, solver);
        if (modes.empty()) return {};
        for (long k = 0; k < multiplicity; ++k) {
            for (const Expr& mode : modes) basis.push_back(pow(t, k) * mode);
        }
        if (ring.kernels().size() == 1) continue;
        // Where roots meet, the basis degenerates.
        const MPoly p = factor.expanded_numerator();
        for (const MPoly& other : earlier) solver.require_nonzero(ring.to_expr(resultant(p, other, kernel)));
        if (p.degree(kernel) > 2) solver.require_nonzero(ring.to_expr(resultant(p, p.derivative(kernel), kernel)));
        earlier.push_back(p);
    }
    return basis;
}

Exprs conjugate_pair(const Expr& factor, const Expr& square, const Expr& t, Solver& solver) {
    solver.require_nonzero(square);
    const Context& context = solver.context();
    if (is_negative(square, context) || (!is_positive(square, context) && seems_negative(square))) {
        const Expr angle = any_root_of(-square, 2) * t;
        return {factor * cos(angle), factor * sin(angle)};
    }
    const Expr rate = any_root_of(square, 2);
    return {factor * exp_of_multiple(rate, t), factor * exp_of_multiple(-rate, t)};
}

Exprs constant_coefficients(const Operator& op, Solver& solver) {
    const auto characteristic = as_constant_coefficients(op, solver.fresh("r"));
    return characteristic ? basis_from(*characteristic, solver) : Exprs{};
}

Exprs euler(const Operator& op, Solver& solver) {
    const auto characteristic = as_euler(op, solver.fresh("r"));
    return characteristic ? basis_from(*characteristic, solver) : Exprs{};
}

}  // namespace antideriv::odes
