// The classes that are patterns are recognised however they are written.
#include "ode_expectations.hpp"

namespace antideriv::odes {
namespace {

TEST(Shapes, OfTheFirstOrder) {
    expect_methods({
        {"y' = (y^2 - x^2)/(y + x)", "linear"},
        {"y' = x + log(exp(y))", "linear"},
        {"y' = y*(x + y)", "Bernoulli"},
        {"y*y' = y^2 + x", "Bernoulli"},
        {"x*y' + y = (x*y)^n*log(x)", "Bernoulli"},
        {"y' = (y - x)*(y + x)", "Riccati"},
        {"y = x*(y' - 1) + x + y'^3", "Clairaut"},
        {"y = x*(1 + y') + y'^2", "d'Alembert"},
    });
}

TEST(Shapes, OfLinearEquations) {
    expect_methods({
        {"y'' + (y' + 1)^2 - y'^2 + y = 0", "constant coefficients"},
        {"(4*x^2 + 4*x + 1)*y'' = 8*y", "Euler"},
        {"y'' = (2*x + 5)*y", "Airy"},
        {"y'' + (1 - a/(x - 3)^2)*y = 0", "Bessel"},
        {"(100*x + 1)*y'' + y = 0", "Bessel"},
        {"(x + 2)*y'' = (x + a)*y", "Kummer"},
    });
}

}  // namespace
}  // namespace antideriv::odes
