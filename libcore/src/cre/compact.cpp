#include "cre/compact.hpp"

#include <algorithm>

#include "context/work_product.hpp"
#include "cre/ring.hpp"

namespace antideriv {
namespace {

constexpr long compacting_work = 20'000;
constexpr long compacting_work_per_leaf = 400;

/// The power of the factor's base that every term holds: the lowest, or of negative ones the nearest to zero.
MaybeExpr shared_power(const Expr& factor, Operands terms) {
    Expr exponent = factor.exponent();
    for (const Expr& term : terms) {
        const Operands factors = factors_of(term);
        const auto same = std::find_if(factors.begin(), factors.end(),
                                       [&](const Expr& other) { return other.base() == factor.base(); });
        if (same == factors.end()) return std::nullopt;
        if (same->exponent() == exponent) continue;
        const Expr step = same->exponent() - exponent;
        if (!step.is_integer()) return std::nullopt;
        if ((step.number().sign() < 0) != looks_negative(exponent)) exponent = same->exponent();
    }
    return pow(factor.base(), exponent);
}

/// Whether there is more to a sum than monomials in atoms and calls.
bool has_nested_structure(const Expr& e) {
    for (const Expr& term : terms_of(e)) {
        for (const Expr& factor : factors_of(term)) {
            if (factor.base().is_sum() || (e.is_sum() && looks_negative(factor.exponent()))) return true;
        }
    }
    return false;
}

}  // namespace

Expr with_common_factor(const Expr& e) {
    if (!e.is_sum()) return e;
    Expr common = 1;
    for (const Expr& factor : factors_of(e[0])) {
        if (!factor.is_number()) common *= shared_power(factor, e.operands()).value_or(1);
    }
    Number content;
    for (const Expr& term : e.operands()) content = gcd(content, numeric_factor(term));
    Expr best = e;
    const auto consider = [&](const Expr& factor) {
        if (!factor.is_one()) best = smaller(best, factor * distribute(1 / factor, e));
    };
    consider(common);
    constexpr long longest_content = 24;
    if (!content.is_one() && content.bits() <= longest_content)
        consider((std::all_of(e.operands().begin(), e.operands().end(), looks_negative) ? -content : content) * common);
    return best;
}

Expr compact(const Expr& e) {
    if (!has_nested_structure(e) && (!e.is_sum() || e.operands().size() < 3)) return with_common_factor(e);
    const long work = compacting_work + work_product(compacting_work_per_leaf, e.size());
    Simplest forms(with_common_factor(e), work, smaller);
    forms.consider([&] { return rational_form(e); });
    return forms.best();
}

}  // namespace antideriv
