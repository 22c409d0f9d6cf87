// Quotients of gamma functions, the lower incomplete gamma and beta functions, and Barnes's G.
#include "expr/pfq.hpp"
#include "functions/enclosure.hpp"

#include ANTIDERIV_ARB_HEADER(acb_hypgeom.h)

namespace antideriv::functions {
namespace {

Expr psi_of(const Expr& z) { return call(Fn::polygamma, {0, z}); }

MaybeExpr beta_definition(Operands a) { return gamma_of(a[0]) * gamma_of(a[1]) * reciprocal_gamma(a[0] + a[1]); }

MaybeExpr beta_value(Operands a) {
    for (const std::size_t i : {0, 1}) {
        const int n = small_degree(a[i]).value_or(0);
        if (n > 0) return gamma_of(n) / rising_product(a[1 - i], n);
        // The pole of the numerator meets one of the denominator.
        if (is_nonpositive_integer(a[0] + a[1]) && a[i].is_integer() && a[i].number().sign() > 0)
            return pow(-1, a[i]) * call(Fn::beta, {1 - a[0] - a[1], a[i]});
    }
    if (!a[0].is_number() || !a[1].is_number()) return std::nullopt;
    const MaybeExpr value = beta_definition(a);
    return value && !contains(*value, Fn::gamma) ? value : std::nullopt;
}

MaybeExpr beta_partial(Operands a, std::size_t index) {
    return call(Fn::beta, a) * (psi_of(a[index]) - psi_of(a[0] + a[1]));
}

Enclosure beta_ball(Enclosures a) {
    return in_arb<acb_gamma>(a[0]) * in_arb<acb_gamma>(a[1]) * in_arb<acb_rgamma>(a[0] + a[1]);
}

Exprs beta_poles(Operands a) { return {sin(constants::pi() * a[0]), sin(constants::pi() * a[1])}; }

MaybeExpr binomial_definition(Operands a) {
    if (is_nonpositive_integer(a[0] + 1)) return std::nullopt;
    return gamma_of(a[0] + 1) * reciprocal_gamma(a[1] + 1) * reciprocal_gamma(a[0] + negate_terms(a[1]) + 1);
}

MaybeExpr binomial_value(Operands a) {
    const Expr &n = a[0], &k = a[1];
    if (const auto count = small_degree(k)) return rising_product(n - k + 1, *count) / gamma_of(k + 1);
    const MaybeExpr value = n.is_number() && k.is_number() ? binomial_definition(a) : std::nullopt;
    return value && !contains(*value, Fn::gamma) ? value : std::nullopt;
}

MaybeExpr binomial_partial(Operands a, std::size_t index) {
    return (index == 0 ? 1 : -1) * call(Fn::binomial, a) * (psi_of(a[index] + 1) - psi_of(a[0] - a[1] + 1));
}

Enclosure binomial_ball(Enclosures a) {
    const Enclosure &n = a[0], &k = a[1];
    const Enclosure falling = k.whole(largest_evaluated_degree)
                                  ? in_arb<acb_rising>(n - k + 1, k)
                                  : in_arb<acb_gamma>(n + 1) * in_arb<acb_rgamma>(n - k + 1);
    return falling * in_arb<acb_rgamma>(k + 1);
}

Exprs binomial_poles(Operands a) { return a[0].is_number() && a[0].number() > -1 ? Exprs{} : at_integers(a.first(1)); }

MaybeExpr pochhammer_definition(Operands a) {
    return is_nonpositive_integer(a[0]) ? std::nullopt : MaybeExpr(gamma_of(a[0] + a[1]) / gamma_of(a[0]));
}

MaybeExpr pochhammer_value(Operands a) {
    if (const auto n = small_degree(a[1])) return rising_product(a[0], *n);
    if (const auto n = small_degree(-a[1])) return 1 / rising_product(a[0] - *n, *n);
    return a[0].is_number() && a[1].is_number() ? pochhammer_definition(a) : std::nullopt;
}

MaybeExpr pochhammer_partial(Operands a, std::size_t index) {
    return call(Fn::pochhammer, a) * (psi_of(a[0] + a[1]) - (index == 0 ? psi_of(a[0]) : 0));
}

Exprs pochhammer_poles(Operands a) { return {sin(constants::pi() * (a[0] + a[1]))}; }

MaybeExpr lower_gamma_definition(Operands a) { return gamma_of(a[0]) - call(Fn::gamma_incomplete, a); }

MaybeExpr lower_gamma_value(Operands a) {
    if (is_nonpositive_integer(a[0])) throw_pole(Fn::gamma_incomplete_lower, a);
    if (a[1].is_zero() && a[0].is_number() && a[0].number().sign() > 0) return 0;
    return a[0].is_one() ? lower_gamma_definition(a) : std::nullopt;
}

MaybeExpr lower_gamma_partial(Operands a, std::size_t index) {
    return index == 1 ? MaybeExpr(pow(a[1], a[0] - 1) * exp(-a[1])) : std::nullopt;
}

Enclosure lower_gamma_ball(Enclosures a) {
    if (a[1].crosses_cut() && !a[0].is_integer()) return Enclosure::unknown();
    return in_arb<acb_hypgeom_gamma_lower, 0>(a[0], a[1]);
}

Exprs lower_gamma_singularities(Operands a) { return {a[1], sin(constants::pi() * a[0])}; }

MaybeExpr incomplete_beta_definition(Operands a) {
    return pow(a[2], a[0]) / a[0] * pfq({a[0], 1 - a[1]}, {a[0] + 1}, a[2]);
}

MaybeExpr incomplete_beta_value(Operands a) {
    if (a[2].is_one() && a[1].is_number() && a[1].number().sign() > 0) return call(Fn::beta, a.first(2));
    const bool vanishes = a[2].is_zero() && a[0].is_number() && a[0].number().sign() > 0;
    return vanishes || small_degree(a[1] - 1) ? incomplete_beta_definition(a) : std::nullopt;
}

MaybeExpr incomplete_beta_partial(Operands a, std::size_t index) {
    return index == 2 ? MaybeExpr(pow(a[2], a[0] - 1) * pow(1 - a[2], a[1] - 1)) : std::nullopt;
}

Enclosure incomplete_beta_ball(Enclosures a) {
    if (a[2].crosses_cut() || (1 - a[2]).crosses_cut()) return Enclosure::unknown();
    return in_arb<acb_hypgeom_beta_lower, 0>(a[0], a[1], a[2]);
}

Exprs incomplete_beta_singularities(Operands a) { return {a[2], a[2] - 1, sin(constants::pi() * a[0])}; }

/// G(z + 1) = gamma(z) G(z)
MaybeExpr barnes_value(Operands a) {
    if (is_nonpositive_integer(a[0])) return 0;
    const auto n = small_degree(a[0]);
    if (!n) return std::nullopt;
    Expr value = 1;
    for (int k = 1; k < *n; ++k) value *= gamma_of(k);
    return value;
}

MaybeExpr barnes_partial(Operands a, std::size_t /*index*/) {
    return call(Fn::barnes_g, a) * ((a[0] - 1) * psi_of(a[0]) - a[0] + (1 + log(2 * constants::pi())) / 2);
}

}  // namespace

Entries kin_of_gamma() {
    using enum FunctionClass;
    using enum Analyticity;
    using enum Symmetry;
    // clang-format off
    return {
        {Fn::beta, "beta", "", "Beta", "beta", "\\mathrm{B}", "", 2, 2, special, none, meromorphic, beta_value,
         beta_partial, by_formula<beta_ball>,
         {.family = Family::gamma_quotient, .real_values = RealValues::real, .singularities = beta_poles,
          .definition = beta_definition}},
        {Fn::binomial, "binomial", "", "Binomial", "binomial", "\\binom", "", 2, 2, special, none, meromorphic,
         binomial_value, binomial_partial, by_formula<binomial_ball>,
         {.family = Family::gamma_quotient, .real_values = RealValues::real, .singularities = binomial_poles,
          .definition = binomial_definition}},
        {Fn::pochhammer, "pochhammer", "", "Pochhammer", "RisingFactorial", "", "", 2, 2, special, none, meromorphic,
         pochhammer_value, pochhammer_partial, binary<acb_rising>,
         {.family = Family::gamma_quotient, .real_values = RealValues::real, .singularities = pochhammer_poles,
          .definition = pochhammer_definition}},
        {Fn::gamma_incomplete_lower, "gamma_incomplete_lower", "", "", "lowergamma", "\\gamma", "", 2, 2, special,
         none, branch_cut, lower_gamma_value, lower_gamma_partial, by_formula<lower_gamma_ball>,
         {.family = Family::incomplete_beta, .real_values = RealValues::real_if_positive,
          .singularities = lower_gamma_singularities,
          .integral = "u*gamma_incomplete_lower(n, u) - gamma_incomplete_lower(n + 1, u)",
          .definition = lower_gamma_definition}},
        {Fn::beta_incomplete, "beta_incomplete", "", "", "", "\\mathrm{B}", "", 3, 3, special, none, branch_cut,
         incomplete_beta_value, incomplete_beta_partial, by_formula<incomplete_beta_ball>,
         {.family = Family::incomplete_beta, .singularities = incomplete_beta_singularities,
          .definition = incomplete_beta_definition}},
        {Fn::barnes_g, "barnes_g", "", "BarnesG", "", "G", "", 1, 1, special, none, meromorphic, barnes_value,
         barnes_partial, unary<acb_barnes_g>,
         {.family = Family::barnes, .real_values = RealValues::real}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
