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

TEST(Reading, MapleAndSageSpellingsArePlain) {
    expect_meanings(
        Syntax::plain,
        {
            {"int(f(x), x, 0, 1)", "integrate(f(x),x,0,1)"},
            {"integral(f(x), x, 0, 1)", "integrate(f(x),x,0,1)"},
            {"integral(f(x), (x, 0, 1))", "integrate(f(x),x,0,1)"},
            {"int(f(x), x = 0 .. 1)", "integrate(f(x),x,0,1)"},
            {"Int(f(x), x=0.5..infinity)", "integrate(f(x),x,1/2,inf)"},
            {"int(x*y, [x = 0..y, y = 0..1])", "integrate(integrate(x*y,x,0,y),y,0,1)"},
            {"f(x).integrate(x)", "integrate(f(x),x)"},
            {"int(x) + 'int(a, b)", "int(x)+int(a,b)"},
            {"y(x).diff(x)^2", "diff(y(x),x)^2"},
            {"y(x).diff(x, 2).subs(x, 0)", "Derivative(2)(y)(0)"},
            {"diff(y(x), x$2) + diff(y(x), x, x, x)", "diff(y(x),x,2)+diff(y(x),x,3)"},
            {"D(y)(0) + (D@@2)(y)(0) + D[0, 0, 0](y)(0)",
             "Derivative(1)(y)(0)+Derivative(2)(y)(0)+Derivative(3)(y)(0)"},
            {"D(x)(x + 1)", "D(x)*(x+1)"},
            {"arctan(y, x) + log[2](x) + root(x, 3)", "atan2(y,x)+log(x)/log(2)+x^(1/3)"},
            {"surd(x, 3)", "signum(x)*abs(x)^(1/3)"},
            {"piecewise(x < 0, a, x < 1, b)", "piecewise([a,x<0],[b,x<1],[0,true])"},
            {"Piecewise((a, (x > 0) & (x < 1) | (x > 2)), (b, True))", "piecewise([a,x>0 and x<1 or x>2],[b,true])"},
            {"bessel_J(b, a) + sin_integral(x) + KummerU(c, b, a)", "bessel_j(b,a)+expintegral_si(x)+kummer_u(c,b,a)"},
            {"hypergeom([a], [b], x)", "hypergeometric([a],[b],x)"},
            {"ω0 + ω_d", "omega0+omega_d"},
        });
    for (const char* text : {"sinc(x)", "DiracDelta(x)", "struve_h(0, x)"})
        EXPECT_FALSE(parse(text).is(Fn::user)) << text;
}

TEST(Reading, MathematicasNamedCharacters) {
    expect_meanings(Syntax::mathematica,
                    {
                        {"2\\[Pi] \\[Alpha]", "2*%pi*alpha"},
                        {"\\[Omega]0 + x\\[CapitalOmega] + \\[CurlyPhi][x]", "omega0+xOmega+varphi(x)"},
                        {"\\[ExponentialE]^(\\[ImaginaryI] x) \\[LessEqual] \\[Infinity]", "%e^(%i*x) <= inf"},
                    });
    EXPECT_NE(std::string(error_of("x \\[Wolf]", Syntax::mathematica).what()).find("character at column 3"),
              std::string::npos);
}

TEST(Reading, SymPySyntax) {
    expect_meanings(Syntax::sympy,
                    {
                        {"(d + e*x)**2 + E + I*i + Catalan", "(d+e*x)^2+%e+%i*i+%catalan"},
                        {"Rational(1, 3) + S(1)/2 + S.Half", "4/3"},
                        {"Integral(x*y, (x, 0, y), (y, 0, oo))", "integrate(integrate(x*y,x,0,y),y,0,inf)"},
                        {"Integral(f(x, y, z), x, y, z)", "integrate(integrate(integrate(f(x,y,z),x),y),z)"},
                        {"Derivative(f(x, y), (x, 2), y)", "Derivative(2,1)(f)(x,y)"},
                        {"Subs(Derivative(f(_xi), _xi), _xi, 2*x)", "Derivative(1)(f)(2*x)"},
                        {"Eq(x, 1) | ~(x < 2) & Ne(a, 0)", "x = 1 or x >= 2 and a != 0"},
                        {"Lt(a, 1)", "a < 1"},
                        {"Derivative(f(x), (x, n))", "Derivative(n)(f)(x)"},
                        {"Piecewise((x, x > 0), (nan, True))", "piecewise([x,x>0])"},
                        {"Symbol(\"N\") + Symbol('E') + Function(\"Q\")(x) + I(t)", "N+E+Q(x)+I(t)"},
                        {"RootSum(_z**5 + a*_z + 1, Lambda(_i, log(x - _i)))", "rootsum(_i^5+a*_i+1,_i,log(x-_i))"},
                        {"RootSum(t**5 + a*t + 1, Lambda(t, log(x - t)), t)", "rootsum(t^5+a*t+1,t,log(x-t))"},
                        {"hyper((), (a,), x)", "hypergeometric([],[a],x)"},
                        {"meijerg(((a,), ()), ((b,), (c,)), x)", "meijer_g([a],[],[b],[c],x)"},
                        {"Li(x) + li(y)", "expintegral_li(x)-expintegral_li(2)+expintegral_li(y)"},
                        {"Heaviside(x, 1)", "1-unit_step(-x)"},
                        {"Heaviside(x) + Heaviside(y, 0)", "(1+signum(x))/2+unit_step(y)"},
                    });
    EXPECT_TRUE(parse("psi(x, t)", Syntax::sympy).is(Fn::user));
    for (const auto& [text, message] : Pairs{{"2x", "expected an operator"},
                                             {"zoo*x", "no value"},
                                             {"Symbol('a', positive=True)", "--assume"},
                                             {"Symbol(\"a b\")", "a name holds"},
                                             {"Function(\"sin\")(x)", "built-in"},
                                             {"Symbol(\"a", "never closed"}}) {
        EXPECT_PRED_FORMAT2(testing::IsSubstring, message, error_of(text, Syntax::sympy).what());
    }
    std::string chain = "x";
    for (int k = 0; k <= max_nesting; ++k) chain += ".doit()";
    for (const std::string& text :
         {chain, std::string(max_nesting + 2, '~') + "(x > 0)", std::string(max_nesting + 2, '(')})
        EXPECT_EQ(error_of(text, Syntax::sympy).cause(), Error::Cause::limit);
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
                                             {"50%", "no percentage or remainder here; write 0.5 for 50% at column 3"},
                                             {"x % 2", "remainder"},
                                             {"7%3", "remainder"},
                                             {"x.expand()", "the known methods are"},
                                             {"D[1](f)(x)", "with diff"},
                                             {"int(x, x = 0...5)", "two points"},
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
