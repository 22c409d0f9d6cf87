// Fitting the constants to initial and boundary conditions.
#include <algorithm>

#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "algebra/root_sums.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"
#include "real_line/interval.hpp"
#include "series/limit.hpp"
#include "solutions/solutions.hpp"
#include "solve/solve.hpp"

namespace antideriv::odes {
namespace {

/// Turns the sign of each radicand and each argument of a logarithm that is negative at the point. That mostly
/// changes only the constants, and it keeps the solution real. So does
/// atanh(1/u) for atanh(u). The sign of a function of y is put in.
Expr real_at(const Expr& e, const Replacements& point, const Expr& y) {
    return map_bottom_up(e, [&](const Expr& part) {
        if (part.is(Fn::signum) && !free_of(part, y)) {
            const auto sign = attempt([&] { return numeric_sign(substitute(part[0], point)); });
            return sign ? Expr(*sign) : part;
        }
        if (part.is(Fn::atanh) && !is_constant(part)) {
            const auto outside = attempt([&] { return numeric_sign(substitute(pow(part[0], 2) - 1, point)); });
            return outside == 1 ? atanh(1 / part[0]) : part;
        }
        const bool has_cut = part.is(Fn::log) || (part.is_power() && !part.exponent().is_integer());
        if (!has_cut || (free_of(part[0], point[0].first) && free_of(part[0], y))) return part;
        if (attempt([&] { return numeric_sign(substitute(part[0], point)); }).value_or(1) > 0) return part;
        return part.is_power() ? pow(negate_terms(part[0]), part[1]) : log(negate_terms(part[0]));
    });
}

/// Puts the start of its series for each J or I whose argument vanishes at the point.
Expr with_bessel_series(const Expr& e, const Expr& x, const Expr& point) {
    constexpr int terms = 3;
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (!part.is(Fn::bessel_j) && !part.is(Fn::bessel_i)) return std::nullopt;
        if (!attempt([&] { return substitute(part[1], x, point).is_zero(); })) return std::nullopt;
        const Expr& order = part[0];
        Expr term = local_form(pow(part[1] / 2, order), Exprs{x}) / call(Fn::gamma, {order + 1});
        Expr series = term;
        for (int k = 1; k < terms; ++k) {
            term *= (part.is(Fn::bessel_j) ? -1 : 1) * pow(part[1], 2) / (4 * k * (order + k));
            series += term;
        }
        return series;
    });
}

/// A first integral G(x) + H(y), with H written in the tangent of half the one angle in the equation. The continuous
/// form of H holds y both inside and outside an arctangent, and cannot be solved for it.
MaybeExpr in_half_tangent(const Expr& f, const Ode& ode, Solver& solver) {
    const Expr& y = ode.y;
    const MaybeExpr slope = ode.highest_derivative();
    if (!slope || ode.order != 1 || !contains(f, Fn::atan)) return std::nullopt;
    const Exprs waves = collect(*slope, [&](const Expr& e) { return is_in(e, Family::circular) && !free_of(e, y); });
    const Expr by_x = diff(f, ode.x);
    if (waves.empty() || !free_of(by_x, y)) return std::nullopt;
    const Expr angle = waves[0][0];
    const Expr t = solver.fresh("t");
    const Expr square = 1 + t * t;
    const Expr rate =
        substitute(neat(-by_x / *slope), {{sin(angle), 2 * t / square}, {cos(angle), (1 - t * t) / square}});
    const Expr integrand = rational_form(2 * rate / (square * diff(angle, y)));
    if (depends_on(integrand, Exprs{ode.x, y}) || !free_of(angle, ode.x)) return std::nullopt;
    const MaybeExpr h = solver.closed_quadrature(integrand, t);
    const MaybeExpr g = h ? solver.closed_quadrature(by_x, ode.x) : std::nullopt;
    return h && g ? MaybeExpr(*g + substitute(*h, t, tan(distribute(rational(1, 2), angle)))) : std::nullopt;
}

/// A short form, in which sin(100 a) and exp(100 x) are not taken for polynomials of high degree.
Expr short_in_own_angles(const Expr& e) {
    Replacements slower;
    Replacements back;
    const Exprs parts = collect(e, [](const Expr& part) { return is_exp(part) || is_in(part, Family::circular); });
    for (const Expr& name : symbols_of(e)) {
        Number rate = 0;
        for (const Expr& part : parts) {
            if (!free_of(part, name)) rate = gcd(rate, numeric_factor(diff(part.operands().back(), name)));
        }
        if (rate.is_zero()) continue;
        slower.emplace_back(name, name / rate);
        back.emplace_back(name, name * rate);
    }
    return substitute(neat(trig_form(rational_form(substitute(e, slower)))), back);
}

/// Mathieu's functions have the Wronskian 1.
Expr with_unit_wronskians(const Expr& e) {
    Replacements units;
    for (const Expr& even : collect(e, [](const Expr& part) { return part.is(Fn::mathieu_c); })) {
        const auto kin = [&](Fn f) { return call(f, even.operands()); };
        const Expr wronskian = even * kin(Fn::mathieu_s_prime) - kin(Fn::mathieu_s) * kin(Fn::mathieu_c_prime);
        units.emplace_back(wronskian, 1);
        units.emplace_back(negate_terms(wronskian), -1);
    }
    return units.empty() ? e : substitute(e, units);
}

class Fitter {
public:
    Fitter(const Ode& ode, Verifier& verifier, Solver& solver)
        : ode_(ode),
          verifier_(verifier),
          solver_(solver),
          constants_(solver.constants(ode.order)),
          initial_(initial_values(ode)),
          start_(point_values(ode.conditions[0], ode.y)[0][0]) {}

    void add(const Expr& found) {
        Replacements point{{ode_.x, start_}};
        if (initial_) point.emplace_back(ode_.y, initial_->values[0]);
        for (auto& [name, value] : point) value = substitute(value, solver_.sample());
        point.insert(point.end(), solver_.sample().begin(), solver_.sample().end());
        const Expr turned = real_at(found, point, ode_.y);
        if (!attempt([&] { return fit(turned); }) && turned != found) attempt([&] { return fit(found); });
        const Expr entire = with_entire_functions(found, ode_.x, start_, constants_);
        if (entire != found) attempt([&] { return fit(entire); });
    }

    const CheckedSolutions& result() const { return result_; }

private:
    bool fit(const Expr& solution) {
        if (is_parametric(solution)) return fit_parametric(solution);
        if (is_explicit(solution, ode_.y)) return fit_explicit(solution[1]);
        if (!is_level_curve(solution, constants_.back())) return keep(solution);
        const Expr f = simpler_first_integral(solution[0], Exprs{ode_.x, ode_.y}, ode_.y, solver_.problem().lhs);
        if (initial_ && !depends_on(f, constants_) && attempt([&] { return fit_level_curve(f); })) return true;
        bool fitted = false;
        for (const Expr& value : isolate(f, constants_.back(), ode_.y, solver_.context())) {
            fitted = attempt([&] { return fit_explicit(polished(value, constants_, ode_.x)); }) || fitted;
        }
        return fitted;
    }

    /// With `may_rewrite`, another first integral is tried too, and at last the implicit form.
    bool fit_level_curve(const Expr& first_integral, bool may_rewrite = true) {
        const Expr& y = ode_.y;
        const Expr& y0 = initial_->values[0];
        const Expr f = with_limits(with_limits(first_integral, ode_.x, start_, ode_.x), y, y0, y);
        const Expr level = neat(value_at(value_at(f, ode_.x, start_), y, y0));
        if (!seems_defined(level)) return false;
        bool fitted = false;
        for (const Expr& value : isolate(f, level, y, solver_.context(), true))
            fitted = attempt([&] { return keep_on_any_branch(value); }) || fitted;
        if (fitted || fit_other_branch(f - level)) return true;
        const MaybeExpr other =
            may_rewrite ? attempt(searching_work, [&] { return in_half_tangent(f, ode_, solver_); }) : std::nullopt;
        if (other && attempt(searching_work, [&] { return fit_level_curve(*other, false); })) return true;
        // Beside one point, a relation may pass for a solution without being one. So all level curves must hold.
        return may_rewrite && verifier_.in_equation(equation(first_integral, constants_.back())) &&
               keep(equation(neat(f), level));
    }

    /// With a symbol for y0, an inverse periodic function is on the right branch only for some values of it. Its rise
    /// from the start is the same on all, up to the sign.
    bool keep_on_any_branch(const Expr& value) {
        const Expr& y0 = initial_->values[0];
        const auto is_inverse = [](const Expr& e) { return is_in(e, Family::inverse_circular); };
        if (is_constant(y0) || !contains(value, is_inverse)) return keep_explicit(value);
        const Expr at_start = value_at(value, ode_.x, start_);
        if (!contains(at_start, is_inverse)) return keep_explicit(value);
        if (const MaybeExpr slope = ode_.highest_derivative(); slope && !contains(at_start, Fn::atan)) {
            const Expr ratio = value_at(substitute(*slope, ode_.y, y0) / diff(value, ode_.x), ode_.x, start_);
            Expr sign = 1;
            for (const Expr& factor : factors_of(ratio)) sign *= factor.exponent().is_integer() ? factor : 1;
            if (keep(equation(ode_.y, y0 + call(Fn::signum, {sign}) * (value + negate_terms(at_start))))) return true;
        }
        // atan(u) jumps at a pole of u. Its rise, as one arctangent, jumps only if it passes a quarter turn.
        const Expr joined = map_bottom_up(value, [&](const Expr& e) {
            if (!e.is(Fn::atan) || free_of(split_quotient(e[0]).denominator, ode_.x)) return e;
            const Expr first = value_at(e[0], ode_.x, start_);
            return atan(first) + atan(short_in_own_angles((e[0] - first) / (1 + e[0] * first)));
        });
        const auto keep_rise = [&](const Expr& form) {
            return keep(equation(ode_.y, form + negate_terms(at_start) + y0));
        };
        const bool is_kept = joined != value && keep_rise(joined);
        return keep_rise(value) || is_kept || keep_explicit(value);
    }

    /// An inverse periodic function on the branch through the initial point.
    bool fit_other_branch(const Expr& relation) {
        const Expr k = solver_.fresh("k");
        const auto is_periodic = [&](const Expr& e) { return is_in(e, Family::circular) && !free_of(e, ode_.y); };
        if (!contains(relation, is_periodic) || contains(relation, Fn::integral)) return false;
        return attempt([&] {
            for (const Root& root : solve_in_general(relation, ode_.y, k, solver_.context()).roots) {
                const Expr miss = value_at(root.value, ode_.x, start_) - initial_->values[0];
                const auto gap = as_linear(substitute(miss, solver_.sample()), k);
                const auto turns = gap ? seeming_integer(-gap->constant / gap->slope) : std::nullopt;
                if (turns && keep_explicit(substitute(root.value, k, *turns))) return true;
            }
            return false;
        });
    }

    bool fit_explicit(const Expr& general) {
        const Expr value = with_limits(general, ode_.x, start_, ode_.x);
        if (!depends_on(value, constants_)) return keep_explicit(value);
        const auto equations = attempt([&] { return equations_for(value); });
        if (!equations) return fit_regular_part(value);
        bool fitted = false;
        for (const Replacements& values : fitting_values(*equations)) {
            fitted = attempt([&] { return keep_explicit(substitute(value, values)); }) || fitted;
        }
        if (fitted && rounded_) solver_.note_rounding(*rounded_);
        rounded_.reset();
        if (!fitted && is_complete_family(value) && contradict(*equations)) result_.is_refuted = true;
        return fitted;
    }

    /// The value of a function of x at a point, or its limit from the side of the other points, or else the right.
    Expr value_or_limit(const Expr& e, const Expr& point) {
        const MaybeExpr value =
            attempt([&] { return MaybeExpr(with_root_sums_evaluated(value_at(e, ode_.x, point))); });
        if (value && infinite_sign(point) == 0 && seems_defined(*value)) return *value;
        const Exprs points = condition_points(ode_);
        const auto is_before = [&](const Expr& other) {
            return other == point || compare_points(other, point, solver_.context()) == -1;
        };
        const bool is_last =
            points.size() > 1 && infinite_sign(point) == 0 && std::all_of(points.begin(), points.end(), is_before);
        const Limit found = limit(with_bessel_series(e, ode_.x, point), ode_.x, point,
                                  is_last ? Side::left : Side::right, solver_.context());
        if (found.is_finite()) return found.value;
        throw Error(Error::Cause::undefined, "the solution has no value at the point");
    }

    /// Whether every solution between the points of the conditions is a member: that of a linear equation, where
    /// neither has a break.
    bool is_complete_family(const Expr& value) const {
        const auto is_absent = [&](const Expr& constant) { return free_of(value, constant); };
        const MaybeExpr highest = ode_.highest_derivative();
        if (!highest || !ode_.is_linear() || std::any_of(constants_.begin(), constants_.end(), is_absent)) return false;
        const Breaks breaks = find_breaks(list(Exprs{value, *highest}), ode_.x, solver_.context());
        const Exprs points = condition_points(ode_);
        for (auto later = points.begin(); later != points.end(); ++later) {
            for (auto earlier = points.begin(); earlier != later; ++earlier) {
                const auto order = compare_points(*earlier, *later, solver_.context());
                const auto is_clear = [&](const Expr& low, const Expr& high) {
                    const Placement between = place_breaks(breaks, low, high, solver_.context());
                    return breaks.unlocated.empty() && between.inside.empty() && between.doubtful.empty();
                };
                if ((order != 1 && !is_clear(*earlier, *later)) || (order != -1 && !is_clear(*later, *earlier)))
                    return false;
            }
        }
        return true;
    }

    /// Whether all but one of the linear equations leave that one a number that is proved not to be zero.
    bool contradict(const Exprs& equations) const {
        // A condition such as a y(0) = 0 says nothing for some values of its parameter.
        for (const Expr& condition : ode_.conditions) {
            const Expr value = dummy_symbol({condition});
            const auto is_binding = [&](const Expr& e) {
                return implies(sign_of(diff(substitute(condition, e, value), value), solver_.context()), Sign::nonzero);
            };
            if (std::ranges::none_of(point_values(condition, ode_.y), is_binding)) return false;
        }
        for (std::size_t i = 0; i < equations.size(); ++i) {
            Exprs others = equations;
            others.erase(others.begin() + static_cast<long>(i));
            const auto values = attempt([&] { return solve_linear(others, constants_, solver_.context()); });
            if (!values || symbols_of(list(Exprs{list(*values), list(constants_)})).size() > constants_.size())
                continue;
            Replacements solved;
            for (std::size_t k = 0; k < constants_.size(); ++k) solved.emplace_back(constants_[k], (*values)[k]);
            if (numeric_sign(rational_form(substitute(equations[i], solved)))) return true;
        }
        return false;
    }

    std::optional<Exprs> equations_for(const Expr& value) {
        const Curve curve(equation(ode_.y, value), ode_);
        const auto at = [&](const Expr& e, const Expr& point) { return value_or_limit(e, point); };
        Exprs equations;
        for (const Expr& condition : ode_.conditions) equations.push_back(condition_on(curve, ode_, condition, at));
        return equations;
    }

    /// At a singular point, a constant that multiplies an unbounded solution is zero, or else it cancels a pole.
    bool fit_regular_part(const Expr& value) {
        return std::any_of(constants_.rbegin(), constants_.rend(), [&](const Expr& constant) {
            const auto fits = [&](const Expr& c) {
                return attempt([&] { return fit_explicit(substitute(value, constant, c)); });
            };
            if (free_of(value, constant)) return false;
            if (fits(0)) return true;
            const Exprs cancelling = attempt([&] {
                const Expr residue = value_at(split_quotient(rational_form(value)).numerator, ode_.x, start_);
                return seems_defined(residue) ? isolate(residue, 0, constant, solver_.context()) : Exprs{};
            });
            return std::any_of(cancelling.begin(), cancelling.end(),
                               [&](const Expr& c) { return !c.is_zero() && fits(c); });
        });
    }

    std::vector<Replacements> fitting_values(const Exprs& equations) {
        const bool is_linear = std::all_of(constants_.begin(), constants_.end(), [&](const Expr& constant) {
            return !depends_on(diff(list(equations), constant), constants_);
        });
        if (!is_linear) return solve_in_turn(equations, constants_, solver_.context(), !initial_, rounded_);
        const auto values = solve_linear(equations, constants_, solver_.context());
        if (!values) return {};
        if (!initial_) exclude_eigenvalues(equations, constants_, solver_);
        Replacements replacements;
        for (std::size_t i = 0; i < constants_.size(); ++i)
            replacements.emplace_back(constants_[i], with_unit_wronskians(neat((*values)[i])));
        return {replacements};
    }

    /// Only if the parameter can be eliminated.
    bool fit_parametric(const Expr& solution) {
        bool fitted = false;
        for (const Expr& t : isolate(solution[0][1], ode_.x, curve_parameter(), solver_.context(), true)) {
            fitted = attempt([&] { return fit_explicit(substitute(solution[1][1], curve_parameter(), t)); }) || fitted;
        }
        return fitted;
    }

    bool keep_explicit(const Expr& value) {
        const Expr plain = renumbered(value, constants_);
        Expr short_form =
            attempt(searching_work, [&] { return MaybeExpr(polished(plain, constants_, ode_.x)); }).value_or(plain);
        // Polishing multiplies out the angles under tan(sin(10 x) + atan(c)).
        if (short_form.size() > 2 * plain.size()) short_form = plain;
        return keep(equation(ode_.y, short_form)) || (short_form != plain && keep(equation(ode_.y, plain)));
    }

    bool keep(const Expr& solution) {
        if (!verifier_.with_conditions(solution, rounded_.has_value())) return false;
        add_new(result_.solutions, solution);
        return true;
    }

    const Ode& ode_;
    Verifier& verifier_;
    Solver& solver_;
    Exprs constants_;
    std::optional<InitialValues> initial_;
    /// The point of the first condition.
    Expr start_;
    /// The equation of a constant that is being tried rounded.
    MaybeExpr rounded_;
    CheckedSolutions result_;
};

}  // namespace

void exclude_eigenvalues(Operands equations, Operands constants, Solver& solver) {
    constexpr std::size_t largest = 6;
    if (equations.size() != constants.size() || equations.size() > largest) return;
    std::vector<Exprs> rows;
    for (const Expr& e : equations) {
        Exprs& row = rows.emplace_back();
        for (const Expr& constant : constants) row.push_back(diff(e, constant));
        row.emplace_back(0);
    }
    if (const Expr determinant = maximal_minors(rows).back(); !seems_zero(determinant))
        solver.require_nonzero(neat(determinant));
}

CheckedSolutions particular_solutions(const Exprs& found, const Ode& ode, Verifier& verifier, Solver& solver) {
    Fitter fitter(ode, verifier, solver);
    for (const Expr& solution : found) fitter.add(solution);
    if (ode.order == 1) {
        for (const Expr& solution : lost_solutions(found, ode, solver)) fitter.add(solution);
    }
    return fitter.result();
}

}  // namespace antideriv::odes
