#include <gtest/gtest.h>

#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "logic/conditions.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

// The argument of a dilogarithm crosses its cut between the limits for a from about 0.0264 to 0.0678.
TEST(Crossings, OfACutForSomeParametersAreNotOverlooked) {
    const Expr x = symbol("x");
    const Expr a = symbol("a");
    const Expr f = parse("(20*a + 1)*atan(1/(x + 2))/(x^2 + (20*a + 1)^2)");
    Context context;
    context.set_timeout(600);
    context.assume(parse("1/50 < a < 1/10"));
    const Result general = integrate(f, x, 1, rational(5, 2), context);
    ASSERT_TRUE(general.answer) << general.message;
    int compared = 0;
    for (const Expr& value : {rational(1, 40), rational(3, 100), rational(1, 16), rational(9, 100)}) {
        if (decide(substitute(all_of(general.conditions), a, value), Context{}) == false) continue;
        const Result special = integrate(substitute(f, a, value), x, 1, rational(5, 2), context);
        ASSERT_TRUE(special.answer) << value;
        const Expr error = substitute(*general.answer, a, value) - *special.answer;
        EXPECT_LT(evaluate(error, {}, 128).magnitude(), 1e-20) << value;
        ++compared;
    }
    EXPECT_GE(compared, 2);
}

}  // namespace
}  // namespace antideriv
