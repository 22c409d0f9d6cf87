#include "proof/proof.hpp"

#include <gtest/gtest.h>

#include <random>

#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "method/allowances.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

Proof proof_of_zero(const char* text, const Context& context = {}) {
    return prove_zero(parse(text, Syntax::maxima), context, exact_proof_work);
}

TEST(Proof, Identities) {
    for (const char* zero : {
             "sin(x)^2 + cos(x)^2 - 1",
             "sin(a + x) - sin(a)*cos(x) - cos(a)*sin(x)",
             "tan(x/2) - sin(x)/(1 + cos(x))",
             "cos(x - %pi/4) - (cos(x) + sin(x))/sqrt(2)",
             "cosh(asinh(x)) - sqrt(1 + x^2)",
             "sin(atan(x)) - x/sqrt(1 + x^2)",
             "sqrt(1 - x)*sqrt(1 + x) - sqrt(1 - x^2)",
             "sqrt(x^2*y) - abs(x)*sqrt(y)",
             "log(-x) + log(x) - log(x^2) - %i*%pi",
             "log(1 + exp(x)) - log(1 + exp(-x)) - x",
             "(sqrt(x^2)/x)^2 - 1",
             "2^x*3^x - 6^x",
             "x^(m/(m + 1))*x^(1/(m + 1)) - x",
             "(-1)^(1/3) - (1 + sqrt(3)*%i)/2",
             "x*bessel_k(n + 2, x) - 2*(n + 1)*bessel_k(n + 1, x) - x*bessel_k(n, x)",
             "chebyshev_t(n + 1, x) + chebyshev_t(n - 1, x) - 2*x*chebyshev_t(n, x)",
             "exp(lambert_w(x))*lambert_w(x) - x",
             "gamma_incomplete(a + 1, x) - a*gamma_incomplete(a, x) - x^a*exp(-x)",
             "(b-a)*hypergeometric([a,b],[c],x) + a*hypergeometric([a+1,b],[c],x) - b*hypergeometric([a,b+1],[c],x)",
         }) {
        const Proof proof = proof_of_zero(zero);
        EXPECT_TRUE(proof.holds) << zero << ": " << proof.obstacle;
    }
}

TEST(Proof, WhatHoldsOnSomeBranchesOnlyIsNotProved) {
    for (const char* other : {
             "sqrt(a*b) - sqrt(a)*sqrt(b)",
             "sqrt(x^2) - x",
             "sqrt(1/x) - 1/sqrt(x)",
             "sqrt(x - 1)*sqrt(x + 1) - sqrt(x^2 - 1)",
             "(x^3)^(1/3) - x",
             "(a*x)^n - a^n*x^n",
             "log(x^2) - 2*log(x)",
             "log(1/x) + log(x)",
             "log(exp(%i*x)) - %i*x",
             "atan(x) + atan(1/x) - %pi/2",
             "asin(sin(x)) - x",
             "acosh(x) - log(x + sqrt(x^2 - 1))",
             "signum(floor(x))^2 - 1",
             "signum(abs(x) + x)^2 - 1",
             "signum(exp(abs(x)) - exp(x))^2 - 1",
             "abs(x + %i)^2 - (x + %i)^2",
             "unit_step(x - 10^9)",
             "x/10^70",
         }) {
        EXPECT_FALSE(proof_of_zero(other).holds) << other;
    }
}

TEST(Proof, UsesInequalitiesAndRefusesThinAssumptions) {
    Context positive;
    positive.assume(parse("a > 0"));
    EXPECT_TRUE(proof_of_zero("sqrt(a*b) - sqrt(a)*sqrt(b)", positive).holds);
    Context whole;
    whole.assume(parse("integer(n)"));
    EXPECT_FALSE(proof_of_zero("signum(sin(%pi*n))^2 - 1", whole).holds);
}

TEST(Proof, DerivativeOfAModulusNeedsARealArgument) {
    const Expr x = symbol("x");
    EXPECT_TRUE(prove_antiderivative(parse("log(abs(x + 1))"), 1 / (x + 1), x, {}, exact_proof_work).holds);
    EXPECT_FALSE(prove_antiderivative(parse("abs(x + I)"), parse("signum(x + I)"), x, {}, exact_proof_work).holds);
}

TEST(Proof, AnswersOfEachClass) {
    for (const char* text : {"1/(x^5 + 1)", "1/(x^3 + x + 1)", "sqrt(a + b*sin(x))", "1/sqrt(x^3 + 1)", "sqrt(tan(x))",
                             "(a + b*x)^m*(c + d*x)^n", "x^m*(a + b*x)^n*(c + d*x)^p", "asin(x)^2/x", "x^m*exp(a*x)",
                             "exp(atanh(a*x)/2)", "sqrt(x^2)*sin(x)", "log(x)/(1 + x^2)", "1/(x^7 + x + 1)"}) {
        const Result result = integrate(parse(text), symbol("x"), {}, {.prove = true});
        EXPECT_EQ(result.check, Check::exact) << text << testing::PrintToString(result.notes);
    }
}

/// Pairs of formulas that a careless simplifier takes for equal. Whatever is proved must agree at points of every sign.
TEST(Proof, NothingThatIsProvedDiffersAtAPoint) {
    const char* const parts[] = {"x",           "-x",          "1 - x",
                                 "1 + x",       "x - 1",       "a",
                                 "a*x",         "1/x",         "x^2",
                                 "1 + %i*x",    "1 - %i*x",    "exp(x)",
                                 "exp(%i*x)",   "sqrt(x)",     "1 - sqrt(x)",
                                 "1 + sqrt(x)", "cos(x)",      "sin(x)",
                                 "1 + x^2",     "-2",          "%i",
                                 "x^2 + x + 1", "sqrt(2) - x", "x + sqrt(x^2 - 1)",
                                 "1 - sqrt(2)", "x^(1/3)",     "(x + a)/(x - a)"};
    const char* const claims[] = {"sqrt(p*q) - sqrt(p)*sqrt(q)",
                                  "log(p*q) - log(p) - log(q)",
                                  "log(p/q) - log(p) + log(q)",
                                  "(p*q)^(1/3) - p^(1/3)*q^(1/3)",
                                  "(p^2*q)^a - (p^2)^a*q^a",
                                  "sqrt(p/q)*sqrt(q) - sqrt(p)",
                                  "sqrt(p^2*q) - p*sqrt(q)",
                                  "log(sqrt(p)*sqrt(q)) - (log(p) + log(q))/2",
                                  "exp(2*atanh(p))*q - q*(1 + p)/(1 - p)",
                                  "sqrt(p)*sqrt(q) + sqrt(p*q)"};
    const Expr x = symbol("x");
    const Expr a = symbol("a");
    std::mt19937 engine(18);
    int proved = 0;
    for (int trial = 0; trial < 1500; ++trial) {
        const auto part = [&] { return parse(parts[engine() % std::size(parts)], Syntax::maxima); };
        const Replacements values{{symbol("p"), part()}, {symbol("q"), part()}};
        const Expr claim = substitute(parse(claims[trial % std::size(claims)]), values);
        if (claim.is_zero() || !prove_zero(claim, {}, exact_proof_work).holds) continue;
        ++proved;
        for (const double at : {-7.3, -2.1, -0.6, 0.4, 1.2, 4.9}) {
            for (const double parameter : {-1.7, 0.8}) {
                const Ball value =
                    evaluate(claim, std::vector<std::pair<Expr, Ball>>{{x, Ball(at)}, {a, Ball(parameter)}}, 128);
                EXPECT_TRUE(!value.is_finite() || value.contains_zero()) << claim << " at " << at << ", " << parameter;
            }
        }
    }
    EXPECT_GE(proved, 300);
}

}  // namespace
}  // namespace antideriv
