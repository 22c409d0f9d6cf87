// From a family of solutions of a first-order equation to the answer.
#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "expr/function_info.hpp"
#include "solutions/solutions.hpp"
#include "support/format.hpp"
#include "textbook/first_order.hpp"

namespace antideriv::odes {
namespace {

class Ending {
public:
    Ending(SolutionFamily family, const Slope& slope, Derivation& derivation)
        : family_(std::move(family)),
          slope_(slope),
          derivation_(derivation),
          x_(slope.x),
          y_(slope.y),
          constant_(derivation.solver.constant(1)) {}

    bool general() {
        Exprs families;
        Exprs singular;
        for (const Expr& solution : derivation_.solutions) {
            if (is_parametric(solution)) return false;
            (free_of(solution, constant_) ? singular : families).push_back(solution);
        }
        drop_bars(real_point(families[0]));
        const Expr level = family_.level();
        Exprs values;
        for (const Expr& solution : families) {
            const MaybeExpr value = is_explicit(solution, y_) ? real_constant(substitute(level, y_, solution[1]))
                                                              : level_in_terms_of(solution);
            if (!value || free_of(*value, constant_)) return false;
            add_new(values, *value);
        }
        if (is_explicit(families[0], y_) && !is_explicit(family_.relation, y_)) solve_for_unknown();
        Exprs choices;
        for (const Expr& value : values) choices.push_back(equation(family_.constant, value));
        if (values == Exprs{constant_}) {
            derivation_.rename({{family_.constant, constant_}});
            choices.clear();
        }
        Exprs claims;
        for (const Expr& solution : families) claims.push_back(on_curves(solution));
        const bool solves = is_explicit(families[0], y_) && !is_explicit(items_of(derivation_.state())[0], y_);
        const std::string work = solves ? "solve for " + to_string(y_) : "simplify";
        derivation_.add({choices.empty() ? work : "rename the constant",
                         choices.empty() ? solves ? "Take each real branch." + range_remark()
                                                  : "Write the same solutions in another form."
                                         : fmt::format("Write the constant in terms of a new one, and {}.", work),
                         choices, one_or_list(families)},
                        list(claims));
        account_for_lost(families, singular);
        return true;
    }

    bool particular() {
        const OdeSystem& problem = derivation_.problem;
        const MaybeExpr y0 = problem.at_start(y_);
        if (!y0 || !problem.start || depends_on(list(derivation_.solutions), Exprs{constant_})) return false;
        const Expr& x0 = problem.start->point;
        const auto at_start = [&](const Expr& e) { return value_at(value_at(e, x_, x0), y_, *y0); };
        derivation_.rename({{family_.constant, constant_}});
        family_ = {substitute(family_.relation, family_.constant, constant_), constant_};
        family_.relation = with_limits(with_limits(family_.relation, x_, x0, x_), y_, *y0, y_);
        derivation_.add({"choose the limits",
                         "Let each integral start at the initial point. That changes only the constant.",
                         {},
                         family_.relation},
                        slope_.along(family_.level()));
        const Expr there = at_start(family_.relation);
        const Expr value = neat(at_start(family_.level()));
        if (!free_of(value, constants::i())) return false;
        const Expr claim = substitute(there, constant_, value);
        derivation_.add(
            {"apply the condition", "Put in the initial point.", {equation(x_, x0), equation(y_, *y0)}, there}, claim);
        const SolutionFamily general = family_;
        family_.relation = substitute(family_.relation, constant_, value);
        derivation_.add({"fix the constant",
                         "Put its value into the general solution.",
                         {equation(constant_, value)},
                         family_.relation},
                        claim);

        // The answer need hold only beside the initial point.
        constexpr int closeness = 1024;
        Exprs claims;
        for (const Expr& solution : derivation_.solutions) {
            if (is_parametric(solution)) return false;
            if (!is_explicit(solution, y_)) {
                claims.push_back(list(Exprs{at_start(solution), slope_.along(gap_of(solution))}));
                continue;
            }
            const Expr gap = substitute(gap_of(family_.relation), y_, solution[1]);
            claims.push_back(substitute(gap, x_, x0 + x_ / closeness));
        }
        const bool solves = is_explicit(derivation_.solutions[0], y_) && !is_explicit(family_.relation, y_);
        const bool has_choice = solves && explicit_values(general).size() > 1;
        std::string detail = has_choice ? "Take the branch through the initial point."
                             : solves   ? fmt::format("Isolate {}.", to_string(y_))
                                        : "Write the same solution in another form.";
        if (contains(family_.relation, Fn::abs))
            detail += " Beside the initial point, what stands between bars keeps its sign.";
        derivation_.add(
            {solves ? "solve for " + to_string(y_) : "simplify", detail, {}, one_or_list(derivation_.solutions)},
            list(claims));
        return true;
    }

private:
    /// Zero if the curves of this solution obey the differential equation.
    Expr on_curves(const Expr& solution) const {
        if (!is_explicit(solution, y_)) return slope_.along(gap_of(solution));
        return diff(solution[1], x_) - substitute(slope_.f, y_, solution[1]);
    }

    /// Values of all symbols, at which the solution is real.
    Replacements real_point(const Expr& solution) const {
        constexpr int turns = 12;
        const Exprs names = symbols_of(list(Exprs{solution, family_.relation}));
        const bool gives_y = is_explicit(solution, y_);
        for (int turn = 0; turn < turns; ++turn) {
            Replacements point;
            for (const Expr& name : names) {
                if (name != y_ || !gives_y) point.emplace_back(name, sample_magnitude(name, turn));
            }
            const MaybeExpr value = attempt([&] { return MaybeExpr(substitute(solution[gives_y ? 1 : 0], point)); });
            if (!value || !seems_real(*value)) continue;
            if (gives_y) point.emplace_back(y_, *value);
            return point;
        }
        return {};
    }

    /// The answer has none, and holds where its logarithms are real.
    void drop_bars(const Replacements& point) {
        Exprs positive;
        family_.relation = map_bottom_up(family_.relation, [&](const Expr& e) {
            if (!e.is(Fn::abs) || !depends_on(e, slope_.variables())) return e;
            const bool is_negative = attempt([&] { return numeric_sign(substitute(e[0], point)); }) == -1;
            const Expr inside = is_negative ? negate_terms(e[0]) : e[0];
            add_new(positive, call(Fn::greater, {inside, 0}));
            return inside;
        });
        if (positive.empty()) return;
        derivation_.add({"drop the bars",
                         fmt::format("This form holds where {}. Elsewhere, keep the bars.", in_words(positive)),
                         {},
                         family_.relation},
                        slope_.along(family_.level()));
    }

    /// `e` without the variables, if it is locally constant and its form is real.
    MaybeExpr real_constant(const Expr& e) const {
        const auto if_right = [&](const Expr& form) {
            const Expr value = neat(form);
            const bool is_plain = !depends_on(value, slope_.variables()) && !contains(value, is_complex_unit);
            return is_plain && derivation_.holds(e - value) ? MaybeExpr(value) : std::nullopt;
        };
        const Exprs variables{x_, y_, constant_};
        if (attempt([&] { return derivation_.holds(e - constant_); })) return constant_;
        MaybeExpr found = attempt([&] { return if_right(e); });
        if (!found) found = attempt([&] { return if_right(simplified(e, variables)); });
        for (const auto& point : {std::pair(0, 0), {1, 0}, {0, 1}, {1, 1}, {2, 1}, {1, 2}}) {
            const Replacements there{{x_, point.first}, {y_, point.second}};
            if (!found) found = attempt([&] { return if_right(simplified(substitute(e, there), variables)); });
        }
        return found;
    }

    /// Our constant, where the answer is G(x, y) = C. One of the two or its logarithm is linear in the other or in its
    /// logarithm.
    MaybeExpr level_in_terms_of(const Expr& solution) const {
        if (!is_level_curve(solution, constant_)) return std::nullopt;
        for (const auto& in_logarithms : {std::pair(false, false), {true, true}, {false, true}, {true, false}}) {
            const Expr ours = in_logarithms.first ? log(family_.level()) : family_.level();
            const Expr theirs = in_logarithms.second ? log(solution[0]) : solution[0];
            const Expr ratio = diff(ours, y_) / diff(theirs, y_);
            const MaybeExpr slope = seems_constant(ratio, slope_.variables()) ? real_constant(ratio) : std::nullopt;
            if (!slope) continue;
            const Expr part = *slope * (in_logarithms.second ? log(constant_) : constant_);
            if (!in_logarithms.first) {
                if (const MaybeExpr shift = real_constant(ours - *slope * theirs)) return part + *shift;
                continue;
            }
            const auto raised = [&](const Expr& u) { return in_logarithms.second ? pow(u, *slope) : exp(*slope * u); };
            if (const MaybeExpr scale = real_constant(family_.level() / raised(solution[0])))
                return *scale * raised(constant_);
        }
        return std::nullopt;
    }

    /// The real branches that satisfy the differential equation.
    Exprs explicit_values(const SolutionFamily& family) const {
        const Expr& relation = family.relation;
        const Context& context = derivation_.solver.context();
        const Exprs values = attempt([&] {
            const Expr scale = 1 / Expr(numeric_factor(relation[0]));
            return free_of(relation[1], y_) ? isolate(scale * relation[0], distribute(scale, relation[1]), y_, context)
                                            : isolate(family.level(), family.constant, y_, context);
        });
        Exprs solutions;
        for (const Expr& value : values) {
            const Expr solution = equation(y_, smaller(value, neat(value)));
            const auto holds = [&] { return seems_real(solution[1], true) && derivation_.holds(on_curves(solution)); };
            if (attempt(holds)) solutions.push_back(solution);
        }
        return solutions;
    }

    /// Undoing a square root or an inverse circular function adds arcs that are no solutions.
    std::string range_remark() const {
        const auto is_bounded = [&](const Expr& e) {
            return !free_of(e, y_) && (is_square_root(e) || e.is(Fn::asin) || e.is(Fn::acos));
        };
        if (!contains(family_.relation[0], is_bounded)) return "";
        return fmt::format(" This follows only where the other side is a value that {} can take.",
                           to_string(family_.relation[0]));
    }

    void solve_for_unknown() {
        const Exprs solutions = explicit_values(family_);
        if (solutions.empty()) return;
        Exprs claims;
        for (const Expr& solution : solutions) claims.push_back(substitute(family_.relation, y_, solution[1]));
        derivation_.add({"solve for " + to_string(y_),
                         (solutions.size() > 1 ? "Take each real branch." : fmt::format("Isolate {}.", to_string(y_))) +
                             range_remark(),
                         {},
                         one_or_list(solutions)},
                        list(claims));
    }

    void account_for_lost(const Exprs& families, const Exprs& singular) {
        Exprs members;
        std::string detail;
        for (const Expr& solution : family_.set_aside) {
            const auto holds_it = [&](const Expr& family) {
                return attempt([&] {
                    return derivation_.holds(substitute(family, {{constant_, 0}, {y_, solution[1]}}));
                });
            };
            if (!is_among(singular, solution) && std::ranges::any_of(families, holds_it)) members.push_back(solution);
        }
        if (!members.empty()) {
            detail = fmt::format("The family holds {}, which {} set aside, for {} = 0.", in_words(members),
                                 members.size() == 1 ? "was" : "were", to_string(constant_));
        }
        if (!singular.empty()) {
            detail += fmt::format("{}Add {}, which {} the equation too.", detail.empty() ? "" : " ", in_words(singular),
                                  singular.size() == 1 ? "solves" : "solve");
        }
        if (detail.empty()) return;
        Exprs claims;
        for (const Expr& solution : singular) {
            Derivation::require(is_explicit(solution, y_));
            claims.push_back(derivation_.problem.along(derivation_.problem.equations[0], {{y_, solution[1]}}));
        }
        derivation_.add({"lost solutions", detail, {}, one_or_list(derivation_.solutions), true}, list(claims));
    }

    SolutionFamily family_;
    const Slope& slope_;
    Derivation& derivation_;
    Expr x_;
    Expr y_;
    /// That of the answer.
    Expr constant_;
};

}  // namespace

bool conclude(const SolutionFamily& family, const Slope& slope, Derivation& derivation) {
    Ending ending(family, slope, derivation);
    return derivation.problem.conditions.empty() ? ending.general() : ending.particular();
}

}  // namespace antideriv::odes
