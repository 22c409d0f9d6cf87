#include <algorithm>

#include "cre/kernels.hpp"
#include "simplify/rational/rational.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "solve/polynomial_roots.hpp"
#include "solve/solver.hpp"

// Transformations that bring the unknown into one kernel.
namespace antideriv {
namespace {

/// e = constant + the sum of coefficient * part, where the parts are distinct and hold x.
struct Combination {
    Expr constant;
    Exprs coefficients;
    Exprs parts;
};

Combination combination_of(const Expr& e, const Expr& x) {
    const Expr expanded = multiply_out(e, x);
    const auto [constant, variable] = split_terms(expanded, x);
    Combination result{constant, {}, {}};
    for (const Expr& term : terms_of(variable)) {
        const auto [coefficient, part] = split_factors(term, x);
        const auto known = std::find(result.parts.begin(), result.parts.end(), part);
        if (known != result.parts.end()) {
            result.coefficients[known - result.parts.begin()] += coefficient;
        } else {
            result.parts.push_back(part);
            result.coefficients.push_back(coefficient);
        }
    }
    return result;
}

/// The largest u of which all are integer multiples, if their ratios are rational.
MaybeExpr common_measure(const Exprs& values) {
    Number measure = 1;
    for (const Expr& value : values) {
        const Expr ratio = ratsimp(value / values[0]);
        if (!ratio.is_number()) return std::nullopt;
        measure = gcd(measure, ratio.number());
    }
    return distribute(measure, values[0]);
}

/// The multiplicities of a transformed equation say nothing of the given one.
std::optional<Solutions> simple_roots(std::optional<Solutions> solutions) {
    if (!solutions) return solutions;
    for (Root& root : solutions->roots) root.multiplicity = 1;
    return solutions;
}

}  // namespace

/// abs(u) is u or -u.
Solver::Attempt Solver::by_cases(const Expr& e, const Exprs& kernels) const {
    const auto found = std::find_if(kernels.begin(), kernels.end(), [](const Expr& u) { return u.is(Fn::abs); });
    if (found == kernels.end() || !free_of(*found, constants::i())) return std::nullopt;
    Solutions solutions;
    for (const int sign : {-1, 1}) {
        const Attempt part = all_zeros(substitute(e, *found, sign * (*found)[0]));
        if (!part) return std::nullopt;
        merge(solutions, *part);
    }
    return simple_roots(solutions);
}

/// x occurs only through the argument of a kernel.
Solver::Attempt Solver::by_common_argument(const Expr& e, const Exprs& kernels) const {
    const Expr t = fresh_symbol(e);
    for (const Expr& kernel : kernels) {
        for (const Expr& argument : kernel.operands()) {
            if (free_of(argument, x_) || as_linear(argument, x_)) continue;
            const Expr in_t = ratsubst(t, argument, e);
            if (free_of(in_t, x_)) return through(in_t, t, argument);
        }
    }
    return std::nullopt;
}

/// A polynomial in functions of multiples of one angle is one in its sine, cosine, tangent or half-angle tangent.
Solver::Attempt Solver::by_common_angle(const Expr& e, const Exprs& kernels) const {
    const auto all = [&](Predicate test) { return std::all_of(kernels.begin(), kernels.end(), test); };
    if (all([](const Expr& u) { return hyperbolic_family.holds(u) || is_exp(u); }) && !all(is_exp)) {
        return all_zeros(exponentialize(e));
    }
    if (!all([](const Expr& u) { return circular_family.holds(u); })) return std::nullopt;
    Exprs angles;
    for (const Expr& kernel : kernels) angles.push_back(kernel[0]);
    const MaybeExpr angle = common_measure(angles);
    if (!angle) {
        for (Expr& u : angles) u = split_terms(multiply_out(u), x_).dependent;
        const Expr expanded = common_measure(angles) ? trigexpand(to_sines_and_cosines(e)) : e;
        return expanded == e ? std::nullopt : all_zeros(expanded);
    }

    const Expr t = fresh_symbol(e);
    Replacements multiples;
    for (const Expr& kernel : kernels) {
        const Expr multiple = call(kernel.function(), {ratsimp(kernel[0] / *angle) * t});
        multiples.emplace_back(kernel, trigexpand(to_sines_and_cosines(multiple)));
    }
    const Expr in_t = split_quotient(factor(substitute(e, multiples))).numerator;
    if (!split_factors(in_t, t).dependent.is_sum()) return all_zeros(substitute(in_t, t, *angle));

    const auto with = [&](const Expr& sine, const Expr& cosine) {
        return substitute(in_t, {{sin(t), sine}, {cos(t), cosine}});
    };
    const auto has_symmetry = [&](const Expr& image) { return is_rationally_zero(image * image - in_t * in_t); };
    if (is_rationally_zero(with(sin(t), -cos(t)) - in_t)) return through(with(t, sqrt(1 - t * t)), t, sin(*angle));
    if (is_rationally_zero(with(-sin(t), cos(t)) - in_t)) return through(with(sqrt(1 - t * t), t), t, cos(*angle));

    // The tangent misses the one angle at which it is infinite.
    const bool halved = !has_symmetry(with(-sin(t), -cos(t)));
    const Expr secant = sqrt(1 + t * t);
    const Expr in_tangent =
        halved ? with(2 * t / (1 + t * t), (1 - t * t) / (1 + t * t)) : with(t / secant, 1 / secant);
    Ring ring{in_tangent};
    const Expr numerator = ring.reduced(ring(in_tangent)).numerator().to_expr();
    Attempt solutions = through(substitute(ratsimp(numerator), secant, 1), t, tan(halved ? *angle / 2 : *angle));
    if (solutions && zero_test(halved ? with(0, -1) : with(1, 0), context_) == ZeroTest::zero) {
        const Expr period = (halved ? 2 : 1) * constants::pi();
        merge(*solutions, periodic(*angle, {period / 2}, period));
    }
    return solutions;
}

/// The sum of m*n_k*log(u_k) + c is zero only if the product of u_k^n_k is exp(-c/m).
Solver::Attempt Solver::by_joining_logarithms(const Expr& e, const Exprs& /*kernels*/) const {
    auto [constant, coefficients, parts] = combination_of(e, x_);
    if (!std::all_of(parts.begin(), parts.end(), [](const Expr& u) { return u.is(Fn::log); })) return std::nullopt;
    const MaybeExpr measure = common_measure(coefficients);
    if (!measure) return std::nullopt;
    for (std::size_t k = 0; k < parts.size(); ++k) parts[k] = pow(parts[k][0], ratsimp(coefficients[k] / *measure));
    return simple_roots(all_zeros(product(parts) - exp(multiply_out(-constant / *measure))));
}

/// The resultant with v^n - u is free of the root v = u^(1/n).
Solver::Attempt Solver::by_eliminating_root(const Expr& e, const Exprs& kernels) const {
    const auto root = std::find_if(kernels.rbegin(), kernels.rend(), is_radical);
    if (root == kernels.rend()) return std::nullopt;
    const Expr v = fresh_symbol(e);
    const Number n = root->exponent().number().denominator();
    const Expr in_v = replace(e, [&](const Expr& part) -> MaybeExpr {
        if (!is_radical(part) || part.base() != root->base()) return is_rational_node(part) ? MaybeExpr() : part;
        const Expr degree = part.exponent() * n;
        return degree.is_integer() ? pow(v, degree) : part;
    });
    if (const auto line = as_linear(root->base(), x_); line && is_polynomial_in(in_v, x_)) {
        return simple_roots(through(substitute(in_v, x_, (pow(v, n) - line->constant) / line->slope), v, *root));
    }
    const Expr norm = polynomial_resultant(in_v, pow(v, n) - root->base(), v);
    return simple_roots(all_zeros(norm));
}

/// Two products of powers are equal only if their logarithms are, up to whole turns.
Solver::Attempt Solver::by_taking_logarithms(const Expr& e, const Exprs& /*kernels*/) const {
    auto [constant, coefficients, parts] = combination_of(e, x_);
    if (!constant.is_zero()) {
        coefficients.push_back(constant);
        parts.emplace_back(1);
    }
    if (parts.size() != 2) return std::nullopt;
    const Expr quotient = parts[0] / parts[1];
    const Expr value = ratsimp(-coefficients[1] / coefficients[0]);
    Solutions solutions;
    if (!is_rational_node(quotient)) {
        solutions = invert(quotient, value);
    } else {
        Exprs logarithms;
        for (const Expr& factor : factors_of(quotient)) {
            if (factor.base().is_call() && !free_of(factor.base(), x_)) return std::nullopt;
            logarithms.push_back(factor.exponent() * log(factor.base()));
        }
        // With x in a base this leads back to the same equation, unless the exponents share a symbolic factor.
        const Combination joined = combination_of(sum(logarithms), x_);
        if (contains(list(joined.parts), Fn::log)) {
            const MaybeExpr measure = common_measure(joined.coefficients);
            if (!measure || measure->is_number()) return std::nullopt;
        }
        solutions = periodic(sum(logarithms), {log(value)}, 2 * constants::pi() * constants::i());
    }
    return solutions.unsolved.empty() ? Attempt(solutions) : std::nullopt;
}

/// (a + b*x)^n * exp(c + d*x) = v, which a logarithm of a linear function becomes when it is taken as the unknown.
Solver::Attempt Solver::by_lambert_w(const Expr& e, const Exprs& kernels) const {
    if (kernels.size() != 2 || (kernels[0] != x_ && kernels[1] != x_)) return std::nullopt;
    const Expr& kernel = kernels[kernels[0] == x_ ? 1 : 0];
    const Expr t = fresh_symbol(e);
    if (kernel.is(Fn::log)) {
        const auto line = as_linear(kernel[0], x_);
        if (!line) return std::nullopt;
        return through(substitute(substitute(e, kernel, t), x_, (exp(t) - line->constant) / line->slope), t, kernel);
    }
    const auto exponent = free_of(kernel.base(), x_) ? as_linear(kernel.exponent(), x_) : std::nullopt;
    if (!exponent) return std::nullopt;
    const Combination in_kernel = combination_of(ratsubst(t, kernel, e), t);
    if (in_kernel.parts.size() != 1 || in_kernel.constant.is_zero()) return std::nullopt;

    // kernel^m = v / power
    const Expr m = in_kernel.parts[0].exponent() * log(kernel.base());
    const auto [inverse_value, power] = split_factors(factor(-in_kernel.coefficients[0] / in_kernel.constant), x_);
    const auto base = as_linear(power.base(), x_);
    const auto n = power.exponent().to_int();
    if (!base || !n) return std::nullopt;
    // With w = r*(x + s): w*exp(w) = r/b * (v*exp(d*s - c))^(1/n).
    const Expr r = m * exponent->slope / *n;
    const Expr s = base->constant / base->slope;
    const Expr radicand = exp(multiply_out(m * (exponent->slope * s - exponent->constant))) / inverse_value;
    Solutions solutions{{}, {}, true};
    for (const Expr& root : all_roots_of(pow(radicand, *n < 0 ? -1 : 1), std::abs(*n))) {
        solutions.roots.push_back({call(Fn::lambert_w, {r * root / base->slope}) / r - s, 1});
    }
    return solutions;
}

}  // namespace antideriv
