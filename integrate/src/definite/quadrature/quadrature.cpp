#include "definite/quadrature/quadrature.hpp"

#include <exception>

#include "expr/function_info.hpp"
#include "numeric/arb.hpp"
#include "real_line/approach.hpp"

#include ANTIDERIV_ARB_HEADER(acb_calc.h)
#include ANTIDERIV_ARB_HEADER(arb_calc.h)

namespace antideriv {
namespace {

Ball indeterminate() {
    Ball ball;
    acb_indeterminate(raw(ball));
    return ball;
}

/// A formula that continues f from the real line near `inside` into the complex plane. It is analytic on any ball
/// on which it is finite and no guard touches the negative real axis.
class Continuation {
public:
    Continuation(const Expr& f, const Expr& x, const Ball& inside, long precision)
        : x_(x),
          inside_(inside),
          precision_(precision),
          formula(map_bottom_up(f, [&](const Expr& e) { return continued(e); })) {}

private:
    Ball value(const Expr& u) const { return evaluate(u, {{x_, inside_}}, precision_); }
    bool is_negative(const Expr& u) const {
        const Ball ball = value(u);
        return ball.is_real() && arb_is_negative(acb_realref(raw(ball))) != 0;
    }
    Expr guarded(const Expr& e, std::initializer_list<Expr> off_cut) {
        guards.insert(guards.end(), off_cut);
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

    Expr continued_by_cases(const Expr& e) {
        const Expr& u = e[0];
        if (!value(u).is_real()) return unknown(e);
        if (e.is(Fn::floor) || e.is(Fn::ceiling)) {
            const Expr below = std::lround(value(call(Fn::floor, {u})).real());
            return guarded(e.is(Fn::floor) ? below : below + 1, {u - below, below + 1 - u});
        }
        const Expr size = guarded(sqrt(u * u), {u * u});
        return e.is(Fn::abs) ? size : e.is(Fn::signum) ? u / size : (1 + u / size) / 2;
    }

    Expr continued_call(const Expr& e) {
        const Fn f = e.function();
        const Analyticity analyticity = function_info(f).analyticity;
        if (is_condition(e)) return e;
        if (is_in(e, Family::binder, Family::cases)) return unknown(e);
        if (analyticity == Analyticity::meromorphic) return e;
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
            case Fn::atan2: return guarded(e, {u + constants::i() * e[0], u - constants::i() * e[0]});
            case Fn::hypergeometric: return e[0].operands().size() <= e[1].operands().size() ? e : guarded(e, {1 - u});
            case Fn::polylog:
            case Fn::elliptic_kc:
            case Fn::elliptic_ec: return guarded(e, {1 - u});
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
            // A function of the tables has no finite value on a ball that reaches across a cut.
            default: return function_info(f).is_of_tables ? e : unknown(e);
        }
    }

    const Expr& x_;
    const Ball& inside_;
    long precision_;

public:
    Exprs guards;
    Expr formula;
};

/// f as acb_calc_integrate() asks for it.
class Sampler {
public:
    Sampler(const Expr& f, const Expr& x, const Continuation& continuation)
        : on_line_({x}), in_plane_({x}), line_slot_(on_line_.add(f)), plane_slot_(in_plane_.add(continuation.formula)) {
        for (const Expr& guard : continuation.guards) guard_slots_.push_back(in_plane_.add(guard));
    }

    static int callback(acb_ptr result, const acb_t point, void* self, slong order, slong precision) {
        auto& sampler = *static_cast<Sampler*>(self);
        // An exception must not pass through C. Zeros bring the integration to a quick end.
        acb_zero(result);
        if (sampler.failure) return 0;
        try {
            Ball ball;
            acb_set(raw(ball), point);
            acb_set(result, raw(order == 0 ? sampler.value(ball, precision) : sampler.analytic_value(ball, precision)));
        } catch (...) {
            sampler.failure = std::current_exception();
        }
        return 0;
    }

    std::exception_ptr failure;

private:
    Ball value(const Ball& point, long precision) {
        on_line_.run({&point, 1}, precision);
        return on_line_[line_slot_];
    }

    Ball analytic_value(const Ball& point, long precision) {
        in_plane_.run({&point, 1}, precision);
        for (const Program::Slot slot : guard_slots_) {
            acb_srcptr guard = raw(in_plane_[slot]);
            if (arb_contains_zero(acb_imagref(guard)) != 0 && arb_is_positive(acb_realref(guard)) == 0)
                return indeterminate();
        }
        return in_plane_[plane_slot_];
    }

    Program on_line_;
    Program in_plane_;
    Program::Slot line_slot_;
    Program::Slot plane_slot_;
    std::vector<Program::Slot> guard_slots_;
};

struct Tail {
    Ball integral;
    long closeness;
};

/// The widest tail whose error is within the tolerance, and that stays clear of the other end.
Tail narrow_tail(const Expr& f, const Expr& x, const Expr& point, Side side, const Expr& other,
                 const Accuracy& accuracy) {
    constexpr long single_steps = 10;
    const long most_closeness = 40 * accuracy.bits;
    Tail tail{indeterminate(), 2};
    for (; tail.closeness < most_closeness; tail.closeness += tail.closeness < single_steps ? 1 : tail.closeness / 2) {
        const long precision = accuracy.precision + tail.closeness;
        const Ball room = difference(beside(other, side, tail.closeness, precision),
                                     beside(point, side, tail.closeness - 2, precision), precision);
        if (infinite_sign(other) == 0 && arb_sgn_nonzero(acb_realref(raw(room))) != static_cast<int>(side)) continue;
        const Ball integral = tail_integral(f, x, point, side, tail.closeness, precision);
        const auto is_small = [&](arb_srcptr part) {
            return mag_cmp_2exp_si(arb_radref(part), accuracy.scale - accuracy.bits) <= 0;
        };
        if (integral.is_finite() && is_small(acb_realref(raw(integral))) && is_small(acb_imagref(raw(integral)))) {
            tail.integral = integral;
            break;
        }
    }
    return tail;
}

Ball piece_integral(const Expr& f, const Expr& x, const Expr& low, const Expr& high, Accuracy accuracy) {
    const Tail left = narrow_tail(f, x, low, Side::right, high, accuracy);
    if (!left.integral.is_finite()) return left.integral;
    const Tail right = narrow_tail(f, x, high, Side::left, low, accuracy);
    if (!right.integral.is_finite()) return right.integral;
    accuracy.precision += std::max(left.closeness, right.closeness);
    Ball total = quadrature(f, x, beside(low, Side::right, left.closeness, accuracy.precision),
                            beside(high, Side::left, right.closeness, accuracy.precision), accuracy);
    acb_add(raw(total), raw(total), raw(left.integral), accuracy.precision);
    acb_add(raw(total), raw(total), raw(right.integral), accuracy.precision);
    return total;
}

}  // namespace

Ball quadrature(const Expr& f, const Expr& x, const Ball& from, const Ball& to, const Accuracy& accuracy) {
    constexpr long base_evaluations = 40'000;
    constexpr long evaluations_per_bit = 600;
    const Ball generic_share(0.41421356);
    Ball inside = difference(to, from, accuracy.precision);
    acb_mul(raw(inside), raw(inside), raw(generic_share), accuracy.precision);
    acb_add(raw(inside), raw(inside), raw(from), accuracy.precision);
    Sampler sampler(f, x, Continuation(f, x, inside, accuracy.precision));

    acb_calc_integrate_opt_t options;
    acb_calc_integrate_opt_init(options);
    options->eval_limit = base_evaluations + evaluations_per_bit * accuracy.bits;
    mag_t tolerance;
    mag_init(tolerance);
    mag_set_ui_2exp_si(tolerance, 1, accuracy.scale - accuracy.bits);
    Ball result;
    const int status = acb_calc_integrate(raw(result), Sampler::callback, &sampler, raw(from), raw(to), accuracy.bits,
                                          tolerance, options, accuracy.precision);
    mag_clear(tolerance);
    if (sampler.failure) std::rethrow_exception(sampler.failure);
    return status == ARB_CALC_SUCCESS ? result : indeterminate();
}

Ball improper_quadrature(const Expr& f, const Expr& x, Operands points, long bits) {
    constexpr long guard_bits = 14;
    constexpr int most_passes = 4;
    Ball best = indeterminate();
    // The size of the integral is unknown at first, and cancellation may make it much smaller than its parts.
    Accuracy accuracy{bits + guard_bits};
    for (int pass = 0; pass < most_passes; ++pass) {
        Ball total;
        for (std::size_t i = 1; i < points.size() && total.is_finite(); ++i) {
            acb_add(raw(total), raw(total), raw(piece_integral(f, x, points[i - 1], points[i], accuracy)),
                    accuracy.precision);
        }
        if (!total.is_finite()) break;
        best = total;
        if (best.accurate_bits() >= bits) break;
        const long missing = total.contains_zero() ? accuracy.bits : bits - best.accurate_bits() + guard_bits;
        accuracy = {accuracy.bits + missing};
    }
    return best;
}

}  // namespace antideriv
