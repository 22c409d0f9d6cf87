// Power products and trigonometric charts share their closings.
#include <gtest/gtest.h>

#include <string>

#include "expect.hpp"

namespace antideriv {
namespace {

/// The integrand in T is solved with this function as it stands, and with a sine, a tangent and a hyperbolic sine for
/// T.
void expect_closed_everywhere(std::string_view function, std::string_view in_t) {
    for (const auto& [value, slope] :
         {std::pair{"x", "1"}, {"sin(x)", "cos(x)"}, {"tan(x)", "sec(x)^2"}, {"sinh(x)", "cosh(x)"}}) {
        std::string f = slope;
        f += '*';
        for (const char c : in_t) f += c == 'T' ? value : std::string(1, c);
        expect::solved_with(function, {f});
    }
}

TEST(Closings, AreTheSameInEveryChart) {
    expect_closed_everywhere("atan", "1/((p+T)*sqrt(q+T))");
    expect_closed_everywhere("asin", "1/sqrt(9-T^2)");
    expect_closed_everywhere("atan", "1/((p+T)*sqrt(q+T^2))");
    expect_closed_everywhere("elliptic_e", "sqrt(p+T)/(sqrt(T)*sqrt(q+T))");
    expect_closed_everywhere("elliptic_pi", "1/((r+T)*sqrt(T)*sqrt(p+T)*sqrt(q+T))");
    expect_closed_everywhere("hypergeometric", "(p+T)^m*(q+T)^n");
    expect_closed_everywhere("appell_f1", "T^k*(p+T)^m*(q+T)^n");
}

TEST(Closings, KeepInfinityRegularBesideAPole) {
    expect::solved_with("appell_f1", {"x^m*(p+x)^n*(q+x)^(-m-n-1)/(r+x)", "x^m*(p+x)^n*(q+x)^(-m-n)/(r+x)^2"});
}

TEST(Closings, UseTheAngleAsAmplitudeWhereTheyCan) {
    expect::forms({{"sqrt(1-m*sin(x)^2)", "elliptic_e(x,m)"}, {"1/sqrt(cos(x))", "2*elliptic_f(x/2,2)"}});
}

TEST(Closings, LeaveLegendresFormsAsTheyAre) {
    expect::forms({{"1/(sqrt(1-x^2)*sqrt(1-k^2*x^2))", "elliptic_f(asin(x),k^2)"},
                   {"sqrt(1-m*x^2)/sqrt(1-x^2)", "elliptic_e(asin(x),m)"}});
}

TEST(Closings, WriteTheArgumentOfAConicInOneRatio) {
    expect::solved_with("atanh(tan(x)/", {"sqrt(tan(x)*tan(2*x))"});
    expect::solved_with("*tan(x))", {"sqrt(cot(x)*tan(2*x))"});
}

TEST(Closings, AreNotNeededForAResidueThatItsRadicalsCancel) {
    expect::elementary({"x^m*sec(2*log(c*x^(sqrt(-(m+1)^2)/2))+a)^3"});
}

TEST(Waves, AreReducedAtRepeatedPoles) {
    expect::solved_with("expintegral_si", {"sin(2*x+1)/(p+x)^3", "cos(x)/(x^2-2)^2", "x*sin(q*x)/(x^3+p)^2"});
    expect::solved_with("expintegral_shi", {"cosh(2*x+1)/(p+x)^3", "sinh(x)/(x^2-2)^2"});
}

}  // namespace
}  // namespace antideriv
