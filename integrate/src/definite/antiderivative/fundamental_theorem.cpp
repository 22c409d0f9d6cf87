#include "definite/antiderivative/fundamental_theorem.hpp"

#include <algorithm>

#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "definite/antiderivative/comparison.hpp"
#include "definite/convergence/divergence.hpp"
#include "definite/convergence/growth.hpp"
#include "definite/convergence/probes.hpp"
#include "definite/quadrature/regularity.hpp"
#include "logic/assumptions.hpp"
#include "real_line/approach.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"
#include "support/format.hpp"

namespace antideriv {
namespace {

/// With more points of a lattice than this, it is quicker to show that the antiderivative jumps at none.
constexpr int few_lattice_points = 12;
constexpr int many_lattice_points = 2000;

/// F1 has no expansion where an argument is 1, and evaluating it there takes seconds to fail.
bool reaches_branch_point_of_appell(const Expr& e, const Expr& x, const Expr& point) {
    const auto is_one_there = [&](const Expr& u) {
        return !free_of(u, x) && attempt([&] { return rational_form(substitute(u, x, point)).is_one(); });
    };
    return infinite_sign(point) == 0 && contains(e, [&](const Expr& u) {
               return u.is(Fn::appell_f1) && std::ranges::any_of(u.operands().last(2), is_one_there);
           });
}

/// The fundamental theorem of calculus, between the given breaks.
class Evaluator {
public:
    Evaluator(const Definite& integral, const Expr& antiderivative, Breaks breaks, const Context& context)
        : integral_(integral),
          x_(integral.x),
          antiderivative_(antiderivative),
          values_(antiderivative, integral.x),
          context_(context),
          is_numeric_(integral.is_numeric()),
          breaks_(std::move(breaks)),
          placement_(place_breaks(breaks_, integral.low, integral.high, context, few_lattice_points)),
          doubt_(harmful_doubt()) {
        if (doubt_ && is_numeric_ && !placement_.unlisted.empty()) {
            placement_ = place_breaks(breaks_, integral.low, integral.high, context, many_lattice_points);
            if (placement_.is_complete()) doubt_.reset();
        }
        // A zero that was not located may be an end.
        if (!breaks_.unlocated.empty()) placement_.at_low = placement_.at_high = true;
        points_ = subdivision(integral, placement_);
    }

    /// Unchecked, except that each limit of a numeric formula is confirmed.
    Evaluation value() const {
        const bool is_rising = compare_points(integral_.low, integral_.high, context_) == -1;
        const auto doubt = [&] {
            return unsure("a singularity or a jump may lie between the limits", doubt_.value_or(0));
        };
        if (doubt_ && !is_constant(*doubt_)) return doubt();
        if (!is_rising && (placement_.at_low || placement_.at_high)) {
            return unsure("the order of the limits is unknown", integral_.high - integral_.low);
        }
        Exprs terms;
        for (std::size_t i = 0; i < points_.size(); ++i) {
            for (const Side side : {Side::left, Side::right}) {
                if (i == (side == Side::left ? 0 : points_.size() - 1)) continue;
                if (!is_clear_beside(points_[i], side)) return unsure("the singularities could not be located");
                const bool is_break = i == 0 ? placement_.at_low : i + 1 < points_.size() || placement_.at_high;
                const Limit end = end_value(points_[i], side, is_break);
                if (end.diverges() && infinite_sign(points_[i]) != 0 && doubt_) return doubt();
                if (end.diverges()) return divergence_at(x_, points_[i]);
                if (!end.is_finite()) {
                    return unsure(fmt::format("the antiderivative's limit at {} = {} was not found", to_string(x_),
                                              to_string(points_[i])),
                                  end.value);
                }
                terms.push_back(side == Side::left ? end.value : -end.value);
            }
        }
        return doubt_ ? doubt() : Evaluation{Status::solved, sum(terms)};
    }

    /// For numeric data: the worst of the pieces. A stretch says nothing of breaks that were not located.
    Agreement agreement() const {
        constexpr std::size_t first_few = 4;
        // Quadrature cannot cross points that are not listed, so a few pieces between listed ones stand in.
        const bool is_partial = !placement_.unlisted.empty() && points_.size() > first_few + 1;
        Agreement worst = is_partial ? Agreement::on_a_stretch : Agreement::everywhere;
        for (std::size_t i = is_partial ? 2 : 1;
             i < (is_partial ? first_few + 1 : points_.size()) && worst > Agreement::unknown; ++i) {
            worst = std::min(worst, compare_with_quadrature({integral_.f, x_, points_[i - 1], points_[i]}, values_,
                                                            breaks_.size() > 0));
        }
        return worst == Agreement::on_a_stretch && !breaks_.unlocated.empty() ? Agreement::unknown : worst;
    }

private:
    /// Whether no break that was not located lies where quadrature does not reach.
    bool is_clear_beside(const Expr& point, Side side) const {
        return std::all_of(breaks_.unlocated.begin(), breaks_.unlocated.end(), [&](const Expr& u) {
            return is_numeric_ && keeps_sign_near(u, x_, point, side, uncompared_closeness, context_);
        });
    }

    Limit one_sided(const Expr& point, Side side) const {
        if (reaches_branch_point_of_appell(antiderivative_, x_, point)) return {};
        Exprs lasting;
        for (const Expr& term : terms_of(antiderivative_)) {
            if (!is_numeric_ || !plainly_vanishes(term, x_, point, side)) lasting.push_back(term);
        }
        const Limit claim = limit(sum(lasting), x_, point, side, context_);
        const bool is_testable = is_numeric_ && claim.outcome != Limit::Outcome::unknown;
        return !is_testable || values_.has_limit(claim, point, side) ? claim : Limit{};
    }

    MaybeExpr value_at(const Expr& point) const {
        return attempt([&] { return MaybeExpr(substitute(antiderivative_, x_, point)); });
    }

    Limit end_value(const Expr& point, Side side, bool is_break) const {
        if (const MaybeExpr value = is_break || infinite_sign(point) != 0 ? std::nullopt : value_at(point)) {
            const Limit direct{Limit::Outcome::finite, *value};
            if (!is_numeric_ || values_.has_limit(direct, point, side)) return direct;
        }
        return one_sided(point, side);
    }

    /// Such a point may lie anywhere. On an end, the formula must have its limit there, or no value: else `clearance`,
    /// which gives an expression that vanishes if an end is such a point, becomes a proviso.
    bool is_continuous_at(const Expr& point, FunctionRef<Expr(const Expr& end)> clearance) const {
        const Limit left = one_sided(point, Side::left);
        const Limit right = left.is_finite() ? one_sided(point, Side::right) : left;
        if (!right.is_finite() || !seems_zero(right.value - left.value, context_)) return false;
        if (is_numeric_ || seems_zero(value_at(point).value_or(left.value) - left.value, context_)) return true;
        for (const Expr& end : {integral_.low, integral_.high}) {
            if (infinite_sign(end) == 0) rely_on_nonzero(clearance(end), context_);
        }
        return true;
    }

    /// If a break may lie between the limits and matter: an expression whose sign would tell, or zero.
    MaybeExpr harmful_doubt() const {
        for (const Doubt& doubt : placement_.doubtful) {
            const auto clearance = [&](const Expr& end) { return end - doubt.point; };
            if (!is_real(doubt.point, context_) || !is_continuous_at(doubt.point, clearance)) return doubt.undecided;
        }
        if (placement_.unlisted.empty()) return std::nullopt;
        const auto clearance = [&](const Expr& end) {
            Expr waves = 1;
            for (const auto& [offset, period] : placement_.unlisted) {
                const Expr wave = sin(multiply_out(constants::pi() * (end - offset) / period));
                if (!is_constant(wave)) waves *= wave;
            }
            return waves;
        };
        const auto is_harmless = [&](const Expr& p) {
            return (is_constant(p) || is_real(p, context_)) && is_continuous_at(p, clearance);
        };
        const auto points = representative_points(breaks_.lattices, breaks_.points, context_);
        return points && std::all_of(points->begin(), points->end(), is_harmless) ? std::nullopt
                                                                                  : MaybeExpr(placement_.undecided);
    }

    const Definite& integral_;
    const Expr& x_;
    const Expr& antiderivative_;
    mutable Primitive values_;
    const Context& context_;
    bool is_numeric_;
    Breaks breaks_;
    Placement placement_;
    MaybeExpr doubt_;
    Exprs points_;
};

struct Compared {
    Evaluation claim;
    Agreement agreement = Agreement::unknown;

    bool is_confirmed() const { return agreement > Agreement::unknown; }
};

Compared evaluate_with_numbers(const Definite& integral, const Expr& antiderivative, const Context& context) {
    const bool is_bounded = infinite_sign(integral.low) == 0 && infinite_sign(integral.high) == 0;
    const auto between = [&](const Breaks& breaks) -> Compared {
        const Evaluator evaluator(integral, antiderivative, breaks, context);
        Evaluation claim = evaluator.value();
        if (claim.status == Status::unsolved) return {claim};
        // Unforeseen jumps would spoil a value, or a divergence at infinity.
        return {claim, claim.status == Status::divergent && is_bounded ? Agreement::everywhere : evaluator.agreement()};
    };
    // Quadrature that spans every piece reveals any crossing of a cut, so those need not be located.
    const auto& [f, x, low, high] = integral;
    const bool is_analytic = is_plainly_analytic({antiderivative, x, low, high}) && is_plainly_analytic(integral);
    Breaks breaks = is_analytic ? Breaks{} : find_breaks(list(Exprs{f, antiderivative}), x, context);
    const Compared plain = between(breaks);
    if (plain.agreement == Agreement::everywhere || is_analytic) return plain;
    const std::size_t foreseen = breaks.size();
    add_crossings(antiderivative, integral.x, context, breaks);
    return breaks.size() == foreseen ? plain : between(breaks);
}

/// The numeric problem at one sample of the parameters, against the claim.
Agreement agreement_at(const Replacements& sample, const Evaluation& claim, const Definite& integral,
                       const Expr& antiderivative, const Context& context) {
    Definite numeric = integral.with(sample);
    const int orientation = compare_points(numeric.high, numeric.low, context).value_or(0);
    if (orientation < 0) std::swap(numeric.low, numeric.high);
    const auto [found, agreement] = evaluate_with_numbers(numeric, substitute(antiderivative, sample), context);
    if (agreement <= Agreement::unknown) return agreement;
    if (found.status != claim.status) return Agreement::differs;
    const ZeroTest error = apparent_zero_test(orientation * found.value - substitute(claim.value, sample), context);
    return error == ZeroTest::zero ? agreement : error == ZeroTest::nonzero ? Agreement::differs : Agreement::unknown;
}

/// The claim is derived for the whole region. Samples guard the derivation: none may differ, and one must agree.
bool holds_at_samples(const Evaluation& claim, const Definite& integral, const Expr& antiderivative,
                      const Context& context) {
    constexpr int most_variants = 3;
    const Expr data = list(Exprs{integral.f, integral.low, integral.high, claim.value});
    bool is_confirmed = false;
    for (int variant = 0; variant < most_variants && !is_confirmed; ++variant) {
        for (const Replacements& sample : parameter_samples(data, integral.x, context, variant)) {
            const auto agreement =
                attempt([&] { return std::optional(agreement_at(sample, claim, integral, antiderivative, context)); });
            if (agreement == Agreement::differs) return false;
            is_confirmed = is_confirmed || agreement > Agreement::unknown;
        }
    }
    return is_confirmed;
}

Compared evaluate_with_parameters(const Definite& integral, const Expr& antiderivative, const Context& context) {
    Breaks breaks = find_breaks(list(Exprs{integral.f, antiderivative}), integral.x, context);
    add_crossings(antiderivative, integral.x, context, breaks);
    if (!breaks.unlocated.empty() && compare_points(integral.low, integral.high, context) == -1) {
        const Context inside = inside_of(integral, context);
        std::erase_if(breaks.unlocated, [&](const Expr& u) { return implies(sign_of(u, inside), Sign::nonzero); });
        for (const Expr& end : {integral.low, integral.high}) {
            if (infinite_sign(end) == 0) breaks.points.push_back(end);
        }
    }
    const Evaluation claim = Evaluator(integral, antiderivative, std::move(breaks), context).value();
    const bool holds = claim.status != Status::unsolved && holds_at_samples(claim, integral, antiderivative, context);
    return {claim, holds ? Agreement::on_a_stretch : Agreement::unknown};
}

}  // namespace

Evaluation evaluate_by_antiderivative(const Definite& integral, const Expr& antiderivative, const Context& context) {
    const Compared found = integral.is_numeric() ? evaluate_with_numbers(integral, antiderivative, context)
                                                 : evaluate_with_parameters(integral, antiderivative, context);
    if (found.is_confirmed() || found.claim.status == Status::unsolved) return found.claim;
    return unsure("quadrature does not confirm the closed form");
}

}  // namespace antideriv
