// Compiled evaluation, on Arb and in hardware.
#include <gtest/gtest.h>

#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "numeric/box.hpp"
#include "random_formulas.hpp"

namespace antideriv {
namespace {

TEST(Evaluation, OfASumOverManyRootsIsAccurateAndCanBeInterrupted) {
    const Ball value = evaluate(parse("rootsum(t^60-t-2, t, t^60)"), {}, 200);
    EXPECT_NEAR(value.real(), 120, 1e-12);
    EXPECT_GT(value.accurate_bits(), 150);

    // The search for the roots is charged before each round of steps.
    const Expr slow = parse("rootsum(t^60-t-10^60, t, t^60)");
    const WorkLimit limit(50'000);
    EXPECT_THROW(evaluate(slow, {}, 200), Error);
}

TEST(Evaluation, TakesPrincipalValues) {
    const std::tuple<const char*, double, double> cases[] = {
        {"log(-2)", 0.693147180559945, 3.141592653589793},
        {"(-8)^(1/3)", 1, 1.732050807568877},
        {"sqrt(1-sqrt(5))", 0, 1.111785940502842},
        {"rootsum(t^3-t-1, t, t^2)", 2, 0},
    };
    for (const auto& [text, real, imaginary] : cases) {
        const Ball value = evaluate(parse(text));
        EXPECT_NEAR(value.real(), real, 1e-12) << text;
        EXPECT_NEAR(value.imaginary(), imaginary, 1e-12) << text;
    }
}

TEST(Evaluation, ProvesSignsButNeverZero) {
    EXPECT_EQ(numeric_sign(parse("exp(pi)-pi^e")), 1);
    EXPECT_EQ(numeric_sign(parse("sqrt(10^40+1)-10^20-1/10^20")), -1);
    EXPECT_EQ(numeric_sign(parse("sin(1)^2+cos(1)^2-1")), std::nullopt);
    EXPECT_EQ(numeric_sign(parse("log(-2)")), std::nullopt);
}

TEST(Evaluation, CompiledDerivativesAgreeWithSymbolicOnes) {
    RandomFormulas random(3);
    const Expr x = symbol("x");
    int compared = 0;
    for (int round = 0; round < 300; ++round) {
        const Expr e = random(3) * random(1);
        Program program({x, symbol("a")});
        const auto compiled = program.add_derivative(e, x);
        const auto symbolic = program.add(diff(e, x));
        program.run(std::vector{Ball(-0.71875), Ball(1.40625)}, 128);
        EXPECT_TRUE(program[compiled].overlaps(program[symbolic])) << e;
        compared += program[compiled].accurate_bits() > 64 ? 1 : 0;
    }
    EXPECT_GT(compared, 250);
}

template <class Float>
void expect_enclosures(std::span<const BoxOf<Float>> (Program::*run)(std::span<const double>)) {
    RandomFormulas random(4);
    int accurate = 0;
    for (int round = 0; round < 1000; ++round) {
        const Expr e = random(1 + round % 3);
        Program program({symbol("x"), symbol("a")});
        const auto slot = program.add(e);
        for (const double x : {-31.5, -1.375, -0.3125, 0.6875, 2.25}) {
            const std::vector<double> point{x, round % 2 == 0 ? 1.40625 : -0.59375};
            const auto values = (program.*run)(point);
            if (values.empty()) continue;
            const BoxOf<Float> box = values[slot];
            program.run(std::vector<Ball>(point.begin(), point.end()), 200);
            // The midpoint is a sum of two doubles, so that no rounding hides an error in the last place.
            const auto distance = [](const IntervalOf<Float>& part, const Expr& exact, const Ball& value) {
                const auto high = static_cast<double>(part.mid);
                const auto low = static_cast<double>(part.mid - high);
                return evaluate(exact - symbol("h") - symbol("l"),
                                {{symbol("v"), value}, {symbol("h"), Ball(high)}, {symbol("l"), Ball(low)}}, 200);
            };
            if (!box.to_ball().is_finite() || program[slot].accurate_bits() < 100) continue;
            const Expr v = symbol("v");
            EXPECT_LE(std::abs(distance(box.real, v, program[slot]).real()), box.real.radius + 1e-45)
                << e << " at " << x;
            EXPECT_LE(std::abs(distance(box.imaginary, -constants::i() * v, program[slot]).real()),
                      box.imaginary.radius + 1e-45)
                << e << " at " << x;
            accurate += box.is_accurate_to(36) ? 1 : 0;
        }
    }
    EXPECT_GT(accurate, 4000);
}

TEST(HardwareBalls, EncloseArbsValues) { expect_enclosures(&Program::run_in_hardware); }
TEST(HardwareBalls, EncloseThemInDoublesToo) { expect_enclosures(&Program::run_in_doubles); }

}  // namespace
}  // namespace antideriv
