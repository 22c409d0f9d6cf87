#include "definite/regions/regions.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cells/cells.hpp"
#include "context/budget.hpp"
#include "context/work_done.hpp"
#include "definite/method/allowances.hpp"
#include "expr/function_info.hpp"
#include "logic/conditions.hpp"
#include "method/allowances.hpp"
#include "presentation/presentation.hpp"
#include "presentation/values.hpp"
#include "real_line/cases.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"

namespace antideriv {
namespace {

constexpr std::size_t deepest_division = 12;
constexpr int most_evaluations = 300;
/// Once so many regions have run out of work, the rest are given up.
constexpr int most_exhausted = 2;

/// A periodic step would make cases without end.
bool is_single_step(const Expr& e) {
    const auto is_periodic = [](const Expr& u) { return is_in(u, Family::circular, Family::rounding); };
    return (e.is(Fn::signum) || e.is(Fn::unit_step)) && !contains(e, is_periodic);
}

/// With a symbolic order, such a call is left standing where a scale vanishes.
bool is_bessel_at_origin(const Expr& e) { return is_in(e, Family::bessel) && e[1].is_zero(); }
bool is_of_first_kind(const Expr& bessel) { return bessel.is(Fn::bessel_j) || bessel.is(Fn::bessel_i); }

/// J and I are 1 there for the order 0, and 0 for a positive or another whole one.
Expr without_vanishing_bessels(const Expr& f, const Context& context) {
    return replace(f, [&](const Expr& e) -> MaybeExpr {
        if (!is_bessel_at_origin(e) || !is_of_first_kind(e)) return std::nullopt;
        const Sign allowed = is_integer_valued(e[0], context) ? Sign::nonzero : Sign::positive;
        return implies(sign_of(e[0], context), allowed) ? MaybeExpr(0) : std::nullopt;
    });
}

bool is_empty(const Context& context) {
    const Exprs conditions = assumed_conditions(context);
    const Cover cover = cover_cells(symbols_of(list(conditions)), {}, context, {.most_points = 1});
    const auto has_boundary = [](const Expr& e) { return e.is(Fn::equal) || e.is(Fn::greater_equal); };
    return cover.points.empty() && cover.is_complete && !contains(list(conditions), has_boundary);
}

/// The solved equations, and those that inequalities then force: m + n = 0 leaves only m = n = 0 if neither is
/// negative.
Elimination with_forced_zeros(const Context& context, const Expr& x) {
    const Elimination solved = solve_assumed_equations(context, {&x, 1});
    const Operands relations = assumed_relations(solved.context);
    for (const Expr& relation : relations) {
        if (!relation.is(Fn::greater_equal) || is_constant(relation) || !is_nonpositive(relation[0], solved.context))
            continue;
        if (const auto forced = assuming(context, equation(relation[0], 0)))
            return solve_assumed_equations(*forced, {&x, 1});
    }
    return solved;
}

/// Whether a complex u is proved to have no zero: its real part has none where a factor of its imaginary part does.
bool has_parts_without_common_zero(const Expr& u, const Expr& x, const Context& context) {
    if (!looks_complex(u)) return false;
    const auto [re, im] = rectangular(u);
    if (!is_real(re, context) || !is_real(im, context) || im.is_zero()) return false;
    return std::ranges::all_of(vanishing_factors(factor(im)), [&, &real = re](const Expr& v) {
        const std::optional<Context> on_axis = assuming(context, equation(v, 0));
        if (!on_axis) return true;
        const Elimination solved = solve_assumed_equations(*on_axis, {&x, 1});
        return solved.conditions.empty() &&
               implies(sign_of(substitute(real, solved.values), solved.context), Sign::nonzero);
    });
}

/// For an integer n, sin(%pi n)/(n - 1) simplifies to zero, which says nothing of n = 1.
Expr simplest_with_provisos(const Expr& value, const Definite& integral, const Context& context) {
    const auto is_counter = [&](const Expr& e) { return e.is_symbol() && is_integer_valued(e, context); };
    if (contains(value, is_counter)) {
        const Expr data = list(Exprs{integral.f, integral.low, integral.high});
        for (const Expr& pole : excluded_values(value, data, integral.x, context)) {
            if (std::ranges::all_of(symbols_of(pole), is_counter)) rely_on_nonzero(pole[0], context);
        }
    }
    return simplest_value(value, context);
}

class Explorer {
public:
    Explorer(const Definite& integral, Engine engine) : integral_(integral), engine_(engine) {}

    std::vector<Region> regions;

    void explore(Region region) {
        const MaybeDefinite integral = attempt([&] { return MaybeDefinite(instance(region)); });
        if (!integral) return;
        const Provisos provisos;
        const Context listening = provisos.listening(region.context);
        region.outcome = evaluate(*integral, listening, region.signs.empty());
        // A proviso in a method's own variable would have to hold for all its values, and no condition says that.
        const auto is_foreign = [&](const Expr& u) {
            return is_dummy(u) && free_of(list(Exprs{integral_.f, integral_.low, integral_.high}), u);
        };
        if (std::ranges::any_of(symbols_of(list(provisos.nonzero())), is_foreign)) {
            region.outcome = unsure("the conditions of the value could not be stated");
            return regions.push_back(std::move(region));
        }
        if (region.outcome.status == Status::solved)
            region.outcome.value = simplest_with_provisos(region.outcome.value, *integral, listening);

        if (const auto threshold = threshold_for(region, provisos)) {
            if (region.signs.size() < deepest_division && has_work_left()) return divide(region, *threshold);
        }
        if (region.outcome.status == Status::unsolved) return regions.push_back(std::move(region));
        set_aside_exceptions(std::move(region), *integral, provisos);
    }

private:
    using MaybeDefinite = std::optional<Definite>;

    bool has_work_left() const {
        return evaluations_ < most_evaluations && exhausted_ < most_exhausted &&
               work_done() - start_ < work_for_all_regions;
    }

    Definite instance(const Region& region) const {
        if (integral_.is_numeric()) return integral_;
        const auto known = [&](const Expr& e) { return refine(substitute(e, region.values), region.context); };
        return {without_vanishing_bessels(known(integral_.f), region.context), integral_.x, known(integral_.low),
                known(integral_.high)};
    }

    Evaluation evaluate(const Definite& integral, const Context& context, bool is_first) {
        if (is_first) return engine_(integral, context);
        if (!has_work_left()) return unsure("there are too many cases");
        if (const Exprs calls = collect(integral.f, is_bessel_at_origin); !calls.empty())
            return unsure("the integrand may have no value", is_of_first_kind(calls[0]) ? calls[0][0] : 0);
        ++evaluations_;
        const auto found = attempt(work_per_region, [&]() -> std::optional<Evaluation> {
            try {
                return engine_(integral, context);
            } catch (const Error& error) {
                if (error.cause() != Error::Cause::undefined) throw;
                return unsure(error.what());
            }
        });
        exhausted_ += found ? 0 : 1;
        return found.value_or(unsure("a case needs too much work"));
    }

    /// A sign that was asked for; one on which a proviso may vanish everywhere; or one at which the value steps.
    std::optional<Threshold> threshold_for(const Region& region, const Provisos& provisos) const {
        const Expr& x = integral_.x;
        const Context& context = region.context;
        const auto switch_in = [&](const Expr& e) { return open_switch(refine(e, context), x, context).value_or(0); };
        Exprs wanted{region.outcome.undecided};
        for (const Expr& u : provisos.nonzero()) {
            for (const Expr& part : vanishing_factors(u)) wanted.push_back(switch_in(part));
        }
        for (const Expr& step : collect(region.outcome.value, is_single_step)) wanted.push_back(switch_in(step));
        for (const Expr& u : wanted) {
            const auto threshold = attempt(work_per_region, [&] { return threshold_behind(u, context); });
            const auto is_same = [&](const Threshold& known) {
                return known.u == threshold->u && known.signs != Sign::nonzero;
            };
            if (threshold && std::none_of(region.signs.begin(), region.signs.end(), is_same)) return threshold;
        }
        return std::nullopt;
    }

    /// The part of the region with this sign; empty if there is proved to be none.
    std::optional<Region> narrowed(Region region, const Threshold& sign) const {
        const Expr condition = condition_of(sign);
        auto context = assuming(region.context, condition);
        if (!context) return std::nullopt;
        region.signs.push_back(sign);
        region.context = *context;
        if (sign.signs == Sign::zero && !eliminate(region)) return std::nullopt;
        // An integer that is positive is at least 1.
        const int side = sign.signs == Sign::positive ? 1 : sign.signs == Sign::negative ? -1 : 0;
        if (side != 0 && is_integer_valued(sign.u, region.context) &&
            !assuming(region.context, call(Fn::greater_equal, {distribute(side, sign.u), 1})))
            return std::nullopt;
        return sign.signs != Sign::nonzero && attempt([&] { return is_empty(region.context); })
                   ? std::nullopt
                   : std::optional(std::move(region));
    }

    /// Solves the equation of a boundary, if no further condition is needed. False if that leaves nothing.
    bool eliminate(Region& region) const {
        const auto solved = attempt([&] { return std::optional(with_forced_zeros(region.context, integral_.x)); });
        if (!solved || !solved->conditions.empty() || solved->values.empty()) return true;
        for (const Expr& condition : assumed_conditions(region.context)) {
            const auto holds = attempt([&] { return decide(substitute(condition, solved->values), solved->context); });
            if (holds == false) return false;
        }
        for (auto& [symbol, value] : region.values) value = substitute(value, solved->values);
        region.values.insert(region.values.end(), solved->values.begin(), solved->values.end());
        region.context = solved->context;
        return true;
    }

    /// A boundary is evaluated only if its equation was solved: a generic formula may fail on it.
    void explore_part(const Region& region, const Threshold& sign, bool is_wanted = true) {
        std::optional<Region> part = narrowed(region, sign);
        if (!part) return;
        if (is_wanted && (sign.signs != Sign::zero || part->values.size() > region.values.size())) {
            return explore(*std::move(part));
        }
        if (!attempt([&] { return MaybeDefinite(instance(*part)); })) return;
        part->outcome = unsure("the value is excluded");
        regions.push_back(*std::move(part));
    }

    void divide(const Region& region, const Threshold& threshold) {
        for (const Sign sign : {Sign::positive, Sign::negative, Sign::zero}) {
            if (implies(sign, threshold.signs)) explore_part(region, {threshold.u, sign});
        }
    }

    /// The outcome holds where the provisos do. Where the value itself is undefined, nothing more is sought, unless the
    /// parameters are integers; each other zero of a proviso is a problem of its own.
    void set_aside_exceptions(Region region, const Definite& integral, const Provisos& provisos) {
        const Expr data = list(Exprs{integral.f, integral.low, integral.high});
        const std::size_t place = regions.size();
        const auto set_aside = [&](const Expr& e, bool is_pole) {
            const Expr factored = attempt(work_per_region, [&] { return MaybeExpr(factor(e)); }).value_or(e);
            for (const Expr& u : vanishing_factors(factored)) {
                const auto has_no_zero = [&] { return has_parts_without_common_zero(u, integral.x, region.context); };
                if (!may_vanish(u, region.context) || attempt(work_per_test, has_no_zero)) continue;
                explore_part(region, {u, Sign::zero}, !is_pole || is_integer_valued(u, region.context));
                region = narrowed(region, {u, Sign::nonzero}).value_or(region);
            }
        };
        for (const Expr& pole : excluded_values(region.outcome.value, data, integral.x, region.context)) {
            set_aside(pole[0], true);
        }
        for (const Expr& u : provisos.nonzero()) set_aside(u, false);
        regions.insert(regions.begin() + static_cast<long>(place), std::move(region));
    }

    const Definite& integral_;
    Engine engine_;
    int evaluations_ = 0;
    int exhausted_ = 0;
    std::int64_t start_ = work_done();
};

}  // namespace

bool Region::is_boundary() const {
    return std::any_of(signs.begin(), signs.end(), [](const Threshold& t) { return t.signs == Sign::zero; });
}

std::vector<Region> regions_of(const Definite& integral, const Context& context, Engine engine) {
    Explorer explorer(integral, engine);
    explorer.explore({.context = context});
    return std::move(explorer.regions);
}

}  // namespace antideriv
