#include "stage2/trigonometric/charts/writer.hpp"

#include <algorithm>

#include "cre/compact.hpp"

namespace antideriv::trigonometric {
namespace {

long power_cost(long exponent, std::size_t base_size) {
    return exponent == 0 ? 0 : static_cast<long>(base_size) + (exponent == 1 ? 0 : 2);
}

}  // namespace

Expr combine(const Terms& terms, const Term& factor) {
    Terms joined;
    for (const Term& term : terms) {
        const auto like =
            std::find_if(joined.begin(), joined.end(), [&](const Term& t) { return t.form == term.form; });
        if (like == joined.end()) {
            joined.push_back(term);
        } else {
            like->coefficient += term.coefficient;
        }
    }
    Exprs parts;
    for (const Term& term : joined) parts.push_back((term.coefficient * factor.coefficient).to_expr() * term.form);
    return factor.form * with_common_factor(sum(parts));
}

void Writer::Powers::include(const Powers& other, long exponent) {
    factors.include(other.factors, exponent);
    t += other.t * exponent;
    v += other.v * exponent;
}

Writer::Writer(const Chart& chart, Basis& basis, const Factors& square, const PeriodicProduct& product)
    : chart_(chart), basis_(basis), weight_(product.powers), unity_{square, 0, -2} {
    for (std::size_t i = 0; i < weight_.size(); ++i) {
        if (!free_of(weight_[i].exponent(), chart.angle().x)) continue;
        if (const auto base = chart.as_monomial(weight_[i].base())) bases_.emplace_back(i, powers_of(*base));
    }
    // A base with factors of its own goes first, since it changes the powers of t and v too.
    std::stable_partition(bases_.begin(), bases_.end(), [](const auto& b) { return !b.second.factors.powers.empty(); });
}

Writer::Powers Writer::powers_of(const Monomial& monomial) {
    Powers result{basis_.factor(monomial.rational), monomial.t, monomial.v};
    result.t += chart_.step() * result.factors.exponent(0);
    result.factors.powers.erase(0);
    if (const auto& square = unity_.factors.powers; square.size() == 1) {
        result.include(unity_, -result.factors.exponent(square.begin()->first));
    }
    return result;
}

/// About the leaves that cost_of() would count. Most candidates are rejected, so they are not built to be measured.
long Writer::cost(const Powers& powers) {
    const std::size_t ratio_size = chart_.angle().u.size() + 1;
    const auto [i, j] = chart_.ratio_exponents(powers.t, powers.v);
    long total = power_cost(std::abs(i), ratio_size) + (i == -j ? 0 : power_cost(std::abs(j), ratio_size));
    for (const auto& [index, exponent] : powers.factors.powers)
        total += power_cost(exponent, basis_.form(index).size());
    return total;
}

/// Divides by the power of the base that leaves least, and returns its exponent.
long Writer::absorb(Powers& powers, const Powers& base) {
    std::vector<std::pair<long, long>> exponents;
    for (const auto& [index, own] : base.factors.powers) exponents.emplace_back(powers.factors.exponent(index), own);
    const auto [i, j] = chart_.ratio_exponents(powers.t, powers.v);
    const auto [own_i, own_j] = chart_.ratio_exponents(base.t, base.v);
    exponents.insert(exponents.end(), {{i, own_i}, {j, own_j}, {i + j, own_i + own_j}});

    const Powers shape{{1, base.factors.powers}, base.t, base.v};
    long best = 0;
    long least = cost(powers);
    for (const auto& [present, own] : exponents) {
        if (own == 0 || present / own == 0) continue;
        Powers rest{{1, powers.factors.powers}, powers.t, powers.v};
        rest.include(shape, -present / own);
        if (const long size = cost(rest); size < least) std::tie(best, least) = std::pair(present / own, size);
    }
    powers.include(base, -best);
    return best;
}

Term Writer::write(const Powers& given, bool with_weight) {
    if (given.factors.constant.is_zero()) return {0, 1};
    std::vector<long> squares{0};
    for (const auto& [index, exponent] : unity_.factors.powers) {
        const long own = given.factors.exponent(index);
        if (own != 0 && own != squares.back()) squares.push_back(own);
    }
    if (unity_.factors.powers.size() == 2 && given.v / 2 != 0) squares.push_back(-given.v / 2);

    std::optional<Powers> best;
    std::vector<long> best_shifts;
    for (const long square : squares) {
        Powers powers = given;
        powers.include(unity_, -square);
        std::vector<long> shifts(weight_.size());
        for (std::size_t i = 0; with_weight && i < bases_.size(); ++i) {
            shifts[bases_[i].first] = absorb(powers, bases_[i].second);
        }
        if (best && cost(powers) >= cost(*best)) continue;
        best = std::move(powers);
        best_shifts = std::move(shifts);
    }

    Exprs factors{chart_.monomial(best->t, best->v)};
    for (const auto& [index, exponent] : best->factors.powers) factors.push_back(pow(basis_.form(index), exponent));
    for (std::size_t i = 0; with_weight && i < weight_.size(); ++i) {
        factors.push_back(pow(weight_[i].base(), weight_[i].exponent() + best_shifts[i]));
    }
    return {best->factors.constant, product(factors)};
}

}  // namespace antideriv::trigonometric
