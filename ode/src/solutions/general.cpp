// Choosing the form of each family of solutions.
#include <algorithm>

#include "context/budget.hpp"
#include "local/forms.hpp"
#include "solutions/solutions.hpp"
#include "verification/probe.hpp"

namespace antideriv::odes {
namespace {

/// An explicit form that is this much larger than the implicit one helps nobody.
constexpr std::size_t max_growth = 8;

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

    bool has_general_solution() const { return needs_positive_.has_value(); }
    CheckedSolutions result() const { return {solutions_, *needs_positive_}; }

private:
    Expr explicit_form(const Expr& value) const { return equation(ode_.y, polished(value, constants_, ode_.x)); }

    bool is_sound(const Expr& solution, const Verdict& verdict) const {
        if (depends_on(solution, constants_)) return verdict && verdict.freedom > 0;
        return verdict.extent == Extent::wide && verdict.needs_positive.empty();
    }

    /// Two families are one if the sign of a constant is all that differs.
    bool is_repeated(const Expr& solution) const {
        return std::any_of(solutions_.begin(), solutions_.end(), [&](const Expr& known) {
            if (known == solution) return true;
            if (!is_explicit(known, ode_.y) || !is_explicit(solution, ode_.y)) return false;
            return seems_zero(known[1] - solution[1]) ||
                   std::any_of(constants_.begin(), constants_.end(), [&](const Expr& c) {
                       return !free_of(known, c) && seems_zero(substitute(known[1], c, -c) - solution[1]);
                   });
        });
    }

    void keep(const Expr& solution, const Verdict& verdict) {
        if (!is_repeated(solution)) solutions_.push_back(solution);
        if (verdict.freedom < ode_.order) return;
        if (!needs_positive_) needs_positive_ = verdict.needs_positive;
        std::erase_if(*needs_positive_, [&](const Expr& name) { return !is_among(verdict.needs_positive, name); });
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
            const Verdict verdict = verifier_.in_equation(solution);
            if (!verdict) continue;
            if (!is_sound(solution, verdict) || verdict.extent == Extent::narrow) return false;
            if (!verdict.needs_positive.empty()) return false;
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
            const Expr f = simpler_first_integral(found, Exprs{x, y}, y, solver_.problem().lhs);
            return add_branches(isolate(f, constant, y, solver_.context()), size_bound(f)) ||
                   add_by_upper_limit(f, constant) || add_checked(equation(neat(f), constant));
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
        bool added = false;
        for (const Expr& y_value : isolate(v, t, ode_.y, solver_.context())) {
            const Exprs variables{ode_.x, t};
            const Expr on_curve = local_form(substitute(in_t, ode_.y, y_value), variables);
            const Expr g = simpler_first_integral(on_curve, variables, ode_.x, ode_.lhs);
            for (const Expr& x_value : isolate(g, constant, ode_.x, solver_.context())) {
                added =
                    add_checked(parametric_solution(ode_, t, x_value, substitute(y_value, ode_.x, x_value))) || added;
            }
        }
        return added;
    }

    void add_parametric(const Expr& solution) {
        const Expr& t = curve_parameter();
        const Expr& x_value = solution[0][1];
        const Expr& y_value = solution[1][1];
        const bool added = attempt([&] {
            Exprs values = contains(solution, Fn::integral) ? Exprs{} : isolate(x_value, ode_.x, t, solver_.context());
            for (Expr& value : values) value = local_form(substitute(y_value, t, value), Exprs{ode_.x});
            if (add_branches(values, 2 * solution.size())) return true;
            Expr form = parametric_solution(ode_, t, neat(x_value), neat(y_value));
            for (const Expr& constant : constants_) form = absorb(form, constant, Exprs{t, ode_.x, ode_.y});
            return add_checked(form);
        });
        if (!added) add_checked(solution);
    }

    const Ode& ode_;
    Verifier& verifier_;
    Solver& solver_;
    Exprs constants_;
    Exprs solutions_;
    /// Set once there is a general solution.
    std::optional<Exprs> needs_positive_;
};

/// Whether a finite value of the constant gives this curve.
bool is_member(const Expr& curve, const Expr& family, const Ode& ode, const Expr& constant) {
    if (!is_explicit(curve, ode.y) || !is_explicit(family, ode.y) || free_of(family, constant)) return false;
    return attempt([&] { return seems_zero(substitute(family[1], constant, 0) - curve[1]); });
}

bool is_level(const Expr& curve, const Expr& family, const Ode& ode, const Expr& constant) {
    if (!is_explicit(curve, ode.y) || !is_level_curve(family, constant) || contains(family, Fn::integral)) return false;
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
        for (const Expr& solution : lost_solutions(found, ode, solver)) add_new(singular, solution);
    }
    const Exprs general = families.result().solutions;
    for (const Expr& curve : singular) {
        const auto holds_it = [&](const Expr& family) {
            return is_member(curve, family, ode, constant) || is_level(curve, family, ode, constant);
        };
        if (std::none_of(general.begin(), general.end(), holds_it)) families.add(curve);
    }
    return families.result();
}

}  // namespace antideriv::odes
