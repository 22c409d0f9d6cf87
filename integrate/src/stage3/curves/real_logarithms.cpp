#include "algebraic_numbers/root_kernels.hpp"
#include "stage3/curves/logarithms.hpp"

namespace antideriv {
namespace {

struct Parts {
    Fraction real;
    Fraction imaginary;
};

Parts parts_of(Ring& ring, const Fraction& f) {
    const Fraction cleared = rationalized(f, [](const Expr& root) { return root == constants::i(); });
    const Polynomial p = polynomial_in(cleared, ring.index_of(constants::i())) % Polynomial({1, 0, 1});
    return {p[0], p[1]};
}

}  // namespace

Expr real_logarithms(const Expr& e, const Expr& x) {
    if (free_of(e, constants::i())) return e;
    const Expr in_logarithms = replace(e, [](const Expr& part) -> MaybeExpr {
        if ((!part.is(Fn::atan) && !part.is(Fn::atanh)) || free_of(part, constants::i())) return std::nullopt;
        const Expr unit = part.is(Fn::atan) ? constants::i() : Expr(1);
        return (log(1 + unit * part[0]) - log(1 - unit * part[0])) / (2 * unit);
    });
    const Expr expanded = multiply_out(in_logarithms, x);
    Ring ring{expanded};
    Exprs terms;
    for (const Expr& term : terms_of(expanded)) {
        const auto [coefficient, function] = split_factors(term, x);
        const Parts c = parts_of(ring, ring(coefficient));
        if (free_of(function, constants::i()) || !function.is(Fn::log)) {
            terms.push_back(c.real.to_expr() * function);
            continue;
        }
        // log(a + i b) is log(a^2 + b^2)/2 + i atan(b/a), up to a locally constant term.
        const auto [a, b] = parts_of(ring, ring(function[0]));
        const Fraction square = a * a + b * b;
        terms.push_back(c.real.to_expr() * log((square / square.number()).to_expr()) / 2);
        if (a.is_zero() || b.is_zero()) continue;
        const bool is_upright = b.weight() > a.weight();
        terms.push_back(c.imaginary.to_expr() * (is_upright ? -atan((b / a).to_expr()) : atan((a / b).to_expr())));
    }
    return sum(terms);
}

}  // namespace antideriv
