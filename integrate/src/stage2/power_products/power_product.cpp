#include "stage2/power_products/power_product.hpp"

#include <algorithm>

#include "algebraic_numbers/roots.hpp"
#include "cre/compact.hpp"
#include "expr/node.hpp"

namespace antideriv {
namespace {

Number whole_part(const Expr& exponent) {
    const Expr& first = terms_of(exponent)[0];
    return first.is_number() ? first.number().floor() : 0;
}

bool is_monomial(const Polynomial& p) { return p.degree() == 1 && p[0].is_zero(); }

}  // namespace

std::optional<PowerProduct> PowerProduct::from(Ring& ring, const Expr& f, const Expr& x) {
    PowerProduct result(ring, x);
    Exprs rational_factors;
    for (const Expr& factor : factors_of(f)) {
        if (is_rational_in(factor, x)) {
            rational_factors.push_back(factor);
            continue;
        }
        if (!factor.is_power() || !free_of(factor.exponent(), x)) return std::nullopt;
        WrittenPower written{factor.base(), factor.exponent()};
        if (is_rational_in(written.base, x)) {
            const Number whole = whole_part(written.exponent);
            written.value = ring(written.base).factored();
            written.exponent -= whole;
            result.unit_ *= written.value->pow(to_long(whole));
        }
        const Fraction exponent = ring(factor.exponent());
        if (written.value && written.base.is_sum()) {
            result.add_factors(*written.value, exponent);
        } else if (!result.add_radicals(written.base, exponent)) {
            return std::nullopt;
        }
        result.written_.push_back(std::move(written));
    }
    result.rational = ring(product(rational_factors));

    auto& radicals = result.radicals;
    for (const auto& [base, exponent] : radicals) {
        if (!is_integer(exponent) || exponent.is_zero()) continue;
        const Fraction power = result(base).factored().pow(to_long(exponent));
        result.unit_ /= power;
        result.rational *= power;
    }
    std::erase_if(radicals, [](const Radical& radical) { return is_integer(radical.exponent); });
    std::stable_sort(radicals.begin(), radicals.end(), [](const Radical& a, const Radical& b) {
        return std::pair(!is_monomial(a.base), a.base.degree()) < std::pair(!is_monomial(b.base), b.base.degree());
    });
    for (const Radical& radical : radicals) result.bases_.push_back(result(radical.base).factored());
    return result;
}

bool PowerProduct::add_radicals(const Expr& base, const Fraction& exponent) {
    if (free_of(base, variable())) return true;
    if (base.is_product()) {
        return std::all_of(base.operands().begin(), base.operands().end(),
                           [&](const Expr& factor) { return add_radicals(factor, exponent); });
    }
    if (base.is_power()) {
        return free_of(base.exponent(), variable()) && add_radicals(base.base(), exponent * ring()(base.exponent()));
    }
    if (!is_rational_in(base, variable())) return false;
    add_factors(ring()(base), exponent);
    return true;
}

void PowerProduct::add_factors(const Fraction& value, const Fraction& exponent) {
    bool reversed = value.number().sign() < 0;
    for (const auto& [p, power] : factors_in(value, kernel())) {
        const bool takes_sign = reversed && power % 2 != 0 && !is_monomial(p) && !p[0].is_zero() &&
                                (p[0].number().sign() < 0 || p.leading().number().sign() < 0 || p.degree() > 1);
        include(radicals, {takes_sign ? -p : p, exponent * power});
        reversed = reversed && !takes_sign;
    }
}

void PowerProduct::shift(std::size_t i, long n) {
    if (n == 0) return;
    const Fraction power = base(i).pow(n);
    radicals[i].exponent += n;
    unit_ *= power;
    rational /= power;
}

void PowerProduct::normalise() {
    std::optional<std::size_t> lowest;
    const auto offset = [&](std::size_t i) { return whole_part(multiply_out(radicals[i].exponent.to_expr())); };
    for (std::size_t i = 0; i < radicals.size(); ++i) {
        if (radicals[i].exponent.is_number()) {
            shift(i, -1 - to_long(radicals[i].exponent.number().floor()));
            continue;
        }
        shift(i, multiplicity(rational, base(i)));
        if (radicals[i].base.degree() == 1 && (!lowest || offset(i) < offset(*lowest))) lowest = i;
    }
    if (lowest && is_integer(growth())) shift(*lowest, 1 - degree() - to_long(growth().number()));
}

/// The written power, raised by as many of its base as m can best spare. A chart's Writer also trades sines for
/// cosines.
Expr PowerProduct::absorb(Fraction& m, const WrittenPower& written) const {
    if (!written.value) return pow(written.base, written.exponent);
    std::vector<std::pair<long, long>> powers;  // Of each factor, in the base and in m.
    for (const auto& [factor, power] : written.value->factors()) {
        if (factor.depends_on(kernel())) powers.emplace_back(power, multiplicity(m, factor));
    }
    // First the number of factors that stay in m, and then their degree.
    const auto cost = [&](long n) {
        std::pair<long, long> total;
        for (const auto& [in_base, in_m] : powers) {
            total.first += in_m == n * in_base ? 0 : 1;
            total.second += std::abs(in_m - n * in_base);
        }
        return total;
    };
    long best = 0;
    for (const auto& [in_base, in_m] : powers) best = cost(in_m / in_base) < cost(best) ? in_m / in_base : best;
    m *= written.value->pow(-best);
    return pow(written.base, written.exponent + best);
}

Expr PowerProduct::times(const Fraction& m) const {
    if (m.is_zero()) return 0;
    Fraction rest = m * unit_;
    Exprs factors;
    for (const WrittenPower& written : written_) factors.push_back(absorb(rest, written));
    factors.push_back(rest.to_expr());
    return product(factors);
}

Expr PowerProduct::form(const Fraction& value) const {
    const Expr factored = value.to_expr();
    const bool is_expanded =
        factored.is_sum() ? factored.operands().size() == 2 : !has_flag(factored, node_flag::holds_sum);
    const auto polynomial = is_expanded ? std::nullopt : Polynomial::from(value, kernel());
    return polynomial && polynomial->degree() > 0 ? smaller(factored, polynomial->to_expr(variable())) : factored;
}

ScaledRoot PowerProduct::root(const Fraction& value, long n) const {
    const Expr exponent = antideriv::rational(1, n);
    Fraction rest = value.factored();
    const auto varying_factors = [&](const Fraction& f) {
        long count = 0;
        for (const auto& [factor, power] : f.factors()) count += factor.depends_on(kernel()) && power % n != 0 ? 1 : 0;
        return count;
    };
    Expr result = 1;
    for (const WrittenPower& written : written_) {
        for (const long sign : {1, -1}) {
            if (!written.value || !written.exponent.is_number()) continue;
            const Fraction without = rest * written.value->pow(-sign);
            if (varying_factors(without) + varying_factors(*written.value) != varying_factors(rest)) continue;
            if (varying_factors(*written.value) == 0) continue;
            if (n == 2 && sign == 1 && (rest * *written.value).weight() < without.weight()) continue;
            rest = without;
            result *= pow(written.base, sign * exponent);
            break;
        }
    }
    Fraction constant = rest;
    std::vector<std::pair<Fraction, long>> others;
    for (const auto& [factor, power] : rest.factors()) {
        if (!factor.depends_on(kernel())) continue;
        others.emplace_back(factor, power);
        constant *= factor.pow(-power);
    }
    bool negative = n % 2 == 0 && !looks_positive(constant);
    for (auto& [factor, power] : others) {
        if (negative && power % 2 != 0 && !is_monomial(polynomial_in(factor, kernel()))) {
            factor = -factor;
            constant = -constant;
            negative = false;
        }
        result *= pow(ring().to_expr(factor.expanded_numerator()), power * exponent);
    }
    return {result, constant.inverse(), result.size()};
}

}  // namespace antideriv
