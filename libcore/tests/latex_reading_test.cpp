#include <gtest/gtest.h>

#include "text/latex/latex.hpp"
#include "text/reading/reader.hpp"

namespace antideriv {
namespace {

/// The statements of a plain text, with derivatives held in equations.
std::vector<Expr> plain_statements(const std::string& text) {
    std::vector<Expr> statements;
    for (std::size_t at = 0; at < text.size();) {
        const std::string part = text.substr(at, text.find(';', at) - at);
        statements.push_back(read_expression(part, {Syntax::plain, part.find(" = ") != std::string::npos}).value);
        at += part.size() + 1;
    }
    return statements;
}

struct LatexRow {
    const char* latex;
    const char* plain;
    /// A part of a note, or null if there must be none.
    const char* note = nullptr;
};

void expect_readings(std::initializer_list<LatexRow> rows) {
    for (const auto& [latex, plain, note] : rows) {
        try {
            const PlainText read = latex_to_plain(latex);
            EXPECT_EQ(plain_statements(read.text), plain_statements(plain)) << latex << " gave " << read.text;
            EXPECT_EQ(read.origins.size(), read.text.size()) << latex;
            std::string notes;
            for (const std::string& text : read.notes) notes += text + "\n";
            EXPECT_TRUE(note == nullptr ? notes.empty() : notes.find(note) != std::string::npos)
                << latex << ": " << notes;
        } catch (const Error& error) {
            ADD_FAILURE() << latex << ": " << error.what();
        }
    }
}

TEST(LatexReading, IsRecognisedOnlyWherePlainTextIsNot) {
    for (const char* text : {R"(\sin x)", "$x^2$", " $$x$$. ", R"(\[x\])", R"(\(x\))", "x_{1}", R"(x\,dx)"})
        EXPECT_TRUE(looks_like_latex(text)) << text;
    for (const char* text : {"", "x^{2}", "xe^{ax}", R"(x /* \sin */)", R"((* \sin *) x)", R"(\[Pi] x)", "a$ b$", "$n"})
        EXPECT_FALSE(looks_like_latex(text)) << text;
}

TEST(LatexReading, Arithmetic) {
    expect_readings({
        {R"(\frac12 + \dfrac1x + \tfrac ab + {y \over z + 1})", "1/2 + 1/x + a/b + y/(z + 1)"},
        {R"(\sqrt[3]{x} + \sqrt2x + \sqrt{x+1})", "x^(1/3) + sqrt(2)*x + sqrt(x + 1)"},
        {R"(2ab \cdot c \times -3 \div y)", "-6*a*b*c/y"},
        {R"(x^\frac12 + e^-x + e^\pi + {x^a}^b)", "sqrt(x) + e^(-x) + e^pi + (x^a)^b"},
        {R"(1\,000 + .5 + 2.5e-1 + 2e-1)", "1000.75 + 2*e - 1"},
        {R"(||x|-1| + \left|y\right| + \lvert z\rvert + \bigl|a\bigr| + |\ln|b||)",
         "abs(abs(x) - 1) + |y| + |z| + |a| + abs(log(|b|))"},
        {R"(\lfloor x \rfloor + \left\lceil y \right\rceil + \Big[\big(x+1\big)y\Big])",
         "floor(x) + ceiling(y) + (x + 1)*y"},
        {R"(\binom{n}{k} + {n \choose m} + n! + (2n)! + (a)_n)",
         "binomial(n, k) + binomial(n, m) + n! + (2*n)! + pochhammer(a, n)"},
        {R"(\sin 30^\circ)", "1/2"},
        {"x² − 2·π\\,θ", "x^2 - 2*pi*theta"},
        {"x % a comment\n + \\color{red}{y} \\label{eq:1}", "x + y"},
        {R"(1/2\,x)", "x/2"},
        {R"(1/2x)", "x/2", "division by 2"},
        {R"(e^{-x^2/2\sigma^2})", "exp(-x^2/(2*sigma^2))", "division by 2*sigma^2"},
        {R"(x^10)", "x^10", "^{10}"},
        {R"(e^2x)", "e^2*x", "exponent ends"},
        {R"(2\frac12)", "1", "mixed number"},
        {R"(\left\{\frac1x\right\})", "1/x - floor(1/x)", "fractional part"},
        {R"(2[x^2])", "2*x^2", "floor"},
        {R"(|x|y|x-1| + |-y|)", "|x|*y*abs(x - 1) + |y|"},
        {R"(2\{x + (y+1)^2\})", "2*(x + (y + 1)^2)"},
    });
}

TEST(LatexReading, Names) {
    expect_readings({
        {R"(x_1 + x_{12} + x_{{3}} + C_1 + v_{\text{max}} + \omega_0^2 + \hat x)",
         "x_1 + x_12 + x3 + C1 + v_max + omega_0^2 + x_hat"},
        {R"(\varepsilon + \varphi + \phi)", "epsilon + varphi + phi"},
        {R"(\mathrm{e}^{\mathrm{i} x} + {\rm e} + \mathit{e} + \mathit{i} + I + E)", "exp(I*x) + e + 'e + i + 'I + E"},
        {R"(\mathrm{\gamma} + \mathrm{G} + G)", "%gamma + %catalan + G"},
        {R"(\gamma x)", "gamma*x", "Euler's constant"},
        {R"(e^{ix})", "exp(I*x)", "imaginary unit"},
        {R"(1 + e\cos\theta)", "1 + e*cos(theta)", "Euler's number"},
        {R"(d + ex)", "d + e*x", "Euler's number"},
        {R"(x(1+x) + a(b+c) + a(-1)^n + g(x)^2 + \pi(x))", "x*(1 + x) + a*(b + c) + a*(-1)^n + g(x)^2 + pi*x"},
        {R"(f{\left(x + 1\right)} + a \left(x + 1\right) + u(x, y))", "f(x + 1) + a*(x + 1) + u(x, y)"},
        {R"(f'(x) + f^{(4)}(x) + f^2(x))", "diff(f(x), x) + diff(f(x), x, 4) + f(x)^2"},
        {R"(f(x+1))", "f(x + 1)", "arbitrary function"},
        {R"(P(2x))", "2*P*x", "product"},
        {R"(\gamma(t))", "gamma_(t)", "gamma_"},
        {R"(area x)", "a^2*r*e*x", "product of letters"},
    });
}

TEST(LatexReading, Functions) {
    expect_readings({
        {R"(\sin 2x \cos x + \sin^2 x + \sin x^2 + \ln\ln x)", "sin(2*x)*cos(x) + sin(x)^2 + sin(x^2) + log(log(x))"},
        {R"(\cos 2\pi n x + \sin\frac{\pi}{2}x + \sin\omega(t-1))", "cos(2*pi*n*x) + sin(pi*x/2) + sin(omega*(t - 1))"},
        {R"(\log_2 x + \log_{b}(x) + \ln|x| + \exp\{-x\})", "log(x)/log(2) + log(x)/log(b) + log(|x|) + exp(-x)"},
        {R"(\sin{x}y + \log{\left(x \right)}^{2} + {{\cos }^{2}}x)", "sin(x)*y + log(x)^2 + cos(x)^2"},
        {R"(\operatorname{arsinh} x + \mathrm{erf}(x) + \text{Ei}(x) + \sech x + \operatorname{tg} x)",
         "asinh(x) + erf(x) + Ei(x) + sech(x) + tan(x)"},
        {R"(sinxcosx + xln(x) + sqrt{x} + erf(x) + bessel_j(0, x))",
         "sin(x)*cos(x) + x*log(x) + sqrt(x) + erf(x) + bessel_j(0, x)"},
        {R"(\max\{x, 1\} + \operatorname{foo}(x))", "max(x, 1) + foo(x)"},
        {R"(J_0(x) + Y_{n+1}^2(x) + J_0'(x))", "bessel_j(0, x) + bessel_y(n + 1, x)^2 - bessel_j(1, x)"},
        {R"(\Gamma (x+1) + \Gamma(a,x) + \ln\Gamma(x) + \zeta(3) + \operatorname{Li}_2(x))",
         "gamma(x + 1) + gamma_incomplete(a, x) + log_gamma(x) + zeta(3) + polylog(2, x)"},
        {R"(x\,_2F_1(a,b;c;x) + {_0F_1}(;b;x))", "x*hypergeometric([a, b], [c], x) + hypergeometric([], [b], x)"},
        {R"({{}_{1}F_{1}\left(\begin{matrix} a \\ b \end{matrix}\middle| {x} \right)})", "hypergeometric([a], [b], x)"},
        {R"({G_{1, 2}^{1, 0}\left(\begin{matrix}  & a \\b & c \end{matrix} \middle| {x} \right)})",
         "meijer_g([], [a], [b], [c], x)"},
        {R"(F(x|m) + F(x, k))", "elliptic_f(x, m) + F(x, k)"},
        {R"(C_1(x+1) + K_1(1+x))", "C1*(x + 1) + K_1*(1 + x)", "product"},
        {R"(K_\nu(x))", "bessel_k(nu, x)", "bessel_k(nu, x)"},
        {R"(Ai^\prime\left(x\right) + \Gamma'(2x) + \sin^{(n-1)}x + P_{n}^{\left(a,b\right)}\left(x\right))",
         "airy_dai(x) + gamma(2*x)*polygamma(0, 2*x) + sin(x)^(n - 1) + jacobi_p(n, a, b, x)", "jacobi_p"},
        {R"(\delta^{\left( 1 \right)}\left( x \right))", "dirac_delta(x, 1)", "dirac_delta"},
        {R"(K(k))", "elliptic_kc(k)", "modulus"},
        {R"(\sin^{-1} x)", "asin(x)", "asin(x)"},
        {R"(\sin x e^x)", "sin(x)*e^x", "sin(x)"},
        {R"(\sin x/2)", "sin(x)/2", "sin(x)"},
        {R"(\sin xy)", "sin(x*y)", "sin(x*y)"},
        {R"(\sin(2n+1)x + \cos\left(n+\frac12\right)x)", "sin((2*n + 1)*x) + cos((n + 1/2)*x)", "sin((2*n+1)*x)"},
        {R"(\sin(a)x + \cos(x+1)x + \cos\left(a + b\right) x)", "x*sin(a) + x*cos(x + 1) + x*cos(a + b)"},
        {R"(\cos(n\pi)x)", "cos(n*pi)*x", "is read as cos("},
        {R"(\sin(x+1)^2)", "sin(x + 1)^2", "power of the function"},
        {R"(\sin^22x)", "sin(2*x)^2", "^{2}2"},
        {R"(\ln(x+1)^2)", "log(x + 1)^2", "power of the logarithm"},
    });
}

TEST(LatexReading, CasesAndConditions) {
    expect_readings({
        {R"(\begin{cases} x^2 & \text{if } 0\le x<1, \\ 2-x, & x\in[1,2) \\ 0 & \text{otherwise}.\end{cases})",
         "piecewise([x^2, 0 <= x and x < 1], [2 - x, x >= 1 and x < 2], [0, true])"},
        {R"(\left\{\begin{array}{ll} 1 & \mbox{for $x>0$} \\[2pt] 0 & \mbox{else}\end{array}\right.)",
         "piecewise([1, x > 0], [0, true])"},
        {R"({\begin{cases}1&{\text{if }}x\notin [0,1]\\0&{\text{otherwise}}\end{cases}})",
         "piecewise([1, x < 0 or x > 1], [0, true])"},
        {R"(\left\{x<0:-x,x\right\})", "piecewise([-x, x < 0], [x, true])"},
        {R"(a \geq 0 \text{ and } n \in \mathbb{Z})", "a >= 0 and integer(n)"},
    });
}

TEST(LatexReading, Integrals) {
    expect_readings({
        {R"(\displaystyle\int\limits_{-\infty}^{+\infty} \mathrm{e}^{-x^2}\,\mathrm{d}x.)",
         "integrate(e^(-x^2), x, -inf, inf)"},
        {R"(\int^b_a x + 1 \dd{x})", "integrate(x + 1, x, a, b)"},
        {R"(\int_0^\frac\pi2 \sin\theta\,d\theta)", "integrate(sin(theta), theta, 0, pi/2)"},
        {R"(\int_0^\infty dx\, x^2 e^{-x})", "integrate(x^2*e^(-x), x, 0, inf)"},
        {R"(\int \frac{x\,dx}{1+x} \ln x)", "integrate(x*log(x)/(1 + x), x)"},
        {R"(\int {dx \over 1+x^2})", "integrate(1/(1 + x^2), x)"},
        {R"(\int dx/x)", "integrate(1/x, x)"},
        {R"(\int {x+1\;dx})", "integrate(x + 1, x)"},
        {R"(\int (c+dx)^2 dx)", "integrate((c + d*x)^2, x)"},
        {R"(\int c + d x\, dx)", "integrate(c + d*x, x)"},
        {R"(\int_{x=0}^{1} x\mathop{}\!\mathrm{d}x)", "integrate(x, x, 0, 1)"},
        {R"(\int_{\mathbb{R}} e^{-|t|} \mathrm{~d} t)", "integrate(e^(-|t|), t, -inf, inf)"},
        {R"(\iint xy\,dx\,dy)", "integrate(integrate(x*y, x), y)"},
        {R"(\iint_{[0,1]^2} \frac{dx\,dy}{1-xy})", "integrate(integrate(1/(1 - x*y), x, 0, 1), y, 0, 1)"},
        {R"(\int_{0}^{1} \int_{0}^{x} x y d y d x)", "integrate(integrate(x*y, y, 0, x), x, 0, 1)"},
        {R"(\int_0^1 x\,dx\int_0^x y\,dy)", "integrate(x*integrate(y, y, 0, x), x, 0, 1)"},
        {R"(\[ I = -\frac{2}{\pi}\int_0^1 x\,dx \])", "integrate(-2*x/pi, x, 0, 1)"},
        {R"([ \int_0^1 x^2 , dx ])", "integrate(x^2, x, 0, 1)"},
        {R"(\\int_0^1 \\frac{1}{x}\\,dx)", "integrate(1/x, x, 0, 1)"},
        {R"(\begin{equation} \int i \, di \tag{1} \end{equation})", "integrate(i, i)"},
        {R"(x^2\,dx)", "x^2 dx"},
        {R"({\displaystyle \int _{0}^{\infty }{\frac {\sin x}{x}}\,dx={\frac {\pi }{2}}})",
         "integrate(sin(x)/x, x, 0, inf)", R"(not '={\frac {\pi }{2}}')"},
        {R"(\int_0^1 x\,dx = \sum_{n=2}^\infty 2^{-n})", "integrate(x, x, 0, 1)", "only the integral"},
        {R"(\int x\,dx + C)", "integrate(x, x)", "not '+ C'"},
        {R"((2)\ \int x\,dx)", "integrate(x, x)", "(2) is read as a label"},
        {R"(3. \int x\,dx \ \ (4))", "integrate(x, x)", "(4) is read as a label"},
        {R"(\text{P.V.}\int_{-1}^2 \frac{dx}{x})", "integrate(1/x, x, -1, 2)", "--principal-value"},
        {R"(\begin{split} \int_{}^{} x^2 \\ e^x\,dx \end{split})", "integrate(x^2*e^x, x)"},
        {R"(\int x\,dx / \int x^2\,dx)", "integrate(x, x)/integrate(x^2, x)", "not as one integral"},
        {R"(\int x\,dx\,e^{-x})", "integrate(x*e^(-x), x)", "part of the integrand"},
        {R"(\int_{-8}^1 \sqrt[3]{x}\,dx)", "integrate(x^(1/3), x, -8, 1)", "odd root"},
        {R"(\int_0^8 \sqrt[3]{x}\,dx)", "integrate(x^(1/3), x, 0, 8)"},
        {R"(Evaluate $\int t\,{\rm d}t$.)", "integrate(t, t)", "'Evaluate' is ignored"},
        {R"(\int_0^12x dx)", "integrate(2*x, x, 0, 1)", "^{1}2"},
        {R"(\int t^2)", "integrate(t^2, t)", "no differential"},
        {R"(\int x\,dx + \int y\,dy)", "integrate(x, x) + integrate(y, y)", "not as one integral"},
        {R"(x \int x\,dx)", "x*integrate(x, x)", "not as one integral"},
    });
}

TEST(LatexReading, DifferentialEquations) {
    expect_readings({
        {R"(\frac{d^2y}{dx^2} + 2\frac{\mathrm{d}y}{\mathrm{d}x} = \sin x, \quad y(0)=y'(0)=0)",
         "diff(y, x, 2) + 2*diff(y, x) = sin(x); y(0) = 0; y'(0) = 0"},
        {R"(\ddot x + \omega^2 x = 0,\ x(0)=1,\ \dot x(0)=0)", "diff(x, t, 2) + omega^2*x = 0; x(0) = 1; x'(0) = 0"},
        {R"(\begin{cases} \dot{x} = x(1-y) \\ \dot{y} = -y \end{cases})", "diff(x, t) = x*(1 - y); diff(y, t) = -y"},
        {R"(\begin{aligned} x' &= y \\ y' &= -x \\ &+ t \end{aligned})", "x' = y; y' = t - x"},
        {R"(y^{\prime\prime} + y^{(4)} + y^{\prime 2} = 0 \qquad (1))", "y'' + y'''' + y'^2 = 0"},
        {R"(\theta''(t) + \sin\theta(t) = 0 \text{ with } \theta(0)=1 \text{ and } \theta'(0)=0)",
         "theta''(t) + sin(theta(t)) = 0; theta(0) = 1; theta'(0) = 0"},
        {R"(\theta(0) = 1)", "theta(0) = 1"},
        {R"(y(\pi/2) = 1)", "y(pi/2) = 1"},
        {R"(L\frac{di}{dt} + Ri = E(t))", "L*diff(i, t) + R*i = E(t)"},
        {R"((2x+y)\,dx + x\,dy = 0)", "(2*x + y)*dx + x*dy = 0"},
        {R"(dy/dx = c + dx)", "diff(y, x) = c + d*x"},
        {R"(\frac{d}{d x} y{\left(x \right)} \frac{d^{2}}{d x^{2}} y{\left(x \right)} = 1)",
         "diff(y(x), x)*diff(y(x), x, 2) = 1"},
        {R"(\frac{d}{dx}\left(x\dv{y}{x}\right) + (xy)' = 0)", "diff(x*diff(y, x), x) + diff(x*y, x) = 0"},
        {R"(\frac{\partial^2 u}{\partial t^2} = -u, \left.\frac{du}{dt}\right|_{t=0}=1, u|_{t=0}=2)",
         "diff(u, t, 2) = -u; u'(0) = 1; u(0) = 2"},
        {R"(y' = \int_0^x f(t)\,dt)", "y' = integrate(f(t), t, 0, x)"},
        {R"(\frac{dy}{dx} + \frac{d}{dx} x \sin x)", "diff(y(x), x) + sin(x) + x*cos(x)"},
        {R"(y'' = \delta(t-1) + \theta(t-2))", "y'' = dirac_delta(t - 1) + unit_step(t - 2)", "unit_step(t-2)"},
        {R"(y' = 2x\; y(1) = 3)", "y' = 2*x; y(1) = 3", "starting at y(1)"},
        {R"(y" = y \quad (y(0) = 1, y'(0) = 0))", "y'' = y; y(0) = 1; y'(0) = 0"},
        {R"(y^{iv} + y^{(\mathrm{v})} = y^{v})", "y'''' + y''''' = y^v"},
        {R"(y''_{xx} + y'_x = 0)", "diff(y, x, 2) + diff(y, x) = 0", "diff(y, x, 2)"},
        {R"(\dot x = \theta(\mu - x) - \delta(x - a))", "diff(x, t) = theta*(mu - x) - delta*(x - a)", "a product"},
        {R"(\frac{dv}{dt} = g(1 - v^2) + h(t - v))", "diff(v, t) = g*(1 - v^2) + h(t - v)", "a product"},
        {R"(\mathbf{x}' = A\mathbf{x})", "x' = A*x", "scalar"},
        {R"(y' = x(y)^2)", "y' = x*y^2"},
        {R"(y' = k(y))", "y' = k(y)", "arbitrary function"},
        {R"(y' = \Gamma(1-y))", "y' = gamma(1 - y)", "gamma(1-y)"},
        {R"(I_1'(t) = I_2(t))", "I_1'(t) = I_2(t)", "not read as bessel_i"},
    });
}

TEST(LatexReading, ConditionsBesideAProblemAreAssumptions) {
    const std::pair<const char*, const char*> cases[] = {
        {R"(\int_0^1 x^a dx \quad (a>0))", "[a > 0]"},
        {R"(\int_0^1 x^a dx \ [a>0])", "[a > 0]"},
        {R"(\int_0^1 x^d dx\; d>0)", "[d > 0]"},
        {R"(For $a,b>0$, find $\int_0^1 x^a b\,dx$.)", "[a > 0 and b > 0]"},
        {R"(\int_0^1 x^n dx = 1 \quad (n=0,1,2,\ldots,\ a \ge 1))", "[a >= 1]"},
        {R"(\int x^n dx \qquad {\text{(for }}n\neq -1{\text{)}})", "[n != -1]"},
        {R"(\int x^n dx,\ n\in\mathbb{N},\ a\in\mathbb{R}^+, z\in\mathbb{C})", "[integer(n) and n >= 0, a > 0]"},
        {R"(xy' = y,\ x>0,\ y(1) = 2)", "[x > 0]"},
        {R"(\int_{-1}^1 |x|\,dx,\ x>0)", ""},
        {R"(\int_0^1 a\,dx = 1 \text{ if } a>0,\ -1 \text{ if } a<0)", ""},
        {R"(a>0)", ""},
    };
    for (const auto& [latex, expected] : cases)
        EXPECT_EQ(plain_statements(latex_to_plain(latex).assumptions), plain_statements(expected)) << latex;
}

TEST(LatexReading, ErrorsNameTheCauseAndThePlace) {
    const std::pair<const char*, const char*> cases[] = {
        {R"(x + \foo{y})", R"(unknown macro \foo at column 5)"},
        {"x +\n \\foo", "line 2, column 2"},
        {R"(\frac{1}{x)", "this '{' is never closed at column 9"},
        {R"(\left( x)", R"(this '\left(' is never closed at column 1)"},
        {R"(x \right))", "closes nothing at column 3"},
        {R"((x])", "this '(' is closed by ']'"},
        {R"($x)", "never closed at column 1"},
        {R"(\frac{1})", R"(\frac lacks an argument)"},
        {R"(\sin + 1)", R"(\sin lacks an argument)"},
        {R"(x^2^3)", "double superscript"},
        {R"(a \pm b)", "two formulas"},
        {R"(\sum_{n=1}^\infty n)", R"(\sum is not read)"},
        {R"(a_{n+1})", "subscript"},
        {R"(f^{-1}(x))", "inverse"},
        {R"(n!!)", "double factorial"},
        {R"(50% x)", "unexpected character at column 3"},
        {R"(\int_0 x\,dx)", "both limits"},
        {R"(\int x\,d(\sin x))", "a differential is a d and one variable"},
        {R"(\int x\,dx\,dy)", "more differentials"},
        {R"(\int_{y=0}^1 x\,dx)", "not one of x"},
        {R"(\int\int\int f\,d x \, g \, dy)", "inner integral"},
        {R"(\iint xy\iint d\,dy)", "differential"},
        {R"(\int 0,5x\,dx)", "decimal"},
        {R"(\frac{d^2y}{dx})", "orders"},
        {R"(\frac{d^2y}{d^2x} = y')", "derivative by a name"},
        {R"(\left(\frac{d^2}{dx^2} + 1\right)y = 0)", "acts on nothing"},
        {R"(y^{(n)} = y')", "must be a number"},
        {R"(\dv[\dv[2]{y}{x}]{y}{x})", "whole number"},
        {R"(y' = y,\ y = 1 \text{ when } x = 0)", "as y(0) = 1"},
        {R"(\int |2|x|-1|\,dx)", "two ways"},
        {R"(\frac{d^ny}{dx^n})", "whole number"},
        {R"(\begin{pmatrix} x \end{pmatrix})", "environment pmatrix"},
        {R"(\text{Re } x)", "'Re' is not understood"},
        {R"($ \, $)", "empty"},
    };
    for (const auto& [text, message] : cases) {
        try {
            ADD_FAILURE() << text << " gave " << latex_to_plain(text).text;
        } catch (const Error& error) {
            EXPECT_EQ(error.cause(), Error::Cause::input) << text;
            EXPECT_NE(std::string(error.what()).find(message), std::string::npos) << error.what();
        }
    }
}

TEST(LatexReading, OriginsPointIntoTheLatex) {
    const std::string latex = R"(x + \frac{y}{\sin z})";
    const PlainText read = latex_to_plain(latex);
    for (const auto& [plain, written] : {std::pair{"y", "y"}, {"/", R"(\frac)"}, {"sin", R"(\sin)"}, {"z", "z"}})
        EXPECT_EQ(read.origins.at(read.text.find(plain)), latex.find(written)) << plain;
}

TEST(LatexReading, DepthAndSizeAreLimited) {
    const auto repeated = [](std::string_view piece, int times) {
        std::string text;
        while (times-- > 0) text += piece;
        return text;
    };
    constexpr int deep = 2000;
    const std::string texts[] = {repeated("{", deep) + "x" + repeated("}", deep),
                                 repeated("|", deep) + "x" + repeated("|", deep),
                                 repeated("\\sqrt", deep) + " x",
                                 repeated("\\sin", deep) + " x",
                                 repeated("\\int", deep) + " x",
                                 repeated("\\frac{d}{dx}", deep) + "x",
                                 "(x)" + repeated("'", deep),
                                 "x" + repeated(" ", 1 << 20),
                                 repeated("\\{{", 40) + "x" + repeated("}\\}", 40)};
    for (const std::string& text : texts) {
        try {
            latex_to_plain(text);
            ADD_FAILURE() << text.substr(0, 20);
        } catch (const Error& error) {
            EXPECT_EQ(error.cause(), Error::Cause::limit) << error.what();
        }
    }
}

}  // namespace
}  // namespace antideriv
