// Residues and series term by term. The engines are called directly, so that no other method can stand in for them.
#include <gtest/gtest.h>

#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "complex_plane/open_sign.hpp"
#include "conditional_values.hpp"
#include "definite/residues/residues.hpp"
#include "definite/series/series.hpp"
#include "numeric/program.hpp"
#include "series/provisos.hpp"

namespace antideriv {
namespace {

using TermwiseEngine = MaybeExpr (*)(const Definite&, const Context&);

struct TermwiseRow {
    const char* f;
    const char* low;
    const char* high;
    /// Null if the engine must decline.
    const char* value;
};

/// The parameters are 0 < a < 1 < s, and an integer n > 0.
void expect_termwise(TermwiseEngine engine, std::initializer_list<TermwiseRow> rows) {
    const Context assumed = expect::patient_context("a > 0 and a < 1 and s > 1 and n > 0 and integer(n)");
    const Provisos provisos;
    const Context context = provisos.listening(assumed);
    for (const auto& [f, low, high, value] : rows) {
        const MaybeExpr found = engine({parse(f), symbol("x"), parse(low), parse(high)}, context);
        EXPECT_EQ(found.has_value(), value != nullptr) << f;
        if (!found || value == nullptr) continue;
        EXPECT_TRUE(!looks_complex(*found) || looks_complex(parse(value))) << f << " gave " << *found;
        for (const int n : {2, 3}) {
            const Replacements point{{symbol("a"), rational(2, 7)}, {symbol("s"), rational(7, 3)}, {symbol("n"), n}};
            EXPECT_LT(evaluate(substitute(*found - parse(value), point), {}, 128).magnitude(), 1e-20)
                << f << " gave " << *found;
        }
    }
}

// clang-format off
TEST(Residues, InAHalfPlane) {
    expect_termwise(integrate_around_half_plane, {
        {"cos(s*x)/(x^2 + a^2)^2", "0", "inf", "pi*(1 + a*s)*exp(-a*s)/(4*a^3)"},
        {"sin(x)/(x^2 + 4*x + 5)", "-inf", "inf", "-pi*sin(2)/exp(1)"},
        {"exp(%i*x)/(x - %i*a)", "-inf", "inf", "2*pi*%i*exp(-a)"},
        {"sin(x)^4/x^4", "0", "inf", "pi/3"},
        {"cos(pi*x/2)/(1 - x^2)", "-inf", "inf", "pi"},
        {"log(x^2 + a^2)/(x^2 + s^2)", "0", "inf", "pi*log(a + s)/s"},
        {"atan(a*x)/(x*(1 + x^2))", "0", "inf", "pi*log(1 + a)/2"},
        {"cos(x)/x^2", "-inf", "inf", nullptr},
        {"x^2*cos(x)/(1 + x^2)", "-inf", "inf", nullptr},
        {"sin(x)/(1 + x^2)", "0", "inf", nullptr},
        {"log(x^2 - 1)/(1 + x^2)", "-inf", "inf", nullptr},
    });
}

TEST(Residues, InAStrip) {
    expect_termwise(integrate_around_strip, {
        {"x^a/(x^2 + x + 1)", "0", "inf", "2*pi*sin(pi*a/3)/(sqrt(3)*sin(pi*a))"},
        {"log(x)/(x^2 + s^2)^2", "0", "inf", "pi*(log(s) - 1)/(4*s^3)"},
        {"log(x)^3/(x^2 - 1)", "0", "inf", "pi^4/8"},
        {"1/(1 + x^s)", "0", "inf", "pi/(s*sin(pi/s))"},
        {"cos(s*x)/cosh(x)^2", "-inf", "inf", "pi*s/sinh(pi*s/2)"},
        {"sinh(a*x)/sinh(x)", "0", "inf", "pi*tan(pi*a/2)/2"},
        {"x^4/cosh(x)", "0", "inf", "5*pi^5/32"},
        {"x^(-a)/(x - 1)", "0", "inf", nullptr},
        {"x^a/(x + 1)", "0", "inf", nullptr},
    });
}

TEST(Residues, WithADigammaKernel) {
    expect_termwise(integrate_with_digamma_kernel, {
        {"1/((x^2 + 1)*cosh(pi*x))", "-inf", "inf", "4 - pi"},
        {"1/((x^2 + pi^2)*cosh(x/2)^2)", "0", "inf", "1/6"},
        {"x/((x^2 + 1)*sinh(pi*x))", "0", "inf", "log(2) - 1/2"},
        {"1/((1 + x)^2*(log(x)^2 + pi^2))", "0", "inf", "1/12"},
        {"1/((x^2 + 1)*sinh(x)^2)", "-inf", "inf", nullptr},
        {"1/((x^2 - 1)*cosh(x))", "-inf", "inf", nullptr},
    });
}

TEST(Termwise, FourierSeries) {
    expect_termwise(integrate_fourier_series, {
        {"log_gamma(x)*sin(2*pi*n*x)", "0", "1", "(%gamma + log(2*pi*n))/(2*pi*n)"},
        {"log(sin(x))*cos(2*n*x)", "0", "pi/2", "-pi/(4*n)"},
        {"log(2*cos(x))*cos(2*n*x)", "0", "pi/2", "-(-1)^n*pi/(4*n)"},
        {"log_gamma(x)*log(sin(pi*x))", "0", "1", "-log(2)*log(2*pi)/2 - pi^2/24"},
        {"bernpoly(x, n)^2", "0", "1", "-(-1)^n*factorial(n)^2*bern(2*n)/factorial(2*n)"},
        {"log_gamma(x)*sin(pi*n*x)", "0", "1", nullptr},
    });
}

TEST(Residues, InTheUnitCircle) {
    expect_termwise(integrate_around_circle, {
        {"cos(n*x)/(1 - 2*a*cos(x) + a^2)", "0", "pi", "pi*a^n/(1 - a^2)"},
        {"sin(n*x)^2/sin(x)^2", "0", "pi", "n*pi"},
        {"exp(cos(x))*cos(n*x - sin(x))", "0", "2*pi", "2*pi/factorial(n)"},
        {"exp(cos(x))*sin(sin(x))*sin(x)/(5 - 4*cos(x))", "0", "pi", "pi*(exp(1/2) - 1)/4"},
        {"cos(n*x - s*sin(x))", "0", "pi", "pi*bessel_j(n, s)"},
        {"exp(%i*s*cos(x))*cos(n*x)", "0", "pi", "pi*%i^n*bessel_j(n, s)"},
        {"exp(sin(x)^2)", "0", "pi/2", "pi*exp(1/2)*bessel_i(0, 1/2)/2"},
        {"log(1 - 2*s*cos(x) + s^2)", "0", "pi", "2*pi*log(s)"},
        {"log(1 - 2*a*cos(x) + a^2)*cos(n*x)", "0", "pi", "-pi*a^n/n"},
        {"exp(sin(x))", "0", "pi", nullptr},
        {"1/(1 + 2*cos(x))", "0", "2*pi", nullptr},
        {"log(cos(x) - 2)", "0", "2*pi", nullptr},
    });
}

TEST(Termwise, GeometricSeries) {
    expect_termwise(integrate_geometric_series, {
        {"x^s/sinh(x)^2", "0", "inf", "2^(1 - s)*gamma(s + 1)*zeta(s)"},
        {"x/cosh(x)", "0", "inf", "2*%catalan"},
        {"x^s*exp(-s*x)/(1 - a*exp(-x))", "0", "inf", "gamma(s + 1)*lerch_phi(a, s + 1, s)"},
        {"sin(s*x)/(exp(x) - 1)", "0", "inf", "pi*coth(pi*s)/2 - 1/(2*s)"},
        {"exp(-x)/x - exp(-a*x)/(1 - exp(-x))", "0", "inf", "polygamma(0, a)"},
        {"(1/2 - 1/x + 1/(exp(x) - 1))*exp(-s*x)/x", "0", "inf", "log_gamma(s) - (s - 1/2)*log(s) + s - log(2*pi)/2"},
        {"(1 - cos(s*x))/(x*(exp(x) - 1))", "0", "inf", "log(sinh(pi*s)/(pi*s))/2"},
        {"tanh(x)^2/x^2", "0", "inf", "14*zeta(3)/pi^2"},
        {"(x^2 - 1)/((1 + x^2)*log(x))", "0", "1", "2*log_gamma(1/4) - 2*log_gamma(3/4) - 2*log(2)"},
        {"x^(a - 1)*log(1 - x)", "0", "1", "-(polygamma(0, a + 1) + %gamma)/a"},
        {"x^s*log(tanh(x))", "0", "inf", "-gamma(s + 1)*(1 - 2^(-s - 2))*zeta(s + 2)/2^s"},
        {"log(x)/(exp(x) + 1)", "0", "inf", "-log(2)^2/2"},
        {"log(log(1/x))/(1 + x^2)", "0", "1", "pi*log(sqrt(2*pi)*gamma(3/4)/gamma(1/4))/2"},
        {"log(x)/cosh(x)^2", "0", "inf", "log(pi/4) - %gamma"},
        {"x^(a - 1)/(exp(x) - 1)", "0", "inf", nullptr},
        {"x/(exp(x) - 2)", "0", "inf", nullptr},
        {"tanh(x)/x", "0", "inf", nullptr},
    });
}

TEST(Termwise, AbelPlana) {
    expect_termwise(integrate_abel_plana, {
        {"x/((x^2 + 1)*(exp(2*pi*x) - 1))", "0", "inf", "%gamma/2 - 1/4"},
        {"x/((x^2 + 1)^2*sinh(pi*x))", "0", "inf", "pi^2/24 - 1/4"},
        {"atan(x)/(exp(2*pi*x) - 1)", "0", "inf", "1/2 - log(2*pi)/4"},
        {"sin(s*atan(x))/((1 + x^2)^(s/2)*(exp(2*pi*x) - 1))", "0", "inf", "(zeta(s) - 1/2 - 1/(s - 1))/2"},
        {"1/((x^2 + 1)*sinh(x))", "0", "inf", nullptr},
    });
}

TEST(Termwise, BetaMoments) {
    expect_termwise(integrate_by_beta_moments, {
        {"cosh(2*sqrt(x*(s - x)))/sqrt(x*(s - x))", "0", "s", "pi*bessel_i(0, s)"},
        {"cos(s*cos(x))*sin(x)^(2*a)", "0", "pi", "sqrt(pi)*gamma(a + 1/2)*(2/s)^a*bessel_j(a, s)"},
        {"asin(a*x)^2/sqrt(1 - x^2)", "0", "1", "pi*polylog(2, a^2)/4"},
        {"asinh(s*x)*acos(x)/sqrt(1 + s^2*x^2)", "0", "1", "-pi*polylog(2, -s^2)/(8*s)"},
        {"elliptic_kc(x)*elliptic_kc(1 - x)", "0", "1", "pi^3/8"},
        {"asinh(sin(x))", "0", "pi/2", "%catalan"},
        {"sqrt(x)*bessel_j(1, sqrt(x))*bessel_j(0, s*sqrt(1 - x))", "0", "1", "2*bessel_j(2, sqrt(1 + s^2))/(1 + s^2)"},
        {"elliptic_kc(x^2)", "0", "1", "2*%catalan"},
        {"asin(s*x)^2/sqrt(1 - x^2)", "0", "1", nullptr},
        {"cos(x)/(x*sqrt(1 - x))", "0", "1", nullptr},
    });
}

TEST(Termwise, ShiftedPowers) {
    expect_termwise(integrate_shifted_powers, {
        {"polygamma(1, 1 + x)/x^a", "0", "inf", "pi*a*zeta(1 + a)/sin(pi*a)"},
        {"(log(1 + x) - polygamma(0, 1 + x))/x^a", "0", "inf", "pi*(zeta(a) - 1/(a - 1))/sin(pi*a)"},
        {"(%gamma + polygamma(0, 1 + x))/x^(1 + a)", "0", "inf", "pi*zeta(1 + a)/sin(pi*a)"},
        {"polygamma(0, 1 + x)/x^a", "0", "inf", nullptr},
        {"x^(19/2)*(polygamma(0, 1 + x) - log(1 + x) + 1/(2*(1 + x)) + 1/(12*(1 + x)^2) - 1/(120*(1 + x)^4)"
         " + 1/(252*(1 + x)^6) - 1/(240*(1 + x)^8))", "0", "inf", nullptr},
    });
}

TEST(Termwise, BesselConvolutions) {
    expect_termwise(integrate_bessel_convolution, {
        {"bessel_j(a, x)*bessel_j(1 - a, s - x)", "0", "s", "bessel_j(0, s) - cos(s)"},
        {"bessel_i(a, 2*x)*bessel_i(1 - a, 2*s - 2*x)", "0", "s", "(cosh(2*s) - bessel_i(0, 2*s))/2"},
        {"bessel_j(1, x)*bessel_j(2, s - x)/(x*(s - x)^2)", "0", "s", "(2*bessel_j(2, s) + 4*bessel_j(4, s)/3)/(4*s)"},
        {"bessel_j(0, x)*bessel_j(1, s - x)/x", "0", "s", nullptr},
    });
}

TEST(Termwise, EulerSums) {
    expect_termwise(integrate_to_euler_sums, {
        {"log(1 + x)/(1 + x^2)", "0", "1", "pi*log(2)/8"},
        {"log(x)*log(1 - x)", "0", "1", "2 - pi^2/6"},
        {"polylog(2, x)^2/x", "0", "1", "pi^2*zeta(3)/3 - 3*zeta(5)"},
        {"atan(x)^2/x^2", "0", "1", "%catalan + pi*log(2)/4 - pi^2/16"},
        {"log(1 - x)^2/x", "0", "1/2", "zeta(3)/4 - log(2)^3/3"},
        {"x^2/sin(x)", "0", "pi/2", "2*pi*%catalan - 7*zeta(3)/2"},
        {"x*log(sin(x))*log(cos(x))", "0", "pi/2", "pi^2*log(2)^2/8 - pi^4/192"},
        {"log(1 + exp(-x))^2", "0", "inf", "zeta(3)/4"},
        {"log(1 + x)/x^2", "0", "1", nullptr},
        {"log(x)/(3 + x^2)", "0", "1", nullptr},
    });
}
// clang-format on

TEST(Termwise, KeepsAnImaginaryPartThatVanishesForSomeIntegers) {
    const Context context = expect::patient_context("integer(n)");
    const Result result = integrate(parse("exp(%i*cos(x))*cos(n*x)"), symbol("x"), 0, parse("pi"), context);
    const Expr at_one = substitute(result.answer.value_or(0), symbol("n"), 1);
    EXPECT_LT(evaluate(at_one - parse("pi*%i*bessel_j(1, 1)")).magnitude(), 1e-12) << at_one;
}

TEST(Termwise, TakesNoPowerOfXInAnExponentForAParameter) {
    expect_termwise(integrate_geometric_series, {{"x^(x^2)", "0", "1", nullptr}});
}

TEST(IntegerParameters, KeepTheValuesAtWhichAFormulaIsZeroOverZero) {
    const Result result = integrate(parse("sin(n*x)*sin(x)/(5 - 4*cos(x))"), symbol("x"), 0, parse("pi"),
                                    expect::patient_context("integer(n)"));
    for (const int n : {-2, -1, 0, 1, 2}) {
        EXPECT_EQ(substitute(result.answer.value_or(1), symbol("n"), n),
                  substitute(parse("signum(n)*pi/2^(abs(n) + 2)"), symbol("n"), n));
    }
}

TEST(IntegerParameters, JoinNoBoundaryToAPowerOfZero) {
    const Result result = integrate(parse("sin(n*x)*sin(x)/(1 - 2*a*cos(x) + a^2)"), symbol("x"), 0, parse("pi"),
                                    expect::patient_context("integer(n) and a >= 0 and a < 1"));
    for (int n = -3; n <= 3; ++n) {
        EXPECT_EQ(substitute(result.answer.value_or(1), {{symbol("a"), 0}, {symbol("n"), n}}),
                  std::abs(n) == 1 ? n * constants::pi() / 2 : 0);
    }
}

TEST(Termwise, AsksForTheSignThatItNeeds) {
    const Definite integral{parse("x^s/(exp(x) + 1)"), symbol("x"), 0, parse("inf")};
    EXPECT_THROW(integrate_geometric_series(integral, {}), OpenSign);
}

}  // namespace
}  // namespace antideriv
