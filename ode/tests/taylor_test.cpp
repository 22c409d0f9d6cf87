// The Taylor integrator and the ranges on rays.
#include "numeric/taylor.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "antideriv/io.hpp"
#include "numeric/program.hpp"
#include "numeric/ranges.hpp"

namespace antideriv::odes {
namespace {

constexpr int ample_steps = 2000;

/// u' and v' are the slopes; u(0) = 1 and v(0) = 0.
Trajectory trajectory_of(const char* u_slope, const char* v_slope = "0", const Exprs& barriers = {}) {
    const System system{symbol("x"), {symbol("u"), symbol("v")}, {parse(u_slope), parse(v_slope)}, barriers};
    return {system, Ball(), {Ball(1.0), Ball()}};
}

TEST(Taylor, ReachesKnownValuesOnEitherSideAndAcrossBreaks) {
    const char* const table[][4] = {
        {"v", "-u", "50", "cos(50)"},
        {"u^2", "0", "-9", "1/10"},
        {"sqrt(u)", "0", "2", "4"},
        {"x^30", "0", "2", "1 + 2^31/31"},
        {"bessel_j(1, x)", "0", "7", "2 - bessel_j(0, 7)"},
        {"v", "-unit_step(x - 1)*u", "2", "cos(1)"},
        {"min(u, 5)", "0", "3", "5 + 5*(3 - log(5))"},
        {"floor(x)", "0", "-5/2", "11/2"},
        {"signum(sin(100*x))", "0", "pi/10 + 1/100", "101/100"},
        {"1000*(unit_step(x - 400) - unit_step(x - 400 - 1/1000))", "0", "401", "2"},
        {"unit_step(x - 1)*log(x)", "0", "-3", "1"},
    };
    for (const auto& [u_slope, v_slope, point, value] : table) {
        Trajectory steps = trajectory_of(u_slope, v_slope);
        EXPECT_EQ(steps.advance(evaluate(parse(point)), ample_steps), Trajectory::Stop::arrived) << u_slope;
        const double wanted = evaluate(parse(value)).real();
        EXPECT_NEAR(steps.values()[0].real(), wanted, 1e-6 * std::abs(wanted)) << u_slope;
    }
}

TEST(Taylor, StopsBeforeASingularPoint) {
    const std::pair<const char*, double> table[] = {{"u^2", 1}, {"-1/u", 0.5}, {"u/(x - 3)", 3}, {"1000*u^3", 0.0005}};
    for (const auto& [slope, pole] : table) {
        Trajectory steps = trajectory_of(slope);
        EXPECT_EQ(steps.advance(Ball(10.0), ample_steps), Trajectory::Stop::singular) << slope;
        EXPECT_LT(steps.x().real(), pole) << slope;
        EXPECT_GT(steps.x().real(), pole * 0.9999) << slope;
    }
}

TEST(Taylor, StopsAtTheFirstZeroOfABarrier) {
    for (const auto& [barrier, zero] : {std::pair("u", M_PI / 2), {"v", M_PI}, {"(x - 2)^2", 2.0}}) {
        Trajectory steps = trajectory_of("v", "-u", {parse(barrier)});
        EXPECT_EQ(steps.advance(Ball(10.0), ample_steps), Trajectory::Stop::barrier) << barrier;
        EXPECT_NEAR(steps.x().real(), zero, 1e-9) << barrier;
    }
}

TEST(Ranges, ClearARayOnlyIfItHasNoZero) {
    const Expr x = symbol("x");
    for (const char* u : {"2*exp(x) - x - 1", "x + sin(x)", "2 - erf(x)", "1 + x*exp(-x)*cos(x)"})
        EXPECT_TRUE(keeps_sign_beyond(parse(u), x, 4, 1)) << u;
    for (const char* u : {"exp(x/1000) - x", "x*sin(x) + 500", "1/x - 1/900", "sqrt(500 - x) + 1"})
        EXPECT_FALSE(keeps_sign_beyond(parse(u), x, 4, 1)) << u;
}

}  // namespace
}  // namespace antideriv::odes
