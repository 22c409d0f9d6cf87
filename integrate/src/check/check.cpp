#include "check/check.hpp"

#include <algorithm>
#include <array>

#include "cells/cells.hpp"
#include "cells/spread.hpp"
#include "check/divisors.hpp"
#include "check/exact.hpp"
#include "context/budget.hpp"
#include "definitions/gradients.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "fields/tower.hpp"
#include "logic/assumptions.hpp"
#include "method/allowances.hpp"
#include "method/high_powers.hpp"
#include "numeric/batch.hpp"
#include "proof/proof.hpp"
#include "support/small_vector.hpp"

namespace antideriv {
namespace {

/// Both sides must be known to this many bits, and overlap, for a point to count.
constexpr long agreeing_bits = 36;
constexpr double negligible = 1e-40;
/// With branches, at least this many points must be decided; without, an identity is analytic and two are enough.
constexpr int needed_with_branches = 4;
constexpr int needed_without_branches = 2;

enum class Verdict { agrees, differs, undecided };

struct Identity {
    Program& program;
    Program::Slot left;
    Program::Slot right;
    /// Set when the left side has no value at a point where the right one has.
    bool& has_gaps;

    /// Of the points, which have `dimension` inputs each, the places of those at which no hardware float shows
    /// agreement.
    std::vector<std::size_t> doubted_by_hardware(std::span<const double> points, std::size_t dimension) const {
        const auto agree = [](const auto& sides, std::size_t k) {
            const auto& a = sides[2 * k];
            const auto& b = sides[2 * k + 1];
            return a.is_accurate_to(agreeing_bits) && b.is_accurate_to(agreeing_bits) && a.overlaps(b);
        };
        const std::array slots{left, right};
        std::vector<std::size_t> doubted;
        std::vector<double> hard_points;
        const auto narrow = values_in_doubles(program, slots, points, dimension);
        for (std::size_t k = 0; k < narrow.size() / 2; ++k) {
            if (agree(narrow, k)) continue;
            doubted.push_back(k);
            std::ranges::copy(points.subspan(k * dimension, dimension), std::back_inserter(hard_points));
        }
        const auto wide = values_in_hardware(program, slots, hard_points, dimension);
        std::size_t kept = 0;
        for (std::size_t k = 0; k < doubted.size(); ++k) {
            if (!agree(wide, k)) doubted[kept++] = doubted[k];
        }
        doubted.resize(kept);
        return doubted;
    }

    Verdict on_arb(std::span<const Ball> point, long lowest_precision, long highest_precision) const {
        for (const long precision : {64, 128, 256, 1024}) {
            if (precision < lowest_precision || precision > highest_precision) continue;
            program.run(point, precision);
            const Ball& a = program[left];
            const Ball& b = program[right];
            if (!a.is_finite() || !b.is_finite()) continue;
            if (!a.overlaps(b)) return Verdict::differs;
            if (a.accurate_bits() >= agreeing_bits && b.accurate_bits() >= agreeing_bits) return Verdict::agrees;
            if (precision > 256 && b.contains_zero() && a.magnitude() + b.magnitude() < negligible)
                return Verdict::agrees;
        }
        has_gaps = has_gaps || (!program[left].is_finite() && program[right].is_finite());
        return Verdict::undecided;
    }

    Verdict on_spread(Operands symbols, const Context& context) const {
        const bool branches = program.has_branches();
        const spread::Points source(symbols, context);
        std::vector<double> points;
        points.reserve(spread::count * symbols.size());
        int agreed = 0;
        for (int index = 0; index < spread::count;) {
            // With branches every point is needed, so all after the first that agrees are taken together.
            const int end = branches && agreed > 0 ? spread::count : index + 1;
            SmallVector<int, spread::count> indices;
            for (points.clear(); index < end; ++index) {
                if (source.append(index, points)) indices.push_back(index);
            }
            if (indices.empty()) continue;
            // Arb confirms one point at least, and judges every point at which the hardware shows no agreement.
            const long lowest_precision = agreed > 0 ? 128 : 64;
            const auto doubted = agreed > 0 ? doubted_by_hardware(points, symbols.size()) : std::vector<std::size_t>{0};
            agreed += static_cast<int>(indices.size() - doubted.size());
            for (const std::size_t k : doubted) {
                const auto point = std::span(points).subspan(k * symbols.size(), symbols.size());
                const Verdict verdict = on_arb(std::vector<Ball>(point.begin(), point.end()), lowest_precision,
                                               indices[k] < spread::first_extreme ? 1024 : 256);
                if (verdict == Verdict::differs) return verdict;
                agreed += verdict == Verdict::agrees ? 1 : 0;
            }
            if (!branches && agreed == needed_without_branches) return Verdict::agrees;
        }
        return agreed >= needed_with_branches ? Verdict::agrees : Verdict::undecided;
    }

    /// Far from 1, the highest or the lowest power of x hides all others. So these points are within 1/n of 1 and -1.
    bool differs_near_one(const Number& n, Operands symbols, const Context& context) const {
        const auto values = assumed_conditions(context).empty() ? spread::point(0, symbols, context) : std::nullopt;
        if (!values) return false;
        std::vector<Ball> point(values->begin(), values->end());
        return std::ranges::any_of(std::array{1 + Number(3, 7) / n, Number(5, 11) / n - 1}, [&](const Number& x) {
            point[0] = Ball(midpoint(Ball(x, 64)), 128);
            return on_arb(point, 128, 256) == Verdict::differs;
        });
    }

    /// The first verdict that is not agreement. Where a side has no value, that counts only if the check `is_strict`
    /// and the right side has one.
    Verdict on_cells(const Cover& cover, std::size_t inputs, bool is_strict) const {
        constexpr long bits = 1024;
        std::vector<double> rounded;
        for (const Replacements& values : cover.points) {
            for (const auto& [symbol, value] : std::span(values).first(inputs))
                rounded.push_back(value.is_number() ? value.number().to_double() : evaluate(value, {}, bits).real());
        }
        for (const std::size_t k : doubted_by_hardware(rounded, inputs)) {
            std::vector<Ball> point;
            for (const auto& [symbol, value] : std::span(cover.points[k]).first(inputs))
                point.push_back(evaluate(value, {}, bits));
            const Verdict verdict = on_arb(point, 128, is_strict ? bits : 256);
            if (verdict == Verdict::differs) return verdict;
            if (verdict == Verdict::undecided && is_strict && program[right].is_finite()) return verdict;
        }
        return Verdict::agrees;
    }
};

bool has_cases(const Expr& e) {
    return contains(e, node_flag::holds_other_call,
                    [](const Expr& part) { return is_in(part, Family::sign, Family::rounding, Family::cases); });
}

/// Whether `e` holds a number that may put a threshold beyond the fixed points, or two between neighbouring ones.
bool has_far_scale(const Expr& e) {
    constexpr int moderate = 12;
    if (e.is_number()) return e.number().numerator().abs() > moderate || e.number().denominator() > moderate;
    if (e.is_power() && e.exponent().is_number()) return has_far_scale(e.base());
    return std::any_of(e.operands().begin(), e.operands().end(), has_far_scale);
}

/// The cells of a formula in many parameters are too many to visit for every answer. They are visited where they are
/// few, and wherever the problem has thresholds that the fixed points may miss.
bool needs_cells(const Expr& right, const Exprs& symbols, const Context& context) {
    return symbols.size() == 1 || has_far_scale(right) || !assumed_relations(context).empty();
}

/// Tests left' = right, or left = right if `differentiate` is false.
Verdict compare_numerically(const Expr& left, bool differentiate, const Expr& right, const Expr& x,
                            const Context& context, bool& has_gaps) {
    const Expr sides = call(Fn::list, {left, right});
    Exprs symbols = symbols_of(sides);
    std::erase(symbols, x);
    symbols.insert(symbols.begin(), x);
    Number degree;
    if (has_high_power(right, x)) {
        for (const Expr& power : collect(right, [&](const Expr& e) { return is_high_power(e, x); }))
            degree = std::max(degree, power.exponent().number().abs());
    }
    bool has_arbitrary_values = true;
    const auto compare = [&](bool arbitrary_series, bool arbitrary_quadratures) {
        Program program(symbols, {.snap_to_real_axis = true,
                                  .arbitrary_quadratures = arbitrary_quadratures,
                                  .arbitrary_series = arbitrary_series});
        const Identity identity{program, differentiate ? program.add_derivative(left, x) : program.add(left),
                                program.add(right), has_gaps};
        has_arbitrary_values = program.has_arbitrary_quadratures();
        const Verdict verdict = identity.on_spread(symbols, context);
        if (verdict == Verdict::agrees && !degree.is_zero() && identity.differs_near_one(degree, symbols, context))
            return Verdict::differs;
        if (verdict != Verdict::agrees || !program.has_branches()) return verdict;
        const bool is_by_cases = has_cases(sides);
        if (!is_by_cases && !needs_cells(right, symbols, context)) return verdict;
        const Cover cover = cover_cells(symbols, switches_of(sides, Switches::branches), context);
        return identity.on_cells(cover, symbols.size(), is_by_cases);
    };
    // An identity that holds whatever the values of some calls holds for the true ones.
    if (differentiate && contains(left, node_flag::holds_other_call, is_higher_series) &&
        compare(true, false) == Verdict::agrees)
        return Verdict::agrees;
    const Verdict verdict = compare(false, true);
    return verdict != Verdict::agrees && has_arbitrary_values ? compare(false, false) : verdict;
}

Check check(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context, bool& has_gaps) {
    if (has_gradients(context)) {
        const Expr derivative = apply_gradients(diff(antiderivative, x), context);
        const Expr wanted = apply_gradients(f, context);
        if (derivative == wanted) return Check::exact;
        return compare_numerically(derivative, false, wanted, x, context, has_gaps) == Verdict::agrees ? Check::numeric
                                                                                                       : Check::none;
    }
    const Prospect prospect = prospect_of_exact_test(antiderivative, f, x);
    if (prospect == Prospect::fair && has_derivative_exactly(antiderivative, f, x)) return Check::exact;
    const Verdict verdict = compare_numerically(antiderivative, true, f, x, context, has_gaps);
    if (verdict == Verdict::agrees) return Check::numeric;
    if (prospect == Prospect::slight && has_derivative_exactly(antiderivative, f, x)) return Check::exact;
    // A tower of exponentials may be too high to evaluate anywhere. Its own test shows that it is defined.
    const bool is_proved = verdict == Verdict::undecided && is_zero_in_tower(diff(antiderivative, x) - f, x) &&
                           prove_antiderivative(antiderivative, f, x, context, exact_proof_work).holds;
    return is_proved ? Check::exact : Check::none;
}

}  // namespace

Check check_antiderivative(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context) {
    return attempt([&] {
        bool has_gaps = false;
        const Check found = check(antiderivative, f, x, context, has_gaps);
        const bool is_in_doubt = found == Check::exact || (found == Check::numeric && has_gaps);
        return is_in_doubt && !has_nonzero_divisors(antiderivative, f, x, context) ? Check::none : found;
    });
}

}  // namespace antideriv
