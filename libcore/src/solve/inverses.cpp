#include <cmath>

#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "numeric/program.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "solve/polynomial_roots.hpp"
#include "solve/solver.hpp"

namespace antideriv {
namespace {

/// The k for which u = value + k*period seems to have a real root, as (-2)^x = 4 has for k = 1; or else 0.
/// Every k gives a root, so digits are enough to choose one.
long real_branch(const Expr& u, const Expr& x, const Expr& value, const Expr& period) {
    constexpr double farthest_branch = 1e9;
    constexpr double tolerance = 1e-6;
    const auto line = is_constant(value) && is_constant(period) ? as_linear(u, x) : std::nullopt;
    if (!line || !is_constant(line->constant) || !is_constant(line->slope)) return 0;
    const double k =
        evaluate((line->constant - value) / line->slope).imaginary() / evaluate(period / line->slope).imaginary();
    return std::abs(k) < farthest_branch && std::abs(k - std::round(k)) < tolerance ? std::lround(k) : 0;
}

}  // namespace

Solutions Solver::periodic(const Expr& u, const Exprs& values, const Expr& period) const {
    const bool general = branch_ && free_of(list(values), *branch_) && free_of(u, *branch_);
    Solutions solutions{{}, {}, !general};
    for (const Expr& value : values) {
        merge(solutions, deeper(x_).zeros(u - value - (general ? *branch_ * period : 0)));
        if (const long k = general ? 0 : real_branch(u, x_, value, period)) {
            merge(solutions, deeper(x_).zeros(u - value - k * period));
        }
    }
    return solutions;
}

Solutions Solver::invert_power(const Expr& kernel, const Expr& value) const {
    const Expr& base = kernel.base();
    const Expr& exponent = kernel.exponent();
    const Expr full_turn = 2 * constants::pi() * constants::i();
    if (free_of(base, x_)) {
        if (value.is_zero() || base.is_zero()) return {};
        return periodic(exponent, {log(value) / log(base)}, full_turn / log(base));
    }
    if (value.is_zero()) return deeper(x_).zeros(base);
    if (!free_of(exponent, x_)) {
        const Expr logarithmic = exponent * log(base);
        const Solutions solutions = periodic(logarithmic, {log(value)}, full_turn);
        return solutions.unsolved.empty() ? solutions : Solutions{{}, {kernel - value}};
    }
    const auto p = exponent.is_number() ? exponent.number().numerator().to_int() : std::nullopt;
    if (!p) {
        Solutions solutions = deeper(x_).zeros(base - pow(value, 1 / exponent));
        solutions.principal_only = true;
        return solutions;
    }
    // u^(p/q) = c implies u^p = c^q.
    const Expr power = pow(value, exponent.number().denominator() * (*p < 0 ? -1 : 1));
    Solutions solutions;
    for (const Expr& root : std::abs(*p) == 1 ? Exprs{power} : all_roots_of(power, std::abs(*p))) {
        merge(solutions, deeper(x_).zeros(base - root));
    }
    return solutions;
}

Solutions Solver::invert(const Expr& kernel, const Expr& value) const {
    if (kernel == x_) return {{{value, 1}}};
    if (kernel.is_power()) return invert_power(kernel, value);
    const Solutions unsolved{{}, {kernel - value}};
    if (kernel.operands().size() != 1) return unsolved;

    const Expr& u = kernel[0];
    const Fn f = kernel.function();
    const auto from = [&](const Expr& inverse) { return deeper(x_).zeros(u - inverse); };
    const auto inverted = [&]() -> Solutions {
        if (is_inverse_circular(f) || is_inverse_hyperbolic(f)) return from(call(inverse_of(f), {value}));
        if (const TrigFamily* family = trig_family_of(kernel)) {
            const Expr half_turn = constants::pi() * (family->sign < 0 ? 1 : constants::i());
            if (f == family->secant) return invert(call(family->cosine, {u}), 1 / value);
            if (f == family->cosecant) return invert(call(family->sine, {u}), 1 / value);
            if (f == family->cotangent && value.is_zero()) return periodic(u, {half_turn / 2}, half_turn);
            if (f == family->cotangent) return invert(call(family->tangent, {u}), 1 / value);
            const Expr angle = call(inverse_of(f), {value});
            if (f == family->tangent) return periodic(u, {angle}, half_turn);
            if (!branch_ && f != Fn::cosh) return periodic(u, {angle}, 2 * half_turn);
            // At an extreme of the function the two families of roots coincide.
            const Expr mirrored = f == family->sine ? half_turn - angle : -angle;
            if (!((angle - mirrored) / (2 * half_turn)).is_integer())
                return periodic(u, {angle, mirrored}, 2 * half_turn);
            Solutions doubled;
            merge(doubled, periodic(u, {angle}, 2 * half_turn), 2);
            return doubled;
        }
        switch (f) {
            case Fn::log: return from(exp(value));
            case Fn::lambert_w: return from(value * exp(value));
            case Fn::abs: {
                if (!free_of(u, constants::i()) && !value.is_zero()) return unsolved;
                Solutions solutions = from(negate_terms(value));
                if (!value.is_zero()) merge(solutions, from(value));
                return solutions;
            }
            default: return unsolved;
        }
    };
    try {
        return inverted();
    } catch (const Error& error) {
        // A value that the function never takes has no inverse.
        if (error.cause() != Error::Cause::undefined) throw;
        return {};
    }
}

}  // namespace antideriv
