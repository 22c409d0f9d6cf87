#include "equation/system.hpp"
#include "expansions/expansions.hpp"
#include "numeric/enclosure.hpp"
#include "ode_expectations.hpp"
#include "support/required.hpp"

namespace antideriv::odes {
namespace {

TEST(Series, HaveTheKnownTerms) {
    const std::tuple<const char*, int, const char*> table[] = {
        {"y' = 1 + y^2; y(0) = 0", 5, "[x + x^3/3 + 2*x^5/15]"},
        {"y' = 1/(2*y); y(1) = 1", 2, "[1 + (x - 1)/2 - (x - 1)^2/8]"},
        {"y'' = x*y", 4, "[C1*(1 + x^3/6) + C2*(x + x^4/12)]"},
        {"y'' = f(x); y(0) = 1", 2, "[1 + C1*x + f(0)*x^2/2]"},
        {"x*y'' + y' + x*y = 0", 2, "[C1*(1 - x^2/4) + C2*((1 - x^2/4)*log(x) + x^2/4)]"},
        {"x*y'' + y' + x*y = 0; y(0) = 1", 4, "[1 - x^2/4 + x^4/64]"},
        {"y'' + y = 0; y''(0) = 0", 1, "[C1*x]"},
        {"x*y'' + y = 0", 1, "[C1*(1 - x*log(x)) + C2*(x - x^2/2)]"},
        {"2*x*y'' + y' + y = 1", 1, "[C1*(1 - x) + C2*sqrt(x)*(1 - x/3) + x - x^2/6]"},
        {"y'' + 2*y'/x + y^5 = 0; y(0) = 1; y'(0) = 0", 4, "[1 - x^2/6 + x^4/24]"},
        {"x' = y; y' = -sin(x); x(0) = 0; y(0) = 1", 3, "[t - t^3/6, 1 - t^2/2]"},
    };
    for (const auto& [problem, order, values] : table) {
        const Result result = solved(problem, {}, {.series = order});
        ASSERT_TRUE(result.answer) << problem << ": " << result.message;
        const Exprs found = odes::values_in(required(result.answer)[0]);
        for (std::size_t i = 0; i < found.size(); ++i)
            EXPECT_TRUE(seems_zero(found[i] - parse(values)[i])) << problem << " gave " << found[i];
    }
    for (const char* singular : {"x^3*y'' + y = 0", "y' = abs(x)", "y' = sqrt(y); y(0) = 0", "y' = dirac_delta(x)"})
        EXPECT_FALSE(solved(singular, {}, {.series = 3}).answer) << singular;
    EXPECT_FALSE(solved("x*y'' + y = 0; y(0) = 1; y'(0) = 0", {}, {.series = 0}).answer);
    // For a < 1, any multiple of the series that starts with x^(1 - a) may be added.
    EXPECT_EQ(solved("x*y'' + a*y' + y = 0; y(0) = 1", {}, {.series = 2}).notes.size(), 2U);
    EXPECT_THROW(solved("y'' = y; y(0) = 0; y(1) = 1", {}, {.series = 3}), Error);
}

TEST(Series, TheCheckSeesTheLastTerm) {
    const Expr x = symbol("x");
    EXPECT_TRUE(vanishes_to_order(parse("(sin(x) - x + x^3/6)*log(x)"), x, 0, 5, {}));
    EXPECT_FALSE(vanishes_to_order(parse("sin(x) - x + x^3/6"), x, 0, 6, {}));
    EXPECT_FALSE(vanishes_to_order(parse("sin(x) - x + x^3/6 + x^4/10^20"), x, 0, 5, {}));
}

TEST(Enclosures, HoldTheExactValue) {
    // The slopes of u and v, which start from 1 and 0; the end; u there.
    const char* const table[][4] = {
        {"v", "-u", "100", "cos(100)"},
        {"v", "-u", "-pi/3", "1/2"},
        {"u^2", "0", "99/100", "100"},
        {"-50*u", "u", "2", "exp(-100)"},
        {"v", "unit_step(x - 1/3)", "1", "11/9"},
        {"v", "-signum(u)", "2", "(2 - sqrt(2))^2/2 - sqrt(2)*(2 - sqrt(2))"},
        {"%i*u", "0", "3", "exp(3*%i)"},
        {"sqrt(u)", "0", "4", "9"},
    };
    for (const auto& [u_slope, v_slope, end, wanted] : table) {
        const System system{symbol("x"), {symbol("u"), symbol("v")}, {parse(u_slope), parse(v_slope)}};
        const auto values = enclose(system, 0, Exprs{1, 0}, parse(end), 256);
        ASSERT_TRUE(values) << u_slope << ", " << v_slope;
        const Ball u = required(values)[0];
        EXPECT_TRUE(u.overlaps(evaluate(parse(wanted), {}, 512))) << wanted;
        EXPECT_GT(u.accurate_bits(), 60) << wanted;
    }
    EXPECT_FALSE(enclose({symbol("x"), {symbol("u")}, {parse("u^2")}}, 0, Exprs{1}, 2, 100));
}

TEST(Enclosures, AreGivenWithOrWithoutAFormula) {
    const auto at = [](const char* problem, const char* point) {
        return solved(problem, {}, {.at = parse(point), .digits = 8});
    };
    EXPECT_TRUE(at("y' = y; y(0) = 1", "1").decimal.starts_with("2.7182818 +/- "));
    EXPECT_TRUE(at("y'' = -y; y(0) = 0; y(pi/2) = 1", "1").decimal.starts_with("0.84147098 +/- "));
    const Result numeric = at("y'' = 6*y^2 + x; y(0) = 0; y'(0) = 0", "1");
    EXPECT_TRUE(numeric.decimal.starts_with("0.16968144 +/- ")) << numeric.decimal;
    EXPECT_EQ(numeric.answer, parse("[y(1)]"));
    EXPECT_EQ(at("x' = y; y' = z; z' = x + y; x(0) = 1; y(0) = 0; z(0) = 0", "1").decimal.find("%i"),
              std::string::npos);
    const Result beyond = at("y' = 1 + y^2; y(0) = 0", "2");
    EXPECT_EQ(beyond.status, Status::unsolved);
    EXPECT_NE(beyond.message.find("near x = 1.5708"), std::string::npos) << beyond.message;
    EXPECT_FALSE(at("y'' = x*y^2; y(0) = 0; y'(0) = 1; y''(0) = 5", "1").answer);
    EXPECT_TRUE(at("y'' = x*y^2; y(0) = 0; y'(0) = 1; y''(0) = 0", "1").decimal.starts_with("1.0514235 "));
    EXPECT_THROW(at("y' = y", "1"), Error);
    EXPECT_THROW(at("y' = a*y; y(0) = 1", "1"), Error);
    EXPECT_THROW(at("y' = y; y(0) = 1", "inf"), Error);
}

}  // namespace
}  // namespace antideriv::odes
