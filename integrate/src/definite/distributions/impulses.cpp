#include "definite/distributions/impulses.hpp"

#include <algorithm>
#include <map>

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "definite/distributions/sifting.hpp"
#include "definite/regions/regions.hpp"
#include "logic/cases.hpp"
#include "presentation/presentation.hpp"
#include "presentation/values.hpp"
#include "shapes/parts.hpp"

namespace antideriv {
namespace {

constexpr std::string_view sifting_method = "sifting";
constexpr const char* nonlinear_impulse = "a power or a function of an impulse has no meaning";

bool holds_impulse(const Expr& e) { return contains(e, Fn::dirac_delta); }

/// Multiplies out only the sums that hold impulses.
Exprs terms_by_impulses(const Expr& f) {
    if (!holds_impulse(f) || !(f.is_sum() || f.is_product())) return {f};
    Exprs terms(f.is_product() ? 1 : 0, 1);
    for (const Expr& operand : f.operands()) {
        const Exprs parts = terms_by_impulses(operand);
        Exprs next = f.is_sum() ? terms : Exprs{};
        for (const Expr& part : parts) {
            for (const Expr& term : f.is_sum() ? Exprs{1} : terms) next.push_back(term * part);
        }
        terms = std::move(next);
    }
    return terms;
}

/// The sum of integral(g) times the impulses in other variables, which quadrature could not evaluate.
MaybeExpr past_other_impulses(const Expr& f, const Expr& x, FunctionRef<MaybeExpr(const Expr&)> integral) {
    std::map<Expr, Expr, ExprLess> by_impulse;
    for (const Expr& term : terms_by_impulses(f)) {
        const auto [impulse, g] =
            split_factors_by(term, [&](const Expr& e) { return holds_impulse(e) && free_of(e, x); });
        if (holds_impulse(g)) return std::nullopt;
        by_impulse[impulse] += g;
    }
    Expr total;
    for (const auto& [impulse, g] : by_impulse) {
        const MaybeExpr part = g.is_zero() ? g : integral(g);
        if (!part) return std::nullopt;
        total += impulse * *part;
    }
    return total;
}

/// The limits rise.
Evaluation sum_of_weights(const Definite& integral, AtEnds at_ends, const Context& context, bool& meets_end) {
    const auto& [f, x, low, high] = integral;
    Exprs weights;
    for (const Expr& summand : terms_by_impulses(f)) {
        if (summand.is_zero()) continue;
        const std::optional<ImpulseTerm> term = as_impulse_term(summand, x);
        if (!term) return unsure("the order of an impulse must be a number, and its argument must vary");
        std::vector<Spike> spikes;
        if (Evaluation search = locate_spikes({term->u, x, low, high}, context, spikes); !search.is_solved())
            return search;
        for (const auto& [point, is_at_end] : spikes) {
            const bool is_halved = is_at_end && at_ends == AtEnds::half;
            if (is_halved && term->n > 0) return unsure("a derivative of an impulse lies on a limit of integration");
            Evaluation weight = weight_at(*term, x, point, context);
            if (!weight.is_solved()) return weight;
            meets_end = meets_end || (is_halved && !weight.value.is_zero());
            weights.push_back(weight.value / (is_halved ? 2 : 1));
        }
    }
    return solved(sum(weights));
}

/// Near a zero p, the term is the sum of c(k) dirac_delta(x - p, k), where (-1)^k k! c(k) is its weight with (x - p)^k.
MaybeExpr antiderivative_of_term(const Expr& summand, const Expr& x, Derivation& derivation) {
    const Context& context = derivation.context();
    const std::optional<ImpulseTerm> term = as_impulse_term(summand, x);
    if (!term) return derivation.fail("the order of an impulse must be a number");
    std::vector<Spike> spikes;
    const Evaluation search =
        locate_spikes({term->u, x, -constants::infinity(), constants::infinity()}, context, spikes);
    if (!search.is_solved()) return derivation.fail(search.message);
    derivation.rely_on_rules();
    Exprs parts;
    for (const Spike& spike : spikes) {
        const Expr offset = x + negate_terms(spike.point);
        for (int k = 0; k <= term->n; ++k) {
            const Evaluation weight = weight_at({term->g * pow(offset, k), term->u, term->n}, x, spike.point, context);
            if (!weight.is_solved()) return derivation.fail(weight.message);
            const Expr primitive = k == 0 ? call(Fn::unit_step, {offset}) : call(Fn::dirac_delta, {offset, k - 1});
            parts.push_back(simplest_value(pow(-1, k) * weight.value / call(Fn::factorial, {k}), context) * primitive);
        }
    }
    const Expr found = sum(parts);
    return derivation.require(all_of(excluded_values(found, term->g, x, context))) ? MaybeExpr(found) : std::nullopt;
}

}  // namespace

std::optional<Impulsive> split_impulses(const Expr& f, const Expr& x) {
    const auto is_impulse = [&](const Expr& e) { return e.is(Fn::dirac_delta) && !free_of(e, x); };
    if (!contains(f, is_impulse)) return Impulsive{0, f};
    Impulsive parts;
    for (const Expr& term : terms_by_impulses(f)) {
        const auto [impulses, others] = split_factors_by(term, is_impulse);
        if (contains(others, is_impulse)) return std::nullopt;
        (impulses.is_one() ? parts.ordinary : parts.impulses) += term;
    }
    return parts;
}

Result sift(const Definite& impulses, AtEnds at_ends, const Context& context) {
    bool meets_end = false;
    const auto engine = [&](const Definite& part, const Context& region) {
        const std::optional<int> order = compare_points(part.low, part.high, region);
        if (!order) return unsure("the order of the limits is unknown", part.high - part.low);
        if (order == 0) return solved(0);
        const Definite rising = order == -1 ? part : Definite{-part.f, part.x, part.high, part.low};
        return sum_of_weights(rising, at_ends, region, meets_end);
    };
    const Summary summary = summarise(regions_of(impulses, context, engine), impulses.x);
    if (!summary.outcome.is_solved()) return {.message = summary.outcome.message};
    Result result{Status::solved, summary.outcome.value, Check::none, summary.conditions, std::string(sifting_method)};
    if (meets_end) result.notes.emplace_back("an impulse on a limit of integration counts half");
    return result;
}

Result integrate_impulses(const Definite& integral, const Context& context, const IntegrateOptions& options) {
    const auto over_interval = [&](const Expr& f) { return Definite{f, integral.x, integral.low, integral.high}; };
    const std::optional<Impulsive> parts = split_impulses(integral.f, integral.x);
    if (!parts) return {.message = nonlinear_impulse};
    Derivation derivation(context, options);
    const MaybeExpr weight =
        parts->impulses.is_zero() ? 0 : derivation.take(sift(over_interval(parts->impulses), AtEnds::half, context));
    if (!weight) return derivation.result(weight);
    const MaybeExpr area = past_other_impulses(parts->ordinary, integral.x,
                                               [&](const Expr& g) { return derivation.integral(over_interval(g)); });
    if (area)
        return derivation.result(area->is_zero() ? *weight : simplest_value(*weight + *area, derivation.context()));
    if (is_only_numeric(derivation.failure())) {
        if (!is_constant(*weight) || holds_impulse(parts->ordinary)) return {.message = "no closed form was found"};
        return derivation.result(derivation.integral(increased_by(over_interval(parts->ordinary), *weight)));
    }
    return derivation.result(area);
}

Result integrate_impulses(const Expr& f, const Expr& x, const Context& context, const IntegrateOptions& options) {
    const std::optional<Impulsive> parts = split_impulses(f, x);
    if (!parts) return {.message = nonlinear_impulse};
    Derivation derivation(context, options);
    derivation.credit(sifting_method);
    MaybeExpr total = past_other_impulses(parts->ordinary, x, [&](const Expr& g) {
        return derivation.take(integrate(g, x, derivation.context(), options));
    });
    for (const Expr& term : parts->impulses.is_zero() ? Exprs{} : terms_by_impulses(parts->impulses)) {
        const MaybeExpr part = total ? antiderivative_of_term(term, x, derivation) : std::nullopt;
        total = total && part ? MaybeExpr(*total + *part) : std::nullopt;
    }
    Result result = derivation.result(total);
    result.decimal.clear();
    return result;
}

}  // namespace antideriv
