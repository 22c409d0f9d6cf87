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
        {"y'^30 = x", "solving for the derivative"},
        {"y' = (y^2 + 2*x*y + x^2)^(3/2) + y/x + x^3", "Abel with constant invariant"},
    });
}

TEST(Shapes, AFirstIntegralWithoutAValueCountsAsDropped) {
    const Result result = solved("y' = x*y + 1/(sin(a)^2 + cos(a)^2 - 1)");
    EXPECT_FALSE(result.answer);
    EXPECT_EQ(result.message, "the answer from \"linear\" failed its check");
}

TEST(Shapes, OfLinearEquations) {
    expect_methods({
        {"y'' + (y' + 1)^2 - y'^2 + y = 0", "constant coefficients"},
        {"(4*x^2 + 4*x + 1)*y'' = 8*y", "Euler"},
        {"(x^2 + 2*sqrt(2)*x + 2)*y'' + y = 0", "Euler"},
        {"(x^2 + 2*I*x - 1)^2*y'''' + y = 0", "Euler"},
        {"y'' = (2*x + 5)*y", "Airy"},
        {"y'' + (1 - a/(x - 3)^2)*y = 0", "Bessel"},
        {"(100*x + 1)*y'' + y = 0", "Bessel"},
        {"(x + 2)*y'' = (x + a)*y", "Kummer"},
    });
}

}  // namespace
}  // namespace antideriv::odes
