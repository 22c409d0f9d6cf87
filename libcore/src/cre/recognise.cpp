// Recognising polynomials and rational functions in one variable.
#include "cre/recognise.hpp"

#include <algorithm>

#include "cre/polynomial.hpp"
#include "expr/node.hpp"

namespace antideriv {
namespace {

bool has_only_integer_powers(const Expr& e, const Expr& x, bool allow_negative) {
    const NodeFlags obstacles = node_flag::holds_irrational | (allow_negative ? 0 : node_flag::holds_negative_power);
    if (!has_flag(e, obstacles) || e == x || free_of(e, x)) return true;
    if (e.is_call()) return false;
    if (e.is_power()) {
        return e.exponent().is_integer() && (allow_negative || e.exponent().number().sign() > 0) &&
               has_only_integer_powers(e.base(), x, allow_negative);
    }
    return std::all_of(e.operands().begin(), e.operands().end(),
                       [&](const Expr& operand) { return has_only_integer_powers(operand, x, allow_negative); });
}

/// The coefficients as they are written, if every term is a coefficient times a power of x.
std::optional<Exprs> written_coefficients(const Expr& e, const Expr& x, long max_degree) {
    Exprs coefficients;
    coefficients.reserve(terms_of(e).size() + 1);
    for (const Expr& term : terms_of(e)) {
        const auto [coefficient, power] = split_factors(term, x);
        const auto degree = power.is_one() ? 0 : power == x ? 1 : power.base() == x ? power.exponent().to_int() : -1;
        if (!degree || *degree < 0 || *degree > max_degree) return std::nullopt;
        if (*degree >= std::ssize(coefficients)) coefficients.resize(*degree + 1);
        coefficients[*degree] += coefficient;
    }
    if (has_flag(coefficients.back(), node_flag::holds_sum) && is_rationally_zero(coefficients.back()))
        return std::nullopt;
    return coefficients;
}

}  // namespace

std::optional<Fraction> rational_in(Ring& ring, const Expr& e, const Expr& x) {
    const int own = ring.index_of(x);
    Fraction f = ring(e);
    for (int kernel = 0; kernel < std::ssize(ring.kernels()); ++kernel) {
        if (kernel != own && !free_of(ring.kernels()[kernel], x) && f.depends_on(kernel)) return std::nullopt;
    }
    return f;
}

std::optional<Exprs> polynomial_coefficients(const Expr& e, const Expr& x, long max_degree) {
    if (e.is_zero()) return Exprs{};
    if (!is_rational_in(e, x)) return std::nullopt;
    if (auto written = written_coefficients(e, x, max_degree)) return written;
    // Terms without sums and without related kernels cannot cancel, so the degrees are those that are written.
    const auto may_cancel = [](const Expr& term) {
        return has_flag(term, node_flag::holds_sum | node_flag::holds_radical | node_flag::holds_general_power);
    };
    if (x.is_symbol() && !has_flag(e, node_flag::holds_high_power) && std::ranges::none_of(terms_of(e), may_cancel))
        return std::nullopt;
    Ring ring{e};
    const auto polynomial = Polynomial::from(ring, e, x);
    if (!polynomial || polynomial->degree() > max_degree) return std::nullopt;
    Exprs coefficients;
    for (const Fraction& c : polynomial->coefficients()) coefficients.push_back(c.to_expr());
    return coefficients;
}

std::optional<Linear> as_linear(const Expr& e, const Expr& x) {
    if (e == x) return Linear{0, 1};
    const auto coefficients = polynomial_coefficients(e, x, 1);
    if (!coefficients || coefficients->size() != 2) return std::nullopt;
    return Linear{(*coefficients)[0], (*coefficients)[1]};
}

bool is_polynomial_in(const Expr& e, const Expr& x) { return has_only_integer_powers(e, x, false); }
bool is_rational_in(const Expr& e, const Expr& x) { return has_only_integer_powers(e, x, true); }

}  // namespace antideriv
