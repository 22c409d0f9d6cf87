#include "definite/regions/thresholds.hpp"

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "real_line/approach.hpp"
#include "real_line/breaks.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

bool is_open(const Expr& u, const Context& context) {
    const Sign sign = sign_of(u, context);
    return !is_constant(u) && sign != Sign::positive && sign != Sign::negative && sign != Sign::zero;
}

/// What decides whether a part of `e` is real.
MaybeExpr open_margin(const Expr& e, const Context& context) {
    for (const Expr& part : collect(e, [&](const Expr& u) { return has_branch_cut(u) && !is_real(u, context); })) {
        const auto singularities = part.is_power() ? nullptr : function_info(part.function()).traits.singularities;
        for (const Expr& margin : singularities != nullptr ? singularities(part.operands()) : Exprs{part[0]}) {
            if (is_real(margin, context) && is_open(margin, context)) return margin;
        }
    }
    return std::nullopt;
}

/// An expression without one of the kernels of u, whose sign bears on that of u.
MaybeExpr plainer_sign(const Expr& u, const Context& context) {
    if (u.is(Fn::log)) return u[0] - 1;
    if (u.is_call() && function_info(u.function()).traits.real_values == RealValues::sign_of_argument) return u[0];
    if (!u.is_sum()) return std::nullopt;
    // Where r^2 > rest^2, r + rest has the sign of r.
    const auto is_root = [](const Expr& e) { return is_square_root(e) && !is_constant(e); };
    const Exprs roots = collect(u, is_root);
    if (roots.size() > 2) return std::nullopt;
    for (const Expr& root : roots) {
        const Expr t = dummy_symbol({u});
        const auto line = as_linear(substitute(u, root, t), t);
        if (!line) continue;
        const Expr excess = multiply_out(pow(line->slope * root, 2) - pow(line->constant, 2));
        for (const Expr& part : {line->slope, line->constant, excess}) {
            if (collect(part, is_root).size() < roots.size() && is_open(part, context)) return part;
        }
    }
    return std::nullopt;
}

/// A function of one parameter keeps its sign between its zeros and breaks, so the parameter is compared with those.
std::optional<Threshold> on_one_axis(const Expr& u, const Expr& a, const Context& context) {
    constexpr std::size_t largest_threshold = 24;
    const Breaks breaks = find_breaks(1 / u, a, Context{});
    if (!breaks.lattices.empty() || !breaks.unlocated.empty()) return std::nullopt;
    for (const Expr& point : breaks.points) {
        if (!is_open(a - point, context)) continue;
        const bool is_plain = point.size() <= largest_threshold && is_real(point, context);
        return is_plain ? std::optional(Threshold{a - point, sign_of(a - point, context)}) : std::nullopt;
    }
    const auto samples = parameter_samples(u, dummy_symbol({u}), context);
    const int sign = samples.empty() ? 0 : apparent_sign(substitute(u, samples[0]), context).value_or(0);
    return sign == 0 ? std::nullopt : std::optional(Threshold{u, sign > 0 ? Sign::positive : Sign::negative});
}

}  // namespace

Expr condition_of(const Threshold& threshold) {
    const auto against_zero = [&](Fn relation) { return call(relation, {threshold.u, 0}); };
    switch (threshold.signs) {
        case Sign::negative: return against_zero(Fn::less);
        case Sign::nonpositive: return against_zero(Fn::less_equal);
        case Sign::zero: return against_zero(Fn::equal);
        case Sign::nonnegative: return against_zero(Fn::greater_equal);
        case Sign::positive: return against_zero(Fn::greater);
        default: return against_zero(Fn::not_equal);
    }
}

MaybeExpr open_switch(const Expr& e, const Expr& x, const Context& context) {
    for (const Expr& part : collect(e, [](const Expr& u) { return is_in(u, Family::sign, Family::relation); })) {
        const Expr u = is_relation(part) ? part[0] - part[1] : part[0];
        if (free_of(u, x) && is_open(u, context) && !looks_complex(u)) return u;
    }
    return std::nullopt;
}

std::optional<Threshold> threshold_behind(const Expr& e, const Context& context) {
    if (is_constant(e) || contains(e, Fn::user)) return std::nullopt;
    const Expr plain = refine(e, context);
    MaybeExpr inner = open_switch(plain, dummy_symbol({e}), context);
    if (!inner) inner = open_margin(plain, context);
    if (inner) return threshold_behind(*inner, context);

    const Expr factored = factor(plain);
    for (const Expr& part : factors_of(factored)) {
        const Expr& u = part.base();
        if (!is_open(part, context) || !is_open(u, context) || !is_real(u, context)) continue;
        if (const MaybeExpr plainer = plainer_sign(u, context)) return threshold_behind(*plainer, context);
        const Exprs symbols = symbols_of(u);
        const bool is_curved = symbols.size() == 1 && !as_linear(u, symbols[0]);
        const auto plainest = is_curved ? on_one_axis(u, symbols[0], context) : std::nullopt;
        return plainest.value_or(Threshold{u, sign_of(u, context)});
    }
    return std::nullopt;
}

}  // namespace antideriv
