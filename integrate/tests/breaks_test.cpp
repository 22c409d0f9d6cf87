#include "real_line/breaks.hpp"

#include <gtest/gtest.h>

#include "antideriv/io.hpp"

namespace antideriv {
namespace {

Breaks breaks_in(const char* formula) { return find_breaks(parse(formula), symbol("x"), Context()); }

TEST(Breaks, RootThatCannotBeEvaluatedIsUnlocated) {
    const Breaks breaks = breaks_in("1/(x - gamma(exp(exp(-10^6)) - 1))");
    EXPECT_TRUE(breaks.points.empty());
    EXPECT_EQ(breaks.unlocated.size(), 1);
}

TEST(Breaks, InfiniteValueIsNoRoot) { EXPECT_EQ(breaks_in("1/(x - atanh(sin(1)^2 + cos(1)^2))").size(), 0); }

}  // namespace
}  // namespace antideriv
