// The worked examples of chapters 3 and 4 of Fateman's thesis, and of his "MACSYMA's General Simplifier".
#include "sessions.hpp"

namespace antideriv::script::tests {
namespace {

TEST(Thesis, Table3_1_TheFAndGSeriesIsTheSameInBothForms) {
    const std::string series = R"(
        x1: one*(-sigma*(mu + 2*eps))$  x2: one*(eps - 2*sigma**2)$  x3: one*(-3*mu*sigma)$
        f[0]: one$  g[0]: one*0$
        d(u) := x1*diff(u, eps) + x2*diff(u, sigma) + x3*diff(u, mu)$
        f[i] := simple(-mu*g[i-1] + d(f[i-1]))$
        g[i] := simple(f[i-1] + d(g[i-1]))$
        [ratp(f[10]), expand([f[4], g[4], f[10], g[10]])])";
    const Expr in_cre = last_value("one: rat(1)$ simple(u) := u$" + series);
    const Expr in_general = last_value("one: 1$ simple(u) := expand(u)$" + series);
    EXPECT_EQ(in_cre[0], boolean(true));
    EXPECT_EQ(in_general[0], boolean(false));
    EXPECT_EQ(in_cre[1], in_general[1]);
    EXPECT_EQ(in_cre[1][0], parse("mu^2 + 3*mu*eps - 15*mu*sigma^2"));
    EXPECT_EQ(in_cre[1][1], parse("6*mu*sigma"));
}

TEST(Thesis, Section3_1_RationalCommands) {
    expect_values({
        {"factor(%e^(2*x) + 2*%e^x + 1)", "(exp(x) + 1)^2"},
        {"subst(log(y), x, %e^x)", "y"},
        {"ratsimp((x**2 - y**2)*(z**2 + 2*z)/((x + y)*w))", "((x - y)*z^2 + (2*x - 2*y)*z)/w"},
        {"ratvars(x)$ ratsimp((x**2 - y**2)*(z**2 + 2*z)/((x + y)*w))", "(x*(z^2 + 2*z) - y*z^2 - 2*y*z)/w"},
        {"ratsimp(x^2*y + 7*x*z + x^2, x)", "(y + 1)*x^2 + 7*z*x"},
        {"factor(x**6 + 1)", "(x^2 + 1)*(x^4 - x^2 + 1)"},
        {"partfrac(x/(x**2 - 1), x)", "(1/2)/(x - 1) + (1/2)/(x + 1)"},
    });
}

TEST(Thesis, Section3_2_CreIsContagious) {
    expect_values({
        {"rat(1)*(x + 1)^2", "x^2 + 2*x + 1"},
        {"[ratp(rat(1)*x), ratp(x + rat(y)), ratp(rat(x)^2), ratp(diff(rat(x^2), x))]", "[true, true, true, true]"},
        {"p: rat(x)$ [ratp(p), ratp(ratdisrep(p)), ratp(ratsimp(p)), ratp(ratdisrep(x))]",
         "[true, false, false, false]"},
        {"ratdisrep(rat(x + 1))^2", "(x + 1)^2"},
    });
}

TEST(Thesis, Section3_3_Ratcoef) {
    expect_values({
        {"s: a*b*x**2 + b*x + 2*x + 5$ map(lambda([part], ratcoef(s, part)), [x, a*b, b, 2*x, b/2, -a])",
         "[b + 2, x^2, a*x^2 + x, (b + 2)/2, 2*a*x^2 + 2*x, -b*x^2]"},
        {"ratcoef(a*x + b*x + c, a + b)", "x"},
        {"ratcoef(3*a + 2*b, a + b)", "2"},
        {"ratcoef((a*b + c)/d, b/d)", "a"},
        {"ratcoef(3*a/d + a/d**2, a/d**2)", "0"},
        {"ratcoef(z^2*x^2 + (y + z)*x + a, (y + z)*x)", "1"},
        {"ratcoef(x^2*z^2 + x*z + x*y + a, x*z + x*y)", "0"},
        {"ratvars(x)$ ratcoef(x^2*z^2 + x*z + x*y + a, x*z + x*y)", "1"},
        {"[coeff(a*x^2 + b, x, 2), coeff(a*x^2 + b, x, 0)]", "[a, b]"},
        {"[ratp(coeff(rat(a*x), x)), ratp(coeff(a*x, x))]", "[true, false]"},
    });
}

TEST(Thesis, Section3_4_Radcan) {
    expect_values({
        {"sqrt(98)$ radcan(%)", "7*sqrt(2)"},
        {"sqrt(x**2 - 1)/sqrt(x - 1)$ radcan(%)", "sqrt(x + 1)"},
        {"radcan(log(a**(2*x) + 2*a**x + 1)/log(a**x + 1))", "2"},
        {"radcan((%e**x - 1)/(%e**(x/2) + 1))", "exp(x/2) - 1"},
        {"fullratsimp(sin((x^2 - 1)/(x + 1)) + y^((a + 1)^2 - a^2 - 2*a - 1))", "sin(x - 1) + 1"},
    });
}

TEST(Thesis, Figure3_2_Ratsubst) {
    const auto under_each_condition = [](const std::string& arguments) {
        return last_value("map(lambda([f], f(" + arguments + ")), [ratsubst1, ratsubst2, ratsubst3, ratsubst4])");
    };
    EXPECT_EQ(under_each_condition("a, x*y^2, x^4*y^8 + x^4*y^3"),
              parse("[x^4*y^3 + a^4, x^4*y^3 + a^4, a*x^3*y + a^4, a*x^3*y + a^4]"));
    EXPECT_EQ(under_each_condition("1, s + c, s"), parse("[1 - c, s, 1 - c, 1 - c]"));
    EXPECT_EQ(under_each_condition("a, b*(x + y), b^2 + b*x + b*y + 1"),
              parse("[b^2 + a + 1, b^2 + b*x + b*y + 1, b^2 + a + 1, b^2 + a + 1]"));
    EXPECT_EQ(under_each_condition("a, x*y^2, x^2*y"), parse("[x^2*y, x^2*y, x^2*y, x^2*y]"));
    EXPECT_EQ(under_each_condition("a, x + y, (x + y)*(z + w)"),
              parse("[a*z + a*w, a*z + a*w, a*z + a*w, x*z + y*z + x*w + y*w]"));
    EXPECT_EQ(under_each_condition("1, i^2, i^4 + 1"), parse("[2, 2, 2, 2]"));
    expect_values({
        {"ratvars(y)$ ratsubst2(a, b*(x + y), b^2 + b*x + b*y + 1)", "b^2 + b*x + b*y + 1"},
        {"ratvars(x)$ ratsubst2(a, b*(x + y), b^2 + b*x + b*y + 1)", "b^2 + b*x + b*y + 1"},
        {"ratvars(b)$ ratsubst2(a, b*(x + y), b^2 + b*x + b*y + 1)", "b^2 + a + 1"},
        {"ratvars(x)$ ratsubst4(a, x*y^2, x^2*y)", "a^2/y^3"},
        {"ratvars(y)$ ratsubst4(a, x*y^2, x^2*y)", "x^2*y"},
    });
}

TEST(Thesis, Section3_5_Ratsubst) {
    expect_values({
        {"ratsubst(a, x*y^2, x^4*y^8 + x^4*y^3)", "a*x^3*y + a^4"},
        {"ratsubst(a, x + y, x^2 + 3*x*y + y^2)", "a^2 + x*a - x^2"},
        {"ratvars(x)$ ratsubst(a, x + y, x^2 + 3*x*y + y^2)", "a^2 + y*a - y^2"},
        {"ratsubst(a, %e**x, %e**(2*x))", "a^2"},
        {"ratsubst(u, sqrt(x), x + x^(3/2))", "u^2 + u^3"},
        {"ratsubst(a, x/y, x^2/y^2 + sin(x/y))", "a^2 + sin(a)"},
        {"ratsubst(1, sin(x)^2 + cos(x)^2, y*sin(x)^2 + y*cos(x)^2)", "y"},
        {"ratsubst(x*y + 1, x*y, x^2*y^2)", "x^2*y^2 + 2*x*y + 1"},
    });
}

TEST(Thesis, Section3_6_Solve) {
    expect_values({
        {"solve(y**(2*x) - 3*y**x + 2 = 0, x)", "[x = log(2)/log(y), x = 0]"},
        {"a: x**2 - 12*x + 3$ s: map(rhs, solve(sin(a)**2 - 5*sin(a) + 3, x))$"
         "[p, q]: [sqrt(asin(5/2 - sqrt(13)/2) + 33), sqrt(asin(sqrt(13)/2 + 5/2) + 33)]$"
         "map(zeroequiv, s - [6 - p, p + 6, 6 - q, q + 6])",
         "[true, true, true, true]"},
        {"solve(asin(cos(3*x))*(f(x) - 1), x)", "[x = acos(0)/3, f(x) = 1]"},
        {"solve(5**x = 125, x)", "[x = 3]"},
        {"solve(sin(cos(x)) = 0, x)", "[x = pi/2]"},
        {"solve(x^2 = 8, x)", "[x = -2*sqrt(2), x = 2*sqrt(2)]"},
        {"[solve((x - 1)^2*(x^5 - x - 1)^3, x), multiplicities]", "[[x = 1, x^5 - x = 1], [2, 3]]"},
    });
}

TEST(Thesis, Section4_3_ThePositiveRealInterpretation) {
    expect_values({
        {"radcan(sqrt(x + 1)*sqrt(x - 1) - sqrt(x^2 - 1))", "0"},
        {"radcan([sqrt(x^2), sqrt(20)])", "[x, 2*sqrt(5)]"},
        {"radcan(1/(x1^(1/3) + x2^(5/4)))", "1/(x1^(1/3) + x2^(5/4))"},
        {"radcan((-x1 + 4)^(1/2)/(x3/2 + x4)^(2/5))", "I*2^(2/5)*sqrt(x1 - 4)/(x3 + 2*x4)^(2/5)"},
        {"radcan(sqrt(x + sqrt(3)))", "sqrt(x + sqrt(3))"},
        {"p: (y^2 - (z + 1)*y)*x^2 - 3*x*y + 2$ radcan([sqrt(p^2) - p, sqrt(-p)/sqrt(p)])", "[0, I]"},
        {"radcan([sqrt((-1)*(-1)), sqrt(-1)*sqrt(-1)])", "[1, -1]"},
    });
}

TEST(Thesis, Section4_4_ZeroEquivalence) {
    expect_values({
        {"zeroequiv((-1)^(1/4) - (-1)^(3/4) - sqrt(2))", "true"},
        {"radcan((-1)^(1/4) - (-1)^(3/4) - sqrt(2))", "0"},
        {"zeroequiv(2*sqrt(x) - sqrt(4*x))", "true"},
    });
}

TEST(Thesis, Sections4_5To4_9_TheSimplifiedForms) {
    expect_values({
        {"radcan(2^(1/2) + 3^(1/3) + 6^(2/3) + sqrt(x1*x2), 1)", "2^(1/2) + 3^(1/3) + 2^(2/3)*3^(2/3) + sqrt(x1*x2)"},
        {"radcan(2^(1/2) + 3^(1/3) + 6^(2/3) + sqrt(x1*x2), 2)",
         "2^(1/2) + 3^(1/3) + 2^(2/3)*3^(2/3) + sqrt(x1)*sqrt(x2)"},
        {"radcan(sqrt(x1*x2) + sqrt(x1), 1) = radcan(sqrt(x1*x2) + sqrt(x1), 2)$ is(%)", "true"},
        {"radcan(sqrt(-1))", "I"},
        {"radcan((a/b)^(3/2))", "a^(3/2)/b^(3/2)"},
        {"radcan((2^(1/2) + 2^(2/12))/2^(1/6))", "2^(1/3) + 1"},
        {"radcan([(2^(1/6))^7, (2^(1/6))^3, 18^(1/3)])", "[2*2^(1/6), sqrt(2), 2^(1/3)*3^(2/3)]"},
        {"rationalize(1/(x^(2/3) + x^(1/3)))", "(x^(4/3) - x + x^(2/3))/(x^2 + x)"},
        {"w: (-1)^(2/3)$ radcan(w^2 + w + 1)", "0"},
        {"w: (-1)^(1/4)$ radcan(w^5 + w)", "0"},
        {"radcan(sqrt(%e^x + 2*%e^(x/2) + 1))", "exp(x/2) + 1"},
        {"radcan(y^x - %e^(x*log(y)))", "0"},
        {"radcan((p*q)^(a + b)/(p^a*q^b))", "p^b*q^a"},
        {"radcan(%e^(1/(x^2 - 1))*%e^(1/(2*x + 2)) - %e^(1/(2*x - 2)))", "0"},
    });
}

TEST(GeneralSimplifier, DeclaredFunctions) {
    expect_values({
        {"declare(f, additive)$ f(a + b)", "f(a) + f(b)"},
        {"declare(f, antisymmetric)$ [f(a, b) + f(b, a), f(a, a)]", "[0, 0]"},
        {"declare(f, commutative)$ f(a, b) - f(b, a)", "0"},
        {"declare(f, multiplicative)$ f(a*b)", "f(a)*f(b)"},
        {"declare(f, outative)$ f(3*a)", "3*f(a)"},
        {"declare(f, linear)$ [f(a + 3*b), f(a*x + b*x^2, x)]", "[f(a) + 3*f(b), a*f(x, x) + b*f(x^2, x)]"},
        {"declare(f, associative)$ f(f(a, b), f(c, d)) - f(a, f(b, f(c, d)))", "0"},
        {"declare(f, lassociative)$ f(a, f(b, c))", "f(f(a, b), c)"},
        {"declare(f, rassociative)$ f(f(a, b), c)", "f(a, f(b, c))"},
        {"declare(f, evenfun, h, oddfun)$ [f(-g), h(-g)]", "[f(g), -h(g)]"},
        {"declare(f, nary)$ f(f(a, b), f(c, d))", "f(a, b, c, d)"},
    });
}

TEST(GeneralSimplifier, DeclaredSymbols) {
    expect_values({
        {"declare(x, even)$ cos(x*%pi)", "1"},
        {"declare(x, odd)$ cos(x*%pi)", "-1"},
        {"declare(x, integer)$ [cos((x + 1/2)*%pi), sin(x*%pi), cos(x*%pi)]", "[0, 0, (-1)^x]"},
        {"declare(x, constant, f, linear)$ f(x*y)", "x*f(y)"},
        {"declare(m, even, n, odd)$ [featurep(m + n, odd), featurep(m*n, even), featurep(n/2, integer)]",
         "[true, true, false]"},
    });
}

}  // namespace
}  // namespace antideriv::script::tests
