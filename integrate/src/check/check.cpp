#include "check/check.hpp"

#include <algorithm>
#include <array>

#include "cells/cells.hpp"
#include "cells/spread.hpp"
#include "check/divisors.hpp"
#include "context/budget.hpp"
#include "context/work_product.hpp"
#include "definitions/gradients.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "fields/tower.hpp"
#include "logic/assumptions.hpp"
#include "method/allowances.hpp"
#include "method/high_powers.hpp"
#include "numeric/box.hpp"
#include "numeric/program.hpp"
#include "proof/proof.hpp"

namespace antideriv {
namespace {

/// Both sides must be known to this many bits, and overlap, for a point to count.
constexpr long agreeing_bits = 36;
constexpr double negligible = 1e-40;
/// With branches, at least this many points must be decided; without, an identity is analytic and two are enough.
constexpr int needed_with_branches = 4;
constexpr int needed_without_branches = 2;
/// Up to this size, differentiating is quicker than evaluating.
constexpr std::size_t exact_size = 60;

enum class Verdict { agrees, differs, undecided };

struct Identity {
    Program& program;
    Program::Slot left;
    Program::Slot right;
    /// Set when the left side has no value at a point where the right one has.
    bool& has_gaps;
    /// Doubles are given up once they have failed more often than not.
    mutable int credit_of_doubles = 2;

    bool agrees_in_hardware(std::span<const double> point) const {
        const auto agree = [&](const auto& values) {
            return !values.empty() && values[left].overlaps(values[right]) &&
                   values[left].is_accurate_to(agreeing_bits) && values[right].is_accurate_to(agreeing_bits);
        };
        const bool is_settled = credit_of_doubles > 0 && agree(program.run_in_doubles(point));
        credit_of_doubles += is_settled ? 1 : -1;
        return is_settled || agree(program.run_in_hardware(point));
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
        int agreed = 0;
        for (int index = 0; index < spread::count; ++index) {
            const auto point = spread::point(index, symbols, context);
            if (!point) continue;
            // Arb confirms one point at least, and judges every point at which the hardware shows no agreement.
            const Verdict verdict = agreed > 0 && agrees_in_hardware(*point)
                                        ? Verdict::agrees
                                        : on_arb(std::vector<Ball>(point->begin(), point->end()), agreed > 0 ? 128 : 64,
                                                 index < spread::first_extreme ? 1024 : 256);
            if (verdict == Verdict::differs) return verdict;
            agreed += verdict == Verdict::agrees ? 1 : 0;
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
        for (const Replacements& values : cover.points) {
            std::vector<Ball> point;
            std::vector<double> rounded;
            for (const auto& [symbol, value] : std::span(values).first(inputs)) {
                point.push_back(value.is_number() ? Ball(value.number(), bits) : evaluate(value, {}, bits));
                rounded.push_back(point.back().real());
            }
            if (agrees_in_hardware(rounded)) continue;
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

bool has_derivative_exactly(const Expr& antiderivative, const Expr& f, const Expr& x) {
    const Expr derivative = diff(antiderivative, x);
    if (derivative == f) return true;
    // Multiplying out cannot cancel a denominator.
    const auto is_quotient = [](const Expr& e) { return e.base().is_sum() && looks_negative(e.exponent()); };
    const long work = exact_work + work_product(exact_work_per_leaf, f.size());
    return !contains(derivative, is_quotient) && attempt(work, [&] { return multiply_out(derivative - f).is_zero(); });
}

/// Tests left' = right, or left = right if `differentiate` is false.
Verdict compare_numerically(const Expr& left, bool differentiate, const Expr& right, const Expr& x,
                            const Context& context, bool& has_gaps) {
    Exprs symbols = symbols_of(call(Fn::list, {left, right}));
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
        const Expr sides = list(Exprs{left, right});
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
    const bool is_short = antiderivative.size() <= exact_size || antiderivative.size() <= 2 * f.size();
    if (is_short && has_derivative_exactly(antiderivative, f, x)) return Check::exact;
    const Verdict verdict = compare_numerically(antiderivative, true, f, x, context, has_gaps);
    if (verdict == Verdict::agrees) return Check::numeric;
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
