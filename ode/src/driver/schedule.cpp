// The order of the methods, and the work that each is allowed.
#include "first_order/first_degree/first_degree.hpp"
#include "first_order/first_degree/signatures.hpp"
#include "first_order/higher_degree/higher_degree.hpp"
#include "linear/higher_order/higher_order.hpp"
#include "linear/linear.hpp"
#include "nonlinear/nonlinear.hpp"
#include "pieces/pieces.hpp"
#include "reduction/order_reduction.hpp"
#include "solutions/solutions.hpp"
#include "systems/linear/linear_systems.hpp"
#include "systems/nonlinear/nonlinear_systems.hpp"
#include "user_methods/user_methods.hpp"

namespace antideriv::odes {
namespace {

/// The method, for x as a function of y.
template <auto method>
MaybeExpr exchanged(const Slope& slope, Solver& solver) {
    return slope.f.is_zero() ? std::nullopt : method(slope.exchanged(), solver);
}

template <auto test>
bool when_exchanged(const SlopeGerms& slope) {
    return test(slope.exchanged());
}

}  // namespace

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
        {"elliptic functions", elliptic_functions, searching_work},
        {"missing unknown", missing_unknown},
        {"autonomous", autonomous},
        {"elliptic functions", gambier_tenth, searching_work},
        {"Riccati chain", riccati_chain, 2 * searching_work},
        {"Ermakov-Pinney", ermakov_pinney, 2 * searching_work},
        {"total derivative", total_derivative, 2 * searching_work},
        {"homogeneous in the unknown", homogeneous_in_unknown, 2 * searching_work},
        {"scale invariant", scale_invariant, 2 * searching_work},
        {"linearisation", linearised, 2 * searching_work},
        {"differentiation", linear_after_differentiating, searching_work},
        {"factoring", by_factors_or_branches, 4 * searching_work},
        {"Sundman transformation", sundman_transformation, searching_work},
        {"Lie symmetry", by_point_symmetries, 6 * searching_work},
        {"integrating factor", by_multipliers, 2 * searching_work},
        {"Legendre transformation", contact_transformation, searching_work},
        {"integrating factor", by_factor_in_variable, 2 * searching_work},
        {"Riccati coefficient", through_riccati_coefficient, 2 * searching_work},
        {"equilibrium", resting_solution},
        {"", name_painleve_equation, searching_work},
    };
    return methods;
}

std::span<const SlopeMethod> slope_methods() {
    static constexpr SlopeMethod methods[] = {
        {"linear", Effort::elementary, lindep},
        {"separable", Effort::elementary, separable, may_be_separable},
        {"Bernoulli", Effort::elementary, bernoulli, may_be_bernoulli},
        {"exact", Effort::elementary, exact, may_be_exact},
        {"linear in the other variable", Effort::elementary, exchanged<lindep>, when_exchanged<may_be_linear>},
        {"Bernoulli in the other variable", Effort::elementary, exchanged<bernoulli>, when_exchanged<may_be_bernoulli>},
        {"homogeneous", Effort::classical, homogeneous, may_be_homogeneous},
        {"linear argument", Effort::classical, linear_argument, may_have_linear_argument},
        {"linear coefficients", Effort::classical, linear_coefficients, may_have_linear_coefficients},
        {"integrating factor", Effort::classical, integrating_factor},
        {"Chini", Effort::classical, chini},
        {"Riccati", Effort::classical, riccati, may_be_riccati},
        {"Riccati in the other variable", Effort::classical, exchanged<riccati>, when_exchanged<may_be_riccati>},
        {"substitution", Effort::substitution, new_unknown},
        {"substitution for the other variable", Effort::substitution, exchanged<new_unknown>},
        {"linear change of the unknown", Effort::substitution, linear_change},
        {"Abel", Effort::search, abel},
        {"Abel in the other variable", Effort::search, exchanged<abel>},
        {"Darboux", Effort::search, darboux},
        {"Lie symmetry", Effort::search, lie_symmetry},
        {"Abel of the first kind", Effort::search, abel_of_first_kind},
        {"Abel of the first kind in the other variable", Effort::search, exchanged<abel_of_first_kind>},
    };
    return methods;
}

std::span<const BasisMethod> basis_methods() {
    static constexpr BasisMethod methods[] = {
        {"constant coefficients", constant_coefficients},
        {"Euler", euler},
        {"missing unknown", basis_without_unknown},
        {"change of variable to constant coefficients", hidden_constant_coefficients, 3, operator_work},
        {"symmetric power", from_symmetric_power, 3, operator_work},
        {"iterated operator", from_iterated_operator, 4, operator_work},
        {"symmetric product", from_symmetric_product, 4, operator_work},
        {"factoring the operator", from_exponential_solutions, 3, 2 * operator_work},
        {"factoring the operator", from_shared_factor, 3, 2 * operator_work},
        {"generalised hypergeometric", generalised_hypergeometric, 3, operator_work},
        {"change of variable", with_rational_coefficients, 3, 2 * operator_work},
        {"reduction of order", from_simple_solution, 3},
        {"adjoint", from_simple_multiplier, 3, 2 * operator_work},
        {"factoring the operator", from_second_order_factors, 4, operator_work},
    };
    return methods;
}

std::span<const SystemMethod> system_methods() {
    static constexpr SystemMethod methods[] = {
        {"constant matrix", constant_matrix},
        {"commuting matrices", commuting_matrices, 4 * searching_work},
        {"one scalar equation", through_scalar_equation},
        {"equilibrium", at_rest},
        {"decoupled chain", decoupled_chain},
        {"missing unknown", missing_level, 4 * searching_work},
        {"straight lines", straight_lines, searching_work},
        {"Euler's top", euler_top, searching_work},
        {"polar coordinates", plane_in_polar_coordinates, 4 * searching_work},
        {"closed combination", closed_combination, 4 * searching_work},
        {"first integral", polynomial_first_integral, 4 * searching_work},
        {"orbit equation", orbit_equation, 4 * searching_work},
        {"elliptic functions", two_first_integrals, searching_work},
        {"elimination", eliminated_unknown, 3 * searching_work},
    };
    return methods;
}

}  // namespace antideriv::odes
