// Finds where an antiderivative jumps although the integrand is real and bounded, and cancels the jumps.
#include <algorithm>
#include <cmath>

#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "numeric/arb.hpp"
#include "presentation/forms.hpp"
#include "presentation/jump_sources.hpp"
#include "presentation/values.hpp"
#include "real_line/approach.hpp"
#include "real_line/cases.hpp"
#include "real_line/interval.hpp"
#include "series/constants.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv {
namespace {

constexpr long work_limit = 4'000'000;
constexpr std::size_t most_points_per_period = 32;

/// The least period of both the lattices and the waves in `e`, if they have one.
MaybeExpr common_period(const std::vector<Lattice>& lattices, const Expr& e, const Expr& x) {
    Exprs periods;
    for (const Lattice& lattice : lattices) periods.push_back(lattice.period);
    for (const Expr& wave : collect(e, [](const Expr& u) { return u.is_call() && is_circular(u.function()); })) {
        if (const auto line = as_linear(wave[0], x)) periods.push_back(2 * constants::pi() / line->slope);
    }
    Number multiple = 1;
    for (const Expr& period : periods) {
        const Expr ratio = rational_form(period / periods[0]);
        if (!ratio.is_number()) return std::nullopt;
        multiple = lcm(multiple, ratio.number().abs());
    }
    return multiple * periods[0];
}

/// The jumps of one antiderivative. They are sought numerically, at one sample of the parameters.
class Jumps {
public:
    Jumps(const Expr& antiderivative, const Expr& f, const Expr& x, const Replacements& sample, const Context& context)
        : antiderivative_(antiderivative),
          x_(x),
          sample_(sample),
          context_(context),
          curve_(substitute(antiderivative, sample), x),
          slope_(substitute(f, sample), x) {
        const Breaks breaks = find_breaks(list(jump_sources(antiderivative, x)), x, context);
        if (!breaks.lattices.empty()) find_periodic(breaks.lattices);
        const Expr far = constants::infinity();
        for (const Expr& point : place_breaks({breaks.points}, -far, far, context).inside) {
            if (jumps_at(point)) isolated.push_back(point);
        }
    }

    std::size_t count() const { return isolated.size() + periodic.size(); }

    /// A step function with the periodic jumps.
    MaybeExpr staircase() {
        const Expr spacing = period / static_cast<long>(periodic.size());
        bool is_even = true;
        for (std::size_t i = 1; i < periodic.size(); ++i) {
            is_even = is_even && seems_zero(periodic[i] - periodic[i - 1] - spacing, context_);
        }
        if (MaybeExpr one = is_even && periodic.size() > 1 ? stairs({periodic[0], spacing}) : std::nullopt) return one;
        Exprs terms;
        for (const Expr& point : periodic) {
            const MaybeExpr term = stairs({point, period});
            if (!term) return std::nullopt;
            terms.push_back(*term);
        }
        return sum(terms);
    }

    /// The exact height of a jump, if it is real.
    MaybeExpr height(const Expr& point) const {
        const Limit left = limit(antiderivative_, x_, point, Side::left, context_);
        const Limit right = left.is_finite() ? limit(antiderivative_, x_, point, Side::right, context_) : left;
        if (!right.is_finite()) return std::nullopt;
        const Expr jump = simplest_value(right.value - left.value, context_);
        return looks_complex(jump) ? std::nullopt : MaybeExpr(jump);
    }

    Exprs isolated;
    /// Those in one period, rising.
    Exprs periodic;
    Expr period;

private:
    static constexpr long precision = 256;
    static constexpr long closeness = 48;
    static constexpr double noise = 1e-9;

    Ball numeric_height(const Expr& point) {
        const Expr place = substitute(point, sample_);
        return difference(curve_(beside(place, Side::right, closeness, precision), precision),
                          curve_(beside(place, Side::left, closeness, precision), precision), precision);
    }

    bool jumps_at(const Expr& point) {
        constexpr double most_growth = 1.2;
        const Expr place = substitute(point, sample_);
        double size = 1;
        for (const Side side : {Side::left, Side::right}) {
            const Ball near = slope_(beside(place, side, closeness, precision), precision);
            if (!near.is_finite() || arb_contains_zero(acb_imagref(raw(near))) == 0) return false;
            const Ball far = slope_(beside(place, side, closeness / 2, precision), precision);
            if (near.magnitude() > most_growth * far.magnitude()) return false;
            size += near.magnitude();
        }
        const Ball jump = numeric_height(point);
        return jump.is_finite() && !jump.contains_zero() && jump.magnitude() > noise * size;
    }

    void find_periodic(const std::vector<Lattice>& lattices) {
        const MaybeExpr common = common_period(lattices, antiderivative_, x_);
        if (!common) return;
        period = *common;
        if (apparent_sign(period / lattices[0].period - static_cast<long>(most_points_per_period), context_) != -1)
            return;
        const Placement placement = place_breaks({{}, lattices}, -period / 2, period / 2, context_);
        Exprs candidates = placement.inside;
        if (placement.at_low) candidates.insert(candidates.begin(), -period / 2);
        if (!placement.doubtful.empty() || candidates.size() > most_points_per_period) return;
        for (const Expr& point : candidates) {
            if (jumps_at(point) || jumps_at(point + period)) periodic.push_back(point);
        }
    }

    /// The sum of the jumps up to x, for heights that are constant, polynomial or geometric in their number.
    MaybeExpr stairs(Lattice lattice) {
        constexpr int highest_degree = 4;
        // Of the equivalent offsets, the last that is not positive gives the shortest argument.
        const Expr whole = call(Fn::ceiling, {rational_form(lattice.offset / lattice.period)});
        if (whole.is_number()) lattice.offset = lattice[-whole.number()];
        const Expr n = call(Fn::floor, {multiply_out((x_ - lattice.offset) / lattice.period)});

        Exprs differences;  // The diagonal of Newton's table that ends in the latest height.
        Exprs heights;
        Expr total;
        Expr binomial = n;
        for (int k = 0; k <= highest_degree + 2; ++k) {
            const MaybeExpr jump = height(lattice[k]);
            if (!jump) return std::nullopt;
            heights.push_back(*jump);
            differences.push_back(*jump);
            for (int i = k - 1; i >= 0; --i) differences[i] = differences[i + 1] - differences[i];
            const Expr leading = simplest_value(differences[0], context_);
            if (k > 0 && seems_zero(leading, context_) && !total.is_zero()) return total;
            if (k > 0) binomial *= (k == 1 ? n + 1 : n + 1 - k) / (k + 1);
            total += leading * binomial;
            if (k == 2 && !heights[0].is_zero() && seems_zero(heights[0] * heights[2] - pow(heights[1], 2), context_)) {
                const Expr ratio = compact(heights[1] / heights[0]);
                return compact(heights[1] / (ratio - 1)) * pow(ratio, n);
            }
        }
        return std::nullopt;
    }

    Expr antiderivative_;
    const Expr& x_;
    const Replacements& sample_;
    const Context& context_;
    RealFunction curve_;
    RealFunction slope_;
};

/// Forms of a term that differ from it by a locally constant amount, and jump elsewhere or nowhere.
Exprs other_forms(const Expr& term, const Expr& x, const Context& context) {
    const Expr& u = term[0];
    if (term.is(Fn::acot)) return {-atan(u)};
    if (!has_poles(u, x)) return {};
    if (term.is(Fn::atan)) return {-atan(compact(1 / u))};
    if (term.is(Fn::log) && is_real(u, context)) return {log(u * u) / 2};
    if (!term.is(Fn::atanh) && !term.is(Fn::acoth)) return {};
    const Expr quotient = rational_form((1 + u) / (1 - u));
    const Expr logarithm = log(quotient / numeric_factor(quotient).abs()) / 2;
    const bool is_periodic = contains(u, [](const Expr& e) { return e.is_call() && is_circular(e.function()); });
    return is_periodic ? Exprs{logarithm} : Exprs{atanh(compact(1 / u)), logarithm};
}

/// signum(sin(v)) as (-1)^floor(v/pi), which steps at the very points where a staircase does.
Expr with_alternating_signs(const Expr& e, const Expr& x, const Context& context) {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (!part.is(Fn::signum) || !(part[0].is(Fn::sin) || part[0].is(Fn::cos))) return std::nullopt;
        const auto line = as_linear(part[0][0], x);
        const int direction = line ? apparent_sign(line->slope, context).value_or(0) : 0;
        if (direction == 0) return std::nullopt;
        const Expr turns = multiply_out(direction * part[0][0] / constants::pi());
        if (part[0].is(Fn::cos)) return pow(-1, call(Fn::floor, {turns + rational(1, 2)}));
        return direction * pow(-1, call(Fn::floor, {turns}));
    });
}

Expr continuous(Expr best, const Expr& f, const Expr& x, const Replacements& sample, const Context& context) {
    std::optional<Jumps> jumps(std::in_place, best, f, x, sample, context);
    const auto improves = [&](const Expr& candidate) {
        if (Jumps(candidate, f, x, sample, context).count() >= jumps->count()) return false;
        best = candidate;
        jumps.emplace(best, f, x, sample, context);
        return true;
    };
    if (jumps->count() == 0) return best;

    Exprs terms;
    replace_terms(best, x, [&](const Expr& term) { return terms.emplace_back(term); });
    for (const Expr& term : terms) {
        for (const Expr& form : jumps->count() > 0 ? other_forms(term, x, context) : Exprs{}) {
            if (improves(replace_terms(best, x, [&](const Expr& e) { return e == term ? form : e; }))) break;
        }
    }
    if (const MaybeExpr staircase = jumps->periodic.empty() ? std::nullopt : jumps->staircase()) {
        improves(with_alternating_signs(best, x, context) - *staircase);
    }
    Exprs steps;
    for (const Expr& point : jumps->isolated) {
        steps.push_back(jumps->height(point).value_or(0) * call(Fn::signum, {x - point}) / 2);
    }
    if (!steps.empty()) improves(best - sum(steps));
    return best;
}

}  // namespace

Expr cancel_jumps(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context) {
    const auto is_unsettled = [&](const Expr& e) {
        return e.is(Fn::user) || (e.is_symbol() && e != x && !implies(sign_of(e, context), Sign::nonzero));
    };
    if (contains(f, is_unsettled) || jump_sources(antiderivative, x).empty()) return antiderivative;
    const auto samples = parameter_samples(f, x, context);
    if (samples.empty()) return antiderivative;
    return attempt(work_limit, [&] { return MaybeExpr(continuous(antiderivative, f, x, samples[0], context)); })
        .value_or(antiderivative);
}

}  // namespace antideriv
