// Compiled evaluation, on Arb and in hardware.
#include <gtest/gtest.h>

#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "numeric/arb.hpp"
#include "numeric/batch.hpp"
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

TEST(Evaluation, RefusesAnEllipticIntegralThatArbWouldTakeMinutesOver) {
    EXPECT_FALSE(evaluate(parse("elliptic_pi(1-%i/sqrt(3), %pi/2, 2)"), {}, 268).is_finite());
    EXPECT_GT(evaluate(parse("elliptic_pi(1/3, %pi/2, 1/2)"), {}, 268).accurate_bits(), 100);
    EXPECT_GT(evaluate(parse("elliptic_pi(1-%i/sqrt(3), 1/2, 2)"), {}, 268).accurate_bits(), 200);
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

TEST(HardwareBalls, GiveAtManyPointsWhatTheyGiveAtEach) {
    RandomFormulas random(5);
    std::vector<double> points;
    for (int k = -20; k < 20; ++k) points.insert(points.end(), {k * k * k / 8.0, k % 3 - 0.40625});
    int kept = 0;
    int lost = 0;
    for (int round = 0; round < 200; ++round) {
        const Expr e = random(3);
        Program program({symbol("x"), symbol("a")});
        const Program::Slot slots[] = {program.add(e), program.add(random(2))};
        const auto together = values_in_doubles(program, slots, points, 2);
        ASSERT_EQ(together.size(), points.size());
        for (std::size_t k = 0; k < points.size(); k += 2) {
            const auto alone = program.run_in_doubles(std::span(points).subspan(k, 2));
            ++(alone.empty() ? lost : kept);
            for (const std::size_t i : {0, 1}) {
                const BoxOf<double>& box = together[k + i];
                if (box.is_accurate_to(30)) {
                    EXPECT_TRUE(!alone.empty() && box.overlaps(alone[slots[i]])) << e << " at " << points[k];
                }
                if (!alone.empty() && alone[slots[i]].is_accurate_to(36)) {
                    EXPECT_TRUE(box.is_accurate_to(30)) << e << " at " << points[k];
                }
            }
        }
    }
    EXPECT_GT(kept, 5000);
    EXPECT_GT(lost, 200);
}

TEST(HardwareBalls, TakeSquareRootsInEveryQuadrantButNotAcrossTheCut) {
    for (const double x : {-3.0, -1e-9, 0.0, 0.7}) {
        for (const double y : {-2.5, -1e-12, 1e-12, 40.0}) {
            for (const int n : {2, 4}) {
                const Box root = Box{{x}, {y}}.principal_root(n);
                Ball exact;
                acb_root_ui(raw(exact), raw(Ball(x, y)), n, 128);
                EXPECT_TRUE(root.is_accurate_to(40) && root.to_ball().overlaps(exact)) << x << " " << y;
            }
        }
    }
    EXPECT_FALSE((Box{{-3}, {1e-20, 2e-20}}.principal_root(2).is_finite()));
    EXPECT_FALSE((Box{{1e-20, 2e-20}, {1e-20, 2e-20}}.principal_root(2).is_finite()));
}

TEST(Evaluation, OfPowersAndWavesAgreesWithArbsOwn) {
    const Expr x = symbol("x");
    for (const Ball& z : {Ball(-1.375), Ball(0.3), Ball(0.5, -2)}) {
        Program program({x});
        std::vector<std::pair<Program::Slot, Ball>> cases;
        for (int n = -20; n <= 20; ++n)
            acb_pow_si(raw(cases.emplace_back(program.add(pow(x, n)), Ball()).second), raw(z), n, 200);
        for (const FunctionInfo& info : all_functions()) {
            if (!is_circular(info.id) && !is_hyperbolic(info.id)) continue;
            for (const Expr& angle : {x, 3 * x / 7}) {
                const Expr wave = call(info.id, {angle});
                const Ball argument = evaluate(angle, {{x, z}}, 200);
                info.evaluate(cases.emplace_back(program.add(wave), Ball()).second, {&argument, 1}, wave, 200);
            }
        }
        program.run({&z, 1}, 64);
        for (const auto& [slot, exact] : cases) {
            EXPECT_TRUE(acb_overlaps(raw(program[slot]), raw(exact)) != 0 && program[slot].accurate_bits() > 50)
                << slot;
        }
    }
}

TEST(Balls, OverlapIfTheyTouch) {
    const auto around = [](double mid, slong radius_bits) {
        Ball ball(mid);
        mag_set_ui_2exp_si(arb_radref(acb_realref(raw(ball))), 1, radius_bits);
        return ball;
    };
    EXPECT_TRUE(around(0, 0).overlaps(around(1.25, -1)));
    EXPECT_TRUE(around(0, 0).overlaps(around(1 + 0x1p-50, -50)));
    EXPECT_FALSE(around(0, 0).overlaps(around(1 + 0x1p-50, -51)));
    EXPECT_FALSE(around(0, 0).overlaps(Ball(0, 1e-30)));
}

}  // namespace
}  // namespace antideriv
