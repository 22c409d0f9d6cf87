// Linear relations and towers.
#include <gtest/gtest.h>

#include "antideriv/io.hpp"
#include "fields/tower.hpp"

namespace antideriv {
namespace {

TEST(LinearRelations, AreOverTheOtherKernels) {
    Ring ring;
    const std::vector<int> x{ring.index_of(symbol("x"))};
    FractionRow fractions;
    for (const char* text : {"1/(x-a)", "1/(x+a)", "x", "1/(x^2-a^2)", "0"}) fractions.push_back(ring(parse(text)));
    const Fraction half = ring(parse("1/(2*a)"));
    const std::vector<FractionRow> expected{{-half, half, 0, 1, 0}, {0, 0, 0, 0, 1}};
    EXPECT_TRUE(linear_relations(ring, fractions, x) == expected);

    const FractionRow weights{1, 1, 0, 0, 0};
    EXPECT_TRUE(linear_combination(ring, ring(parse("2*x/(x^2-a^2)")), fractions, x) == weights);
    EXPECT_FALSE(linear_combination(ring, 1, fractions, x));
    EXPECT_FALSE(rational_combination(ring, fractions[3], {fractions[0], fractions[1]}));
}

TEST(LinearRelations, KnowThePowersOfRoots) {
    Ring ring;
    ring.index_of(symbol("x"));
    const Fraction root = ring(parse("sqrt(1+1/x)"));
    const std::vector<FractionRow> expected{{-1, -1, 1}};
    const Fraction x = ring.generator(0);
    EXPECT_TRUE(linear_relations(ring, {1 / root, 1 / (x * root), root}, {0, 1}) == expected);
}

TEST(Tower, HoldsAFunctionWithItsDerivative) {
    const Expr x = symbol("x");
    for (const char* text : {"x^x/(log(x)+exp(x/2)+exp(x/3))", "atan(x)*2^x*4^x", "tan(x+1)*log(cos(2*x))"}) {
        const Expr f = parse(text);
        const auto tower = Tower::build(f, x, Tower::Kind::liouvillian);
        ASSERT_TRUE(tower) << text;
        const Expr derivative = tower->restore(tower->derive(tower->element()).to_expr());
        EXPECT_TRUE(is_zero_in_tower(derivative - diff(f, x), x)) << text;
        EXPECT_FALSE(is_zero_in_tower(derivative - f, x)) << text;
    }
}

TEST(Tower, RefusesAChainOfDerivativesThatIsTooLong) {
    for (const auto kind : {Tower::Kind::liouvillian, Tower::Kind::general}) {
        EXPECT_FALSE(Tower::build(parse("polylog(1000000,x)"), symbol("x"), kind));
    }
}

TEST(Tower, ProvesZeroOnlyWhereTheDivisorsAreShownNonzero) {
    const Expr x = symbol("x");
    const Expr zero = parse("exp(2*x)-1-(exp(x)+1)*(exp(x)-1)");
    for (const char* divisor : {"log(4)-log(2)", "sin(1)+x", "a*exp(exp(exp(exp(x^2+9))))+1", "x+log(x^2)-2*log(x)"}) {
        EXPECT_TRUE(is_zero_in_tower(zero / parse(divisor), x)) << divisor;
    }
    for (const char* divisor :
         {"log(4)-2*log(2)", "sin(1)^2+cos(1)^2-1", "sqrt(3+2*sqrt(2))-1-sqrt(2)", "sin(a)^2+cos(a)^2-1",
          "log(x^2)-2*log(x)", "log(exp(x))-x", "exp(x)-exp((sin(1)^2+cos(1)^2)*x)", "sin((sin(1)^2+cos(1)^2-1)*x)",
          "1/atan(1/(sin(1)^2+cos(1)^2-1))", "sqrt(x^2)-x", "sqrt((x-500)^2)-x+500"}) {
        EXPECT_FALSE(is_zero_in_tower(zero / parse(divisor), x)) << divisor;
    }
}

}  // namespace
}  // namespace antideriv
