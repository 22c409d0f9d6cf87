#include "systems/check/substitution.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/periods.hpp"
#include "algebra/probe.hpp"
#include "cells/cells.hpp"
#include "check/differences.hpp"
#include "check/joints.hpp"
#include "check/sample.hpp"
#include "context/budget.hpp"
#include "numeric/arb.hpp"

namespace antideriv::odes {
namespace {

constexpr long rising_precisions[] = {160, 500, 2000};
constexpr Program::Options snapping{.snap_to_real_axis = true};
constexpr double smallness = 1e-15;
constexpr int turns_of_one_sign = 6;
constexpr int turns_in_all = 28;
/// The points that must agree: without branch cuts, and with them.
constexpr int quorum_without_cuts = 2;
constexpr int quorum_with_cuts = 4;

Exprs formulas_for_jets(const OdeSystem& system, Operands values) {
    Exprs formulas;
    for (std::size_t i = 0; i < values.size(); ++i) {
        formulas.push_back(values[i]);
        for (int k = system.order_of(system.unknowns[i]); k > 0; --k)
            formulas.push_back(diff(formulas.back(), system.x));
    }
    return formulas;
}

Exprs inputs_besides_jets(const OdeSystem& system, const Exprs& formulas) {
    Exprs inputs = sampled_inputs(list(Exprs{list(system.equations), list(formulas)}));
    std::erase_if(inputs, [&](const Expr& e) { return e.is_symbol() && !system.unknowns_in(e).empty(); });
    return inputs;
}

template <class T>
std::vector<T> followed_by(std::vector<T> first, const std::vector<T>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

}  // namespace

Substitution::Substitution(const OdeSystem& system, Operands values)
    : jets_(formulas_for_jets(system, values)),
      inputs_(inputs_besides_jets(system, jets_)),
      curves_(inputs_, snapping),
      laws_(followed_by(system.jets(), inputs_), snapping) {
    for (const Expr& e : jets_) jet_slots_.push_back(curves_.add(e));
    for (const Expr& e : system.equations) law_slots_.push_back(laws_.add(e));
}

Outcome Substitution::at(const SamplePoint& point, long precision) {
    const std::vector<Ball> inputs = point.balls(inputs_, precision);
    curves_.run(inputs, precision);
    std::vector<Ball> jets;
    for (const Program::Slot slot : jet_slots_) jets.push_back(curves_[slot]);
    if (!std::ranges::all_of(jets, &Ball::is_finite)) return Outcome::undecided;
    laws_.run(followed_by(jets, inputs), precision);
    std::vector<Ball> residuals;
    for (const Program::Slot slot : law_slots_) residuals.push_back(laws_[slot]);
    if (!std::ranges::all_of(residuals, &Ball::is_finite)) return Outcome::undecided;
    if (!std::ranges::all_of(residuals, &Ball::contains_zero)) return Outcome::fails;

    double share = 1.0 / 128;
    for (Ball& value : jets) value = minus(value, size_of(minus(size_of(value), Ball(-1.0)), share *= 0.937));
    laws_.run(followed_by(jets, inputs), precision);
    for (std::size_t i = 0; i < residuals.size(); ++i) {
        const Ball& beside = laws_[law_slots_[i]];
        const bool is_exact = acb_is_zero(raw(residuals[i])) != 0;
        if (!is_exact && (beside.contains_zero() || !is_below(size_of(residuals[i]), size_of(beside, smallness))))
            return Outcome::undecided;
    }
    return Outcome::holds;
}

Outcome Substitution::at(const SamplePoint& point) {
    for (const long precision : rising_precisions) {
        if (const Outcome outcome = at(point, precision); outcome != Outcome::undecided) return outcome;
    }
    return Outcome::undecided;
}

bool Substitution::depends_freely_on(Operands constants, const SamplePoint& point) const {
    const Exprs variables(constants.begin(), constants.end());
    if (lacks_derivative(jets_, variables)) return has_regular_differences(jets_, variables, point);
    Exprs entries;
    for (const Expr& e : jets_) {
        for (const Expr& constant : constants) entries.push_back(diff(e, constant));
    }
    const Exprs inputs = sampled_inputs(list(entries));
    Program jacobian(inputs, snapping);
    std::vector<Program::Slot> slots;
    for (const Expr& entry : entries) slots.push_back(jacobian.add(entry));
    return std::ranges::any_of(rising_precisions, [&](long precision) {
        jacobian.run(point.balls(inputs, precision), precision);
        std::vector<std::vector<Ball>> rows(jets_.size());
        for (std::size_t i = 0; i < slots.size(); ++i) rows[i / constants.size()].push_back(jacobian[slots[i]]);
        return has_independent_columns(std::move(rows), precision);
    });
}

namespace {

/// The tests of one family of solutions.
class FamilyCheck {
public:
    FamilyCheck(const OdeSystem& system, Operands values, const Context& context)
        : system_(system),
          values_(values),
          context_(context),
          substitution_(system, values),
          whole_(list(Exprs{list(system.equations), list(values)})),
          names_(symbols_of(whole_)) {}

    Verdict verdict(Operands constants) {
        const bool is_local = substitution_.has_branches();
        const int quorum = is_local ? quorum_with_cuts : quorum_without_cuts;
        Verdict found;
        int agreeing = 0;
        for (int turn = 0; turn < turns_in_all && agreeing < quorum; ++turn) {
            SamplePoint point{turn, turn >= (is_local ? turns_of_one_sign : 1)};
            if (!point.respect(context_, names_)) continue;
            const Outcome outcome = substitution_.at(point);
            if (outcome == Outcome::fails && !is_local) return {};
            if (outcome != Outcome::holds) continue;
            ++agreeing;
            if (found.freedom == 0 && !constants.empty() && substitution_.depends_freely_on(constants, point))
                found.freedom = static_cast<int>(constants.size());
        }
        if (agreeing < quorum_without_cuts || !holds_across_cases()) return {};
        found.extent = agreeing == quorum ? Extent::wide : Extent::narrow;
        if (is_local) found.demands = demands();
        return found;
    }

private:
    std::optional<bool> holds_with(const Replacements& fixed) {
        std::optional<bool> holds;
        for (int turn = 0; turn < turns_in_all && holds != true; ++turn) {
            SamplePoint point{turn, turn > 0, fixed};
            if (!point.respect(context_, names_)) break;
            const Outcome outcome = substitution_.at(point);
            if (outcome != Outcome::undecided) holds = outcome == Outcome::holds;
        }
        return holds;
    }

    /// Each switch of the parameters is tried on both its sides.
    Exprs demands() {
        const Exprs parameters = system_.parameters();
        Exprs switches;
        for (const Expr& u : switches_of(whole_, Switches::branches)) {
            const Exprs names = symbols_of(u);
            if (std::ranges::all_of(names, [&](const Expr& name) { return is_among(parameters, name); }))
                add_new(switches, u);
            for (const Expr& name : names) {
                if (is_among(parameters, name)) add_new(switches, name);
            }
        }
        Exprs found;
        for (const Expr& u : switches) {
            for (const Replacements& point :
                 cover_cells(symbols_of(u), Exprs{u}, context_, {.most_points = 8}).points) {
                const auto sign = numeric_sign(substitute(u, point));
                if (sign && holds_with(point) == false)
                    add_new(found, call(*sign > 0 ? Fn::less : Fn::greater, {u, 0}));
            }
        }
        return found;
    }

    bool holds_across_cases() {
        const Expr equations = list(system_.equations);
        if (!cases_in(equations, system_.jets()).empty()) return false;
        const Exprs cases = cases_in(equations, Exprs{system_.x});
        if (cases.empty()) return true;
        const auto holds = [&](const Replacements& point) { return holds_with(point); };
        if (!holds_in_each_case(list(cases), has_cuts(whole_), context_, holds)) return false;
        for (std::size_t i = 0; i < values_.size(); ++i) {
            const Ode alone{list(cases), system_.x, system_.unknowns[i], system_.order_of(system_.unknowns[i])};
            if (!is_continuous_at_joints(Curve(equation(alone.y, values_[i]), alone), alone, context_)) return false;
        }
        return true;
    }

    const OdeSystem& system_;
    Operands values_;
    const Context& context_;
    Substitution substitution_;
    Expr whole_;
    Exprs names_;
};

}  // namespace

Verdict in_equations(const OdeSystem& system, Operands values, Operands constants, const Context& context) {
    return attempt([&] { return FamilyCheck(system, values, context).verdict(constants); });
}

}  // namespace antideriv::odes
