#include <gtest/gtest.h>

#include "every_function.hpp"
#include "expr/function_info.hpp"
#include "text/printing/foreign.hpp"
#include "text/printing/layout.hpp"

namespace antideriv {
namespace {

/// Such a text reads back as an equal expression in another form.
bool is_rewritten(const Expr& e, const PrintOptions& options) {
    if (options.format != Format::mathematica && !options.native) return false;
    if (contains(e, [](const Expr& part) { return is_in(part, Family::mathieu); })) return true;
    return options.native && (in_functions_of(e, Format::maxima) != e || on_principal_branches(e, {}) != e ||
                              contains(e, Fn::dirac_delta));
}

TEST(Printing, EveryInputSyntaxReadsBack) {
    const std::pair<PrintOptions, Syntax> syntaxes[] = {{{Format::plain}, Syntax::plain},
                                                        {{Format::maxima}, Syntax::maxima},
                                                        {{Format::maxima, 0, true}, Syntax::maxima},
                                                        {{Format::mathematica}, Syntax::mathematica}};
    EveryFunction generate;
    for (int round = 0; round < 600; ++round) {
        Expr e = generate(1 + round % 3);
        if (round % 10 == 0) e = list(Exprs{call(round % 20 == 0 ? Fn::not_equal : Fn::equal, {e, generate(1)}), e});
        for (const auto& [options, syntax] : syntaxes) {
            const std::string text = to_string(e, options);
            try {
                const Expr read = parse(text, syntax);
                if (!is_rewritten(e, options)) {
                    EXPECT_EQ(read, e) << text;
                }
            } catch (const Error& error) {
                ADD_FAILURE() << text << ": " << error.what();
            }
        }
    }
}

TEST(Printing, NamesWithMarksReadBackFromMathematica) {
    const Expr e = parse("v_0*%t + _a*f_1(x)");
    EXPECT_EQ(parse(to_string(e, Format::mathematica), Syntax::mathematica), e);
}

TEST(Printing, DerivativesAtPointsReadBack) {
    const Expr impulse = parse("dirac_delta(x - 1, 2)");
    EXPECT_EQ(parse(to_string(impulse, Format::mathematica), Syntax::mathematica), impulse);
    for (const char* text : {"f'(2*x)", "Derivative(1, 2)(f)(2*x, x + t)"})
        EXPECT_EQ(parse(to_string(parse(text), {Format::maxima, 0, true}), Syntax::maxima), parse(text));
    EXPECT_TRUE(parse("at(y, x = 0)").is(Fn::user));
}

TEST(Printing, Formats) {
    const std::tuple<const char*, Format, const char*> cases[] = {
        {"1 - x + 3x^2/2", Format::plain, "3*x^2/2 - x + 1"},
        {"exp(-x)/(2a sqrt(x))", Format::plain, "exp(-x)/(2*a*sqrt(x))"},
        {"pi/e + sqrt(2)/2", Format::plain, "pi*exp(-1) + 1/sqrt(2)"},
        {"e^(I pi x) polylog(2, x)", Format::maxima, "%e^(%i*%pi*x)*polylog(2,x)"},
        {"atan2(y, x) + e^x", Format::mathematica, "ArcTan[x, y] + E^x"},
        {"x^(1/3) + Ei(S)", Format::sympy, "Ei(Symbol(\"S\")) + x**(1/3)"},
        {"x^(1/3)/2 + sec(|x|)", Format::c, "1.0/cos(fabs(x)) + pow(x, 1.0/3.0)/2.0"},
        {"sin(theta)^2/sqrt(x1)", Format::latex, R"(\frac{\sin^{2}\left(\theta\right)}{\sqrt{x_{{1}}}})"},
        {"-(a+b)*2^x", Format::latex, R"(-2^{x} \left(b + a\right))"},
        {"(x+1)^2/(2y) - 1", Format::pretty, "       2\n(x + 1)\n-------- - 1\n  2 y"},
        {"sqrt(x+1)", Format::pretty, "  ______\n\\/ x + 1"},
    };
    for (const auto& [text, format, printed] : cases) EXPECT_EQ(to_string(parse(text), format), printed);
}

TEST(Printing, Decimals) {
    constexpr int digits = 6;
    const std::pair<const char*, const char*> cases[] = {
        {"x^(3/2)/3", "0.333333*x^1.5"},   {"x^(1/3)/8", "0.125*x^(1/3)"},
        {"sqrt(pi)*x", "1.77245*x"},       {"-1.0000001*x", "-x"},
        {"9.9999999*x", "10*x"},           {"x/10^9 + 10^9", "1.0e-9*x + 1.0e9"},
        {"exp(x/4+2)", "exp(0.25*x + 2)"},
    };
    for (const auto& [text, printed] : cases) {
        EXPECT_EQ(to_string(with_rounded_constants(parse(text), digits), {Format::plain, digits}), printed);
    }
}

}  // namespace
}  // namespace antideriv
