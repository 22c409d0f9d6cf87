#include <gtest/gtest.h>

#include "antideriv/functions.hpp"
#include "text/reading/reader.hpp"

namespace antideriv {
namespace {

using Pairs = std::initializer_list<std::pair<const char*, const char*>>;

/// Each text means the same as its partner, which is in Maxima's strict syntax.
void expect_meanings(Syntax syntax, Pairs pairs) {
    for (const auto& [text, meaning] : pairs) EXPECT_EQ(parse(text, syntax), parse(meaning, Syntax::maxima)) << text;
}

Error error_of(std::string_view text, Syntax syntax = Syntax::plain) {
    try {
        ADD_FAILURE() << text << " was read as " << parse(text, syntax);
    } catch (const Error& error) {
        return error;
    }
    return {Error::Cause::cancelled, ""};
}

TEST(Reading, OperatorsBindAsInMathematics) {
    const Expr a = symbol("a");
    const Expr b = symbol("b");
    const Expr x = symbol("x");
    const std::pair<const char*, Expr> cases[] = {
        {"a-b-x", a - b - x},
        {"a/b/x", a / (b * x)},
        {"a/b*x", a * x / b},
        {"-x^2", -(x * x)},
        {"a^b^x", pow(a, pow(b, x))},
        {"a^-b*x", x / pow(a, b)},
        {"a*-b", -(a * b)},
        {"a--b", a + b},
        {"x**2", x * x},
        {"1.25e-2", rational(1, 80)},
        {"%e^x", exp(x)},
        {"a = b + x", equation(a, b + x)},
        {"x!^2", pow(call(Fn::factorial, {x}), 2)},
    };
    for (const auto& [text, value] : cases) {
        EXPECT_EQ(parse(text), value) << text;
        EXPECT_EQ(parse(text, Syntax::maxima), value) << text;
    }
}

TEST(Reading, PlainSyntaxTakesWhatPeopleType) {
    expect_meanings(Syntax::plain, {
                                       {"2x", "2*x"},
                                       {"2(x+1)", "2*(x+1)"},
                                       {"(x+1)(x-1)", "(x+1)*(x-1)"},
                                       {"x(x+1)^2", "x*(x+1)^2"},
                                       {"2[x+1]^2", "2*(x+1)^2"},
                                       {"e^{2x}", "%e^(2*x)"},
                                       {"3e^x", "3*%e^x"},
                                       {"a x y", "a*x*y"},
                                       {"ln(x) + arctan(x)", "log(x)+atan(x)"},
                                       {"log(x, 2) + log_3(x)", "log(x)/log(2)+log(x)/log(3)"},
                                       {"sin^2(x)", "sin(x)^2"},
                                       {"sin^-1(x)", "asin(x)"},
                                       {"sin 2x cos x", "sin(2*x)*cos(x)"},
                                       {"|x||x-1|", "abs(x)*abs(x-1)"},
                                       {"||x|-1|", "abs(abs(x)-1)"},
                                       {"ln|x|", "log(abs(x))"},
                                       {"max(x, 1)", "(x+1+abs(x-1))/2"},
                                       {"e + pi + I", "%e+%pi+%i"},
                                       {"%e + %pi + %i", "%e+%pi+%i"},
                                       {".5x + 2.", "x/2+2"},
                                       {"−2×x·π", "-2*x*%pi"},
                                       {"x²+x⁻¹+sin²(θ)", "x^2+1/x+sin(theta)^2"},
                                       {"√x + √(x+1)", "sqrt(x)+sqrt(x+1)"},
                                       {"\uFEFFx\u00A0+\t1\r\n", "x+1"},
                                       {"-oo", "minf"},
                                       {"0 < a <= 1", "[0<a, a<=1]"},
                                       {"diff(x^3, x, 2)", "6*x"},
                                       {"f'(x)", "diff(f(x),x)"},
                                   });
}

TEST(Reading, OtherSystemsSpellings) {
    expect_meanings(Syntax::maxima, {
                                        {"Ei(x)", "expintegral_ei(x)"},
                                        {"GAMMA(a, x)", "gamma_incomplete(a,x)"},
                                        {"ProductLog(x)", "lambert_w(x)"},
                                        {"Derivative(1)(f)(x)", "diff(f(x),x)"},
                                        {"li[3](x)", "polylog(3,x)"},
                                        {"'integrate(f(x),x)", "integrate(f(x),x)"},
                                        {"besselj(0, x) + LambertW(x)", "bessel_j(0,x)+lambert_w(x)"},
                                        {"hyper((a, b), (c,), x)", "hypergeometric([a,b],[c],x)"},
                                    });
    expect_meanings(Syntax::mathematica, {
                                             {"2 x Sin[x]^2 (* note *)", "2*x*sin(x)^2"},
                                             {"E^(I Pi x) e", "e*%e^(%i*%pi*x)"},
                                             {"Log[2, x]", "log(x)/log(2)"},
                                             {"ArcTan[x, y]", "atan2(y,x)"},
                                             {"a (x + 1)", "a*(x+1)"},
                                             {"1.5*^3", "1500"},
                                             {"D[f[x], {x, 2}]", "diff(f(x),x,2)"},
                                             {"Hypergeometric2F1[a, b, c, x]", "hypergeometric([a,b],[c],x)"},
                                         });
    for (const char* name : {"e", "i", "I"}) EXPECT_EQ(parse(name, Syntax::maxima), symbol(name));
}

TEST(Reading, TellsOfSpellingsWithTwoMeanings) {
    for (const char* text : {"1/2x", "e^2x", "x^1/2", "x^-1/2", "sin 2x", "sin^-1(x)", "x(x+1)", "√2x"}) {
        EXPECT_TRUE(read_expression(text).ambiguous) << text;
    }
    for (const char* text : {"2x", "x/2", "x^2/2", "x^2 y", "e^(2x)", "1/(2x)", "sin^2(x)"}) {
        EXPECT_FALSE(read_expression(text).ambiguous) << text;
        EXPECT_TRUE(read_expression(text).notes.empty()) << text;
    }
    for (const auto& [text, advice] :
         Pairs{{"ax^2", "a*x"}, {"2pix", "pi*x"}, {"a(x+1)", "a*(...)"}, {"E^x", "write e"}, {"i*x", "write I"}}) {
        const Reading reading = read_expression(text);
        ASSERT_EQ(reading.notes.size(), 1) << text;
        EXPECT_NE(reading.notes[0].find(advice), std::string::npos) << reading.notes[0];
    }
    EXPECT_TRUE(read_expression("x^0.5").has_decimals);
    EXPECT_FALSE(read_expression("x^(1/2)").has_decimals);
}

TEST(Reading, MistakesNameTheirCauseAndPlace) {
    EXPECT_STREQ(error_of("π*(x+1").what(), "this '(' is never closed at column 3\n  π*(x+1\n    ^");
    for (const auto& [text, message] : Pairs{{"", "is empty"},
                                             {"x)", "closes nothing at column 2"},
                                             {"x +\n* 2", "line 2, column 1"},
                                             {"x^", "the text ends"},
                                             {"sinx", "did you mean sin(x)?"},
                                             {"xcos2x", "did you mean x*cos(2*x)?"},
                                             {"sine(x)", "did you mean sin(x)?"},
                                             {"sqtr(x)", "did you mean sqrt(x)?"},
                                             {"sin", "needs an argument"},
                                             {"sin(x, y)", "takes 1 argument, not 2"},
                                             {"Sin[x]", "mathematica"},
                                             {"\\frac{1}{x}", "LaTeX"},
                                             {"1.2.3", "unexpected '.'"},
                                             {"x + 1/0", "zero at column 7"},
                                             {"[1, 2] + x", "a list or a relation"},
                                             {"sqrt([1, 2])", "a list or a relation"},
                                             {"sin(x = 1)", "a list or a relation"},
                                             {"a = b = c", "expected an operator"},
                                             {"∫x", "integral sign"},
                                             {"x\xFF", "unexpected character"},
                                             {"hypergeometric(a, b, x)", "must be a list"}}) {
        const std::string given = error_of(text).what();
        EXPECT_NE(given.find(message), std::string::npos) << given;
    }
    EXPECT_EQ(error_of("2x", Syntax::maxima).cause(), Error::Cause::input);
}

TEST(Reading, LimitsAreNamed) {
    const auto nested = [](int depth) { return std::string(depth, '(') + "x" + std::string(depth, ')'); };
    EXPECT_EQ(parse(nested(max_nesting)), symbol("x"));
    const std::pair<std::string, const char*> cases[] = {
        {nested(max_nesting + 1), "limit of 1000"},
        {"x^" + nested(max_nesting), "limit of 1000"},
        {std::string(max_text_bytes + 1, ' '), "limit of 16 MB"},
        {"9^9^9^9", "limit"},
    };
    for (const auto& [text, message] : cases) {
        const Error error = error_of(text);
        EXPECT_EQ(error.cause(), Error::Cause::limit) << error.what();
        EXPECT_NE(std::string(error.what()).find(message), std::string::npos) << error.what();
    }
}

}  // namespace
}  // namespace antideriv
