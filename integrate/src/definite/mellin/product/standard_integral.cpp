// Terms may diverge where their sum does not. Continued in an exponent, the integral is still linear; so each term is
// multiplied by a small power, and the sum of the values is taken at the limit.
#include "definite/mellin/product/standard_integral.hpp"

#include <algorithm>
#include <span>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "definite/mellin/algebra/gammas.hpp"
#include "definite/mellin/algebra/laurent.hpp"
#include "definite/mellin/algebra/polish.hpp"
#include "definite/mellin/hypergeometric/lowering.hpp"
#include "definite/mellin/product/laplace_pairs.hpp"
#include "definite/mellin/product/plan.hpp"
#include "definite/mellin/product/splitting.hpp"
#include "expr/cost.hpp"
#include "expr/function_info.hpp"
#include "presentation/short_forms/short_forms.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"

namespace antideriv::mellin {
namespace {

constexpr int most_terms = 60;
constexpr int most_cancelled_orders = 8;
constexpr int most_poles_set_aside = 3;
constexpr std::size_t most_plans_tried = 3;
constexpr long work_per_limit = 100'000;

/// The plans for one term. All but the first are kept only if they need no further sign.
using Plans = std::vector<Plan>;

class Sum {
public:
    Sum(const Expr& f, const Domain& domain, const Context& context, Context inside)
        : f_(f), domain_(domain), inside_(std::move(inside)), needs_(context) {}

    Evaluation evaluate(Goal goal) {
        if (!add(f_)) return {};
        const bool is_sure = needs_.is_met() && terms_.size() == 1 && !terms_[0].second.has_doubtful_tail &&
                             terms_[0].second.reading.derivatives.empty() && symbols_of(f_).size() > 1;
        if (!converges())
            return {.message = "the integral does not seem to converge",
                    .is_hopeless = is_sure && has_divergent_tail()};
        if (!needs_.is_met() || goal == Goal::convergence) return needs_.outcome(0);
        MaybeExpr value = is_continued_ ? std::nullopt : finished([&] { return total(); });
        // A limit at poles that whole parameters cause would have to be taken in those parameters first.
        const auto is_discrete = [&](const Expr& u) { return is_integer_valued(u, needs_.context()); };
        if (!value && (is_continued_ || std::ranges::none_of(symbols_of(f_), is_discrete)))
            value = finished([&] { return continued_total(); });
        if (!value) return {};
        set_aside_exceptions(*value);
        return needs_.outcome(*value);
    }

private:
    MaybeExpr finished(FunctionRef<MaybeExpr()> compute) {
        const Needs before = needs_;
        MaybeExpr value = attempt([&] {
            const MaybeExpr raw = compute();
            return raw ? polished(with_named_series(*raw, needs_.context()), needs_) : raw;
        });
        if (!value) needs_ = before;
        return value;
    }

    /// Points at which the formula is 0/0 or 0*inf in ways that do not show.
    void set_aside_exceptions(const Expr& value) {
        // sin(pi n)/n is zero for whole n, but for one.
        const auto is_divisor = [](const Expr& e) { return e.is_power() && looks_negative(e.exponent()); };
        for (const Expr& power : collect(value, is_divisor)) {
            if (is_often_integer(power.base(), needs_.context())) needs_.nonzero(power.base());
        }
        for (const Expr& u : arguments_with_poles(value)) {
            const Context& context = needs_.context();
            if (is_positive(u, context)) continue;
            if (is_nonnegative(u + most_poles_set_aside, context)) {
                for (int j = 0; j <= most_poles_set_aside; ++j) needs_.nonzero(u + j);
            } else if (is_real(u, context) && !is_often_integer(u, context)) {
                needs_.nonzero(sin(distribute(constants::pi(), u)));
            }
        }
    }

    Plans plans_of(const Expr& term) const {
        Plans plans;
        const Context inside = needs_.is_met() ? inside_ : domain_.inside(needs_.context());
        for (const Reading& reading : readings_of(term, domain_, needs_, inside)) {
            for (Plan& plan : plans_for(reading)) plans.push_back(std::move(plan));
        }
        const auto asks = [&](const Plan& plan) { return plan.reading.needs.questions() > needs_.questions(); };
        if (!std::ranges::all_of(plans, asks)) std::erase_if(plans, asks);
        return plans;
    }

    bool add(const Expr& e) {
        return std::ranges::all_of(terms_of(e), [&](const Expr& term) {
            if (term.is_zero()) return true;
            if (++visited_ > most_terms) return false;
            const Plans plans = has_like_waves(term, domain_.x) ? Plans{} : plans_of(term);
            if (plans.empty()) {
                const MaybeExpr parts = split_into_terms(term, domain_.x, inside_);
                return parts && add(*parts);
            }
            needs_ = plans[0].reading.needs;
            terms_.emplace_back(term, plans[0]);
            return true;
        });
    }

    /// Whether the whole integrand is smaller at the end than t^power dt/t.
    bool is_below(End end, const Expr& power) const {
        const Expr& x = domain_.x;
        const Expr t = end == End::zero ? x : end == End::one ? 1 - x : 1 / x;
        const Expr point = end == End::zero ? 0 : end == End::one ? 1 : constants::infinity();
        const Expr scaled = f_ * (end == End::one ? t : x) *
                            pow(end == End::infinity ? x : t, end == End::infinity ? power : negate_terms(power));
        return attempt(work_per_limit, [&] {
            const Limit found =
                limit(scaled, x, point, end == End::one ? Side::left : Side::right, without_provisos(needs_.context()));
            return found.is_finite() && seems_zero(found.value, needs_.context());
        });
    }

    bool converges() {
        Number step = 1;
        std::vector<Tail> tails;
        bool may_cancel = terms_.size() > 1;
        for (const auto& [term, plan] : terms_) {
            step = gcd(step, plan.step);
            may_cancel = may_cancel || !plan.reading.derivatives.empty();
            for (const Tail& tail : plan.tails) {
                const auto is_same = [&](const Tail& t) {
                    return t.end == tail.end && t.power == tail.power && t.relief <= tail.relief;
                };
                if (std::ranges::none_of(tails, is_same)) tails.push_back(tail);
            }
        }
        for (auto& [end, power, relief] : tails) {
            for (int j = 0; may_cancel && j < most_cancelled_orders; ++j) {
                if (is_positive(power + relief, needs_.context()) || !is_below(end, power)) break;
                power += step;
                is_continued_ = true;
                is_continued_at_one_ = is_continued_at_one_ || end == End::one;
            }
        }
        return std::ranges::all_of(tails, [&](const Tail& tail) { return needs_.positive(tail.power + tail.relief); });
    }

    bool has_divergent_tail() const {
        const Context& context = terms_[0].second.reading.needs.context();
        return std::ranges::any_of(terms_[0].second.tails,
                                   [&](const Tail& tail) { return is_nonpositive(tail.power + tail.relief, context); });
    }

    MaybeExpr value_by(Plan& plan) const {
        const MaybeExpr value = attempt([&] { return value_of(plan); });
        const auto is_left = [&](const Expr& u) {
            return u.is_symbol() && u != small_ && plan.reading.needs.at_limit(u) != u;
        };
        return value && !contains(*value, is_left) ? value : std::nullopt;
    }

    /// The best value among the plans of a term. The first may be at hand.
    MaybeExpr value_of_term(const Expr& term, const Plan* first) {
        std::optional<std::pair<Expr, Needs>> best;
        if (first != nullptr) {
            Plan plan = *first;
            plan.reading.needs = needs_;
            const MaybeExpr value = value_by(plan);
            if (value) best.emplace(*value, plan.reading.needs);
            if (value && plan.reading.needs.is_met() && is_final(*value, term)) {
                needs_ = plan.reading.needs;
                return value;
            }
        }
        Plans plans = plans_of(term);
        if (plans.size() > most_plans_tried) plans.erase(plans.begin() + most_plans_tried, plans.end());
        for (Plan& plan : std::span(plans).subspan(first != nullptr && !plans.empty() ? 1 : 0)) {
            // The tails of the first plan were shown to converge. Another may have worse ones.
            const auto converges = [&](const Tail& tail) {
                return is_positive(tail.power + tail.relief, needs_.context());
            };
            if (&plan != plans.data() && small_.is_zero() && !std::ranges::all_of(plan.tails, converges)) continue;
            const MaybeExpr value = value_by(plan);
            if (!value) continue;
            const Needs& needs = plan.reading.needs;
            const auto rank = [](const Expr& e, const Needs& n) {
                return std::tuple(!n.is_met(), contains(e, Fn::meijer_g), cost_of(e));
            };
            if (!best || rank(*value, needs) < rank(best->first, best->second)) best.emplace(*value, needs);
            if (needs.is_met() && is_final(*value, term)) break;
        }
        if (!best) return std::nullopt;
        needs_ = best->second;
        return best->first;
    }

    MaybeExpr total(const Expr& multiplier = 1) {
        Exprs values;
        for (const auto& [term, plan] : terms_) {
            const MaybeExpr value =
                value_of_term(term * multiplier, multiplier.is_one() && needs_.is_met() ? &plan : nullptr);
            if (!value) return std::nullopt;
            values.push_back(*value);
        }
        return sum(values);
    }

    /// The same binomial for all terms: that of the first which is singular at 1.
    Expr multiplier_at_one() const {
        if (!is_continued_at_one_) return 1;
        for (const auto& [term, plan] : terms_) {
            for (const Factor& f : plan.reading.factors) {
                if (f.is_cut_off() && f.degree > 0 && f.transform.degree() != -1)
                    return pow(1 - pow(domain_.x, f.degree), small_);
            }
        }
        return 1;
    }

    MaybeExpr continued_total() {
        small_ = needs_.infinitesimal();
        const MaybeExpr value = total(pow(domain_.x, small_) * multiplier_at_one());
        return value ? derivative_at_zero(*value, small_, 0, needs_) : value;
    }

    Expr f_;
    const Domain& domain_;
    Context inside_;
    Needs needs_;
    std::vector<std::pair<Expr, Plan>> terms_;
    int visited_ = 0;
    bool is_continued_ = false;
    bool is_continued_at_one_ = false;
    Expr small_;
};

/// The d of the powers x^(k d) within the functions of `f`, if it is no number.
MaybeExpr symbolic_degree(const Expr& f, const Expr& x) {
    for (const Expr& factor : factors_of(f)) {
        if (factor.base() == x) continue;
        const Exprs powers = collect(factor, [&](const Expr& u) { return u.base() == x && !u.exponent().is_number(); });
        const bool is_within = !factor.is_sum();
        if (is_within && !powers.empty() && free_of(powers[0].exponent(), x))
            return without_numeric_factor(powers[0].exponent());
    }
    return std::nullopt;
}

}  // namespace

bool is_final(const Expr& value, const Expr& f) {
    const auto is_unnamed = [](const Expr& u) { return u.is(Fn::hypergeometric) || u.is(Fn::meijer_g); };
    return !contains(value, is_unnamed) && (!looks_complex(value) || looks_complex(f));
}

Evaluation standard_integral(const Expr& f, const Domain& domain, const Context& context, Goal goal) {
    const Expr& x = domain.x;
    const Context inside = domain.inside(context);
    const Expr g = standard_form(f, x, inside);
    const MaybeExpr degree = symbolic_degree(g, x);
    if (!degree) {
        Evaluation found = Sum(g, domain, context, inside).evaluate(goal);
        const bool has_failed = !found.is_solved() && found.undecided.is_zero() && !found.is_hopeless;
        return has_failed && domain.range == Range::half_line && goal == Goal::value ? by_laplace_pair(g, x, context)
                                                                                     : found;
    }
    // With x^d for x, the degrees are numbers.
    const Expr d = is_negative(*degree, context) ? negate_terms(*degree) : *degree;
    Needs needs(context);
    if (!needs.positive(d)) return {};
    const Expr h = standard_form(substitute(g * x, x, pow(x, 1 / d)) / (d * x), x, inside);
    const Evaluation found = Sum(h, domain, needs.context(), domain.inside(needs.context())).evaluate(goal);
    const bool is_conditional = !needs.is_met() && (found.is_hopeless || !found.undecided.is_zero());
    return found.is_solved() || is_conditional ? needs.outcome(found.value) : found;
}

}  // namespace antideriv::mellin
