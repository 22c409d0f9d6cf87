#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "stage2/trigonometric/angles/periodic_product.hpp"
#include "stage2/trigonometric/rewritings.hpp"
#include "stage2/trigonometric/settled.hpp"
#include "stage2/trigonometric/waves/waves.hpp"

namespace antideriv::trigonometric {
namespace {

/// `e` with its rational parts in lowest terms, at every depth.
Expr cancelled(const Expr& e) {
    return map_bottom_up(e, [](const Expr& part) { return part.is_sum() ? compact(part) : part; });
}

/// f with each harmonic in the symbols s and c, for the sine and the cosine of the angle.
Expr in_symbols(const Expr& f, const Angle& angle, const Expr& s, const Expr& c) {
    const Expr u = dummy_symbol({f, s, c});
    const Expr expanded = replace(f, [&](const Expr& e) -> MaybeExpr {
        const Harmonic* harmonic = as_ratio(e) ? angle.find(e[0]) : nullptr;
        if (harmonic == nullptr) return std::nullopt;
        return to_sines_and_cosines(
            trigexpand(to_sines_and_cosines(call(e.function(), {harmonic->multiple * u + harmonic->shift}))));
    });
    return substitute(expanded, {{angle.family.sine(u), s}, {angle.family.cosine(u), c}});
}

}  // namespace

MaybeExpr by_parity(const Integrand& integrand, Integrator& integrator) {
    const Expr& f = integrand.f;
    const Expr& x = integrand.x;
    // With no circular or hyperbolic factor beside it, a substitution only disguises a function such as atan(tan(x)).
    const auto is_beside = [&](const Expr& factor) {
        return (features_of(factor, integrand.x) & feature::inverse) == 0;
    };
    if (std::none_of(factors_of(f).begin(), factors_of(f).end(), is_beside)) return std::nullopt;
    if (is_settled_periodic(integrand)) return std::nullopt;
    // The functions of linear arguments alone decide the angle: sin(sin(x)) is a function of sin(x).
    Exprs calls = ratios_in(f, x);
    std::erase_if(calls, [&](const Expr& call) { return !as_linear(call[0], x); });
    const auto angle = common_angle(product(calls), x);
    if (!angle) return std::nullopt;
    const Expr s = dummy_symbol({f});
    const Expr c = dummy_symbol({f, s});
    const Expr t = dummy_symbol({f, s, c});
    const Expr g = in_symbols(f, *angle, s, c) / angle->rate;
    if (!free_of(g, x)) return std::nullopt;

    const Family& family = angle->family;
    const int sign = family.sign;
    const auto is_unchanged = [&](int s_sign, int c_sign, int g_sign) {
        return is_rationally_zero(substitute(g, {{s, s_sign * s}, {c, c_sign * c}}) - g_sign * g);
    };
    // Where the integrand is even in a function, either root of that function's square may stand for it.
    const auto substituted = [&](const Expr& h, const Expr& sine, const Expr& cosine, const Expr& value) {
        return integrator.integrate_substituted(cancelled(substitute(h, {{s, sine}, {c, cosine}})), t, value);
    };
    MaybeExpr result;
    if (is_unchanged(1, -1, -1)) result = substituted(g / c, t, sqrt(1 - sign * t * t), family.sine(angle->u));
    if (!result && is_unchanged(-1, 1, -1)) {
        result = substituted(-sign * g / s, sqrt(sign - sign * t * t), t, family.cosine(angle->u));
    }
    if (!result && is_unchanged(-1, -1, 1)) {
        const Expr cosine = 1 / sqrt(1 + sign * t * t);
        result = substituted(g * c * c, t * cosine, cosine, family.tangent(angle->u));
    }
    return result;
}

MaybeExpr by_exponentials(const Integrand& integrand, Integrator& integrator) {
    const Expr& f = integrand.f;
    const Expr& x = integrand.x;
    const Features features = integrand.features;
    const Exprs calls = ratios_in(f, x);
    if (!std::all_of(calls.begin(), calls.end(), [&](const Expr& call) { return as_linear(call[0], x); }))
        return std::nullopt;
    const auto periodic = PeriodicProduct::from(f, x);
    if (!periodic) {
        // An exponential within a sum, or a polynomial beside an exponential.
        const bool is_worthwhile = (features & feature::exponential) != 0 && (features & feature::circular) == 0;
        return is_worthwhile ? integrator.integrate(exponentialize(f), x) : std::nullopt;
    }
    if (common_angle(f, x)) return std::nullopt;
    Expr waves = 1;
    for (const Expr& factor : periodic->rational) {
        const auto family = common_family(ratios_in(factor, x));
        if (family && as_waves(factor, x, *family) && (waves * factor != f)) waves *= factor;
    }
    if (waves.is_one()) return std::nullopt;
    return integrator.integrate(distribute(f / waves, multiply_out(exponentialize(waves))), x);
}

}  // namespace antideriv::trigonometric
