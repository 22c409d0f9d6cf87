// The flags of a node say just what a search of it would find.
#include <gtest/gtest.h>

#include "antideriv/io.hpp"
#include "expr/node.hpp"
#include "random_formulas.hpp"

namespace antideriv {
namespace {

bool has_numeric_exponent(const Expr& e) { return e.is_power() && e.exponent().is_number(); }

TEST(Flags, AgreeWithAFullSearch) {
    using namespace node_flag;
    const std::pair<NodeFlags, bool (*)(const Expr&)> meanings[] = {
        {holds_infinity, [](const Expr& e) { return e == constants::infinity(); }},
        {holds_complex_unit, is_complex_unit},
        {holds_sum, [](const Expr& e) { return e.is_sum(); }},
        {holds_call, [](const Expr& e) { return e.is_call(); }},
        {holds_logarithm, [](const Expr& e) { return e.is(Fn::log); }},
        {holds_negative_power, [](const Expr& e) { return has_numeric_exponent(e) && e.exponent().number() < 0; }},
        {holds_radical, [](const Expr& e) { return has_numeric_exponent(e) && !e.exponent().is_integer(); }},
        {holds_general_power, [](const Expr& e) { return e.is_power() && !e.exponent().is_number(); }},
        {holds_high_power,
         [](const Expr& e) { return has_numeric_exponent(e) && e.exponent().number().abs() > highest_low_exponent; }},
    };
    Exprs formulas;
    for (const char* text : {"x^100", "f(x^101)", "x^(-201/2)", "x^(10^12)", "(-2)^(1/3)*x", "(-1)^x", "sin(%i*x+1)",
                             "a*inf", "integrate(exp(-x), x, 0, inf)"})
        formulas.push_back(parse(text));
    RandomFormulas random(9);
    for (int round = 0; round < 300; ++round) formulas.push_back(random(1 + round % 3));
    for (const Expr& e : formulas) {
        for (const auto& [flags, test] : meanings) {
            EXPECT_EQ(has_flag(e, flags), contains(e, test)) << e << ", flags " << flags;
            EXPECT_EQ(contains(e, flags, test), contains(e, test)) << e << ", flags " << flags;
            EXPECT_EQ(collect(e, flags, test), collect(e, test)) << e << ", flags " << flags;
        }
    }
}

}  // namespace
}  // namespace antideriv
