// Each row of the tables of the Mellin engine is compared with Arb's values of its functions.
#include <gtest/gtest.h>

#include "definite/mellin/hypergeometric/identities.hpp"
#include "definite/mellin/hypergeometric/inversion.hpp"
#include "definite/mellin/hypergeometric/lowering.hpp"
#include "definite/mellin/table/rows.hpp"
#include "expr/pfq.hpp"
#include "numeric/program.hpp"
#include "read.hpp"
#include "support/required.hpp"

namespace antideriv::mellin {
namespace {

Bindings generic_values() {
    return {{"a", rational(3, 13)},
            {"b", rational(5, 7)},
            {"c", rational(37, 11)},
            {"d", rational(40, 17)},
            {"m", rational(2, 9)},
            {"n", rational(4, 19)},
            {"k", 3},
            {"s", transform_variable()}};
}

void expect_equal(const Expr& a, const Expr& b, const Expr& row) {
    const Ball left = evaluate(a, {}, 300);
    const Ball right = evaluate(b, {}, 300);
    EXPECT_LT(difference(left, right, 300).magnitude(), 1e-20) << row << ": " << left.real() << ", " << right.real();
}

Parameters filled(Parameters slots, const Bindings& values = generic_values()) {
    for (Exprs& place : slots) {
        for (Expr& slot : place) slot = values.fill(slot);
    }
    return slots;
}

Expr at_root(const Expr& e, const Expr& r) { return substitute(e, root_variable(), r); }

TEST(MellinTable, EachRowHolds) {
    for (const auto rows : {transform_rows(), splitting_rows()}) {
        for (const Row& row : rows) {
            Bindings values = generic_values();
            const GammaQuotient transform = row.is_transform ? GammaQuotient::of(row.formula(values)) : GammaQuotient{};
            const bool lives_above = row.is_transform && transform.first_poles(Poles::left, {}).empty();
            const Expr z = lives_above ? rational(7, 3) : rational(3, 7);
            values.set("z", z);
            const Expr function = row.function(values) * (row.second ? (*row.second)(values) : 1) * row.weight(values);
            const GammaQuotient kernel{pow(z, -transform_variable()), {}};
            expect_equal(function, row.is_transform ? as_meijer_g(transform * kernel) : row.formula(values),
                         row.function.form());
        }
    }
}

TEST(MellinTable, EachNamedSeriesHolds) {
    const Expr r = rational(3, 7);
    for (const Identity& identity : named_series()) {
        const Parameters p = filled(identity.slots());
        for (const int sign : {1, -1}) {
            const auto formula = identity.formula(sign);
            if (!formula) continue;
            expect_equal(pfq(p[right], p[under_right], sign * r * r),
                         at_root(Fit{*formula, generic_values()}.value(sign), r), identity.parameters.form());
        }
    }
}

TEST(MellinTable, EachSumHolds) {
    for (const Expr& z : {Expr(1), Expr(-1), rational(1, 2)}) {
        for (const Identity& identity : summed_series(z)) {
            const auto number = [](const Expr& e) { return e.number().to_double(); };
            Bindings values = generic_values();
            const auto excess_of = [&](const Parameters& p) { return number(sum(p[under_right]) - sum(p[right])); };
            if (excess_of(filled(identity.slots())) < 0) values.set("c", rational(-3, 11));
            if (identity.slots()[under_right].back() == symbol("b")) values.set("b", rational(26, 7));
            const Parameters p = filled(identity.slots(), values);
            const double excess = excess_of(p);
            // The terms at 1 fall as a power, whose integral stands for the rest of them.
            constexpr int terms = 5'000;
            double term = 1;
            double total = 0;
            for (int k = 0; k < terms; ++k) {
                total += term;
                for (const Expr& a : p[right]) term *= number(a) + k;
                for (const Expr& b : p[under_right]) term /= number(b) + k;
                term *= number(z) / (k + 1);
            }
            total += z == 1 ? term * terms / excess : term / 2;
            EXPECT_NEAR(total, evaluate(required(identity.value)(values)).real(), 1e-3) << identity.parameters.form();
        }
    }
}

TEST(MellinTable, EachNamedGFunctionHolds) {
    const Expr r = rational(5, 7);
    for (const Identity& identity : named_g_functions()) {
        const Parameters p = filled(identity.slots());
        GammaQuotient quotient{pow(r, -2 * transform_variable()), {}};
        for (const Place place : places) {
            for (const Expr& shift : p[place])
                quotient.gammas.push_back(
                    {shift, place == left || place == under_left ? 1 : -1, place <= right ? 1 : -1});
        }
        expect_equal(as_meijer_g(quotient), at_root(Fit{required(identity.value), generic_values()}.value(1), r),
                     identity.parameters.form());
    }
}

TEST(ContiguousSeries, AreLoweredToNamedFunctions) {
    for (const char* text :
         {"hypergeometric([], [7/2], z)", "hypergeometric([], [-3/2], -z)", "hypergeometric([3], [5], z)",
          "hypergeometric([-3/2], [5/2], -z)", "hypergeometric([7/3], [2/3], z)", "hypergeometric([2, 3], [7], -z)",
          "hypergeometric([-1/2, 3/2], [3], z)", "hypergeometric([1/3, 17/6], [2/3], z)",
          "hypergeometric([5/2, 2], [1/2], z)", "hypergeometric([1], [5/2, 3], -z)",
          "hypergeometric([3/2], [2, 3], -z)", "hypergeometric([1, 2, 2], [3, 3], z)"}) {
        const Expr series = read(text);
        const Expr named = with_named_series(series, {});
        EXPECT_FALSE(contains(named, Fn::hypergeometric)) << text;
        for (const Expr& z : {rational(2, 5), rational(-1, 3)})
            expect_equal(substitute(series, symbol("z"), z), substitute(named, symbol("z"), z), series);
    }
}

}  // namespace
}  // namespace antideriv::mellin
