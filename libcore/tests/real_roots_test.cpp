#include <gtest/gtest.h>

#include <random>
#include <set>

#include "numeric/roots.hpp"

namespace antideriv {
namespace {

std::vector<Number> times(const std::vector<Number>& p, const std::vector<Number>& q) {
    std::vector<Number> result(p.size() + q.size() - 1);
    for (std::size_t i = 0; i < p.size(); ++i) {
        for (std::size_t j = 0; j < q.size(); ++j) result[i + j] += p[i] * q[j];
    }
    return result;
}

TEST(RealRoots, AreThoseThatThePolynomialWasBuiltFrom) {
    std::mt19937 engine(11);
    const auto small = [&](int reach) { return static_cast<long>(engine() % (2 * reach + 1)) - reach; };
    for (int trial = 0; trial < 200; ++trial) {
        // The complex pair lies close to the real line.
        const Number centre = small(5);
        std::vector<Number> p{centre * centre + Number(10).pow(-20), -2 * centre, 1};
        std::set<Number> wanted;
        for (int k = 0; k <= trial % 6; ++k) {
            const Number root = Number(small(8), 4 + small(3)) * Number(1000).pow(small(2)) +
                                (trial % 2 == 0 ? Number(0) : small(1) * Number(10).pow(-15));
            wanted.insert(root);
            p = times(p, {-root, 1});
        }
        const std::vector<Number> found = approximate_real_roots(p, 192);
        ASSERT_EQ(found.size(), wanted.size()) << trial;
        auto next = found.begin();
        for (const Number& root : wanted) EXPECT_LE((*next++ - root).abs(), root.abs() / Number(2).pow(180)) << trial;
    }
}

}  // namespace
}  // namespace antideriv
