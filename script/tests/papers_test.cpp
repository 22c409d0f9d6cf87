#include "interpreter/rule_file.hpp"
#include "sessions.hpp"

namespace antideriv::script::tests {
namespace {

TEST(Papers, TheLanguageOfTheirPrograms) {
    expect_values({
        {"a: 'b$ a :: 3$ ['p, 'q] :: [1, 2]$ [b, p, q]", "[3, 1, 2]"},
        {"t[sin]: lambda([u], -cos(u))$ h[n](x) := x^n$ [t[sin](x), h[2](y), li[2](x)]",
         "[-cos(x), y^2, polylog(2, x)]"},
        {"f(a, [r]) := r$ [f(1), f(1, 2, 3)]", "[[], [2, 3]]"},
        {"[inpart(x/y, 2), substinpart(\"[\", x/y, 0), substinpart(z, f(x, g(y)), 2, 1), identity(3)]",
         "[1/y, [x, 1/y], f(x, g(z)), 3]"},
        {"d: diff(f(x), x, 2)$ [inpart(d, 0), inpart(d, 2), inpart(d, 3)]", "[diff, x, 2]"},
        {"partition_expression(\"+\", numberp, [], cons, identity, 's, x + 1)$ s", "[[1], [x]]"},
        {"intfudu(t*sin(t) + exp(t), t)", "integrate(t*sin(t), t) + exp(t)"},
        {"s: []$ for k from 1 next 2*k thru 9 do s: cons(k, s)$ from: 1$ next: s$ next", "[8, 4, 2, 1]"},
        {"[block(2, %%^2, %% + 1), (3, 2*%%)]", "[5, 6]"},
        {"[is(x^^3 = x.x.x), x^^0, 2^^3]", "[true, 1, 8]"},
        {"assume(not equal(a, 0))$ is(equal(a, 0))", "false"},
        {"a: 1$ retlist(a, b)", "[a = 1, b = b]"},
    });
    for (const char* text : {"for k: 1 thru 9 next 2*k do a :: x^^k", "t[k](u)"}) {
        EXPECT_EQ(code_text(read_statements(text)[0].code), text);
    }
}

TEST(Papers, SignsAndForms) {
    expect_values({
        {"map(ratsignum, [-4, -x, -x - y, -(1 + x), 0, 4 - %pi])", "[-1, -1, -1, -1, 0, 1]"},
        {"ratvars(y, x)$ s: ratsignum(x - y)$ ratvars(x, y)$ [s, ratsignum(x - y)]", "[1, -1]"},
        {"matchdeclare(m, lambda([v], ratsignum(v) = -1), n, integer)$ tellsimp(c(PI), -1)$ tellsimp(c(m), c(-m))$ "
         "s: c(-PI)$ tellsimp(c(n*PI), (-1)^n)$ [s, c(6*PI), c(x*PI)]",
         "[-1, 1, c(PI*x)]"},
        {"expand((x + 1)^3 + (x + 1)^2 + 1/(x + 1)^2, 2, 0)", "(x + 1)^3 + x^2 + 2*x + 1 + 1/(x + 1)^2"},
        {"[expand(y*(x + 2), 0, 0), expand(1/(x + 1)^2, 0, 2)]", "[y*(x + 2), 1/(x^2 + 2*x + 1)]"},
        {"ratexpand((x + 1)^2/(x - 1))", "x^2/(x - 1) + 2*x/(x - 1) + 1/(x - 1)"},
        {"logcontract(2*a*log(x) - a*log(y) + log(z))", "a*log(x^2/y) + log(z)"},
        {"factorflag: true$ p: factor(12)$ [p, % + 1]", "[12, 13]"},
    });
    EXPECT_EQ(value_text(last_value("factorflag: true$ factor((8*x + 8)/(9*y))")), "2^3*(x + 1)/(3^2*y)");
}

TEST(Papers, DeclaredClasses) {
    expect_values({
        {"declare(n, noninteger, r, irrational, q, rational, t, real)$ "
         "[is(integer(n)), featurep(r, noninteger), featurep(q + 1, rational), featurep(t, real)]",
         "[false, true, true, true]"},
        {"declare(f, increasing, g, decreasing)$ assume(a > b)$ [is(f(a) > f(b)), is(g(a) > g(b))]", "[true, false]"},
        {"declare(c, scalar)$ is(x.(c*y) = c*(x.y))", "true"},
        {"declare(z, complex, w, imaginary)$ assume(a > 0)$ "
         "[sqrt(a^2*z^2), is(z^2 >= 0), is(w^2 <= 0), zeroequiv(abs(z)^2 - z^2), diff(z^2, z), solve(z^2 + 1, z)]",
         "[sqrt(a^2*z^2), unknown, true, false, 2*z, [z = -I, z = I]]"},
        {"declare(z, complex)$ kill(z)$ is(z^2 >= 0)", "true"},
    });
    expect_errors({
        {"declare(z, complex)$ integrate(abs(z*x), x)", "z is declared complex"},
        {"declare(z, imaginary)$ sum(z^k, k, 0, inf)", "z is declared complex"},
        {"declare(z, complex)$ diff(abs(z*x), x)", "z is declared complex"},
        {"declare(z, complex)$ abs(exp(%i*z))", "of the complex z"},
        {"declare(z, complex)$ assume(z > 0)", "z is declared complex"},
        {"assume(z > 0)$ declare(z, complex)", "takes it as real"},
        {"declare(n, noninteger, n, even)", "cannot be both"},
    });
    EXPECT_THROW(with_rule_file({}, "rules", "declare(z, complex)$", Syntax::plain), Error);
}

TEST(Papers, CollectingAndRewriting) {
    expect_values({
        {"matchdeclare(k, integerp, s, symbolp)$ defmatch(m, k + s)$ defmatch(p, k*s)$ "
         "[m(u + v + 3), p(3*u*v), m(u + v^2 + 3), block([matchcollect: false], m(u + v + 3))]",
         "[[s = u + v, k = 3], [s = u*v, k = 3], false, false]"},
        {"matchdeclare(u, true)$ defrule(r, f(f(u)), p(u))$ [apply1(f(f(f(x))), r), applyb1(f(f(f(x))), r)]",
         "[p(f(x)), f(p(x))]"},
        {"matchdeclare(a, true)$ let(sin(a)^2, 1 - cos(a)^2)$ let(a!/a, (a - 1)!)$ letsimp([sin(x)^4, n!/n])",
         "[cos(x)^4 - 2*cos(x)^2 + 1, (n - 1)!]"},
        {"let(x*y, w)$ s: letsimp(x^2*y^3 + 1/(x*y + 1))$ remlet(x*y)$ [s, letsimp(x*y)]", "[w^2*y + 1/(w + 1), x*y]"},
        {"matchdeclare(a, true)$ let(f(a), a, integerp, a)$ letsimp(f(x)*f(2))", "2*f(x)"},
    });
    expect_errors({{"let(x, y)$ let(y, x)$ letsimp(x)", "1,000 passes"}, {"let(x + y, 0)", "needs a product"}});
}

TEST(Papers, AScriptKeepsItsOwnMeaningOfANewerName) {
    expect_values({
        {"limit(a, b, c) := a + c$ retlist(a) := a$ [limit(1, 2, 3), retlist(2)]", "[4, 2]"},
        {"twice(identity) := identity(1)$ twice(lambda([u], 2*u))", "2"},
        {"tellsimp(inpart(1, 2), 7)$ [inpart(1, 2), inpart(x, 1)]", "[7, inpart(x, 1)]"},
        {"gradef(ratexpand(x), 1/x)$ diff(ratexpand(x), x)", "1/x"},
        {"defrule(remlet, f(x), 1)$ remlet(f(x))", "1"},
        {"declare(identity, oddfun)$ [identity(-x), residue(z)]", "[-identity(x), residue(z)]"},
    });
}

TEST(Papers, AMissingFunctionHasOneNote) {
    Interpreter interpreter;
    std::vector<std::string> notes;
    interpreter.caveat = [&](const std::string& line) { notes.push_back(line); };
    interpreter.run("determinant(a); determinant(b); f(x); third(l) := 3$ third(a)", "", [](const Expr&) {});
    ASSERT_EQ(notes.size(), 1U);
    EXPECT_TRUE(notes[0].starts_with("determinant is taken as an arbitrary function"));
}

}  // namespace
}  // namespace antideriv::script::tests
