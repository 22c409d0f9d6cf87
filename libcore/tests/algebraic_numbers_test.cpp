// Roots, rationalising, and poles in radicals.
#include <gtest/gtest.h>

#include "algebraic_numbers/points.hpp"
#include "algebraic_numbers/root_kernels.hpp"
#include "antideriv/io.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

/// Whether `e` is below 10^-12 at one value of a, b and x.
bool is_tiny_at_a_point(const Expr& e) {
    const Expr value = substitute(e, {{symbol("a"), rational(3, 7)}, {symbol("b"), -5}, {symbol("x"), rational(2, 9)}});
    return numeric_sign(abs(value) - pow(10, -12)) == -1;
}

TEST(AnyRoot, HasTheGivenPower) {
    for (const char* text : {"8", "-8", "-4*a^2", "a*b^5/12", "(a-b)^3*(1-sqrt(5))", "-exp(x)/a", "I*a", "0"}) {
        for (const long n : {2, 3, 4}) {
            for (const Radicands radicands : {Radicands::apart, Radicands::together}) {
                Ring ring;
                const Expr root = any_root(ring(parse(text)), n, radicands);
                EXPECT_TRUE(is_tiny_at_a_point(pow(root, n) - parse(text))) << text << ", " << n << ": " << root;
            }
        }
    }
}

TEST(AnyRoot, TakesOutWholePowers) {
    Ring ring;
    EXPECT_EQ(any_root(ring(parse("4*a^3*b")), 2), parse("2*a^(3/2)*sqrt(b)"));
    EXPECT_EQ(any_root(ring(parse("4*a^3*b")), 2, Radicands::together), parse("2*a*sqrt(a*b)"));
    EXPECT_EQ(any_root(ring(parse("-8*a^3")), 3), parse("-2*a"));
}

TEST(Canonical, KnowsTheRelationsOfRoots) {
    for (const char* text :
         {"(1+sqrt(2))^2*(3-2*sqrt(2)) - 1", "(-1)^(2/3) - (-1)^(1/3) + 1", "1/(2^(1/3)-1) - 2^(2/3) - 2^(1/3) - 1"}) {
        Ring ring{parse(text)};
        EXPECT_TRUE(canonical(ring(parse(text))).is_zero()) << text;
    }
}

TEST(SimplePoles, AddUpToTheFraction) {
    const Expr x = symbol("x");
    for (const char* text : {"a+b*x", "x^2+1", "a*x^2+b*x+1", "x^2-x+1", "a+b*x^3", "x^4+a*x^2+b", "x^4+x^3+x^2+x+1",
                             "a+x^6", "x^8+a*x^4+1"}) {
        Ring ring;
        const Polynomial base = polynomial_in(ring(parse(text)), ring.index_of(x));
        const Polynomial numerator = Polynomial({2, 1}) % base;
        for (const Unity unity : {Unity::related, Unity::whole}) {
            const auto poles = simple_poles(ring, {{base, {numerator}}}, unity);
            ASSERT_TRUE(splits_in_radicals(base) && poles) << text;
            Expr error = numerator.to_expr(x) / parse(text);
            for (const auto& [residue, point] : *poles) error -= residue.to_expr() / point.to_expr(x);
            EXPECT_TRUE(is_tiny_at_a_point(error)) << text;
        }
    }
}

TEST(SimplePoles, AreEmptyForAGeneralCubic) {
    Ring ring;
    const Polynomial cubic({1, 1, 0, 1});
    EXPECT_FALSE(splits_in_radicals(cubic));
    EXPECT_FALSE(simple_poles(ring, {{cubic, {1}}}));
}

TEST(CrossRatio, TakesItsPointsToZeroOneAndInfinity) {
    const CrossRatio z{Point({-2, 1}), infinity_point(), Point({1, 3})};
    EXPECT_EQ(z(2), 0);
    EXPECT_EQ(z.reciprocal_at(z.one), 1);
    EXPECT_EQ(z.reciprocal_at(z.pole), 0);
    EXPECT_EQ(z(5) * z.reciprocal_at(Point({-5, 1})), 1);
}

}  // namespace
}  // namespace antideriv
