#include "sessions.hpp"

namespace antideriv::script::tests {

TEST(Script, TransformsAndMultipleIntegrals) {
    expect_values({
        {"ilt(laplace(t*exp(t), t, s), s, t)", "t*exp(t)"},
        {"laplace([1, t], t, s)", "[1/s, 1/s^2]"},
        {"laplace(f(t)^2, t, s)", "laplace(f(t)^2, t, s)"},
        {"inverse_fourier(fourier(exp(-t^2), t, w), w, t)", "exp(-t^2)"},
        {"principal_value(1/x, x, -1, 2)", "log(2)"},
        {"n: 2$ integrate(n*integrate(abs(x - y), y, 0, 1), x, 0, 1)", "2/3"},
        {"integrate(integrate([1, x], y, 0, 1), x, 0, 2)", "[2, 2]"},
    });
}

}  // namespace antideriv::script::tests
