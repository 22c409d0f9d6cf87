#include "cre/kernels.hpp"
#include "cre/partial_fractions.hpp"
#include "simplify/rational/rational.hpp"

namespace antideriv {
namespace {

Expr nested(const Ring& ring, const MPoly& polynomial, std::span<const int> order) {
    while (!order.empty() && polynomial.degree(order.front()) <= 0) order = order.subspan(1);
    if (order.empty() || polynomial.length() == 1) return ring.to_expr(polynomial);
    Exprs terms;
    for (const auto& [degree, coefficient] : polynomial.coefficients(order.front())) {
        terms.push_back(nested(ring, coefficient, order.subspan(1)) * pow(ring.kernels()[order.front()], degree));
    }
    return sum(terms);
}

Expr square_free_product(const Ring& ring, MPoly polynomial) {
    const int sign = leading_sign(ring, polynomial);
    Exprs factors{polynomial.remove_content().abs() * sign};
    for (const auto& [factor, exponent] : polynomial.square_free_factors()) {
        factors.push_back(pow(ring.to_expr(leading_sign(ring, factor) < 0 ? -factor : factor), exponent));
    }
    return product(factors);
}

}  // namespace

Expr ratsimp(const Expr& e) {
    if (e.is_atom()) return e;
    if (has_items(e)) return map_operands(e, ratsimp);
    const Expr prepared = map_kernel_arguments(e, ratsimp);
    Ring ring{prepared};
    return expanded_quotient(ring, ring.reduced(ring(prepared)));
}

Expr recursive_form(const Expr& e, Operands ratvars) {
    if (e.is_atom()) return e;
    const auto recurse = [&](const Expr& part) { return recursive_form(part, ratvars); };
    if (has_items(e)) return map_operands(e, recurse);
    const Expr prepared = map_kernel_arguments(e, recurse);
    Ring ring{prepared};
    return recursive_form(ring.reduced(ring(prepared)), ratvars);
}

Expr recursive_form(const Fraction& f, Operands ratvars) {
    if (f.is_number()) return f.number();
    const Ring& ring = *f.ring();
    const auto [numerator, denominator] = expanded_parts(ring, f);
    const std::vector<int> order = kernels_by_priority(ring, ratvars);
    return nested(ring, numerator, order) / nested(ring, denominator, order);
}

Expr fullratsimp(const Expr& e, Operands ratvars) {
    constexpr int most_rounds = 16;
    Expr current = e;
    for (int round = 0; round < most_rounds; ++round) {
        const Expr next = recursive_form(current, ratvars);
        if (next == current) break;
        current = next;
    }
    return current;
}

Expr factor(const Expr& e) {
    if (e.is_atom()) return e;
    if (has_items(e)) return map_operands(e, factor);
    Ring ring{e};
    return factored_quotient(ring, ring(e));
}

Expr square_free_form(const Expr& e) {
    if (has_items(e)) return map_operands(e, square_free_form);
    Ring ring{e};
    const Fraction f = ring(e);
    if (f.is_number()) return f.number();
    const auto [numerator, denominator] = expanded_parts(ring, f);
    return square_free_product(ring, numerator) / square_free_product(ring, denominator);
}

Expr partfrac(const Expr& e, const Expr& x) {
    if (has_items(e)) return map_operands(e, [&](const Expr& item) { return partfrac(item, x); });
    if (x.is_number() || is_rational_node(x) || has_items(x)) {
        throw Error(Error::Cause::input, "partfrac needs a variable or a kernel such as sin(x) to expand in");
    }
    Ring ring{e, x};
    const int kernel = ring.index_of(x);
    const Fraction f = ring(e);
    if (f.is_number()) return f.number();
    const PartialFractions parts = partial_fractions(RationalFunction::from(f, kernel));

    const Fraction variable = ring.generator(kernel);
    Exprs terms;
    for (long degree = 0; degree <= parts.polynomial.degree(); ++degree) {
        terms.push_back(factored_quotient(ring, parts.polynomial[degree]) * pow(x, degree));
    }
    for (const auto& [base, numerators] : parts.poles) {
        const Fraction inverse = base(variable).inverse();
        for (std::size_t k = 0; k < numerators.size(); ++k) {
            terms.push_back(factored_quotient(ring, numerators[k](variable) * inverse.pow(static_cast<long>(k) + 1)));
        }
    }
    return sum(terms);
}

}  // namespace antideriv
