#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "simplify/rational/rational.hpp"
#include "support/required.hpp"

namespace antideriv {
namespace {

Polynomial require_polynomial(const Fraction& f, int kernel, const std::string& command) {
    auto polynomial = Polynomial::from(f, kernel);
    if (!polynomial) throw Error(Error::Cause::input, command + " needs polynomials in its variable");
    return std::move(*polynomial);
}

}  // namespace

Expr polynomial_gcd(const Expr& a, const Expr& b) {
    Ring ring{a, b};
    const Fraction f = ring(a);
    const Fraction g = ring(b);
    const auto [f_above, f_below] = expanded_parts(ring, f);
    const auto [g_above, g_below] = expanded_parts(ring, g);
    const auto positive = [&](const MPoly& p) { return ring.to_expr(leading_sign(ring, p) < 0 ? -p : p); };
    return positive(gcd(f_above, g_above)) / positive(required((f_below * g_below).divided_by(gcd(f_below, g_below))));
}

std::pair<Expr, Expr> polynomial_divide(const Expr& a, const Expr& b, Operands ratvars) {
    Ring ring{a, b};
    const Fraction f = ring(a);
    const Fraction g = ring(b);
    if (g.is_zero()) throw Error(Error::Cause::undefined, "division by zero");
    if (f.is_number() && g.is_number()) {
        const Number ratio = f.number() / g.number();
        if (!f.number().is_integer() || !g.number().is_integer()) return {ratio, 0};
        const Number quotient = ratio.abs().floor() * ratio.sign();
        return {quotient, f.number() - quotient * g.number()};
    }
    int kernel = 0;
    for (const int candidate : kernels_by_priority(ring, ratvars)) {
        kernel = candidate;
        if (f.depends_on(kernel) || g.depends_on(kernel)) break;
    }
    const auto [quotient, remainder] =
        divide(require_polynomial(f, kernel, "divide"), require_polynomial(g, kernel, "divide"));
    const Fraction variable = ring.generator(kernel);
    return {expanded_quotient(ring, quotient(variable)), expanded_quotient(ring, remainder(variable))};
}

Expr polynomial_resultant(const Expr& a, const Expr& b, const Expr& x) {
    if (x.is_number() || is_rational_node(x)) throw Error(Error::Cause::input, "resultant needs a variable");
    Ring ring{a, b, x};
    const int kernel = ring.index_of(x);
    const Fraction f = ring(a);
    const Fraction g = ring(b);
    if (f.is_zero() || g.is_zero()) return 0;
    // res(p/c, q/d) = res(p, q) / (c^deg q * d^deg p)
    const Fraction scale = f.denominator().pow(require_polynomial(g, kernel, "resultant").degree()) *
                           g.denominator().pow(require_polynomial(f, kernel, "resultant").degree());
    const Fraction value(ring, resultant(f.expanded_numerator(), g.expanded_numerator(), kernel));
    return expanded_quotient(ring, ring.reduced(value / scale));
}

}  // namespace antideriv
