// Jacobi's elliptic functions of (u, m), with m = k^2. In Glaisher's notation pq is pn/qn, and nn is 1.
#include "expr/cost.hpp"
#include "functions/enclosure.hpp"

#include ANTIDERIV_ARB_HEADER(acb_elliptic.h)
#include ANTIDERIV_ARB_HEADER(acb_modular.h)

namespace antideriv::functions {
namespace {

Expr over_n(char p, Operands a) {
    return p == 'n' ? 1 : call(p == 's' ? Fn::jacobi_sn : p == 'c' ? Fn::jacobi_cn : Fn::jacobi_dn, a);
}

template <char p, char q>
MaybeExpr jacobi_definition(Operands a) {
    return over_n(p, a) / over_n(q, a);
}

/// The amplitude, where it has a simple form.
MaybeExpr amplitude_value(Operands a) {
    const Expr &u = a[0], &m = a[1];
    if (u.is_zero() || m.is_zero()) return u;
    if (m.is_one()) return 2 * atan(tanh(u / 2));
    const Expr quarters = without_numeric_factor(u);
    const bool is_multiple = quarters.is(Fn::elliptic_kc) && quarters[0] == m && numeric_factor(u).is_integer();
    return is_multiple ? MaybeExpr(numeric_factor(u) * right_angle()) : std::nullopt;
}

template <char p, char q>
MaybeExpr jacobi_value(Operands a) {
    const Expr &u = a[0], &m = a[1];
    const MaybeExpr angle = amplitude_value(a);
    if (!angle) return std::nullopt;
    const auto value = [&](char letter) -> Expr {
        if (letter == 'n') return 1;
        if (m.is_one()) return call(letter == 's' ? Fn::tanh : Fn::sech, {u});
        return letter == 's' ? sin(*angle) : letter == 'c' ? cos(*angle) : sqrt(1 - m * pow(sin(*angle), 2));
    };
    return value(p) / value(q);
}

MaybeExpr amplitude_partial(Operands a, std::size_t index) {
    return index == 0 ? MaybeExpr(over_n('d', a)) : std::nullopt;
}

/// (pq)' is a constant times the two other functions with the poles of pq (DLMF 22.13).
template <char p, char q>
MaybeExpr jacobi_partial(Operands a, std::size_t index) {
    if (index != 0) return std::nullopt;
    const Expr& m = a[1];
    // The constant is antisymmetric in p and q.
    const auto weight = [&](char first, char second) -> Expr {
        if (first == 's') return 1;
        if (first == 'n' && second != 's') return second == 'c' ? 1 : m;
        return first == 'd' && second == 'c' ? 1 - m : 0;
    };
    Expr slope = (weight(p, q) - weight(q, p)) / pow(over_n(q, a), 2);
    for (const char other : {'s', 'c', 'd'}) {
        if (other != p && other != q) slope *= over_n(other, a);
    }
    return slope;
}

/// Neville's theta functions, up to a common factor.
struct Thetas {
    Enclosure s, c, d, n;
    const Enclosure& operator[](char letter) const {
        return letter == 's' ? s : letter == 'c' ? c : letter == 'd' ? d : n;
    }
};

/// On a cut of K either side serves, since any tau with lambda(tau) = m does (DLMF 22.2).
Thetas neville_thetas(const Enclosure& u, const Enclosure& m) {
    if (m.whole(0)) return {in_arb<acb_sin>(u), in_arb<acb_cos>(u), 1, 1};
    if (m.whole(1)) return {in_arb<acb_sinh>(u), 1, 1, in_arb<acb_cosh>(u)};
    const Enclosure tau = Enclosure::i() * in_arb<acb_elliptic_k>(1 - m) / in_arb<acb_elliptic_k>(m);
    const auto thetas = [&](const Enclosure& z) {
        Thetas t{z, z, z, z};
        acb_modular_theta(raw(t.s.ball), raw(t.c.ball), raw(t.d.ball), raw(t.n.ball), raw(z.ball), raw(tau.ball),
                          z.precision);
        return t;
    };
    const Thetas zero = thetas({Ball(), u.precision});
    const Thetas t = thetas(u / (Enclosure::pi(u.precision) * zero.d * zero.d));
    return {t.s * zero.d / (zero.c * zero.n), t.c / zero.c, t.d / zero.d, t.n / zero.n};
}

template <char p, char q>
Enclosure jacobi_ball(Enclosures a) {
    const Thetas t = neville_thetas(a[0], a[1]);
    return (t[p] / t[q]).real_if(a[0].ball.is_real() && a[1].ball.is_real());
}

/// exp(i am) = cn + i sn. Less its mean growth, which is none for m >= 1, the angle stays within a quarter turn.
Enclosure amplitude_ball(Enclosures a) {
    const Enclosure &u = a[0], &m = a[1];
    const bool oscillates = m.ball.is_real() && arb_is_nonnegative(acb_realref(raw((m - 1).ball))) != 0;
    const Enclosure mean = oscillates ? 0 : Enclosure::pi(u.precision) * u / (2 * in_arb<acb_elliptic_k>(m));
    const Thetas t = neville_thetas(u, m);
    const Enclosure turn = (t.c + Enclosure::i() * t.s) / t.n * exponential(-Enclosure::i() * mean);
    if (turn.crosses_cut() || (1 - m).crosses_cut()) return Enclosure::unknown();
    return (mean - Enclosure::i() * in_arb<acb_log>(turn)).real_if(u.ball.is_real() && m.ball.is_real());
}

template <char q>
Exprs jacobi_poles(Operands a) {
    if (q != 'n') return {over_n(q, a)};
    return cost_of(list(a)).looks_complex ? Exprs{call(Fn::jacobi_ns, a)} : Exprs{};
}

}  // namespace

Entries jacobi() {
    using enum FunctionClass;
    using enum Analyticity;
    using enum Symmetry;
    // clang-format off
    return {
        {Fn::jacobi_am, "jacobi_am", "JacobiAM", "JacobiAmplitude", "", "\\operatorname{am}", "", 2, 2, special, odd,
         branch_cut, amplitude_value, amplitude_partial, by_formula<amplitude_ball>,
         {.family = Family::jacobi, .real_values = RealValues::real, .singularities = jacobi_poles<'n'>}},
        {Fn::jacobi_sn, "jacobi_sn", "JacobiSN", "JacobiSN", "", "\\operatorname{sn}", "", 2, 2, special, odd,
         meromorphic, jacobi_value<'s', 'n'>, jacobi_partial<'s', 'n'>, by_formula<jacobi_ball<'s', 'n'>>,
         {.family = Family::jacobi, .real_values = RealValues::real, .singularities = jacobi_poles<'n'>}},
        {Fn::jacobi_cn, "jacobi_cn", "JacobiCN", "JacobiCN", "", "\\operatorname{cn}", "", 2, 2, special, even,
         meromorphic, jacobi_value<'c', 'n'>, jacobi_partial<'c', 'n'>, by_formula<jacobi_ball<'c', 'n'>>,
         {.family = Family::jacobi, .real_values = RealValues::real, .singularities = jacobi_poles<'n'>}},
        {Fn::jacobi_dn, "jacobi_dn", "JacobiDN", "JacobiDN", "", "\\operatorname{dn}", "", 2, 2, special, even,
         meromorphic, jacobi_value<'d', 'n'>, jacobi_partial<'d', 'n'>, by_formula<jacobi_ball<'d', 'n'>>,
         {.family = Family::jacobi, .real_values = RealValues::real, .singularities = jacobi_poles<'n'>}},
        {Fn::jacobi_ns, "jacobi_ns", "JacobiNS", "JacobiNS", "", "\\operatorname{ns}", "", 2, 2, special, odd,
         meromorphic, jacobi_value<'n', 's'>, jacobi_partial<'n', 's'>, by_formula<jacobi_ball<'n', 's'>>,
         {.family = Family::jacobi, .real_values = RealValues::real, .singularities = jacobi_poles<'s'>,
          .definition = jacobi_definition<'n', 's'>}},
        {Fn::jacobi_nc, "jacobi_nc", "JacobiNC", "JacobiNC", "", "\\operatorname{nc}", "", 2, 2, special, even,
         meromorphic, jacobi_value<'n', 'c'>, jacobi_partial<'n', 'c'>, by_formula<jacobi_ball<'n', 'c'>>,
         {.family = Family::jacobi, .real_values = RealValues::real, .singularities = jacobi_poles<'c'>,
          .definition = jacobi_definition<'n', 'c'>}},
        {Fn::jacobi_nd, "jacobi_nd", "JacobiND", "JacobiND", "", "\\operatorname{nd}", "", 2, 2, special, even,
         meromorphic, jacobi_value<'n', 'd'>, jacobi_partial<'n', 'd'>, by_formula<jacobi_ball<'n', 'd'>>,
         {.family = Family::jacobi, .real_values = RealValues::real, .singularities = jacobi_poles<'d'>,
          .definition = jacobi_definition<'n', 'd'>}},
        {Fn::jacobi_sc, "jacobi_sc", "JacobiSC", "JacobiSC", "", "\\operatorname{sc}", "", 2, 2, special, odd,
         meromorphic, jacobi_value<'s', 'c'>, jacobi_partial<'s', 'c'>, by_formula<jacobi_ball<'s', 'c'>>,
         {.family = Family::jacobi, .real_values = RealValues::real, .singularities = jacobi_poles<'c'>,
          .definition = jacobi_definition<'s', 'c'>}},
        {Fn::jacobi_sd, "jacobi_sd", "JacobiSD", "JacobiSD", "", "\\operatorname{sd}", "", 2, 2, special, odd,
         meromorphic, jacobi_value<'s', 'd'>, jacobi_partial<'s', 'd'>, by_formula<jacobi_ball<'s', 'd'>>,
         {.family = Family::jacobi, .real_values = RealValues::real, .singularities = jacobi_poles<'d'>,
          .definition = jacobi_definition<'s', 'd'>}},
        {Fn::jacobi_cs, "jacobi_cs", "JacobiCS", "JacobiCS", "", "\\operatorname{cs}", "", 2, 2, special, odd,
         meromorphic, jacobi_value<'c', 's'>, jacobi_partial<'c', 's'>, by_formula<jacobi_ball<'c', 's'>>,
         {.family = Family::jacobi, .real_values = RealValues::real, .singularities = jacobi_poles<'s'>,
          .definition = jacobi_definition<'c', 's'>}},
        {Fn::jacobi_cd, "jacobi_cd", "JacobiCD", "JacobiCD", "", "\\operatorname{cd}", "", 2, 2, special, even,
         meromorphic, jacobi_value<'c', 'd'>, jacobi_partial<'c', 'd'>, by_formula<jacobi_ball<'c', 'd'>>,
         {.family = Family::jacobi, .real_values = RealValues::real, .singularities = jacobi_poles<'d'>,
          .definition = jacobi_definition<'c', 'd'>}},
        {Fn::jacobi_ds, "jacobi_ds", "JacobiDS", "JacobiDS", "", "\\operatorname{ds}", "", 2, 2, special, odd,
         meromorphic, jacobi_value<'d', 's'>, jacobi_partial<'d', 's'>, by_formula<jacobi_ball<'d', 's'>>,
         {.family = Family::jacobi, .real_values = RealValues::real, .singularities = jacobi_poles<'s'>,
          .definition = jacobi_definition<'d', 's'>}},
        {Fn::jacobi_dc, "jacobi_dc", "JacobiDC", "JacobiDC", "", "\\operatorname{dc}", "", 2, 2, special, even,
         meromorphic, jacobi_value<'d', 'c'>, jacobi_partial<'d', 'c'>, by_formula<jacobi_ball<'d', 'c'>>,
         {.family = Family::jacobi, .real_values = RealValues::real, .singularities = jacobi_poles<'c'>,
          .definition = jacobi_definition<'d', 'c'>}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
