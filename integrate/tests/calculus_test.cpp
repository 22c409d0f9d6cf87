#include "antideriv/calculus.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "numeric/program.hpp"

namespace antideriv::calculus_tests {
namespace {

Context patient_context() {
    Context context;
    context.set_timeout(600);
    return context;
}

/// Quotients and compositions of functions that vanish at 0, so that leading terms often cancel.
class VanishingFormulas {
public:
    explicit VanishingFormulas(unsigned seed) : random_(seed) {}

    Expr quotient() {
        const Expr first = formula(2);
        const Expr second = formula(2);
        return (first - second + pow(x, 4)) / formula(1);
    }

    const Expr x = symbol("x");

private:
    int below(int n) { return static_cast<int>(random_() % n); }

    Expr formula(int depth) {
        constexpr const char* shapes[] = {"sin(x)",  "tan(x)",          "exp(x) - 1", "log(1 + x)",
                                          "atan(x)", "asin(x)",         "1 - cos(x)", "sinh(x)",
                                          "erf(x)",  "sqrt(1 + x) - 1", "x/(1 - x)",  "x^(3/2)"};
        if (depth == 0) return (1 + below(2)) * x;
        const Expr shape = parse(shapes[below(std::size(shapes))]);
        return substitute(shape, x, formula(depth - 1));
    }

    std::mt19937 random_;
};

double size_at(const Expr& e, const Expr& x, const Expr& place) {
    return evaluate(substitute(e, x, place), {}, 4096).magnitude();
}

TEST(Calculus, AParameterMayMoveAPoleOntoThePoint) {
    const Expr z = symbol("z");
    const Expr a = symbol("a");
    const Expr cotangent = call(Fn::cot, {z});
    const Exprs regular{call(Fn::not_equal, {call(Fn::sin, {a}), 0})};
    EXPECT_EQ(residue(cotangent, z, a, Context()).conditions, regular);
    EXPECT_EQ(limit((z - a) * cotangent, z, a, Approach::both_sides, Context()).conditions, regular);
    EXPECT_EQ(residue(call(Fn::gamma, {z}), z, a, Context()).conditions.size(), 1U);
    Context whole;
    whole.assume(parse("integer(a)"));
    const Result pole = residue(parse("cot(pi*z)"), z, a, whole);
    EXPECT_EQ(pole.answer, parse("1/pi"));
    EXPECT_EQ(std::ranges::count(pole.conditions, parse("sin(pi*a) != 0")), 0);
}

TEST(Calculus, LimitsAndSeriesAgreeWithEvaluation) {
    VanishingFormulas formulas(21);
    const Expr& x = formulas.x;
    const Expr near = pow(10, -40);
    constexpr int order = 3;
    for (int trial = 0; trial < 40; ++trial) {
        const Expr f = formulas.quotient();
        const Result series = taylor(f, x, 0, order, patient_context());
        const Result end = limit(f, x, 0, Approach::from_above, patient_context());
        const Result far =
            limit(substitute(f, x, 1 / x), x, constants::infinity(), Approach::both_sides, patient_context());
        ASSERT_TRUE(series.answer && end.answer && far.answer) << f << ": " << series.message << end.message;
        EXPECT_LT(size_at((f - *series.answer) / pow(x, order), x, near), 1e-6) << f;
        for (const Expr& value : {*end.answer, *far.answer}) {
            if (is_infinite(value)) {
                EXPECT_GT(evaluate(substitute(f, x, near), {}, 4096).real() * numeric_factor(value).sign(), 1e6) << f;
            } else {
                EXPECT_LT(size_at(f - value, x, near), 1e-6) << f;
            }
        }
    }
}

TEST(Calculus, GospersSumsAgreeWithTheirTerms) {
    std::mt19937 random(21);
    const Expr k = symbol("k");
    const Expr n = symbol("n");
    for (const char* kind : {"1", "2^k", "(-1/3)^k", "k!", "1/k!", "binomial(2*k, k)/4^k", "1/((k + 1)*(k + 4))"}) {
        Expr polynomial = 1;
        for (int j = 0; j < 2; ++j) polynomial = polynomial * k + static_cast<int>(random() % 7) - 3;
        const Expr total = polynomial * parse(kind);
        const Expr term = substitute(total, k, k + 1) - total;
        const Result result = sum_over(term, k, 0, n, patient_context());
        ASSERT_TRUE(result.answer) << term << ": " << result.message;
        EXPECT_EQ(substitute(*result.answer, n, 11), substitute(total, k, 12) - substitute(total, k, 0)) << term;
    }
}

TEST(Calculus, StatesConditionsAndFailures) {
    const Expr x = symbol("x");
    EXPECT_EQ(limit(parse("sin(x)/sin(b*x)"), x, 0).conditions, Exprs{parse("b != 0")});
    EXPECT_EQ(taylor(abs(x), x, 0, 2).conditions, Exprs{parse("x > 0")});
    EXPECT_EQ(sum_over(parse("q^x"), x, 0, symbol("n")).conditions, Exprs{parse("q - 1 != 0")});
    EXPECT_EQ(sum_over(parse("x^-s"), x, 1, constants::infinity()).conditions, Exprs{parse("s > 1")});
    EXPECT_EQ(limit(1 / x, x, 0).status, Status::divergent);
    EXPECT_EQ(residue(1 / sqrt(x), x, 0).status, Status::unsolved);
    EXPECT_EQ(sum_over(1 / (x - 50), x, 1, symbol("n")).status, Status::unsolved);
    EXPECT_EQ(taylor(x, x, 0, 1000).status, Status::limit);
    EXPECT_THROW(limit(x, x, x + 1), Error);
    EXPECT_THROW(sum_over(x, x, 0, rational(1, 2)), Error);
}

}  // namespace
}  // namespace antideriv::calculus_tests
