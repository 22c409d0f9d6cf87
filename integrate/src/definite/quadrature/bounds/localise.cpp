#include "definite/quadrature/bounds/localise.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "definite/quadrature/bounds/balls.hpp"
#include "definite/quadrature/bounds/local_forms.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"

namespace antideriv::bounds {
namespace {

class Localiser {
public:
    Localiser(Bounder& bounder, Means means) : bounder_(bounder), t_(bounder.variable()), means_(means) {}

    Expr operator()(const Expr& e, int depth = 0) {
        constexpr int most_depth = 8;
        if (e.is_atom() || free_of(e, t_) || is_share(e)) return e;
        if (const auto found = known_.find(e); found != known_.end()) return found->second;
        Expr form = map_operands(e, [&](const Expr& operand) { return (*this)(operand, depth); });
        if (form.is_power() || form.is(Fn::log)) {
            form = with_power_outside(form);
        } else if (form.is_call() && means_ != Means::powers && depth < most_depth && !free_of(form, t_)) {
            if (const MaybeExpr local = attempt([&] { return local_form(form); })) form = (*this)(*local, depth + 1);
        }
        return known_[e] = form;
    }

private:
    Expr with_power_outside(const Expr& e) {
        const Expr& u = e[0];
        const auto shows_power = [&](const Expr& term) {
            return std::ranges::any_of(factors_of(term), [&](const Expr& factor) { return factor.base() == t_; });
        };
        if (u == t_ || !std::ranges::any_of(terms_of(u), shows_power)) return e;
        const Bound bound = bounder_(u);
        const bool is_plain = bound.rate.is_zero() && bound.factor.is_finite() && !bound.order.is_zero();
        if (!is_plain || (u.is_sum() && bound.order.sign() > 0 && !std::ranges::all_of(terms_of(u), shows_power)))
            return e;
        const Expr rest = distribute(pow(t_, -bound.order), u);
        return e.is_power() ? pow(t_, bound.order * e[1]) * pow(rest, e[1]) : bound.order * log(t_) + log(rest);
    }

    MaybeExpr local_form(const Expr& e) {
        if (e.is(Fn::list) || is_condition(e)) return std::nullopt;
        const Expr& u = e.operands().back();
        const Traits& traits = function_info(e.function()).traits;
        const auto definition = [&] {
            return traits.definition != nullptr ? traits.definition(e.operands()) : std::nullopt;
        };
        if (!free_of(list(e.operands().first(e.operands().size() - 1)), t_)) return definition();
        for (const LocalForm& form : local_forms()) {
            std::optional<Replacements> values = form.bind(e);
            if (!values || (form.is_inequality && means_ != Means::inequalities)) continue;
            if (!lies_at(u, form) || decide(substitute(form.condition, *values), {}) != true) continue;
            values->emplace_back(symbol("s"), share(e));
            return substitute(form.formula, *values);
        }
        return traits.near_zero != nullptr && bounder_.tends_to_zero(bounder_(u)) ? traits.near_zero(e.operands())
                                                                                  : definition();
    }

    bool lies_at(const Expr& u, const LocalForm& form) {
        using enum Place;
        const Place place = form.place;
        if (place == anywhere) return true;
        const Bound bound = bounder_(u);
        if (place == zero || place == one || place == minus_one) {
            const int centre = place == zero ? 0 : place == one ? 1 : -1;
            if (!bounder_.enclosure(bound).overlaps(Ball(static_cast<double>(centre)))) return false;
            const Bound gap = centre == 0 ? bound : bounder_(1 + distribute(-centre, u));
            return bounder_.tends_to_zero(gap) && (!form.is_inequality || (real_sign(gap.factor) > 0 && is_near(gap)));
        }
        if (!bounder_.is_large(bound) || (form.is_inequality && !is_near(bounder_(1 / u)))) return false;
        if (place == large) return true;
        const bool is_on_axis = place == positive || place == negative;
        return (is_on_axis ? bounder_.is_real(bound) : bounder_.has_real_rate(bound)) &&
               real_sign(bound.factor) == (place == right || place == positive ? 1 : -1);
    }

    bool is_near(const Bound& small) { return bounder_.is_real(small) && bounder_.enclosure(small).magnitude() < 0.5; }

    Bounder& bounder_;
    const Expr& t_;
    Means means_;
    std::unordered_map<Expr, Expr> known_;
};

}  // namespace

Expr localised(const Expr& e, Bounder& bounder, Means means) { return Localiser(bounder, means)(e); }

}  // namespace antideriv::bounds
