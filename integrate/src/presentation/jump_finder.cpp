#include "presentation/jump_finder.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "logic/assumptions.hpp"
#include "presentation/jump_sources.hpp"
#include "presentation/values.hpp"
#include "real_line/cases.hpp"
#include "real_line/interval.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

/// The least period of both the lattices and the waves in `e`, if they have one.
MaybeExpr common_period(const std::vector<Lattice>& lattices, const Expr& e, const Expr& x) {
    Exprs periods;
    for (const Lattice& lattice : lattices) periods.push_back(lattice.period);
    for (const Expr& wave :
         collect(e, node_flag::holds_wave, [](const Expr& u) { return is_in(u, Family::circular); })) {
        if (const auto line = as_linear(wave[0], x)) periods.push_back(2 * constants::pi() / line->slope);
    }
    for (const Expr& wave : collect(e, node_flag::holds_complex_unit, is_exp)) {
        const auto line = looks_complex(wave) ? as_linear(rectangular(wave.exponent()).imaginary, x) : std::nullopt;
        if (line) periods.push_back(2 * constants::pi() / line->slope);
    }
    Number multiple = 1;
    for (const Expr& period : periods) {
        const Expr ratio = rational_form(period / periods[0]);
        if (!ratio.is_number()) return std::nullopt;
        multiple = lcm(multiple, ratio.number().abs());
    }
    return multiple * periods[0];
}

bool occurs_outside_waves(const Expr& e, const Expr& x) {
    if (free_of(e, x) || is_in(e, Family::circular)) return false;
    return e == x || std::any_of(e.operands().begin(), e.operands().end(),
                                 [&](const Expr& u) { return occurs_outside_waves(u, x); });
}

/// Whether the formula is the same on both sides of every edge of a floor or a ceiling with uneven steps.
bool meets_at_edges(const Expr& step, const Expr& antiderivative, const Expr& x, const Context& context) {
    if (!is_in(step, Family::rounding) || as_linear(step[0], x)) return false;
    const Expr n = dummy_symbol({antiderivative, x});
    const Expr level = substitute(antiderivative, step, n);
    const auto has_cases = [&](const Expr& e) { return is_defined_by_cases(e) && !free_of(e, x); };
    const auto is_wave = [](const Expr& e) { return is_in(e, Family::circular); };
    if (contains(level, has_cases) || contains(step[0], has_cases) || contains(step, is_wave)) return false;
    const Solutions edges = solve(step[0] - (step.is(Fn::floor) ? n : n - 1), x, context);
    const Expr jump = level - substitute(level, n, n - 1);
    return edges.unsolved.empty() && !edges.roots.empty() && !has_poles(step[0], x) &&
           std::all_of(edges.roots.begin(), edges.roots.end(),
                       [&](const Root& edge) { return seems_zero(substitute(jump, x, edge.value), context); });
}

}  // namespace

JumpFinder::JumpFinder(const Expr& antiderivative, const Expr& f, const Expr& x, std::span<const Replacements> samples,
                       const Context& context)
    : is_wave(!occurs_outside_waves(f, x)),
      antiderivative_(antiderivative),
      x_(x),
      context_(context),
      has_cases_(contains(f, node_flag::holds_other_call, is_defined_by_cases)) {
    Exprs sources = jump_sources(antiderivative, x);
    std::erase_if(sources, [&](const Expr& source) {
        return attempt([&] { return meets_at_edges(source, antiderivative, x, context); });
    });
    breaks = find_breaks(list(sources), x, context);
    Exprs crossing = sources;
    std::erase_if(crossing, [&](const Expr& source) { return !may_cross_cut(source, x); });
    if (!crossing.empty()) add_crossings(list(crossing), x, context, breaks);
    if (breaks.points.empty() && breaks.lattices.empty()) return;

    for (const Replacements& sample : samples) {
        instances_.emplace_back(sample, substitute(antiderivative, sample), substitute(f, sample), x);
    }
    if (!breaks.lattices.empty()) find_periodic();
    for (const Expr& point : breaks.points) {
        const auto is_same = [&](const Expr& other) { return seems_zero(point - other, context); };
        if (!is_constant(point) && !is_real(point, context)) {
            is_complete_ = false;
        } else if (jumps_at(point) && std::none_of(isolated.begin(), isolated.end(), is_same)) {
            isolated.push_back(point);
        }
    }
}

MaybeExpr JumpFinder::height(const Expr& point) {
    for (Instance& instance : instances_) {
        if (instance.sides.is_out_of_reach(substitute(point, instance.sample))) return std::nullopt;
    }
    const Limit left = limit(antiderivative_, x_, point, Side::left, context_);
    const Limit right = left.is_finite() ? limit(antiderivative_, x_, point, Side::right, context_) : left;
    if (!right.is_finite()) return std::nullopt;
    const Expr jump = cancelled_value(right.value - left.value, context_);
    return looks_complex(jump) && free_of(antiderivative_, constants::i()) ? std::nullopt : MaybeExpr(jump);
}

std::optional<Exprs> JumpFinder::all_jumps() {
    // The jumps next to zero bound the interval that is reported.
    Exprs anchors = breaks.points;
    anchors.emplace_back(0);
    auto points = representative_points(breaks.lattices, anchors, context_);
    if (!points || !is_complete_) return std::nullopt;
    std::erase_if(*points, [&](const Expr& point) { return !jumps_at(point); });
    points->insert(points->end(), isolated.begin(), isolated.end());
    return is_complete_ ? points : std::nullopt;
}

Sides::Seen JumpFinder::look_at(const Expr& point, Instance& instance) {
    for (const auto& [other, seen] : instance.seen) {
        if (other == point || (repeats_ && multiply_out((point - other) / period).is_integer())) return seen;
    }
    return instance.seen.insert(point, instance.sides.look_at(substitute(point, instance.sample)));
}

bool JumpFinder::jumps_at(const Expr& point) {
    using Seen = Sides::Seen;
    bool is_regular = false;
    bool is_complex = false;
    for (Instance& instance : instances_) {
        const Seen seen = look_at(point, instance);
        if (seen == Seen::jump) return true;
        is_regular = is_regular || seen == Seen::no_jump;
        is_complex = is_complex || seen == Seen::complex_integrand;
    }
    // Samples do not cover every order of the breaks, nor every region in which the integrand is real.
    const bool is_open = is_regular ? breaks.points.size() > 1 : is_complex;
    if (!is_open || instances_[0].sample.empty()) return false;
    const MaybeExpr exact = height(point);
    if (exact && seems_zero(*exact, context_)) return false;
    const bool is_jump = exact && (is_regular || has_cases_);
    is_complete_ = is_complete_ && is_jump;
    return is_jump;
}

void JumpFinder::find_periodic() {
    constexpr long most_points_per_period = 32;
    const MaybeExpr common = common_period(breaks.lattices, antiderivative_, x_);
    if (!common) return;
    period = *common;
    const auto is_uneven = [&](const Expr& e) {
        return is_in(e, Family::circular) && !free_of(e, x_) && !as_linear(e[0], x_);
    };
    repeats_ = !occurs_outside_waves(antiderivative_, x_) && !contains(antiderivative_, is_uneven);
    if (apparent_sign(period / breaks.lattices[0].period - most_points_per_period, context_) != -1) return;
    const Placement placement = place_breaks({{}, breaks.lattices}, -period / 2, period / 2, context_);
    Exprs candidates = placement.inside;
    if (placement.at_low) candidates.insert(candidates.begin(), -period / 2);
    if (!placement.is_complete() || std::ssize(candidates) > most_points_per_period) return;
    for (const Expr& point : candidates) {
        if (jumps_at(point) || jumps_at(point + period)) periodic.push_back(point);
    }
}

}  // namespace antideriv
