// Seeded properties of the simplifiers, the zero test and solve, with Arb as the judge.
// --gtest_random_seed=N gives other cases.
#include <gtest/gtest.h>

#include <random>

#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"
#include "radicals/radicals.hpp"
#include "simplify/rational/rational.hpp"

namespace antideriv {
namespace {

constexpr long property_precision = 192;

/// Braced lists fix the order of the draws, so that every compiler makes the same expressions.
class AlgebraProperties : public testing::Test {
public:
    AlgebraProperties() { context.set_timeout(600); }

    int between(int low, int high) { return low + static_cast<int>(random_() % (high - low + 1)); }
    template <class T>
    T one_of(std::initializer_list<T> choices) {
        return choices.begin()[between(0, static_cast<int>(choices.size()) - 1)];
    }

    Expr polynomial() {
        const Exprs c{between(1, 3), between(-3, 3), between(-3, 3), between(1, 2)};
        return c[0] * pow(x, c[3]) + c[1] * a + c[2];
    }

    using Wrapper = Expr (AlgebraProperties::*)(const Expr&);
    Expr in_nothing(const Expr& u) { return u; }
    Expr in_root(const Expr& u) { return pow(u, one_of({rational(1, 2), rational(-1, 2), rational(2, 3)})); }
    Expr in_root_or_logarithm(const Expr& u) { return one_of({in_root(u), log(u), pow(u, a), exp(u / 7)}); }
    Expr in_root_of_square(const Expr& u) { return in_root_or_logarithm(one_of({u * u, exp(u / 7), abs(u)})); }
    Expr in_wave(const Expr& /*u*/) {
        const Exprs k{between(1, 3), between(-1, 1)};
        return call(one_of({Fn::sin, Fn::cos, Fn::sin, Fn::cos, Fn::tan, Fn::sec, Fn::sinh, Fn::cosh, Fn::coth}),
                    {k[0] * x + k[1] * a});
    }
    /// The roots of two lines and of their product, which are dependent, with thresholds from 1/1000 to 1000.
    Expr in_dependent_roots(const Expr& /*u*/) {
        const Exprs roots{sqrt(shift + scale * x), sqrt(shift - scale * x),
                          sqrt(expand(shift * shift - pow(scale * x, 2)))};
        return one_of({roots[0], roots[1], roots[2], roots[0] * roots[1], roots[0] * roots[1] + roots[2],
                       roots[0] * roots[1] - roots[2], constants::i() * roots[2], abs(x - shift),
                       sqrt(pow(x - shift, 2))});
    }
    /// Differences whose leading terms cancel or mislead.
    Expr in_root_of_difference(const Expr& /*u*/) {
        const Exprs growths{sqrt(x + shift), scale * sqrt(x), x,           sqrt(x * x + shift),
                            shift,           shift * log(x),  a * sqrt(x), constants::pi() * x};
        const Exprs two{growths[between(0, 7)], growths[between(0, 7)]};
        return in_root_or_logarithm(two[0] == two[1] ? two[0] : two[0] - two[1]);
    }
    void rescale() {
        shift = pow(Expr(10), between(-3, 3));
        scale = pow(Expr(10), between(-3, 3));
    }
    Expr in_phase(const Expr& u) { return exp(a + constants::i() * u); }

    /// A sum, product, quotient or square of leaves, which are wrapped products of polynomials.
    Expr formula(Wrapper wrap, int depth = 2) {
        if (depth == 0) {
            const Exprs factors{polynomial(), one_of<Expr>({1, polynomial(), pow(polynomial(), 2), -4})};
            return one_of({(this->*wrap)(product(factors)), (this->*wrap)(factors[0]), factors[0]});
        }
        const Exprs u{formula(wrap, depth - 1), formula(wrap, between(0, depth - 1))};
        return one_of({u[0] + u[1], u[0] - u[1], u[0] * u[1], u[1].is_zero() ? u[0] : u[0] / u[1], u[0] * u[0]});
    }

    using Point = std::vector<std::pair<Expr, Ball>>;
    Point anywhere() {
        return {{x, Ball(Number(between(-4000, 4000), 1009), property_precision)},
                {a, Ball(Number(between(-4000, 4000), 1013), property_precision)}};
    }
    /// Where the positive real interpretation is the principal value: x is far above a, and a above the numbers.
    Point far_out() {
        return {{x, Ball(Number(between(900, 999), 7), property_precision)},
                {a, Ball(Number(between(50, 60), 7), property_precision)}};
    }

    /// False if either value is too vague to tell.
    static bool expect_same_value(const Expr& e, const Expr& simplified, const Point& point) {
        const Ball before = evaluate(e, point, property_precision);
        const Ball after = evaluate(simplified, point, property_precision);
        if (before.accurate_bits() < 40 || after.accurate_bits() < 40 || !before.is_finite() || !after.is_finite())
            return false;
        EXPECT_TRUE(before.overlaps(after)) << e << " became " << simplified << ", at x = " << point[0].second.real()
                                            << ", a = " << point[1].second.real();
        return true;
    }

    void expect_value_kept(FunctionRef<Expr(const Expr&)> simplify, Wrapper wrap, int cases, int depth = 2) {
        int decided = 0;
        int changed = 0;
        for (int k = 0; k < cases; ++k) {
            const Expr e = formula(wrap, depth);
            const Expr simplified = simplify(e);
            changed += simplified != e ? 1 : 0;
            for (int point = 0; point < 3; ++point) decided += expect_same_value(e, simplified, anywhere()) ? 1 : 0;
        }
        EXPECT_GT(decided, 2 * cases);
        EXPECT_GT(changed, 0);
    }

    const Expr x = symbol("x");
    const Expr a = symbol("a");
    Expr shift = 1;
    Expr scale = 1;
    Context context;

private:
    std::mt19937 random_{1972U + GTEST_FLAG_GET(random_seed)};
};

TEST_F(AlgebraProperties, RationalSimplifiersKeepTheValue) {
    for (const auto simplify : {expand, ratsimp, factor, square_free_form}) {
        expect_value_kept(simplify, &AlgebraProperties::in_root_or_logarithm, 25);
    }
    expect_value_kept([&](const Expr& e) { return fullratsimp(e, Exprs{a}); }, &AlgebraProperties::in_root, 20);
    expect_value_kept([&](const Expr& e) { return partfrac(e, x); }, &AlgebraProperties::in_nothing, 25);
    expect_value_kept(gaussian_factor, &AlgebraProperties::in_nothing, 10, 1);
}

TEST_F(AlgebraProperties, RatsubstIsUndoneBySubstitution) {
    const Expr t = symbol("t");
    for (int condition = 1; condition <= 4; ++condition) {
        const auto there_and_back = [&](const Expr& e) {
            const Expr part = one_of({polynomial(), x * x * a, x / a, sqrt(x)});
            return substitute(ratsubst(t, part, e, static_cast<SubstitutionCondition>(condition), {}), t, part);
        };
        expect_value_kept(there_and_back, &AlgebraProperties::in_root, 10);
    }
}

TEST_F(AlgebraProperties, BranchSafeSimplifiersKeepTheValueAtEitherSign) {
    expect_value_kept([&](const Expr& e) { return safe_radcan(e, context); }, &AlgebraProperties::in_root_or_logarithm,
                      40, 1);
    expect_value_kept([&](const Expr& e) { return refine(e, context); }, &AlgebraProperties::in_root_of_square, 40);
    expect_value_kept(rationalize, &AlgebraProperties::in_root, 30, 1);
}

TEST_F(AlgebraProperties, TrigonometricSimplifiersKeepTheValue) {
    for (const auto simplify : {trigexpand, trigreduce, exponentialize})
        expect_value_kept(simplify, &AlgebraProperties::in_wave, 25);
    expect_value_kept([](const Expr& e) { return trigsimp(trigexpand(e)); }, &AlgebraProperties::in_wave, 15, 1);
    expect_value_kept(demoivre, &AlgebraProperties::in_phase, 20);
}

TEST_F(AlgebraProperties, RadcanKeepsTheValueWhereTheFactorsArePositive) {
    constexpr int cases = 40;
    int decided = 0;
    for (int k = 0; k < cases; ++k) {
        const Expr e = formula(&AlgebraProperties::in_root_or_logarithm, 1);
        const Expr simplified = radcan(e, k % 2 == 0 ? RadicalForm::coprime : RadicalForm::irreducible);
        decided += expect_same_value(e, simplified, far_out()) ? 1 : 0;
    }
    EXPECT_GT(decided, cases * 2 / 3);
}

TEST_F(AlgebraProperties, DependentRootsKeepTheirValueOnBothSidesOfEachThreshold) {
    constexpr int cases = 30;
    int decided = 0;
    for (int k = 0; k < cases; ++k) {
        rescale();
        const Exprs u{in_dependent_roots(x), in_dependent_roots(x), in_dependent_roots(x), in_dependent_roots(x)};
        if ((u[2] + u[3]).is_zero()) continue;
        const Expr e = (u[0] + u[1]) / (u[2] + u[3]);
        const MaybeExpr simplified =
            attempt([&] { return MaybeExpr(k % 2 == 0 ? safe_radcan(e, context) : rationalize(e)); });
        for (const Expr& place :
             {shift / scale / 17, 19 * shift / scale, -23 * shift / scale, shift / 13, 29 * shift}) {
            const Point point{{x, Ball(place.number(), property_precision)}, {a, Ball(1.0)}};
            if (!evaluate(e, point, property_precision).is_finite()) continue;
            ASSERT_TRUE(simplified && evaluate(*simplified, point, property_precision).is_finite())
                << e << " at " << place;
            decided += expect_same_value(e, *simplified, point) ? 1 : 0;
        }
    }
    EXPECT_GT(decided, 2 * cases);
}

TEST_F(AlgebraProperties, RadcanKeepsTheValueOfDifferencesFarOut) {
    constexpr int cases = 30;
    const Point point{{x, Ball(Number(10).pow(25), property_precision)}, {a, Ball(1e5)}};
    int decided = 0;
    for (int k = 0; k < cases; ++k) {
        rescale();
        const Exprs u{in_root_of_difference(x), in_root_of_difference(x)};
        const Expr e = k % 3 == 0 ? u[0] * u[1] : u[0];
        decided += expect_same_value(e, radcan(e), point) ? 1 : 0;
    }
    EXPECT_GT(decided, cases / 2);
}

TEST_F(AlgebraProperties, SolveFindsAPlantedRootOrSaysThatSomeAreMissing) {
    constexpr int cases = 40;
    int found = 0;
    for (int k = 0; k < cases; ++k) {
        rescale();
        const Expr planted = between(-3, 3) * shift + rational(1, 7);
        const Expr u = scale * (x - shift);
        const auto part = [&] {
            return one_of(
                {u, u * u, 1 / x, sqrt(u), sqrt(x + shift), abs(u), abs(x), log(u), log(x), pow(u, rational(2, 3))});
        };
        const Exprs parts{part(), part()};
        const Expr f = k % 2 == 0 ? parts[0] + 2 * parts[1] : parts[0] * parts[1];
        const Expr e = f - substitute(f, x, planted);
        const auto solutions = attempt(3'000'000, [&] { return std::optional(solve(e, x, context)); });
        if (!solutions) continue;
        bool has_planted = false;
        for (const Root& root : solutions->roots) {
            has_planted = has_planted || evaluate(root.value - planted, {}, 1024).magnitude() < 1e-30;
            const Ball residual = evaluate(substitute(e, x, root.value), {}, 1024);
            EXPECT_TRUE(!residual.is_finite() || residual.contains_zero()) << e << " at " << root.value;
        }
        EXPECT_TRUE(has_planted || solutions->principal_only || solutions->identity || !solutions->unsolved.empty())
            << e << " lost " << planted;
        found += has_planted ? 1 : 0;
    }
    EXPECT_GT(found, cases / 4);
}

TEST_F(AlgebraProperties, EqualRadicalExpressionsReachOneForm) {
    for (int k = 0; k < 15; ++k) {
        const Exprs p{polynomial(), polynomial(), polynomial(), between(2, 12)};
        const Expr r = one_of({rational(1, 2), rational(1, 3), rational(3, 2)});
        const Expr e = pow(p[0], r) * pow(p[1], r) * pow(p[3], r) + p[2];
        const Expr conjugate = sqrt(p[0]) - between(1, 3);
        const Expr form = radcan(e);
        for (const Expr& disguise : {
                 pow(expand(p[0] * p[1] * p[3]), r) + p[2],
                 pow(expand(p[0] * p[1] * p[1] * p[3]), r) / pow(p[1], r) + sqrt(expand(p[2] * p[2])),
                 expand(e * conjugate) / conjugate,
                 exp(r * log(expand(p[0] * p[3]))) * pow(p[1], r) + p[2],
                 form,
             }) {
            EXPECT_EQ(radcan(disguise), form) << disguise;
        }
        EXPECT_EQ(radcan(1 / (sqrt(p[0]) + p[3])), radcan((sqrt(p[0]) - p[3]) / (p[0] - p[3] * p[3])));
    }
}

TEST_F(AlgebraProperties, TheZeroTestTellsRewritingsFromPerturbations) {
    for (int k = 0; k < 15; ++k) {
        const Exprs e{formula(&AlgebraProperties::in_wave, 1), formula(&AlgebraProperties::in_root_or_logarithm, 1)};
        for (const Expr& zero :
             {e[0] - trigexpand(e[0]), e[0] - exponentialize(e[0]), e[1] - safe_radcan(e[1], context)}) {
            EXPECT_EQ(zero_test(zero, context), ZeroTest::zero) << zero;
            EXPECT_EQ(zero_test(zero + x / 1'000'000, context), ZeroTest::nonzero) << zero;
        }
    }
}

TEST_F(AlgebraProperties, DeducedSignsHoldAtSamplePoints) {
    context.assume(parse("[a > 0, x > a + 1]"));
    int deduced = 0;
    for (int k = 0; k < 150; ++k) {
        const Expr e = formula(k % 3 == 0 ? &AlgebraProperties::in_wave : &AlgebraProperties::in_root_or_logarithm, 1);
        const Sign sign = sign_of(e, context);
        if (sign == Sign::unknown) continue;
        deduced += sign != Sign::real ? 1 : 0;
        const Exprs gaps{rational(between(1, 3000), 1009), rational(between(1, 3000), 1013)};
        const Expr value = substitute(e, {{a, gaps[0]}, {x, gaps[0] + 1 + gaps[1]}});
        const auto actual = numeric_sign(value);
        EXPECT_TRUE(actual ? implies(*actual > 0 ? Sign::positive : Sign::negative, sign)
                           : evaluate(value).contains_zero())
            << e;
    }
    EXPECT_GT(deduced, 10);
}

TEST_F(AlgebraProperties, SolveFindsEveryRootUpToDegreeFour) {
    for (int k = 0; k < 40; ++k) {
        const int degree = 1 + k % 4;
        Expr p = pow(x, degree);
        for (int power = 0; power < degree; ++power) p += between(-4, 4) * pow(x, power);
        if (k % 5 == 0 && degree < 4) p += a;
        Expr rebuilt = 1;
        for (const auto& [value, multiplicity] : solve(p, x, context).roots) rebuilt *= pow(x - value, multiplicity);
        bool decided = false;
        for (int point = 0; point < 4; ++point) decided = expect_same_value(p, rebuilt, anywhere()) || decided;
        EXPECT_TRUE(decided) << p;
    }
}

}  // namespace
}  // namespace antideriv
