#include "ode_expectations.hpp"

namespace antideriv::odes {
namespace {

TEST(Quadrature, StaysUnevaluatedIfItsClosedFormCannotBeChecked) {
    expect_methods({
        {"(b1*x+b0)*((b1+a2)*x^2+(b0+a1)*x+a0)*y' + (a2*b1*x^2+2*a2*b0*x-a0*b1+a1*b0)*y + "
         "b1*c2*x^2+2*b0*c2*x+b0*c1-b1*c0 = 0",
         "linear"},
        {"a0*x+b0*y+c0+(a2*x+c2)*y'^2+(a1*x+b1*y+c1)*y' = 0", "d'Alembert"},
    });
}

}  // namespace
}  // namespace antideriv::odes
