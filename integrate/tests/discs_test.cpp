#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <random>

#include "definite/quadrature/discs/disc_function.hpp"
#include "definite/quadrature/panels.hpp"
#include "numeric/program.hpp"
#include "read.hpp"

namespace antideriv {
namespace {

/// Whether a disc holds a value that Arb has to many more bits.
bool disc_holds(const discs::Disc& disc, const Ball& value) {
    const Ball gap = difference(value, Ball(disc.real, disc.imaginary), 256);
    return std::hypot(gap.real(), gap.imaginary()) <= disc.radius;
}

TEST(Discs, HoldAllValuesOnThem) {
    constexpr int trials = 40;
    const Expr x = symbol("x");
    std::mt19937 random(7);
    const auto share = [&] { return static_cast<double>(random() % 100'003) / 100'003; };
    const Expr formulas = read(
        "[1/x, x^(-3), sqrt(x), x^(-5/2), x^(2/7), x^x, 3^x, log(x), exp(-x^2), sin(x), cos(x), tan(x), csc(x), "
        "sinh(x), sech(x), coth(x), asin(x/9), acos(x/9), atan(x), asinh(x), acosh(x + 1), atanh(x/9), acot(x), "
        "asech(x/9), bessel_j(0, x), bessel_j(-2/5, x), bessel_y(7/4, x), bessel_i(1/3, x), bessel_k(5/7, x), "
        "hankel_1(1/3, x), struve_h(2/3, x), struve_h(-6/5, x), struve_l(1/4, x), airy_ai(x), airy_dbi(x), "
        "kummer_m(2/7, 5/3, x), kummer_u(2/7, 5/3, x), kummer_u(-9/4, 1/3, x), kummer_u(1/3, 17/4, x), "
        "whittaker_w(1/3, 2/7, x), whittaker_m(1/3, 2/7, x), parabolic_cylinder_d(1/3, x/3), "
        "hypergeometric([2/7, 5/3], [9/5], x/9), hypergeometric([1], [3/2, -7/3], x), erfc(x), expintegral_si(x), "
        "expintegral_ci(x), expintegral_ei(x), expintegral_e(2, x), gamma_incomplete(1/3, x), "
        "log(1 + x/9000), exp(x/9000) - 1, 1 - exp(-x/9000), log(1 - x), gen_laguerre(1/3, 1/5, x), "
        "assoc_legendre_p(1/3, 1/5, x/9)]");
    for (const Expr& formula : formulas.operands()) {
        discs::DiscFunction function(formula, x, {});
        int sharp = 0;
        for (int trial = 0; trial < trials; ++trial) {
            const double size = std::exp(6 * share() - 2);
            const double angle = trial % 2 == 0 ? 0 : 2 * std::numbers::pi * share();
            const double centre = trial % 8 == 0 ? -size : size * std::cos(angle);
            const discs::Disc argument{centre, size * std::sin(angle), trial % 3 == 0 ? size * share() : 0};
            const discs::Disc value = function(argument);
            sharp += value.is_accurate_to(0x1p-35) ? 1 : 0;
            if (!value.is_finite()) continue;
            const double turn = 2 * std::numbers::pi * share();
            const double reach = 0.999 * argument.radius;
            const Ball point(argument.real + reach * std::cos(turn), argument.imaginary + reach * std::sin(turn));
            const Ball exact = evaluate(formula, {{x, point}}, 256);
            EXPECT_TRUE(exact.accurate_bits() < 64 || disc_holds(value, exact))
                << formula << " at " << point.real() << ", " << point.imaginary();
        }
        EXPECT_GT(sharp, 0) << formula;
    }
}

TEST(Discs, AreNotFiniteAcrossACutOrAPole) {
    for (const char* formula : {"log(x)", "x^(1/3)", "1/(x + 2)", "tan(x)", "asin(x)", "bessel_j(1/3, x)",
                                "hankel_1(1/3, 9*x)", "whittaker_w(1/3, 2/7, 9*x)"}) {
        EXPECT_FALSE(discs::DiscFunction(read(formula), symbol("x"), {})({-2, 0, 0.5}).is_finite()) << formula;
    }
}

TEST(Discs, GiveQuadratureItsBits) {
    struct Rise {
        const char* integrand;
        double from;
        double to;
        const char* antiderivative;
    };
    const Expr x = symbol("x");
    for (const auto& [integrand, from, to, antiderivative] : std::initializer_list<Rise>{
             {"1/(1 + x^2)", 0x1p-40, 0x1p40, "atan(x)"},
             {"1/sqrt(1 - x^2)", 0x1p-40 - 1, 1 - 0x1p-40, "asin(x)"},
             {"cos(200*x)", 3, 0, "sin(200*x)/200"},
             {"sin(x)/(1 - cos(x))", 0x1p-20, 1, "log(1 - cos(x))"},
             {"1/(1 - exp(-x))", 0x1p-60, 1, "log(exp(x) - 1)"},
             {"exp(%i*x - x)", 0, 900, "exp(%i*x - x)/(%i - 1)"},
             {"x^(4/3)*bessel_j(1/3, -x)", 0.25, 40, "-x^(4/3)*bessel_j(4/3, -x)"},
             {"x^(4/3)*bessel_y(1/3, -x)", 0.25, 4, "-x^(4/3)*bessel_y(4/3, -x)"},
             {"x^(4/3)*bessel_k(1/3, -x)", 0.25, 4, "x^(4/3)*bessel_k(4/3, -x)"},
             {"x^(4/3)*struve_h(1/3, -x)", 0.25, 4, "-x^(4/3)*struve_h(4/3, -x)"},
             {"x*bessel_k(0, x)", 0x1p-20, 60, "-x*bessel_k(1, x)"},
         }) {
        const auto at = [&, formula = read(antiderivative)](double point) {
            return evaluate(formula, {{x, Ball(point)}}, 256);
        };
        const Continuation f = continuation_of(read(integrand), x, Ball((from + to) / 2), 128);
        const Ball area = quadrature_in_doubles(f, x, Ball(from), Ball(to), {.bits = 44}).value_or(Ball());
        EXPECT_TRUE(area.overlaps(difference(at(to), at(from), 256))) << integrand;
        EXPECT_GT(area.accurate_bits(), 28) << integrand;
    }
}

TEST(Discs, LeaveToArbWhatDoublesCannotHold) {
    const Expr x = symbol("x");
    const auto area = [&](const char* f, double from, double to) {
        return quadrature(read(f), x, Ball(from), Ball(to), {.bits = 30});
    };
    EXPECT_TRUE(area("exp(-1000 - x)", 0, 0x1p-140).overlaps(evaluate(read("exp(-1000)*(1 - exp(-2^-140))"), {}, 256)));
    const Ball huge = area("gamma(x)*polygamma(0, x)", 1, 500);
    EXPECT_TRUE(huge.is_finite() && huge.overlaps(evaluate(read("gamma(500) - 1"), {}, 256)));
    EXPECT_NO_THROW(area("0^x*sin(x)", 1, 2));
}

}  // namespace
}  // namespace antideriv
