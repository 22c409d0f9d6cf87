#include <algorithm>

#include "analysis/answers.hpp"
#include "analysis/samples.hpp"
#include "antideriv/calculus.hpp"
#include "definitions/gradients.hpp"
#include "logic/conditions.hpp"
#include "series/constants.hpp"
#include "series/limit.hpp"
#include "series/power_series.hpp"
#include "series/stirling.hpp"

namespace antideriv::analysis {
namespace {

constexpr int highest_order = 200;

/// A function near a point, in the local variable t: x - point, or 1/x or -1/x at infinity.
class LocalSeries {
public:
    LocalSeries(const Expr& e, const Expr& x, const Expr& point, int order, const Context& context)
        : t_(dummy_symbol({e, x, point})), order_(order), context_(context) {
        const int far = infinite_sign(point);
        f_ = with_assumed_equations(substitute(e, x, far != 0 ? far / t_ : point + t_), context, {&t_, 1});
        const Expr regular = with_regular_gammas(f_, t_, 0, Side::right, std::max(order, 0) / 2 + 2, context);
        auto found = power_terms(regular, t_, order, context);
        is_found_ = found.has_value();
        if (found) terms_ = *std::move(found);
        for (const PowerTerm& term : terms_) {
            const Expr c = apply_gradients(term.coefficient, context);
            shown_.push_back(shortened(looks_complex(c) && !contains(c, Fn::log) ? rationalize(c) : c));
        }
    }

    bool is_found() const { return is_found_; }

    /// Whether the series is seen to hold where t is a small positive multiple of the direction.
    std::optional<bool> holds_towards(const Expr& direction) const {
        Exprs parts{f_};
        for (const PowerTerm& term : terms_) parts.push_back(-term.coefficient * pow(t_, term.exponent));
        return is_of_higher_order(substitute(sum(parts), t_, direction * t_), t_, order_, context_);
    }

    bool is_laurent() const {
        return std::ranges::all_of(
            terms_, [&](const PowerTerm& term) { return term.exponent.is_integer() && free_of(term.coefficient, t_); });
    }

    Expr coefficient(int exponent) const {
        const auto found = std::ranges::find(terms_, Number(exponent), &PowerTerm::exponent);
        return found == terms_.end() ? 0 : shown_[found - terms_.begin()];
    }

    /// With t = base^sign.
    Expr written_in(const Expr& base, int sign) const {
        Exprs parts;
        for (std::size_t k = 0; k < terms_.size(); ++k) {
            parts.push_back(substitute(shown_[k], log(t_), sign * log(base)) * pow(base, terms_[k].exponent * sign));
        }
        return sum(parts);
    }

private:
    Expr t_;
    Expr f_;
    int order_;
    const Context& context_;
    bool is_found_ = false;
    std::vector<PowerTerm> terms_;
    Exprs shown_;
};

}  // namespace
}  // namespace antideriv::analysis

namespace antideriv {

Result taylor(const Expr& e, const Expr& x, const Expr& point, int order, const Context& context) {
    using namespace analysis;
    require_problem(e, x, {point});
    return with_conditions(context, [&](const Context& known) {
        if (std::abs(order) > highest_order) throw Error(Error::Cause::limit, "the order passes the limit of 200");
        const LocalSeries series(e, x, point, order, known);
        if (!series.is_found()) return unsolved("no series in rational powers was found to this order");
        const std::optional<bool> holds = series.holds_towards(1);
        if (holds == false) return refuted();
        const int far = infinite_sign(point);
        Result result = solved(far != 0 ? series.written_in(far * x, -1) : series.written_in(x - point, 1), "series");
        exclude_moving_poles(result, e, x, point, known);
        if (holds) result.check = Check::numeric;
        if (far == 0 && series.holds_towards(-1) != true) {
            result.conditions.push_back(is_real(point, known) ? call(Fn::greater, {x, point})
                                                              : call(Fn::greater, {x - point, 0}));
        }
        return result;
    });
}

Result residue(const Expr& e, const Expr& x, const Expr& point, const Context& context) {
    using namespace analysis;
    require_problem(e, x, {point});
    return with_conditions(context, [&](const Context& known) {
        // One more term than is needed shows a branch point that the pole would hide.
        const int far = infinite_sign(point);
        const LocalSeries series(e, x, point, far != 0 ? 2 : 1, known);
        const auto holds = [&](const Expr& direction) { return series.holds_towards(direction) == true; };
        const Expr directions[] = {1, -1, constants::i(), -constants::i()};
        if (!series.is_found() || !series.is_laurent() || !std::ranges::all_of(directions, holds)) {
            return unsolved("the point was not shown to be a pole or a regular point");
        }
        Result result = solved(far != 0 ? -far * series.coefficient(1) : series.coefficient(-1), "series");
        exclude_moving_poles(result, e, x, point, known);
        result.check = Check::numeric;
        return result;
    });
}

}  // namespace antideriv
