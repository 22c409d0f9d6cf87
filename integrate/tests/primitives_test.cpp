#include <gtest/gtest.h>

#include "expect.hpp"

namespace antideriv {
namespace {

TEST(PolynomialInPrimitives, ClosesAtPolesWithComplexRadicands) {
    expect::solved_in_any_form({"asin(x+1/2)/(x^2+1)", "acos(2*x+1)/(x^2+3)", "asinh(x+1)/(x^2+x+1)",
                                "acosh(x+1/3)^2/(x^2+2)", "asec(x+2)/(x^2+1)", "asin(a*x+b)/(x^2+1)",
                                "log(x+sqrt(x^2+x+3))/(x^2+1)"});
}

}  // namespace
}  // namespace antideriv
