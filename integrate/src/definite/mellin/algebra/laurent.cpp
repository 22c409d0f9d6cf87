// Laurent series in a parameter of gammas and of other functions, with a fixed number of terms.
#include "definite/mellin/algebra/laurent.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/ring.hpp"
#include "definite/mellin/algebra/gammas.hpp"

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
    Expr term = e;
    for (int j = 0; j < length; ++j) {
        if (j > 0 && !contains(term, Fn::derivative)) term = diff(term, t) / j;
        result.c.push_back(contains(term, Fn::derivative) ? user_call("unknown", Exprs{e, j}) : substitute(term, t, 0));
    }
    return result;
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
    if ((e.is(Fn::gamma) || e.is(Fn::polygamma)) && is_pole_of_gamma(expand(substitute(e.operands().back(), t, 0)))) {
        const Expr& u = e.operands().back();
        if (e.is(Fn::gamma)) return expansion(gamma(u + 1) / u, t, length);
        const Expr& n = e[0];
        return expansion(call(Fn::polygamma, {n, u + 1}) + gamma(n + 1) * pow(negate_terms(u), -n - 1), t, length);
    }
    return taylor(e, t, length);
}

}  // namespace

MaybeExpr derivative_at_zero(const Expr& e, const Expr& t, int k) {
    const int order = expansion(e, t, 1).order;
    if (order > k) return 0;
    const Expr value = gamma(k + 1) * expansion(e, t, k - order + 1).at(k);
    if (free_of(value, t)) return value;
    const Expr cancelled = rational_form(value);
    return free_of(cancelled, t) ? MaybeExpr(cancelled) : std::nullopt;
}

}  // namespace antideriv::mellin
