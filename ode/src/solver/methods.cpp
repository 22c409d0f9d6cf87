#include "first_degree/first_degree.hpp"
#include "higher_degree/higher_degree.hpp"
#include "linear/linear.hpp"
#include "order_reduction/order_reduction.hpp"
#include "user_methods/user_methods.hpp"

namespace antideriv::odes {

std::span<const OdeMethod> ode_methods() {
    static constexpr OdeMethod methods[] = {
        {"user's method", user_methods},
        {"", first_degree},
        {"factoring", factored_equation},
        {"Clairaut", clairaut},
        {"solving for the derivative", elementary_branches},
        {"differentiation", by_differentiation},
        {"solving for the derivative", classical_branches},
        {"powers as variables", in_powers},
        {"differentiation", by_any_differentiation},
        {"solving for the derivative", any_branches},
        {"", linear_equation},
        {"missing unknown", missing_unknown},
        {"autonomous", autonomous},
        {"total derivative", total_derivative},
        {"homogeneous in the unknown", homogeneous_in_unknown},
        {"scale invariant", scale_invariant},
    };
    return methods;
}

}  // namespace antideriv::odes
