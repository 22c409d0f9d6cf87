#include <gtest/gtest.h>

#include <random>

#include "expr/function_info.hpp"
#include "text/printing/layout.hpp"

namespace antideriv {
namespace {

/// Seeded expressions over every built-in function, with names that mean something else in some syntax.
class Generator {
public:
    Expr operator()(int depth) {
        while (true) {
            try {
                return depth == 0 ? atom() : compound(depth - 1);
            } catch (const Error&) {  // Undefined, as 1/0 is.
            }
        }
    }

private:
    int below(std::size_t bound) { return static_cast<int>(random_() % bound); }

    Expr atom() {
        constexpr const char* names[] = {"x",  "x",  "y",  "a",     "e",    "i",  "I", "E",
                                         "pi", "Pi", "C1", "theta", "sinx", "ln", "%t"};
        const Expr values[] = {constants::e(), constants::pi(), constants::i(), constants::euler_gamma()};
        const int kind = below(8);
        if (kind < 4) return symbol(names[below(std::size(names))]);
        if (kind == 4) return values[below(std::size(values))];
        const int numerator = below(13) - 6;
        return rational(numerator, 1 + below(4));
    }

    Exprs several(int count, int depth) {
        Exprs items;
        while (std::ssize(items) < count) items.push_back((*this)(below(depth + 1)));
        return items;
    }

    Expr compound(int depth) {
        const Expr x = symbol("x");
        const Exprs u = several(3, depth);
        switch (below(12)) {
            case 0:
            case 1: return sum(u);
            case 2: return product(u);
            case 3: return -u[0] / u[1];
            case 4: return pow(u[0], u[1]);
            case 5: return pow(u[0], rational(below(9) - 4, 2));
            case 6: return exp(u[0]);
            case 7: return diff(user_call("f", Exprs{u[0] + x}), x, below(3));
            case 8: return below(2) == 0 ? call(Fn::integral, {u[0], x}) : call(Fn::integral, {u[0], x, u[1], u[2]});
            default: return built_in(depth);
        }
    }

    Expr built_in(int depth) {
        const FunctionInfo& info = all_functions()[below(all_functions().size())];
        const bool is_plain = info.partial != nullptr;
        Exprs u =
            several(is_plain ? info.min_arguments + below(info.max_arguments - info.min_arguments + 1) : 1, depth);
        const Expr t = symbol("t");
        if (info.id == Fn::rootsum) return call(Fn::rootsum, {pow(t, 5) + t + 3, t, log(u[0] - t)});
        if (!is_plain) return u[0];
        if (info.id == Fn::hypergeometric) u = {list(several(below(3), 0)), list(several(below(3), 0)), u[2]};
        for (std::size_t i = 0; info.id == Fn::meijer_g && i < 4; ++i) u[i] = list(several(below(3), 0));
        return call(info.id, u);
    }

    std::mt19937 random_{8};
};

TEST(Printing, EveryInputSyntaxReadsBack) {
    const std::pair<PrintOptions, Syntax> syntaxes[] = {{{Format::plain}, Syntax::plain},
                                                        {{Format::maxima}, Syntax::maxima},
                                                        {{Format::maxima, 0, true}, Syntax::maxima},
                                                        {{Format::mathematica}, Syntax::mathematica}};
    Generator generate;
    for (int round = 0; round < 600; ++round) {
        Expr e = generate(1 + round % 3);
        if (round % 10 == 0) e = list(Exprs{call(round % 20 == 0 ? Fn::not_equal : Fn::equal, {e, generate(1)}), e});
        for (const auto& [options, syntax] : syntaxes) {
            const std::string text = to_string(e, options);
            try {
                EXPECT_EQ(parse(text, syntax), e) << text;
            } catch (const Error& error) {
                ADD_FAILURE() << text << ": " << error.what();
            }
        }
        const std::string latex = to_string(e, Format::latex);
        EXPECT_EQ(std::count(latex.begin(), latex.end(), '{'), std::count(latex.begin(), latex.end(), '}')) << latex;
    }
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
        {"sin(theta)^2/sqrt(x1)", Format::latex, R"(\frac{\sin^{2}\left(\theta\right)}{\sqrt{x_{1}}})"},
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
