#include "stage2/exp_log/exponentials.hpp"

#include <algorithm>

#include "cre/polynomial.hpp"
#include "shapes/shapes.hpp"
#include "stage2/exp_log/transcendental.hpp"

namespace antideriv::transcendental {
namespace {

/// b^u with the least rational b: 4^x is 2^(2*x).
Expr with_least_base(const Expr& e) {
    if (!e.base().is_number() || e.base().number().sign() <= 0) return e;
    constexpr long largest_order = 64;
    const Number& b = e.base().number();
    if (b < 1) return with_least_base(pow(1 / b, -e.exponent()));
    for (long n = std::min(b.bits(), largest_order); n > 1; --n) {
        if (const auto root = b.root(n)) return pow(*root, n * e.exponent());
    }
    return e;
}

struct Exponential {
    Expr written;
    Expr value;
    Expr rate;
};

/// Those inside other functions or under a power come first, since they should stay simple.
std::vector<Exponential> linear_exponentials(const Expr& e, const Expr& x) {
    std::vector<Exponential> found;
    const auto visit = [&](const Expr& part) -> MaybeExpr {
        if (free_of(part, x)) return part;
        if (!is_exponential(part, x)) return std::nullopt;
        if (std::any_of(found.begin(), found.end(), [&](const auto& known) { return known.written == part; }))
            return part;
        const Expr value = with_least_base(part);
        const Expr rate = log_derivative(value, x);
        if (!free_of(rate, x)) return std::nullopt;
        found.push_back({part, value, rate});
        return part;
    };
    for (const Expr& factor : factors_of(e)) {
        if (!is_exponential(factor, x) && !is_natural(factor.exponent())) replace(factor, visit);
    }
    replace(e, visit);
    return found;
}

/// a/b^n, with exponents of a common base multiplied out so that x cancels.
Expr quotient_by_power(const Expr& a, const Expr& b, const Expr& n, const Expr& x) {
    if (a.base() != b.base() || !free_of(a.base(), x) || !n.is_integer()) return a / pow(b, n);
    return pow(a.base(), rational_form(a.exponent() - n * b.exponent()));
}

}  // namespace

Expr ExponentialVariable::logarithm(const Expr& x) const { return rate * x; }

std::optional<ExponentialVariable> exponential_variable(const Expr& e, const Expr& x, const Expr& z,
                                                        const Expr& avoid) {
    const std::vector<Exponential> exponentials = linear_exponentials(e, x);
    if (exponentials.empty()) return std::nullopt;
    Exprs ratios;
    Number unit;
    for (const Exponential& each : exponentials) {
        ratios.push_back(rational_form(each.rate / exponentials[0].rate));
        if (ratios.back().is_number()) unit = gcd(unit, ratios.back().number());
    }
    if (looks_negative(exponentials[0].rate) && std::count(ratios.begin(), ratios.end(), Expr(-unit)) > 0) unit = -unit;

    const auto own = std::find(ratios.begin(), ratios.end(), Expr(unit));
    const Expr& first = exponentials[0].value;
    ExponentialVariable variable{own != ratios.end() ? exponentials[own - ratios.begin()].value
                                                     : pow(first.base(), distribute(unit, first.exponent())),
                                 unit * exponentials[0].rate};
    Exprs used{e, z, avoid};
    for (std::size_t i = 0; i < exponentials.size(); ++i) {
        const Expr n = ratios[i] / unit;
        Expr constant = quotient_by_power(exponentials[i].value, variable.value, n, x);
        if (!free_of(constant, x)) {
            used.push_back(dummy_symbol({list(used)}));
            variable.constants.emplace_back(used.back(), std::exchange(constant, used.back()));
        }
        variable.powers.emplace_back(exponentials[i].written, constant * pow(z, n));
    }
    return variable;
}

Expr with_logarithm(const Expr& antiderivative, const Expr& z, const Expr& logarithm) {
    const Expr flat = times_each_term(1, antiderivative, z);
    Exprs terms;
    for (const Expr& term : terms_of(flat)) {
        const auto [constant, dependent] = split_factors(term, z);
        const bool is_log_of_power =
            dependent.is(Fn::log) && dependent[0].base() == z && dependent[0].exponent().is_number();
        terms.push_back(is_log_of_power ? constant * dependent[0].exponent() * logarithm : term);
    }
    return sum(terms);
}

MaybeExpr function_of_exponentials(const Integrand& integrand, Integrator& integrator) {
    const Expr &f = integrand.f, &x = integrand.x;
    const Expr z = dummy_symbol({f});
    const auto variable = exponential_variable(f, x, z, f);
    if (!variable) return std::nullopt;
    const Expr g = substitute(f, variable->powers);
    if (!free_of(g, x)) return std::nullopt;
    const MaybeExpr integral = integrator.integrate(g / (variable->rate * z), z);
    if (!integral) return std::nullopt;
    Replacements back = variable->constants;
    back.emplace_back(z, variable->value);
    for (const auto& [name, meaning] : back) integrator.note_substitution(name, meaning);
    return substitute(with_logarithm(*integral, z, variable->logarithm(x)), back);
}

}  // namespace antideriv::transcendental
