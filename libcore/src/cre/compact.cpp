#include "cre/compact.hpp"

#include <algorithm>

#include "context/work_product.hpp"
#include "cre/ring.hpp"
#include "expr/node.hpp"

namespace antideriv {
namespace {

constexpr long compacting_work = 20'000;
constexpr long compacting_work_per_leaf = 400;

/// The factor with this base, or null.
const Expr* power_of(const Expr& base, const Expr& term) {
    const Operands factors = factors_of(term);
    const auto same = std::ranges::find(factors, base, &Expr::base);
    return same == factors.end() ? nullptr : &*same;
}

/// The power of the factor's base that every term holds: the lowest, or of negative ones the nearest to zero.
const Expr* shared_power(const Expr& factor, Operands terms) {
    const Expr* shared = &factor;
    for (const Expr& term : terms) {
        const Expr* own = power_of(factor.base(), term);
        if (own == nullptr) return nullptr;
        if (own->exponent() == shared->exponent()) continue;
        const Expr step = own->exponent() - shared->exponent();
        if (!step.is_integer()) return nullptr;
        if ((step.number().sign() < 0) != looks_negative(shared->exponent())) shared = own;
    }
    return shared;
}

/// Counts the leaves of a product that is not built.
class ProductSize {
public:
    explicit ProductSize(const Number& scale) {
        if (!scale.is_one()) add(scale.is_integer() ? 1 : 3);
    }
    void add(std::size_t leaves) { leaves_ += leaves, ++factors_; }
    std::size_t leaves() const { return factors_ == 1 ? leaves_ : leaves_ + 1; }

private:
    std::size_t leaves_ = 0;
    std::size_t factors_ = 0;
};

/// The size of the sum `e` with content * common taken out. Zero if the simplifier may do more than change numbers
/// and exponents.
std::size_t size_when_taken_out(const Number& content, Operands common, const Expr& e) {
    if (has_flag(e, node_flag::holds_infinity)) return 0;
    std::size_t inside = 1;
    for (const Expr& term : e.operands()) {
        ProductSize quotient(numeric_factor(term) / content);
        std::size_t sums = 0;
        std::size_t others = 0;
        for (const Expr& factor : factors_of(term)) {
            const Expr& base = factor.base();
            const auto shared = std::ranges::find(common, base, &Expr::base);
            if (factor.is_number() || (shared != common.end() && *shared == factor)) continue;
            const bool is_kept = shared == common.end();
            if (!is_kept && (base.is_number() || base.is_product() || base.is_power())) return 0;
            const Expr exponent = is_kept ? factor.exponent() : factor.exponent() - shared->exponent();
            quotient.add(base.size() + (exponent.is_one() ? 0 : 1 + exponent.size()));
            ++(base.is_sum() && exponent.is_one() ? sums : others);
        }
        if (sums == 1 && others == 0) return 0;  // Its terms would join the others.
        inside += quotient.leaves();
    }
    ProductSize whole(content);
    whole.add(inside);
    for (const Expr& factor : common) {
        if (factor.base().is_sum() && factor.base().size() == inside) return 0;  // They may be equal.
        whole.add(factor.size());
    }
    return whole.leaves();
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
    Exprs common;
    for (const Expr& factor : factors_of(e[0])) {
        if (const Expr* shared = factor.is_number() ? nullptr : shared_power(factor, e.operands()))
            common.push_back(*shared);
    }
    constexpr long longest_content = 24;
    Number content;
    for (const Expr& term : e.operands()) content = gcd(content, numeric_factor(term));
    const bool has_content = !content.is_one() && content.bits() <= longest_content;
    if (has_content && std::ranges::all_of(e.operands(), looks_negative)) content = -content;

    // Only a form that may be the smallest is built.
    const auto taken_out = [&](const Number& scale) {
        const Expr factor = scale * product(common);
        return factor * distribute(1 / factor, e);
    };
    const std::size_t with_content = has_content ? size_when_taken_out(content, common, e) : e.size();
    const std::size_t without = common.empty() ? e.size() : size_when_taken_out(1, common, e);
    const bool is_beaten = with_content != 0 && with_content < without;
    Expr best = without < e.size() && !is_beaten ? smaller(e, taken_out(1)) : e;
    return has_content && with_content < best.size() ? smaller(best, taken_out(content)) : best;
}

Expr compact(const Expr& e) {
    if (!has_nested_structure(e) && (!e.is_sum() || e.operands().size() < 3)) return with_common_factor(e);
    const long work = compacting_work + work_product(compacting_work_per_leaf, e.size());
    Simplest forms(with_common_factor(e), work, smaller);
    forms.consider([&] { return rational_form(e); });
    return forms.best();
}

}  // namespace antideriv
