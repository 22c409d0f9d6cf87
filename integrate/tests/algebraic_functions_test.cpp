#include <gtest/gtest.h>

#include "expect.hpp"

namespace antideriv {
namespace {

TEST(AlgebraicFunctions, NestedRadicals) {
    expect::elementary({
        "sqrt(x+sqrt(x^2+1))/(x^2+1)",
        "sqrt(1+sqrt(x+sqrt(x^2+1)))",
        "sqrt(x^2+sqrt(x^4+1))/sqrt(x^4+1)",
        "sqrt(b+sqrt(a*x^2+b^2))/(a*x^2+b^2)",
        "1/sqrt(x^2+x*sqrt(x^2-1))",
        "1/((b*x^4+a)*sqrt(d*sqrt(b*x^4+a)+c*x^2))",
    });
}

TEST(AlgebraicFunctions, TheRootOfASquareIsNoConic) { expect::solved({"sqrt(x^2-2*x+1)*(x-sin(x))"}); }

TEST(AlgebraicFunctions, DescentToASimplerCurve) {
    expect::solved_by("descent", {
                                     "(x^2-1)/((x^2+1)*sqrt(x^4+1))",
                                     "(x^4-1)*sqrt(x^4+1)/(x^8+1)",
                                     "(x^4-3)*(x^4+1)^(2/3)/(x^3*(x^4-x^3+1))",
                                     "(a*x^5+4*b)*x^2/((a*x^5-b)^(3/4)*(a*x^5+c*x^4-b))",
                                     "(a*b-x^2)/(sqrt(x*(x-a)*(x-b))*(a*b-(a+b+d)*x+x^2))",
                                 });
}

TEST(AlgebraicFunctions, DivisorsOfFiniteOrder) {
    expect::elementary({
        "x/sqrt(x^4+10*x^2-96*x-71)",
        "(x+1)/((x-2)*sqrt(x^3+1))",
        "x/((x^3+8)*sqrt(x^3-1))",
        "1/((x^2+3)*(1-x^2)^(1/3))",
        "1/((x+1)*(x^3+2)^(1/3))",
        "(2^(2/3)-2*x)/((x+2^(2/3))*sqrt(x^3+1))",
        "(b^(1/3)*x+a^(1/3))/((2*a^(1/3)-b^(1/3)*x)*sqrt(b*x^3+a))",
    });
}

TEST(AlgebraicFunctions, LogarithmsOfSeveralPowersOfARoot) {
    expect::elementary({
        "(x^2+(x^3+2)^(2/3))/((x^3+2)^(2/3)*(x+(x^3+2)^(1/3)))",
        "8*x*(2*x^2+3)^(1/3)/((2*x^2+3)*(6*(2*x^2+3)^(2/3)-6*(2*x^2+3)^(1/3)+3))",
    });
}

TEST(AlgebraicFunctions, ADivisorOfInfiniteOrderStaysElliptic) {
    expect::solved_with("elliptic_pi", {"1/((x+3)*sqrt(x^3+1))"});
}

}  // namespace
}  // namespace antideriv
