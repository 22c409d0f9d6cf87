// Germs against derivatives on Arb, and the identities that they test.
#include <random>

#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "first_order/first_degree/signatures.hpp"
#include "ode_expectations.hpp"

namespace antideriv::odes {
namespace {

Expr random_formula(std::mt19937& random, int depth) {
    static const Expr leaves = parse("[x, y, x, y, a, 2, -3/7, %pi, %i]");
    static const Expr forms = parse(
        "[u + v, u - v, u*v, u/v, u^2*v, u^-3 + v, sqrt(u) + v, u^(-3/2)*v, u^(2/3) - v, u^a*v, u^v, exp(u)*v, "
        "log(u) + v, sin(u)*v, tan(u) - v, cosh(u)/v, atan(u)*v, asin(u) + v, acosh(u)*v, atanh(u) + v]");
    const auto one_of = [&](const Expr& items) { return items[random() % items.operands().size()]; };
    if (depth == 0) return one_of(leaves);
    const Expr u = random_formula(random, depth - 1);
    const Expr v = random_formula(random, depth - 1);
    return substitute(one_of(forms), {{symbol("u"), u}, {symbol("v"), v}});
}

TEST(Germ, EnclosesTheDerivatives) {
    constexpr long bits = 200;
    const Exprs variables{symbol("x"), symbol("y")};
    std::vector<std::pair<Expr, Ball>> point;
    for (const char* name : {"x", "y", "a"}) point.emplace_back(symbol(name), Ball(sample_value(symbol(name), 0)));
    std::mt19937 random(1);
    int accurate = 0;
    for (int trial = 0; trial < 400; ++trial) {
        MaybeExpr e = attempt([&] { return MaybeExpr(random_formula(random, 1 + trial % 3)); });
        for (Germ germ = e ? sampled_germ(*e, variables, Germ::highest_order) : Germ(); e && germ.is_known();) {
            const Ball wanted = evaluate(*e, point, bits);
            EXPECT_TRUE(!wanted.is_finite() || germ.value().to_ball().overlaps(wanted)) << *e;
            accurate += wanted.is_finite() && germ.value().is_accurate_to(30) ? 1 : 0;
            const int by = static_cast<int>(random() % 2);
            germ = germ.derivative(by);
            e = diff(*e, variables[by]);
        }
    }
    EXPECT_GT(accurate, 600);
}

TEST(Germ, IsUnknownWhereDoublesCannotTell) {
    for (const char* text : {"abs(x)", "erf(x)", "f(x + 1)", "sqrt(f(x))", "1/(sin(x)^2 + cos(x)^2 - 1)",
                             "x + exp(-40 - x)", "x + exp(-900 - x)", "x + 10^-400"}) {
        const Germ germ = sampled_germ(parse(text), Exprs{symbol("x")}, 1);
        EXPECT_FALSE(germ.is_known() || germ.is_nonzero() || germ.seems_zero() || germ.varies()) << text;
    }
}

TEST(Signatures, PassTheirClassAndRefuteAnEquationBesideIt) {
    const std::pair<bool (*)(const SlopeGerms&), const char*> table[] = {
        {may_be_linear, "(y^2 - x^2)/(y + x) + f(x)*y"},
        {may_be_separable, "exp(x + y)*sqrt(x*y - 9*y)"},
        {may_be_bernoulli, "y*sin(x) + x*y^n"},
        {may_be_exact, "-(2*x*y + f(x))/(x^2 + cos(y))"},
        {may_be_homogeneous, "x^(k - 1)*atan(y/x^k)"},
        {may_have_linear_argument, "log(a*x + b*y)^2"},
        {may_have_linear_coefficients, "((x + y + 1)/(x - 2*y + a))^(1/3)"},
        {may_be_riccati, "f(x)*y^2 + g(x)*y + 1/x"},
    };
    const auto germs = [](const Expr& f) {
        return SlopeGerms::of(Slope(f, symbol("x"), symbol("y")), Germ::highest_order);
    };
    for (const auto& [may_apply, text] : table) {
        const Expr f = parse(text);
        EXPECT_TRUE(germs(f).f.is_known() && may_apply(germs(f))) << text;
        EXPECT_FALSE(may_apply(germs(f + parse("sin(x + y^2)/1000")))) << text;
    }
}

TEST(LostSolutions, AreFoundWhereTheFormOfTheEquationShowsThem) {
    expect_answers({
        {"y*y' = x*y", "y = C1 + x^2/2, y = 0"},
        {"(y - x)*y' = x*y - x^2", "y = C1 + x^2/2, y = x"},
        {"y' = y*cos(x) + y^2*cos(x)", "y = exp(sin(x))/(C1 - exp(sin(x))), y = 0"},
        {"y' = 1 + y^2", "y = tan(C1 + x)"},
        {"y' = 1 + y^2; y(0) = I", "y = I"},
    });
}

}  // namespace
}  // namespace antideriv::odes
