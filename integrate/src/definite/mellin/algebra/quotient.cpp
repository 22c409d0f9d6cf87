#include "definite/mellin/algebra/quotient.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "definite/mellin/algebra/gammas.hpp"

namespace antideriv::mellin {

const Expr& transform_variable() {
    static const Expr s = symbol("?s");
    return s;
}

GammaQuotient GammaQuotient::of(const Expr& formula) {
    const Expr& s = transform_variable();
    GammaQuotient result;
    for (const Expr& factor : factors_of(formula)) {
        if (!factor.base().is(Fn::gamma) || free_of(factor, s)) {
            result.factor *= factor;
            continue;
        }
        const auto [shift, multiple] = split_terms(expand(factor.base()[0]), s);
        const int power = factor.exponent().to_int().value_or(0);
        result.gammas.insert(result.gammas.end(), std::abs(power),
                             {shift, numeric_factor(multiple), power > 0 ? 1 : -1});
    }
    return result;
}

GammaQuotient GammaQuotient::at(const Expr& a, const Number& b) const {
    GammaQuotient result{substitute(factor, transform_variable(), a + b * transform_variable()), {}};
    for (const Gamma& g : gammas) result.gammas.push_back({g.at(a), g.slope * b, g.power});
    return result;
}

Expr GammaQuotient::value_at(const Expr& s) const {
    Exprs above;
    Exprs below;
    for (const Gamma& g : gammas) (g.power > 0 ? above : below).push_back(g.at(s));
    return substitute(factor, transform_variable(), s) * gamma_ratio(above, below);
}

Expr GammaQuotient::growth(const Expr& s) const {
    Expr result = 1;
    for (const Expr& power : factors_of(factor)) {
        const Expr rate = expand(diff(power.exponent(), transform_variable()));
        if (!rate.is_zero()) result *= pow(power.base(), multiply_out(rate * s));
    }
    return result;
}

Number GammaQuotient::excess() const {
    Number result;
    for (const Gamma& g : gammas) result += g.slope * g.power;
    return result;
}

Number GammaQuotient::aperture() const {
    Number result;
    for (const Gamma& g : gammas) result += g.slope.abs() * g.power;
    return result;
}

Expr GammaQuotient::degree() const {
    Expr result;
    for (const Gamma& g : gammas) result += distribute(g.power, g.shift - rational(1, 2));
    return result;
}

Expr GammaQuotient::radius() const {
    Expr result = growth(1);
    for (const Gamma& g : gammas) result *= pow(g.slope.abs(), g.slope * g.power);
    return result;
}

Exprs GammaQuotient::first_poles(Poles side, const Context& context) const {
    constexpr int most_cancelled = 8;
    const auto order_at = [&](const Expr& s, const Number& slope) {
        int order = 0;
        for (const Gamma& g : gammas) {
            // Where pole and zero move with a parameter, their gammas would cancel without the ratio of the slopes.
            const bool is_unsafe = g.power < 0 && g.slope != slope && !s.is_number() && !g.at(s).is_number();
            order += !is_unsafe && is_whole(negate_terms(g.at(s)), context) ? g.power : 0;
        }
        return order;
    };
    Exprs poles;
    for (const Gamma& g : gammas) {
        if (g.power < 0 || g.slope.sign() != static_cast<int>(side)) continue;
        const auto cancels_all = [&](const Gamma& other) {
            return other.power < 0 && other.slope == g.slope && is_whole(g.shift + negate_terms(other.shift), context);
        };
        const auto is_alike = [&](const Gamma& other) {
            return other.power > 0 && other.slope == g.slope && (g.shift + negate_terms(other.shift)).is_integer();
        };
        if (std::ranges::count_if(gammas, cancels_all) >= std::ranges::count_if(gammas, is_alike)) continue;
        const auto pole = [&](int j) { return distribute(-1 / g.slope, g.shift + j); };
        int j = 0;
        while (j < most_cancelled && order_at(pole(j), g.slope) <= 0) ++j;
        add_new(poles, pole(j));
    }
    return poles;
}

GammaQuotient operator*(GammaQuotient a, const GammaQuotient& b) {
    a.factor *= b.factor;
    a.gammas.insert(a.gammas.end(), b.gammas.begin(), b.gammas.end());
    return a;
}

}  // namespace antideriv::mellin
