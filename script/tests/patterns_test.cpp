#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "interpreter/interpreter.hpp"

namespace antideriv::script {
namespace {

std::string contents(const std::filesystem::path& path) {
    std::ostringstream text;
    text << std::ifstream(path).rdbuf();
    return text.str();
}

/// What a script prints, and then the message of its error if it has one.
std::string transcript(const std::string& text) {
    Interpreter interpreter;
    interpreter.context().set_timeout(100);
    std::string printed;
    interpreter.output = [&](const std::string& line) { printed += line + "\n"; };
    try {
        interpreter.run(text, "", [&](const Expr& value) { interpreter.output(value_text(value)); });
    } catch (const Error& error) {
        interpreter.output(error.what());
    }
    return printed;
}

TEST(Examples, PrintWhatTheirOutFilesHold) {
    int scripts = 0;
    for (std::filesystem::path path : std::filesystem::directory_iterator("examples")) {
        if (path.extension() != ".mac") continue;
        const std::string printed = transcript(contents(path));
        EXPECT_EQ(printed, contents(path.replace_extension(".out"))) << path;
        ++scripts;
    }
    EXPECT_GE(scripts, 11);
}

const std::string variables = "matchdeclare([u, v], true, n, integerp, [a, b, c], freeof(x))$ ";

TEST(ScriptPatterns, GiveTheRightValues) {
    const std::pair<const char*, const char*> rows[] = {
        {"defmatch(m, x + 1)$ [m(1 + x), m(x)]", "[true, false]"},
        {"defmatch(m, f(k))$ k: 3$ [m(f(3)), m(f('k))]", "[true, false]"},
        {"defmatch(m, f(u))$ block([u], m(f(1)))$ u", "u"},
        {"matchdeclare(e, true)$ defrule(r, f(e, u), e + u)$ r(f(1, 2))", "3"},
        {"matchdeclare(w, lambda([t], t > u))$ defmatch(m, f(u, w))$ [m(f(2, 1)), m(f(1, y)), m(f(1, 2))]",
         "[false, false, [w = 2, u = 1]]"},
        {"big(t) := if t > 9 then true else false$ matchdeclare(w, big)$ defrule(r, f(w), 0)$ apply1(f(y) + f(10), r)",
         "f(y)"},
        {"matchdeclare(g, lambda([h], h = \"+\"))$ defrule(r, g(u, v), g(u, v, 1))$ [r(x + y), r(x*y)]",
         "[y + x + 1, false]"},
        {"defrule(r, f(u), 1)$ s: apply1(f(x), [r])$ defrule(r, f(u), 2)$ [s, apply1(f(x), [r])]", "[1, 2]"},
        {"r(t) := 0$ defrule(r, f(u), u)$ r(f(5))", "5"},
        {"defrule(r, f(u), u)$ disprule(r)", "r: f(u) -> u"},
        {"defrule(r, f(u), u)$ tellsimp(g(u), 0)$ kill(r)$ rules()", "[grule1]"},
        {"tellsimp(g(u), 0)$ kill(all)$ [g(1), rules()]", "[g(1), []]"},
        {"tellsimp(0^0, 1)$ 0^0", "1"},
        {"tellsimp(sqrt(u), s(u))$ p: sqrt(x)$ remrule(\"^\", all)$ [p, sqrt(x)]", "[s(x), sqrt(x)]"},
        {"tellsimpafter(f(u), 1)$ tellsimpafter(f(n), 2)$ f(0)", "1"},
        {"[x.(y.z), (x.y).z, 2 . 3, (x + 1).y^2]", "[x.(y.z), x.y.z, 2 . 3, (x + 1).y^2]"},
        {"partition_expression(f, integerp, 0, g, h, 's, f(1, x, 2))$ s", "h(g(2, g(1, 0)), g(x, 0))"},
        {"adjoin(1, {2, 1, 2})", "{1, 2}"},
        {"gradef(f(x, y), y, g(x))$ diff(f(t^2, t), t)", "g(t^2) + 2*t^2"},
        {"gradef(f(x), g(x))$ defkernel(k, g(u), u, 0)$ defkernel(k, g(u), u, f(u))$ integrate(g(2*t), t)", "f(2*t)/2"},
        {"gradef(f(x), g(x))$ defintegral(r, g(x), x, 0)$ defintegral(r, g(x), x, f(x))$ integrate(g(t), t)", "f(t)"},
        {"gradef(f(x), g(x)*h(x))$ matchdeclare(p, partition_expression(\"*\", atom, 1, \"*\", \"[\", 's))$ "
         "defintegral(r, p, x, if s[2] = g(x)*h(x) then f(x) else 0)$ integrate(g(x)*h(x), x)",
         "f(x)"},
        {"defode(r, 'diff(y, x) = a*y, C1*2^(a*x/log(2)))$ solve_ode(y' = 3*y, y(0) = 0)", "[y = 0]"},
    };
    for (const auto& [text, expected] : rows)
        EXPECT_EQ(transcript(variables + text), expected + std::string("\n")) << text;
}

TEST(ScriptPatterns, FailuresNameTheirCause) {
    const std::pair<const char*, const char*> rows[] = {
        {"matchdeclare(w, 3)", "a predicate is true, a name"},
        {"matchdeclare(w, isbig)$ defmatch(m, f(w))$ m(f(1))", "in rule m: the predicate isbig is not defined"},
        {"defmatch(m, u, x)$ m(1)", "m takes 2 arguments, not 1"},
        {"defmatch(m, if u then 1)", "a pattern is a formula"},
        {"defmatch(m, u)$ apply1(x, m)", "apply1: m is not from defrule"},
        {"apply2(x, r)", "apply2: there is no rule named r"},
        {"remrule(f, frule1)", "f has no advice named frule1"},
        {"tellsimp(u + 1, 0)", "only tellsimpafter can advise sums and products"},
        {"tellsimp(f(u), f(u + 1))$ f(0)", "in rule frule1: advice passed the limit"},
        {"defrule(r, f(u), f(-u))$ apply1(f(x), r)", "in rule r: rewriting came back"},
        {"gradef(sin(x), 1)", "the function is built in"},
        {"defintegral(slip, sin(x), x, cos(x))$ integrate(sin(x), x)", "\"slip\" failed its check\n-cos(x)"},
        {"defkernel(slip, f(u), u, f(u))$ intfudu(f(x), x)", "\"slip\" failed its check"},
        {"defintegral(r, f(x), x, integrate(2*f(x), x))$ integrate(f(x), x)", "in rule r: rewriting came back"},
        {"defintegral(r, x^n*f(x), x, integrate(x^(n + 1)*f(x), x))$ integrate(x*f(x), x)", "in rule r: the integrals"},
        {"defintegral(r, f(x), x, first(1))$ integrate(f(x), x)", "in rule r: first needs"},
        {"defode(slip, y' - y, x)$ solve_ode(y' = y)", "\"slip\" failed its check\n[y = C1*exp(x)]"},
        {"defode(r, y' - f(x, y), first(1))$ solve_ode(y' = f(x, y))", "in rule r: first needs"},
    };
    for (const auto& [text, expected] : rows) {
        const std::string printed = transcript(variables + text);
        EXPECT_NE(printed.find(expected), std::string::npos) << text << "\n" << printed;
    }
}

TEST(ScriptPatterns, IdleRulesAreNotTried) {
    std::string text = "tried: 0$ matchdeclare(u, lambda([t], tried: tried + 1))$ ";
    std::string names;
    for (int k = 0; k < 200; ++k) {
        const std::string name = "r" + std::to_string(k);
        text += "defrule(" + name + ", f(u, " + std::to_string(k) + "), u)$ ";
        names += ", " + name;
    }
    EXPECT_EQ(transcript(text + "apply2(f(x, 7) + f(y, z)" + names + "); tried"), "f(y, z) + x\n1\n");
}

}  // namespace
}  // namespace antideriv::script
