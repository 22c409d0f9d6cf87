#include "stage2/exp_log/powers_of_exponential.hpp"

#include "algebraic_numbers/roots.hpp"
#include "cre/compact.hpp"

namespace antideriv::transcendental {
namespace {

/// From this many steps on, one incomplete gamma function is a better answer than a long sum with Ei or erf.
constexpr int longest_recurrence = 4;

Expr error_integral(const Expr& k, const Expr& root_of_u) {
    Ring ring{k};
    const Fraction value = ring(k);
    const bool grows = looks_positive(value);
    const Expr root = any_root(grows ? value : -value, 2);
    return sqrt(constants::pi()) * call(grows ? Fn::erfi : Fn::erf, {root * root_of_u}) / root;
}

}  // namespace

/// With u = l^n and s = (degree + 1)/n, this is a multiple of J(s), the integral of u^(s-1) exp(k u) du,
/// and s J(s) + k J(s+1) = u^s exp(k u).
Expr PowersOfExponential::integral(const Monomial& monomial) const {
    const Expr u = pow(l, n);
    const Expr order = rational_form((monomial.degree + 1) / n);
    Expr power = monomial.value * l / (n * slope);  // The multiple of J(s), times u^s.
    const bool closes = order.is_number() && (2 * order.number()).is_integer() &&
                        (is_natural(order) || order.number().abs() < longest_recurrence);
    if (!closes) return -constant * power * call(Fn::gamma_incomplete, {order, -k * u}) * pow(-k * u, -order);

    Exprs terms;
    Number s = order.number();
    for (; s >= 1; s -= 1) {
        power /= k * u;
        terms.push_back(power * h);
        power *= 1 - s;
    }
    for (; s < 0; s += 1) {
        terms.push_back(power * h / s);
        power *= -k * u / s;
    }
    if (power.is_zero()) return sum(terms);
    if (s.is_zero()) return sum(terms) + constant * power * call(Fn::expintegral_ei, {k * u});
    const Expr root_of_u = pow(l, n / 2);
    return sum(terms) + constant * power / root_of_u * error_integral(k, root_of_u);
}

}  // namespace antideriv::transcendental
