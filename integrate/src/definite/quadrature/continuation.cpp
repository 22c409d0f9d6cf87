#include "definite/quadrature/continuation.hpp"

#include <cmath>

#include "expr/function_info.hpp"
#include "numeric/arb.hpp"
#include "numeric/nearest_integer.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

class Continuer {
public:
    Continuer(const Expr& x, const Ball& inside, long precision) : x_(x), inside_(inside), precision_(precision) {}

    Continuation operator()(const Expr& f) {
        Expr formula = map_bottom_up(f, [&](const Expr& e) { return continued(e); });
        return {std::move(formula), std::move(guards_)};
    }

private:
    Ball value(const Expr& u) const { return evaluate(u, {{x_, inside_}}, precision_); }
    bool is_negative(const Expr& u) const {
        const Ball ball = value(u);
        return ball.is_real() && arb_is_negative(acb_realref(raw(ball))) != 0;
    }
    Expr guarded(const Expr& e, std::initializer_list<Expr> off_cut) {
        for (const Expr& guard : off_cut) add_new(guards_, guard);
        return e;
    }
    Expr unknown(const Expr& e) { return guarded(e, {-1}); }

    Expr continued(const Expr& e) {
        if (free_of(e, x_) || e.is_atom() || e.is_sum() || e.is_product() || is_exp(e) || e.is(Fn::list)) return e;
        if (e.is_call()) return continued_call(e);
        if (e.exponent().is_integer() || free_of(e.base(), x_)) return e;
        if (!is_negative(e.base())) return guarded(e, {e.base()});
        return guarded(pow(-1, e.exponent()) * pow(negate_terms(e.base()), e.exponent()), {-e.base()});
    }

    /// The conjugate of u(conjugate x), by Schwarz's reflection.
    Expr reflected(const Expr& u) const {
        return replace(u, [&](const Expr& part) -> MaybeExpr {
            if (!free_of(part, x_) || part.is(Fn::list)) return std::nullopt;
            if (value(part).is_real()) return part;
            if (part == constants::i()) return -part;
            return part.is_sum() || part.is_product() ? std::nullopt : MaybeExpr(pow(abs(part), 2) / part);
        });
    }

    /// |u|^2 is u times its reflection, which is analytic where the reflected guards allow.
    Expr complex_size(const Expr& u) {
        for (const Expr& guard : Exprs(guards_)) add_new(guards_, reflected(guard));
        const Expr square = u * reflected(u);
        return guarded(sqrt(square), {square});
    }

    Expr continued_by_cases(const Expr& e) {
        const Expr& u = e[0];
        if (!value(u).is_real())
            return e.is(Fn::abs) ? complex_size(u) : e.is(Fn::signum) ? u / complex_size(u) : unknown(e);
        if (e.is(Fn::floor) || e.is(Fn::ceiling)) {
            const double level = value(call(Fn::floor, {u})).real();
            if (!std::isfinite(level)) return unknown(e);
            const Expr below = nearest_integer(level);
            return guarded(e.is(Fn::floor) ? below : below + 1, {u - below, below + 1 - u});
        }
        const Expr size = guarded(sqrt(u * u), {u * u});
        return e.is(Fn::abs)         ? size
               : e.is(Fn::signum)    ? u / size
               : e.is(Fn::unit_step) ? (1 + u / size) / 2
                                     : unknown(e);
    }

    /// A cylinder function on its cut, by those of the opposite argument: DLMF 10.11, 10.34 and 11.4.16.
    MaybeExpr turned_cylinder_function(const Expr& e) {
        if (!is_in(e, Family::bessel, Family::struve) || !is_negative(e[1])) return std::nullopt;
        const Expr& n = e[0];
        const Expr w = negate_terms(e[1]);
        const Expr same = call(e.function(), {n, w});
        const Expr& i = constants::i();
        const Expr& pi = constants::pi();
        switch (e.function()) {
            case Fn::bessel_j:
            case Fn::bessel_i: return n.is_integer() ? pow(-1, n) * same : guarded(pow(-1, n) * same, {w});
            case Fn::bessel_y:
                return guarded(pow(-1, -n) * same + 2 * i * cos(pi * n) * call(Fn::bessel_j, {n, w}), {w});
            case Fn::bessel_k: return guarded(pow(-1, -n) * same - i * pi * call(Fn::bessel_i, {n, w}), {w});
            default: return guarded(-pow(-1, n) * same, {w});
        }
    }

    Expr continued_call(const Expr& e) {
        const Fn f = e.function();
        const Analyticity analyticity = function_info(f).analyticity;
        if (is_condition(e)) return e;
        if (is_in(e, Family::binder, Family::cases)) return unknown(e);
        if (const MaybeExpr turned = turned_cylinder_function(e)) return *turned;
        // A function of the tables has no finite value on a ball that reaches across its cut.
        if (analyticity == Analyticity::meromorphic || function_info(f).is_of_tables) return e;
        if (analyticity == Analyticity::piecewise) return continued_by_cases(e);
        const Expr& u = e.operands().back();
        const Expr square = u * u;
        switch (f) {
            case Fn::log:
            case Fn::expintegral_ci:
            case Fn::expintegral_chi:
                if (!is_negative(u)) return guarded(e, {u});
                return guarded(call(f, {negate_terms(u)}) + constants::i() * constants::pi(), {-u});
            case Fn::expintegral_li: return continued_call(call(Fn::expintegral_ei, {continued(log(u))}));
            case Fn::expintegral_ei:
                return is_negative(u) ? guarded(-call(Fn::expintegral_e, {1, -u}), {-u}) : guarded(e, {u});
            case Fn::asin:
            case Fn::acos:
            case Fn::atanh: return guarded(e, {1 - u, 1 + u});
            case Fn::acsc:
            case Fn::asec:
            case Fn::acoth: return guarded(e, {1 - 1 / u, 1 + 1 / u});
            case Fn::atan:
            case Fn::asinh: return guarded(e, {1 + square});
            case Fn::acot:
            case Fn::acsch: return guarded(e, {1 + 1 / square});
            case Fn::acosh: return guarded(e, {u - 1});
            case Fn::asech: return guarded(e, {1 / u - 1});
            case Fn::atan2:
                return guarded(e, {u + constants::i() * e[0], u - constants::i() * e[0], square + e[0] * e[0]});
            case Fn::hypergeometric: return e[0].operands().size() <= e[1].operands().size() ? e : guarded(e, {1 - u});
            case Fn::polylog:
            case Fn::elliptic_kc:
            case Fn::elliptic_ec: return guarded(e, {1 - u});
            case Fn::legendre_p: return guarded(e, {1 + u});
            case Fn::legendre_q: return guarded(e, {1 - u, 1 + u});
            case Fn::elliptic_f:
            case Fn::elliptic_e: return guarded(e, {1 - u, 1 - u * pow(sin(e[0]), 2)});
            case Fn::lambert_w: return guarded(e, {u + 1 / constants::e()});
            case Fn::bessel_j:
            case Fn::bessel_i: return e[0].is_integer() ? e : guarded(e, {u});
            case Fn::zeta: return e.operands().size() == 1 ? e : guarded(e, {u});
            case Fn::bessel_y:
            case Fn::bessel_k:
            case Fn::expintegral_e:
            case Fn::gamma_incomplete:
            case Fn::log_gamma:
            case Fn::polygamma:
            case Fn::kummer_u: return guarded(e, {u});
            default: return unknown(e);
        }
    }

    const Expr& x_;
    const Ball& inside_;
    long precision_;
    Exprs guards_;
};

}  // namespace

Continuation continuation_of(const Expr& f, const Expr& x, const Ball& inside, long precision) {
    return Continuer(x, inside, precision)(f);
}

}  // namespace antideriv
