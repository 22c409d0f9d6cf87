#include "stage2/trigonometric/methods.hpp"

#include <algorithm>

#include "stage2/trigonometric/angles/periodic_product.hpp"
#include "stage2/trigonometric/periodic/periodic.hpp"
#include "stage2/trigonometric/ratio_powers.hpp"
#include "stage2/trigonometric/waves/wave_integrals.hpp"
#include "stage2/trigonometric/waves/waves.hpp"

namespace antideriv::trigonometric {

/// A polynomial in several harmonics may be smaller as a sum of them.
MaybeExpr by_charts(const Integrand& integrand, Integrator& integrator) {
    const auto& [f, x, features] = integrand;
    if (auto integral = integrate_ratio_powers(f, x)) return integral;
    if ((features & feature::exponential) == 0 && have_one_argument(ratios_in(f, x)))
        return integrate_periodic(f, x, integrator);
    const auto periodic = PeriodicProduct::from(f, x);
    if (!periodic) return std::nullopt;
    const auto angle = common_angle(f, x);
    const bool is_damped = !periodic->growth.is_zero();
    const bool tries_waves = !angle || angle->harmonics.size() > 1 || is_damped;
    const MaybeExpr as_sum = tries_waves ? integrate_waves(f, x, integrator) : std::nullopt;
    const auto is_plain = [](const Expr& factor) { return as_ratio(factor).has_value(); };
    const bool is_product_to_sum = std::all_of(factors_of(f).begin(), factors_of(f).end(), is_plain);
    if (!angle || (as_sum && (is_product_to_sum || (is_damped && angle->family.is_circular())))) return as_sum;
    const MaybeExpr in_chart = integrate_periodic(f, x, integrator);
    return as_sum && in_chart ? simpler(*in_chart, *as_sum) : as_sum ? as_sum : in_chart;
}

MaybeExpr by_harmonics(const Integrand& integrand, Integrator& integrator) {
    return integrate_waves(integrand.f, integrand.x, integrator);
}

}  // namespace antideriv::trigonometric
