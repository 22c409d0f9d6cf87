// Quick ways to a result, against the long way or against values at points.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>

#include "antideriv/io.hpp"
#include "cre/compact.hpp"
#include "logic/facts.hpp"
#include "random_formulas.hpp"
#include "solve/solve.hpp"

namespace antideriv {
namespace {

/// For a sum whose terms show no common factor but `common`.
Expr with_factor_by_trial(const Expr& e, const Expr& common) {
    Number content;
    for (const Expr& term : e.operands()) content = gcd(content, numeric_factor(term));
    if (!content.is_one() && std::ranges::all_of(e.operands(), looks_negative)) content = -content;
    const auto taken_out = [&](const Expr& factor) { return factor * distribute(1 / factor, e); };
    return smaller(smaller(e, taken_out(common)), taken_out(content * common));
}

TEST(CommonFactor, IsTakenOutWhereThatIsSmaller) {
    std::mt19937 engine(3);
    const auto one_of = [&](std::initializer_list<const char*> texts) {
        return parse(texts.begin()[engine() % texts.size()]);
    };
    for (int round = 0; round < 2000; ++round) {
        const Expr common = one_of({"1", "y", "y^2", "sqrt(y+1)", "y^m*z", "exp(y)", "sqrt(5)", "%i*y", "sqrt(y*z)"});
        const Expr rise = common.is_power() && !common.base().is_number() ? common.base() : 1;
        const auto number = [&] { return one_of({"1", "-1", "2", "1/2", "-1/3", "4/3", "-6"}); };
        const Expr e = number() * common * one_of({"a", "1/a", "a*(b+1)", "b+1", "log(a)"}) +
                       number() * common * pow(rise, static_cast<long>(engine() % 3)) * one_of({"c", "c^2", "1"}) +
                       number() * common * one_of({"0", "d", "d*sin(c)"});
        EXPECT_EQ(with_common_factor(e), with_factor_by_trial(e, common)) << e;
    }
}

TEST(LinearConsequence, GivesTheSignsThatAGridShows) {
    const Expr x = symbol("x");
    const Expr y = symbol("y");
    std::mt19937 engine(4);
    const auto small = [&] { return static_cast<int>(engine() % 3) - 1; };
    constexpr Sign signs[] = {Sign::positive, Sign::nonnegative, Sign::zero, Sign::nonpositive, Sign::negative};
    for (int round = 0; round < 300; ++round) {
        // The lines meet at multiples of 1/2, so eighths fall on every vertex and edge and in every cell.
        std::array<int, 3> lines[4];
        std::vector<Fact> facts;
        for (auto& line : lines) {
            do line = {small(), small(), small()};
            while (line[0] == 0 && line[1] == 0);
            facts.push_back({line[0] * x + line[1] * y + line[2], signs[engine() % 5]});
        }
        const Expr e = facts.back().value;
        facts.pop_back();
        Sign seen{};
        for (int i = -40; i <= 40; ++i) {
            for (int j = -40; j <= 40; ++j) {
                const auto at = [&](int k) {
                    return sign_of_number(lines[k][0] * i + lines[k][1] * j + lines[k][2] * 8);
                };
                const auto holds = [&](int k) { return allows(facts[k].sign, at(k)); };
                if (holds(0) && holds(1) && holds(2)) seen = seen | at(3);
            }
        }
        EXPECT_EQ(linear_consequence(e, facts), seen == Sign{} ? Sign::real : seen) << round;
    }
}

TEST(Signs, ASampleHidesNoProof) {
    const struct {
        const char* e;
        const char* assumed;
        Sign sign;
    } rows[] = {
        {"x^2-1", "[]", Sign::real},
        {"x^2-1", "[x>0, x<1]", Sign::negative},
        {"x^2-2*x+1", "[]", Sign::nonnegative},
        {"x^2-y^2", "[x>y, y>0]", Sign::positive},
        {"x^2+x+1", "[a>0]", Sign::positive},
        {"x^3+x", "[x#0]", Sign::nonzero},
        {"1/(x-1)-1/x", "[]", Sign::nonzero},
        {"sqrt(x^2+1)-x", "[]", Sign::positive},
        {"2*x-2*y+1", "[x>y]", Sign::positive},
        {"x+a", "[x>0]", Sign::real},
        {"2-2*x", "[(x-1)*y>0, y>0]", Sign::negative},
    };
    for (const auto& row : rows) {
        Context context;
        context.assume(parse(row.assumed));
        EXPECT_EQ(sign_of(parse(row.e), context), row.sign) << row.e << " where " << row.assumed;
    }
}

TEST(Solve, RootsThatAreNotTestedAreRoots) {
    const Expr k = symbol("k");
    for (const char* text : {"2*sin(3*x+1)-a", "5*tan(x)^2+1", "exp(x^2)+a", "1/(cosh(x)-2)-3", "sec(exp(x))^3-a"}) {
        const Solutions solutions = solve_in_general(parse(text), symbol("x"), k, Context{});
        EXPECT_FALSE(solutions.roots.empty()) << text;
        for (const Root& root : solutions.roots) {
            const Ball residual = at_sample(substitute(parse(text), symbol("x"), substitute(root.value, k, 2)));
            EXPECT_LT(residual.magnitude(), 1e-12) << text << " at " << root.value;
        }
    }
}

}  // namespace
}  // namespace antideriv
