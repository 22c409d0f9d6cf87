#include "ode_expectations.hpp"

namespace antideriv::odes {

TEST(LinearOde, SumsOverRootsThatAreNotShort) {
    expect_answers({
        {"y''' + y' + y = 0", "y = rootsum(%r^3 + %r + 1, %r, exp(%r*x)*(C1 + C2*%r + C3*%r^2))"},
        {"y''''' = y' + y; y(0) = 5; y'(0) = 0; y''(0) = 0; y'''(0) = 0; y''''(0) = 4",
         "y = rootsum(%r^5 - %r - 1, %r, exp(%r*x))"},
        {"y''' + y' + y = 1/x",
         "y = rootsum(%r^3 + %r + 1, %r, exp(%r*x)*(C1 + C2*%r + C3*%r^2 + expintegral_ei(-%r*x)/(3*%r^2 + 1)))"},
        {"x^3*y''' + y = 0", "y = rootsum(%r^3 - 3*%r^2 + 2*%r + 1, %r, x^%r*(C1 + C2*%r + C3*%r^2))"},
    });
}

}  // namespace antideriv::odes
