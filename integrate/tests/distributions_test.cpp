// Integer parameters, impulses, principal values and multiple integrals.
#include "antideriv/integrate.hpp"
#include "conditional_values.hpp"
#include "definite/multiple/rearrangements.hpp"
#include "support/required.hpp"

namespace antideriv {
namespace {

struct IntegralRow {
    /// A call of integrate.
    const char* integral;
    /// A value, or a part of the message.
    const char* expected = "";
    const char* point = "[]";
    const char* assumptions = "[]";
};
using IntegralRows = std::initializer_list<IntegralRow>;

Result result_for(const IntegralRow& row, const IntegrateOptions& options = {}) {
    const Expr e = parse(row.integral);
    const Context context = expect::patient_context(row.assumptions);
    return binds_variable(e) ? integrate(e[0], e[1], e[2], e[3], context, options)
                             : integrate(e[0], e[1], context, options);
}

void expect_integrals(IntegralRows rows, const IntegrateOptions& options = {}) {
    for (const IntegralRow& row : rows) {
        SCOPED_TRACE(row.integral);
        expect::value_at(result_for(row, options), row.expected, row.point);
    }
}

void expect_no_value(Status status, IntegralRows rows, const IntegrateOptions& options = {}) {
    for (const IntegralRow& row : rows) {
        const Result result = result_for(row, options);
        EXPECT_EQ(result.status, status) << row.integral;
        EXPECT_NE(result.message.find(row.expected), std::string::npos) << row.integral << ": " << result.message;
    }
}

TEST(FourierCoefficients, HaveTheirSpecialCases) {
    const char* const naturals = "[integer(m), integer(n), m >= 0, n >= 0]";
    expect_integrals({
        {"integrate(cos(m*x)*cos(n*x), x, -pi, pi)", "2*pi", "[m = 0, n = 0]", naturals},
        {"integrate(cos(m*x)*cos(n*x), x, -pi, pi)", "pi", "[m = 3, n = 3]", naturals},
        {"integrate(sin(m*x)*cos(n*x), x, 0, pi)", "-2/3", "[m = 1, n = 2]", naturals},
        {"integrate(x^2*exp(-2*pi*I*n*x), x, 0, 1)", "1/3", "[n = 0]", "integer(n)"},
    });
    EXPECT_EQ(result_for({"integrate(x*exp(-I*n*x), x, -pi, pi)", "", "", "integer(n) and n > 0"}).answer,
              parse("2*I*pi*(-1)^n/n"));
}

TEST(ComplexIntegrands, ExcludeOnlyRealZerosOfDivisors) {
    EXPECT_EQ(result_for({"integrate(exp(-a*x - I*k*x)*cos(b*x), x, 0, inf)"}).conditions, Exprs{parse("a > 0")});
}

TEST(Impulses, AreSifted) {
    expect_integrals({
        {"integrate(f(x)*dirac_delta(x^2 - a^2), x, -inf, inf)", "(f(2) + f(-2))/4", "[a = -2]"},
        {"integrate(sin(x)*dirac_delta(2*x - a, 2), x, -inf, inf)", "-sin(a/2)/8"},
        {"integrate(x*dirac_delta(x^3 - 8, 1), x, 0, 3)", "1/144"},
        {"integrate(x*dirac_delta(sin(x)), x, 10, 1)", "-6*pi"},
        {"integrate(dirac_delta(1/x - 2), x, -1, 5)", "1/4"},
        {"integrate(dirac_delta(x)*sin(x)/x + x^2, x, -1, 1)", "5/3"},
        {"integrate(exp(x)*dirac_delta(x - a), x, 0, 1)", "e/2", "[a = 1]"},
        {"integrate(exp(x)*dirac_delta(x - a), x, 0, 1)", "0", "[a = 2]"},
        {"integrate(x*dirac_delta(x - 2, 1), x)", "2*dirac_delta(x - 2) - unit_step(x - 2)"},
    });
}

TEST(Impulses, AvoidTheJumpsOfAStaircase) {
    const Result result = result_for({"integrate(floor(x)*dirac_delta(x - a), x, -inf, inf)"});
    expect::value_at(result, "1", "[a = 3/2]");
    EXPECT_EQ(decide(substitute(all_of(result.conditions), symbol("a"), 1), {}), false);
    EXPECT_EQ(result.check, Check::none);
}

TEST(Impulses, WithoutMeaningAreDeclined) {
    expect_no_value(Status::unsolved, {
                                          {"integrate(dirac_delta(x^2), x, -1, 1)", "not simple"},
                                          {"integrate(dirac_delta(abs(x)), x, -1, 1)", "not simple"},
                                          {"integrate(dirac_delta(x)^2, x, -1, 1)", "no meaning"},
                                          {"integrate(dirac_delta(x)*unit_step(x), x, -1, 1)", "meets a jump"},
                                          {"integrate(dirac_delta(x, 1)*abs(x), x, -1, 1)", "meets a jump"},
                                          {"integrate(dirac_delta(x, 1), x, 0, 1)", "on a limit"},
                                          {"integrate(dirac_delta(x - cos(x)), x, 0, 1)", "could not be placed"},
                                      });
}

TEST(PrincipalValues, AreFound) {
    expect_integrals(
        {
            {"integrate(1/x^3 + 1/x, x, 2, -1)", "-3/8 - log(2)"},
            {"integrate(1/(1 - x^3), x, 0, inf)", "pi/3^(3/2)"},
            {"integrate(exp(x)/x, x, -inf, 2)", "expintegral_ei(2)"},
            {"integrate(1/((x - a)*(x^2 + 1)), x, -inf, inf)", "-pi*a/(a^2 + 1)"},
            {"integrate(1/(x - a), x, 0, 1)", "log(2)", "[a = 1/3]"},
            {"integrate((x + 1)/(x^2 + 1), x, -inf, inf)", "pi"},
            {"integrate(signum(x)/x^2, x, -1, 2)", "1/2"},
            {"integrate(x^(a - 1)/(1 - x), x, 0, inf)", "pi/sqrt(3)", "[a = 1/3]"},
            {"integrate(exp(-x^2)/(x - 1), x, -inf, inf)", "-pi*erfi(1)/e"},
        },
        {.principal_value = true});
}

TEST(PrincipalValues, NeedOddSingularities) {
    expect_no_value(Status::divergent,
                    {
                        {"integrate(exp(x)/x^3, x, -1, 2)"},
                        {"integrate(1/abs(x), x, -1, 2)"},
                        {"integrate(1/x, x, 0, 1)"},
                        {"integrate(1/(x - 1)^2 - 1/(x + 1)^2, x, -inf, inf)"},
                    },
                    {.principal_value = true});
    EXPECT_NE(result_for({"integrate(tan(x)/x, x, 0, inf)"}, {.principal_value = true}).status, Status::divergent);
}

TEST(MultipleIntegrals, AreIterated) {
    expect_integrals({
        {"integrate(integrate(integrate(x*y*z, z, 0, 1 - x - y), y, 0, 1 - x), x, 0, 1)", "1/720"},
        {"integrate(integrate(abs(x - y), y, 0, 1), x, 0, 1)", "1/3"},
        {"integrate(integrate(exp(-x*y), y, 0, inf), x, a, b)", "log(3)", "[a = 1, b = 3]"},
        {"integrate(integrate(x*y*dirac_delta(x + y - 1), y, 0, 1), x, 0, 1)", "1/6"},
        {"integrate(integrate(x, x, 0, x), x, 0, 1)", "1/6"},
        {"integrate(y, (y, 0, x), (x, 0, 1))", "1/6"},
        {"Integrate(y, [x, 0, 1], [y, 0, x])", "1/6"},
        {"integrate(integrate(x*y, y, 0, 1), x)", "x^2/4"},
        // The order matters here.
        {"integrate(integrate((x^2 - y^2)/(x^2 + y^2)^2, y, 0, 1), x, 0, 1)", "pi/4"},
        {"integrate(integrate((x^2 - y^2)/(x^2 + y^2)^2, x, 0, 1), y, 0, 1)", "-pi/4"},
    });
    expect_no_value(Status::divergent, {{"integrate(integrate(exp(x*y), y, 0, inf), x, 1, 2)"}});
    EXPECT_NE(result_for({"integrate(integrate(exp(x*y), y, 0, inf), x, -1, 1)"}).status, Status::solved);
}

TEST(MultipleIntegrals, RearrangementsKeepTheDomain) {
    const Context context = expect::patient_context();
    const auto value_of = [&](const Definite& integral) {
        const auto inner =
            integrate(integral.f[0], integral.f[1], integral.f[2], integral.f[3], inside_of(integral, context));
        return integrate(inner.answer.value_or(0), integral.x, integral.low, integral.high, context).answer.value_or(0);
    };
    for (const char* limits :
         {"[x^2, 2 - x, -2, 1]", "[x, 2*x + 1, 0, 2]", "[3 - x, x, 1, 0]", "[-x, 1/x, 1, 3]",
          "[0, sqrt(1 - x^2), -1, 0]", "[-2*sqrt(4 - x^2), 0, -2, 2]", "[-sqrt(1 - x^2), sqrt(1 - x^2), 0, 1]"}) {
        const Expr ends = parse(limits);
        const Definite given{call(Fn::integral, {parse("1 + 2*x + 5*y"), symbol("y"), ends[0], ends[1]}), symbol("x"),
                             ends[2], ends[3]};
        const DoubleIntegral plane = required(as_double_integral(given, context));
        const Expr expected = value_of(given);
        Expr total;
        for (const DoubleIntegral& slab : exchanged(plane, context)) total += value_of(slab.nested());
        EXPECT_FALSE(expected.is_zero()) << limits;
        EXPECT_TRUE(seems_zero(total - expected, context)) << limits << " gave " << total;
        const auto polar = in_polar_coordinates(plane, context);
        EXPECT_EQ(polar.has_value(), contains(ends, is_square_root)) << limits;
        EXPECT_TRUE(!polar || seems_zero(value_of(polar->nested()) - expected, context)) << limits;
    }
}

TEST(MultipleIntegrals, KeepTheirOrderAtASingularPoint) {
    // The other order is easier, and gives -pi/4.
    const Result result =
        result_for({"integrate(integrate((x^2 - y^2)/(x^2 + y^2)^2 + (2*x - 1)*exp(sin(y)), y, 0, 1), x, 0, 1)"});
    EXPECT_EQ(result.decimal.substr(0, 7), "0.78539");
}

TEST(MultipleIntegrals, ReachTheMeanDistanceInASquare) {
    expect_integrals({
        {"integrate(x^2*asinh(1/x), x, 0, 1)", "(sqrt(2) + asinh(1))/6"},
        {"integrate(integrate(sqrt(x^2 + y^2), y, 0, 1), x, 0, 1)", "(sqrt(2) + asinh(1))/3"},
    });
}

TEST(MultipleIntegrals, GetAnEstimate) {
    const Result result = result_for({"integrate(integrate(x*y^y, y, 0, 1), x, 0, 1)"});
    EXPECT_EQ(result.method, "numeric estimate");
    EXPECT_EQ(result.decimal.substr(0, 9), "0.3917152");
}

TEST(MultipleIntegrals, AreRearranged) {
    expect_integrals({
        {"integrate(integrate(sqrt(x^3 + 1), x, sqrt(y), 1), y, 0, 1)", "(4*sqrt(2) - 2)/9"},
        {"integrate(integrate(exp(sin(y))*cos(y)/y, y, abs(x), 1), x, -1, 1)", "2*exp(sin(1)) - 2"},
        {"integrate(integrate(sin(x^2 + y^2), y, 0, sqrt(9 - x^2)), x, -3, 3)", "pi*(1 - cos(9))/2"},
        {"integrate(integrate(x*y*exp(x^2 + y^2), y, -sqrt(1 - x^2), 0), x, 0, 1)", "-1/4"},
        {"integrate(integrate(exp(x^2 + y^2/4), y, 0, 2*sqrt(1 - x^2)), x, -1, 0)", "pi*(e - 1)/2"},
        {"integrate(integrate(exp(-sqrt(x^2 + y^2)), y, -inf, inf), x, -inf, inf)", "2*pi"},
    });
    // In polar coordinates this one has no limit.
    expect_integrals({{"integrate(integrate(sin(x^2 + y^2), y, 0, inf), x, 0, inf)", "pi/4"}});
}

}  // namespace
}  // namespace antideriv
