#include "sessions.hpp"

namespace antideriv::script::tests {
namespace {

TEST(StatedConditions, AreAboutValues) {
    expect_values({
        {"piecewise([1, a = 0 or b < 1], [2, true])", "piecewise([1, a = 0 or b < 1], [2, true])"},
        {"subst([a = 0, b = 0], piecewise([1, a = 0 and b = 0], [2, true]))", "1"},
        {"assume(a = 0 or a > 1)$ [is(a > 0), is(a >= 0)]", "[unknown, true]"},
        {"assume(integer(n))$ [sin(%pi*n), is(integer(n + 1))]", "[0, true]"},
        {"declare(n, even)$ assume(integer(n/4))$ [sin(%pi*n/4), sin(%pi*n/8)]", "[0, sin(pi*n/8)]"},
    });
}

TEST(BoundVariables, StayInTheScript) {
    expect_values({
        {"subst(2, x, 'integrate(x^x, x, 0, x))", "integrate(x^x, x, 0, 2)"},
        {"freeof(t, 'integrate(g(t), t, 0, 1))", "true"},
        {"subst(f(x) = x, 'integrate(f(x), x, 0, 1))", "integrate(x, x, 0, 1)"},
    });
}

}  // namespace
}  // namespace antideriv::script::tests
