// The gamma and zeta functions with their kin, the polylogarithm, and Lambert's W.
#include "functions/expansions.hpp"
#include "functions/families.hpp"

#include ANTIDERIV_ARB_HEADER(acb_dirichlet.h)
#include ANTIDERIV_ARB_HEADER(acb_hypgeom.h)
#include ANTIDERIV_ARB_HEADER(bernoulli.h)

namespace antideriv::functions {
namespace {

using constants::pi;

constexpr int largest_factorial = 10000;
constexpr int largest_bernoulli_index = 200;
/// Arb's cost grows with the order of a polygamma, zeta or polylogarithm, and it cannot be interrupted.
constexpr double largest_evaluated_order = 1000;

Number factorial(int n) {
    Number result;
    fmpz_fac_ui(fmpq_numref(raw(result)), n);
    return result;
}

Number bernoulli(int n) {
    Number result;
    bernoulli_fmpq_ui(raw(result), n);
    return result;
}

MaybeExpr gamma_at(const Expr& z) {
    if (!z.is_number() || z.number().abs() > largest_factorial) return std::nullopt;
    if (const auto n = z.to_int()) return factorial(*n - 1);
    const auto n = (z.number() - Number(1, 2)).to_int();
    if (!n) return std::nullopt;
    // gamma(n + 1/2) = (2n)!/(4^n n!) sqrt(pi), and the reflection formula.
    const int k = std::abs(*n);
    const Number ratio = factorial(2 * k) / (Number(4).pow(k) * factorial(k));
    return (*n >= 0 ? ratio : Number(-1).pow(k) / ratio) * sqrt(pi());
}

MaybeExpr gamma_value(Operands a) {
    if (is_nonpositive_integer(a[0])) throw_pole(Fn::gamma, a);
    return gamma_at(a[0]);
}

MaybeExpr factorial_value(Operands a) {
    if (!a[0].is_number()) return std::nullopt;
    if (is_nonpositive_integer(a[0] + 1)) throw_pole(Fn::factorial, a);
    return gamma_at(a[0] + 1);
}

void factorial_ball(acb_ptr value, acb_srcptr z, slong precision) {
    acb_add_ui(value, z, 1, precision);
    acb_gamma(value, value, precision);
}

MaybeExpr log_gamma_value(Operands a) {
    if (is_nonpositive_integer(a[0])) throw_pole(Fn::log_gamma, a);
    return a[0].is_one() || a[0] == 2 ? MaybeExpr(0) : std::nullopt;
}

MaybeExpr incomplete_gamma_value(Operands a) {
    if (a[0].is_one()) return exp(-a[1]);
    if (!a[1].is_zero() || !a[0].is_number()) return std::nullopt;
    if (a[0].number().sign() <= 0) throw_pole(Fn::gamma_incomplete, a);
    return call(Fn::gamma, {a[0]});
}

Expr digamma(const Expr& z) { return call(Fn::polygamma, {0, z}); }

MaybeExpr polygamma_value(Operands a) {
    const auto n = a[0].to_int();
    if (n == -1) return call(Fn::log_gamma, {a[1]});
    if (!n || *n < 0) return std::nullopt;
    if (is_nonpositive_integer(a[1])) throw_pole(Fn::polygamma, a);
    if (!a[1].is_one() || *n > largest_expanded_order) return std::nullopt;
    if (*n == 0) return -constants::euler_gamma();
    return Number(-1).pow(*n + 1) * factorial(*n) * call(Fn::zeta, {*n + 1});
}

/// For an order -n, the (n-1)-fold integral of log_gamma from 0. Arb's function has other constants of integration.
void polygamma_ball(Ball& value, Balls a, const Expr& call, long precision) {
    if (a[0].magnitude() > largest_evaluated_order) return acb_indeterminate(raw(value));
    acb_polygamma(raw(value), raw(a[0]), raw(a[1]), precision);
    const int n = -call[0].to_int().value_or(0);
    if (n <= 0) return;
    Ball polynomial;
    arb_const_log_sqrt2pi(acb_realref(raw(polynomial)), precision);
    for (int k = 2; k <= n; ++k) {
        Ball at_zero;  // Arb's function is the same at 0 and 1.
        acb_polygamma(raw(at_zero), raw(Ball(-k)), raw(Ball(1.0)), precision);
        acb_mul(raw(polynomial), raw(polynomial), raw(a[1]), precision);
        acb_div_ui(raw(polynomial), raw(polynomial), n - k + 1, precision);
        acb_sub(raw(polynomial), raw(polynomial), raw(at_zero), precision);
    }
    acb_add(raw(value), raw(value), raw(polynomial), precision);
}

MaybeExpr zeta_value(Operands a) {
    if (a[0].is_one()) throw_pole(Fn::zeta, a);
    if (a.size() == 2) return a[1].is_one() ? MaybeExpr(call(Fn::zeta, {a[0]})) : std::nullopt;
    const auto n = a[0].to_int();
    if (!n || std::abs(*n) > largest_bernoulli_index) return std::nullopt;
    if (*n <= 0) return Number(-1).pow(-*n) * bernoulli(1 - *n) / (1 - *n);
    if (*n % 2 != 0) return std::nullopt;
    return bernoulli(*n).abs() / (2 * factorial(*n)) * pow(2 * pi(), *n);
}

void zeta_ball(Ball& value, Balls a, const Expr& /*call*/, long precision) {
    if (a[0].magnitude() > largest_evaluated_order) return acb_indeterminate(raw(value));
    if (a.size() == 1) return acb_zeta(raw(value), raw(a[0]), precision);
    acb_hurwitz_zeta(raw(value), raw(a[0]), raw(a[1]), precision);
}

/// polylog(-n, z) = z A(z)/(1-z)^(n+1), with the Eulerian polynomial A.
Expr rational_polylog(int n, const Expr& z) {
    std::vector<Number> eulerian{1};
    for (int row = 2; row <= n; ++row) {
        eulerian.emplace_back(0);
        for (int k = row - 1; k > 0; --k) eulerian[k] = (k + 1) * eulerian[k] + (row - k) * eulerian[k - 1];
    }
    Exprs terms{1};
    for (int k = 1; k < n; ++k) terms.push_back(eulerian[k] * pow(z, k));
    return z * sum(terms) / pow(1 - z, n + 1);
}

MaybeExpr polylog_value(Operands a) {
    const Expr &s = a[0], &z = a[1];
    if (z.is_zero()) return 0;
    if (!s.is_number()) return std::nullopt;
    if (z.is_one()) {
        if (s.number() <= 1) throw_pole(Fn::polylog, a);
        return call(Fn::zeta, {s});
    }
    if (s.is_one()) return -log(1 + negate_terms(z));
    if (z == -1) return (pow(2, 1 - s) - 1) * call(Fn::zeta, {s});
    if (s == 2 && z == rational(1, 2)) return pow(pi(), 2) / 12 - pow(log(2), 2) / 2;
    const auto n = s.to_int();
    if (n && *n <= 0 && *n >= -largest_expanded_order) return rational_polylog(-*n, z);
    return std::nullopt;
}

void polylog_ball(Ball& value, Balls a, const Expr& call, long precision) {
    if (a[0].magnitude() > largest_evaluated_order) return acb_indeterminate(raw(value));
    if (call[0] == 2) return acb_hypgeom_dilog(raw(value), raw(a[1]), precision);
    acb_polylog(raw(value), raw(a[0]), raw(a[1]), precision);
}

MaybeExpr lerch_partial(Operands a, std::size_t index) {
    const Expr &z = a[0], &s = a[1], &shift = a[2];
    if (index == 0) return (call(Fn::lerch_phi, {z, s - 1, shift}) - shift * call(Fn::lerch_phi, a)) / z;
    if (index == 2) return -s * call(Fn::lerch_phi, {z, s + 1, shift});
    return std::nullopt;
}

MaybeExpr lambert_value(Operands a) {
    if (a[0] == constants::e()) return 1;
    if (is_constant(a[0]) && a[0] == -1 / constants::e()) return -1;
    return zero_at_zero(a);
}

void lambert_ball(acb_ptr value, acb_srcptr z, slong precision) {
    const fmpz principal_branch = 0;
    acb_lambertw(value, z, &principal_branch, 0, precision);
}

Exprs zeta_singularities(Operands a) {
    if (a.size() == 1) return {a[0] - 1};
    return {a[0] - 1, sin(constants::pi() * a[1])};
}

}  // namespace

Entries gamma_and_zeta() {
    constexpr auto special = FunctionClass::special;
    constexpr auto none = Symmetry::none;
    using enum Analyticity;
    // clang-format off
    return {
        {Fn::gamma, "gamma", "GAMMA Gamma", "Gamma", "gamma", "\\Gamma", "tgamma", 1, 1, special, none, meromorphic,
         gamma_value, [](Operands a, std::size_t) -> MaybeExpr { return call(Fn::gamma, a) * digamma(a[0]); },
         unary<acb_gamma>,
         {.family = Family::gamma, .real_values = RealValues::real, .singularities = at_integers,
          .at_infinity = tends_to<constants::infinity>, .near_zero = gamma_near_zero}},
        {Fn::gamma_incomplete, "gamma_incomplete", "GAMMA Gamma gamma", "Gamma", "uppergamma", "\\Gamma", "", 2, 2,
         special, none, branch_cut, incomplete_gamma_value,
         [](Operands a, std::size_t index) {
             return index == 1 ? MaybeExpr(-pow(a[1], a[0] - 1) * exp(-a[1])) : std::nullopt;
         }, binary<acb_hypgeom_gamma_upper, 0>,
         {.family = Family::incomplete_gamma, .real_values = RealValues::real_if_positive, .is_quadrature = true,
          .singularities = singular_at<0>, .near_zero = gamma_incomplete_near_zero, .far_out = gamma_incomplete_far_out,
          .integral = "u*gamma_incomplete(n, u) - gamma_incomplete(n + 1, u)"}},
        {Fn::log_gamma, "log_gamma", "lnGAMMA", "LogGamma", "loggamma", "\\log\\Gamma", "lgamma", 1, 1, special, none,
         branch_cut, log_gamma_value, [](Operands a, std::size_t) -> MaybeExpr { return digamma(a[0]); },
         unary<acb_lgamma>,
         {.family = Family::gamma, .real_values = RealValues::real_if_positive, .is_quadrature = true,
          .singularities = at_integers, .at_infinity = tends_to<constants::infinity>, .integral = "polygamma(-2, u)"}},
        {Fn::polygamma, "polygamma", "Psi psi", "PolyGamma", "polygamma", "\\psi", "", 2, 2, special, none, branch_cut,
         polygamma_value,
         [](Operands a, std::size_t index) {
             return index == 1 ? MaybeExpr(call(Fn::polygamma, {a[0] + 1, a[1]})) : std::nullopt;
         }, polygamma_ball,
         {.family = Family::gamma, .is_quadrature = true, .singularities = at_integers,
          .integral = "polygamma(n - 1, u)"}},
        {Fn::factorial, "factorial", "Factorial", "Factorial", "factorial", "\\operatorname{factorial}", "", 1, 1,
         special, none, meromorphic, factorial_value,
         [](Operands a, std::size_t) -> MaybeExpr { return call(Fn::factorial, a) * digamma(a[0] + 1); },
         unary<factorial_ball>,
         {.family = Family::gamma, .real_values = RealValues::real, .singularities = at_integers,
          .at_infinity = tends_to<constants::infinity>}},
        // With two arguments, Hurwitz's.
        {Fn::zeta, "zeta", "Zeta", "Zeta", "zeta", "\\zeta", "", 1, 2, special, none, branch_cut, zeta_value,
         [](Operands a, std::size_t index) {
             if (index == 0) return MaybeExpr();
             return MaybeExpr(a[0].is_zero() ? -1 : -a[0] * call(Fn::zeta, {a[0] + 1, a[1]}));
         }, zeta_ball,
         {.family = Family::zeta, .is_quadrature = true, .singularities = zeta_singularities,
          .at_infinity = tends_to<number<1>>, .integral = "zeta(n - 1, u)/(1 - n)"}},
        {Fn::polylog, "polylog", "li Li", "PolyLog", "polylog", "\\operatorname{Li}", "", 2, 2, special, none,
         branch_cut, polylog_value,
         [](Operands a, std::size_t index) {
             return index == 1 ? MaybeExpr(call(Fn::polylog, {a[0] - 1, a[1]}) / a[1]) : std::nullopt;
         }, polylog_ball,
         {.family = Family::polylogarithm, .is_quadrature = true, .singularities = singular_at<1>}},
        {Fn::lerch_phi, "lerch_phi", "HurwitzLerchPhi LerchPhi", "HurwitzLerchPhi", "lerchphi", "\\Phi", "", 3, 3,
         FunctionClass::hypergeometric, none, branch_cut,
         [](Operands a) { return a[1].is_zero() ? MaybeExpr(1 / (1 - a[0])) : std::nullopt; }, lerch_partial,
         ternary<acb_dirichlet_lerch_phi>,
         {.family = Family::zeta,
          .singularities = [](Operands a) { return Exprs{a[0] - 1, sin(constants::pi() * a[2])}; }}},
        {Fn::lambert_w, "lambert_w", "ProductLog lambertw", "ProductLog", "LambertW", "W", "", 1, 1, special, none,
         branch_cut, lambert_value,
         [](Operands a, std::size_t) -> MaybeExpr {
             const Expr w = call(Fn::lambert_w, a);
             return w / (a[0] * (1 + w));
         }, unary<lambert_ball>,
         {.family = Family::lambert, .singularities = [](Operands a) { return Exprs{a[0] + 1 / constants::e()}; },
          .at_infinity = tends_to<constants::infinity>, .integral = "u*(lambert_w(u) - 1 + 1/lambert_w(u))"}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
