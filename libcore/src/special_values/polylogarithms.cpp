// The functional equations of DLMF 25.12, and Landen's values.
#include "special_values/polylogarithms.hpp"

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "logic/assumptions.hpp"
#include "series/constants.hpp"
#include "series/polylogarithm.hpp"
#include "sums/lerch.hpp"

namespace antideriv {
namespace {

using constants::i;
using constants::pi;

Expr unit_at(const Expr& angle) { return cos(angle) + i() * sin(angle); }

/// a + b*%i with no roots in denominators, so that equal points look alike.
Expr plain_point(const Expr& z) {
    const Expr written = map_bottom_up(z, [](const Expr& e) {
        return is_root_of_unity(e) ? unit_at(pi() * e.exponent()) : is_exp(e) ? demoivre(e) : e;
    });
    return expand(rationalize(written));
}

Expr golden_ratio() { return plain_point((1 + sqrt(Expr(5))) / 2); }

/// log(u), in one logarithm for the powers of the golden ratio.
Expr logarithm_of_point(const Expr& u) {
    const Expr v = plain_point(u);
    for (const int k : {-2, -1, 2}) {
        if (!free_of(v, sqrt(Expr(5))) && v == plain_point(pow(golden_ratio(), k))) return k * log(golden_ratio());
    }
    return split_logarithm(v, Context{});
}

/// At a q-th root of unity, the series splits into q of Hurwitz's.
MaybeExpr at_root_of_unity(int n, const Expr& z) {
    for (const int q : {3, 4, 6}) {
        if (!expand(pow(z, q)).is_one()) continue;
        Exprs terms;
        for (int k = 1; k <= q; ++k)
            terms.push_back(pow(z, k) * (k == q ? call(Fn::zeta, {n}) : hurwitz_sum(n, rational(k, q))));
        return expand(sum(terms) / pow(q, n));
    }
    return std::nullopt;
}

MaybeExpr at_known_point(int n, const Expr& z) {
    const Expr zeta3 = call(Fn::zeta, {3});
    const Expr square = pi() * pi();
    if (const Expr l = log(Expr(2)); n == 3 && z == rational(1, 2))
        return 7 * zeta3 / 8 - square * l / 12 + pow(l, 3) / 6;
    if (n > 3 || free_of(z, sqrt(Expr(5))) || z != plain_point(pow(golden_ratio(), -2))) return std::nullopt;
    const Expr l = log(golden_ratio());
    return n == 2 ? square / 15 - l * l : 4 * zeta3 / 5 - 2 * square * l / 15 + 2 * pow(l, 3) / 3;
}

}  // namespace

Expr reduced_polylogarithm(int n, const Expr& point, const Context& context) {
    checkpoint();
    const Expr z = plain_point(point);
    Expr same = call(Fn::polylog, {n, z});
    if (!same.is(Fn::polylog)) return same;
    if (const MaybeExpr value = at_known_point(n, z)) return *value;
    const auto [x, y] = rectangular(z);
    const auto sign = [&](const Expr& e) { return apparent_sign(e, context); };
    const Expr norm = x * x + y * y;
    // Beyond the unit circle, the line x = 1/2, the circle about 1, and the real axis.
    const auto outside = sign(norm - 1), right = sign(2 * x - 1), far = sign(norm - 2 * x), above = sign(y);
    if (!sign(x) || !outside || !right || !far || !above) return same;
    const auto at = [&](const Expr& w) { return reduced_polylogarithm(n, w, context); };

    if (const MaybeExpr value = outside == 0 ? at_root_of_unity(n, z) : std::nullopt) return *value;
    if (outside == 1 || (outside == 0 && above == -1)) {
        const Expr t = dummy_symbol({z});
        return substitute(inverted_polylogarithm(n, t, logarithm_of_point(-z)), call(Fn::polylog, {n, t}),
                          at(outside == 0 ? x - i() * y : 1 / z));
    }
    if (outside == 0 || n > 3) return same;
    const Expr l = logarithm_of_point(z), l1 = logarithm_of_point(1 - z);
    if (n == 3) {
        if (right == -1 || (right == 0 && above == 1)) return same;
        return call(Fn::zeta, {3}) + pow(l, 3) / 6 + pi() * pi() * l / 6 - l * l * l1 / 2 - at(1 - z) - at(1 - 1 / z);
    }
    if (right == 1 || far == 0) return pi() * pi() / 6 - l * l1 - at(1 - z);
    if (right == 0 || far == 1) return -l1 * l1 / 2 - at(z / (z - 1));
    return same;
}

}  // namespace antideriv
