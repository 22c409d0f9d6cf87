#include "stage2/trigonometric/settled.hpp"

#include <algorithm>

#include "cre/polynomial.hpp"
#include "shapes/shapes.hpp"
#include "stage2/trigonometric/angles/periodic_product.hpp"
#include "stage2/trigonometric/waves/waves.hpp"

namespace antideriv {

bool is_settled_periodic(const Integrand& integrand) {
    using namespace trigonometric;
    const auto& [f, x, features] = integrand;
    if ((features & ~feature::power) != feature::circular && (features & ~feature::power) != feature::hyperbolic)
        return false;
    const auto [amplitude, oscillation] = split_amplitude(f, x);
    if (!amplitude.is_one() && !as_linear(amplitude.base(), x)) return false;
    const auto periodic = PeriodicProduct::from(oscillation, x);
    if (!periodic) return false;
    const Exprs calls = ratios_in(oscillation, x);
    if (!have_one_argument(calls)) return false;
    const auto phase = as_phase(calls[0][0], x);
    if (!phase) return false;
    if (!amplitude.is_one() || !phase->n.is_one()) return true;
    const auto is_higher = [](const Irrationality& radical) { return !(2 * radical.exponent).is_integer(); };
    return symbols_of(f).size() > 1 && std::any_of(periodic->radicals.begin(), periodic->radicals.end(), is_higher);
}

}  // namespace antideriv
