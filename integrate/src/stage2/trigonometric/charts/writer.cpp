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

Writer::Shape Writer::Shape::times(const Shape& other, long exponent) const {
    if (exponent == 0) return *this;
    return {factors.times(other.factors, exponent), t + other.t * exponent, v + other.v * exponent};
}

Writer::Writer(const Chart& chart, Basis& basis, const Factors& square, const PeriodicProduct& product,
               const std::vector<Radicand>& radicands)
    : chart_(chart), basis_(basis), weight_(product.powers), unity_{square.constant, {square.powers, 0, -2}} {
    for (std::size_t i = 0; i < weight_.size(); ++i) {
        if (!free_of(weight_[i].exponent(), chart.angle().x)) continue;
        const auto known = std::ranges::find(radicands, weight_[i].base(), &Radicand::form);
        const auto base = known != radicands.end() ? known->value : chart.as_monomial(weight_[i].base());
        if (base) bases_.emplace_back(i, powers_of(*base));
    }
    // A base with factors of its own goes first, since it changes the powers of t and v too.
    if (bases_.size() > 1)
        std::stable_partition(bases_.begin(), bases_.end(),
                              [](const auto& b) { return !b.second.shape.factors.empty(); });
}

Writer::Powers Writer::powers_of(const Monomial& monomial) {
    Factors factors = basis_.factor(monomial.rational);
    const long of_variable = factors.exponent(0);
    factors.include(0, -of_variable);
    const Shape shape{factors.powers, monomial.t + chart_.step() * of_variable, monomial.v};
    const FactorPowers& square = unity_.shape.factors;
    const long squares = square.size() == 1 ? factors.exponent(square.begin()->factor) : 0;
    return {factors.constant * unity_.constant.pow(-squares), shape.times(unity_.shape, -squares)};
}

/// About the leaves that cost_of() would count. Most candidates are rejected, so they are not built to be measured.
long Writer::cost(const Shape& shape) {
    const std::size_t ratio_size = chart_.angle().u.size() + 1;
    const auto [i, j] = chart_.ratio_exponents(shape.t, shape.v);
    long total = power_cost(std::abs(i), ratio_size) + (i == -j ? 0 : power_cost(std::abs(j), ratio_size));
    for (const auto& [index, exponent] : shape.factors) total += power_cost(exponent, basis_.form(index).size());
    return total;
}

/// Divides by the power of the base that leaves least, and returns its exponent.
long Writer::absorb(Shape& shape, const Shape& base) {
    const Shape given = shape;
    long best = 0;
    const auto consider = [&](long present, long own) {
        if (own == 0 || present / own == 0 || present / own == best) return;
        Shape rest = given.times(base, -present / own);
        if (cost(rest) >= cost(shape)) return;
        shape = std::move(rest);
        best = present / own;
    };
    for (const auto& [index, own] : base.factors) consider(given.factors.exponent_of(index), own);
    const auto [i, j] = chart_.ratio_exponents(given.t, given.v);
    const auto [own_i, own_j] = chart_.ratio_exponents(base.t, base.v);
    consider(i, own_i);
    consider(j, own_j);
    consider(i + j, own_i + own_j);
    return best;
}

Term Writer::write(const Powers& given, bool with_weight) {
    if (given.constant.is_zero()) return {0, 1};
    struct Candidate {
        Shape shape;
        long squares;
        SmallVector<long, 4> shifts;  // By which the exponent of each of the bases rises.
    };
    const auto with_squares = [&](long squares) {
        Candidate result{given.shape.times(unity_.shape, -squares), squares, {}};
        for (std::size_t i = 0; with_weight && i < bases_.size(); ++i)
            result.shifts.push_back(absorb(result.shape, bases_[i].second.shape));
        return result;
    };
    Candidate best = with_squares(0);
    const auto consider = [&](long squares) {
        if (squares == 0 || squares == best.squares) return;
        if (const Candidate other = with_squares(squares); cost(other.shape) < cost(best.shape)) best = other;
    };
    for (const FactorPower& power : unity_.shape.factors) consider(given.shape.factors.exponent_of(power.factor));
    if (unity_.shape.factors.size() == 2) consider(-given.shape.v / 2);

    Fraction constant = given.constant * unity_.constant.pow(-best.squares);
    Exprs factors;
    factors.reserve(weight_.size() + best.shape.factors.size() + 1);
    if (with_weight) factors.assign(weight_.begin(), weight_.end());
    for (std::size_t i = 0; i < best.shifts.size(); ++i) {
        if (best.shifts[i] == 0) continue;
        const auto& [place, base] = bases_[i];
        factors[place] = pow(weight_[place].base(), weight_[place].exponent() + best.shifts[i]);
        constant *= base.constant.pow(-best.shifts[i]);
    }
    factors.push_back(chart_.monomial(best.shape.t, best.shape.v));
    for (const auto& [index, exponent] : best.shape.factors) factors.push_back(pow(basis_.form(index), exponent));
    return {std::move(constant), product(factors)};
}

}  // namespace antideriv::trigonometric
