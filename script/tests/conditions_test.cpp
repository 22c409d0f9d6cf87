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

TEST(Caveats, SayWhenRootsMayBeMissing) {
    const std::pair<const char*, int> rows[] = {
        {"solve(sin(x), x)", 1},  {"solve((-2)^x = 4, x)", 1}, {"solve(x*exp(x) = 2, x)", 1},
        {"solve(x^3 = 2, x)", 0}, {"solve(log(x) = 1, x)", 0}, {"solve(sin(x) = sin(x), x)", 0},
    };
    for (const auto& [statement, expected] : rows) {
        Context context;
        Interpreter interpreter(context);
        int caveats = 0;
        interpreter.caveat = [&](const std::string& line) { caveats += line.starts_with("roots may be missing"); };
        interpreter.run(statement, "test", [](const Expr&) {});
        EXPECT_EQ(caveats, expected) << statement;
    }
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
