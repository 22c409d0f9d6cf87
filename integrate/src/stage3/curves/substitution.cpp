#include "stage3/curves/substitution.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"
#include "stage3/curves/curve.hpp"

namespace antideriv {
namespace {

constexpr long highest_inner_degree = 24;

bool is_radical(const Expr& e, const Expr& x) {
    return e.is_power() && e.exponent().is_number() && !e.exponent().is_integer() && !free_of(e.base(), x);
}

/// The radicals of rational functions.
Exprs innermost_radicals(const Expr& e, const Expr& x) {
    return collect(e, [&](const Expr& part) { return is_radical(part, x) && is_rational_in(part.base(), x); });
}

/// `e` with root^k for each radicand^(k/degree).
Expr replace_root(const Expr& e, const Expr& radicand, long degree, const Expr& root) {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (!part.is_power() || part.base() != radicand || part.exponent().is_integer()) return std::nullopt;
        const Expr k = part.exponent() * degree;
        return k.is_integer() ? MaybeExpr(pow(root, k)) : std::nullopt;
    });
}

/// Each rational part of `e` over one denominator.
Expr with_rational_parts_combined(const Expr& e, const Expr& u) {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (free_of(part, u)) return part;
        return is_rational_in(part, u) ? MaybeExpr(rational_form(part)) : std::nullopt;
    });
}

/// For u = a(x) + b(x) y with y^n = p(x): y = (u - a)/b, and x^power = value.
struct Inverse {
    RootKernel radical;
    Expr y;
    long power;
    Expr value;
};

std::optional<Inverse> invert(const Expr& g, const Expr& x, const Expr& u) {
    Ring ring{g};
    const int variable = ring.index_of(x);
    const Fraction converted = ring(g);
    int kernel = -1;
    for (int k = 0; k < std::ssize(ring.kernels()); ++k) {
        if (k == variable || free_of(ring.kernels()[k], x)) continue;
        if (kernel >= 0 || !is_radical(ring.kernels()[k], x)) return std::nullopt;
        kernel = k;
    }
    const auto radical = kernel < 0 ? std::nullopt : as_root(ring.kernels()[kernel]);
    if (!radical || !is_rational_in(radical->radicand, x)) return std::nullopt;
    const Polynomial linear = polynomial_in((converted - ring(u)).numerator(), kernel);
    if (linear.degree() != 1) return std::nullopt;
    const Fraction y = -linear[0] / linear[1];

    for (const auto& [factor, exponent] : (y.pow(radical->degree) - ring(radical->radicand)).numerator().factors()) {
        if (!factor.depends_on(variable) || !factor.depends_on(ring.index_of(u))) continue;
        const Polynomial p = polynomial_in(factor, variable);
        if (!(p == Polynomial::monomial(p.leading(), p.degree()) + p[0])) return std::nullopt;
        return Inverse{*radical, y.to_expr(), p.degree(), (-p[0] / p.leading()).to_expr()};
    }
    return std::nullopt;
}

/// With x^k = value(u), the integrand is a sum of functions of u times x^j, for j below k.
MaybeExpr integrate_by_powers_of_x(const Expr& f, const Expr& x, const RootSubstitution& change,
                                   Integrator& integrator) {
    if (!is_rational_in(f, x)) return std::nullopt;
    Ring ring{f};
    const int variable = ring.index_of(x);
    const Expr rate = diff(change.radicand, change.t) / (change.degree * change.radicand);
    const Polynomial relation = Polynomial::monomial(1, change.degree) - ring(change.radicand);
    const Polynomial components = value_modulo(ring(f * x * rate), variable, relation);
    Expr total = 0;
    for (long j = 0; j <= components.degree(); ++j) {
        if (components[j].is_zero()) continue;
        // Two square roots, x and that of u, are one.
        const Expr g = components[j].to_expr();
        const Expr without_root = g / sqrt(change.t);
        const bool is_joined = change.degree == 2 && j == 1 && is_rational_in(without_root, change.t);
        const RootSubstitution joined{change.t, change.value, change.radicand * change.t, 2, x * sqrt(change.value)};
        const MaybeExpr part =
            integrate_with_root(is_joined ? without_root : g, j, is_joined ? joined : change, integrator);
        if (!part) return std::nullopt;
        total += *part;
    }
    return total;
}

MaybeExpr substitute_inverse(const Integrand& integrand, const Expr& g, Integrator& integrator) {
    const Expr& x = integrand.x;
    const Expr u = dummy_symbol({integrand.f});
    const auto inverse = invert(g, x, u);
    if (!inverse) return std::nullopt;
    const auto& [radicand, degree] = inverse->radical;
    const Expr f = replace_root(substitute(integrand.f, g, u), radicand, degree, inverse->y);
    if (inverse->power > 1)
        return integrate_by_powers_of_x(f, x, {u, g, inverse->value, inverse->power, x}, integrator);
    const Expr in_u = substitute(f, x, inverse->value) * diff(inverse->value, u);
    return integrator.integrate_substituted(rational_form(with_rational_parts_combined(in_u, u)), u, g);
}

/// w = g^(1/m)/x^k, for a g that grows as x^(k m), as x^2 + sqrt(x^4 + 1) does.
MaybeExpr substitute_homogeneous(const Integrand& integrand, const Expr& outer, Integrator& integrator) {
    const Expr& x = integrand.x;
    const Expr& g = outer.base();
    const Exprs inner = innermost_radicals(g, x);
    const auto coefficients =
        inner.empty() ? std::nullopt : polynomial_coefficients(inner[0].base(), x, highest_inner_degree);
    if (!coefficients) return std::nullopt;
    const Number m = outer.exponent().number().denominator();
    const Number k = (std::ssize(*coefficients) - 1) / (m * inner[0].exponent().number().denominator());
    const Expr w = dummy_symbol({integrand.f});
    const auto inverse = k.is_integer() ? invert(g / pow(x, k * m), x, w) : std::nullopt;
    if (!inverse) return std::nullopt;
    const auto in_w = [&](const Expr& e) { return substitute(e, w, pow(w, m)); };
    const Expr f = replace_root(replace_root(integrand.f, g, to_long(m), w * pow(x, k)), inverse->radical.radicand,
                                inverse->radical.degree, in_w(inverse->y));
    return integrate_by_powers_of_x(f, x, {w, pow(g, 1 / m) / pow(x, k), in_w(inverse->value), inverse->power, x},
                                    integrator);
}

MaybeExpr first_that_works(const Integrand& integrand, const Exprs& candidates, Integrator& integrator) {
    for (const Expr& g : candidates) {
        if (MaybeExpr answer = attempt([&] { return substitute_inverse(integrand, g, integrator); })) return answer;
    }
    return std::nullopt;
}

}  // namespace

MaybeExpr integrate_with_root(const Expr& g, long j, const RootSubstitution& change, Integrator& integrator) {
    // A constant factor would leave the radical, which could then not be found again.
    const auto [factor, varying] = split_factors(change.radicand, change.t);
    if (const Expr size = looks_negative(factor) ? -factor : factor; !size.is_one()) {
        const Expr scale = pow(size, rational(1, change.degree));
        const Expr radicand = size == factor ? varying : negate_terms(varying);
        const RootSubstitution scaled{change.t, change.value, radicand, change.degree, change.root / scale};
        return integrate_with_root(g * pow(scale, j), j, scaled, integrator);
    }
    const Expr principal = pow(change.radicand, rational(j, change.degree));
    const MaybeExpr integral = integrator.integrate(g * principal, change.t);
    if (!integral) return std::nullopt;
    integrator.note_substitution(change.t, change.value);
    if (j == 0) return substitute(*integral, change.t, change.value);

    // Any other root may take the radical's place, if the integral and its derivative can hold it in no other form.
    const Expr mark = dummy_symbol({*integral, change.root});
    const Expr marked = replace_root(*integral, change.radicand, change.degree, mark);
    const auto may_hide_root = [&](const Expr& e) {
        if (free_of(e, change.t) && free_of(e, mark)) return false;
        if (e.is_call()) return !e.is(Fn::log) && !e.is(Fn::atan) && !e.is(Fn::atanh) && !e.is(Fn::rootsum);
        return !e.exponent().is_integer() && (e.base() != change.t || is_rational_in(g, change.t));
    };
    if (!contains(marked, may_hide_root)) return substitute(marked, {{mark, change.root}, {change.t, change.value}});
    const Expr scaled = distribute(pow(change.root, j) / principal, *integral);
    return substitute(substitute(scaled, change.radicand, pow(change.root, change.degree)), change.t, change.value);
}

MaybeExpr integrate_nested_radical(const Integrand& integrand, Integrator& integrator) {
    Exprs candidates;
    const auto is_outer = [](const Expr& e) { return e.is_call() || (e.is_power() && !e.exponent().is_integer()); };
    for (const Expr& outer : collect(integrand.f, is_outer)) {
        for (const Expr& g : outer.operands()) {
            const bool is_new = std::find(candidates.begin(), candidates.end(), g) == candidates.end();
            if (is_new && !innermost_radicals(g, integrand.x).empty()) candidates.push_back(g);
        }
    }
    if (MaybeExpr answer = first_that_works(integrand, candidates, integrator)) return answer;
    const Exprs radicals = collect(integrand.f, [&](const Expr& e) { return is_radical(e, integrand.x); });
    return radicals.empty() ? std::nullopt : substitute_homogeneous(integrand, radicals.back(), integrator);
}

MaybeExpr integrate_by_euler(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const Exprs radicals = innermost_radicals(integrand.f, x);
    if (radicals.empty()) return std::nullopt;
    // A mere product of powers would only gain factors.
    const auto holds_root = [&](const Expr& e) { return e.is_sum() && !free_of(e, radicals[0]); };
    if ((integrand.features & ~feature::power) == 0 && (integrand.f.is_sum() || !contains(integrand.f, holds_root)))
        return std::nullopt;
    const Expr& radicand = radicals[0].base();
    const auto is_its_square_root = [&](const Expr& e) {
        return e.base() == radicand && e.exponent().number().denominator() == 2;
    };
    if (!std::all_of(radicals.begin(), radicals.end(), is_its_square_root)) return std::nullopt;
    Ring ring{radicand};
    const auto quadratic = Polynomial::from(ring, radicand, x);
    // With a square for its radicand, the new variable would be constant on a half line.
    if (!quadratic || quadratic->degree() != 2 || discriminant(*quadratic).is_zero()) return std::nullopt;

    const Expr y = sqrt(radicand);
    const Polynomial& q = *quadratic;
    if (!seems_negative(q[2]))
        return first_that_works(integrand, {some_root(ring, q[2], 2).to_expr() * x + y}, integrator);
    if (!discriminant(q).root(2) && !seems_negative(q[0])) {
        return first_that_works(integrand, {(y + some_root(ring, q[0], 2).to_expr()) / x}, integrator);
    }
    const Fraction zero = (some_root(ring, discriminant(q), 2) - q[1]) / (2 * q[2]);
    return first_that_works(integrand, {y / (x - zero.to_expr())}, integrator);
}

}  // namespace antideriv
