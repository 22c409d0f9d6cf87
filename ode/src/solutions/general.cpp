// Choosing the form of each family of solutions.
#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

/// An explicit form that is this much larger than the implicit one helps nobody.
constexpr std::size_t max_growth = 5;

bool has_odd_root(const Expr& e) {
    return contains(e, [](const Expr& part) {
        return part == constants::i() || (part.exponent().is_number() && !(4 * part.exponent()).is_integer());
    });
}

class Families {
public:
    Families(const Ode& ode, Verifier& verifier, Solver& solver)
        : ode_(ode), verifier_(verifier), solver_(solver), constants_(solver.constants(ode.order)) {}

    void add(const Expr& solution) {
        const auto level = std::find_if(constants_.begin(), constants_.end(),
                                        [&](const Expr& constant) { return is_level_curve(solution, constant); });
        if (level != constants_.end()) {
            add_level_curves(solution[0], *level);
        } else if (is_explicit(solution, ode_.y)) {
            if (!attempt([&] { return add_checked(explicit_form(solution[1])); })) add_checked(solution);
        } else if (is_parametric(solution)) {
            add_parametric(solution);
        } else {
            add_checked(solution);
        }
    }

    bool has_general_solution() const { return demands_.has_value(); }
    CheckedSolutions result() const {
        Exprs ordered = solutions_;
        std::stable_partition(ordered.begin(), ordered.end(), [&](const Expr& e) { return depends_on(e, constants_); });
        return {ordered, demands_.value_or(Exprs{})};
    }

private:
    Expr explicit_form(const Expr& value) const {
        return equation(ode_.y, renumbered(polished(value, constants_, ode_.x), constants_));
    }

    bool is_sound(const Expr& solution, const Verdict& verdict) const {
        if (depends_on(solution, constants_)) return verdict && verdict.freedom > 0;
        return verdict.extent == Extent::wide && verdict.demands.empty();
    }

    /// Two families are one if a constant of one is the negative or the reciprocal of that of the other.
    bool is_repeated(const Expr& solution) const {
        return std::any_of(solutions_.begin(), solutions_.end(), [&](const Expr& known) {
            if (known == solution) return true;
            if (!is_explicit(known, ode_.y) || !is_explicit(solution, ode_.y)) return false;
            const bool is_family = depends_on(solution, constants_);
            if (is_family != depends_on(known, constants_)) return false;
            if (seems_to_give(known[1], {}, solution[1])) return true;
            return std::any_of(constants_.begin(), constants_.end(), [&](const Expr& c) {
                const auto is_same_with = [&](const Expr& other) {
                    return seems_to_give(known[1], {{c, other}}, solution[1]);
                };
                return !free_of(known, c) && (is_same_with(-c) || (contains(known, is_exp) && is_same_with(1 / c)));
            });
        });
    }

    void keep(const Expr& solution, const Verdict& verdict) {
        if (!is_repeated(solution)) solutions_.push_back(solution);
        if (verdict.freedom < ode_.order) return;
        if (!demands_) demands_ = verdict.demands;
        std::erase_if(*demands_, [&](const Expr& e) { return !is_among(verdict.demands, e); });
    }

    bool add_checked(const Expr& solution) {
        const Verdict verdict = verifier_.in_equation(solution);
        if (!is_sound(solution, verdict)) return false;
        keep(solution, verdict);
        return true;
    }

    /// Adds the branches that hold, unless one of them holds only narrowly.
    bool add_branches(const Exprs& values, std::size_t max_size) {
        std::vector<std::pair<Expr, Verdict>> holding;
        for (const Expr& value : values) {
            const Expr solution = explicit_form(value);
            if (solution.size() > max_size) return false;
            if (values.size() > 1 && has_odd_root(solution) && !seems_real(solution[1], true)) continue;
            const Verdict verdict = verifier_.in_equation(solution);
            if (!verdict) continue;
            if (!is_sound(solution, verdict) || verdict.extent == Extent::narrow) return false;
            if (!verdict.demands.empty()) return false;
            holding.emplace_back(solution, verdict);
        }
        for (const auto& [solution, verdict] : holding) keep(solution, verdict);
        return !holding.empty();
    }

    std::size_t size_bound(const Expr& e) const { return max_growth * e.size() + ode_.lhs.size(); }

    void add_level_curves(const Expr& found, const Expr& constant) {
        const Expr& x = ode_.x;
        const Expr& y = ode_.y;
        const bool added = attempt([&] {
            Expr f = simpler_first_integral(found, Exprs{x, y}, y, solver_.problem().lhs);
            if (ode_.order > 1) f = smaller(f, local_form(f, Exprs{x, y, constants_[0]}));
            return add_branches(isolate(f, constant, y, solver_.context()), size_bound(f)) ||
                   add_by_upper_limit(f, constant) ||
                   add_checked(equation(split_constant(neat(f), Exprs{x, y}).dependent, constant));
        });
        if (!added) add_checked(equation(found, constant));
    }

    /// An unevaluated integral up to v(x, y) reads better with v as the parameter.
    bool add_by_upper_limit(const Expr& f, const Expr& constant) {
        const Expr& t = curve_parameter();
        const Exprs integrals = collect(
            f, [&](const Expr& e) { return e.is(Fn::integral) && e.operands().size() == 4 && !free_of(e[3], ode_.y); });
        if (ode_.order > 1 || integrals.empty()) return false;
        const Expr v = integrals[0][3];
        const Expr in_t = replace(f, [&](const Expr& e) -> MaybeExpr {
            if (!e.is(Fn::integral) || e.operands().size() != 4 || e[3] != v) return std::nullopt;
            return call(Fn::integral, {substitute(e[0], e[1], t), t});
        });
        const Exprs y_values = isolate(v, t, ode_.y, solver_.context());
        if (y_values.size() != 1) return false;
        const Exprs variables{ode_.x, t};
        const Expr on_curve = local_form(substitute(in_t, ode_.y, y_values[0]), variables);
        const Expr g = simpler_first_integral(on_curve, variables, ode_.x, ode_.lhs);
        const Exprs x_values = isolate(g, constant, ode_.x, solver_.context());
        if (x_values.size() != 1) return false;
        const Expr curve = parametric_solution(ode_, t, x_values[0], substitute(y_values[0], ode_.x, x_values[0]));
        return add_checked(absorb(curve, constant, Exprs{t, ode_.x, ode_.y}));
    }

    /// Above the first order, y or the direction from a fixed point may tell the parameter, and leave a relation.
    /// Those who reduced an equation to this one need its curves.
    bool add_without_parameter(const Expr& x_value, const Expr& y_value) {
        const Expr& t = curve_parameter();
        const Exprs plane{ode_.x, ode_.y};
        const Expr curve = list(Exprs{x_value, y_value});
        if (ode_.order == 1 || ode_.lhs != solver_.problem().lhs || contains(curve, Fn::integral)) return false;
        const auto [x0, across] = split_terms(multiply_out(x_value, t), t);
        const auto [y0, up] = split_terms(multiply_out(y_value, t), t);
        Exprs values = isolate(y_value, ode_.y, t, solver_.context());
        if (values.size() != 1)
            values = isolate(rational_form(up / across), (ode_.y - y0) / (ode_.x - x0), t, solver_.context());
        if (values.size() != 1 || contains(values[0], Fn::lambert_w)) return false;
        const Expr gap = substitute(rational_form(across), t, rational_form(values[0])) - (ode_.x - x0);
        for (const Expr& constant : constants_) {
            const Expr slope = diff(gap, constant);
            if (slope.is_zero() || !free_of(slope, constant)) continue;
            const Expr level = substitute(substitute(gap, constant, 0) / slope, constants_.back(), constant);
            const Expr f = simpler_first_integral(neat(local_form(level, plane)), plane, ode_.y, ode_.lhs);
            if (f.size() <= 2 * curve.size() && add_checked(equation(f, constants_.back()))) return true;
        }
        return false;
    }

    void add_parametric(const Expr& solution) {
        const Expr& t = curve_parameter();
        const bool added = attempt([&] {
            const Expr plain = smaller(solution, local_form(solution, Exprs{t}));
            const Expr& x_value = plain[0][1];
            const Expr& y_value = plain[1][1];
            Exprs values = contains(solution, Fn::integral) ? Exprs{} : isolate(x_value, ode_.x, t, solver_.context());
            for (Expr& value : values) value = local_form(substitute(y_value, t, value), Exprs{ode_.x});
            if (!contains(list(values), Fn::lambert_w) && add_branches(values, 2 * solution.size())) return true;
            Expr form = parametric_solution(ode_, t, neat(x_value), neat(y_value));
            for (const Expr& constant : constants_) form = absorb(form, constant, Exprs{t, ode_.x, ode_.y});
            return attempt(searching_work, [&] { return add_without_parameter(form[0][1], form[1][1]); }) ||
                   add_checked(form);
        });
        if (!added) add_checked(solution);
    }

    const Ode& ode_;
    Verifier& verifier_;
    Solver& solver_;
    Exprs constants_;
    Exprs solutions_;
    /// Set once there is a general solution.
    std::optional<Exprs> demands_;
};

/// Whether `e` is written with a pole or a logarithm at u = 0. Substituting would throw, which is slow.
bool is_singular_at_zero(const Expr& e, const Expr& u) {
    return !contains(e, Fn::piecewise) && contains(e, [&](const Expr& part) {
        return part.is(Fn::log) ? part[0] == u
                                : part.base() == u && part.exponent().is_number() && looks_negative(part.exponent());
    });
}

/// Whether a finite value of the constant gives this curve.
bool is_member(const Expr& curve, const Expr& family, const Ode& ode, const Expr& constant) {
    if (!is_explicit(curve, ode.y) || !is_explicit(family, ode.y) || free_of(family, constant)) return false;
    const auto gives_it = [&](int value) {
        return attempt([&] { return seems_to_give(family[1], {{constant, value}}, curve[1]); });
    };
    return (!is_singular_at_zero(family, constant) && gives_it(0)) ||
           (!free_of(curve, ode.x) && (gives_it(1) || gives_it(-1)));
}

/// A curve that is nowhere real, or holds 0^n, is no solution that anyone looks for.
bool is_plausible(const Expr& curve, const Ode& ode) {
    if (contains(curve, [](const Expr& e) { return e.is_power() && e.base().is_zero(); })) return false;
    return !is_explicit(curve, ode.y) || !free_of(ode.lhs, constants::i()) || seems_real(curve[1], true);
}

bool is_level(const Expr& curve, const Expr& family, const Ode& ode, const Expr& constant) {
    if (!is_explicit(curve, ode.y) || !is_level_curve(family, constant) || contains(family, Fn::integral)) return false;
    if (curve[1].is_zero() && is_singular_at_zero(family, ode.y)) return false;
    return attempt([&] {
        const Expr there = substitute(family[0], ode.y, curve[1]);
        return seems_defined(there) && seems_free_of(there, ode.x);
    });
}

}  // namespace

CheckedSolutions general_solutions(const Exprs& found, const Ode& ode, Verifier& verifier, Solver& solver) {
    const Expr& constant = solver.constant(1);
    const Exprs constants = solver.constants(ode.order);
    Families families(ode, verifier, solver);
    Exprs singular;
    for (const Expr& solution : found) {
        if (depends_on(solution, constants)) {
            families.add(solution);
        } else {
            singular.push_back(solution);
        }
    }
    if (!families.has_general_solution()) return {};
    if (ode.order == 1) {
        const bool is_real = free_of(ode.lhs, constants::i());
        for (const Expr& solution : lost_solutions(found, ode, solver, is_real)) add_new(singular, solution);
    }
    // Of two forms of one curve, the first is kept.
    std::stable_sort(singular.begin(), singular.end(),
                     [](const Expr& a, const Expr& b) { return a.size() < b.size(); });
    const Exprs general = families.result().solutions;
    for (const Expr& curve : singular) {
        const auto holds_it = [&](const Expr& family) {
            return is_member(curve, family, ode, constant) || is_level(curve, family, ode, constant);
        };
        if (is_plausible(curve, ode) && std::none_of(general.begin(), general.end(), holds_it)) families.add(curve);
    }
    return families.result();
}

}  // namespace antideriv::odes
