#include <gtest/gtest.h>

#include "antideriv/algebra.hpp"
#include "antideriv/integrate.hpp"
#include "check/check.hpp"
#include "driver/schedule.hpp"
#include "expect.hpp"
#include "read.hpp"
#include "stage3/risch/decision.hpp"
#include "stage3/risch/differential_equation.hpp"
#include "stage3/risch/real_part.hpp"
#include "stage3/risch/risch.hpp"
#include "stage3/stage3.hpp"

namespace antideriv {
namespace {

Status status_of(std::string_view integrand) {
    Context context;
    context.set_timeout(600);
    return integrate(read(integrand), symbol("x"), context).status;
}

TEST(Risch, DifferentialEquationIsSolvedWhenLeadingTermsCancel) {
    struct Case {
        std::string_view f;
        std::string_view y;
    };
    constexpr Case cases[] = {
        // A pole of y that the right side does not show.
        {"3/x+x^3", "1/x^3"},
        {"2/(x*log(x))+log(x)^2", "1/log(x)^2"},
        {"2*exp(x)/(exp(x)+1)+(exp(x)+1)^2", "1/(exp(x)+1)^2"},
        {"4*x/(x^2+1)+(x^2+1)^2", "1/(x^2+1)^2"},
        // A degree above that of the right side, in x or in a primitive.
        {"-5/x+1/x^4", "x^5"},
        {"-3/(x*log(x))+1/log(x)^3", "log(x)^3"},
        {"-1/x-4/(x*log(x))+1/log(x)^4", "x*log(x)^4"},
        {"-3/((x^2+1)*atan(x))+1/atan(x)^3", "atan(x)^3"},
        {"-1/x", "x*log(x)^2"},
        {"0", "log(x)^3+x*log(x)"},
        // Likewise at either end in an exponential.
        {"-3+exp(-x)", "exp(3*x)"},
        {"2+exp(x)", "exp(-2*x)"},
        {"-2-1/x+1/(exp(x)+1)", "x*exp(2*x)"},
        {"-3*exp(x)-2+exp(-2*exp(x))", "exp(2*x+3*exp(x))"},
        {"-4*x-1/(x*log(x))+exp(-x^2)", "log(x)*exp(2*x^2)"},
    };
    const Expr x = symbol("x");
    const Expr marker = symbol("marker");
    for (const auto& [f, y] : cases) {
        const Expr g = rational_form(diff(read(y), x) + read(f) * read(y));
        const auto tower = Tower::build(read(f) + marker * g, x, Tower::Kind::liouvillian);
        ASSERT_TRUE(tower) << f;
        const Polynomial sides = polynomial_in(tower->element(), tower->ring().index_of(marker));
        const auto solution = solve_for_first(*tower, tower->top_level(), sides[0], {sides[1]});
        ASSERT_TRUE(solution) << f;
        EXPECT_TRUE(tower->derive(solution->y) + sides[0] * solution->y == sides[1]) << f;
    }
}

TEST(Risch, ProvesThatThereIsNoElementaryIntegral) {
    for (const char* f : {"x^x", "exp(x^2)/log(x)", "log(log(log(x)))", "exp(exp(exp(x)))", "1/(x+exp(x))",
                          "1/(x+log(x))", "exp(x)/(x+log(2)*exp(x))", "sin(sin(x))", "exp(a*x)/atan(x)"}) {
        EXPECT_EQ(status_of(f), Status::nonelementary) << f;
    }
}

TEST(Risch, PrefersSpecialFunctionsToAProof) {
    EXPECT_TRUE(is_proved_nonelementary(read("exp(-x^2)"), symbol("x"), allowance_for_proof(read("exp(-x^2)"))));
    expect::solved_with("erf", {"exp(-x^2)", "(1+1/x)*exp(-(x+log(x))^2)+exp(x)/(1+exp(x))"});
    expect::solved_with("expintegral_ei", {"(exp(x)+2*x)*exp(exp(x)+x^2)/(exp(x)+x^2+1)"});
}

TEST(Risch, ClaimsNothingOutsideTheDecidedClass) {
    for (const char* f :
         {// Not exp-log.
          "exp(sqrt(x^3+1))", "exp(x^2)*abs(x)", "f(x)*exp(x^2)", "erf(x)/log(x)", "asin(x)/log(x)",
          // Elementary by a relation among the constants or the functions.
          "(sin(1)^2+cos(1)^2-1)*x^x", "(log(6)-log(2)-log(3))*x^x", "(sqrt(3+2*sqrt(2))-1-sqrt(2))*x^x",
          "(4*atan(1/5)-atan(1/239)-%pi/4)*x^x", "(sin(x)^2+cos(x)^2-1)*x^x", "(log(2*x)-log(x)-log(2))*x^x",
          "(log(a*b)-log(a)-log(b))*x^x", "(4^x-2^(2*x))*x^x", "exp(atanh(x))", "exp((x*log(x)+2*x)/(2*x))/(x+1)",
          "tan(atan(x)/2)", "exp(%i*atan(x))", "cos(log(x))/x^2", "exp(log(x+1)/log(2))"}) {
        EXPECT_FALSE(is_proved_nonelementary(read(f), symbol("x"), allowance_for_proof(read(f)))) << f;
    }
}

TEST(Risch, IntegratesTowers) {
    expect::elementary({
        "(1-log(x))/(x^2+log(x)^2)",
        "(x-1)*exp(x)/(exp(2*x)-2*x^2)",
        "x^x*(log(x)+1)/(x^(2*x)+a)",
        "(2*x^3+x)*exp(2*x^2-x*exp(x^2)+1)/(1-x*exp(x^2))^2",
        "x^2/(x*cos(x)-sin(x))^2",
        "(cos(x+5)+x*sin(x+5))/cos(x+5)^2",
        // One constant written in two ways.
        "(exp(log(4)^2)-exp(4*log(2)^2))*x^x+exp(x)",
        "(exp(1/(%e+1))*exp(%e/(%e+1))-%e)*x^x+exp(x)",
    });
}

TEST(Risch, FindsAShortFormAgain) {
    const Expr x = symbol("x");
    Context context;
    context.set_timeout(600);
    for (const char* text : {"(x+exp(x)/log(x)+3)^2", "log(x+exp(5)/log(x+exp(x)))", "x/(log(2)+exp(x^2)/x)+log(x)^2",
                             "exp((x+log(x)+log(3))^2)/(x-exp(2))", "x*log(x^2)^2/(log(x)+exp(x))"}) {
        const Expr f = diff(read(text), x);
        Ring ring{f};
        const Result result = integrate(ring(f).to_expanded_expr(), x, context);
        ASSERT_TRUE(result.answer) << text;
        EXPECT_LE(2 * result.answer->size(), 3 * read(text).size()) << text << " came back as " << *result.answer;
    }
}

TEST(Risch, DoesNotDivideByTheDifferenceOfRelatedLogarithms) {
    const Expr x = symbol("x");
    for (const char* text : {"(x^4-x^3+2)/log(exp(3/(x-5)))", "(x^3+1)/log(exp(1/x))+exp(x)"}) {
        const Expr f = diff(read(text), x);
        Ring ring{f};
        const Result result = integrate(ring(f).to_expanded_expr(), x);
        ASSERT_TRUE(result.answer) << text;
        EXPECT_EQ(result.dropped, 0) << text;
        const Expr error = *result.answer - read(text);
        const Expr change = substitute(error, x, 1) - substitute(error, x, 2);
        EXPECT_EQ(zero_test(change), ZeroTest::zero) << text << " came back as " << *result.answer;
    }
}

TEST(Risch, GivesNoAnswerThatIsUndefinedOnAnInterval) {
    // The integrand is 1 for x > 0.
    const Expr x = symbol("x");
    const Expr f = read("exp(x*(log(x^2)-2*log(x)))");
    const Context context;
    Integrator integrator(context);
    EXPECT_FALSE(integrate_by_risch({f, x, features_of(f, x)}, integrator));
    const Expr g = read("exp(x*(log(x^2)-2*log(x)+1))");
    EXPECT_TRUE(integrate_by_risch({g, x, features_of(g, x)}, integrator));
}

TEST(Risch, KeepsAConstantArctangentInTheRealPart) {
    const Expr x = symbol("x");
    const Context context;
    for (const char* text : {"atan(2)*(cos(x)+1)/(x+sin(x))", "(x*cos(x)-sin(x))*atan(a)/(x^2+sin(x)^2)"}) {
        const Expr f = read(text);
        const auto tower = Tower::build(f, x, Tower::Kind::liouvillian);
        const auto integral = tower ? decide_integral(*tower) : std::nullopt;
        ASSERT_TRUE(integral) << text;
        const Expr real = real_part(*tower, integral->rational, integral->logarithms);
        const Expr rest = real_part(*tower, integral->in_x, 0);
        EXPECT_NE(check_antiderivative(tower->restore(real), f - tower->restore(rest), x, context), Check::none)
            << text;
    }
}

TEST(Risch, ATowerTooHighToEvaluateIsCheckedExactly) {
    const Expr x = symbol("x");
    const Expr tower = read("exp(exp(exp(exp(x^2+5))))/(x+1)^2");
    const Expr f = diff(tower, x);
    Ring ring{f};
    const Expr expanded = ring(f).to_expanded_expr();
    Context context;
    context.set_timeout(600);
    EXPECT_EQ(check_antiderivative(tower, expanded, x, context), Check::exact);
    EXPECT_EQ(check_antiderivative(tower * x, expanded, x, context), Check::none);
}

TEST(Risch, LeavesASumOfShortTermsToStageTwo) {
    const Expr x = symbol("x");
    Exprs terms;
    for (int k = 1; k <= 15; ++k) terms.push_back(exp(k * x) + 1 / (x + k));
    Context context;
    context.set_timeout(600);
    const Result result = integrate(sum(terms), x, context);
    EXPECT_EQ(result.status, Status::solved);
    EXPECT_EQ(result.method.find("Risch"), std::string::npos) << result.method;
}

TEST(ParallelRisch, IntegratesMixedTowersAndUnknownFunctions) {
    expect::solved({
        "(f(x)*diff(g(x),x)-g(x)*diff(f(x),x))/(f(x)^2+g(x)^2)",
        "(x*diff(f(x),x)+f(x))*exp(x)+x*f(x)*exp(x)",
        "x*bessel_j(0,x)^2",
        "x*bessel_k(n,x)^2",
        "x*bessel_i(1,a*x)^2",
        "airy_ai(x)^2",
        "(2*x*exp(-x^2)/sqrt(%pi)-erf(x))/(x^2+erf(x)^2)",
    });
}

}  // namespace
}  // namespace antideriv
