// The classical orthogonal polynomials and Ferrers's functions, of any degree. The degree comes first (DLMF 18.5).
#include "expr/pfq.hpp"
#include "functions/enclosure.hpp"
#include "functions/expansions.hpp"

#include ANTIDERIV_ARB_HEADER(acb_hypgeom.h)

namespace antideriv::functions {
namespace {

Expr halfway(const Expr& z) { return (1 + negate_terms(z)) / 2; }
/// (a)_n / n!
Expr value_at_end(const Expr& a, const Expr& n) { return call(Fn::binomial, {n + a - 1, n}); }

MaybeExpr hermite_definition(Operands a) {
    const Expr &n = a[0], &z = a[1];
    const Expr even = distribute(rational(-1, 2), n);
    const Expr odd = even + rational(1, 2);
    return pow(2, n) * sqrt(constants::pi()) *
           (reciprocal_gamma(odd) * pfq({even}, {rational(1, 2)}, z * z) -
            2 * z * reciprocal_gamma(even) * pfq({odd}, {rational(3, 2)}, z * z));
}
MaybeExpr laguerre_definition(Operands a) { return pfq({negate_terms(a[0])}, {1}, a[1]); }
MaybeExpr gen_laguerre_definition(Operands a) {
    if (is_nonpositive_integer(a[1] + 1)) return std::nullopt;
    return value_at_end(a[1] + 1, a[0]) * pfq({negate_terms(a[0])}, {a[1] + 1}, a[2]);
}
MaybeExpr chebyshev_t_definition(Operands a) { return cos(a[0] * acos(a[1])); }
MaybeExpr chebyshev_u_definition(Operands a) { return sin((a[0] + 1) * acos(a[1])) / sqrt(1 - a[1] * a[1]); }
MaybeExpr ultraspherical_definition(Operands a) {
    const Expr &n = a[0], twice = distribute(2, a[1]), lower = a[1] + rational(1, 2);
    if (is_nonpositive_integer(lower)) return std::nullopt;
    return value_at_end(twice, n) * pfq({negate_terms(n), n + twice}, {lower}, halfway(a[2]));
}
MaybeExpr jacobi_p_definition(Operands a) {
    const Expr &n = a[0], lower = a[1] + 1;
    if (is_nonpositive_integer(lower)) return std::nullopt;
    return value_at_end(lower, n) * pfq({negate_terms(n), n + lower + a[2]}, {lower}, halfway(a[3]));
}
MaybeExpr assoc_legendre_p_definition(Operands a) {
    const Expr &n = a[0], &m = a[1], &z = a[2];
    const Expr lower = 1 + negate_terms(m);
    if (is_nonpositive_integer(lower)) return std::nullopt;
    return pow(1 + z, m / 2) * pow(1 - z, -m / 2) / gamma_of(lower) *
           pfq({negate_terms(n), n + 1}, {lower}, halfway(z));
}

MaybeExpr hermite_far_out(Operands a, Heading direction) {
    if (!direction().real.is_one()) return std::nullopt;
    const Expr half = distribute(rational(-1, 2), a[0]);
    return pow(2 * a[1], a[0]) * pfq({half, half + rational(1, 2)}, {}, -pow(a[1], -2));
}

/// The term k of the polynomial of degree n in t, by sums that divide by no parameter.
Expr polynomial_term(Fn f, Operands a, int n, int k, const Expr& t) {
    const auto over_factorials = [](int i, int j) { return reciprocal_gamma(i + 1) * reciprocal_gamma(j + 1); };
    const auto symmetric = [&](const Expr& weight) {
        return pow(-1, k) * weight * over_factorials(k, n - 2 * k) * pow(2 * t, n - 2 * k);
    };
    const auto laguerre = [&](const Expr& alpha) {
        return rising_product(alpha + k + 1, n - k) * over_factorials(k, n - k) * pow(-t, k);
    };
    switch (f) {
        case Fn::hermite: return symmetric(gamma_of(n + 1));
        case Fn::chebyshev_t: return n == 0 ? 1 : k == n ? 0 : symmetric(n * gamma_of(n - k) / 2);
        case Fn::chebyshev_u: return symmetric(gamma_of(n - k + 1));
        case Fn::ultraspherical: return symmetric(rising_product(a[1], n - k));
        case Fn::laguerre: return laguerre(0);
        case Fn::gen_laguerre: return laguerre(a[1]);
        default: return laguerre(a[1]) * rising_product(n + a[1] + a[2] + 1, k) * pow((1 - t) / (2 * t), k);
    }
}

MaybeExpr ferrers_value(Fn f, Operands a) {
    const Expr &n = a[0], &z = a[2];
    if (a[1].is_zero()) return call(f == Fn::assoc_legendre_p ? Fn::legendre_p : Fn::legendre_q, {n, z});
    const auto m = small_degree(a[1]);
    if (f == Fn::assoc_legendre_q || !m || !small_degree(n)) return std::nullopt;
    const Expr t = dummy_symbol({z});
    return pow(-1, *m) * pow(1 - z * z, rational(*m, 2)) * substitute(diff(call(Fn::legendre_p, {n, t}), t, *m), t, z);
}

template <Fn f>
MaybeExpr polynomial_value(Operands a) {
    const Expr& z = a.back();
    if (f == Fn::assoc_legendre_p || f == Fn::assoc_legendre_q) return ferrers_value(f, a);
    if (const auto n = small_degree(a[0])) {
        const Expr t = dummy_symbol({list(a)});
        Exprs terms;
        for (int k = 0; k <= *n; ++k) terms.push_back(polynomial_term(f, a, *n, k, t));
        return substitute(is_constant(list(a.first(a.size() - 1))) ? multiply_out(sum(terms)) : sum(terms), t, z);
    }
    if (f == Fn::hermite && z.is_zero()) return hermite_definition(a);
    if (f == Fn::hermite && a[0] == -1) return sqrt(constants::pi()) * exp(z * z) * call(Fn::erfc, {z}) / 2;
    if (f == Fn::gen_laguerre && a[1].is_zero()) return call(Fn::laguerre, {a[0], z});
    if ((f == Fn::laguerre && z.is_zero()) || (f == Fn::chebyshev_t && z.is_one())) return 1;
    if (f == Fn::chebyshev_u && z.is_one()) return a[0] + 1;
    return std::nullopt;
}

template <Fn f>
MaybeExpr polynomial_partial(Operands a, std::size_t index) {
    if (index + 1 != a.size()) return std::nullopt;
    const Expr &n = a[0], &z = a.back();
    switch (f) {
        case Fn::hermite: return 2 * n * call(f, {n - 1, z});
        case Fn::laguerre: return -call(Fn::gen_laguerre, {n - 1, 1, z});
        case Fn::gen_laguerre: return -call(f, {n - 1, a[1] + 1, z});
        case Fn::chebyshev_t: return n * call(Fn::chebyshev_u, {n - 1, z});
        case Fn::chebyshev_u: return ((n + 1) * call(Fn::chebyshev_t, {n + 1, z}) - z * call(f, a)) / (z * z - 1);
        case Fn::ultraspherical: return 2 * a[1] * call(f, {n - 1, a[1] + 1, z});
        case Fn::jacobi_p: return (n + a[1] + a[2] + 1) * call(f, {n - 1, a[1] + 1, a[2] + 1, z}) / 2;
        default: return ((n + 1) * z * call(f, a) - (n - a[1] + 1) * call(f, {n + 1, a[1], z})) / (1 - z * z);
    }
}

template <Fn f>
Enclosure polynomial_ball(Enclosures a) {
    const Enclosure &n = a[0], &z = a.back();
    constexpr bool is_entire = f == Fn::hermite || f == Fn::laguerre || f == Fn::gen_laguerre;
    constexpr bool is_ferrers = f == Fn::assoc_legendre_p || f == Fn::assoc_legendre_q;
    const bool meets_cut = is_ferrers ? (1 + z).crosses_cut() || (1 - z).crosses_cut()
                                      : !is_entire && !n.whole(largest_evaluated_degree) && (1 + z).crosses_cut();
    if (meets_cut || has_huge_parameter(a)) return Enclosure::unknown();
    switch (f) {
        case Fn::hermite: return in_arb<acb_hypgeom_hermite_h>(n, z);
        case Fn::laguerre: return in_arb<acb_hypgeom_m, 0>(-n, Enclosure(1), z);
        case Fn::gen_laguerre: return in_arb<acb_hypgeom_laguerre_l>(n, a[1], z);
        case Fn::chebyshev_t: return in_arb<acb_hypgeom_chebyshev_t>(n, z);
        case Fn::chebyshev_u: return in_arb<acb_hypgeom_chebyshev_u>(n, z);
        case Fn::ultraspherical: return in_arb<acb_hypgeom_gegenbauer_c>(n, a[1], z);
        case Fn::jacobi_p: return in_arb<acb_hypgeom_jacobi_p>(n, a[1], a[2], z);
        case Fn::assoc_legendre_p: return in_arb<acb_hypgeom_legendre_p, 0>(n, a[1], z);
        default: return in_arb<acb_hypgeom_legendre_q, 0>(n, a[1], z);
    }
}

Exprs at_unit_ends(Operands a) { return {a.back() - 1, a.back() + 1}; }

}  // namespace

Entries orthogonal_polynomials() {
    using enum FunctionClass;
    using enum Analyticity;
    using enum Symmetry;
    // clang-format off
    return {
        {Fn::hermite, "hermite", "HermiteH", "HermiteH", "hermite", "H", "", 2, 2, special, none, meromorphic,
         polynomial_value<Fn::hermite>, polynomial_partial<Fn::hermite>, by_formula<polynomial_ball<Fn::hermite>>,
         {.family = Family::orthogonal_polynomial, .real_values = RealValues::real,
          .far_out = hermite_far_out, .integral = "hermite(n + 1, u)/(2*(n + 1))",
          .definition = hermite_definition}},
        {Fn::laguerre, "laguerre", "LaguerreL", "LaguerreL", "laguerre", "L", "", 2, 2, special, none, meromorphic,
         polynomial_value<Fn::laguerre>, polynomial_partial<Fn::laguerre>, by_formula<polynomial_ball<Fn::laguerre>>,
         {.family = Family::orthogonal_polynomial, .real_values = RealValues::real,
          .integral = "laguerre(n, u) - laguerre(n + 1, u)",
          .definition = laguerre_definition}},
        {Fn::gen_laguerre, "gen_laguerre", "LaguerreL", "LaguerreL", "assoc_laguerre", "L", "", 3, 3, special, none,
         meromorphic, polynomial_value<Fn::gen_laguerre>, polynomial_partial<Fn::gen_laguerre>,
         by_formula<polynomial_ball<Fn::gen_laguerre>>,
         {.family = Family::orthogonal_polynomial, .real_values = RealValues::real,
          .definition = gen_laguerre_definition}},
        {Fn::chebyshev_t, "chebyshev_t", "ChebyshevT", "ChebyshevT", "chebyshevt", "T", "", 2, 2, special, none,
         branch_cut, polynomial_value<Fn::chebyshev_t>, polynomial_partial<Fn::chebyshev_t>,
         by_formula<polynomial_ball<Fn::chebyshev_t>>,
         {.family = Family::orthogonal_polynomial, .singularities = at_unit_ends,
          .integral = "chebyshev_t(n + 1, u)/(2*(n + 1)) - chebyshev_t(n - 1, u)/(2*(n - 1))",
          .definition = chebyshev_t_definition}},
        {Fn::chebyshev_u, "chebyshev_u", "ChebyshevU", "ChebyshevU", "chebyshevu", "U", "", 2, 2, special, none,
         branch_cut, polynomial_value<Fn::chebyshev_u>, polynomial_partial<Fn::chebyshev_u>,
         by_formula<polynomial_ball<Fn::chebyshev_u>>,
         {.family = Family::orthogonal_polynomial, .singularities = at_unit_ends,
          .integral = "chebyshev_t(n + 1, u)/(n + 1)",
          .definition = chebyshev_u_definition}},
        {Fn::ultraspherical, "ultraspherical", "GegenbauerC", "GegenbauerC", "gegenbauer", "C", "", 3, 3, special,
         none, branch_cut, polynomial_value<Fn::ultraspherical>, polynomial_partial<Fn::ultraspherical>,
         by_formula<polynomial_ball<Fn::ultraspherical>>,
         {.family = Family::orthogonal_polynomial, .singularities = at_unit_ends,
          .definition = ultraspherical_definition}},
        {Fn::jacobi_p, "jacobi_p", "JacobiP", "JacobiP", "jacobi", "P", "", 4, 4, special, none, branch_cut,
         polynomial_value<Fn::jacobi_p>, polynomial_partial<Fn::jacobi_p>, by_formula<polynomial_ball<Fn::jacobi_p>>,
         {.family = Family::orthogonal_polynomial, .singularities = at_unit_ends, .definition = jacobi_p_definition}},
        {Fn::assoc_legendre_p, "assoc_legendre_p", "LegendreP", "LegendreP", "assoc_legendre", "P", "", 3, 3, special,
         none, branch_cut, polynomial_value<Fn::assoc_legendre_p>, polynomial_partial<Fn::assoc_legendre_p>,
         by_formula<polynomial_ball<Fn::assoc_legendre_p>>,
         {.family = Family::associated_legendre, .singularities = at_unit_ends,
          .definition = assoc_legendre_p_definition}},
        {Fn::assoc_legendre_q, "assoc_legendre_q", "LegendreQ", "LegendreQ", "", "Q", "", 3, 3, special, none,
         branch_cut, polynomial_value<Fn::assoc_legendre_q>, polynomial_partial<Fn::assoc_legendre_q>,
         by_formula<polynomial_ball<Fn::assoc_legendre_q>>,
         {.family = Family::associated_legendre, .singularities = at_unit_ends}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
