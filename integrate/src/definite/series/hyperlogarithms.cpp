#include "definite/series/hyperlogarithms.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "complex_plane/poles.hpp"
#include "cre/ring.hpp"
#include "cre/univariate.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "series/limit.hpp"

namespace antideriv {
namespace {

using MaybeHyperlogarithm = std::optional<Hyperlogarithm>;

/// c (t - letter)^power.
struct Partial {
    Expr c;
    char letter;
    long power;
};

/// Empty unless each pole is a letter.
std::optional<std::vector<Partial>> partials_of(const Expr& r, const Expr& t) {
    Ring ring{r};
    const auto function = RationalFunction::from(ring, r, t);
    if (!function) return std::nullopt;
    const Polynomial letters = Polynomial::monomial(1, 5) - Polynomial::monomial(1, 1);
    for (const PolynomialPower& pole : function->denominator) {
        if (!(letters % pole.base).is_zero()) return std::nullopt;
    }
    const auto expansion = pole_expansion(r, t, {});
    if (!expansion) return std::nullopt;
    std::vector<Partial> partials;
    long power = expansion->lowest;
    for (const Expr& c : expansion->laurent) partials.push_back({c, letter_zero, power++});
    for (const auto& [root, coefficients] : expansion->poles) {
        const auto letter = letter_of(root.value());
        if (!letter) return std::nullopt;
        power = 0;
        for (const Expr& c : coefficients) partials.push_back({multiply_out(c), *letter, --power});
    }
    std::erase_if(partials, [](const Partial& partial) { return partial.c.is_zero(); });
    return partials;
}

MaybeHyperlogarithm product_of(const Hyperlogarithm& a, const Hyperlogarithm& b) {
    Hyperlogarithm product;
    for (const auto& [u, p] : a) {
        for (const auto& [v, q] : b) {
            if (u.size() + v.size() > highest_real_weight) return std::nullopt;
            for (const auto& [w, n] : shuffle(u, v)) product[w] += n * p * q;
        }
    }
    return product;
}

/// Roots and absolute values, factor by factor, so that those of perfect powers become rational.
Expr with_roots_drawn(const Expr& e, const Expr& t, const Context& inside) {
    return map_bottom_up(e, [&](const Expr& part) {
        const bool is_root = part.is_power() && part.exponent().is_number() && !part.exponent().is_integer();
        if (free_of(part, t) || (!is_root && !part.is(Fn::abs))) return part;
        const Expr exponent = is_root ? part.exponent() : 1;
        const Expr factored = factor(part[0]);
        Expr drawn = 1;
        Expr constant = 1;
        for (const Expr& factor : factors_of(factored)) {
            if (free_of(factor, t)) {
                constant *= factor;
                continue;
            }
            const Expr& base = factor.base();
            const int sign = is_positive(base, inside) ? 1 : is_negative(base, inside) ? -1 : 0;
            if (sign == 0 || (sign < 0 && !factor.exponent().is_integer())) return part;
            drawn *= pow(distribute(sign, base), factor.exponent() * exponent);
            constant *= pow(sign, factor.exponent());
        }
        return drawn * (is_root ? pow(constant, exponent) : abs(constant));
    });
}

/// A call is the integral of its derivative, plus its finite part at t = 0.
MaybeHyperlogarithm expanded_call(const Expr& e, const Expr& t, const Context& inside) {
    if (!is_in(e, Family::logarithm, Family::inverse_circular, Family::inverse_hyperbolic, Family::polylogarithm)) {
        return std::nullopt;
    }
    // An argument of one sign lets no arctangent jump.
    const Expr u = factor(e.operands().back());
    if (looks_complex(u) || (!e.is(Fn::log) && !implies(sign_of(u, inside), Sign::nonzero))) return std::nullopt;
    const Expr plain = e.is(Fn::polylog) ? call(Fn::polylog, {e[0], u}) : call(e.function(), {u});
    const auto slope = as_hyperlogarithm(diff(plain, t), t, inside);
    if (!slope) return std::nullopt;
    Hyperlogarithm integral;
    for (const auto& [w, r] : *slope) {
        const auto partials = w.size() < highest_real_weight ? partials_of(r, t) : std::nullopt;
        if (!partials) return std::nullopt;
        for (const auto& [c, letter, power] : *partials) {
            if (power != -1) return std::nullopt;
            integral[letter + w] += c;
        }
    }
    Expr regular = plain;
    for (const auto& [w, c] : integral) {
        const long n = std::ssize(w);
        if (w.find_first_not_of(letter_zero) == Word::npos) regular -= c * pow(log(t), n) / call(Fn::factorial, {n});
    }
    const Limit start = limit(regular, t, 0, Side::right, {});
    if (!start.is_finite()) return std::nullopt;
    if (!start.value.is_zero()) integral[""] = start.value;
    return integral;
}

MaybeHyperlogarithm expanded(const Expr& e, const Expr& t, const Context& inside) {
    if (is_rational_in(e, t)) return Hyperlogarithm{{"", e}};
    if (e.is_call()) return expanded_call(e, t, inside);
    if (e.is_power()) {
        const int n = e.exponent().to_int().value_or(0);
        const auto base = n > 0 ? expanded(e.base(), t, inside) : std::nullopt;
        MaybeHyperlogarithm power = base;
        for (int k = 1; base && power && k < n; ++k) power = product_of(*power, *base);
        return power;
    }
    MaybeHyperlogarithm total = Hyperlogarithm{{"", e.is_sum() ? 0 : 1}};
    for (const Expr& operand : e.operands()) {
        const auto own = total ? expanded(operand, t, inside) : std::nullopt;
        if (!own || !total) return std::nullopt;
        if (e.is_product()) {
            total = product_of(*total, *own);
        } else {
            for (const auto& [w, r] : *own) (*total)[w] += r;
        }
    }
    return total;
}

/// The terms that do not vanish of an antiderivative at one end, in powers of the distance d from it and of log(d).
class EndValue {
public:
    explicit EndValue(char end) : end_(end), direction_(end == letter_zero ? 1 : -1) {}

    void add(const Partial& cofactor, const Word& w) {
        const auto& [c, letter, power] = cofactor;
        const bool is_here = letter == end_;
        if (is_here && power > 0) return;
        const Expr scale = power == 0 ? c : c * pow(is_here ? direction_ : rationalize(distance_to(letter)), power);
        const long lowest = is_here ? power : 0;
        for (long m = lowest; m <= 0; ++m) {
            for (long j = 0; j <= std::ssize(w); ++j)
                terms_[{m, j}] += multiply_out(scale * coefficient(w, m - lowest, j));
        }
    }

    MaybeExpr value() const {
        Expr finite;
        for (const auto& [order, c] : terms_) {
            if (order == Order{0, 0}) finite = c;
            if (order != Order{0, 0} && !seems_zero(c, {})) return std::nullopt;
        }
        return is_known_ ? MaybeExpr(finite) : std::nullopt;
    }

private:
    using Order = std::pair<long, long>;

    Expr distance_to(char letter) const { return value_of_letter(end_) - value_of_letter(letter); }

    /// Of d^m log(d)^j in G(w), from its derivative.
    Expr coefficient(const Word& w, long m, long j) {
        if (j > std::ssize(w) || (w.empty() && m > 0)) return 0;
        if (w.empty()) return 1;
        const Word rest = w.substr(1);
        if (m == 0 && j > 0) return w[0] == end_ ? coefficient(rest, 0, j - 1) / j : 0;
        if (m == 0) {
            const MaybeExpr value = end_ == letter_zero ? 0 : euler_sum(w);
            is_known_ = is_known_ && value;
            return value.value_or(0);
        }
        const auto key = std::pair(w, Order{m, j});
        if (const auto found = known_.find(key); found != known_.end()) return found->second;
        Expr slope = w[0] == end_ ? coefficient(rest, m, j) : 0;
        for (long l = 0; l < m && w[0] != end_; ++l) {
            slope -= pow(rationalize(-direction_ / distance_to(w[0])), l + 1) * coefficient(rest, m - 1 - l, j);
        }
        return known_[key] = multiply_out((slope - (j + 1) * coefficient(w, m, j + 1)) / m);
    }

    char end_;
    int direction_;
    bool is_known_ = true;
    std::map<Order, Expr> terms_;
    std::map<std::pair<Word, Order>, Expr> known_;
};

}  // namespace

MaybeHyperlogarithm as_hyperlogarithm(const Expr& e, const Expr& t, const Context& inside) {
    return expanded(with_roots_drawn(e, t, inside), t, inside);
}

MaybeExpr integral_over_unit(Hyperlogarithm f, const Expr& t) {
    EndValue start(letter_zero);
    EndValue end(letter_one);
    while (!f.empty()) {
        const auto longest =
            f.extract(std::ranges::max_element(f, {}, [](const auto& term) { return term.first.size(); }));
        const Word& w = longest.key();
        const auto partials = partials_of(longest.mapped(), t);
        if (!partials) return std::nullopt;
        for (const auto& [c, letter, power] : *partials) {
            // A simple pole lengthens the word. The rest is integrated by parts, which shortens it.
            const Partial cofactor = power == -1 ? Partial{c, letter, 0} : Partial{c / (power + 1), letter, power + 1};
            for (EndValue* side : {&start, &end}) side->add(cofactor, power == -1 ? letter + w : w);
            if (power == -1 || w.empty()) continue;
            f[w.substr(1)] -= cofactor.c * pow(t - value_of_letter(letter), power + 1) / (t - value_of_letter(w[0]));
        }
    }
    const MaybeExpr low = start.value();
    const MaybeExpr high = end.value();
    return low && high ? MaybeExpr(multiply_out(*high - *low)) : std::nullopt;
}

}  // namespace antideriv
