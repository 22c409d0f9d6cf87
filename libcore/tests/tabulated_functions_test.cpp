// The functions of the tables and the short constants, each against an independent formula in Arb.
#include <gtest/gtest.h>

#include "expr/function_info.hpp"
#include "numeric/arb.hpp"
#include "numeric/program.hpp"
#include "special_values/short_constants.hpp"

namespace antideriv {
namespace {

using Texts = std::initializer_list<std::string_view>;

Ball value_at(const Expr& e, const Ball& z) { return evaluate(e, {{symbol("z"), z}, {symbol("n"), Ball(3.0)}}, 128); }

void expect_equal_balls(const Expr& a, const Expr& b, const Ball& z = Ball()) {
    const Ball gap = difference(value_at(a, z), value_at(b, z), 128);
    EXPECT_TRUE(gap.is_finite() && gap.magnitude() < 1e-18) << a << " and " << b << " at " << z.real();
}

void expect_identities(Texts equations) {
    for (const std::string_view text : equations) {
        const Expr sides = parse(text);
        for (const Ball& z : {Ball(0.375), Ball(2.75), Ball(0.625, -1.25)}) expect_equal_balls(sides[0], sides[1], z);
    }
}

TEST(TabulatedFunctions, DefinitionsAgreeWithValues) {
    const Exprs parameters{rational(5, 16), rational(11, 16), rational(3, 16)};
    for (const FunctionInfo& info : all_functions()) {
        if (info.traits.definition == nullptr) continue;
        Exprs arguments(parameters.begin(), parameters.begin() + info.min_arguments - 1);
        arguments.push_back(symbol("z"));
        const Expr e = call(info.id, arguments);
        const Expr basic = unfolded(e, [](const Expr&) { return true; });
        EXPECT_NE(basic, e);
        for (const Ball& z : {Ball(0.375), Ball(-0.625), Ball(2.75), Ball(-1.5, 0.75)}) expect_equal_balls(e, basic, z);
    }
}

TEST(TabulatedFunctions, PolynomialsAreWrittenOut) {
    for (const char* text :
         {"hermite(n, z)", "laguerre(n, z)", "gen_laguerre(n, 2/3, z)", "chebyshev_t(n, z)", "chebyshev_u(n, z)",
          "ultraspherical(n, 2/3, z)", "jacobi_p(n, 2/3, 1/5, z)", "assoc_legendre_p(n, 1, z)",
          "assoc_legendre_p(n, 2, z)", "bernpoly(z, n)", "eulerpoly(z, n)", "binomial(z, n)", "pochhammer(z, n)",
          "parabolic_cylinder_d(n, z)", "beta_incomplete(1/3, n, z)"}) {
        const Expr e = parse(text);
        const Expr written = substitute(e, symbol("n"), 3);
        EXPECT_FALSE(contains(written, e.function())) << written;
        for (const Ball& z : {Ball(0.375), Ball(-0.5, 0.75)}) expect_equal_balls(e, written, z);
    }
    EXPECT_EQ(parse("[bern(12), euler(6), hermite(2, z)]"), parse("[-691/2730, -61, 4*z^2 - 2]"));
}

TEST(TabulatedFunctions, LeaveTheNamesOfOtherSystemsFree) {
    for (const Syntax syntax : {Syntax::plain, Syntax::maxima}) {
        for (const char* name : {"Catalan", "GoldenRatio"}) EXPECT_EQ(parse(name, syntax), symbol(name));
        for (const char* text : {"bernoulli(x)", "bernoulli(x, y)", "euler(x, y)"})
            EXPECT_TRUE(parse(text, syntax).is(Fn::user)) << text;
        EXPECT_EQ(parse("[bernoulli(2), bernoulli(1, x), euler(1, x)]", syntax), parse("[1/6, x - 1/2, x - 1/2]"));
    }
    EXPECT_EQ(parse("Catalan + GoldenRatio", Syntax::mathematica), parse("%catalan + %phi"));
}

TEST(TabulatedFunctions, EllipticFunctionsOfAnyParameter) {
    expect_identities({
        "elliptic_f(jacobi_am(z/2, 1/3), 1/3) = z/2",
        "elliptic_f(jacobi_am(7, -2), -2) = 7",
        "sin(jacobi_am(z/3, 5/2)) = jacobi_sn(z/3, 5/2)",
        "jacobi_sn(z, 4) = jacobi_sn(2*z, 1/4)/2",
        "jacobi_sn(z, -3) = jacobi_sd(2*z, 3/4)/2",
        "jacobi_sn(I*z, 1/3 + I) = I*jacobi_sc(z, 2/3 - I)",
        "weierstrass_p(z, 28, -24) = -3 + 5*jacobi_ns(sqrt(5)*z, 4/5)^2",
        "weierstrass_p(z, 12, 8) = -1 + 3/sin(sqrt(3)*z)^2",
        "weierstrass_p_prime(z, I, -2)^2 = 4*weierstrass_p(z, I, -2)^3 - I*weierstrass_p(z, I, -2) + 2",
        "carlson_rf(0, z, 1) = elliptic_kc(1 - z)",
        "carlson_rg(0, z, 1) = elliptic_ec(1 - z)/2",
        "carlson_rc(1, 1 + z^2) = atan(z)/z",
        "carlson_rd(0, z, 1) = 3*(elliptic_kc(1 - z) - elliptic_ec(1 - z))/(1 - z)",
        "carlson_rj(z, z, z, 1/2) = 3*(carlson_rc(z, 1/2) - 1/sqrt(z))/(z - 1/2)",
    });
}

TEST(TabulatedFunctions, Mathieu) {
    expect_identities({
        "mathieu_c(3, 2, z)*mathieu_s_prime(3, 2, z) = 1 + mathieu_s(3, 2, z)*mathieu_c_prime(3, 2, z)",
        "mathieu_c(2, 10^-30, z + 100) = cos(sqrt(2)*(z + 100))",
        "mathieu_s(-1, 10^-30, z - 7) = sinh(z - 7)",
        "mathieu_c(1/3, I, pi) = 2*mathieu_c(1/3, I, pi/2)*mathieu_s_prime(1/3, I, pi/2) - 1",
        // By mpmath's odefun.
        "mathieu_c(1, 2, 5) = -1.485941764953047568702",
        "mathieu_s_prime(1, 2, 3*I/2) = 0.493078719455667811471",
    });
    Ball wide(1.0);
    mag_set_d(arb_radref(acb_realref(raw(wide))), 0.01);
    const Expr e = parse("mathieu_s(1, 2, z)");
    EXPECT_TRUE(value_at(e, wide).magnitude() < 5 && value_at(e, wide).overlaps(value_at(e, Ball(1.0099))));
    EXPECT_FALSE(value_at(e, Ball(0, 50)).is_finite());
    EXPECT_EQ(to_string(e, Format::sympy), "mathieus(1, 2, z)/mathieusprime(1, 2, 0)");
    EXPECT_EQ(parse("MathieuS[1, 2, z]/MathieuSPrime[1, 2, 0]", Syntax::mathematica), e);
}

TEST(TabulatedFunctions, MeijerG) {
    expect_identities({
        "meijer_g([], [], [0], [], z) = exp(-z)",
        "meijer_g([1], [], [], [], z) = exp(-1/z)",
        "meijer_g([], [], [0, 0], [], z) = 2*bessel_k(0, 2*sqrt(z))",
        "meijer_g([], [], [4/3, 1/3], [], z) = 2*z^(5/6)*bessel_k(1, 2*sqrt(z))",
        "meijer_g([], [], [4, 0], [], z) = 2*z^2*bessel_k(4, 2*sqrt(z))",
        "meijer_g([], [], [0, 15], [], z)/14! = 2*z^(15/2)*bessel_k(15, 2*sqrt(z))/14!",
        "meijer_g([], [], [1/6, -1/6], [], z) = 2*bessel_k(1/3, 2*sqrt(z))",
        "meijer_g([], [], [-1], [1], z) = bessel_j(2, 2*sqrt(z))",
        "meijer_g([], [1], [0, 0], [], z) = expintegral_e1(z)",
        "meijer_g([],[1,1],[0,0,0],[],z) = -z*hypergeometric([1,1,1],[2,2,2],-z) + (log(z) + %gamma)^2/2 + pi^2/12",
        "meijer_g([1, 1], [], [1], [0], z) = log(1 + z)",
        "diff(meijer_g([1, 1], [], [1], [0], z), z) = 1/(1 + z)",
        "diff(meijer_g([1], [], [], [], z), z) = exp(-1/z)/z^2",
    });
}

TEST(TabulatedFunctions, AWideBallAcrossACutHasNoValue) {
    const auto wide = [](double centre) {
        Ball ball(centre);
        mag_set_d(arb_radref(acb_realref(raw(ball))), 0.125);
        mag_set_d(arb_radref(acb_imagref(raw(ball))), 0.125);
        return ball;
    };
    for (const char* text : {"struve_h(1/3, z)", "struve_l(1/3, z)", "hankel_1(1, z)", "whittaker_m(1, 1/3, z)",
                             "whittaker_w(1/4, 1/3, z)", "chebyshev_t(1/3, z)", "carlson_rf(1, 2, z)",
                             "gamma_incomplete_lower(1/3, z)", "meijer_g([], [], [1/3], [], z)"}) {
        const Expr e = parse(text);
        EXPECT_FALSE(value_at(e, wide(-2)).is_finite()) << text;
        const Ball enclosure = value_at(e, wide(2));
        EXPECT_TRUE(enclosure.is_finite() && enclosure.overlaps(value_at(e, Ball(2.12, -0.12)))) << text;
    }
    for (const char* text : {"weierstrass_p(z, 1, 0)", "weierstrass_p_prime(z, 1, 0)", "weierstrass_zeta(z, 1, 0)",
                             "weierstrass_sigma(z, 1, 0)"}) {
        const Ball enclosure = value_at(parse(text), wide(2));
        EXPECT_TRUE(enclosure.magnitude() < 5 && enclosure.overlaps(value_at(parse(text), Ball(2.12, -0.12)))) << text;
    }
}

TEST(TabulatedFunctions, NamesAndImpulses) {
    for (const char* text : {"beta(x)", "hermite(x)", "delta(x)", "jacobi_sn(x)", "hurwitz_zeta(x)"})
        EXPECT_TRUE(parse(text).is(Fn::user)) << text;
    for (const char* text : {"beta", "sinc", "hermite"}) EXPECT_TRUE(parse(text).is_symbol()) << text;
    EXPECT_EQ(parse("[hurwitz_zeta(s, a), beta(-30, 25)]"), parse("[zeta(s, a), -1/3562650]"));
    EXPECT_EQ(parse("[DiracDelta(-x), Dirac(2), diff(dirac(-x), x, 3)]"),
              parse("[dirac_delta(x), 0, dirac_delta(x, 3)]"));
    EXPECT_FALSE(value_at(parse("dirac_delta(z)"), Ball(1.0)).is_finite());
    expect_equal_balls(parse("%catalan"), parse("(polygamma(1, 1/4) - pi^2)/8"));
    expect_equal_balls(parse("%phi"), parse("2*cos(pi/5)"));
}

TEST(ShortConstants, HigherFunctionsVanish) {
    for (const char* text : {"polylog(2, I)",
                             "polylog(3, -I)",
                             "polylog(5, I)",
                             "polylog(3, 1/2)",
                             "polylog(2, 2)",
                             "polylog(3, 2)",
                             "polylog(2, (1 + I)/2)",
                             "polylog(2, (1 - I)/2)",
                             "polylog(2, 1 + I)",
                             "polylog(2, 1 - I)",
                             "polylog(3, (1 + I)/2) + polylog(3, (1 - I)/2)",
                             "polylog(3, 1 + I) + polylog(3, 1 - I)",
                             "polylog(2, 1/%phi)",
                             "polylog(2, -1/%phi)",
                             "polylog(2, -%phi)",
                             "polylog(2, %phi)",
                             "polylog(2, %phi^2)",
                             "polylog(3, %phi^-2)",
                             "polylog(3, exp(2*I*pi/3))",
                             "polylog(3, (-1)^(1/3))",
                             "polylog(2, exp(I*pi/3)) + polylog(2, exp(-I*pi/3))",
                             "polylog(2, 1/3) + polylog(2, 2/3)",
                             "polylog(2, 1/3) + polylog(2, -1/2)",
                             "polylog(4, -3) + polylog(4, -1/3)",
                             "polylog(3, 3) - polylog(3, 1/3)",
                             "polylog(3, 1/3) + polylog(3, 2/3) + polylog(3, -2)",
                             "polylog(2, 2 + 3*I) + polylog(2, -1 - 3*I)",
                             "polylog(2, exp(I)) + polylog(2, exp(-I))",
                             "polygamma(0, 1/2)",
                             "polygamma(0, 7/3)",
                             "polygamma(0, 2/5)",
                             "polygamma(0, -1/6)",
                             "polygamma(1, 3/4)",
                             "polygamma(2, 5/6)",
                             "polygamma(1, 1/3) + polygamma(1, 2/3)",
                             "zeta(3, 1/3)",
                             "zeta(2, 5/2)",
                             "zeta(-3, 1/3)",
                             "lerch_phi(-1, 2, 1/2)",
                             "lerch_phi(-1, 1, 1/3)",
                             "lerch_phi(1/2, 2, 2)",
                             "lerch_phi(1, 3, 1/4)",
                             "elliptic_kc(1/2)/elliptic_kc(-1)",
                             "elliptic_ec(-1)/elliptic_ec(1/2)"}) {
        const Expr e = parse(text);
        const Expr value = in_short_constants(e, Context{});
        EXPECT_FALSE(contains(value,
                              [](const Expr& u) {
                                  return u.is(Fn::polygamma) ||
                                         is_in(u, Family::polylogarithm, Family::complete_elliptic) ||
                                         (is_in(u, Family::zeta) && u.operands().size() > 1);
                              }))
            << text << " gives " << value;
        expect_equal_balls(e, value);
    }
}

}  // namespace
}  // namespace antideriv
