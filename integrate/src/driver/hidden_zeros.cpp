#include "driver/hidden_zeros.hpp"

#include <algorithm>
#include <cmath>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "method/allowances.hpp"
#include "numeric/nearest_integer.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

bool is_known_call(const Expr& e) { return e.is_call() && !is_in(e, Family::list, Family::relation, Family::logic); }

/// What the rational simplifiers take for an unknown, though it is none: log(2), sqrt(3), sin(a).
bool is_opaque(const Expr& e, const Expr& x) {
    return e.is_power() ? is_constant(e) : e.is_call() && free_of(e, x) && is_known_call(e);
}
bool has_opaque_part(const Expr& e, const Expr& x) {
    const auto has_one = [&](const Expr& part) { return !part.is_atom() && has_opaque_part(part, x); };
    return is_opaque(e, x) || std::ranges::any_of(e.operands(), has_one);
}
/// b^u brings in log(b).
bool has_constant_base(const Expr& e) { return e.is_power() && e.base() != constants::e() && is_constant(e.base()); }

/// Whether c, which is free of x, is zero. What has no numeric value is generic, as a parameter is.
ZeroTest test_for_zero(const Expr& c, const Expr& x) {
    const auto has_no_value = [](const Expr& e) { return is_in(e, Family::arbitrary, Family::binder); };
    if (!has_opaque_part(c, x) || contains(c, has_no_value)) return ZeroTest::nonzero;
    return is_constant(c) && !evaluate(c).contains_zero() ? ZeroTest::nonzero : zero_test(c);
}

/// The only integer that c can equal for all values of its symbols, if one sample does not rule that out too.
MaybeExpr possible_integer(const Expr& c) {
    constexpr double largest = 1e15;
    Replacements point;
    for (const Expr& s : symbols_of(c)) point.emplace_back(s, rational(5, 7 + std::ssize(point)));
    const Expr sample = substitute(c, point);
    const double value = evaluate(sample).real();
    if (!(std::abs(value) < largest)) return std::nullopt;
    const Expr n = nearest_integer(value);
    return evaluate(sample - n).contains_zero() ? MaybeExpr(n) : std::nullopt;
}

MaybeExpr integer_in_disguise(const Expr& c, const Expr& x) {
    return attempt([&] {
        const MaybeExpr n = has_opaque_part(c, x) ? possible_integer(c) : std::nullopt;
        return n && test_for_zero(c - *n, x) == ZeroTest::zero ? n : std::nullopt;
    });
}

/// A series is undefined where a lower parameter is 0, -1, -2 and so on.
void add_distances_to_poles(Operands parameters, Exprs& found) {
    for (const Expr& c : parameters) {
        const MaybeExpr n = !c.is_number() && is_constant(c) ? possible_integer(c) : std::nullopt;
        if (n && n->number().sign() <= 0) found.push_back(rational_form(c - *n));
    }
}

/// The expressions at whose zeros the answer blows up.
Exprs singular_parts(const Expr& answer) {
    Exprs found;
    for (const Expr& e : collect(answer, [](const Expr& part) { return part.is_call() || part.is_power(); })) {
        if (e.is_power() && looks_negative(e.exponent())) found.push_back(e.base());
        if (e.is(Fn::log) || e.is(Fn::expintegral_ei) || e.is(Fn::expintegral_ci) || e.is(Fn::expintegral_chi)) {
            found.push_back(e[0]);
        }
        if (e.is(Fn::hypergeometric)) add_distances_to_poles(e[1].operands(), found);
        if (e.is(Fn::appell_f1)) add_distances_to_poles(e.operands().subspan(3, 1), found);
    }
    return found;
}

/// The factors of u that are free of x, also where they are spread over its terms, as in x*log(4) - 2*x*log(2).
Exprs fixed_factors(const Expr& u, const Expr& x) {
    const Operands terms = terms_of(u);
    const Expr varying = split_factors(terms[0], x).dependent;
    const auto is_alike = [&](const Expr& term) { return split_factors(term, x).dependent == varying; };
    const Expr fixed = std::ranges::all_of(terms, is_alike) ? distribute(1 / varying, u) : 1;
    const auto factored = [&] { return MaybeExpr(rational_form(fixed)); };
    const Expr form =
        fixed.is_sum() && !is_constant(fixed) ? attempt(work_for_factors, factored).value_or(fixed) : fixed;
    Exprs found;
    for (const Expr& factor : factors_of(form)) {
        if (!factor.base().is_atom() && !looks_negative(factor.exponent())) found.push_back(factor.base());
    }
    return found;
}

/// f without k, if the zero is linear in it.
MaybeExpr eliminate(const Expr& k, const Expr& zero, const Expr& f) {
    const Expr t = dummy_symbol({zero});
    const auto line = as_linear(substitute(zero, k, t), t);
    if (!line || !is_constant(line->slope) || evaluate(line->slope).contains_zero()) return std::nullopt;
    const Expr value = multiply_out(-line->constant / line->slope);
    const Expr g = map_bottom_up(substitute(f, k, value), [&](const Expr& e) {
        return k.is(Fn::log) && e.is_power() && e.base() == k[0] && !is_constant(e) ? exp(value * e.exponent()) : e;
    });
    return g != f ? MaybeExpr(g) : std::nullopt;
}

MaybeExpr related_by(const Expr& zero, const Expr& f) {
    Exprs parts = collect(zero, [](const Expr& e) { return e.is_power() || is_known_call(e); });
    std::ranges::reverse(parts);  // The outermost goes, and of log(2) and log(4) the latter.
    for (const Expr& k : parts) {
        if (MaybeExpr g = eliminate(k, zero, f)) return g;
    }
    return std::nullopt;
}

}  // namespace

Expr without_hidden_zeros(const Expr& f, const Expr& x) {
    if (!has_flag(f, node_flag::holds_sum) || !has_opaque_part(f, x)) return f;
    return map_bottom_up(f, [&](const Expr& e) {
        if (!e.is_sum()) return e;
        const auto [fixed, varying] = split_terms(e, x);
        const MaybeExpr n = fixed.is_sum() ? integer_in_disguise(fixed, x) : std::nullopt;
        return n ? *n + varying : e;
    });
}

HiddenZeros hidden_zeros_in(const Expr& answer, const Expr& f, const Expr& x, Operands assumed) {
    if (assumed.empty() && !has_opaque_part(f, x) && !contains(f, node_flag::holds_general_power, has_constant_base))
        return {};
    const auto is_assumed_zero = [&](const Expr& c) {
        return std::ranges::any_of(assumed, [&](const Expr& u) { return is_constant(rational_form(c / u)); });
    };
    const auto search = [&] {
        HiddenZeros found;
        for (const Expr& u : singular_parts(answer)) {
            if (assumed.empty() && !has_opaque_part(u, x)) continue;
            for (const Expr& c : fixed_factors(u, x)) {
                const ZeroTest verdict = is_assumed_zero(c) ? ZeroTest::zero : test_for_zero(c, x);
                found.spoil_answer = found.spoil_answer || verdict != ZeroTest::nonzero;
                if (verdict == ZeroTest::zero && !found.related) found.related = related_by(c, f);
            }
        }
        return std::optional(found);
    };
    // A search that breaks off has proved nothing nonzero.
    return attempt(search).value_or(HiddenZeros{.spoil_answer = true});
}

}  // namespace antideriv
