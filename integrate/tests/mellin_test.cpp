#include "definite/mellin/mellin.hpp"

#include <gtest/gtest.h>

#include "antideriv/integrate.hpp"
#include "definite/check/confirm.hpp"
#include "definite/regions/regions.hpp"
#include "logic/conditions.hpp"
#include "numeric/program.hpp"
#include "read.hpp"

namespace antideriv {
namespace {

class NoSolver final : public DefiniteSolver {
public:
    Evaluation evaluate(const Definite& /*integral*/, const Context& /*context*/) override { return {}; }
    int depth() const override { return 1; }
};

Definite integral_of(const char* f, const char* low, const char* high) {
    return {read(f), symbol("x"), read(low), read(high)};
}

/// The answer of one engine alone, over all regions. The letters k and l are whole numbers.
Summary by_engine(const Definite& integral, DefiniteMethod engine = by_mellin_transforms) {
    Context context;
    for (const char* name : {"k", "l"}) {
        context.assume(call(Fn::integer, {symbol(name)}));
        context.assume(call(Fn::greater_equal, {symbol(name), 0}));
    }
    NoSolver solver;
    const auto in_region = [&](const Definite& part, const Context& region) { return engine(part, region, solver); };
    return summarise(regions_of(integral, context, in_region), integral.x);
}

Replacements point(const char* equations) {
    Replacements values;
    const Expr items = read(equations);
    for (const Expr& item : items.operands()) values.emplace_back(item[0], item[1]);
    return values;
}

bool holds_at(const Summary& answer, const Replacements& values) {
    return answer.outcome.is_solved() && decide(substitute(all_of(answer.conditions), values), {}) == true;
}

void expect_same(const Expr& found, const Expr& wanted, const Replacements& values) {
    EXPECT_LT(evaluate(substitute(found - wanted, values), {}, 256).magnitude(), 1e-25)
        << found << " is not " << wanted;
}

struct Known {
    const char* f;
    const char* low;
    const char* high;
    const char* value;
    const char* at = "[a = 3/7, b = 6/5, n = 2/9, p = 7/3, k = 3]";
};

void expect_known(const Known& row, DefiniteMethod engine = by_mellin_transforms) {
    SCOPED_TRACE(row.f);
    const Summary answer = by_engine(integral_of(row.f, row.low, row.high), engine);
    ASSERT_TRUE(holds_at(answer, point(row.at)));
    expect_same(answer.outcome.value, read(row.value), point(row.at));
    EXPECT_FALSE(contains(answer.outcome.value, Fn::hypergeometric) || contains(answer.outcome.value, Fn::meijer_g));
}

TEST(Mellin, GivesNamedFunctions) {
    for (const Known& row : std::initializer_list<Known>{
             {"x^(a - 1)*(1 - x)^(b - 1)", "0", "1", "beta(a, b)"},
             {"sin(x)^n", "0", "%pi/2", "sqrt(%pi)*gamma((n + 1)/2)/(2*gamma(n/2 + 1))"},
             {"exp(-p*x)/sqrt(x + a^2)", "0", "inf", "sqrt(%pi/p)*exp(p*a^2)*erfc(a*sqrt(p))"},
             {"x^(n - 1)*exp(-(a + %i*b)*x)", "0", "inf", "gamma(n)/(a + %i*b)^n"},
             {"exp(-p*x)*bessel_j(n, a*x)", "0", "inf", "((sqrt(p^2 + a^2) - p)/a)^n/sqrt(p^2 + a^2)"},
             {"x*exp(-p*x)*bessel_i(1, a*x)", "0", "inf", "a/(p^2 - a^2)^(3/2)"},
             {"exp(-p*x)*bessel_j(0, x)^2", "0", "inf", "2*elliptic_kc(4/(p^2 + 4))/(%pi*sqrt(p^2 + 4))"},
             {"exp(-p*x)*acot(x)", "0", "inf",
              "(%pi/2 - sin(p)*expintegral_ci(p) + cos(p)*(expintegral_si(p) - %pi/2))/p"},
             {"exp(-p*x)*(1 - bessel_j(0, x))/x", "0", "inf", "log((p + sqrt(p^2 + 1))/(2*p))"},
             {"exp(-p*x)*log(x)^2", "0", "inf", "((log(p) + %gamma)^2 + %pi^2/6)/p"},
             {"exp(-p*x)/sqrt(x^2 + 1)", "0", "inf", "%pi*(struve_h(0, p) - bessel_y(0, p))/2"},
             {"exp(-p*cosh(x))*cosh(n*x)", "0", "inf", "bessel_k(n, p)"},
             {"exp(a*cos(x))", "0", "%pi", "%pi*bessel_i(0, a)"},
             {"x*exp(-a*x^2 + b*x)", "-inf", "inf", "sqrt(%pi/a)*b*exp(b^2/(4*a))/(2*a)"},
             {"exp(a*x)/(1 + exp(x))", "-inf", "inf", "%pi/sin(%pi*a)"},
             {"1/(1 + x^p)", "0", "inf", "%pi/(p*sin(%pi/p))"},
             {"(x + sqrt(1 + x^2))^(-p)", "0", "inf", "p/(p^2 - 1)"},
             {"(sin(x) - x)/x^3", "0", "inf", "-%pi/4"},
             {"(x^(a - 1) - x^(-a))/(1 - x)", "0", "1", "%pi*cot(%pi*a)"},
             {"x*legendre_p(k, x)*legendre_p(k + 1, x)", "-1", "1", "2*(k + 1)/((2*k + 1)*(2*k + 3))"},
             {"x^(a + 1)*exp(-x)*gen_laguerre(k, a, x)^2", "0", "inf", "(2*k + a + 1)*gamma(k + a + 1)/gamma(k + 1)"},
         }) {
        expect_known(row);
    }
}

TEST(Mellin, HoldsOnBothSidesOfAThresholdAndOnIt) {
    const char* const waves = "bessel_j(0, a*x)*bessel_j(1, b*x)";
    for (const Known& row : std::initializer_list<Known>{
             {waves, "0", "inf", "1/b", "[a = 1, b = 2]"},
             {waves, "0", "inf", "0", "[a = 3, b = 2]"},
             {waves, "0", "inf", "1/(2*b)", "[a = 2, b = 2]"},
             {"exp(-p*x)*bessel_k(0, x)", "0", "inf", "acosh(p)/sqrt(p^2 - 1)", "[p = 3]"},
             {"exp(-p*x)*bessel_k(0, x)", "0", "inf", "acos(p)/sqrt(1 - p^2)", "[p = -1/2]"},
             {"exp(-p*x)*expintegral_e(1, x)", "0", "inf", "log(1 + p)/p", "[p = -1/2]"},
             {"exp(-x)*bessel_j(1, a*x)", "0", "inf", "(1 - 1/sqrt(1 + a^2))/a", "[a = -2]"},
             {"sin(x)^2/x^a", "0", "inf", "%pi/2", "[a = 2]"},
             {"sin(k*x)*sin(l*x)", "0", "%pi", "0", "[k = 0, l = 0]"},
         }) {
        expect_known(row);
    }
}

TEST(Mellin, HoldsAtThePolesOfItsGammas) {
    for (const Known& row : std::initializer_list<Known>{
             {"x^(a - 1)*(exp(-x) - exp(-2*x))", "0", "inf", "log(2)", "[a = 0]"},
             {"cos(x)^a*cos(b*x)", "0", "%pi/2", "%pi/8", "[a = 2, b = 2]"},
             {"x^(b - 1)*exp(x)*gamma_incomplete(a, x)", "0", "inf", "%pi^(3/2)", "[a = 0, b = 1/2]"},
         }) {
        expect_known(row);
    }
}

TEST(Mellin, CancelsNoPolesOfOppositeSlopes) {
    const Summary answer = by_engine(integral_of("bessel_j(-k, x)", "0", "inf"));
    for (int k = 0; k < 8; ++k) {
        const Replacements at{{symbol("k"), k}};
        if (k == 0) {
            ASSERT_TRUE(holds_at(answer, at));
        }
        if (holds_at(answer, at)) expect_same(answer.outcome.value, pow(-1, k), at);
    }
}

TEST(Mellin, GivesNoValueWhereTheIntegralDiverges) {
    for (const auto& [f, at] : std::initializer_list<std::pair<const char*, const char*>>{
             {"x^a*exp(-x)", "[a = -3/2]"},
             {"x^a*sin(x)", "[a = 1/3]"},
             {"x^a*bessel_j(0, x)^2", "[a = 1/3]"},
             {"exp(-x)*bessel_i(0, a*x)", "[a = -2]"},
             {"exp(-p*x)*bessel_k(0, x)", "[p = -2]"},
             {"(cos(x) - a*exp(-x))/x", "[a = 2]"},
             {"x^a/(1 - x)", "[a = -1/2]"},
         }) {
        EXPECT_FALSE(holds_at(by_engine(integral_of(f, "0", "inf")), point(at))) << f;
    }
    EXPECT_FALSE(by_engine(integral_of("(1 + x)/(1 + x^2)", "-inf", "inf")).outcome.is_solved());
}

TEST(Mellin, EachLaplacePairAgreesWithQuadrature) {
    std::vector<std::string> originals{"bessel_j(1/3, sqrt(x))*bessel_j(1/3, 2*sqrt(x))",
                                       "bessel_i(1/3, sqrt(x))*bessel_i(1/3, 2*sqrt(x))",
                                       "x*bessel_j(1/3, sqrt(x))*bessel_i(1/3, 2*sqrt(x))",
                                       "bessel_j(1/3, x)*bessel_j(1/3, 2*x)",
                                       "erfc(2*sqrt(x) + 1/sqrt(x))",
                                       "cos(2*w)/w",
                                       "cosh(2*w)/w",
                                       "sin(2*w)",
                                       "sinh(2*w)"};
    for (const std::string function : {"bessel_j(1/3, 2*w)", "bessel_i(1/3, 2*w)"}) {
        for (const char* weight : {"*(x/(x + 3))^(1/6)", "*w^(1/3)", "/w"}) originals.push_back(function + weight);
    }
    for (const std::string& original : originals) {
        const Expr f = substitute(read("exp(-5*x)*" + original), symbol("w"), read("sqrt(x^2 + 3*x)"));
        const Definite integral{f, symbol("x"), 0, constants::infinity()};
        const Evaluation found = by_engine(integral).outcome;
        ASSERT_TRUE(found.is_solved()) << original;
        EXPECT_EQ(confirm_value(integral, found.value, {}).verdict, Confirmation::Verdict::confirmed) << original;
    }
}

TEST(Orthogonality, EachNormAgreesWithQuadrature) {
    for (const auto& [f, low, high] : std::initializer_list<std::array<const char*, 3>>{
             {"legendre_p(k, x/2)*legendre_p(l, x/2)", "-2", "2"},
             {"chebyshev_t(k, x)*chebyshev_t(l, x)/sqrt(1 - x^2)", "-1", "1"},
             {"chebyshev_u(k, x)*chebyshev_u(l, x)*sqrt(1 - x^2)", "-1", "1"},
             {"ultraspherical(k, 5/6, x)*ultraspherical(l, 5/6, x)*(1 - x^2)^(1/3)", "-1", "1"},
             {"jacobi_p(k, 1/3, 2, x)*jacobi_p(l, 1/3, 2, x)*(1 - x)^(1/3)*(1 + x)^2", "-1", "1"},
             {"laguerre(k, x)*laguerre(l, x)*exp(-x)", "0", "inf"},
             {"gen_laguerre(k, 1/3, x)*gen_laguerre(l, 1/3, x)*x^(1/3)*exp(-x)", "0", "inf"},
             {"hermite(k, 2*x)*hermite(l, 2*x)*exp(-4*x^2)", "-inf", "inf"},
             {"parabolic_cylinder_d(k, x)*parabolic_cylinder_d(l, x)", "-inf", "inf"},
             {"assoc_legendre_p(k, 2, x)*assoc_legendre_p(l, 2, x)", "-1", "1"},
             {"assoc_legendre_p(4, k, x)*assoc_legendre_p(4, l, x)/(1 - x^2)", "-1", "1"},
         }) {
        const Definite integral = integral_of(f, low, high);
        const Evaluation found = by_engine(integral, by_orthogonality).outcome;
        ASSERT_TRUE(found.is_solved()) << f;
        for (const char* at : {"[k = 3, l = 3]", "[k = 2, l = 4]"}) {
            const Confirmation check = confirm_value(integral.with(point(at)), substitute(found.value, point(at)), {});
            EXPECT_EQ(check.verdict, Confirmation::Verdict::confirmed) << f << " at " << at;
        }
    }
}

TEST(Mellin, InvertsLaplaceTransforms) {
    for (const auto& [image, original] : std::initializer_list<std::pair<const char*, const char*>>{
             {"exp(-2/p)/p", "bessel_j(0, sqrt(8*t))"},
             {"bessel_k(0, 2*sqrt(p))", "exp(-1/t)/(2*t)"},
             {"exp(p)*bessel_k(0, p)", "1/sqrt(t^2 + 2*t)"},
             {"exp(-1/p)*bessel_i(1, 1/p)/p", "bessel_j(1, sqrt(2*t))^2"},
         }) {
        const Evaluation found = inverse_laplace_by_mellin(read(image), symbol("p"), symbol("t"), {});
        ASSERT_TRUE(found.is_solved()) << image;
        expect_same(found.value, read(original), point("[t = 5/3]"));
    }
    EXPECT_FALSE(inverse_laplace_by_mellin(read("exp(1/p)"), symbol("p"), symbol("t"), {}).is_solved());
}

}  // namespace
}  // namespace antideriv
