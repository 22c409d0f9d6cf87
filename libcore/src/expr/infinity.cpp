// Arithmetic on the extended real line. What has no definite sign stays as it is written, as a*inf does.
#include <algorithm>

#include "expr/node.hpp"

namespace antideriv {
namespace {

[[noreturn]] void throw_indeterminate(const std::string& form) {
    throw Error(Error::Cause::undefined, form + " is undefined");
}

/// Whether `e` is built from numbers, real constants and symbols by rational operations.
bool is_plainly_real(const Expr& e) {
    if (is_positive_constant(e)) return true;
    if (e == constants::i() || e.is_call() || !e.exponent().is_integer()) return false;
    return std::all_of(e.operands().begin(), e.operands().end(), is_plainly_real);
}

Expr assembled(Kind kind, Exprs operands) {
    if (operands.size() == 1) return operands[0];
    std::sort(operands.begin(), operands.end(), [&](const Expr& a, const Expr& b) {
        if (a.is_number() != b.is_number()) return a.is_number();
        if (kind == Kind::product) return compare_bases(a.base(), b.base()) < 0;
        return compare(without_numeric_factor(a), without_numeric_factor(b)) < 0;
    });
    return NodeAccess::compound(kind, operands);
}

}  // namespace

bool is_infinite(const Expr& e) { return has_flag(e, node_flag::infinite); }

Expr infinite_sum(Operands terms) {
    Exprs finite;
    Exprs kept;
    for (const Expr& operand : terms) {
        for (const Expr& term : terms_of(operand)) {
            if (!is_infinite(term)) {
                finite.push_back(term);
            } else if (std::find(kept.begin(), kept.end(), -term) != kept.end()) {
                throw_indeterminate("inf - inf");
            } else if (std::find(kept.begin(), kept.end(), term) == kept.end()) {
                kept.push_back(term);
            }
        }
    }
    const bool absorbs = kept.size() == 1 && without_numeric_factor(kept[0]) == constants::infinity();
    const Expr rest = sum(finite);
    for (const Expr& term : terms_of(rest)) {
        if (!term.is_zero() && !(absorbs && is_plainly_real(term))) kept.push_back(term);
    }
    return assembled(Kind::sum, kept);
}

Expr infinite_product(Operands factors) {
    Exprs finite;
    Exprs kept;
    for (const Expr& operand : factors) {
        for (const Expr& factor : factors_of(operand)) {
            const bool is_repeated =
                factor == constants::infinity() && std::count(kept.begin(), kept.end(), factor) > 0;
            if (!is_repeated) (is_infinite(factor) ? kept : finite).push_back(factor);
        }
    }
    const Expr scale = product(finite);
    if (scale.is_zero()) throw_indeterminate("0*inf, or inf/inf,");
    if (kept.size() == 1 && kept[0].is_sum()) return distribute(scale, kept[0]);
    if (numeric_factor(scale).sign() < 0) kept.emplace_back(-1);
    for (const Expr& factor : factors_of(scale)) {
        if (!factor.is_number() && !is_positive_constant(factor)) kept.push_back(factor);
    }
    return assembled(Kind::product, kept);
}

MaybeExpr infinite_power(const Expr& base, const Expr& exponent) {
    const Expr& inf = constants::infinity();
    if (exponent.is_zero()) throw_indeterminate("inf^0");
    if (base.is_one()) throw_indeterminate("1^inf");
    if (exponent.is_number() && exponent.number().sign() < 0) return 0;
    if (exponent.is_number() && without_numeric_factor(base) == inf) return pow(numeric_factor(base), exponent) * inf;
    if (without_numeric_factor(exponent) != inf) return std::nullopt;
    const bool is_large =
        base.is_number() ? base.number() > 1 : base == inf || (base.is_atom() && is_positive_constant(base));
    const bool is_small = base.is_number() && base.number() >= 0 && base.number() < 1;
    if (!is_large && !is_small) return std::nullopt;
    if (base.is_zero() && exponent != inf) throw_indeterminate("0^(-inf)");
    return is_large == (exponent == inf) ? inf : 0;
}

}  // namespace antideriv
