#include "proof/identities.hpp"

#include "expr/function_info.hpp"
#include "proof/field.hpp"
#include "rewriting/table.hpp"

namespace antideriv::proof {
namespace {

/// The whole part of the rational term.
Number shift_in(const Expr& order) { return terms_of(order)[0].is_number() ? terms_of(order)[0].number().floor() : 0; }

/// f(n + 1, u) = p f(n, u) + q f(n - 1, u) brings the rational term of the order into [0, 2).
MaybeExpr by_recurrence(const Expr& e) {
    static const std::pair<Fn, Formula> recurrences[] = {
        {Fn::bessel_j, Formula("[2*n/u, -1]")},
        {Fn::bessel_y, Formula("[2*n/u, -1]")},
        {Fn::bessel_i, Formula("[-2*n/u, 1]")},
        {Fn::bessel_k, Formula("[2*n/u, 1]")},
        {Fn::legendre_p, Formula("[(2*n + 1)*u/(n + 1), -n/(n + 1)]")},
        {Fn::legendre_q, Formula("[(2*n + 1)*u/(n + 1), -n/(n + 1)]")},
        {Fn::laguerre, Formula("[(2*n + 1 - u)/(n + 1), -n/(n + 1)]")},
        {Fn::hermite, Formula("[2*u, -2*n]")},
        {Fn::chebyshev_u, Formula("[2*u, -1]")},
    };
    for (const auto& [function, weights] : recurrences) {
        if (!e.is(function)) continue;
        const Expr order = multiply_out(e[0]);
        const Number shift = shift_in(order);
        if (shift >= 0 && shift < 2) break;
        const Expr n = shift < 0 ? order + 1 : order - 1;
        const Expr w = weights({{"n", n}, {"u", e[1]}});
        const auto f = [&](int step) { return call(e.function(), {n + step, e[1]}); };
        return shift < 0 ? (f(1) - w[0] * f(0)) / w[1] : w[0] * f(0) + w[1] * f(-1);
    }
    return std::nullopt;
}

/// gamma(a + 1, z) = a gamma(a, z) + z^a exp(-z) brings the rational term of the order into [0, 1).
MaybeExpr shifted_gamma(const Expr& order, const Expr& z) {
    const Expr a = multiply_out(order);
    const Number shift = shift_in(a);
    const auto gamma = [&](const Expr& b) { return call(Fn::gamma_incomplete, {b, z}); };
    if (shift > 0) return (a - 1) * gamma(a - 1) + pow(z, a - 1) * exp(-z);
    if (shift < 0) return (gamma(a + 1) - pow(z, a) * exp(-z)) / a;
    return a == rational(1, 2) ? MaybeExpr(sqrt(constants::pi()) * call(Fn::erfc, {sqrt(z)})) : std::nullopt;
}

/// exp(sqrt(x^2)) - exp(x) vanishes on an interval, and the field does not see it.
bool may_hide_zero(const Expr& u) {
    const auto is_root = [](const Expr& e) { return !e.exponent().is_integer() && !is_constant(e.base()); };
    return contains(u, [&](const Expr& e) {
        return (e.is_call() && contains(e, is_root)) || (e.is_power() && contains(e.exponent(), is_root));
    });
}

}  // namespace

MaybeExpr definition_of(const Expr& e) {
    static const std::pair<Fn, Formula> definitions[] = {
        {Fn::atanh, Formula("(log(1 + u) - log(1 - u))/2")},
        {Fn::atan, Formula("%i*(log(1 - %i*u) - log(1 + %i*u))/2")},
        {Fn::acos, Formula("%pi/2 - asin(u)")},
        {Fn::acot, Formula("atan(1/u)")},
        {Fn::asec, Formula("acos(1/u)")},
        {Fn::acsc, Formula("asin(1/u)")},
        {Fn::acoth, Formula("atanh(1/u)")},
        {Fn::asech, Formula("acosh(1/u)")},
        {Fn::acsch, Formula("asinh(1/u)")},
        {Fn::sinc, Formula("sin(u)/u")},
        {Fn::erfc, Formula("1 - erf(u)")},
        {Fn::factorial, Formula("gamma(u + 1)")},
        {Fn::gamma_incomplete_lower, Formula("gamma(n) - gamma_incomplete(n, u)")},
        {Fn::chebyshev_t, Formula("chebyshev_u(n, u) - u*chebyshev_u(n - 1, u)")},
        {Fn::expintegral_li, Formula("expintegral_ei(log(u))")},
        {Fn::expintegral_e, Formula("u^(n - 1)*gamma_incomplete(1 - n, u)")},
    };
    if (const Expr a = e.is(Fn::gamma) ? multiply_out(e[0]) : 0; !a.is_number() && shift_in(a) > 0)
        return (a - 1) * call(Fn::gamma, {a - 1});
    if (e.is(Fn::polygamma) && e[0].to_int() > 0)
        return -pow(-1, e[0]) * call(Fn::factorial, {e[0]}) * call(Fn::zeta, {e[0] + 1, e[1]});
    if (e.is(Fn::gen_laguerre) && e[1].is_one()) {
        static const Formula by_laguerre("(n + 1)*(laguerre(n, u) - laguerre(n + 1, u))/u");
        return by_laguerre({{"n", e[0]}, {"u", e[2]}});
    }
    if (e.is(Fn::gamma_incomplete)) return shifted_gamma(e[0], e[1]);
    if (e.is(Fn::hypergeometric) && e[0].operands().size() == 1 && e[1] == list(Exprs{e[0][0] + 1})) {
        static const Formula lower_gamma("a*(-u)^(-a)*(gamma(a) - gamma_incomplete(a, -u))");
        return lower_gamma({{"a", e[0][0]}, {"u", e[2]}});
    }
    if ((e.is(Fn::sin) || e.is(Fn::cos)) && e[0].is_product() && (e[0] / 2).is(Fn::atan)) {
        const Expr u = (e[0] / 2)[0];
        return (e.is(Fn::sin) ? 2 * u : 1 - u * u) / (1 + u * u);
    }
    for (const auto& [function, formula] : definitions) {
        if (e.is(function)) return formula({{"u", e.operands().back()}, {"n", e[0]}});
    }
    return by_recurrence(e);
}

Expr primitive_root_of_unity(const Number& prime, const Number& order) {
    const Expr& i = constants::i();
    if (prime == 2 && order >= 8) return pow(sqrt(Expr(2)) * (1 + i) / 2, 8 / order);
    if (prime == 3) return pow((sqrt(Expr(3)) * i - 1) / 2, 3 / order);
    const Expr root = sqrt(Expr(5));
    if (prime == 5) return pow((root - 1 + i * sqrt(Expr(2)) * sqrt(5 + root)) / 4, 5 / order);
    return pow(-1, 2 / order);
}

Expr without_cases(const Expr& e, Premises& premises) {
    return map_bottom_up(e, [&](const Expr& part) {
        if (!part.exponent().is_integer() && !part.base().is_atom()) add_new(premises.regular, part.base());
        if (!part.is_call()) return part;
        if (part.is(Fn::piecewise)) throw Obstacle{"the prover does not take piecewise"};
        const bool is_special = function_info(part.function()).function_class > FunctionClass::elementary;
        for (const Expr& argument : part.operands()) {
            if (is_in(part, Family::sign, Family::rounding, Family::angle)) add_new(premises.real, argument);
            if (is_special && !argument.is_atom() && !has_items(argument) && !binds_variable(part))
                add_new(premises.regular, argument);
        }
        if (!is_in(part, Family::sign)) return part;
        add_new(premises.regular, part[0]);
        const Expr size = sqrt(pow(part[0], 2));
        if (part.is(Fn::abs)) return size;
        if (may_hide_zero(part[0])) throw Obstacle{"the argument of a step may vanish on an interval"};
        return part.is(Fn::signum) ? size / part[0] : (1 + size / part[0]) / 2;
    });
}

}  // namespace antideriv::proof
