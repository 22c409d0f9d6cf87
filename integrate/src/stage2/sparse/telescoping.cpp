// For a product T with a factor k^n, and a term d of k'/k, the derivative of T/d holds a multiple of T. So T/d is a
// candidate for a term of the integral, and the other terms of its derivative give further ones. The coefficients
// solve a linear system.
#include "stage2/sparse/telescoping.hpp"

#include <algorithm>
#include <bit>

#include "antideriv/algebra.hpp"
#include "cre/linear_system.hpp"
#include "cre/ring.hpp"
#include "expr/expr_map.hpp"
#include "shapes/parts.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv::sparse {
namespace {

constexpr unsigned most_rounds = 16;
constexpr std::size_t most_candidates = 100;
/// Powers of a sum up to this one are multiplied out, and two powers of a base that are so near are related.
constexpr int near = 8;

/// `e` with its low powers of sums multiplied out.
Expr opened(const Expr& e, const Expr& x) {
    const auto is_low = [&](const Expr& factor) {
        return factor.base().is_sum() && is_natural(factor.exponent()) && factor.exponent().number() <= near &&
               !free_of(factor, x);
    };
    Exprs terms;
    for (const Expr& term : terms_of(e)) {
        const Operands factors = factors_of(term);
        const auto low = std::ranges::find_if(factors, is_low);
        if (low == factors.end()) {
            terms.push_back(term);
            continue;
        }
        Expr expanded = term / *low;
        for (Number k = 0; k < low->exponent().number(); k += 1) {
            Exprs parts;
            for (const Expr& part : low->base().operands()) parts.push_back(distribute(part, expanded));
            expanded = sum(parts);
        }
        terms.push_back(opened(expanded, x));
    }
    return sum(terms);
}

Expr exponent_of(const Expr& base, const Expr& term) {
    const Operands factors = factors_of(term);
    const auto found = std::ranges::find(factors, base, [](const Expr& factor) { return factor.base(); });
    return found != factors.end() ? found->exponent() : Expr(0);
}

bool is_cosine(const Expr& e) { return e.is(Fn::cos) || e.is(Fn::cosh); }
Expr sine_of(const Expr& cosine) { return call(cosine.is(Fn::cos) ? Fn::sin : Fn::sinh, {cosine[0]}); }

/// Linear relations among sums of products of powers, which hold by multiplying out and by Pythagoras.
class Relations {
public:
    Relations(Operands columns, const Expr& x) : x_(x), width_(columns.size()) {
        for (std::size_t column = 0; column < width_; ++column) {
            for (const Expr& term : terms_of(columns[column])) entries_.push_back({column, {}, term});
        }
        remove_bases([&](const Expr& base) { return base.is_sum(); });
        remove_bases(is_cosine);
    }

    /// The multiples of the other columns that add up to the last.
    std::optional<Exprs> solve() const {
        Ring ring;
        ExprMap<FractionRow> equations;
        for (const Entry& entry : entries_) {
            const auto [coefficient, monomial] = split_factors(entry.term, x_);
            const Expr key = list(Exprs{list(entry.removed), monomial});
            equations.insert(key, FractionRow(width_))[entry.column] += ring(coefficient);
        }
        std::vector<FractionRow> rows;
        for (const auto& [key, row] : equations) rows.push_back(row);
        const auto solution = solve_linear_system(std::move(rows), width_ - 1);
        if (!solution) return std::nullopt;
        Exprs multiples;
        for (const Fraction& c : solution->particular) multiples.push_back(c.to_expr());
        return multiples;
    }

private:
    /// A term of a column, which is `term` times the powers with the exponents `removed`.
    struct Entry {
        std::size_t column;
        Exprs removed;
        Expr term;
    };

    void remove_bases(Predicate test) {
        Exprs bases;
        for (const Entry& entry : entries_) {
            for (const Expr& factor : factors_of(entry.term)) {
                if (test(factor.base()) && !free_of(factor.base(), x_)) add_new(bases, factor.base());
            }
        }
        for (const Expr& base : bases) remove_base(base);
    }

    /// The lowest of the exponents that short steps lead to from n.
    static Expr lowest_near(Expr n, Operands exponents) {
        const auto is_just_below = [&](const Expr& other) {
            const Expr step = n - other;
            return is_natural(step) && step.number() <= near;
        };
        for (;;) {
            const auto lower = std::ranges::find_if(exponents, is_just_below);
            if (lower == exponents.end()) return n;
            n = *lower;
        }
    }

    /// Each power of the base becomes the lowest one near it, times a polynomial.
    void remove_base(const Expr& base) {
        Exprs exponents;
        for (const Entry& entry : entries_) add_new(exponents, exponent_of(base, entry.term));
        ExprMap<std::pair<Expr, Expr>> forms;
        for (const Expr& n : exponents) {
            Expr kept = lowest_near(n, exponents);
            Expr excess = pow(base, n - kept);
            if (is_cosine(base)) {
                const Number pairs = ((n - kept).number() / 2).floor();
                kept = n - 2 * pairs;
                excess = pow(1 + (base.is(Fn::cos) ? -1 : 1) * pow(sine_of(base), 2), pairs);
            }
            forms.insert(n, {kept, multiply_out(excess, x_)});
        }
        for (Entry& entry : std::exchange(entries_, {})) {
            const Expr n = exponent_of(base, entry.term);
            const auto& [kept, excess] = *forms.find(n);
            const Expr rest = entry.term / pow(base, n);
            entry.removed.push_back(kept);
            for (const Expr& term : terms_of(excess)) entries_.push_back({entry.column, entry.removed, rest * term});
        }
    }

    const Expr& x_;
    std::size_t width_;
    std::vector<Entry> entries_;
};

Exprs candidates_for(const Expr& product, const Expr& x) {
    if (product.is_one()) return {x};
    Exprs found;
    for (const Expr& factor : factors_of(product)) {
        const Expr& kernel = free_of(factor.exponent(), x) ? factor.base() : factor;
        const Expr slope = opened(to_sines_and_cosines(diff(kernel, x)), x);
        if (slope.is_zero()) continue;
        for (const Expr& term : terms_of(slope)) {
            const Expr candidate = opened(product * kernel / term, x);
            for (const Expr& part : terms_of(candidate)) found.push_back(split_factors(part, x).dependent);
        }
    }
    return found;
}

/// The product with tangents and secants for its quotients of sines and cosines.
Expr with_tangents(Expr product) {
    for (const Expr& cosine : collect(product, is_cosine)) {
        const Expr sine = sine_of(cosine);
        const Expr m = exponent_of(sine, product);
        const Expr n = exponent_of(cosine, product);
        if (!m.is_integer() || !n.is_integer() || m.number().sign() * n.number().sign() >= 0) continue;
        const auto ratio = [&](Fn circular, Fn hyperbolic) {
            return call(cosine.is(Fn::cos) ? circular : hyperbolic, {cosine[0]});
        };
        product /= pow(sine, m) * pow(cosine, n);
        product *= is_natural(m) ? pow(ratio(Fn::tan, Fn::tanh), m) * pow(ratio(Fn::sec, Fn::sech), -m - n)
                                 : pow(ratio(Fn::cot, Fn::coth), n) * pow(ratio(Fn::csc, Fn::csch), -m - n);
    }
    return product;
}

}  // namespace

MaybeExpr telescoped(const Expr& f, const Expr& x) {
    const Expr target = opened(to_sines_and_cosines(f), x);
    Exprs candidates;
    Exprs derivatives;
    Exprs met;
    Exprs latest{target};
    for (unsigned round = 1; round <= most_rounds && !latest.empty(); ++round) {
        for (const Expr& expression : std::exchange(latest, {})) {
            for (const Expr& term : terms_of(expression)) {
                const Expr product = split_factors(term, x).dependent;
                if (is_among(met, product)) continue;
                met.push_back(product);
                for (const Expr& candidate : candidates_for(product, x)) {
                    if (candidate.is_one() || is_among(candidates, candidate)) continue;
                    if (candidates.size() == most_candidates) return std::nullopt;
                    candidates.push_back(candidate);
                    derivatives.push_back(latest.emplace_back(opened(to_sines_and_cosines(diff(candidate, x)), x)));
                }
            }
        }
        if (!std::has_single_bit(round) && !latest.empty()) continue;
        Exprs columns = derivatives;
        columns.push_back(target);
        if (auto terms = Relations(columns, x).solve()) {
            for (std::size_t i = 0; i < candidates.size(); ++i) (*terms)[i] *= with_tangents(candidates[i]);
            return sum(*terms);
        }
    }
    return std::nullopt;
}

}  // namespace antideriv::sparse
