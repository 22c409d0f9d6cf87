// The generalized hypergeometric function, Kummer's functions and Appell's F1.
#include <algorithm>
#include <cmath>

#include "expr/pfq.hpp"
#include "functions/appell.hpp"
#include "functions/expansions.hpp"
#include "functions/families.hpp"

#include ANTIDERIV_ARB_HEADER(acb_hypgeom.h)

namespace antideriv::functions {
namespace {

Exprs raised(Operands parameters, int step) {
    Exprs result;
    for (const Expr& parameter : parameters) result.push_back(parameter + step);
    return result;
}

Exprs without(Operands parameters, std::size_t index) {
    Exprs rest(parameters.begin(), parameters.end());
    rest.erase(rest.begin() + static_cast<long>(index));
    return rest;
}

/// The series up to z^degree.
Expr series(Operands upper, Operands lower, const Expr& z, int degree) {
    Exprs terms{1};
    for (int k = 0; k < degree; ++k) {
        terms.push_back(terms.back() * product(raised(upper, k)) / product(raised(lower, k)) * z / (k + 1));
    }
    return sum(terms);
}

MaybeExpr pfq_value(Operands a) {
    if (!a[0].is(Fn::list) || !a[1].is(Fn::list)) {
        throw Error(Error::Cause::input, "hypergeometric takes two lists of parameters and an argument");
    }
    const Operands upper = a[0].operands();
    const Operands lower = a[1].operands();
    const Expr& z = a[2];
    if (z.is_zero()) return 1;
    std::optional<Number> degree;
    for (const Expr& p : upper) {
        if (is_nonpositive_integer(p) && (!degree || -p.number() < *degree)) degree = -p.number();
    }
    for (const Expr& q : lower) {
        if (is_nonpositive_integer(q) && (!degree || -q.number() < *degree)) throw_pole(Fn::hypergeometric, a);
    }
    if (degree) {
        return *degree <= largest_expanded_order ? MaybeExpr(series(upper, lower, z, *degree->to_int())) : std::nullopt;
    }
    for (std::size_t i = 0; i < upper.size(); ++i) {
        const auto same = std::find(lower.begin(), lower.end(), upper[i]);
        if (same == lower.end()) continue;
        return pfq(without(upper, i), without(lower, same - lower.begin()), z);
    }
    if (!lower.empty() || upper.size() > 1) return std::nullopt;
    return upper.empty() ? exp(z) : pow(1 + negate_terms(z), -upper[0]);
}

Expr difference(const Expr& a, const Expr& b) { return multiply_out(a - b); }

MaybeExpr pfq_partial(Operands a, std::size_t index) {
    if (index != 2) return std::nullopt;
    const Operands upper = a[0].operands();
    const Operands lower = a[1].operands();
    const Expr& z = a[2];
    // z^b F(..., b; ..., b+1; z) is b times the integral of z^(b-1) times the series without that pair.
    for (std::size_t i = 0; upper.size() > 1 && i < upper.size(); ++i) {
        for (std::size_t j = 0; j < lower.size(); ++j) {
            if (!difference(lower[j], upper[i]).is_one()) continue;
            return upper[i] * (pfq(without(upper, i), without(lower, j), z) - call(Fn::hypergeometric, a)) / z;
        }
    }
    return product(upper) / product(lower) * pfq(raised(upper, 1), raised(lower, 1), z);
}

/// Arb must be told which differences of inexact parameters are integers.
int integer_differences(const Expr& a, const Expr& b, const Expr& c) {
    const auto flag = [](const Expr& u, const Expr& v, int bit) { return difference(u, v).is_integer() ? bit : 0; };
    return flag(a, b, ACB_HYPGEOM_2F1_AB) | flag(a, c, ACB_HYPGEOM_2F1_AC) | flag(b, c, ACB_HYPGEOM_2F1_BC) |
           flag(a + b, c, ACB_HYPGEOM_2F1_ABC);
}

/// Whether Arb would sum as many terms as it allows itself, and then give up. Beyond 1F1 and 2F1 it has only the
/// series, whose terms grow up to the index |z|^(1/(q+1-p)).
bool is_out_of_reach(const Expr& call, const Ball& z, long precision) {
    const Operands upper = call[0].operands();
    const auto excess = static_cast<double>(call[1].operands().size() + 1) - static_cast<double>(upper.size());
    if (call[1].operands().size() < 2 || std::any_of(upper.begin(), upper.end(), is_nonpositive_integer)) return false;
    const auto most_terms = static_cast<double>(50 + 10 * precision);
    return z.magnitude() > std::pow(most_terms, excess);
}

void pfq_ball(Ball& value, Balls a, const Expr& call, long precision) {
    const auto p = static_cast<long>(call[0].operands().size());
    const auto q = static_cast<long>(call[1].operands().size());
    if (p == 2 && q == 1) {
        const int flags = integer_differences(call[0][0], call[0][1], call[1][0]);
        return acb_hypgeom_2f1(raw(value), raw(a[0]), raw(a[1]), raw(a[2]), raw(a[3]), flags, precision);
    }
    if (is_out_of_reach(call, a.back(), precision)) return acb_indeterminate(raw(value));
    acb_hypgeom_pfq(raw(value), raw(a[0]), p, raw(a[p]), q, raw(a.back()), 0, precision);
}

MaybeExpr appell_value(Operands arguments) {
    const Expr &a = arguments[0], &b1 = arguments[1], &b2 = arguments[2], &c = arguments[3];
    const Expr &x = arguments[4], &y = arguments[5];
    if (a.is_zero()) return 1;
    if (b2.is_zero() || y.is_zero()) return pfq({a, b1}, {c}, x);
    if (b1.is_zero() || x.is_zero()) return pfq({a, b2}, {c}, y);
    if (x == y) return pfq({a, b1 + b2}, {c}, x);
    if (is_nonpositive_integer(c) && !is_nonpositive_integer(a)) throw_pole(Fn::appell_f1, arguments);
    return std::nullopt;
}

MaybeExpr appell_partial(Operands a, std::size_t index) {
    if (index < 4) return std::nullopt;
    const std::size_t b = index - 3;
    Exprs next(a.begin(), a.end());
    for (const std::size_t i : {std::size_t{0}, b, std::size_t{3}}) next[i] += 1;
    return a[0] * a[b] / a[3] * call(Fn::appell_f1, next);
}

void appell_ball(Ball& value, Balls a, const Expr& call, long precision) {
    evaluate_appell_f1(value, a, difference(call[3], call[0]).is_one(), precision);
}

MaybeExpr kummer_m_value(Operands a) {
    if (a[0].is_zero() || a[2].is_zero()) return 1;
    return a[0] == a[1] && !is_nonpositive_integer(a[0]) ? MaybeExpr(exp(a[2])) : std::nullopt;
}

MaybeExpr kummer_m_near_zero(Operands a) { return pfq({a[0]}, {a[1]}, a[2]); }

/// DLMF 13.2.42
MaybeExpr kummer_u_near_zero(Operands arguments) {
    const Expr &a = arguments[0], &b = arguments[1], &z = arguments[2];
    if (b.is_integer()) return std::nullopt;
    const Expr gap = difference(1, b);
    return gamma_of(gap) * reciprocal_gamma(a + gap) * pfq({a}, {b}, z) +
           gamma_of(negate_terms(gap)) * reciprocal_gamma(a) * pow(z, gap) * pfq({a + gap}, {1 + gap}, z);
}

MaybeExpr kummer_u_far_out(Operands a, Heading /*direction*/) {
    return pow(a[2], -a[0]) * pfq({a[0], difference(a[0] + 1, a[1])}, {}, -1 / a[2]);
}

template <Fn f>
MaybeExpr kummer_partial(Operands a, std::size_t index) {
    if (index != 2) return std::nullopt;
    return (f == Fn::kummer_m ? a[0] / a[1] : -a[0]) * call(f, {a[0] + 1, a[1] + 1, a[2]});
}

}  // namespace

Entries hypergeometric() {
    constexpr auto hyper = FunctionClass::hypergeometric;
    constexpr auto none = Symmetry::none;
    using enum Analyticity;
    // clang-format off
    return {
        {Fn::hypergeometric, "hypergeometric", "HypergeometricPFQ", "HypergeometricPFQ", "hyper", "F", "", 3, 3, hyper,
         none, branch_cut, pfq_value, pfq_partial, pfq_ball,
         {.family = Family::hypergeometric,
          .singularities =
          [](Operands a) { return a[0].operands().size() > a[1].operands().size() ? Exprs{a[2] - 1} : Exprs{}; }}},
        {Fn::appell_f1, "appell_f1", "AppellF1", "AppellF1", "appellf1", "F_1", "", 6, 6, FunctionClass::appell, none,
         branch_cut, appell_value, appell_partial, appell_ball,
         {.family = Family::hypergeometric, .singularities = [](Operands a) { return Exprs{a[4] - 1, a[5] - 1}; }}},
        {Fn::kummer_m, "kummer_m", "Hypergeometric1F1", "Hypergeometric1F1", "", "M", "", 3, 3, hyper, none,
         meromorphic, kummer_m_value, kummer_partial<Fn::kummer_m>, ternary<acb_hypgeom_m, 0>,
         {.family = Family::confluent, .real_values = RealValues::real, .near_zero = kummer_m_near_zero}},
        {Fn::kummer_u, "kummer_u", "HypergeometricU", "HypergeometricU", "", "U", "", 3, 3, hyper, none, branch_cut,
         [](Operands a) { return a[0].is_zero() ? MaybeExpr(1) : std::nullopt; }, kummer_partial<Fn::kummer_u>,
         ternary<acb_hypgeom_u>,
         {.family = Family::confluent, .real_values = RealValues::real_if_positive, .singularities = singular_at<0>,
          .near_zero = kummer_u_near_zero, .far_out = kummer_u_far_out}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
