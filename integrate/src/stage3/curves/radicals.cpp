#include "stage3/curves/radicals.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"
#include "expr/node.hpp"
#include "method/allowances.hpp"
#include "stage3/curves/logarithms.hpp"

namespace antideriv {
namespace {

std::vector<int> radical_kernels(const Ring& ring, const Expr& x) {
    std::vector<int> kernels;
    for (int k = 0; k < std::ssize(ring.kernels()); ++k) {
        if (as_root(ring.kernels()[k]) && !free_of(ring.kernels()[k], x)) kernels.push_back(k);
    }
    return kernels;
}

/// The coefficients of the powers of a root kernel below its degree, with no radical of x in the denominator.
Polynomial powers_of_root(Ring& ring, const Fraction& f, int kernel) {
    const auto root = as_root(ring.kernels()[kernel]);
    return root ? polynomial_in(f, kernel) % defining_polynomial(ring, *root) : f;
}

Fraction without_radical_denominator(const Fraction& f, const Expr& x) {
    return rationalized(f, [&](const Expr& root) { return !free_of(root, x); });
}

/// Appends the terms of multiplier * f, one for each product of the radicals.
void split_by_radicals(Ring& ring, const Fraction& f, std::span<const int> kernels, const Expr& multiplier,
                       Exprs& terms) {
    if (f.is_zero()) return;
    if (kernels.empty()) return terms.push_back(f.to_expr() * multiplier);
    const Polynomial powers = powers_of_root(ring, f, kernels.back());
    for (long j = 0; j <= powers.degree(); ++j) {
        const Expr power = pow(ring.kernels()[kernels.back()], j);
        split_by_radicals(ring, powers[j], kernels.first(kernels.size() - 1), multiplier * power, terms);
    }
}

std::optional<LogarithmicPart> try_ideals(const Curve& curve, const Components& f) {
    const long work = has_parameters(curve) ? ideal_work_with_parameters : ideal_work;
    return attempt(work, [&] { return logarithms_by_ideals(curve, f); });
}

/// At least the degree of a polynomial, and no more than `most`.
long degree_bound(const Expr& e, const Expr& x, long most) {
    if (e == x || free_of(e, x)) return e == x ? 1 : 0;
    if (e.is_power())
        return std::min(most,
                        std::min<long>(most, e.exponent().to_int().value_or(most)) * degree_bound(e.base(), x, most));
    long degree = 0;
    for (const Expr& operand : e.operands()) {
        const long own = degree_bound(operand, x, most);
        degree = e.is_sum() ? std::max(degree, own) : degree + own;
    }
    return std::min(most, degree);
}

/// True proves that the roots in f are square roots with two branch points at most, which are left to stage 2.
bool shows_conic(const Expr& f, const Expr& x) {
    constexpr long beyond_conic = 3;
    long degree = 0;
    for (const Expr& factor : factors_of(f)) {
        if (is_rational_in(factor, x)) continue;
        if (!factor.exponent().is_number() || factor.exponent().number().denominator() != 2) return false;
        for (const Expr& part : factors_of(factor.base())) {
            const Expr& base = part.exponent().is_integer() ? part.base() : part;
            degree += is_polynomial_in(base, x) ? degree_bound(base, x, beyond_conic) : beyond_conic;
        }
    }
    return degree < beyond_conic;
}

/// A root of a parameter a, or of a product that holds it. Renamed a, the root lets polynomials factor.
struct ParameterRoot {
    Expr parameter;
    Expr radicand;
    Number degree;

    static std::optional<ParameterRoot> in(const Expr& f, const Expr& x) {
        const Exprs roots = collect(f, node_flag::holds_radical, [&](const Expr& e) {
            return e.exponent().is_number() && !e.exponent().is_integer() && free_of(e, x) && !is_constant(e);
        });
        for (const Expr& root : roots) {
            for (const Expr& a : factors_of(root.base())) {
                if (!a.is_symbol() || !free_of(root.base() / a, a)) continue;
                Number degree = 1;
                bool is_shared = false;
                for (const Expr& other : roots) {
                    if (other.base() == root.base()) degree = lcm(degree, other.exponent().number().denominator());
                    is_shared = is_shared || (other.base() != root.base() && !free_of(other, a));
                }
                if (!is_shared) return ParameterRoot{a, root.base(), degree};
            }
        }
        return std::nullopt;
    }

    Expr renamed(const Expr& f) const {
        return replace(f, [&](const Expr& e) -> MaybeExpr {
            if (e.base() == radicand && e.exponent().is_number()) return pow(parameter, e.exponent() * degree);
            return e == parameter ? MaybeExpr(pow(parameter, degree + 1) / radicand) : std::nullopt;
        });
    }
    Expr restored(const Expr& e) const { return substitute(e, parameter, pow(radicand, 1 / degree)); }
};

}  // namespace

MaybeExpr complete(const Curve& curve, const LogarithmicPart& part, Integrator& integrator) {
    Expr total = part.function;
    for (long j = 0; j < std::ssize(part.rest); ++j) {
        if (part.rest[j].is_zero()) continue;
        // Over a monic denominator that has no roots among its coefficients, every common factor cancels.
        const Expr rest = canonical(part.rest[j]).to_expr() * pow(curve.y, j);
        const MaybeExpr integral = integrator.integrate(rest, curve.x_symbol());
        if (!integral) return std::nullopt;
        total += *integral;
    }
    return total;
}

MaybeExpr integrate_pseudo_elliptic(const Expr& f, const Expr& x, Integrator& integrator) {
    if (shows_conic(f, x)) return std::nullopt;
    if (const auto root = ParameterRoot::in(f, x)) {
        const MaybeExpr answer = integrate_pseudo_elliptic(root->renamed(f), x, integrator);
        return answer ? MaybeExpr(root->restored(*answer)) : std::nullopt;
    }
    Ring ring{f};
    const auto multiple = attempt([&] { return as_multiple_of_root(ring, f, x); });
    if (!multiple) return std::nullopt;
    const Curve& curve = multiple->curve;
    const Fraction& r = multiple->scale;
    if (curve.branch_points() <= 2) return std::nullopt;
    auto part = attempt(has_parameters(curve) ? torsion_work_with_parameters : torsion_work,
                        [&] { return logarithms_by_torsion(curve, r, integrator); });
    if (!part && !has_parameters(curve)) part = try_ideals(curve, {0, r});
    if (!part) return std::nullopt;
    if (free_of(f, constants::i())) part->function = real_logarithms(part->function, x);
    return attempt([&] { return complete(curve, *part, integrator); });
}

MaybeExpr integrate_by_descent(const Integrand& integrand, Integrator& integrator) {
    const Operands factors = factors_of(integrand.f);
    const auto is_pole = [](const Expr& e) {
        return e.base().is_sum() && e.exponent().is_integer() && looks_negative(e.exponent());
    };
    if (std::none_of(factors.begin(), factors.end(), is_pole) || shows_conic(integrand.f, integrand.x))
        return std::nullopt;
    Ring ring{integrand.f};
    const auto multiple = as_multiple_of_root(ring, integrand.f, integrand.x);
    return multiple ? integrate_by_symmetry(multiple->curve, multiple->scale, integrator) : std::nullopt;
}

MaybeExpr integrate_components(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    Ring ring{integrand.f};
    const int variable = ring.index_of(x);
    const Fraction f = ring(integrand.f);
    const std::vector<int> kernels = radical_kernels(ring, x);
    if (kernels.size() != 1 || as_multiple_of_root(ring, integrand.f, x)) return std::nullopt;
    const Expr radical = ring.kernels()[kernels[0]];
    const auto root = as_root(radical);
    if (!root || !is_rational_in(root->radicand, x)) return std::nullopt;
    const auto [curve, scale] = curve_of(ring, variable, radical, root->degree, ring(root->radicand));
    if (curve.branches.empty()) return std::nullopt;
    Components components = powers_of_root(ring, without_radical_denominator(f, x), kernels[0]).coefficients();
    for (long j = 0; j < std::ssize(components); ++j) components[j] *= scale.pow(j);
    const auto part = try_ideals(curve, components);
    return part ? complete(curve, *part, integrator) : std::nullopt;
}

MaybeExpr integrate_on_curve(const Integrand& integrand, Integrator& integrator) {
    const MaybeExpr answer = integrate_pseudo_elliptic(integrand.f, integrand.x, integrator);
    return answer ? answer : integrate_components(integrand, integrator);
}

MaybeExpr integrate_by_conjugates(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    // In a subproblem only a denominator is worth the work: stage 2 has multiplied out any other sum.
    const auto has_radical_term = [&](const Expr& e) {
        return e.base().is_sum() && e.exponent().is_integer() &&
               (integrator.depth() == 1 || looks_negative(e.exponent())) && (features_of(e, x) & feature::radical) != 0;
    };
    if (!contains(integrand.f, has_radical_term)) return std::nullopt;
    Ring ring{integrand.f};
    const Fraction f = ring(integrand.f);
    const std::vector<int> kernels = radical_kernels(ring, x);
    if (kernels.empty()) return std::nullopt;
    Exprs terms;
    split_by_radicals(ring, without_radical_denominator(f, x), kernels, 1, terms);
    return integrator.integrate(sum(terms), x);
}

}  // namespace antideriv
