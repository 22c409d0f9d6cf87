#include "check/residual.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/probe.hpp"
#include "check/differences.hpp"
#include "check/sample.hpp"
#include "context/budget.hpp"
#include "logic/assumptions.hpp"
#include "numeric/arb.hpp"

namespace antideriv::odes {
namespace {

/// The last serves long sums that cancel, and is too slow for functions with branches.
constexpr long precisions[] = {120, 400, 6000};
constexpr long work_of_a_run = 200;
/// The highest derivative h is made wrong by this multiple of |h| + 1.
constexpr double relative_nudge = 1.0 / 128;
constexpr double relative_tolerance = 1e-15;
/// For a curve on which the equation holds whatever the highest derivative.
constexpr double degenerate_tolerance = 1e-30;
constexpr Program::Options options{.snap_to_real_axis = true};

Exprs parameters_of(const Ode& ode) {
    Exprs inputs = sampled_inputs(ode.lhs);
    std::erase_if(inputs, [&](const Expr& e) { return e == ode.x || derivative_order(e, ode.y); });
    return inputs;
}

Exprs equation_inputs(const Ode& ode, const Exprs& parameters) {
    Exprs inputs = ode.jet();
    inputs.insert(inputs.begin(), ode.x);
    inputs.insert(inputs.end(), parameters.begin(), parameters.end());
    return inputs;
}

Exprs curve_inputs(const Curve& curve) {
    Exprs parts = curve.jet;
    if (curve.relation) parts.push_back(*curve.relation);
    return sampled_inputs(list(parts));
}

/// Whether hardware balls prove a Jacobian of one or two rows regular.
bool is_plainly_regular(Operands coordinates, Operands variables, const SamplePoint& point) {
    if (variables.size() > 2 || !point.fixed.empty()) return false;
    const auto drawn = [&](const Expr& leaf) -> std::optional<Germ::Value> {
        if (!leaf.is_symbol()) return std::nullopt;
        return Germ::Value{{sample_value(leaf, point.turn, point.mixed_signs)}};
    };
    const Germ u = Germ::of(coordinates[0], drawn, variables, 1);
    if (variables.size() == 1) return u.varies();
    const Germ v = Germ::of(coordinates[1], drawn, variables, 1);
    return (u.derivative(0) * v.derivative(1) - u.derivative(1) * v.derivative(0)).is_nonzero();
}

}  // namespace

/// By Gaussian elimination, with the most accurate pivot.
bool has_independent_columns(std::vector<std::vector<Ball>> rows, long precision) {
    if (rows.size() < rows[0].size()) return false;
    Ball ratio;
    for (std::size_t column = 0; column < rows[0].size(); ++column) {
        const auto quality = [&](const std::vector<Ball>& row) {
            return row[column].is_finite() && !row[column].contains_zero() ? row[column].accurate_bits() : -precision;
        };
        const auto first = rows.begin() + static_cast<long>(column);
        std::swap(*first,
                  *std::max_element(first, rows.end(), [&](auto& a, auto& b) { return quality(a) < quality(b); }));
        if (quality(*first) <= 0) return false;
        for (auto row = first + 1; row != rows.end(); ++row) {
            acb_div(raw(ratio), raw((*row)[column]), raw((*first)[column]), precision);
            for (std::size_t k = column + 1; k < row->size(); ++k) {
                acb_submul(raw((*row)[k]), raw(ratio), raw((*first)[k]), precision);
            }
        }
    }
    return true;
}

Expr SamplePoint::value(const Expr& input) const {
    for (const auto& [name, given] : fixed) {
        if (name == input) return given;
    }
    return mixed_signs ? signed_sample(input, turn) : sample_magnitude(input, turn);
}

std::vector<Ball> SamplePoint::balls(Operands inputs, long precision) const {
    std::vector<Ball> values;
    values.reserve(inputs.size());
    for (const Expr& input : inputs) {
        if (fixed.empty()) {
            values.emplace_back(sample_value(input, turn, mixed_signs));
            continue;
        }
        const Expr given = value(input);
        values.push_back(given.is_number() ? Ball(given.number(), precision) : evaluate(given, {}, precision));
    }
    return values;
}

bool SamplePoint::respect(const Context& context, Operands symbols) {
    constexpr int draws = 400;
    const Number scales[] = {Number(1), Number(8), Number(1, 8), Number(128)};
    const Operands relations = assumed_relations(context);
    if (relations.empty()) return true;
    const Expr assumed = list(relations);
    for (int draw = 0; draw < draws; ++draw) {
        Replacements trial = fixed;
        const SamplePoint other{turn + draw * draws, true};
        for (const Expr& name : symbols) {
            const auto is_this = [&](const auto& pair) { return pair.first == name; };
            if (free_of(assumed, name) || std::any_of(fixed.begin(), fixed.end(), is_this)) continue;
            const Number& scale = scales[(other.value(name).hash() >> 20) % std::size(scales)];
            trial.emplace_back(name, draw == 0 ? value(name) : other.value(name) * scale);
        }
        if (admits(context, trial)) {
            fixed = std::move(trial);
            return true;
        }
    }
    return false;
}

Residual::Residual(const Ode& ode)
    : lhs_(ode.lhs),
      parameters_(parameters_of(ode)),
      inputs_(equation_inputs(ode, parameters_)),
      program_(inputs_, options),
      slot_(program_.add(ode.lhs)) {}

/// The test of at(), with a lower bound from hardware balls for what the nudge leaves. False decides nothing.
bool Residual::is_plainly_negligible(const Ball& residual, std::span<const Ball> values, std::size_t top) const {
    std::vector<Germ::Value> boxes(values.size());
    std::ranges::transform(values, boxes.begin(), Germ::Value::enclosing);
    const double size = std::hypot(boxes[top].real.mid, boxes[top].imaginary.mid);
    boxes[top] = boxes[top] + Germ::Value{{(size + 1) * relative_nudge}};
    const auto nudged = [&](const Expr& leaf) {
        const std::size_t place = std::find(inputs_.begin(), inputs_.end(), leaf) - inputs_.begin();
        return place < boxes.size() ? std::optional(boxes[place]) : std::nullopt;
    };
    const auto [real, imaginary] = Germ::of(lhs_, nudged).value();
    const double least = std::max(std::abs(real.mid), std::abs(imaginary.mid)) - real.radius - imaginary.radius;
    return residual.magnitude() < relative_tolerance * least;
}

Outcome Residual::at(std::vector<Ball> jet, const SamplePoint& point, long precision) {
    const std::size_t top = jet.size() - 1;
    if (!std::all_of(jet.begin(), jet.end(), [](const Ball& b) { return b.is_finite(); })) return Outcome::undecided;
    for (Ball& value : point.balls(parameters_, precision)) jet.push_back(std::move(value));
    program_.run(jet, precision);
    const Ball residual = program_[slot_];
    if (!residual.is_finite()) return Outcome::undecided;
    if (!residual.contains_zero()) return Outcome::fails;
    if (is_plainly_negligible(residual, jet, top)) return Outcome::holds;

    const Ball nudge = size_of(minus(size_of(jet[top]), Ball(-1.0)), relative_nudge);
    acb_add(raw(jet[top]), raw(jet[top]), raw(nudge), precision);
    program_.run(jet, precision);
    const Ball& beside = program_[slot_];
    if (!beside.is_finite()) return Outcome::undecided;
    const bool degenerate = beside.contains_zero();
    if (degenerate && residual.magnitude() > 0 && precision == precisions[0]) return Outcome::undecided;
    const Ball bound = degenerate ? Ball(degenerate_tolerance) : size_of(beside, relative_tolerance);
    return is_below(size_of(residual), bound) ? Outcome::holds : Outcome::undecided;
}

CompiledCurve::CompiledCurve(const Curve& curve, const MaybeExpr& unknown)
    : curve_(curve), inputs_(curve_inputs(curve)), program_(inputs_, options) {
    for (const Expr& e : curve.jet) jet_.push_back(program_.add(e));
    if (!unknown || !curve.relation) return;
    unknown_ = std::find(inputs_.begin(), inputs_.end(), *unknown) - inputs_.begin();
    relation_ = program_.add(*curve.relation);
    relation_slope_ = program_.add(diff(*curve.relation, *unknown));
}

bool CompiledCurve::run(const SamplePoint& point, long precision) {
    constexpr int max_iterations = 40;
    constexpr long guard_bits = 24;
    checkpoint(work_of_a_run);
    std::vector<Ball> values = point.balls(inputs_, precision);
    program_.run(values, precision);
    if (!unknown_) return true;
    Ball& root = values[*unknown_];
    Ball step;
    for (int iteration = 0; iteration < max_iterations; ++iteration) {
        checkpoint(work_of_a_run);
        acb_div(raw(step), raw(program_[relation_]), raw(program_[relation_slope_]), precision);
        if (!step.is_finite()) return false;
        acb_sub(raw(root), raw(root), raw(step), precision);
        acb_get_mid(raw(root), raw(root));
        const bool settled =
            step.magnitude() < std::ldexp(1 + root.magnitude(), static_cast<int>(guard_bits - precision));
        if (settled) {
            const long error = guard_bits + 1 - precision + std::ilogb(1 + root.magnitude());
            if (!root.is_real()) arb_add_error_2exp_si(acb_imagref(raw(root)), error);
            arb_add_error_2exp_si(acb_realref(raw(root)), error);
        }
        program_.run(values, precision);
        if (settled) return true;
    }
    return false;
}

Outcome CompiledCurve::satisfies(Residual& residual, const SamplePoint& point) {
    for (const long precision : precisions) {
        if ((precision > precisions[1] && has_branches()) || !run(point, precision)) break;
        std::vector<Ball> jet;
        jet.reserve(jet_.size() + residual.parameters().size());
        for (const Program::Slot slot : jet_) jet.push_back(program_[slot]);
        const Outcome outcome = residual.at(std::move(jet), point, precision);
        if (outcome != Outcome::undecided) return outcome;
    }
    return Outcome::undecided;
}

bool CompiledCurve::depends_freely_on(Operands constants, const SamplePoint& point) {
    // The coordinates are (y, y', ...), or (relation, y', ...), or (x, y, y', ...) with %t as a further variable.
    Exprs variables(constants.begin(), constants.end());
    if (curve_.parametric) variables.push_back(curve_parameter());
    const auto first = curve_.jet.begin() + (curve_.parametric ? 0 : 1);
    if (std::ssize(variables) > curve_.jet.end() - first) return false;
    Exprs coordinates(first, first + std::ssize(variables));
    if (curve_.relation) coordinates[0] = *curve_.relation;
    if (!curve_.relation && is_plainly_regular(coordinates, variables, point)) return true;
    Exprs entries;
    for (const Expr& variable : variables) {
        for (const Expr& coordinate : coordinates) entries.push_back(diff(coordinate, variable));
    }
    if (entries.size() == 1 && entries[0].is_number()) return !entries[0].is_zero();
    if (lacks_derivative(coordinates, variables)) return has_regular_differences(coordinates, variables, point);
    const Exprs inputs = sampled_inputs(list(entries));
    Program jacobian(inputs, options);
    std::vector<Program::Slot> slots;
    for (const Expr& entry : entries) slots.push_back(jacobian.add(entry));
    for (const long precision : precisions) {
        if (precision > precisions[1] && has_branches()) break;
        checkpoint(work_of_a_run);
        jacobian.run(point.balls(inputs, precision), precision);
        std::vector<std::vector<Ball>> rows(variables.size());
        for (std::size_t i = 0; i < slots.size(); ++i) rows[i / rows.size()].push_back(jacobian[slots[i]]);
        if (has_independent_columns(std::move(rows), precision)) return true;
    }
    return false;
}

}  // namespace antideriv::odes
