#include "stage2/trigonometric/ratio_powers.hpp"

#include <algorithm>
#include <cstdlib>

#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/univariate.hpp"
#include "stage2/trigonometric/angles/ratios.hpp"

namespace antideriv::trigonometric {
namespace {

constexpr long highest_power_of_ratio = 1000;
constexpr int highest_power_of_sum = 4;

/// Sums of integrals I(i, j) of sin(u)^i cos(u)^j du.
class PowerIntegrals {
public:
    PowerIntegrals(const Family& family, const Expr& u) : family_(family), ratios_(family, u) {}

    /// Adds coefficient * I(i, j).
    void add(const Expr& coefficient, long i, long j) {
        coefficient_ = coefficient;
        Number scale = 1;
        while (!scale.is_zero() && !close(scale, i, j)) reduce(scale, i, j);
    }

    /// The integral by x, where du = rate dx.
    Expr by(const Expr& x, const Expr& rate) const {
        Exprs terms;
        for (const auto& [form, coefficients] : terms_) terms.push_back(with_common_factor(sum(coefficients)) * form);
        return sum(terms) / rate + with_common_factor(sum(of_angle_)) * x;
    }

private:
    void put(const Number& scale, const Expr& form) {
        auto like = std::find_if(terms_.begin(), terms_.end(), [&](const auto& term) { return term.first == form; });
        if (like == terms_.end()) like = terms_.insert(like, {form, {}});
        like->second.push_back(scale * coefficient_);
    }

    /// The integral of scale t^n (1 + sign t^2)^m dt, for t = sin^sines cos^cosines.
    void put_binomial(Number scale, long n, int sign, long m, int sines, int cosines) {
        for (long k = 0; k <= m; ++k) {
            const long power = n + 2 * k + 1;
            if (power == 0) {
                put(scale, log(ratios_.monomial(sines, cosines)));
            } else {
                put(scale / power, ratios_.monomial(sines * power, cosines * power));
            }
            scale *= Number(sign * (m - k), k + 1);
        }
    }

    /// Finishes I(i, j) if it is a basic integral, or a polynomial in cos(u), sin(u) or tan(u): the shortest of them.
    bool close(const Number& scale, long i, long j) {
        constexpr long none = 4 * highest_power_of_ratio;
        const auto degree = [](long odd) { return odd > 0 && odd % 2 == 1 ? odd / 2 : none; };
        const long in_cosine = degree(i);
        const long in_sine = degree(j);
        const long in_tangent = degree(-i - j - 1);
        const long m = std::min({in_cosine, in_sine, in_tangent});
        const int sign = family_.sign;
        if (i + j == 0 && std::abs(i) > 1) return false;
        if (m == none) return close_basic(scale, i, j);
        if (m == in_tangent) {
            put_binomial(scale, i, sign, m, 1, -1);
        } else if (m == in_sine) {
            put_binomial(scale, i, -sign, m, 1, 0);
        } else {
            put_binomial(scale * (m % 2 == 0 ? -sign : -1), j, -1, m, 0, 1);
        }
        return true;
    }

    bool close_basic(const Number& scale, long i, long j) {
        if (std::abs(i) > 1 || std::abs(j) > 1) return false;
        if (i == -1) {
            put(-scale, atanh(ratios_.monomial(0, 1)));
        } else if (j == -1) {
            put(scale, call(family_.is_circular() ? Fn::atanh : Fn::atan, {ratios_.monomial(1, 0)}));
        } else {
            of_angle_.push_back(scale * coefficient_);
        }
        return true;
    }

    /// One step towards i = j = 0, by d(sin^a cos^b) = a sin^(a-1) cos^(b+1) - sign b sin^(a+1) cos^(b-1).
    void reduce(Number& scale, long& i, long& j) {
        checkpoint(1 + static_cast<long>(terms_.size()) / 16);
        const int sign = family_.sign;
        // I(i, j) = (sin^a cos^b + next I(i + di, j + dj)) / divisor.
        const auto step = [&](long a, long b, long divisor, long next, int di, int dj) {
            put(scale / divisor, ratios_.monomial(a, b));
            scale *= Number(next, divisor);
            i += di;
            j += dj;
        };
        if (i >= 2 && j <= -2) {
            step(i - 1, j + 1, -sign * (j + 1), 1 - i, -2, 2);
        } else if (j >= 2 && i <= -2) {
            step(i + 1, j - 1, i + 1, sign * (j - 1), 2, -2);
        } else if (i >= 2 && (j < 2 || i <= j)) {
            step(i - 1, j + 1, -sign * (i + j), 1 - i, -2, 0);
        } else if (j >= 2) {
            step(i + 1, j - 1, i + j, j - 1, 0, -2);
        } else if (j <= -2) {
            step(i + 1, j + 1, -(j + 1), -(i + j + 2), 0, 2);
        } else {
            step(i + 1, j + 1, i + 1, sign * (i + j + 2), 2, 0);
        }
    }

    Family family_;
    Ratios ratios_;
    Expr coefficient_;
    std::vector<std::pair<Expr, Exprs>> terms_;
    Exprs of_angle_;
};

/// Whether `e` is a polynomial in the functions of u in this family, and their reciprocals, with no high power of a
/// sum.
bool is_polynomial_like(const Expr& e, const Expr& u, const Family& family, const Expr& x) {
    if (free_of(e, x)) return true;
    if (const auto ratio = as_ratio(e)) return e[0] == u && ratio->family.sign == family.sign;
    if (e.is_power()) {
        const int n = e.exponent().to_int().value_or(0);
        const bool fits =
            e.base().is_sum() ? n > 0 && n <= highest_power_of_sum : n != 0 && std::abs(n) <= highest_power_of_ratio;
        return fits && is_polynomial_like(e.base(), u, family, x);
    }
    return (e.is_sum() || e.is_product()) &&
           std::all_of(e.operands().begin(), e.operands().end(),
                       [&](const Expr& part) { return is_polynomial_like(part, u, family, x); });
}

}  // namespace

MaybeExpr integrate_ratio_powers(const Expr& f, const Expr& x) {
    const Expr* first = first_ratio_in(f, x);
    const auto kind = first != nullptr ? as_ratio(*first) : std::nullopt;
    if (!kind) return std::nullopt;
    const Expr& u = (*first)[0];
    const auto line = is_polynomial_like(f, u, kind->family, x) ? as_linear(u, x) : std::nullopt;
    if (!line) return std::nullopt;

    PowerIntegrals integrals(kind->family, u);
    const Expr expanded = multiply_out(f, x);
    for (const Expr& term : terms_of(expanded)) {
        const auto [coefficient, monomial] = split_factors(term, x);
        long i = 0;
        long j = 0;
        for (const Expr& factor : factors_of(monomial)) {
            const auto ratio = as_ratio(factor.base());
            if (!ratio) continue;
            i += ratio->sines * to_long(factor.exponent().number());
            j += ratio->cosines * to_long(factor.exponent().number());
        }
        if (std::max(std::abs(i), std::abs(j)) > highest_power_of_ratio) return std::nullopt;
        integrals.add(coefficient, i, j);
    }
    return integrals.by(x, line->slope);
}

}  // namespace antideriv::trigonometric
