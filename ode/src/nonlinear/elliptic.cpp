// The oscillators y'' = f(y) that elliptic functions solve (DLMF 22.13, 22.19 and 23.3). No constant can be fitted
// through these functions, so initial-value problems have formulas of their own.
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "nonlinear/nonlinear.hpp"
#include "nonlinear/normal_form.hpp"
#include "nonlinear/weierstrass_inversion.hpp"
#include "numeric/program.hpp"
#include "reduction/order_reduction.hpp"
#include "rewriting/table.hpp"

namespace antideriv::odes {
namespace {

/// The unknown v = scale * y + shift of a standard form.
struct Affine {
    Expr scale;
    Expr shift;
};

/// The time since the start, and the value and the speed of v there.
struct Start {
    Expr t;
    Expr v;
    Expr speed;
};

class Oscillator {
public:
    Oscillator(const Ode& ode, Affine unknown, Solver& solver)
        : ode_(ode), unknown_(std::move(unknown)), solver_(solver), first_(solver.constant(1)) {
        if (const auto initial = initial_values(ode)) {
            start_ = Start{ode.x - initial->point, rational_form(unknown_.scale * initial->values[0] + unknown_.shift),
                           unknown_.scale * initial->values[1]};
        }
    }

    Exprs solutions(const MaybeExpr& v) const {
        return v ? Exprs{equation(ode_.y, *v / unknown_.scale - unknown_.shift / unknown_.scale)} : Exprs{};
    }

    /// v'' = 6 v^2 - g2/2.
    MaybeExpr weierstrass(const Expr& g2) const {
        if (!start_) return call(Fn::weierstrass_p, {phase(1), g2, first_});
        const auto& [t, e, speed] = *start_;
        if (!speed.is_zero()) return from_any_start(6 * pow(ode_.y, 2) - g2 / 2, *start_);
        // From rest, e is a root of 4 v^3 - g2 v - g3, and the others lie `gap` apart.
        const Expr gap_squared = neat(g2 - 3 * e * e);
        const Expr h_squared = neat(3 * e * e - g2 / 4);
        if (gap_squared.is_zero() || h_squared.is_zero()) return std::nullopt;
        if (sign(gap_squared) > 0) {
            const Expr gap = sqrt(gap_squared);
            const Expr m = neat((3 * e / gap + 1) / 2);
            const Expr u = sqrt(gap) * t;
            return -(e + gap) / 2 + (3 * e + gap) / 2 * pow(cn(u, m) / dn(u, m), 2);
        }
        const Expr h = sqrt(h_squared);
        const Expr wave = cn(2 * sqrt(h) * t, neat(rational(1, 2) - 3 * e / (4 * h)));
        return e + h * (1 - wave) / (1 + wave);
    }

    /// Duffing's v'' = a v^3 + b v.
    MaybeExpr duffing(const Expr& a, const Expr& b) const {
        if (!start_) {
            const bool is_hard = looks_negative(a);
            const Expr rate_squared = -b - a * first_ * first_ / (is_hard ? 1 : 2);
            const Expr m = rational_form((is_hard ? -a : a) * first_ * first_ / (2 * rate_squared));
            return first_ * (is_hard ? cn : sn)(phase(sqrt(rate_squared)), m);
        }
        const auto& [t, v, speed] = *start_;
        const Expr discriminant = neat(pow(b + a * v * v, 2) - 2 * a * speed * speed);
        if (discriminant.is_zero() || seems_zero(discriminant - b * b)) return std::nullopt;
        if (speed.is_zero()) {
            const Expr rate_squared = neat(-b - a * v * v);
            const Expr m = neat(-a * v * v / (2 * rate_squared));
            return sign(rate_squared) > 0 ? v * cn(sqrt(rate_squared) * t, m) : v / cn(sqrt(-rate_squared) * t, 1 - m);
        }
        if (sign(discriminant) < 0) {
            // Over the barrier: v = height * tan(am/2).
            const Expr height = sqrt(sqrt(neat((b * b - discriminant) / (a * a))));
            const Expr m = neat((1 - b / (a * height * height)) / 2);
            const Expr u = sign(speed) * sqrt(2 * a) * height * t + call(Fn::elliptic_f, {2 * atan(v / height), m});
            return height * sn(u, m) / (1 + cn(u, m));
        }
        const Expr rate = sqrt(sqrt(discriminant));
        const Expr m = neat((1 + b / (rate * rate)) / 2);
        const Expr u = rate * t;
        const Expr height_squared = neat(-2 * m * rate * rate / a);
        if (v.is_zero()) return speed / rate * sn(u, m) / dn(u, m);
        if (sign(height_squared - v * v) > 0 && sign(m - 1 - a * v * v / (-2 * rate * rate)) < 0) {
            const Expr lag = call(Fn::elliptic_f, {acos(sign(v) * v / sqrt(height_squared)), m});
            return sign(v) * sqrt(height_squared) * cn(u - sign(v * speed) * lag, m);
        }
        // The addition theorem.
        return (v * cn(u, m) + speed / rate * sn(u, m) * dn(u, m)) /
               (1 - neat(m + a * v * v / (2 * rate * rate)) * pow(sn(u, m), 2));
    }

    /// v'' = f, for any cubic f, which is written in y. The constant is a turning point.
    MaybeExpr cubic(const Expr& f) const { return from_any_start(f, start_.value_or(Start{phase(1), first_, 0})); }

    /// The pendulum v'' = -k sin(v).
    MaybeExpr pendulum(const Expr& k) const {
        if (!start_) return 2 * call(Fn::jacobi_am, {phase(first_), k / (first_ * first_)});
        const auto& [t, v, speed] = *start_;
        // The highest value of sin(v/2)^2, were it not bounded by 1.
        const Expr m = neat(speed * speed / (4 * k) + pow(sin(v / 2), 2));
        if (m.is_zero() || (m.is_one() && speed.is_zero())) return std::nullopt;
        const Expr turn = 2 * constants::pi();
        const Expr centre = turn * call(Fn::floor, {at_sample(v) / turn + rational(1, 2)});
        if (m.is_one())
            return centre + 2 * call(Fn::jacobi_am, {sign(speed) * sqrt(k) * t + atanh(sin((v - centre) / 2)), 1});
        if (sign(1 - m) <= 0) {
            const Expr lead = call(Fn::elliptic_f, {v / 2, 1 / m});
            return 2 * call(Fn::jacobi_am, {sign(speed) * sqrt(k * m) * t + lead, 1 / m});
        }
        const Expr u = sqrt(k) * t;
        // A symbol for the angle may stand for any number of turns.
        const Expr lowest = is_constant(v) ? centre : v - 2 * atan(tan(v / 2));
        if (speed.is_zero()) return lowest + 2 * atan(tan(v / 2) * cn(u, m));
        const Expr height = v.is_zero() ? speed / (2 * sqrt(k)) : sign(speed) * sqrt(m);
        const Expr lead = call(Fn::elliptic_f, {asin(sin((v - centre) / 2) / height), m});
        return centre + 2 * asin(height * sn(u + lead, m));
    }

private:
    /// The sign at the sample of the parameters, or 0. The check finds where the formula that it chose holds.
    int sign(const Expr& e) const { return numeric_sign(at_sample(e)).value_or(0); }

    static Expr sn(const Expr& u, const Expr& m) { return call(Fn::jacobi_sn, {u, m}); }
    static Expr cn(const Expr& u, const Expr& m) { return call(Fn::jacobi_cn, {u, m}); }
    static Expr dn(const Expr& u, const Expr& m) { return call(Fn::jacobi_dn, {u, m}); }

    Expr at_sample(const Expr& e) const { return substitute(e, solver_.sample()); }
    Expr phase(const Expr& rate) const { return rate * ode_.x + solver_.constant(2); }

    MaybeExpr from_any_start(const Expr& f, const Start& start) const {
        return weierstrass_inversion(f, ode_.y, start.t, start.v, start.speed);
    }

    const Ode& ode_;
    Affine unknown_;
    Solver& solver_;
    Expr first_;
    std::optional<Start> start_;
};

Exprs polynomial_oscillator(const Ode& ode, const Expr& law, const Exprs& c, Solver& solver) {
    if (c.size() == 3) {
        const Oscillator oscillator(ode, {c[2] / 6, c[1] / 12}, solver);
        return oscillator.solutions(oscillator.weierstrass(neat((c[1] * c[1] - 4 * c[2] * c[0]) / 12)));
    }
    const Expr centre = rational_form(-c[2] / (3 * c[3]));
    if (!rational_form(substitute(law, ode.y, centre)).is_zero()) {
        const Oscillator oscillator(ode, {1, 0}, solver);
        return oscillator.solutions(oscillator.cubic(law));
    }
    const Oscillator oscillator(ode, {1, -centre}, solver);
    return oscillator.solutions(oscillator.duffing(c[3], neat(c[1] + c[2] * centre)));
}

Exprs pendulum_oscillator(const Ode& ode, const Expr& law, Solver& solver) {
    static const Declarations parts{{"k a", when::nonzero}, {"k a b", when::free_of("y")}};
    static const Pattern sine = method_pattern("k*sin(a*y + b)", parts);
    static const Pattern cosine = method_pattern("k*cos(a*y + b)", parts);

    const bool is_sine = contains(law, Fn::sin);
    const auto match = (is_sine ? sine : cosine).match(-law, {{"y", ode.y}});
    if (!match) return {};
    const auto [k, a, b] = match->get("k", "a", "b");
    const Expr shift = is_sine ? b : b + constants::pi() / 2;
    // The formulas for a start measure the angle from the lowest point. Parameters are taken as they are written, and
    // the check excludes their other signs.
    const bool is_inverted =
        !ode.conditions.empty() && (is_constant(k * a) ? numeric_sign(k * a) == -1 : looks_negative(k * a));
    const Oscillator oscillator(ode, {a, is_inverted ? shift - constants::pi() : shift}, solver);
    return oscillator.solutions(oscillator.pendulum(is_inverted ? -k * a : k * a));
}

}  // namespace

Exprs elliptic_functions(const Ode& ode, Solver& solver) {
    const MaybeExpr law = ode.order == 2 ? nonlinear_law(ode) : std::nullopt;
    if (!law || depends_on(*law, Exprs{ode.x, ode.derivative(1)})) return {};
    const auto coefficients = polynomial_coefficients(*law, ode.y, 3);
    if (coefficients && coefficients->size() < 3) return {};
    Exprs solutions =
        coefficients ? polynomial_oscillator(ode, *law, *coefficients, solver) : pendulum_oscillator(ode, *law, solver);
    if (!solutions.empty() && ode.conditions.empty()) {
        for (const Expr& rest : equilibria(ode, solver)) solutions.push_back(rest);
    }
    return solutions;
}

}  // namespace antideriv::odes
