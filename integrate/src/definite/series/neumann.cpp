// Convolutions of Bessel functions (Watson, 12.2; DLMF 10.22.31 to 10.22.35). With R = sqrt(p^2 + 1) and r = R - p, the
// Laplace transform of J_n(x) is r^n/R and that of J_n(x)/x is r^n/n, so that orders add. For I_n some signs change.
#include "antideriv/algebra.hpp"
#include "complex_plane/open_sign.hpp"
#include "cre/ring.hpp"
#include "definite/series/series.hpp"

namespace antideriv {
namespace {

constexpr int highest_neumann_index = 8;

/// J_order(c t)/t^power, where t is the distance from one end.
struct BesselFactor {
    Expr order;
    int power = 0;
};

struct BesselConvolution {
    Fn function;
    Expr c;
    Expr length;

    int sign() const { return function == Fn::bessel_j ? 1 : -1; }
    Expr bessel(const Expr& order) const { return call(function, {expand(order), c * length}); }

    /// Twice the series of J_(n + 1) - J_(n + 3) + ...
    Expr neumann_tail(int n) const {
        const Expr z = c * length;
        if (n == 0) return sign() > 0 ? sin(z) : sinh(z);
        if (n == -1) return bessel(0) + (sign() > 0 ? cos(z) : cosh(z));
        return sign() * (2 * bessel(n - 1) - neumann_tail(n - 2));
    }

    MaybeExpr operator()(const BesselFactor& f, const BesselFactor& g) const {
        if (f.power < g.power) return (*this)(g, f);
        const Expr order = expand(f.order + g.order);
        if (f.power > 1) {
            const MaybeExpr below = (*this)({f.order - 1, f.power - 1}, g);
            const MaybeExpr above = (*this)({f.order + 1, f.power - 1}, g);
            return below && above ? MaybeExpr(c * (*below + sign() * *above) / (2 * f.order)) : std::nullopt;
        }
        if (g.power == 1) return order * bessel(order) / (f.order * g.order * length);
        if (f.power == 1) return bessel(order) / f.order;
        const int n = order.to_int().value_or(INT32_MAX);
        return n <= highest_neumann_index ? MaybeExpr(neumann_tail(n) / c) : std::nullopt;
    }
};

}  // namespace

MaybeExpr integrate_bessel_convolution(const Definite& integral, const Context& context) {
    const auto& [f, x, low, high] = integral;
    if (infinite_sign(low) != 0 || infinite_sign(high) != 0) return std::nullopt;
    const Exprs calls = collect(
        f, [&](const Expr& e) { return (e.is(Fn::bessel_j) || e.is(Fn::bessel_i)) && !free_of(e, integral.x); });
    if (calls.size() != 2 || calls[0].function() != calls[1].function()) return std::nullopt;
    Ring ring{f};
    Fraction rest = ring(f / (calls[0] * calls[1]));
    std::vector<BesselFactor> factors;
    Exprs scales;
    for (const Expr& distance : {x - low, high - x}) {
        for (const Expr& bessel : calls) {
            const Expr c = rational_form(bessel[1] / distance);
            if (!free_of(c, x) || !free_of(bessel[0], x)) continue;
            const long power = -multiplicity(rest, ring(distance).factors().back().first);
            if (power < 0 || power > highest_neumann_index / 2) return std::nullopt;
            rest *= ring(distance).pow(power);
            factors.push_back({bessel[0], static_cast<int>(power)});
            add_new(scales, c);
        }
        if (factors.size() != (distance == x - low ? 1 : 2)) return std::nullopt;
    }
    const Expr constant = rest.to_expr();
    if (scales.size() != 1 || !free_of(constant, x) || known_sign(scales[0], context) <= 0) return std::nullopt;
    for (const auto& [order, power] : factors) {
        if (known_sign(order - power + 1, context) <= 0) return std::nullopt;
    }
    const MaybeExpr value = BesselConvolution{calls[0].function(), scales[0], high - low}(factors[0], factors[1]);
    return value ? MaybeExpr(constant * *value) : std::nullopt;
}

}  // namespace antideriv
