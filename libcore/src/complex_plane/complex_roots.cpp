#include "complex_plane/complex_roots.hpp"

#include <algorithm>
#include <numeric>

#include "algebraic_numbers/real_factors.hpp"
#include "algebraic_numbers/roots.hpp"
#include "antideriv/algebra.hpp"
#include "complex_plane/cartesian.hpp"
#include "complex_plane/open_sign.hpp"
#include "cre/ring.hpp"
#include "cre/shape.hpp"
#include "cre/univariate.hpp"
#include "expr/cost.hpp"
#include "logic/assumptions.hpp"
#include "series/provisos.hpp"

namespace antideriv {
namespace {

using ComplexRoots = std::vector<ComplexRoot>;
using constants::pi;

constexpr long highest_root_order = 60;

Expr absolute(const Expr& u, const Context& context) { return refine(abs(u), context); }

/// The n-th root of u > 0, with perfect powers taken out.
Expr positive_root(const Expr& u, long n, const Context& context) {
    if (u.is_number()) return pow(u, rational(1, n));
    const Expr plain = contains(u, Fn::cos) || contains(u, Fn::sin) ? smaller(u, trigsimp(expand(u))) : u;
    const Expr root = any_root_of(plain, n, Radicands::together);
    return is_real(root, context) ? absolute(root, context) : pow(plain, rational(1, n));
}

std::optional<ComplexRoot> placed(const Expr& z, const Context& context) {
    const Rectangular parts = cartesian(z, context);
    const Expr re = rational_form(parts.real);
    const Expr im = rational_form(parts.imaginary);
    if (!is_real(re, context) || !is_real(im, context)) return std::nullopt;
    if (re.is_zero() || im.is_zero()) return ComplexRoot{re, im, absolute(re + im, context)};
    return ComplexRoot{re, im, positive_root(refine(expand(re * re + im * im), context), 2, context)};
}

ComplexRoot from_polar(const Expr& modulus, const Expr& angle) {
    return {modulus * cos(angle), modulus * sin(angle), modulus, angle};
}

std::optional<ComplexRoots> roots_of_quadratic(const Polynomial& p, const Context& context) {
    const Expr d = discriminant(p).factored().to_expr();
    if (looks_complex(d)) return std::nullopt;
    const Expr plain = contains(d, Fn::cos) || contains(d, Fn::sin) ? smaller(d, trigsimp(expand(d))) : d;
    const int sign = known_sign(plain, context);
    if (sign == 0) return std::nullopt;
    const Expr offset = positive_root(sign * plain, 2, context) * (sign > 0 ? 1 : constants::i());
    ComplexRoots roots;
    for (const int side : {1, -1}) {
        auto root = placed((side * offset - p[1].to_expr()) / (2 * p[2].to_expr()), context);
        if (!root) return std::nullopt;
        const Expr product = (p[0] / p[2]).to_expr();
        if (sign < 0 && !looks_complex(product + p[1].to_expr())) root->modulus = positive_root(product, 2, context);
        roots.push_back(*root);
    }
    return roots;
}

ComplexRoots primitive_roots_of_unity(long n) {
    ComplexRoots roots;
    for (long k = (2 - n) / 2 - n % 2; 2 * k <= n; ++k) {
        if (std::gcd(k, n) == 1 && 2 * k > -n) roots.push_back(from_polar(1, rational(2 * k, n) * pi()));
    }
    return roots;
}

/// The k-th roots of each.
ComplexRoots roots_of_each(const ComplexRoots& powers, long k, const Context& context) {
    ComplexRoots roots;
    for (const ComplexRoot& power : powers) {
        const Expr modulus = positive_root(power.modulus, k, context);
        const Expr angle = power.angle(context);
        // The angles (angle + 2 pi j)/k that lie in (-pi, pi].
        const long last = k % 2 == 0 && known_sign(angle, context) <= 0 ? k / 2 : (k - 1) / 2;
        for (long j = last - k + 1; j <= last; ++j) {
            roots.push_back(from_polar(modulus, multiply_out((angle + 2 * j * pi()) / k)));
        }
    }
    return roots;
}

std::optional<ComplexRoots> roots_of_real_factors(Ring& ring, const Polynomial& p, const Context& context) {
    const auto factors = real_factors(ring, p);
    if (!factors) return std::nullopt;
    ComplexRoots roots;
    for (const Polynomial& factor : *factors) {
        const auto own = complex_roots(ring, factor, context);
        if (!own) return std::nullopt;
        roots.insert(roots.end(), own->begin(), own->end());
    }
    return roots;
}

}  // namespace

Expr ComplexRoot::power(long n, const Context& context) const {
    if (!known_angle) return joined_parts(cartesian(pow(value(), n), context));
    return from_polar(pow(modulus, n), distribute(n, *known_angle)).value();
}

Expr ComplexRoot::angle(const Context& context) const {
    if (known_angle) return *known_angle;
    const int side = known_sign(imaginary, context);
    if (side == 0) return known_sign(real, context) < 0 ? pi() : 0;
    const Expr cosine = rational_form(real / modulus);
    const int sign = looks_negative(cosine) ? -1 : 1;
    const Expr plain = sign * cosine;
    const bool is_principal =
        plain.is(Fn::cos) && is_nonnegative(plain[0], context) && is_nonnegative(pi() - plain[0], context);
    const Expr acute = is_principal ? plain[0] : acos(plain);
    return side * simpler(sign > 0 ? acute : pi() - acute, pi() / 2 - side * atan(rational_form(real / imaginary)));
}

std::optional<long> cyclotomic_order(const Polynomial& p) {
    if (!is_numeric(p) || p[0].number().abs() != p.leading().number().abs()) return std::nullopt;
    Polynomial power = 1;
    for (long n = 1; n <= highest_root_order; ++n) {
        power = power * Polynomial::monomial(1, 1) % p;
        if (power == Polynomial(1)) return n;
    }
    return std::nullopt;
}

std::optional<ComplexRoots> complex_roots(Ring& ring, const Polynomial& p, const Context& context) {
    if (p.degree() > highest_root_order) return std::nullopt;
    if (const Expr leading = p.leading().to_expr(); !is_constant(leading)) rely_on_nonzero(leading, context);
    if (p.degree() == 1) {
        const auto root = placed((-p[0] / p[1]).to_expr(), context);
        return root ? std::optional(ComplexRoots{*root}) : std::nullopt;
    }
    if (const auto n = cyclotomic_order(p)) {
        if (ComplexRoots roots = primitive_roots_of_unity(*n); std::ssize(roots) == p.degree()) return roots;
    }
    if (p.degree() == 2) return roots_of_quadratic(p, context);
    const long k = deflation(p);
    // Half of an arbitrary angle is longer than a radical.
    if (k == 1 || (k == 2 && is_numeric(p))) {
        if (auto roots = roots_of_real_factors(ring, p, context); roots || k == 1) return roots;
    }
    const auto powers = complex_roots(ring, deflated(p, k), context);
    return powers ? std::optional(roots_of_each(*powers, k, context)) : std::nullopt;
}

}  // namespace antideriv
