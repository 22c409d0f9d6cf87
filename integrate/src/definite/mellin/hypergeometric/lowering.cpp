#include "definite/mellin/hypergeometric/lowering.hpp"

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/ring.hpp"
#include "definite/mellin/algebra/needs.hpp"
#include "definite/mellin/algebra/powers.hpp"
#include "definite/mellin/hypergeometric/contiguity.hpp"
#include "definite/mellin/hypergeometric/identities.hpp"
#include "expr/function_info.hpp"
#include "expr/pfq.hpp"

namespace antideriv::mellin {
namespace {

constexpr int largest_surplus = 10;

MaybeExpr named_in_root(const Parameters& given, int sign, const Context& context);

bool is_series(const Expr& e) { return e.is(Fn::hypergeometric); }

Parameters parameters_of(const Expr& series) {
    Parameters result;
    for (const Expr& a : series[0].operands()) result[right].push_back(expand(a));
    for (const Expr& b : series[1].operands()) result[under_right].push_back(expand(b));
    return result;
}

/// `e`, a formula in r, if all its series have names.
MaybeExpr all_named(Expr e, int sign, const Context& context) {
    for (const Expr& series : collect(e, is_series)) {
        const MaybeExpr named = named_in_root(parameters_of(series), sign, context);
        if (!named) return std::nullopt;
        e = substitute(e, series, *named);
    }
    return e;
}

/// An upper parameter b + n over a lower one b is the operator (theta + b)...(theta + b + n - 1) on a shorter series.
MaybeExpr by_lower_order(const Parameters& given, int sign, const Context& context) {
    for (std::size_t i = 0; i < given[right].size(); ++i) {
        for (std::size_t j = 0; j < given[under_right].size(); ++j) {
            const Expr& b = given[under_right][j];
            const int n = (given[right][i] + negate_terms(b)).to_int().value_or(-1);
            if (n < 0 || n > largest_surplus) continue;
            Exprs upper = given[right];
            Exprs lower = given[under_right];
            upper.erase(upper.begin() + static_cast<long>(i));
            lower.erase(lower.begin() + static_cast<long>(j));
            MaybeExpr value = all_named(pfq(upper, lower, sign * pow(root_variable(), 2)), sign, context);
            for (int k = 0; value && k < n; ++k) value = rational_form(*value + theta(*value) / (b + k));
            return value;
        }
    }
    return std::nullopt;
}

MaybeExpr named_in_root(const Parameters& given, int sign, const Context& context) {
    if (MaybeExpr value = attempt([&] { return by_lower_order(given, sign, context); })) return value;
    for (const Fit& fit : fits(named_series(), given, sign, context)) {
        MaybeExpr value = attempt([&] {
            const MaybeExpr known = all_named(fit.value(sign), sign, context);
            return known ? contiguous_series(*known, fit.from, fit.to, sign) : known;
        });
        if (value) return value;
    }
    return std::nullopt;
}

MaybeExpr named(const Expr& series, const Context& context) {
    const Parameters given = parameters_of(series);
    const Expr z = compact(refine(series[2], context));
    for (const Fit& fit : fits(summed_series(z), given, 1, context)) {
        if (fit.steps > 0) continue;
        if (MaybeExpr value = attempt([&] { return MaybeExpr(fit.value(1)); })) return value;
    }
    const bool is_opposite = is_nonpositive(z, context) || (!is_nonnegative(z, context) && looks_negative(z));
    const MaybeExpr value = named_in_root(given, is_opposite ? -1 : 1, context);
    // A derivative by the order of a special function would have no name, but one of the series may.
    const auto is_special = [](const Expr& u) {
        return u.is_call() && !u.is(Fn::gamma) &&
               function_info(u.function()).function_class > FunctionClass::elementary && has_infinitesimal(u);
    };
    if (!value || contains(*value, is_special)) return std::nullopt;
    const Expr square = is_opposite ? negate_terms(z) : z;
    const Expr root = either_root(square, context);
    return attempt([&] {
        return MaybeExpr(with_root(*value, [&](const Expr& k) {
            return (k / 2).is_integer() ? pow(square, k / 2) : split_power(root, k, context);
        }));
    });
}

}  // namespace

Expr with_named_series(const Expr& e, const Context& context) {
    return map_bottom_up(e, [&](const Expr& u) { return is_series(u) ? named(u, context).value_or(u) : u; });
}

}  // namespace antideriv::mellin
