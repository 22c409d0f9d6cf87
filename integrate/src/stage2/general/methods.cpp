#include "stage2/exp_log/settled.hpp"
#include "stage2/general/general.hpp"

namespace antideriv {
namespace {

using transcendental::unless_settled;

constexpr Features irrational = feature::any;
constexpr Features nonalgebraic = ~feature::power;

constexpr Method methods[] = {
    {"derivative divides", irrational, feature::any, unless_settled<general::derivative_divides>},
    {"expansion", irrational, feature::any, unless_settled<general::expansion>},
    {"integration by parts", nonalgebraic, feature::any, unless_settled<general::polynomial_parts>},
    {"partial fractions", nonalgebraic, feature::any, unless_settled<general::partial_fraction_expansion>},
};

}  // namespace

Methods general_methods() { return methods; }

}  // namespace antideriv
