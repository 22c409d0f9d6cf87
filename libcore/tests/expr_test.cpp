// The general simplifier, differentiation and budgets.
#include <gtest/gtest.h>

#include <algorithm>

#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "numeric/program.hpp"
#include "random_formulas.hpp"

namespace antideriv {
namespace {

TEST(Simplifier, EqualFormsMeet) {
    const std::pair<const char*, const char*> cases[] = {
        {"x+x+y-x", "y+x"},
        {"x*x^2/x^5", "x^(-2)"},
        {"(x*y)^2", "x^2*y^2"},
        {"sqrt(8)", "2*sqrt(2)"},
        {"sqrt(2)*sqrt(3)", "sqrt(6)"},
        {"sqrt(-4)", "2*%i"},
        {"%i^7", "-%i"},
        {"sqrt(x)^2", "x"},
        {"sqrt(4*x)", "2*sqrt(x)"},
        {"exp(2*log(x))", "x^2"},
        {"exp(x)*exp(-x)", "1"},
        {"exp(%i*%pi)", "-1"},
        {"2*(x+1)-2*x", "2"},
        {"x^n*x", "x^(n+1)"},
        {"2^64-2^63", "9223372036854775808"},
    };
    for (const auto& [left, right] : cases) EXPECT_EQ(parse(left), parse(right)) << left;
}

TEST(Simplifier, KeepsBranches) {
    const std::pair<const char*, const char*> cases[] = {
        {"sqrt(x^2)", "x"},         {"sqrt(x*y)", "sqrt(x)*sqrt(y)"},
        {"log(exp(x))", "x"},       {"(x^a)^b", "x^(a*b)"},
        {"sqrt(1/x)", "1/sqrt(x)"}, {"(-8)^(1/3)", "-2"},
        {"log(x^2)", "2*log(x)"},   {"asin(sin(x))", "x"},
    };
    for (const auto& [left, right] : cases) EXPECT_NE(parse(left), parse(right)) << left;
}

TEST(Simplifier, RefusesWhatIsUndefinedOrHuge) {
    const auto cause = [](const Expr& base, const Expr& exponent) -> std::optional<Error::Cause> {
        try {
            pow(base, exponent);
        } catch (const Error& error) {
            return error.cause();
        }
        return std::nullopt;
    };
    EXPECT_EQ(cause(0, -1), Error::Cause::undefined);
    EXPECT_EQ(cause(0, 0), Error::Cause::undefined);
    EXPECT_EQ(cause(9, pow(9, 9)), Error::Cause::limit);
}

TEST(Simplifier, IgnoresTheOrderOfOperands) {
    RandomFormulas random(1);
    for (int round = 0; round < 200; ++round) {
        Exprs operands{random(2), random(2), random(2), random(1), random(1)};
        const Expr total = sum(operands);
        const Expr all = product(operands);
        std::reverse(operands.begin(), operands.end());
        EXPECT_EQ(sum(operands), total);
        EXPECT_EQ(product(operands), all);
    }
}

TEST(Simplifier, KeepsValues) {
    RandomFormulas random(2);
    int compared = 0;
    const Expr u = symbol("u");
    const Expr v = symbol("v");
    for (int round = 0; round < 200; ++round) {
        const Expr a = random(2);
        const Expr b = random(2);
        const std::vector<std::pair<Expr, Ball>> parts{{u, at_sample(a)}, {v, at_sample(b)}};
        for (const Expr& shape : {u + v, u * v, pow(u, rational(2, 3)) * v, pow(u * v, 3), exp(u) * sqrt(v)}) {
            const Ball expected = evaluate(shape, parts, 128);
            if (!expected.is_finite()) continue;
            const Expr built = substitute(shape, {{u, a}, {v, b}});
            EXPECT_TRUE(at_sample(built).overlaps(expected)) << shape << " at " << a << " and " << b;
            ++compared;
        }
    }
    EXPECT_GT(compared, 800);
}

TEST(Differentiation, KnownDerivatives) {
    const std::pair<const char*, const char*> cases[] = {
        {"x^n", "n*x^(n-1)"},
        {"x*sin(x)", "sin(x)+x*cos(x)"},
        {"x^x", "x^x*(1+log(x))"},
        {"atan(x^2)", "2*x/(1+x^4)"},
        {"integrate(f(t), t, 0, x^2)", "2*x*f(x^2)"},
    };
    for (const auto& [f, slope] : cases) EXPECT_EQ(diff(parse(f), symbol("x")), parse(slope)) << f;
}

TEST(Budget, AWorkLimitSpoilsOnlyItsAttempt) {
    const Expr large = parse("(a+b+c+d)^12");
    const auto expansion = [&] { return MaybeExpr(multiply_out(large)); };
    EXPECT_FALSE(attempt(100, expansion));
    EXPECT_EQ(attempt(expansion)->operands().size(), 455U);
    // An inner attempt does not swallow the limit of an outer one.
    EXPECT_FALSE(attempt(100, [&] { return attempt(1'000'000, expansion).has_value() || true; }));
}

TEST(Budget, ADeadlineOrACancelRequestPassesThroughAttempts) {
    const auto endless = [](const Context& context) {
        const BudgetScope budget(context);
        return attempt([]() -> bool {
            for (;;) checkpoint();
        });
    };
    Context hurried;
    hurried.set_timeout(0);
    EXPECT_THROW(endless(hurried), Error);
    const Context cancelled;
    cancelled.cancel();
    EXPECT_THROW(endless(cancelled), Error);
}

}  // namespace
}  // namespace antideriv
