#include <fstream>
#include <sstream>

#include "interpreter/builtin.hpp"
#include "sessions.hpp"

namespace antideriv::script::tests {
namespace {

TEST(Language, Statements) {
    expect_values({
        {"1; 2$", "1"},
        {"2 + 3$ % * 2", "10"},
        {"/* a /* nested */ comment */ 2x + 1.5", "2*x + 3/2"},
        {"[2^3^2, -2^2, 2^-1, 6/2/3, 1 - 2 - 3, 3!, -(a + b)]", "[512, -4, 1/2, 1, -4, 6, -a - b]"},
        {"x: 2$ [x, 'x, '(x + 1), 'f(x)]", "[2, x, x + 1, f(2)]"},
        {"a: b$ b: 1$ a", "b"},
        {"[a, b]: [1, 2]$ [a, b]: [b, a]$ a - b", "1"},
        {"x: 1$ kill(x)$ x", "x"},
        {"e: 2$ [e, %e]", "[2, exp(1)]"},
        {"π·x² − 1", "pi*x^2 - 1"},
    });
}

TEST(Language, FunctionsAndControl) {
    expect_values({
        {"f(n) := if n = 0 then 1 else n*f(n - 1)$ f(5)", "120"},
        {"fib[0]: 0$ fib[1]: 1$ fib[n] := fib[n-1] + fib[n-2]$ fib[60]", "1548008755920"},
        {"x: 1$ [block([x: 2, y], y: x + 1, y), x]", "[3, 1]"},
        {"block(return(1), 2)", "1"},
        {"g() := x$ f(x) := g()$ f(3)", "3"},
        {"twice(f, x) := f(f(x))$ [twice(sin, a), twice(lambda([u], u^2), a)]", "[sin(sin(a)), a^4]"},
        {"lambda([u, v], u - v)(3, 1)", "2"},
        {"if 1 > 2 then a elseif 2 > 1 and not false then b else c", "b"},
        {"s: 0$ for k: 1 thru 9 step 2 do s: s + k$ s", "25"},
        {"s: 0$ for u in [a, b] do s: s + u$ s", "a + b"},
        {"n: 1$ while n < 100 do n: 2*n$ n", "128"},
        {"[true or error(1), false and error(1)]", "[true, false]"},
    });
}

TEST(Language, ListsAndParts) {
    expect_values({
        {"[1, 2]*x + [a, b]", "[x + a, 2*x + b]"},
        {"(x = 1) + (y = 2)", "x + y = 3"},
        {"l: [a, b, c]$ l[2]: z$ [l[2], first(l), last(l), rest(l), length(l), reverse(l)]",
         "[z, a, c, [z, c], 3, [c, z, a]]"},
        {"[cons(a, [b]), append([a], [b]), member(a, [b])]", "[[a, b], [a, b], false]"},
        {"[map(f, a + b), apply(\"+\", [1, 2, 3]), map(\"*\", [1, 2], [a, b])]", "[f(a) + f(b), 6, [a, 2*b]]"},
        {"[makelist(k^2, k, 3), sum(x^k, k, 0, 2), product(k, k, 1, 4)]", "[[1, 4, 9], 1 + x + x^2, 24]"},
        {"[op(sin(x)), args(f(a, b)), part(f(g(x, y)), 1, 2), lhs(a = b), rhs(a = b)]", "['sin, [a, b], y, a, b]"},
        {"[subst(2, x, x^2 + y), subst([x = y, y = 1], x + y), subst(cos, f, f(0))]", "[y + 4, 2, 1]"},
        {"ev(x^2 + 2*x*y + 1, y = 1, factor)", "(x + 1)^2"},
        {"[freeof(x, y, a + b), freeof(x, sin(x)), freeof(f, f(a)), listofvars(a*sin(x))]",
         "[true, false, false, [a, x]]"},
    });
}

TEST(Language, AlgebraAndCalculus) {
    expect_values({
        {"[gcd(x^2 - 1, x^2 + 2*x + 1), gcd(12, 18), resultant(x^2 + a, x - b, x)]", "[x + 1, 6, b^2 + a]"},
        {"[divide(x^3 + y, x + y, x), divide(7, 2)]", "[[x^2 - x*y + y^2, y - y^3], [3, 1]]"},
        {"sqfr(4*x^4 + 4*x^3 - 3*x^2 - 4*x - 1)", "(2*x + 1)^2*(x^2 - 1)"},
        {"gfactor([x^4 - 1, x^4 + 1])", "[(x - 1)*(x + 1)*(x + I)*(x - I), (x^2 + I)*(x^2 - I)]"},
        {"[diff(x^3*y, x, 2, y, 1), integrate(cos(x), x), intfudu(2*x*cos(x^2), x)]", "[6*x, sin(x), sin(x^2)]"},
        {"integrate(x^2, x, 0, 3)", "9"},
        {"['integrate(x, x), integrate(f(x), x)]", "[integrate(x, x), integrate(f(x), x)]"},
        {"solve_ode(y' + y = 0, y(0) = 1)", "[y = exp(-x)]"},
        {"solve([x + y = 3, x - y = 1], [x, y])", "[[x = 2, y = 1]]"},
        {"u: []$ for k thru 15000 do u: [k, u]$ first(u)", "15000"},
        {"[solve(x = x, x), solve(1 = 2, x), linsolve([x = 1, x = 2], [x])]", "[all, [], []]"},
    });
    EXPECT_EQ(value_text(last_value("float(%pi)")), "3.14159265358979");
}

TEST(Language, Assumptions) {
    expect_values({
        {"assume(a > 0, b < 0)$ [sqrt(a^2), abs(b), sign(a*b), is(a > b), is(a > 1)]", "[a, -b, neg, true, unknown]"},
        {"assume(a > b, b > c)$ is(a > c)", "true"},
        {"assume(a > 0)$ forget(a > 0)$ [sign(a), facts()]", "[pnz, []]"},
        {"map(sign, [exp(x), x^2 + 2*x + 1, x^2 + x + 1, sin(x) - 2, sqrt(x), %pi - 3])",
         "[pos, pz, pos, neg, complex, pos]"},
        {"[is((x + 1)^2 = x^2 + 2*x + 1), is(equal((x + 1)^2, x^2 + 2*x + 1)), is(equal(x, 1))]",
         "[false, true, unknown]"},
    });
}

TEST(Language, NumbersAndLocalValues) {
    expect_values({
        {"[2.5b0, 1.5B-2, .5d1, 2.5e1, 2b0, 2.5*b0, 2.5b]", "[5/2, 3/200, 5, 25, 2*b0, 5*b0/2, 5*b/2]"},
        {"[(3!)!, 2x², 1 /* a /* nested */ comment */ + ½, is(1 ≠ 2)]", "[720, 2*x^2, 3/2, true]"},
        {"[ev(x + y, x: 5), x]", "[y + 5, x]"},
        {"x: 3$ [ev(x^2, x = 5), ev((x + y)^2, [x: a, y: 1], expand), x, y]", "[25, a^2 + 2*a + 1, 3, y]"},
        {"v: x$ ev(x^2, v = 2)", "4"},
    });
    expect_errors({{"4!!", "double factorial"},
                   {"ev(f(1), f(x) := 2)", "needs an equation"},
                   {"1$\n\"open", "test:2: this string"}});
}

TEST(Language, ErrorsNameTheirCauseAndPlace) {
    expect_errors({
        {"1$\n2$\nx +* 3", "test:3: expected an expression"},
        {"1$\n\n1/0", "test:3: division by zero"},
        {"f(x) := 1/x$\nf(0)", "in f, defined at test:1"},
        {"/* open", "never closed"},
        {"f(x", "but the text ends"},
        {"factor(1, 2)", "factor takes 1 argument, not 2"},
        {"if x > 0 then 1", "cannot decide whether x > 0"},
        {"[1, 2][3]", "has no item"},
        {"[1] + [1, 2]", "differ in length"},
        {"%pi: 3", "cannot be given a value"},
        {"sin(x) := 1", "is built in"},
        {"return(1)", "outside any block"},
        {"f(n) := f(n + 1)$ f(1)", "limit of 4,000 levels"},
        {"assume(a > 0)$ assume(a < 0)", "contradicts"},
        {"declare(n, even, n, odd)", "cannot be both"},
        {"declare(n, prime)", "is not a property"},
        {"solve([x*y = 1, x + y = 2], [x, y])", "is not linear"},
        {"integrate(1/x, x, 0, 1)", "diverges"},
        {"load(\"no such file\")", "cannot read no such file"},
        {"apply(\"[]\", [])", "cannot be applied"},
        {"apply(lambda, [])", "cannot be applied"},
        {"map(\"not\", [1])", "cannot be applied"},
    });
}

TEST(Language, KnowsWhenToReadOn) {
    for (const char* text : {"f(x) :=", "block(a,", "/* note", "\"text", "if a then"}) EXPECT_TRUE(is_unfinished(text));
    for (const char* text : {"", "x + 1", "x;", "x +* 1"}) EXPECT_FALSE(is_unfinished(text)) << text;
}

TEST(Language, CodePrintsAsItReads) {
    for (const char* text : {"f(x) := block([y: -x], if y > 0 then y/2 else -(y - 1)^2)",
                             "for k: 1 thru 3 step 2 do print(\"a\\\"b\", l[k], 'g(k))"}) {
        EXPECT_EQ(code_text(read_statements(text)[0].code), text);
    }
}

TEST(Language, EveryFunctionHasHelpAndIsInTheManual) {
    std::stringstream manual;
    manual << std::ifstream("docs/script.md").rdbuf() << std::ifstream("docs/algebra.md").rdbuf();
    manual << std::ifstream("docs/patterns.md").rdbuf();
    const std::string text = manual.str();
    for (const BuiltinFamily& family : builtin_families()) {
        for (const Builtin& builtin : family.members) {
            const std::string name(builtin.name());
            EXPECT_TRUE(value_text(last_value("help(" + name + ")")).ends_with(builtin.help)) << name;
            EXPECT_TRUE(text.find(name + "(") != text.npos || text.find("`" + name + "`") != text.npos) << name;
        }
    }
}

}  // namespace
}  // namespace antideriv::script::tests
