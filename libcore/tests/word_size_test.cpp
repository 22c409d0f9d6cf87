// What must not depend on whether a word has 32 bits or 64.
#include <gtest/gtest.h>

#include "context/work_done.hpp"
#include "context/work_product.hpp"
#include "cre/fraction.hpp"
#include "cre/ring.hpp"
#include "expr/node.hpp"
#include "numeric/nearest_integer.hpp"
#include "support/hash.hpp"

namespace antideriv {
namespace {

TEST(WordSize, NumbersHashRoundAndCostAlike) {
    const Number fraction = Number::parse("-123456789012345/1099511627777");
    EXPECT_EQ(fraction.hash(), hash_of_rational(-123456789012345, 1099511627777));
    EXPECT_EQ(fraction.to_double(), -123456789012345.0 / 1099511627777.0);
    EXPECT_EQ((Number(2).pow(101) + 5).hash(), mix((std::uint64_t{1} << 40) + 5, 1));
    const std::int64_t before = work_done();
    EXPECT_EQ(fraction * 2, fraction + fraction);
    EXPECT_EQ(work_done(), before);
}

TEST(WordSize, IntegersOfFiftyBitsAreFactoredWhole) {
    using Factors = std::vector<std::pair<Number, long>>;
    for (const Factors& factors : {Factors{{2, 45}},
                                   {{3, 20}, {5, 7}},
                                   {{1009, 1}, {1000003, 2}},
                                   {{15485863, 1}, {32452843, 1}},
                                   {{32452843, 2}},
                                   {{7, 1}, {Number::parse("1000000000039"), 1}}}) {
        Number product = 1;
        for (const auto& [prime, multiplicity] : factors) product *= prime.pow(multiplicity);
        EXPECT_TRUE(small_factors(product) == factors) << product.to_string();
    }
}

TEST(WordSize, LargeValuesDoNotWrap) {
    EXPECT_EQ(nearest_integer(-1e15 - 0.25), -Number(10).pow(15));
    EXPECT_EQ(work_product(3, 1000), 3000);
    EXPECT_EQ(work_product(INT32_MAX, INT32_MAX, 4), std::numeric_limits<long>::max() / 2);
    Ring ring;
    EXPECT_THROW(ring(symbol("x")).pow(1 << 16).pow(1 << 16), Error);
}

}  // namespace
}  // namespace antideriv
