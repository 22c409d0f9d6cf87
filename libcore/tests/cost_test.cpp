#include "expr/cost.hpp"

#include <gtest/gtest.h>

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"

namespace antideriv {
namespace {

TEST(Cost, ObscurityOutweighsComplexFormAndThatLength) {
    const char* ascending[] = {"x",
                               "x + atan(x)*log(1 + x^2)",
                               "%i*x",
                               "(-1)^(1/3)*x + 1",
                               "hypergeometric([1/3], [1/5], x)",
                               "appell_f1(a, b, c, d, x, y)"};
    for (std::size_t i = 1; i < std::size(ascending); ++i) {
        const Expr cheap = parse(ascending[i - 1], Syntax::maxima);
        const Expr dear = parse(ascending[i], Syntax::maxima);
        EXPECT_EQ(simpler(cheap, dear), cheap);
        EXPECT_EQ(simpler(dear, cheap), cheap);
    }
}

TEST(Cost, AFormThatTakesTooMuchWorkIsPassedOver) {
    const Expr e = parse("(x + 1)^2 - x^2");
    Simplest forms(e, 1000);
    EXPECT_EQ(forms.consider([] { return expand(parse("(a + b + c + d)^30")); }), e);
    forms.consider([&] { return expand(e); });
    EXPECT_EQ(forms.best(), parse("2*x + 1"));
}

}  // namespace
}  // namespace antideriv
