#include "antideriv/transform.hpp"

#include "conditional_values.hpp"

namespace antideriv {
namespace {

struct TransformRow {
    const char* f;
    const char* expected;
    const char* point = "[]";
};

Result transformed(Transform kind, const char* f, const char* from, const char* to) {
    return transform(kind, parse(f), symbol(from), symbol(to), expect::patient_context());
}

void expect_transforms(Transform kind, const char* from, const char* to, std::initializer_list<TransformRow> rows) {
    for (const TransformRow& row : rows) {
        SCOPED_TRACE(row.f);
        expect::value_at(transformed(kind, row.f, from, to), row.expected, row.point);
    }
}

TEST(Transforms, Laplace) {
    const char* const point = "[s = 3, a = 2]";
    expect_transforms(Transform::laplace, "t", "s",
                      {
                          {"t^2*cos(3*t)", "2*s*(s^2 - 27)/(s^2 + 9)^3", point},
                          {"exp(a*t)*sin(t + 1)", "(cos(1) + (s - a)*sin(1))/((s - a)^2 + 1)", point},
                          {"t^a*2^t", "gamma(a + 1)/(s - log(2))^(a + 1)", point},
                          {"(1 - cos(t))/t + t", "log(1 + 1/s^2)/2 + 1/s^2", point},
                          {"t*unit_step(t - a)", "exp(-a*s)*(a*s + 1)/s^2", point},
                          {"piecewise([t, t < 1], [2 - t, t < 2], [0, true])", "(1 - exp(-s))^2/s^2", "[s = -1]"},
                          {"dirac_delta(t - a) + exp(t)*dirac_delta(t, 1)", "exp(-a*s) + s - 1", point},
                          {"abs(sin(a*t))", "a*coth(pi*s/(2*a))/(s^2 + a^2)", point},
                          {"floor(t)^2", "(exp(s) + 1)/(s*(exp(s) - 1)^2)", point},
                          {"2^floor(t)", "(exp(s) - 1)/(s*(exp(s) - 2))", point},
                          {"integrate(sin(t - u)*exp(u), u, 0, t)", "1/((s - 1)*(s^2 + 1))", point},
                          {"f'(t)", "s*laplace(f(t), t, s) - f(0)"},
                          {"exp(t)*f(2*t)", "laplace(f(t), t, (s - 1)/2)/2"},
                          {"f(t - 1)*unit_step(t - 1)", "exp(-s)*laplace(f(t), t, s)"},
                      });
}

TEST(Transforms, HaveRegionsOfConvergence) {
    EXPECT_EQ(transformed(Transform::laplace, "sinh(2*t) + 1", "t", "s").conditions, Exprs{parse("s > 2")});
    EXPECT_EQ(transformed(Transform::laplace, "exp(-t)*abs(cos(t))", "t", "s").conditions, Exprs{parse("s > -1")});
    EXPECT_EQ(transformed(Transform::laplace, "exp(t^2)", "t", "s").status, Status::divergent);
    EXPECT_EQ(transformed(Transform::mellin, "1/(1 + x)", "x", "s").conditions.size(), 2U);
}

TEST(Transforms, InverseLaplace) {
    const char* const point = "[t = 7/2, a = 2]";
    expect_transforms(Transform::inverse_laplace, "s", "t",
                      {
                          {"1/(s^2 + 1)^3", "((3 - t^2)*sin(t) - 3*t*cos(t))/8"},
                          {"s^3/(s^4 + 1)", "cos(t/sqrt(2))*cosh(t/sqrt(2))"},
                          {"(3*s^2 + 1)/(s^3 + s + 1)", "rootsum(u^3 + u + 1, u, exp(u*t))"},
                          {"s^2/(s^2 - 2)", "dirac_delta(t) + sqrt(2)*sinh(sqrt(2)*t)", point},
                          {"exp(-a*s)/(s + 1)", "exp(a - t)", point},
                          {"exp(-2*a*s)/(s + 1)", "0", point},
                          {"coth(pi*s/2)/(s^2 + 1)", "abs(sin(t))", point},
                          {"1/(s*cosh(s))", "0", point},
                          {"exp(-s)/(s*(1 - exp(-s)))", "3", point},
                          {"1/(sqrt(s)*(s + 1))", "exp(-t)*erfi(sqrt(t))", point},
                          {"exp(-a*sqrt(s))", "a*exp(-a^2/(4*t))/(2*sqrt(pi)*t^(3/2))", point},
                          {"(s - sqrt(s^2 - 1))^a/sqrt(s^2 - 1)", "bessel_i(a, t)", point},
                          {"s/((s + 1)^2 + a^2)^(3/2)", "t*exp(-t)*(bessel_j(0, a*t) - bessel_j(1, a*t)/a)", point},
                          {"exp(-1/s)/s^(5/2)", "(sin(2*sqrt(t))/2 - sqrt(t)*cos(2*sqrt(t)))/sqrt(pi)", point},
                          {"exp(-a*sqrt(s))/s", "erfc(a/(2*sqrt(t)))", point},
                          {"atan(1/s)/s", "expintegral_si(t)", point},
                          {"log((s + a)/(s + 1))", "(exp(-t) - exp(-a*t))/t", point},
                          {"s*laplace(f(t), t, s) - f(0)", "f'(t)"},
                      });
    for (const char* image : {"exp(s)/s", "sqrt(s)", "log(s)"})
        EXPECT_EQ(transformed(Transform::inverse_laplace, image, "s", "t").status, Status::unsolved) << image;
}

TEST(Transforms, Fourier) {
    expect_transforms(Transform::fourier, "t", "w",
                      {
                          {"t + cos(a*t)", "2*pi*I*dirac_delta(w, 1) + pi*(dirac_delta(w - a) + dirac_delta(w + a))"},
                          {"signum(t)", "2/(I*w)"},
                          {"unit_step(t - 1)", "pi*dirac_delta(w) + exp(-I*w)/(I*w)"},
                          {"abs(t)", "-2/w^2"},
                          {"1/(t^2 - 1)", "-pi*sin(abs(w))"},
                          {"t^2/(1 + t^2)", "2*pi*dirac_delta(w) - pi*exp(-abs(w))"},
                          {"erf(t)", "2*exp(-w^2/4)/(I*w)"},
                          {"sqrt(abs(t))", "-sqrt(pi/2)/abs(w)^(3/2)"},
                          {"f'(2*t - 1)", "I*w*exp(-I*w/2)*fourier(f(t), t, w/2)/4"},
                      });
    expect_transforms(Transform::inverse_fourier, "w", "t",
                      {
                          {"1/(1 + I*w)", "exp(-t)", "[t = 2]"},
                          {"pi*dirac_delta(w) + 1/(I*w)", "0", "[t = -2]"},
                          {"I*w*fourier(f(t), t, w)", "f'(t)"},
                      });
}

TEST(Transforms, Mellin) {
    expect_transforms(Transform::mellin, "x", "s",
                      {
                          {"exp(-a*x)", "gamma(s)/a^s", "[s = 5/2, a = 3]"},
                          {"x*f'(x)", "-s*mellin(f(x), x, s)"},
                      });
}

TEST(Transforms, SayHowTheyWereChecked) {
    EXPECT_EQ(transformed(Transform::inverse_laplace, "1/(s + 1)", "s", "t").check, Check::exact);
    EXPECT_EQ(transformed(Transform::laplace, "sin(t)", "t", "s").check, Check::numeric);
    for (const Transform kind : {Transform::laplace, Transform::fourier, Transform::mellin}) {
        for (const char* f : {"f'(t)", "dirac_delta(t - 1)"}) {
            const Result result = transformed(kind, f, "t", "s");
            EXPECT_EQ(result.status, Status::solved) << f;
            EXPECT_EQ(result.check, Check::none) << f;
        }
    }
    EXPECT_EQ(transformed(Transform::fourier, "signum(t)", "t", "w").check, Check::none);
}

TEST(Transforms, RefuseWhatMakesNoSense) {
    EXPECT_THROW(transformed(Transform::laplace, "s*t", "t", "s"), Error);
    EXPECT_THROW(transformed(Transform::laplace, "t", "t", "t"), Error);
    EXPECT_THROW(transformed(Transform::fourier, "[t, 1]", "t", "w"), Error);
}

}  // namespace
}  // namespace antideriv
