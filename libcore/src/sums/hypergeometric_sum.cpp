// A hypergeometric term is c r(k) z^k times a quotient of rising factorials (Petkovsek, Wilf and Zeilberger, 3.3).
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "expr/pfq.hpp"
#include "sums/term_kinds.hpp"

namespace antideriv {
namespace {

constexpr int largest_multiple = 24;

struct RisingTerm {
    /// Rational in k.
    Expr cofactor = 1;
    Expr z = 1;
    /// The a of each gamma(k + a) above and below.
    Exprs upper;
    Exprs lower;

    bool is_rational() const { return upper.empty() && lower.empty(); }
};

bool is_gamma_or_factorial(const Expr& e) { return e.is(Fn::gamma) || e.is(Fn::factorial); }

/// Legendre's formula, gamma(w) gamma(w + 1/2) = 2^(1 - 2 w) sqrt(pi) gamma(2 w), where w has a fractional slope.
Expr with_duplications(const Expr& term, const Expr& k) {
    for (const Expr& f : factors_of(term)) {
        if (!f.base().is(Fn::gamma) || diff(f.base()[0], k).is_integer()) continue;
        const Expr& w = f.base()[0];
        for (const Expr& g : factors_of(term)) {
            if (!g.base().is(Fn::gamma) || g.exponent() != f.exponent()) continue;
            const int n = expand(g.base()[0] - w - rational(1, 2)).to_int().value_or(-1);
            if (n < 0 || n > largest_multiple) continue;
            Expr joined = pow(2, expand(1 - 2 * w)) * sqrt(constants::pi()) * call(Fn::gamma, {expand(2 * w)});
            for (int j = 0; j < n; ++j) joined *= w + rational(1, 2) + j;
            return with_duplications(term / (f * g) * pow(joined, f.exponent()), k);
        }
    }
    return term;
}

/// The least n for which the arguments of the gamma functions have integer slopes in k/n.
int stride_of(const Expr& term, const Expr& k) {
    Number stride = 1;
    for (const Expr& e : collect(term, is_gamma_or_factorial)) {
        if (const auto line = as_linear(e[0], k); line && line->slope.is_number()) {
            stride = lcm(stride, line->slope.number().denominator());
        }
    }
    return stride.to_int().value_or(INT32_MAX);
}

/// Gauss's multiplication formula, gamma(m k + c) = gamma(c) m^(m k) times the (c/m + j/m)_k.
bool multiply_by_gamma(RisingTerm& term, const Linear& argument, int exponent) {
    const int m = argument.slope.to_int().value_or(0);
    if (m < 1 || m > largest_multiple || std::abs(exponent) > largest_multiple) return false;
    term.cofactor *= pow(call(Fn::gamma, {argument.constant}), exponent);
    term.z *= pow(m, m * exponent);
    for (int j = 0; j < m; ++j) {
        Exprs& side = exponent > 0 ? term.upper : term.lower;
        side.insert(side.end(), std::abs(exponent), expand((argument.constant + j) / m));
    }
    return true;
}

std::optional<RisingTerm> as_rising_term(const Expr& e, const Expr& k) {
    RisingTerm term;
    for (const Expr& factor : factors_of(e)) {
        const Expr& base = factor.base();
        if (is_rational_in(factor, k)) {
            term.cofactor *= factor;
        } else if (const auto line = free_of(base, k) ? as_linear(factor.exponent(), k) : std::nullopt) {
            term.cofactor *= pow(base, line->constant);
            term.z *= pow(base, line->slope);
        } else {
            const auto argument =
                is_gamma_or_factorial(base) ? as_linear(base[0] + (base.is(Fn::gamma) ? 0 : 1), k) : std::nullopt;
            const auto exponent = factor.exponent().to_int();
            if (!argument || !exponent || !multiply_by_gamma(term, *argument, *exponent)) return std::nullopt;
        }
    }
    return term;
}

/// (b + n)_k/(b)_k, which is rational in k.
Expr rising_ratio(const Expr& b, int n, const Expr& k) {
    if (n < 0) return 1 / rising_ratio(b + n, -n, k);
    Expr ratio = 1;
    for (int j = 0; j < n; ++j) ratio *= (b + j + k) / (b + j);
    return ratio;
}

void cancel_contiguous(RisingTerm& term, const Expr& k) {
    std::erase_if(term.upper, [&](const Expr& a) {
        for (auto b = term.lower.begin(); b != term.lower.end(); ++b) {
            const auto n = expand(a - *b).to_int();
            if (!n || std::abs(*n) > largest_multiple) continue;
            term.cofactor *= rising_ratio(*b, *n, k);
            term.lower.erase(b);
            return true;
        }
        return false;
    });
}

/// For a cofactor with linear factors, none of which vanishes at a natural k: k + a = a (a + 1)_k/(a)_k.
MaybeExpr as_pfq(RisingTerm term, const Expr& k) {
    const Expr factored = factor(term.cofactor);
    for (const Expr& part : factors_of(factored)) {
        if (free_of(part, k)) continue;
        const auto line = as_linear(part.base(), k);
        const int exponent = part.exponent().to_int().value_or(0);
        if (!line || exponent == 0) return std::nullopt;
        const Expr a = expand(line->constant / line->slope);
        if (a.is_integer() && a.number() <= 0) return std::nullopt;
        term.upper.insert(term.upper.end(), std::abs(exponent), exponent > 0 ? a + 1 : a);
        term.lower.insert(term.lower.end(), std::abs(exponent), exponent > 0 ? a : a + 1);
    }
    term.upper.emplace_back(1);
    std::erase_if(term.upper, [&](const Expr& a) {
        const auto b = std::ranges::find(term.lower, a);
        return b != term.lower.end() && (term.lower.erase(b), true);
    });
    return substitute(factored, k, 0) * pfq(term.upper, term.lower, term.z);
}

bool converges(const RisingTerm& term, const Expr& k, const Context& context, Summation summation) {
    if (term.upper.size() != term.lower.size()) return term.upper.size() < term.lower.size();
    const auto degree = [&](const Expr& p) {
        return std::ssize(polynomial_coefficients(p, k, 4L * largest_multiple).value_or(Exprs{}));
    };
    const auto [above, below] = split_quotient(ratsimp(term.cofactor));
    const Expr growth = sum(term.upper) - sum(term.lower) + degree(above) - degree(below);
    return has_sum_at(term.z, growth, context, summation);
}

/// Adds the term to one of which it is a rational multiple, if there is one and their sum is still a pFq.
void merge_into(std::vector<RisingTerm>& terms, const RisingTerm& term, const Expr& k) {
    for (RisingTerm& other : terms) {
        if (other.z != term.z) continue;
        RisingTerm ratio = term;
        ratio.upper.insert(ratio.upper.end(), other.lower.begin(), other.lower.end());
        ratio.lower.insert(ratio.lower.end(), other.upper.begin(), other.upper.end());
        cancel_contiguous(ratio, k);
        if (!ratio.is_rational()) continue;
        RisingTerm joined = other;
        joined.cofactor = rational_form(other.cofactor + ratio.cofactor);
        if (!joined.is_rational() && !as_pfq(joined, k)) continue;
        other = std::move(joined);
        return;
    }
    terms.push_back(term);
}

}  // namespace

MaybeExpr hypergeometric_sum(const Expr& term, const Expr& k, const Context& context, Summation summation) {
    std::vector<RisingTerm> terms;
    for (const Expr& part : terms_of(term)) {
        const Expr plain = with_duplications(part, k);
        const int stride = stride_of(plain, k);
        if (stride > largest_multiple) return std::nullopt;
        for (int j = 0; j < stride; ++j) {
            auto rising = as_rising_term(substitute(plain, k, stride * k + j), k);
            if (!rising) return std::nullopt;
            cancel_contiguous(*rising, k);
            rising->z = rational_form(rising->z);
            merge_into(terms, *rising, k);
        }
    }
    Exprs values;
    for (const RisingTerm& rising : terms) {
        if (rising.cofactor.is_zero()) continue;
        const MaybeExpr value = rising.is_rational() ? rational_sum(rising.cofactor, rising.z, k, context, summation)
                                : converges(rising, k, context, summation) ? as_pfq(rising, k)
                                                                           : std::nullopt;
        if (!value) return std::nullopt;
        values.push_back(*value);
    }
    return sum(values);
}

}  // namespace antideriv
