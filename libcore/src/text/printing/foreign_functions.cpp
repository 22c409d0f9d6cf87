// Which of our functions other systems have, and identities for the rest.
#include <algorithm>

#include "antideriv/error.hpp"
#include "expr/function_info.hpp"
#include "expr/pfq.hpp"
#include "text/printing/foreign.hpp"

namespace antideriv {
namespace {

Expr gamma_call(const Expr& z) { return call(Fn::gamma, {z}); }
bool is_negative_integer(const Expr& n) { return n.is_integer() && n.number().sign() < 0; }
bool is_fraction(const Expr& n) { return n.is_number() && !n.is_integer(); }

/// Whether `n` is a natural number, or looks as if it will be one, as n + 1 does.
bool is_degree(const Expr& n) {
    return !is_negative_integer(n) && std::ranges::all_of(terms_of(n), [](const Expr& term) {
        return numeric_factor(term).is_integer() && without_numeric_factor(term).is_atom();
    });
}

/// Whether others have this function as a polynomial alone.
bool is_polynomial_elsewhere(const Expr& e) {
    return is_in(e, Family::orthogonal_polynomial) || e.is(Fn::legendre_p) || e.is(Fn::assoc_legendre_p);
}

bool is_in_maxima(const Expr& e) {
    using enum Family;
    if (e.is(Fn::assoc_legendre_p)) return is_degree(e[0]) && e[1].is_integer();
    if (is_polynomial_elsewhere(e)) return is_degree(e[0]);
    if (is_in(e, bernoulli)) return is_degree(e[1]);
    if (e.is(Fn::zeta)) return e.operands().size() == 1;
    // It has these names, but with other values in parts of the real line.
    for (const Fn f : {Fn::asech, Fn::beta_incomplete, Fn::jacobi_am, Fn::legendre_q, Fn::assoc_legendre_q}) {
        if (e.is(f)) return false;
    }
    return !is_in(e, confluent, sinc, barnes, whittaker, weierstrass, meijer, mathieu) && !e.is(Fn::lerch_phi) &&
           !e.is(Fn::appell_f1) && !e.is(Fn::carlson_rg);
}

bool is_in_sympy(const Expr& e) {
    // Its polygamma of a negative order has other constants of integration.
    if (e.is(Fn::polygamma)) return !is_negative_integer(e[0]);
    if (is_polynomial_elsewhere(e)) return is_degree(e[0]);
    return !function_info(e.function()).sympy.empty() || e.is(Fn::kummer_m) || e.is(Fn::beta_incomplete) ||
           is_in(e, Family::list, Family::logic, Family::bernoulli, Family::mathieu);
}

bool is_in_c(const Expr& e) {
    return !function_info(e.function()).c.empty() || is_in(e, Family::list, Family::logic, Family::sign, Family::cases);
}

/// The n-fold integral of log_gamma from 0, by Cauchy's formula.
Expr repeated_integral_of_log_gamma(const Expr& n, const Expr& z) {
    const Expr t = dummy_symbol({z});
    return call(Fn::integral, {pow(z - t, n - 1) * call(Fn::log_gamma, {t}), t, 0, z}) / gamma_call(n);
}

MaybeExpr tricomi_identity(const Expr& a, const Expr& b, const Expr& z, Format format) {
    const auto list_of = [](const Exprs& items) { return list(items); };
    const Expr c = a + negate_terms(b) + 1;
    if (is_nonpositive_integer(a) || is_nonpositive_integer(c))
        return pow(z, -a) * call(Fn::hypergeometric, {list_of({a, c}), list_of({}), -1 / z});
    const Expr d = 1 + negate_terms(b);
    if (format == Format::sympy) {
        return call(Fn::meijer_g, {list_of({1 + negate_terms(a)}), list_of({}), list_of({0, d}), list_of({}), z}) /
               (gamma_call(a) * gamma_call(c));
    }
    if (b.is_integer()) return std::nullopt;
    return gamma_call(d) / gamma_call(c) * call(Fn::kummer_m, {a, b, z}) +
           gamma_call(b - 1) / gamma_call(a) * pow(z, d) * call(Fn::kummer_m, {c, d + 1, z});
}

/// Ferrers's functions, from the even and the odd solution of their equation.
Expr ferrers_identity(const Expr& e) {
    const Expr &n = e[0], &z = e.operands().back(), m = e.operands().size() == 3 ? e[1] : 0;
    const Expr half = rational(1, 2), p = distribute(half, n + m), q = distribute(half, n + negate_terms(m));
    const auto part = [&](const Expr& above, const Expr& below, const Expr& a, const Expr& b, const Expr& c) -> Expr {
        if (is_nonpositive_integer(below)) return 0;
        return gamma_call(above) / (gamma_call(below) * gamma_call(c)) *
               call(Fn::hypergeometric, {list(Exprs{a, b}), list(Exprs{c}), z * z});
    };
    const Expr even = part(p + half, q + 1, negate_terms(p), q + half, half);
    const Expr odd = z * part(p + 1, q + half, half + negate_terms(p), q + 1, 3 * half);
    const Expr angle = constants::pi() * p, scale = pow(2, m) * pow(1 - z * z, -m / 2);
    if (e.is(Fn::assoc_legendre_p)) return scale * (cos(angle) * even + sin(angle) * odd);
    return constants::pi() * scale * (cos(angle) * odd - sin(angle) * even) / 2;
}

/// The reciprocals among the circular and hyperbolic functions and their inverses, by the other three.
MaybeExpr reciprocal_identity(const Expr& e) {
    const Ratio ratio = ratio_of(e.function());
    const Ratio other = ratio == Ratio::cotangent ? Ratio::tangent
                        : ratio == Ratio::secant  ? Ratio::cosine
                                                  : Ratio::sine;
    const Fn f = function_with(family_of(e.function()), other);
    return is_in(e, Family::circular, Family::hyperbolic) ? 1 / call(f, {e[0]}) : call(f, {1 / e[0]});
}

/// The call in other functions.
MaybeExpr raw_identity(const Expr& e, Format format) {
    if (is_in(e, Family::circular, Family::hyperbolic, Family::inverse_circular, Family::inverse_hyperbolic))
        return reciprocal_identity(e);
    switch (e.function()) {
        case Fn::factorial: return gamma_call(e[0] + 1);
        case Fn::polygamma:
            return is_negative_integer(e[0]) ? MaybeExpr(repeated_integral_of_log_gamma(-e[0] - 1, e[1]))
                                             : std::nullopt;
        case Fn::zeta:
            if (e.operands().size() == 1 || !e[0].is_integer() || e[0].number() < 2) return std::nullopt;
            return pow(-1, e[0]) * call(Fn::polygamma, {e[0] - 1, e[1]}) / gamma_call(e[0]);
        case Fn::kummer_m: return call(Fn::hypergeometric, {list(Exprs{e[0]}), list(Exprs{e[1]}), e[2]});
        case Fn::kummer_u: return tricomi_identity(e[0], e[1], e[2], format);
        case Fn::legendre_p:
            return call(Fn::hypergeometric,
                        {list(Exprs{negate_terms(e[0]), e[0] + 1}), list(Exprs{1}), (1 - e[1]) / 2});
        case Fn::legendre_q:
        case Fn::assoc_legendre_p:
        case Fn::assoc_legendre_q: return ferrers_identity(e);
        case Fn::jacobi_am: {
            const Expr t = dummy_symbol({e});
            return call(Fn::integral, {call(Fn::jacobi_dn, {t, e[1]}), t, 0, e[0]});
        }
        default: break;
    }
    const auto definition = function_info(e.function()).traits.definition;
    return definition == nullptr ? std::nullopt : definition(e.operands());
}

MaybeExpr identity_for(const Expr& e, Format format) {
    try {
        return raw_identity(e, format);
    } catch (const Error& error) {
        if (error.cause() != Error::Cause::undefined) throw;
        return std::nullopt;  // The identity has a pole at these parameters.
    }
}

}  // namespace

Expr for_any_degree(const Expr& e) {
    return map_bottom_up(e, [](const Expr& part) {
        return is_polynomial_elsewhere(part) ? identity_for(part, Format::plain).value_or(part) : part;
    });
}

bool has_function(Format format, const Expr& call) {
    if (call.is(Fn::user)) return true;
    switch (format) {
        case Format::maxima: return is_in_maxima(call);
        case Format::sympy: return is_in_sympy(call);
        case Format::c: return is_in_c(call);
        // Its derivatives of a fractional order are not ours.
        case Format::mathematica: return !call.is(Fn::polygamma) || !is_fraction(call[0]);
        default: return true;
    }
}

Expr in_functions_of(const Expr& e, Format format) {
    const auto is_lacking = [&](const Expr& part) { return part.is_call() && !has_function(format, part); };
    const auto is_new_gap = [&](const Expr& part) { return is_lacking(part) && !contains(e, part.function()); };
    return map_bottom_up(e, [&](const Expr& part) {
        if (!is_lacking(part)) return part;
        const MaybeExpr identity = identity_for(part, format);
        if (!identity) return part;
        const Expr equal = in_functions_of(for_any_degree(*identity), format);
        return contains(equal, is_new_gap) ? part : equal;
    });
}

}  // namespace antideriv
