#include "real_line/approach.hpp"

#include <gtest/gtest.h>

#include "antideriv/io.hpp"

namespace antideriv {
namespace {

TEST(Approach, ConfirmsTheLimitAndNoValueNearIt) {
    const Expr x = symbol("x");
    const char* rows[][3] = {{"sin(x)/x", "0", "1"},
                             {"(exp(x)-1-x)/x^2", "0", "1/2"},
                             {"sqrt(x-1)+2", "1", "2"},
                             {"x*log(x)", "0", "0"},
                             {"atan(x)", "inf", "%pi/2"},
                             {"sqrt(x^2+x)-x", "inf", "1/2"},
                             {"log(x-3)-log(3-x)", "3", "-%i*%pi"}};
    for (const auto& [e, point, value] : rows) {
        const Limit claim = limit(parse(e), x, parse(point), Side::right, Context{});
        ASSERT_EQ(claim.value, parse(value)) << e;
        EXPECT_TRUE(confirms(claim, parse(e), x, parse(point), Side::right)) << e;
        Limit wrong = claim;
        wrong.value += rational(1, 1'000'000);
        EXPECT_FALSE(confirms(wrong, parse(e), x, parse(point), Side::right)) << e;
    }
}

}  // namespace
}  // namespace antideriv
