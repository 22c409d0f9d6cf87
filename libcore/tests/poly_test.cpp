// Canonical rational expressions, and polynomials over them.
#include <array>

#include <gtest/gtest.h>

#include "antideriv/io.hpp"
#include "cre/linear_system.hpp"
#include "cre/partial_fractions.hpp"
#include "random_formulas.hpp"

namespace antideriv {
namespace {

TEST(Cre, Cancels) {
    const std::pair<const char*, const char*> cases[] = {
        {"(x^2-1)/(x+1)", "x-1"},
        {"1/(x-1)-1/(x+1)", "2/(x^2-1)"},
        {"(exp(2*x)-1)/(exp(x)+1)", "exp(x)-1"},
        {"(x-1)/(sqrt(x)+1)*(1+sqrt(x))", "x-1"},
        {"(1+%i)*(1-%i)", "2"},
        {"x^(n+1)/x^n-x", "0"},
        {"a*c+a*d+b*c+b*d", "(a+b)*(c+d)"},
    };
    for (const auto& [text, expected] : cases) EXPECT_EQ(rational_form(parse(text)), parse(expected)) << text;
    EXPECT_FALSE(is_rationally_zero(parse("sqrt(a)*sqrt(b)-sqrt(a*b)")));
}

TEST(Cre, KeepsValues) {
    RandomFormulas random(5);
    int compared = 0;
    for (int round = 0; round < 300; ++round) {
        const Expr u = random(2);
        const Expr v = random(2);
        const Expr e = (u + 1) * (v - random(1)) + 1 / (3 + u * u) + v;
        const Ball value = at_sample(e);
        if (value.accurate_bits() < 64) continue;
        EXPECT_TRUE(at_sample(rational_form(e)).overlaps(value)) << e;
        ++compared;
    }
    EXPECT_GT(compared, 250);
}

TEST(MPoly, ArithmeticHoldsAtEveryWidthAndSize) {
    std::mt19937 engine(6);
    const auto draw = [&](std::size_t variables, long degree, int bits) {
        MPoly p(1);
        for (auto terms = 1 + engine() % 5; terms > 0; --terms) {
            std::vector<long> exponents(variables);
            for (long& exponent : exponents) exponent = static_cast<long>(engine() % 2 * (engine() % degree));
            const Number scale = Number(2).pow(bits) - static_cast<long>(engine() % 7) - 3;
            p = p + MPoly::monomial(scale, exponents);
        }
        return p;
    };
    for (int round = 0; round < 400; ++round) {
        const long degree = round % 5 == 0 ? 120 : 4;
        const int bits = round % 4 * 20;
        const MPoly a = draw(round % 3 == 0 ? 12 : 3, degree, bits);
        const MPoly b = draw(round % 7 == 0 ? 20 : 8, degree, bits);
        const MPoly c = draw(5, degree, 1);
        EXPECT_TRUE(a * (b + c) == a * b + c * a) << round;
        EXPECT_TRUE((a + b) * (a - b) == a.pow(2) - b.pow(2)) << round;
        if (b.is_constant()) continue;
        EXPECT_TRUE((a * b).divided_by(b) == a) << round;
        EXPECT_FALSE((a * b + MPoly(1)).divided_by(b)) << round;
        EXPECT_EQ((b * b).degree(1), 2 * b.degrees()[1]) << round;
    }
}

// A factor in the ninth variable makes a polynomial too wide to pack, and so leaves its arithmetic to FLINT.
TEST(MPoly, PackedArithmeticAgreesWithFlint) {
    std::mt19937 engine(8);
    const auto draw = [&](long degree, int bits) {
        MPoly p;
        for (auto terms = engine() % 8; terms > 0; --terms) {
            std::vector<long> exponents(1 + engine() % 8);
            for (long& exponent : exponents) exponent = static_cast<long>(engine() % 3 / 2 * (engine() % degree));
            const Number size = Number(2).pow(bits) - static_cast<long>(engine() % 2);
            p = p + MPoly::monomial(engine() % 2 == 0 ? size : -size, exponents);
        }
        return p;
    };
    const MPoly wide = MPoly::variable(8);
    for (int round = 0; round < 1500; ++round) {
        const long degree = round % 3 == 0 ? 128 : 3;
        const int bits = std::array{1, 12, 28, 31, 62, 64, 1}.at(round % 7);
        const MPoly a = draw(degree, bits);
        const MPoly b = draw(degree, bits);
        EXPECT_TRUE((a + b) * wide == a * wide + b * wide) << round;
        EXPECT_TRUE((a * b) * wide == (a * wide) * b) << round;
        EXPECT_TRUE((a + -a).is_zero()) << round;
        for (int v = 0; v < 8; ++v) EXPECT_EQ(a.degree(v), (a * wide).degree(v)) << round;
    }
}

TEST(MPoly, FactorsAreIrreducibleAndComplete) {
    const std::pair<const char*, int> cases[] = {
        {"a^2-b^2", 2},
        {"x^4+4", 2},
        {"x^4+1", 1},
        {"x^6+8", 2},
        {"x^5-2", 1},
        {"x^4+x^2+1", 2},
        {"x^4-3*x^2+1", 2},
        {"x^4-x^2+1", 1},
        {"(2*x+3)^4*(x-20)", 5},
        {"(x-1)^4", 4},
        {"a^2+b^2", 1},
        {"a^2*b^3+1", 1},
        {"(a*x+b)^2", 2},
        {"x^6-1", 4},
        {"(x^2+1)^2*(2*x-3)", 3},
        {"x*y*(a+b)*(c+d)", 4},
        {"a^3+b^3", 2},
        {"(a+b)*(x+1)*(x+a)", 3},
        {"((a+b)*x+c)*((a-c)*x-b)", 2},
        {"(a^2+1)*(b^2+a)^2", 3},
        {"(x^3+y^3+1)*(x^3-y^4)", 2},
        {"x^12-1", 6},
        {"32*x^5+3^5*19^5", 2},
        {"x^8+4", 2},
        {"x^3-x-1", 1},
        {"(13*x-1)*(x^2+x+1)", 2},
        {"(x^3+2)^2*(x^3-8)", 4},
        {"(4*x^2+6*x+9)*(4*x^2-6*x+9)", 2},
        {"(a*d-b*c)^3", 3},
        {"a^4*b^8-c^12", 3},
        {"(a^2-1)*((a+1)*x^2+a^2+2)", 3},
    };
    for (const auto& [text, count] : cases) {
        Ring ring;
        MPoly p = ring(multiply_out(parse(text))).expanded_numerator();
        p.remove_content();
        MPoly whole(1);
        long found = 0;
        for (const auto& [factor, multiplicity] : p.factors()) {
            whole = whole * factor.pow(multiplicity);
            found += multiplicity;
        }
        EXPECT_TRUE(whole == p) << text;
        EXPECT_EQ(found, count) << text;
    }
}

TEST(MPoly, FactorsAgreeWithThoseOfAShiftedPolynomial) {
    // A shift keeps the number of factors, and hides the shapes that have formulas.
    std::mt19937 engine(7);
    const auto draw = [&](int bound) { return static_cast<int>(engine() % bound); };
    const MPoly x = MPoly::variable(0);
    const MPoly y = MPoly::variable(1);
    for (int round = 0; round < 400; ++round) {
        const int k = 1 + draw(3);
        const MPoly v = round % 4 == 0 ? y : MPoly(1);
        MPoly p(1);
        MPoly shifted(1);
        for (int count = 1 + draw(2); count > 0; --count) {
            const int n = 1 + draw(3);
            MPoly factor;
            MPoly image;
            for (int i = 0; i <= n; ++i) {
                const MPoly c(i % n == 0 ? Number(draw(2) == 0 ? 1 : -2 - draw(2)).pow(1 + draw(4))
                                         : draw(2) * (draw(9) - 4));
                factor = factor + c * x.pow(k * i) * v.pow(k * (n - i));
                image = image + c * (x + MPoly(100)).pow(k * i) * v.pow(k * (n - i));
            }
            p = p * factor;
            shifted = shifted * image;
        }
        p.remove_content();
        const auto factors = p.factors();
        MPoly whole(1);
        for (const auto& [factor, multiplicity] : factors) whole = whole * factor.pow(multiplicity);
        EXPECT_TRUE(whole == p) << round;
        EXPECT_EQ(factors.size(), shifted.factors().size()) << round;
    }
}

TEST(MPoly, DividesShortPolynomialsAsLongOnes) {
    // Coefficients beyond a word take the general way.
    const MPoly large(Number(2).pow(80) + 1);
    std::mt19937 engine(8);
    const auto draw = [&] {
        MPoly p;
        while (p.length() < 2 || engine() % 2 == 0) {
            const long exponents[] = {static_cast<long>(engine() % 3), engine() % 8 == 0 ? 63 : 0,
                                      static_cast<long>(engine() % 2)};
            p = p + MPoly::monomial(static_cast<long>(engine() % 7) - 3, exponents);
        }
        p.remove_content();
        return p;
    };
    for (int round = 0; round < 1000; ++round) {
        const MPoly b = draw();
        MPoly a = b * draw();
        if (round % 2 == 0) a = a + draw();
        const auto quotient = a.divided_by(b);
        ASSERT_EQ(quotient.has_value(), (a * large).divided_by(b).has_value()) << round;
        EXPECT_TRUE(!quotient || *quotient * b == a) << round;
    }
    const MPoly x = MPoly::variable(0);
    EXPECT_EQ((x.pow(100) - MPoly(1)).divided_by(x - MPoly(1)).value_or(MPoly()).length(), 100);
}

TEST(Polynomial, KeepsTheValueOfAFraction) {
    const Expr x = symbol("x");
    for (const char* text : {"x^3/2-x/3+5/4", "x^2*(a*x+b)/(a+b)", "(a+b)*x^2*sqrt(a)", "x*(a*x+b*x+1)^2*(x-1)",
                             "x^130+a*x", "2^70*x+a/3", "(x+sqrt(2))*(x-sqrt(2)*a)", "x*(a+b+c+d+f+g+h+k+m)+m*x^2"}) {
        Ring ring;
        const Expr e = parse(text);
        const auto p = Polynomial::from(ring, e, x);
        ASSERT_TRUE(p) << text;
        EXPECT_TRUE(multiply_out(p->to_expr(x)) == multiply_out(e)) << text;
        EXPECT_TRUE(ring.reduced((*p)(ring(x)) - ring(e)).is_zero()) << text;
    }
    EXPECT_FALSE(as_linear(parse("a*x^2+x"), x));
    EXPECT_TRUE(as_linear(parse("4^a*x^2-2^(2*a)*x^2+x"), x));
}

TEST(MPoly, RefusesWhatWouldStallFlint) {
    const MPoly x = MPoly::variable(0);
    EXPECT_THROW((x.pow(5000) + MPoly(1)).factors(), Error);
    EXPECT_THROW(x.pow(INT32_MAX), Error);
    EXPECT_THROW(x.divided_by(MPoly()), Error);
}

TEST(PartialFractions, SumToTheFunction) {
    const Expr x = symbol("x");
    for (const char* text : {"x^7/((x-1)^3*(x^2+1)^2)", "1/((a+b*x)^2*(c+d*x)^3)", "(e+f*x)/(x^2*(a+b*x+c*x^2)^2)"}) {
        Ring ring;
        const Expr f = parse(text, Syntax::maxima);
        const auto [polynomial, poles] = partial_fractions(*RationalFunction::from(ring, f, x));
        Expr total = polynomial.to_expr(x);
        for (const auto& [base, numerators] : poles) {
            for (long k = 0; k < std::ssize(numerators); ++k) {
                EXPECT_LT(numerators[k].degree(), base.degree());
                total += numerators[k].to_expr(x) / pow(base.to_expr(x), k + 1);
            }
        }
        EXPECT_TRUE(is_rationally_zero(total - f)) << text;
    }
}

TEST(LinearSystem, GivesSolutionsAndNullSpaces) {
    Ring ring;
    const Fraction a = ring(symbol("a"));
    const auto unique = solve_linear_system({{a, 1, 1}, {1, -1, 0}}, 2);
    ASSERT_TRUE(unique);
    EXPECT_EQ(unique->particular[0].to_expr(), parse("1/(a+1)"));
    EXPECT_TRUE(unique->null_space.empty());
    EXPECT_EQ(solve_linear_system({{a, 1, 1}, {a * a, a, a}}, 2)->null_space.size(), 1U);
    EXPECT_FALSE(solve_linear_system({{a, 1, 1}, {a * a, a, 1}}, 2));
}

}  // namespace
}  // namespace antideriv
