// Jacobi's functions of one argument u, by the amplitude t: sn = sin(t), cn = cos(t), and du = dt/dn.
#include "antideriv/algebra.hpp"
#include "cre/ring.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "stage2/special/special.hpp"

namespace antideriv {
namespace {

struct Amplitude {
    Expr u, m, t;
    /// Otherwise dn changes its sign, and is not the principal root.
    bool is_below_one;

    Expr jacobi(Fn f) const { return call(f, {u, m}); }
    Expr delta() const { return sqrt(1 - m * pow(sin(t), 2)); }

    Expr in_angle(const Expr& f) const {
        return substitute(f, {{jacobi(Fn::jacobi_sn), sin(t)},
                              {jacobi(Fn::jacobi_cn), cos(t)},
                              {jacobi(Fn::jacobi_dn), delta()},
                              {jacobi(Fn::jacobi_am), t}});
    }

    /// A function of t in Jacobi's functions; empty if that would hang on the sign of dn.
    MaybeExpr in_argument(const Expr& g) const {
        const Expr sn = jacobi(Fn::jacobi_sn), cn = jacobi(Fn::jacobi_cn), dn = jacobi(Fn::jacobi_dn);
        const Expr am = jacobi(Fn::jacobi_am);
        const Expr root = sqrt(1 - m * sn * sn);
        bool hides_root = false;
        const Expr result = map_bottom_up(trigexpand(g), [&](const Expr& e) -> Expr {
            if (e == t) return am;
            if (free_of(e, u) || e.is_atom()) return e;
            if (is_in(e, Family::circular) && e[0] == am) {
                const Expr ratios[] = {sn, cn, sn / cn, cn / sn, 1 / cn, 1 / sn};
                return ratios[static_cast<int>(ratio_of(e.function()))];
            }
            if (e.is(Fn::elliptic_f) && e[0] == am && e[1] == m) return u;
            if (is_in(e, Family::incomplete_elliptic)) return is_below_one ? e : e * dn / root;
            if (e.is_power() && e.exponent().is_number() && e.exponent().number().denominator() == 2) {
                const Expr scale = rational_form(substitute(e.base(), cn, sqrt(1 - sn * sn)) / (1 - m * sn * sn));
                if (free_of(scale, sn)) return pow(scale, e.exponent()) * pow(dn, 2 * e.exponent());
            }
            const bool is_tangent = e.is(Fn::atan) || e.is(Fn::atanh);
            hides_root = hides_root ||
                         (e.is_power() ? !e.exponent().is_integer() : e.is_call() && !is_tangent && !e.is(Fn::log));
            return e;
        });
        return hides_root && !is_below_one ? std::nullopt : MaybeExpr(result);
    }
};

}  // namespace

MaybeExpr by_amplitude(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const auto is_jacobi = [&](const Expr& e) { return is_in(e, Family::jacobi) && !free_of(e, x); };
    const Exprs calls = collect(integrand.f, is_jacobi);
    if (calls.empty() || !free_of(calls[0][1], x)) return std::nullopt;
    const Expr &u = calls[0][0], &m = calls[0][1];
    const Amplitude amplitude{u, m, dummy_symbol({integrand.f, x}), is_positive(1 - m, integrator.context())};
    const Expr g = amplitude.in_angle(unfolded(integrand.f, is_jacobi)) / (diff(u, x) * amplitude.delta());
    if (!free_of(g, x)) return std::nullopt;
    integrator.note_substitution(amplitude.t, amplitude.jacobi(Fn::jacobi_am));
    const MaybeExpr integral = integrator.integrate(g, amplitude.t);
    return integral ? amplitude.in_argument(*integral) : std::nullopt;
}

}  // namespace antideriv
