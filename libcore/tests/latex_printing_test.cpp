// What is printed as LaTeX reads back, and TeX accepts it.
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "context/budget.hpp"
#include "every_function.hpp"
#include "logic/conditions.hpp"
#include "text/latex/latex.hpp"
#include "text/printing/layout.hpp"

namespace antideriv {
namespace {

void expect_latex_reads_back(const Expr& e) {
    const std::string latex = to_string(e, Format::latex);
    try {
        EXPECT_EQ(parse(latex_to_plain(latex).text), e) << latex;
    } catch (const Error& error) {
        ADD_FAILURE() << latex << ": " << error.what();
    }
}

/// Each function with each number of arguments: alone, raised, differentiated, and beside letters like its own.
Exprs calls_of_every_function() {
    const Exprs arguments{parse("a"), parse("b + 1"), parse("c"), parse("k"), parse("y"), parse("x + 2")};
    const Expr letters = parse("K*E*W*G*B*J_0*theta*delta*gamma*zeta*Gamma*psi");
    Exprs formulas;
    for (const FunctionInfo& info : all_functions()) {
        if (info.function_class == FunctionClass::structure || info.id == Fn::rootsum || info.id == Fn::piecewise)
            continue;
        for (int count = info.min_arguments; count <= info.max_arguments; ++count) {
            Exprs given(arguments.end() - count, arguments.end());
            for (int k = 0; k + 1 < count && (info.id == Fn::hypergeometric || info.id == Fn::meijer_g); ++k)
                given[k] = list(Operands(arguments).subspan(k, k % 3));
            const Expr f = call(info.id, given);
            formulas.push_back(equation(f, letters * pow(f, 2)));
            formulas.push_back(diff(f, symbol(count > 1 ? "y" : "x")) + f);
        }
    }
    return formulas;
}

Exprs doubtful_spellings() {
    Exprs formulas;
    for (const char* text :
         {"e^2*i*I*E*pi*'pi*gamma*%gamma*G*%catalan*%e^x*%i",
          "x1 + x_1 + C1 + C_1 + C12 + CC1 + a1b + a_b_c + zeta_ + _F1 + g_nu + e0 + varphi + Delta",
          "%t + t + %s1 + y'^2 + y1'' + dx + x_if",
          "f*(x + 1) + f(x + 1) + g(x)^2 + a(x + 1)^2 + W(x) + J_0(x) + theta(t) + F(x, y) + h()",
          "Gamma*(x + 1) + zeta^2*(x + 1) + J_0*(x + 1) + delta*(x + 1) + K*(a*x)^n + f*(2*n)!",
          "%catalan*(x + 1) + %gamma*(x + 1) + e*(x + 1) + i*(-1)^n",
          "diff(f(x), x, 5) + diff(f(x, y), y) + diff(f(x), x)^2", "integrate(d*x, x)",
          "theta*integrate(g(x), x)*erf(x)", "integrate(d*x/a, d, 0, d)", "integrate(integrate(c + d*x*y, x), y, 0, 1)",
          "y = 2*x*integrate(f(x), x) + C", "integrate(f(x), x) = C1", "d*x*(x + y) + d*y = 0",
          "[y = rootsum(%r^5 + r*%r + 1, %r, -log(x - %r)), [x], []]",
          "piecewise([x, a > 0 and (integer(n) or b # 1)], [-1, noninteger(a/2)], [inf, true])"}) {
        formulas.push_back(parse(text, Syntax::maxima));
    }
    formulas.insert(formulas.end(), {truth(true), truth(false), call(Fn::integer, {symbol("n")})});
    return formulas;
}

Exprs printed_samples(int random_ones) {
    Exprs formulas = calls_of_every_function();
    for (const Expr& e : doubtful_spellings()) formulas.push_back(e);
    EveryFunction generate;
    for (int round = 0; round < random_ones; ++round) formulas.push_back(generate(1 + round % 3));
    return formulas;
}

TEST(LatexPrinting, ReadsBack) {
    for (const Expr& e : printed_samples(1000)) expect_latex_reads_back(e);
}

TEST(LatexPrinting, DecimalsReadBack) {
    for (const char* text : {"0.25*x^1.5", "1.5e-20*x + 2.0e30", "2^x*1.0e9"}) {
        EXPECT_EQ(parse(latex_to_plain(to_string(parse(text), {Format::latex, 6})).text), parse(text)) << text;
    }
}

TEST(LatexPrinting, OutsideSuitesReadBack) {
    const char* suites = std::getenv("ANTIDERIV_SUITES");
    if (suites == nullptr) GTEST_SKIP() << "ANTIDERIV_SUITES is not set";
    constexpr int stride = 40;
    int seen = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(std::filesystem::path(suites) / "rubi")) {
        std::ifstream file(entry.path());
        int count = 0;
        for (std::string line; entry.path().extension() == ".mac" && std::getline(file, line);) {
            if (!line.starts_with('[') || !line.ends_with("],") || count++ % stride != 0) continue;
            line.pop_back();
            // The integrand and its reference answer.
            if (const MaybeExpr row = attempt([&] { return MaybeExpr(parse(line, Syntax::maxima)); })) {
                expect_latex_reads_back(*row);
                ++seen;
            }
        }
    }
    EXPECT_GT(seen, 1000);
}

TEST(LatexPrinting, TexCompilesIt) {
    if (std::system("command -v pdflatex >/dev/null") != 0) GTEST_SKIP() << "pdflatex is not installed";
    std::string folder = (std::filesystem::temp_directory_path() / "antideriv-tex-XXXXXX").string();
    ASSERT_NE(mkdtemp(folder.data()), nullptr);
    std::ofstream document(folder + "/formulas.tex");
    document << "\\documentclass{article}\\usepackage{amsmath,amssymb}\\tracinglostchars=3\\begin{document}\n";
    for (const Expr& e : printed_samples(300)) document << "\\[" << to_string(e, Format::latex) << "\\]\n\n";
    document << "\\end{document}\n" << std::flush;
    const int status =
        std::system(("cd '" + folder + "' && pdflatex -draftmode -halt-on-error formulas </dev/null >output").c_str());
    std::ostringstream output;
    output << std::ifstream(folder + "/output").rdbuf();
    std::filesystem::remove_all(folder);
    constexpr std::size_t tail = 1500;
    EXPECT_EQ(status, 0) << output.str().substr(std::max(output.str().size(), tail) - tail);
}

}  // namespace
}  // namespace antideriv
