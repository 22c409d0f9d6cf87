#include "textbook/textbook.hpp"

#include "algebra/periods.hpp"
#include "context/budget.hpp"
#include "systems/driver/systems.hpp"
#include "textbook/first_order.hpp"
#include "textbook/linear_equations.hpp"

namespace antideriv::odes {

std::vector<Step> textbook_steps(const Expr& stated, const OdeSystem& system, const Expr& answer,
                                 const Context& context) {
    // In the order of a teacher's preference.
    static constexpr Lesson lessons[] = {
        show_equilibrium,
        show_repeated_integration,
        show_evident_separation,
        show_integrating_factor,
        show_exactness,
        show_separation,
        show_bernoulli,
        show_homogeneous,
        show_linear_argument,
        show_factor_for_exactness,
        show_characteristic_equation,
        show_eigenvectors,
    };
    const Expr equations = list(system.equations);
    if (contains(equations, is_defined_by_cases) || contains(equations, Fn::dirac_delta)) return {};
    const Ode stand_in = stand_in_for(system);
    try {
        for (const Lesson lesson : lessons) {
            Solver solver(stand_in, context);
            Derivation derivation(stated, system, answer, solver);
            if (attempt(2 * searching_work, [&] { return lesson(derivation); })) return derivation.steps();
        }
    } catch (const Error& error) {
        if (error.cause() != Error::Cause::timeout) throw;
    }
    return {};
}

}  // namespace antideriv::odes
