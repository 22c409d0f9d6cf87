#include "presentation/jump_finder.hpp"

#include <algorithm>

#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "numeric/arb.hpp"
#include "presentation/jump_sources.hpp"
#include "presentation/values.hpp"
#include "real_line/interval.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

/// The least period of both the lattices and the waves in `e`, if they have one.
MaybeExpr common_period(const std::vector<Lattice>& lattices, const Expr& e, const Expr& x) {
    Exprs periods;
    for (const Lattice& lattice : lattices) periods.push_back(lattice.period);
    for (const Expr& wave : collect(e, [](const Expr& u) { return is_in(u, Family::circular); })) {
        if (const auto line = as_linear(wave[0], x)) periods.push_back(2 * constants::pi() / line->slope);
    }
    for (const Expr& wave : collect(e, is_exp)) {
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

}  // namespace

JumpFinder::JumpFinder(const Expr& antiderivative, const Expr& f, const Expr& x, std::span<const Replacements> samples,
                       const Context& context)
    : is_wave(!occurs_outside_waves(f, x)), antiderivative_(antiderivative), x_(x), context_(context) {
    const Exprs sources = jump_sources(antiderivative, x);
    breaks = find_breaks(list(sources), x, context);
    Exprs crossing = sources;
    std::erase_if(crossing, [&](const Expr& source) { return !may_cross_cut(source, x); });
    add_crossings(list(crossing), x, context, breaks);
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

MaybeExpr JumpFinder::height(const Expr& point) const {
    const Limit left = limit(antiderivative_, x_, point, Side::left, context_);
    const Limit right = left.is_finite() ? limit(antiderivative_, x_, point, Side::right, context_) : left;
    if (!right.is_finite()) return std::nullopt;
    const Expr jump = simplest_value(right.value - left.value, context_);
    return looks_complex(jump) && free_of(antiderivative_, constants::i()) ? std::nullopt : MaybeExpr(jump);
}

std::optional<Exprs> JumpFinder::all_jumps() {
    auto points = representative_points(breaks.lattices, breaks.points, context_);
    if (!points || !is_complete_) return std::nullopt;
    std::erase_if(*points, [&](const Expr& point) { return !jumps_at(point); });
    points->insert(points->end(), isolated.begin(), isolated.end());
    return points;
}

JumpFinder::Seen JumpFinder::look_at(const Expr& point, Instance& instance) {
    constexpr long precision = 256;
    constexpr long closeness = 48;
    constexpr double most_growth = 1.2;
    constexpr double noise = 1e-9;
    const Expr place = substitute(point, instance.sample);
    const Ball sides[] = {beside(place, Side::left, closeness, precision),
                          beside(place, Side::right, closeness, precision)};
    double size = 0;
    for (const Side side : {Side::left, Side::right}) {
        const Ball near = instance.slope(sides[side == Side::left ? 0 : 1], precision);
        if (!near.is_finite() || arb_contains_zero(acb_imagref(raw(near))) == 0) return Seen::irregular_integrand;
        const Ball far = instance.slope(beside(place, side, closeness / 2, precision), precision);
        if (!near.contains_zero() && near.magnitude() > most_growth * far.magnitude()) return Seen::irregular_integrand;
        size += near.magnitude();
    }
    const Ball jump = difference(instance.curve(sides[1], precision), instance.curve(sides[0], precision), precision);
    return jump.is_finite() && !jump.contains_zero() && jump.magnitude() > noise * size ? Seen::jump : Seen::no_jump;
}

bool JumpFinder::jumps_at(const Expr& point) {
    bool is_regular = false;
    for (Instance& instance : instances_) {
        const Seen seen = look_at(point, instance);
        if (seen == Seen::jump) return true;
        is_regular = is_regular || seen == Seen::no_jump;
    }
    // Samples do not cover every order of the breaks.
    if (!is_regular || instances_[0].sample.empty() || breaks.points.size() < 2) return false;
    const MaybeExpr exact = height(point);
    is_complete_ = is_complete_ && exact;
    return exact && !seems_zero(*exact, context_);
}

void JumpFinder::find_periodic() {
    constexpr long most_points_per_period = 32;
    const MaybeExpr common = common_period(breaks.lattices, antiderivative_, x_);
    if (!common) return;
    period = *common;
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
