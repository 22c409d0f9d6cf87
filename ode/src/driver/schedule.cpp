// The order of the methods, and the work that each is allowed.
#include "first_order/first_degree/first_degree.hpp"
#include "first_order/higher_degree/higher_degree.hpp"
#include "linear/linear.hpp"
#include "pieces/pieces.hpp"
#include "reduction/order_reduction.hpp"
#include "solutions/solutions.hpp"
#include "user_methods/user_methods.hpp"

namespace antideriv::odes {

constexpr long ample_work = 60'000'000;
constexpr long searching_work = 1'500'000;
constexpr long quadrature_work = 1'500'000;
constexpr long undetermined_coefficients_work = 1'000'000;
constexpr long solving_work = 100'000;
constexpr long radicals_work = 1'000'000;
constexpr long factoring_work = 100'000;
constexpr long cells_work = 300'000;
constexpr long guessing_work = 300'000;
constexpr long symmetry_work = 300'000;
constexpr long darboux_work = 300'000;
constexpr long matching_work = 50'000;
constexpr long substitution_work = 200'000;

std::span<const OdeMethod> ode_methods() {
    static constexpr OdeMethod methods[] = {
        {"user's method", user_methods},
        {"superposition of steps", superposed_steps},
        {"periodic forcing", periodic_forcing},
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
        {"equilibrium", resting_solution},
    };
    return methods;
}

}  // namespace antideriv::odes
