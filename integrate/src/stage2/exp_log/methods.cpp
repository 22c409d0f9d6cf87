#include "engines/substitution/linear_substitution.hpp"
#include "engines/substitution/power_substitution.hpp"
#include "stage2/exp_log/transcendental.hpp"
#include "stage2/trigonometric/settled.hpp"

namespace antideriv {
namespace {

using namespace feature;
using namespace transcendental;

constexpr Features nonalgebraic = ~power;
constexpr Features logarithmic = logarithm | inverse;
constexpr Features elementary = power | exponential | trigonometric | logarithmic;

constexpr std::string_view parts = "parts on a logarithm or a like function";

/// The method, unless it would only repeat the substitutions in which the trigonometric methods failed.
template <auto method>
MaybeExpr unless_periodic(const Integrand& integrand, Integrator& integrator) {
    return is_settled_periodic(integrand) ? std::nullopt : method(integrand, integrator);
}

constexpr Method methods[] = {
    {"piecewise linear function", logarithmic, any, piecewise_linear},
    {"exponential of an inverse function", inverse, any, exponential_of_inverse},
    {"rational times exponential", exponential, exponential | power, rational_times_exponential},
    {"functions of exponentials", exponential, any, function_of_exponentials},
    {"linear substitution", nonalgebraic, any, unless_periodic<substitute_linear_form>},
    {"substitution for an integral power", nonalgebraic, any, substitute_integral_power},
    {"function of a product of powers", power, any, function_of_power_product},
    {parts, circular, circular | logarithmic, parts_beside_circular_function},
    {"rational times a logarithm or an inverse function", nonalgebraic, elementary | special,
     unless_periodic<polynomial_in_logarithms>},
    {"rational times a function of a logarithm", logarithm, any, function_of_logarithm},
    {"function of an inverse function", inverse, any, function_of_inverse},
    {"function of Lambert's W", special, any, function_of_lambert_w},
    {"incomplete gamma function", special, special | power, incomplete_gamma},
    {"hypergeometric series", special, any, hypergeometric_series},
    {"simpler functions", special | exponential, any, in_simpler_functions},
    {parts, logarithmic | special, any, parts_on_primitive},
};

}  // namespace

Methods transcendental_methods() { return methods; }

}  // namespace antideriv
