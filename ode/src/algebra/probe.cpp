#include "algebra/probe.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/periods.hpp"
#include "cells/cells.hpp"
#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "numeric/box.hpp"
#include "support/hash.hpp"

namespace antideriv::odes {
namespace {

constexpr long precision = 120;
constexpr double tolerance = 1e-12;
constexpr int spare_points = 2;
constexpr long work_of_a_probe = 100;

/// One expression, or its derivative, ready to be evaluated at the sample points.
class Probe {
public:
    explicit Probe(const Expr& e, const MaybeExpr& by = std::nullopt)
        : inputs_(sampled_inputs(e)), program_(inputs_, {.snap_to_real_axis = true}) {
        slot_ = by ? program_.add_derivative(e, *by) : program_.add(e);
    }

    const Ball& at(int turn, bool either_sign = false) {
        checkpoint(work_of_a_probe);
        std::vector<Ball> point;
        for (const Expr& input : inputs_) point.emplace_back(sample_value(input, turn, either_sign));
        program_.run(point, precision);
        return program_[slot_];
    }

    bool vanishes(int points) {
        int refusals = program_.has_branches() ? points : 1;
        bool is_small_somewhere = false;
        for (int turn = 0; turn < points + spare_points && refusals > 0; ++turn) {
            const Reading reading = read_at(turn);
            if (reading == Reading::zero) return true;
            if (reading == Reading::nonzero) --refusals;
            is_small_somewhere = is_small_somewhere || reading == Reading::drowned;
        }
        return is_small_somewhere && refusals > 0;
    }

    bool vanishes_in_each_case(const Expr& e) {
        return !program_.has_branches() || !contains(e, is_defined_by_cases) ||
               holds_in_each_case(e, has_cuts(e), {}, [&](const Replacements& point) { return vanishes_at(point); });
    }

private:
    /// With the given values for some of the inputs. Empty if there is no finite value.
    std::optional<bool> vanishes_at(const Replacements& values) {
        checkpoint(work_of_a_probe);
        std::vector<Ball> point;
        for (const Expr& input : inputs_) {
            const Expr given = input.is_symbol() ? substitute(input, values) : input;
            point.push_back(evaluate(given == input ? Expr(sample_magnitude(input, 0)) : given, {}, precision));
        }
        program_.run(point, precision);
        return program_[slot_].is_finite() ? std::optional(program_[slot_].contains_zero()) : std::nullopt;
    }

    /// A value is drowned if it is zero but for what a huge or tiny part, such as exp(x^6), may have swallowed.
    enum class Reading { zero, nonzero, drowned, undefined };

    Reading read_at(int turn) {
        std::vector<double> point;
        for (const Expr& input : inputs_) point.push_back(sample_value(input, turn));
        const auto values = program_.run_in_hardware(point);
        const bool is_lopsided = std::ranges::any_of(values, [](const Box& part) {
            const auto size = std::abs(part.real.mid);
            return !part.real.contains_zero() && (size < tolerance || size > 1 / tolerance);
        });
        if (!values.empty()) {
            const auto& [real, imaginary] = values[slot_];
            if (!real.contains_zero() || !imaginary.contains_zero()) return Reading::nonzero;
            if (real.radius + imaginary.radius < tolerance && !is_lopsided) return Reading::zero;
        }
        const Ball& value = at(turn);
        if (value.is_finite() && !value.contains_zero()) return Reading::nonzero;
        if (!value.is_finite() || value.magnitude() >= tolerance) return Reading::undefined;
        return is_lopsided ? Reading::drowned : Reading::zero;
    }

    Exprs inputs_;
    Program program_;
    Program::Slot slot_;
};

bool is_definite_integral(const Expr& e) { return e.is(Fn::integral) && e.operands().size() == 4; }

/// A sample point for the germs of the parts of `whole`.
struct GermPoint {
    const Expr& whole;
    int turn = 0;
    bool either_sign = false;

    std::optional<Germ::Value> operator()(const Expr& leaf) const {
        // Under a cut the sign of a given function matters, and that must be the one which the check gives it.
        if (leaf.is_call() && has_cuts(whole)) return std::nullopt;
        return Germ::Value{{sample_value(leaf, turn, either_sign)}};
    }
};

/// Whether the value is zero at one of the first turns; empty if doubles cannot tell, and a Probe must.
std::optional<bool> vanishes_in_doubles(int turns, FunctionRef<Germ(int)> at_turn) {
    for (int turn = 0; turn < turns; ++turn) {
        const Germ germ = at_turn(turn);
        if (!germ.is_nonzero()) return germ.seems_zero() ? std::optional(true) : std::nullopt;
    }
    return false;
}

constexpr long sample_resolution = 1L << 16;

long sample_numerator(const Expr& e, int turn) {
    constexpr long span = sample_resolution * 19 / 8;
    const std::uint64_t hash = mix(mix(e.hash(), turn + 1), turn + 2) >> 16;
    return (sample_resolution / 8 + static_cast<long>(hash % span)) | 1;
}

}  // namespace

Number sample_magnitude(const Expr& e, int turn) { return {sample_numerator(e, turn), sample_resolution}; }

Number signed_sample(const Expr& e, int turn) {
    const Number magnitude = sample_magnitude(e, turn);
    return ((mix(magnitude.hash(), e.hash()) >> 20) & 1) != 0 ? -magnitude : magnitude;
}

double sample_value(const Expr& e, int turn, bool either_sign) {
    return either_sign ? signed_sample(e, turn).to_double()
                       : static_cast<double>(sample_numerator(e, turn)) / sample_resolution;
}

Germ sampled_germ(const Expr& e, Operands variables, int order) { return Germ::of(e, GermPoint{e}, variables, order); }

Exprs sampled_inputs(const Expr& e) {
    if (!has_flag(e, node_flag::holds_binder)) return symbols_of(e);
    return collect(e, [](const Expr& part) { return part.is_symbol() || is_definite_integral(part); });
}

bool has_cuts(const Expr& e) {
    return contains(e, node_flag::holds_irrational, [](const Expr& part) {
        if (part.is_power()) return !part.exponent().is_integer() && !is_constant(part.base());
        return part.is_call() && function_info(part.function()).analyticity == Analyticity::branch_cut &&
               !is_constant(part);
    });
}

bool holds_in_each_case(const Expr& e, bool has_cuts, const Context& context,
                        FunctionRef<std::optional<bool>(const Replacements&)> test) {
    const Exprs switches = switches_of(list(collect(e, is_defined_by_cases)), Switches::branches);
    if (switches.empty()) return true;
    const Cover cover = cover_cells(symbols_of(list(switches)), switches, context);
    std::vector<std::optional<bool>> outcomes;
    for (const Replacements& point : cover.points) {
        if (outcomes.emplace_back(test(point)) == false && !has_cuts) return false;
    }
    for (const Expr& u : has_cuts ? switches : Exprs{}) {
        std::optional<bool> on_side[2];
        for (std::size_t i = 0; i < outcomes.size(); ++i) {
            const auto sign = attempt([&] { return numeric_sign(substitute(u, cover.points[i])); });
            if (sign && outcomes[i] && on_side[*sign > 0 ? 1 : 0] != true) on_side[*sign > 0 ? 1 : 0] = outcomes[i];
        }
        if (on_side[0] == false || on_side[1] == false) return false;
    }
    return true;
}

bool seems_zero(const Expr& e, int points) {
    if (e.is_atom()) return e.is_zero();
    const auto at_turn = [&](int turn) { return Germ::of(e, GermPoint{e, turn}); };
    if (const auto vanishes = vanishes_in_doubles(points > 1 && has_cuts(e) ? points : 1, at_turn)) return *vanishes;
    Probe probe(e);
    return probe.vanishes(points) && probe.vanishes_in_each_case(e);
}

bool seems_to_give(const Expr& e, const Replacements& values, const Expr& result, int points) {
    const auto at_turn = [&](int turn) {
        // Given functions are left to the substitution, which may move their arguments.
        const auto drawn = [&](const Expr& leaf) {
            return leaf.is_symbol() ? std::optional(Germ::Value{{sample_value(leaf, turn)}}) : std::nullopt;
        };
        const auto moved = [&](const Expr& leaf) {
            const auto given = std::ranges::find(values, leaf, &Replacements::value_type::first);
            return given == values.end() ? drawn(leaf) : Germ::of(given->second, drawn).value();
        };
        return Germ::of(e, moved) - Germ::of(result, drawn);
    };
    if (const auto vanishes = vanishes_in_doubles(points, at_turn)) return *vanishes;
    return seems_zero(substitute(e, values) - result, points);
}

bool seems_free_of(const Expr& e, const Expr& x) {
    if (free_of(e, x)) return true;
    const auto slope_at = [&](int /*turn*/) { return sampled_germ(e, {&x, 1}, 1).derivative(0); };
    if (const auto vanishes = vanishes_in_doubles(1, slope_at)) return *vanishes;
    if (contains(e, is_definite_integral)) return seems_zero(diff(e, x));
    Probe slope(e, x);
    if (!slope.vanishes(1)) return false;
    if (!contains(e, is_defined_by_cases)) return true;
    // A step has no slope either.
    return seems_zero(e - substitute(e, x, sample_magnitude(x, 0)));
}

bool seems_linear_in(const Expr& e, const Expr& x) {
    return !sampled_germ(e, {&x, 1}, 2).derivative(0).derivative(0).is_nonzero() && seems_free_of(diff(e, x), x);
}

bool seems_constant(const Expr& e, Operands variables) {
    return std::all_of(variables.begin(), variables.end(), [&](const Expr& x) { return seems_free_of(e, x); });
}

bool seems_defined(const Expr& e) {
    if (e.is_atom() || sampled_germ(e, {}, 0).is_known()) return true;
    Probe probe(e);
    return probe.at(0).is_finite() || probe.at(1).is_finite();
}

bool seems_real(const Expr& e, bool either_sign) {
    const int points = either_sign ? 24 : 8;
    if (e.is_number() || e.is_symbol()) return true;
    std::optional<Probe> probe;
    for (int turn = 0; turn < points; ++turn) {
        const Germ::Value rough = Germ::of(e, GermPoint{e, turn, either_sign}).value();
        if (rough.is_finite() && rough.is_real()) return true;
        if (std::abs(rough.imaginary.mid) > rough.imaginary.radius + tolerance) continue;
        if (!probe) probe.emplace(e);
        const Ball& value = probe->at(turn, either_sign);
        if (value.is_finite() && std::abs(value.imaginary()) < tolerance) return true;
    }
    return false;
}

std::optional<long> seeming_integer(const Expr& e) {
    constexpr double largest = 1e6;
    if (e.is_number()) return e.to_int();
    Probe probe(e);
    const double nearest = std::round(probe.at(0).real());
    for (const int turn : {0, 1}) {
        const Ball& value = probe.at(turn);
        const double distance = std::abs(value.real() - nearest) + std::abs(value.imaginary());
        if (!value.is_finite() || std::abs(nearest) > largest || distance > tolerance) return std::nullopt;
    }
    return static_cast<long>(nearest);
}

}  // namespace antideriv::odes
