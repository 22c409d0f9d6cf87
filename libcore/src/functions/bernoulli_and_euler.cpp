// The polynomials of Bernoulli and Euler, in (z, n). Hurwitz's zeta continues them to any degree.
#include <array>

#include "functions/enclosure.hpp"

#include ANTIDERIV_ARB_HEADER(bernoulli.h)

namespace antideriv::functions {
namespace {

Expr bernoulli_polynomial(const Expr& z, int n) {
    Exprs terms;
    Number choices = 1;
    for (int k = 0; k <= n; ++k) {
        Number coefficient;
        bernoulli_fmpq_ui(raw(coefficient), k);
        terms.push_back(choices * coefficient * (k == n ? 1 : pow(z, n - k)));
        choices *= Number(n - k, k + 1);
    }
    return sum(terms);
}

std::optional<int> written_degree(Operands a) {
    constexpr int largest_at_number = 200;
    const int n = a[1].to_int().value_or(-1);
    return a[0].is_number() && n >= 0 && n <= largest_at_number ? n : small_degree(a[1]);
}

MaybeExpr bernpoly_value(Operands a) {
    const auto n = written_degree(a);
    return n ? MaybeExpr(bernoulli_polynomial(a[0], *n)) : std::nullopt;
}

/// E_(n-1)(z) = 2/n (B_n(z) - 2^n B_n(z/2))
MaybeExpr eulerpoly_value(Operands a) {
    const auto degree = written_degree(a);
    if (!degree) return std::nullopt;
    const int n = *degree + 1;
    const Expr t = dummy_symbol({a[0]});
    const Expr polynomial = 2 * (bernoulli_polynomial(t, n) - pow(2, n) * bernoulli_polynomial(t / 2, n)) / n;
    return substitute(multiply_out(polynomial), t, a[0]);
}

template <Fn f>
MaybeExpr appell_sequence_partial(Operands a, std::size_t index) {
    return index == 0 ? MaybeExpr(a[1] * call(f, {a[0], a[1] - 1})) : std::nullopt;
}

Enclosure bernpoly_ball(Enclosures a) {
    const Enclosure &z = a[0], &n = a[1];
    if (const auto degree = n.whole(largest_evaluated_degree)) {
        Enclosure value = z;
        acb_bernoulli_poly_ui(raw(value.ball), *degree, raw(z.ball), z.precision);
        return value;
    }
    if (z.crosses_cut() || n.ball.magnitude() > largest_evaluated_degree) return Enclosure::unknown();
    return -n * in_arb<acb_hurwitz_zeta>(1 - n, z);
}

Enclosure eulerpoly_ball(Enclosures a) {
    const Enclosure n = a[1] + 1;
    return 2 / n * (bernpoly_ball(std::array{a[0], n}) - power(2, n) * bernpoly_ball(std::array{a[0] / 2, n}));
}

Exprs at_integers_of_first(Operands a) {
    return a[1].is_integer() && a[1].number().sign() >= 0 ? Exprs{} : at_integers(a.first(1));
}

}  // namespace

Entries bernoulli_and_euler() {
    using enum FunctionClass;
    using enum Analyticity;
    using enum Symmetry;
    // clang-format off
    return {
        {Fn::bernpoly, "bernpoly", "", "", "", "B", "", 2, 2, special, none, branch_cut, bernpoly_value,
         appell_sequence_partial<Fn::bernpoly>, by_formula<bernpoly_ball>,
         {.family = Family::bernoulli, .singularities = at_integers_of_first}},
        {Fn::eulerpoly, "eulerpoly", "", "", "", "E", "", 2, 2, special, none, branch_cut, eulerpoly_value,
         appell_sequence_partial<Fn::eulerpoly>, by_formula<eulerpoly_ball>,
         {.family = Family::bernoulli, .singularities = at_integers_of_first}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
