#include "cre/kernels.hpp"

#include <algorithm>
#include <numeric>

namespace antideriv {
namespace {

std::vector<int> sorted_kernels(const Ring& ring, FunctionRef<bool(const Expr&, const Expr&)> before) {
    const Exprs& kernels = ring.kernels();
    std::vector<int> order(kernels.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](int a, int b) { return before(kernels[a], kernels[b]); });
    return order;
}

int sign_rank(const Expr& kernel) {
    if (is_constant(kernel)) return 4;
    if (kernel.is_power() && !kernel.exponent().is_number()) return 0;
    if (!kernel.is_symbol()) return 3;
    return kernel.name() == "x" || kernel.name() == "y" || kernel.name() == "z" ? 1 : 2;
}

}  // namespace

Expr map_kernel_arguments(const Expr& e, FunctionRef<Expr(const Expr&)> f) {
    if (e.is_atom()) return e;
    if (!is_rational_node(e)) return map_operands(e, f);
    return map_operands(e, [&](const Expr& operand) { return map_kernel_arguments(operand, f); });
}

std::vector<int> kernels_by_priority(const Ring& ring, Operands ratvars) {
    const auto rank = [&](const Expr& kernel) {
        const auto found = std::find(ratvars.begin(), ratvars.end(), kernel);
        const long position = found == ratvars.end() ? -1 : found - ratvars.begin();
        return std::tuple(position, !is_constant(kernel), kernel.size());
    };
    return sorted_kernels(
        ring, [&](const Expr& a, const Expr& b) { return rank(a) != rank(b) ? rank(a) > rank(b) : compare(a, b) > 0; });
}

std::optional<int> main_kernel(const Fraction& f, const std::vector<int>& order) {
    if (f.is_number()) return std::nullopt;
    for (const int kernel : order) {
        if (f.depends_on(kernel)) return kernel;
    }
    return std::nullopt;
}

int leading_sign(const Ring& ring, const MPoly& polynomial) {
    if (polynomial.is_zero()) return 0;
    const std::vector<int> order = sorted_kernels(ring, [](const Expr& a, const Expr& b) {
        return sign_rank(a) != sign_rank(b) ? sign_rank(a) < sign_rank(b) : compare(a, b) < 0;
    });
    MPoly leading = polynomial;
    for (const int kernel : order) {
        if (leading.length() == 1) break;
        if (leading.degree(kernel) > 0) leading = leading.coefficients(kernel).front().second;
    }
    return leading.coefficient(0).sign();
}

std::pair<MPoly, MPoly> expanded_parts(const Ring& ring, const Fraction& f) {
    MPoly numerator = f.expanded_numerator();
    MPoly denominator = f.denominator().expanded_numerator();
    if (leading_sign(ring, denominator) < 0) return {-numerator, -denominator};
    return {std::move(numerator), std::move(denominator)};
}

Expr expanded_quotient(const Ring& ring, const Fraction& f) {
    if (f.is_number()) return f.number();
    const auto [numerator, denominator] = expanded_parts(ring, f);
    return ring.to_expr(numerator) / ring.to_expr(denominator);
}

Expr factored_quotient(const Ring& ring, const Fraction& f) {
    if (f.is_number()) return f.number();
    const Fraction factored = f.factored();
    Exprs factors{factored.number()};
    for (const auto& [factor, exponent] : factored.factors()) {
        const MPoly polynomial = factor.expanded_numerator();
        const bool flip = leading_sign(ring, polynomial) < 0;
        if (flip && exponent % 2 != 0) factors.emplace_back(-1);
        factors.push_back(pow(ring.to_expr(flip ? -polynomial : polynomial), exponent));
    }
    return product(factors);
}

}  // namespace antideriv
