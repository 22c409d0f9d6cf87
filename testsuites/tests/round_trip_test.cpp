#include "round_trip/round_trip.hpp"

#include <gtest/gtest.h>

#include "antideriv/integrate.hpp"
#include "method/method.hpp"
#include "stage3/stage3.hpp"

namespace antideriv {
namespace {

constexpr std::uint64_t seed = 7;

/// How many of the first problems get an elementary answer. None may be called non-elementary.
int elementary_count(RoundTripFamily family, int count) {
    const Expr x = symbol("x");
    Context context;
    context.set_timeout(600);
    int solved = 0;
    for (int index = 0; index < count; ++index) {
        const Expr f = draw_round_trip(family, seed, index).integrand;
        EXPECT_FALSE(is_proved_nonelementary(f, x, /*work=*/3'000'000)) << f;
        const Result result = integrate(f, x, context);
        solved += result.answer && (features_of(*result.answer, x) & feature::special) == 0 ? 1 : 0;
    }
    return solved;
}

TEST(RoundTrip, ExpLog) { EXPECT_EQ(elementary_count(RoundTripFamily::exp_log, 60), 60); }
TEST(RoundTrip, Trigonometric) { EXPECT_EQ(elementary_count(RoundTripFamily::trigonometric, 20), 20); }
TEST(RoundTrip, Algebraic) { EXPECT_EQ(elementary_count(RoundTripFamily::algebraic, 10), 10); }
TEST(RoundTrip, PseudoElliptic) { EXPECT_EQ(elementary_count(RoundTripFamily::pseudo_elliptic, 12), 12); }

TEST(RoundTrip, TheSeedAndTheIndexFixTheProblem) {
    const auto drawn = [](std::uint64_t from, std::uint64_t index) {
        return draw_round_trip(RoundTripFamily::exp_log, from, index).integrand;
    };
    EXPECT_EQ(drawn(1, 5), drawn(1, 5));
    EXPECT_NE(drawn(1, 5), drawn(2, 5));
    EXPECT_NE(drawn(1, 5), drawn(1, 6));
}

}  // namespace
}  // namespace antideriv
