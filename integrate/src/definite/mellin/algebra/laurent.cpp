// Laurent series in a parameter of gammas and of other functions, with a fixed number of terms.
#include "definite/mellin/algebra/laurent.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "definite/mellin/algebra/gammas.hpp"
#include "expr/pfq.hpp"

namespace antideriv::mellin {
namespace {

constexpr int highest_zero = 4;

/// t^order (c[0] + c[1] t + ...). The first coefficients may be zero.
struct Laurent {
    int order = 0;
    Exprs c;

    Expr at(int power) const { return power < order ? 0 : c[power - order]; }
};

Laurent operator+(const Laurent& a, const Laurent& b) {
    Laurent result{std::min(a.order, b.order), a.c};
    for (int j = 0; j < std::ssize(a.c); ++j) result.c[j] = a.at(result.order + j) + b.at(result.order + j);
    return result;
}

Laurent operator*(const Laurent& a, const Laurent& b) {
    Laurent result{a.order + b.order, Exprs(a.c.size())};
    for (std::size_t i = 0; i < a.c.size(); ++i) {
        for (std::size_t j = 0; i + j < a.c.size(); ++j) result.c[i + j] += a.c[i] * b.c[j];
    }
    return result;
}

Laurent expansion(const Expr& e, const Expr& t, int length);

Laurent reciprocal(const Expr& e, const Expr& t, int length) {
    for (int zeros = 0; zeros <= highest_zero; ++zeros) {
        const Laurent a = expansion(e, t, length + zeros);
        if (is_rationally_zero(a.c[zeros])) continue;
        Laurent result{-a.order - zeros, {1 / a.c[zeros]}};
        for (int j = 1; j < length; ++j) {
            Expr rest;
            for (int i = 1; i <= j; ++i) rest += a.c[zeros + i] * result.c[j - i];
            result.c.push_back(-rest / a.c[zeros]);
        }
        return result;
    }
    throw Error(Error::Cause::undefined, "division by zero");
}

/// A derivative that has no name stands as an arbitrary function of t. It does no harm if it is multiplied by zero.
Laurent taylor(const Expr& e, const Expr& t, int length) {
    Laurent result;
    MaybeExpr term = e;
    for (int j = 0; j < length; ++j) {
        if (j > 0 && term) term = attempt([&] { return MaybeExpr(diff(*term, t) / j); });
        result.c.push_back(term ? substitute(*term, t, 0) : user_call("unknown", Exprs{e, j}));
    }
    return result;
}

/// A series that would end at t = 0, as its first terms and a multiple of t: pFq(a; b; z) is
/// 1 + (a/b) z F(a + 1, 1; b + 1, 2; z). Kummer's or Euler's transformation may be needed to show it.
MaybeExpr with_first_term_apart(const Expr& e, const Expr& t) {
    const Operands a = e[0].operands();
    const Operands b = e[1].operands();
    const Expr& z = e[2];
    const auto is_end = [&](const Expr& u) {
        return !free_of(u, t) && is_nonpositive_integer(expand(substitute(u, t, 0)));
    };
    if (std::ranges::any_of(a, is_end) || std::ranges::any_of(b, is_end)) {
        Exprs upper{1};
        Exprs lower{2};
        for (const Expr& u : a) upper.push_back(u + 1);
        for (const Expr& u : b) lower.push_back(u + 1);
        return 1 + product(a) / product(b) * z * pfq(upper, lower, z);
    }
    if (b.size() != 1 || a.empty() || a.size() > 2) return std::nullopt;
    Exprs others;
    for (const Expr& u : a) others.push_back(expand(b[0] - u));
    if (std::ranges::none_of(others, is_end)) return std::nullopt;
    return a.size() == 1 ? exp(z) * pfq(others, {b[0]}, -z)
                         : pow(1 - z, expand(b[0] - sum(a))) * pfq(others, {b[0]}, z);
}

Laurent expansion(const Expr& e, const Expr& t, int length) {
    if (free_of(e, t)) return taylor(e, t, length);
    if (e.is_sum() || e.is_product()) {
        Laurent result = expansion(e[0], t, length);
        for (const Expr& operand : e.operands().subspan(1))
            result = e.is_sum() ? result + expansion(operand, t, length) : result * expansion(operand, t, length);
        return result;
    }
    if (const auto n = e.is_power() ? e.exponent().to_int() : std::nullopt) {
        const Laurent base = *n > 0 ? expansion(e.base(), t, length) : reciprocal(e.base(), t, length);
        Laurent result = base;
        for (int j = 1; j < std::abs(*n); ++j) result = result * base;
        return result;
    }
    if (const MaybeExpr apart = e.is(Fn::hypergeometric) ? with_first_term_apart(e, t) : std::nullopt)
        return expansion(*apart, t, length);
    if ((e.is(Fn::gamma) || e.is(Fn::polygamma)) &&
        is_nonpositive_integer(expand(substitute(e.operands().back(), t, 0)))) {
        const Expr& u = e.operands().back();
        if (e.is(Fn::gamma)) return expansion(gamma(u + 1) / u, t, length);
        const Expr& n = e[0];
        return expansion(call(Fn::polygamma, {n, u + 1}) + gamma(n + 1) * pow(negate_terms(u), -n - 1), t, length);
    }
    return taylor(e, t, length);
}

/// gamma(-n + u) = (-1)^n gamma(u) gamma(1 - u)/gamma(n + 1 - u), where n is whole but no number.
Expr with_pole_shown(const Expr& e, const Expr& t, Needs& needs) {
    for (const Expr& b : e.is(Fn::hypergeometric) ? e[1].operands() : Operands()) {
        if (is_often_integer(substitute(b, t, 0), needs.context()) && !needs.positive(substitute(b, t, 0)))
            throw Error(Error::Cause::undefined, "a series may be at a pole");
    }
    if ((!e.is(Fn::gamma) && !e.is(Fn::polygamma)) || free_of(e, t)) return e;
    const auto [start, u] = split_terms(expand(e.operands().back()), t);
    if (!is_often_integer(start, needs.context())) return e;
    const Expr n = negate_terms(start);
    if (e.is(Fn::gamma) && is_whole(n, needs.context())) return pow(-1, n) * gamma(u) * gamma(1 - u) / gamma(n + 1 - u);
    if (!needs.positive(start)) throw Error(Error::Cause::undefined, "a gamma may be at a pole");
    return e;
}

}  // namespace

MaybeExpr derivative_at_zero(const Expr& formula, const Expr& t, int k, Needs& needs) {
    const Expr e = map_bottom_up(formula, [&](const Expr& u) { return with_pole_shown(u, t, needs); });
    const int order = expansion(e, t, 1).order;
    if (order > k) return 0;
    const Expr value = gamma(k + 1) * expansion(e, t, k - order + 1).at(k);
    if (free_of(value, t)) return value;
    const Expr cancelled = rational_form(value);
    return free_of(cancelled, t) ? MaybeExpr(cancelled) : std::nullopt;
}

}  // namespace antideriv::mellin
