// Solving by point symmetries (Stephani, Differential Equations: Their Solution Using Symmetries, chapters 5 and 7).
#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "check/verifier.hpp"
#include "cre/ring.hpp"
#include "first_order/first_degree/first_degree.hpp"
#include "nonlinear/canonical_chart.hpp"
#include "nonlinear/nonlinear.hpp"
#include "nonlinear/normal_form.hpp"
#include "nonlinear/point_symmetries.hpp"
#include "reduction/order_reduction.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

constexpr std::size_t max_symmetries = 5;

class LieReduction {
public:
    LieReduction(const Ode& ode, Expr law, Solver& solver)
        : ode_(ode), law_(std::move(law)), solver_(solver), plane_{ode.x, ode.y} {}

    /// Tries each symmetry that is new, and then each new pair.
    Exprs with_more(const PointSymmetries& found) {
        const std::size_t old = known_.size();
        for (const PointSymmetry& symmetry : found) {
            const auto is_same = [&](const PointSymmetry& other) { return ratio(symmetry, other).has_value(); };
            if (known_.size() < max_symmetries && std::ranges::none_of(known_, is_same)) known_.push_back(symmetry);
        }
        Exprs solutions;
        for (std::size_t i = old; i < known_.size() && solutions.empty(); ++i) {
            // The schedule has tried these translations.
            const bool is_tried =
                known_[i].xi * known_[i].eta == 0 && !depends_on(known_[i].xi + known_[i].eta, plane_);
            if (!is_tried) solutions = bounded([&] { return by_one(known_[i], Parameter::unknown); });
        }
        for (std::size_t i = old; i < known_.size() && ode_.order == 2; ++i) {
            for (std::size_t j = 0; j < i && solutions.empty(); ++j) solutions = by_two(known_[j], known_[i]);
        }
        return solutions;
    }

    /// The last resort: the reduced equation has an implicit solution, whose curves get a parameter.
    Exprs in_any_parameter() {
        Exprs solutions;
        for (std::size_t i = 0; i < known_.size() && solutions.empty(); ++i)
            solutions = bounded([&] { return by_one(known_[i], Parameter::any_part); });
        return solutions;
    }

private:
    /// Nothing unless a general solution passes the check, so that the next symmetry gets its turn.
    Exprs bounded(FunctionRef<Exprs()> action) {
        Verifier verifier(ode_, solver_.constants(ode_.order), solver_.context());
        const auto is_general = [&](const Expr& e) { return verifier.in_equation(e).freedom == ode_.order; };
        const auto checked = [&] {
            const Exprs found = action();
            return std::ranges::any_of(found, is_general) ? found : Exprs{};
        };
        return tentatively("canonical coordinates", ode_, solver_, checked, 3 * searching_work);
    }

    Expr applied(const PointSymmetry& v, const Expr& e) const {
        return v.xi * diff(e, ode_.x) + v.eta * diff(e, ode_.y);
    }

    PointSymmetry bracket(const PointSymmetry& v, const PointSymmetry& w) const {
        return {rational_form(applied(v, w.xi) - applied(w, v.xi)),
                rational_form(applied(v, w.eta) - applied(w, v.eta))};
    }

    /// The constant c with v = c w.
    MaybeExpr ratio(const PointSymmetry& v, const PointSymmetry& w) const {
        if (!seems_zero(v.xi * w.eta - v.eta * w.xi)) return std::nullopt;
        return constant_value(w.xi.is_zero() ? v.eta / w.eta : v.xi / w.xi, plane_);
    }

    MaybeExpr invariant_of(const PointSymmetry& v) {
        if (v.xi.is_zero() || v.eta.is_zero()) return v.xi.is_zero() ? ode_.x : ode_.y;
        const Slope orbits(simplified(v.eta / v.xi, plane_), ode_.x, ode_.y);
        const MaybeExpr found = first_integral(orbits, Effort::classical, solver_);
        return found ? MaybeExpr(simpler_first_integral(*found, plane_, ode_.y, law_)) : found;
    }

    Exprs by_one(const PointSymmetry& v, Parameter parameter) {
        const MaybeExpr invariant = invariant_of(v);
        auto chart = invariant ? CanonicalChart::along(*invariant, ode_, solver_) : std::nullopt;
        if (!chart) return {};
        const Expr speed = rational_form(chart->on_orbit(applied(v, chart->z())));
        const Expr shift = solver_.quadrature(1 / speed, chart->z());
        if (contains(shift, Fn::integral) && !free_of(shift, chart->r())) return {};
        chart->set_shift(shift);
        const bool keeps_x = v.xi.is_zero();
        const auto reduced = chart->transformed(law_, keeps_x);
        if (!reduced) return {};
        Exprs found = parameter == Parameter::unknown ? elliptic_functions(*reduced, solver_) : Exprs{};
        if (found.empty() && parameter == Parameter::unknown)
            found = tentatively("linearisation", *reduced, solver_, [&] { return linearised(*reduced, solver_); });
        if (found.empty())
            found = keeps_x ? in_slope(*reduced, parameter, solver_) : in_phase_plane(*reduced, parameter, solver_);
        solver_.note(symbol("generator"), list(Exprs{v.xi, v.eta}));
        return chart->carried_back(found, solver_);
    }

    /// Brings the pair to [v, w] = 0 or [v, w] = v, if it spans an algebra or its bracket does with one of them.
    Exprs by_two(const PointSymmetry& first, const PointSymmetry& second) {
        const PointSymmetry derived = bracket(first, second);
        if (derived.xi.is_zero() && derived.eta.is_zero()) {
            const Exprs found = bounded([&] { return by_algebra(first, second, true); });
            return found.empty() ? bounded([&] { return by_algebra(second, first, true); }) : found;
        }
        for (const PointSymmetry& w : {first, second}) {
            const MaybeExpr c = ratio(bracket(derived, w), derived);
            if (c && !c->is_zero()) return bounded([&] { return by_algebra(derived, {w.xi / *c, w.eta / *c}, false); });
        }
        return {};
    }

    /// Lie's canonical forms: v = d/ds, and w = d/dr with s'' = f(s'), or w = r d/dr + s d/ds with r s'' = f(s').
    /// The coordinates are integrals of the forms that are dual to v and w.
    Exprs by_algebra(const PointSymmetry& v, const PointSymmetry& w, bool commute) {
        const Expr area = rational_form(v.xi * w.eta - w.xi * v.eta);
        if (area.is_zero()) return {};
        const Slope plane(0, ode_.x, ode_.y);
        const MaybeExpr level = potential(-v.eta / area, v.xi / area, plane, solver_);
        if (!level) return {};
        const Expr invariant = commute ? *level : local_form(exp(*level), plane_);
        const Expr scale = commute ? 1 : invariant;
        const MaybeExpr shift = potential(w.eta / (area * scale), -w.xi / (area * scale), plane, solver_);
        auto chart = shift ? CanonicalChart::along(invariant, ode_, solver_) : std::nullopt;
        if (!shift || !chart) return {};
        chart->set_shift(chart->on_orbit(rational_form(scale * *shift)));
        const auto reduced = chart->transformed(law_, true);
        const MaybeExpr law = reduced ? law_of(*reduced) : std::nullopt;
        const Expr& r = chart->r();
        const Expr weight = commute ? 1 : r;
        const MaybeExpr f = law ? without(*law * weight, r, Exprs{r}) : law;
        if (!reduced || !f) return {};
        solver_.note(symbol("generators"), list(Exprs{list(Exprs{v.xi, v.eta}), list(Exprs{w.xi, w.eta})}));
        return chart->carried_back(by_quadratures(*reduced, *f, commute), solver_);
    }

    /// With s' as the parameter, dr or dr/r is ds'/f.
    Exprs by_quadratures(const Ode& reduced, const Expr& f, bool commute) {
        const Expr t = solver_.fresh("t");
        const Expr rate = rational_form(1 / substitute(f, reduced.derivative(1), t));
        const Expr& first = solver_.constant(1);
        const Expr growth = commute ? solver_.quadrature(rate, t) : solver_.exp_quadrature(rate, t);
        const Expr s =
            commute ? short_quadrature(t * rate, t, solver_) : first * short_quadrature(t * rate * growth, t, solver_);
        return {parametric_solution(reduced, t, commute ? growth + first : first * growth, s + solver_.constant(2))};
    }

    const Ode& ode_;
    Expr law_;
    Solver& solver_;
    Exprs plane_;
    PointSymmetries known_;
};

}  // namespace

Exprs by_point_symmetries(const Ode& ode, Solver& solver) {
    constexpr int highest_order = 4;
    const MaybeExpr law = ode.order <= highest_order ? nonlinear_law(ode) : std::nullopt;
    if (!law) return {};
    LieReduction reduction(ode, *law, solver);
    Exprs solutions = reduction.with_more(simple_symmetries(ode, *law, solver));
    // A search at each level of a reduction would multiply the cost of failing.
    if (ode.order < solver.problem().order) return solutions;
    if (solutions.empty()) solutions = reduction.with_more(further_symmetries(ode, *law));
    return solutions.empty() ? reduction.in_any_parameter() : solutions;
}

}  // namespace antideriv::odes
