#include "cells/cells.hpp"

#include <gtest/gtest.h>

#include <random>
#include <set>

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

std::set<std::vector<int>> sign_patterns(const Exprs& switches, const std::vector<Replacements>& points) {
    std::set<std::vector<int>> patterns;
    for (const Replacements& point : points) {
        std::vector<int> signs;
        for (const Expr& u : switches) signs.push_back(numeric_sign(substitute(u, point)).value_or(0));
        patterns.insert(signs);
    }
    return patterns;
}

TEST(Cells, EachPatternOfSignsHasAPoint) {
    const std::tuple<const char*, const char*, std::size_t> rows[] = {
        {"[x - 1/100, x - 500, x - 500 - 10^-9]", "0 = 0", 4},
        {"[x^2 + a^2 - 1/10000, x - a]", "0 = 0", 4},
        {"[a - 100 - 1/3, x - a]", "100 < a < 101", 4},
        {"[abs(a - 20) - 3, pi*x - 7]", "0 = 0", 4},
        {"[exp(x) - 10^40, log(x) + 9]", "x > 0", 3},
        {"[sqrt(x^2 + 1) - x - 1/1000]", "0 = 0", 2},
        {"[n - 7, n - 15/2]", "integer(n) and n > 0", 3},
        {"[a + b - 300]", "a = 2*b", 2},
        {"[x^4 + 3*x^2 + 1, x^2 + 3*x + 1]", "0 = 0", 2},
        {"[x^4 - 3*x^2 + 1]", "0 = 0", 2},
        {"[x^2 - 1/100, x^3 + 8]", "0 = 0", 3},
        {"[x/sqrt(x^2 + 1) - 99/100, x - 9]", "0 = 0", 3}};
    for (const auto& [text, assumed, count] : rows) {
        const Expr items = parse(text);
        const Exprs switches(items.operands().begin(), items.operands().end());
        Context context;
        context.assume(parse(assumed));
        const Cover cover = cover_cells(symbols_of(items), switches, context);
        EXPECT_TRUE(cover.is_complete) << text;
        EXPECT_EQ(sign_patterns(switches, cover.points).size(), count) << text;
        for (const Replacements& point : cover.points) EXPECT_TRUE(admits(context, point)) << text;
    }
}

TEST(Cells, RandomPointsShowNoOtherSigns) {
    std::mt19937 engine(5);
    const auto drawn = [&] {
        return pow(10, static_cast<int>(engine() % 7) - 3) * rational(static_cast<int>(engine() % 199) - 99, 50);
    };
    const Expr x = symbol("x");
    const Expr a = symbol("a");
    for (int round = 0; round < 20; ++round) {
        const Exprs switches{x - drawn() * a - drawn(), x * a - drawn(), pow(x - drawn(), 2) + a * drawn()};
        const Cover cover = cover_cells(Exprs{x, a}, switches, Context{}, {.most_points = 1000});
        ASSERT_TRUE(cover.is_complete);
        const auto patterns = sign_patterns(switches, cover.points);
        for (int trial = 0; trial < 50; ++trial) {
            const Replacements point{{x, drawn() + rational(1, 7919)}, {a, drawn() + rational(1, 7907)}};
            EXPECT_TRUE(patterns.contains(*sign_patterns(switches, {point}).begin())) << list(switches);
        }
    }
}

TEST(Cells, WhatIsNotFoundIsSaid) {
    const Expr e = parse("floor(x/300)");
    const Cover cover = cover_cells(e, Context{});
    EXPECT_FALSE(cover.is_complete);
    std::set<int> values;
    for (const Replacements& point : cover.points) values.insert(substitute(e, point).to_int().value_or(0));
    EXPECT_GE(values.size(), 6U);
    for (const char* assumed : {"a*b = 0", "a = 0 or a > 1", "integer(a/3)"}) {
        Context context;
        context.assume(parse(assumed));
        EXPECT_FALSE(cover_cells(parse("abs(a - 20)"), context).is_complete) << assumed;
    }
    EXPECT_FALSE(cover_cells(parse("abs(a)*abs(b)*abs(c)"), Context{}, {.most_points = 7}).is_complete);
}

TEST(Cells, TheZeroTestLooksPastThresholds) {
    for (const char* text :
         {"unit_step(x - 500)", "max(a - 20, 0)", "floor(x/400)*unit_step(x)", "sqrt((x - 90)^2) + x - 90",
          "unit_step(1/100 - abs(x - 7))", "sqrt(a^2 - 200*sqrt(2)*a + 20000) + a - 100*sqrt(2)"}) {
        EXPECT_EQ(zero_test(parse(text)), ZeroTest::nonzero) << text;
    }
}

}  // namespace
}  // namespace antideriv
