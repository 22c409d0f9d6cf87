// The changes of variable that make an integrand a hyperlogarithm on (0, 1).
#include "antideriv/algebra.hpp"
#include "complex_plane/cartesian.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "definite/exponentials/terms.hpp"
#include "definite/series/hyperlogarithms.hpp"
#include "definite/series/series.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv {
namespace {

using constants::pi;

class EulerCharts {
public:
    explicit EulerCharts(const Definite& integral) : f_(integral.f), x_(integral.x), t_(dummy_symbol({f_})) {
        inside_.assume(list(Exprs{call(Fn::greater, {t_, 0}), call(Fn::less, {t_, 1})}));
    }

    MaybeExpr algebraic(const Expr& low, const Expr& high) const {
        if (infinite_sign(low) < 0) {
            if (infinite_sign(high) == 0) return with(substitute(f_, x_, -x_)).algebraic(-high, -low);
            return with(f_ + substitute(f_, x_, -x_)).algebraic(0, high);
        }
        if (low.is_zero() && infinite_sign(high) > 0) {
            const Expr folded = f_ + substitute(f_, x_, 1 / x_) / (x_ * x_);
            if (const MaybeExpr value = with(folded).algebraic(0, 1)) return value;
            return in_chart(2 * t_ / (1 - t_ * t_));
        }
        if (low == -high) {
            if (const MaybeExpr value = with(f_ + substitute(f_, x_, -x_)).algebraic(0, high)) return value;
        }
        // Rising maps of (0, 1) onto itself, which draw the roots of u, 1 - u, 1 - u^2 and u (1 - u).
        const Expr sine = 2 * t_ / (1 + t_ * t_);
        for (const Expr& u : {t_, 2 * t_ / (1 + t_), t_ * t_, sine, sine * sine, pow(t_, 3), pow(t_, 4)}) {
            for (const int direction : {1, -1}) {
                const Expr v = direction > 0 ? u : 1 - u;
                if (infinite_sign(high) > 0 && !is_positive(low, {})) return std::nullopt;
                const MaybeExpr value = in_chart(infinite_sign(high) > 0 ? low / v : low + (high - low) * v);
                if (value) return (infinite_sign(high) > 0 ? -direction : direction) * *value;
            }
        }
        return std::nullopt;
    }

    /// With t = exp(-b x), over the half line or the line.
    MaybeExpr exponential(const Expr& low, const Expr& high) const {
        if (infinite_sign(high) <= 0 || (!low.is_zero() && infinite_sign(low) == 0)) return std::nullopt;
        const Expr g = exponentialize(low.is_zero() ? f_ : f_ + substitute(f_, x_, -x_));
        const MaybeExpr unit = common_unit(exponential_slopes(g, x_));
        if (!unit || looks_complex(*unit)) return std::nullopt;
        const Expr b = abs(*unit);
        return over_unit(substitute(in_exponential(g, x_, -b, t_), x_, -log(t_) / b) / (b * t_));
    }

    /// With t = tan(w x/2) on each quarter turn, or t = tan(w x) on each eighth.
    MaybeExpr circular(const Expr& low, const Expr& high) const {
        Exprs slopes;
        for (const Expr& wave :
             collect(f_, [&](const Expr& e) { return is_in(e, Family::circular) && !free_of(e, x_); })) {
            const auto line = as_linear(wave[0], x_);
            if (!line) return std::nullopt;
            slopes.push_back(line->slope);
        }
        const MaybeExpr unit = common_unit(slopes);
        if (!unit || looks_complex(*unit) || infinite_sign(low) != 0 || infinite_sign(high) != 0) return std::nullopt;
        for (const int halving : {2, 1, 4}) {
            if (const MaybeExpr value = by_arcs(low, high, halving / abs(*unit), abs(*unit))) return value;
        }
        return std::nullopt;
    }

private:
    EulerCharts with(const Expr& f) const {
        EulerCharts other = *this;
        other.f_ = f;
        return other;
    }

    MaybeExpr over_unit(const Expr& g) const {
        return attempt([&] {
            const auto terms = as_hyperlogarithm(g, t_, inside_);
            return terms ? integral_over_unit(*terms, t_) : std::nullopt;
        });
    }

    MaybeExpr in_chart(const Expr& x) const { return over_unit(substitute(f_, x_, x) * diff(x, t_)); }

    /// On each arc x = centre +- scale * atan(t), where the centres are the even multiples of the arc's length.
    MaybeExpr by_arcs(const Expr& low, const Expr& high, const Expr& scale, const Expr& frequency) const {
        constexpr int most_arcs = 16;
        const Expr arc = scale * pi() / 4;
        const auto first = rational_form(low / arc).to_int();
        const auto last = rational_form(high / arc).to_int();
        if (!first || !last || *last - *first > most_arcs) return std::nullopt;
        const Expr half = dummy_symbol({f_, t_});
        const Expr angle = scale * frequency * half;
        Expr g;
        for (int j = *first; j < *last; ++j) {
            const Expr x = j % 2 == 0 ? j * arc + angle / frequency : (j + 1) * arc - angle / frequency;
            g += map_bottom_up(substitute(f_, x_, x), [](const Expr& e) {
                return is_in(e, Family::circular) ? trigexpand(to_sines_and_cosines(map_operands(e, expand))) : e;
            });
        }
        return over_unit(substitute(g, half, atan(t_)) * scale / (1 + t_ * t_));
    }

    Expr f_;
    Expr x_;
    Expr t_;
    Context inside_;
};

}  // namespace

MaybeExpr integrate_to_euler_sums(const Definite& integral, const Context& context) {
    const Expr& x = integral.x;
    const auto has = [&](auto test) {
        return contains(integral.f, [&](const Expr& e) { return test(e) && !free_of(e, x); });
    };
    const auto is_iterated = [](const Expr& e) {
        return is_in(e, Family::logarithm, Family::inverse_circular, Family::inverse_hyperbolic, Family::polylogarithm);
    };
    const auto is_wave = [](const Expr& e) { return is_in(e, Family::circular); };
    const auto is_growth = [](const Expr& e) { return is_exp(e) || is_in(e, Family::hyperbolic); };
    const auto is_foreign = [&](const Expr& e) {
        return e.is_call() && !is_iterated(e) && !is_wave(e) && !is_growth(e) && !e.is(Fn::abs);
    };
    if (!integral.is_numeric() || has(is_foreign)) return std::nullopt;
    const EulerCharts charts(integral);
    const MaybeExpr value = has(is_wave)       ? charts.circular(integral.low, integral.high)
                            : has(is_growth)   ? charts.exponential(integral.low, integral.high)
                            : has(is_iterated) ? charts.algebraic(integral.low, integral.high)
                                               : std::nullopt;
    return value ? MaybeExpr(real_if_possible(*value, context)) : std::nullopt;
}

}  // namespace antideriv
