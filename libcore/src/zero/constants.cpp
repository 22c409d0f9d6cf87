#include <algorithm>
#include <cmath>

#include "cre/kernels.hpp"
#include "numeric/arb.hpp"
#include "numeric/program.hpp"
#include "zero/zero.hpp"

// An algebraic number is a quotient of algebraic integers. If the conjugates of the numerator are at most u, those of
// the denominator at most l, and the degree at most D, then a number that is not zero is at least 1 / (l * u^(D-1)),
// because the norm of the numerator is at least 1.
namespace antideriv {
namespace {

constexpr double most_bits = 200'000;

/// The binary logarithms of u and l.
struct Height {
    double above;
    double below;
};

std::optional<Height> height_of(const Expr& e) {
    if (e.is_number()) {
        return Height{static_cast<double>(e.number().numerator().bits()),
                      e.is_integer() ? 0 : static_cast<double>(e.number().denominator().bits())};
    }
    if (e == constants::i() || (e.base() == -1 && e.exponent().is_number())) return Height{0, 0};
    if (e.is_atom() || e.is_call() || !e.exponent().is_number()) return std::nullopt;
    auto height = height_of(e[0]);
    if (!height) return std::nullopt;
    if (e.is_power()) {
        // (a/b)^(1/q) = (a * b^(q-1))^(1/q) / b, up to a root of unity.
        const double q = e.exponent().number().denominator().to_double();
        const double p = e.exponent().number().numerator().to_double();
        const double above = (height->above + (q - 1) * height->below) / q;
        return p > 0 ? Height{p * above, p * height->below} : Height{-p * height->below, -p * above};
    }
    for (const Expr& operand : e.operands().subspan(1)) {
        const auto next = height_of(operand);
        if (!next) return std::nullopt;
        height->above = e.is_product() ? height->above + next->above
                                       : 1 + std::max(height->above + next->below, height->below + next->above);
        height->below += next->below;
    }
    return height;
}

/// The roots of each base lie in the field of its finest root.
double degree_bound(const Expr& e) {
    std::vector<std::pair<Expr, Number>> orders;
    for (const Expr& root : collect(e, [](const Expr& u) { return is_radical(u) || u == constants::i(); })) {
        const Expr base = root.is_power() ? root.base() : -1;
        const Number order = root.is_power() ? root.exponent().number().denominator() : 2;
        const auto known = std::find_if(orders.begin(), orders.end(), [&](const auto& o) { return o.first == base; });
        if (known == orders.end()) {
            orders.emplace_back(base, order);
        } else {
            known->second = lcm(known->second, order);
        }
    }
    double degree = 1;
    for (const auto& [base, order] : orders) degree *= order.to_double();
    return degree;
}

bool is_below(const Expr& e, long binary_exponent, long precision) {
    const Ball value = evaluate(e, {}, precision);
    Ball size;
    acb_abs(acb_realref(raw(size)), raw(value), precision);
    acb_mul_2exp_si(raw(size), raw(size), -binary_exponent);
    return size.is_finite() && size.magnitude() < 1;
}

bool is_algebraic_zero(const Expr& e) {
    if (e.is_number()) return e.is_zero();
    const auto height = height_of(e);
    if (!height) return false;
    const double gap = height->below + (degree_bound(e) - 1) * height->above + 2;
    const double precision = gap + 2 * (height->above + height->below) + 64;
    if (!(precision < most_bits) || !is_below(e, -32, 64 + std::lround(height->above + height->below))) return false;
    return is_below(e, -std::lround(std::ceil(gap)), std::lround(precision));
}

/// A sum of rational multiples of logarithms and of %i*%pi is zero if a multiple of it is small and has exponential 1.
bool is_logarithmic_zero(const Expr& e) {
    Number multiple = 1;
    for (const Expr& term : terms_of(e)) multiple = lcm(multiple, numeric_factor(term).denominator());
    Exprs factors;
    for (const Expr& term : terms_of(e)) {
        const Expr part = without_numeric_factor(term);
        const Number n = numeric_factor(term) * multiple;
        constexpr int largest_exponent = 10'000;
        if ((!part.is(Fn::log) && part != constants::i() * constants::pi()) || n.abs() > largest_exponent) return false;
        factors.push_back(pow(part.is(Fn::log) ? part[0] : -1, n));
    }
    return is_below(multiple * e, 0, 128) && is_algebraic_zero(product(factors) - 1);
}

}  // namespace

bool is_zero_constant(const Expr& e) {
    if (!contains(e, Fn::log)) return is_algebraic_zero(e);
    return is_logarithmic_zero(multiply_out(e)) || is_logarithmic_zero(multiply_out(constants::i() * e));
}

}  // namespace antideriv
