#include "first_order/first_degree/first_degree.hpp"
#include "first_order/higher_degree/higher_degree.hpp"
#include "linear/linear.hpp"
#include "reduction/order_reduction.hpp"
#include "user_methods/user_methods.hpp"

namespace antideriv::odes {

std::span<const OdeMethod> ode_methods() {
    static constexpr OdeMethod methods[] = {
        {"user's method", user_methods},
        {"", first_degree},
        {"factoring", factored_equation},
        {"Clairaut", clairaut},
        {"solving for the derivative", elementary_branches, searching_work},
        {"polar coordinates", polar_coordinates},
        {"differentiation", by_differentiation, 2 * searching_work},
        {"solving for the derivative", classical_branches, 2 * searching_work},
        {"missing variable", pencil_of_curves},
        {"constant slope", constant_slope},
        {"Legendre transformation", legendre_transformation, searching_work},
        {"powers as variables", in_powers, 2 * searching_work},
        {"differentiation", by_any_differentiation, 2 * searching_work},
        {"solving for the derivative", any_branches, 2 * searching_work},
        {"", linear_equation},
        {"missing unknown", missing_unknown},
        {"autonomous", autonomous},
        {"total derivative", total_derivative, 2 * searching_work},
        {"homogeneous in the unknown", homogeneous_in_unknown, 2 * searching_work},
        {"scale invariant", scale_invariant, 2 * searching_work},
    };
    return methods;
}

}  // namespace antideriv::odes
