#include "definite/mellin/algebra/gammas.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/compact.hpp"
#include "definite/mellin/algebra/powers.hpp"

namespace antideriv::mellin {
namespace {

constexpr int longest_recurrence = 24;

std::optional<int> small_integer(const Expr& e) {
    const auto n = multiply_out(e).to_int();
    return n && std::abs(*n) <= longest_recurrence ? n : std::nullopt;
}

/// rising_factorial(u, n), with each factor over one denominator, so that it cancels against others.
Expr rising(const Expr& u, int n) {
    if (n < 0) return 1 / rising(u + n, -n);
    Expr result = 1;
    for (int j = 0; j < n; ++j) result *= over_one_denominator(u + j);
    return result;
}

/// A product, with its gammas listed.
class GammaProduct {
public:
    GammaProduct(const Expr& e, const Context& context) : context_(context) { multiply(e); }

    void shorten() {
        for (const auto rule : {&GammaProduct::by_recurrence, &GammaProduct::by_reflection,
                                &GammaProduct::by_duplication, &GammaProduct::by_halving}) {
            if (merge_a_pair(rule)) return shorten();
        }
        while (absorb_a_factor()) {
        }
    }

    /// Whether a gamma could be traded for a sine, which may or may not be shorter.
    bool shorten_by_sines() {
        const bool is_changed = merge_a_pair(&GammaProduct::by_reflection_and_duplication);
        shorten();
        return is_changed;
    }

    /// False if a pole cannot be ruled out.
    bool avoid_poles(Needs& needs) {
        bool vanishes = false;
        for (const auto& [u, side] : gammas_) {
            if (!is_often_integer(u, context_) || (side < 0 && !is_integer_valued(u, context_))) continue;
            if (side < 0 && is_whole(negate_terms(u), context_)) {
                vanishes = true;
            } else if (!needs.positive(u)) {
                return false;
            }
        }
        if (vanishes) rest_ = 0;
        return true;
    }

    Expr value() const {
        for (std::size_t i = 0; gammas_.size() == 3 && i < 3; ++i) {
            const Entry &a = gammas_[i], &b = gammas_[(i + 1) % 3], &c = gammas_[(i + 2) % 3];
            const bool is_beta = a.side > 0 && b.side > 0 && c.side < 0 && small_integer(a.u + b.u - c.u) == 0;
            if (is_beta && !is_constant(a.u) && !is_constant(b.u)) return rest_ * call(Fn::beta, {a.u, b.u});
        }
        Expr result = rest_;
        for (const auto& [u, side] : gammas_) result *= pow(gamma(u), side);
        return result;
    }

private:
    struct Entry {
        Expr u;
        int side;
    };
    /// Gives gamma(a)*gamma(b), or the quotient if they are on opposite sides, with fewer gammas.
    using PairRule = MaybeExpr (GammaProduct::*)(const Expr& a, const Expr& b, bool same_side) const;

    void multiply(const Expr& e) {
        for (const Expr& factor : factors_of(e)) {
            const int n = factor.base().is(Fn::gamma) ? small_integer(factor.exponent()).value_or(0) : 0;
            if (n == 0) rest_ *= factor;
            for (int j = 0; j < std::abs(n); ++j) gammas_.push_back({expand(factor.base()[0]), n > 0 ? 1 : -1});
        }
    }

    bool merge_a_pair(PairRule rule) {
        for (Entry& a : gammas_) {
            for (Entry& b : gammas_) {
                const MaybeExpr merged = &a == &b ? std::nullopt : (this->*rule)(a.u, b.u, a.side == b.side);
                if (!merged) continue;
                const Expr factor = pow(*merged, a.side);
                a.side = b.side = 0;
                std::erase_if(gammas_, [](const Entry& entry) { return entry.side == 0; });
                multiply(factor);
                return true;
            }
        }
        return false;
    }

    MaybeExpr by_recurrence(const Expr& a, const Expr& b, bool same_side) const {
        const auto n = same_side ? std::nullopt : small_integer(a - b);
        return n ? MaybeExpr(rising(b, *n)) : std::nullopt;
    }

    /// gamma(a) gamma(1 - a) = pi/sin(pi a)
    MaybeExpr by_reflection(const Expr& a, const Expr& b, bool same_side) const {
        const auto n = same_side ? small_integer(a + b - 1) : std::nullopt;
        if (!n || is_often_integer(a, context_)) return std::nullopt;
        return constants::pi() / sin(distribute(constants::pi(), a)) * rising(b - *n, *n);
    }

    /// gamma(a) gamma(a + 1/2) = 2^(1 - 2a) sqrt(pi) gamma(2a)
    MaybeExpr by_duplication(const Expr& a, const Expr& b, bool same_side) const {
        const auto n = same_side ? small_integer(b - a - rational(1, 2)) : std::nullopt;
        if (!n || *n < 0 || is_constant(a)) return std::nullopt;
        return pow(2, 1 + distribute(-2, a)) * sqrt(constants::pi()) * gamma(distribute(2, a)) * rising(b - *n, *n);
    }

    /// The same identity, for gamma(2b + n)/gamma(b).
    MaybeExpr by_halving(const Expr& a, const Expr& b, bool same_side) const {
        const auto n = same_side ? std::nullopt : small_integer(a - 2 * b);
        if (!n || is_constant(a)) return std::nullopt;
        return pow(2, distribute(2, b) - 1) / sqrt(constants::pi()) * gamma(b + rational(1, 2)) * rising(a - *n, *n);
    }

    /// 1/gamma(b) = gamma(1 - b) sin(pi b)/pi, where 1 - b and a differ by a half.
    MaybeExpr by_reflection_and_duplication(const Expr& a, const Expr& b, bool same_side) const {
        const bool applies = !same_side && !is_constant(a) && small_integer(a + b - rational(1, 2));

        if (!applies || std::ranges::none_of(gammas_, [&](const Entry& e) { return e.u == a && e.side > 0; }))
            return std::nullopt;
        if (is_often_integer(b, context_)) return std::nullopt;
        return gamma(a) * gamma(1 + negate_terms(b)) * sin(distribute(constants::pi(), b)) / constants::pi();
    }

    /// u gamma(u) = gamma(u + 1)
    bool absorb_a_factor() {
        for (const Expr& factor : factors_of(rest_)) {
            const int n = factor.exponent().to_int().value_or(0);
            if (n == 0 || is_constant(factor)) continue;
            for (auto& [u, side] : gammas_) {
                const int step = n * side > 0 ? 1 : -1;
                const Expr v = step > 0 ? u : u - 1;
                if (v.is_number()) continue;
                const Number ratio =
                    numeric_factor(terms_of(v).back()) / numeric_factor(terms_of(factor.base()).back());
                if (distribute(ratio, factor.base()) != v) continue;
                rest_ /= pow(ratio * factor.base(), step * side);
                u += step;
                return true;
            }
        }
        return false;
    }

    const Context& context_;
    Expr rest_ = 1;
    std::vector<Entry> gammas_;
};

/// A power or a logarithm with its base split, if that lets parts of it cancel.
Expr with_split_base(const Expr& e, const Context& context) {
    if (!e.is_power() || e.exponent().is_integer()) return e;
    if (is_exp(e)) return exp(compact(e.exponent()));
    return split_power(e.base(), expand(e.exponent()), context);
}

Expr with_merged_powers(const Expr& term, const Context& context) {
    const auto merged = [&](bool clears_denominators) {
        Exprs factors;
        for (const Expr& factor : factors_of(term)) {
            const bool clears = clears_denominators && factor.base().is_sum();
            factors.push_back(with_split_base(
                clears ? pow(over_one_denominator(factor.base()), factor.exponent()) : factor, context));
        }
        return map_operands(product(factors), [](const Expr& e) {
            return e.is_power() && !is_exp(e) ? pow(e.base(), expand(e.exponent())) : e;
        });
    };
    return smaller(merged(false), merged(true));
}

}  // namespace

Expr gamma_ratio(Operands above, Operands below) {
    Expr result = 1;
    for (const Expr& u : above) result *= gamma(expand(u));
    for (const Expr& u : below) {
        const Expr v = expand(u);
        if (is_nonpositive_integer(v)) return 0;
        result /= gamma(v);
    }
    return result;
}

bool is_often_integer(const Expr& u, const Context& context) {
    const auto is_discrete = [&](const Expr& term) { return is_integer_valued(without_numeric_factor(term), context); };
    if (u.is_number() || !std::ranges::all_of(terms_of(u), is_discrete)) return false;
    Number spacing = 1;
    for (const Expr& term : terms_of(u)) spacing = term.is_number() ? spacing : gcd(spacing, numeric_factor(term));
    return !terms_of(u)[0].is_number() || (terms_of(u)[0].number() / spacing).is_integer();
}

MaybeExpr with_few_gammas(const Expr& value, Needs& needs) {
    const Context context = needs.context();
    const auto is_sum_with_gammas = [](const Expr& e) { return e.is_sum() && contains(e, Fn::gamma); };
    Exprs terms;
    Exprs pending{value};
    while (!pending.empty()) {
        const Expr term = pending.back();
        pending.pop_back();
        const auto inner = std::ranges::find_if(factors_of(term), is_sum_with_gammas);
        if (inner != factors_of(term).end()) {
            for (const Expr& part : inner->operands()) pending.push_back(term / *inner * part);
            continue;
        }
        GammaProduct gammas(term, context);
        gammas.shorten();
        if (!gammas.avoid_poles(needs)) return std::nullopt;
        Expr shortest = with_merged_powers(gammas.value(), context);
        if (gammas.shorten_by_sines()) shortest = smaller(with_merged_powers(gammas.value(), context), shortest);
        terms.push_back(shortest);
    }
    return compact(sum(terms));
}

}  // namespace antideriv::mellin
