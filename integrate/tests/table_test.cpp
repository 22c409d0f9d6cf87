#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>

#include "antideriv/extend.hpp"
#include "antideriv/integrate.hpp"
#include "check/check.hpp"
#include "method/allowances.hpp"
#include "proof/proof.hpp"
#include "read.hpp"
#include "stage1/table/kernel_table.hpp"

namespace antideriv {
namespace {

TEST(KernelTable, EveryEntryDifferentiatesBackAndIsFound) {
    const Expr u = symbol("u");
    const Expr x = symbol("x");
    for (const auto& [kernel, antiderivative] : table::built_in_kernel_rows(true)) {
        const Replacements order{{symbol("n"), 3}};
        const Expr f = substitute(kernel, order);
        EXPECT_NE(check_antiderivative(substitute(antiderivative.form(), order), f, u, {}), Check::none) << kernel;
        const Result result = intfudu(3 * x * substitute(f, u, x * x - 1), x);
        EXPECT_EQ(result.status, Status::solved) << kernel << ": " << result.message;
    }
}

TEST(KernelTable, EveryEntryIsProved) {
    // Kernels whose integrals are series are taken by their own series (DLMF 10.16.9, 10.39.9, 9.6.23).
    const std::pair<const char*, const char*> series[] = {{"bessel_j(0, u)", "hypergeometric([], [1], -u^2/4)"},
                                                          {"bessel_i(0, u)", "hypergeometric([], [1], u^2/4)"},
                                                          {"airy_ai(u)",
                                                           "hypergeometric([], [2/3], u^3/9)/(3^(2/3)*gamma(2/3)) - "
                                                           "u*hypergeometric([], [4/3], u^3/9)/(3^(1/3)*gamma(1/3))"},
                                                          {"airy_bi(u)",
                                                           "hypergeometric([], [2/3], u^3/9)/(3^(1/6)*gamma(2/3)) + "
                                                           "3^(1/6)*u*hypergeometric([], [4/3], u^3/9)/gamma(1/3)"}};
    const Expr u = symbol("u");
    for (const auto& [kernel, antiderivative] : table::built_in_kernel_rows(true)) {
        Expr f = kernel;
        for (const auto& [function, definition] : series) {
            if (kernel == parse(function)) f = parse(definition);
        }
        const Proof proof = prove_antiderivative(antiderivative.form(), f, u, {}, exact_proof_work);
        // The integral of asech needs the signs of u - 1 and u + 1 to be related.
        EXPECT_TRUE(proof.holds || kernel.is(Fn::asech)) << kernel << ": " << proof.obstacle;
    }
}

TEST(Intfudu, GivesCompactForms) {
    const std::pair<const char*, const char*> cases[] = {
        {"x*exp(x^2)", "exp(x^2)/2"},
        {"(a+b*x)^n", "(a+b*x)^(n+1)/(b*(n+1))"},
        {"(c*x)^m/x", "(c*x)^m/m"},
        {"sin(x)*cos(x)", "sin(x)^2/2"},
        {"sec(x)^5*tan(x)", "sec(x)^5/5"},
        {"cos(x)*exp(log(sin(x))^2)*log(sin(x))*csc(x)", "exp(log(sin(x))^2)/2"},
        {"(x+1)/(x^2+2*x+7)", "log(x^2+2*x+7)/2"},
        {"exp(x+1)/(1+exp(x))", "%e*log(1+exp(x))"},
        {"a^x*b^x", "a^x*b^x/(log(a)+log(b))"},
        {"1/(x*(1+log(x)^2))", "atan(log(x))"},
        {"cos(x)/(4-sin(x)^2)", "atanh(sin(x)/2)/2"},
        {"sin(x^n)/x", "expintegral_si(x^n)/n"},
        {"bessel_j(1, 2*x)", "-bessel_j(0, 2*x)/2"},
        {"diff(f(x), x, 2)", "diff(f(x), x)"},
        {"diff(f(x^2), x)", "f(x^2)"},
        {"f(x)*diff(f(x), x)", "f(x)^2/2"},
        {"signum(x-1)", "abs(x-1)"},
        {"x^x*(1+log(x))", "x^x"},
        {"sqrt(x-2)*exp((x-2)^(3/2))", "2*exp((x-2)^(3/2))/3"},
        {"(x-2)^(1/6)*cos((x-2)^(7/6))", "6*sin((x-2)^(7/6))/7"},
    };
    for (const auto& [integrand, expected] : cases) {
        const Result result = intfudu(read(integrand), symbol("x"));
        EXPECT_EQ(result.answer, std::optional(read(expected))) << integrand << ": " << result.message;
    }
}

TEST(Intfudu, DeclinesWhereTheDerivativeDoesNotDivide) {
    for (const char* integrand : {"x*sin(x)", "exp(x^2)", "sqrt(1+x^3)", "x+f(x)", "abs(log(x))/x", "x^x"}) {
        const Result result = intfudu(read(integrand), symbol("x"));
        EXPECT_EQ(result.status, Status::unsolved) << integrand;
        EXPECT_EQ(result.dropped, 0) << integrand;
    }
}

TEST(Intfudu, SolvesAsManyOfMosessProblemsAsTheManualSays) {
    const char* suites = std::getenv("ANTIDERIV_SUITES");
    if (suites == nullptr) GTEST_SKIP() << "ANTIDERIV_SUITES is not set";
    std::ifstream file(std::string(suites) + "/rubi/0-independent/Moses Problems.mac");
    int problems = 0;
    int solved = 0;
    for (std::string line; std::getline(file, line);) {
        if (!line.starts_with('[')) continue;
        const Expr problem = read(line.substr(0, line.find(']') + 1));
        ++problems;
        solved += intfudu(problem[0], problem[1]).status == Status::solved ? 1 : 0;
    }
    RecordProperty("solved", solved);
    EXPECT_EQ(problems, 113);
    EXPECT_GE(solved, 53);
}

Context with_dawson() {
    Context context;
    define_gradient(context, read("dawson(t)"), Exprs{read("1 - 2*t*dawson(t)")});
    return context;
}

TEST(Extending, KernelsAreFoundAtAnyArgument) {
    Context context = with_dawson();
    add_kernel(context, "moment", read("u*dawson(u)"), symbol("u"), read("(u - dawson(u))/2"));
    const Expr f = read("exp(2*x)*dawson(exp(x))");
    for (const Result& result : {integrate(f, symbol("x"), context), intfudu(f, symbol("x"), context)}) {
        ASSERT_EQ(result.status, Status::solved) << result.message;
        EXPECT_EQ(multiply_out(*result.answer), read("exp(x)/2 - dawson(exp(x))/2"));
    }
    EXPECT_EQ(integrate(f, symbol("x"), context).method, "moment");
    EXPECT_NE(intfudu(f, symbol("x"), with_dawson()).status, Status::solved);
}

TEST(Extending, GradientsServeAsInnerDerivatives) {
    const Result result = intfudu(read("(1 - 2*x*dawson(x))*cos(dawson(x))"), symbol("x"), with_dawson());
    EXPECT_EQ(result.answer, std::optional(read("sin(dawson(x))")));
}

TEST(Extending, RulesMayLeaveIntegrals) {
    Context context;
    define_gradient(context, read("g(t)"), Exprs{read("exp(t^3)")});
    add_integration_rule(context, {"parts",
                                   {"x^n*g(x)", {{"n", when::positive_integer}}},
                                   read("x^(n+1)*g(x)/(n+1) - integrate(x^(n+1)*exp(x^3), x)/(n+1)")});
    const Result result = integrate(read("5*t*g(t)"), symbol("t"), context);
    ASSERT_EQ(result.status, Status::solved) << result.message;
    EXPECT_EQ(result.method, "parts");
    EXPECT_EQ(multiply_out(*result.answer), read("5*t^2*g(t)/2 - 5*exp(t^3)/6"));
}

TEST(Extending, WrongAndLoopingRulesAreNamed) {
    Context context = with_dawson();
    add_kernel(context, "bad kernel", read("dawson(u)"), symbol("u"), read("dawson(u)^2"));
    add_integration_rule(context, {"bad rule", {"h(x)", {}}, read("x*h(x)")});
    add_integration_rule(context, {"circle", {"k(x)", {}}, read("x + integrate(2*k(x), x)")});
    const std::pair<const char*, const char*> cases[] = {
        {"dawson(x)", "bad kernel"}, {"h(x)", "bad rule"}, {"k(x)", "circle"}};
    for (const auto& [integrand, name] : cases) {
        const Result result = integrate(read(integrand), symbol("x"), context);
        EXPECT_FALSE(result.answer) << integrand;
        EXPECT_NE(result.message.find(name), std::string::npos) << result.message;
    }
    EXPECT_NE(intfudu(read("dawson(x)"), symbol("x"), context).message.find("bad kernel"), std::string::npos);
}

}  // namespace
}  // namespace antideriv
