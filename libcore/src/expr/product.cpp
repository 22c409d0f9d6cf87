#include "context/budget.hpp"
#include "expr/node.hpp"
#include "expr/scratch.hpp"

namespace antideriv {
namespace {

inline bool is_integer_root(const Expr& e) {
    return e.is_power() && e.base().is_number() && e.exponent().is_number() && e.base().number().sign() > 0;
}

Expr assemble(const Number& scale, Scratch& factors) {
    if (factors.size() == 0) return scale;
    if (scale.is_one()) return factors.size() == 1 ? factors[0] : NodeAccess::compound(Kind::product, factors.items());
    const Expr number = scale;
    factors.push(number);
    const auto items = factors.items();
    std::rotate(items.begin(), items.end() - 1, items.end());
    return NodeAccess::compound(Kind::product, items);
}

Expr multiply(std::span<const Expr* const> operands) {
    Number scale = 1;
    Scratch factors;
    Scratch roots;
    for (const Expr* operand : operands) {
        if (has_flag(*operand, node_flag::infinite)) return infinite_product(copies(operands));
        for (const Expr& factor : factors_of(*operand)) {
            if (factor.is_number()) {
                scale *= factor.number();
            } else {
                (is_integer_root(factor) ? roots : factors).push(factor);
            }
        }
    }
    if (scale.is_zero()) return 0;

    Exprs joined_roots;
    if (roots.size() == 1) factors.push(roots[0]);
    if (roots.size() > 1) {
        std::vector<std::pair<Number, Number>> powers;
        for (const Expr* root : roots.items()) powers.emplace_back(root->base().number(), root->exponent().number());
        joined_roots = canonical_roots(powers, scale);
        for (const Expr& root : joined_roots) factors.push(root);
    }
    checkpoint(static_cast<long>(factors.size()) / 2);
    factors.sort([](const Expr* a, const Expr* b) { return compare_bases(a->base(), b->base()) < 0; });

    Scratch result;
    Exprs merged;
    bool reshaped = false;  // A merged power is no longer a power of its base, so the order may be lost.
    for (std::size_t first = 0, last = 0; first < factors.size(); first = last) {
        const Expr& base = factors[first].base();
        for (last = first + 1; last < factors.size() && factors[last].base() == base;) ++last;
        if (last == first + 1) {
            result.push(factors[first]);
            continue;
        }
        Expr exponent = factors[first].exponent();
        for (std::size_t i = first + 1; i < last; ++i) exponent += factors[i].exponent();
        Expr power = exponent.is_zero() ? 1 : pow(base, exponent);
        if (power.is_number()) {
            scale *= power.number();
            continue;
        }
        reshaped = reshaped || power.is_product() || power.base() != base || is_integer_root(power);
        merged.reserve(factors.size());  // The addresses must not move.
        result.push(merged.emplace_back(std::move(power)));
    }
    if (scale.is_zero()) return 0;
    if (!reshaped) return assemble(scale, result);
    const Expr number = scale;
    result.push(number);
    return multiply(result.items());
}

/// A number changes neither the order of the other factors nor their form.
Expr scaled(const Number& scale, const Expr& e) {
    if (scale.is_zero()) return 0;
    Scratch factors;
    for (const Expr& factor : factors_of(e)) {
        if (!factor.is_number()) factors.push(factor);
    }
    return assemble(scale * numeric_factor(e), factors);
}

/// Whether `e` meets other factors only by having their base.
bool is_plain_factor(const Expr& e) {
    return !e.is_product() && !e.base().is_number() && !has_flag(e, node_flag::infinite);
}

}  // namespace

Expr product(Operands factors) {
    if (factors.size() == 1) return factors[0];
    Scratch operands;
    for (const Expr& factor : factors) {
        if (!factor.is_one()) operands.push(factor);
    }
    if (operands.size() <= 2)
        return operands.size() == 2 ? operands[0] * operands[1] : operands.size() == 1 ? operands[0] : 1;
    return multiply(operands.items());
}

Expr operator*(const Expr& a, const Expr& b) {
    if (a.is_one()) return b;
    if (b.is_one()) return a;
    if (a.is_number() && b.is_number()) return a.number() * b.number();
    if (a.is_number() && !has_flag(b, node_flag::infinite)) return scaled(a.number(), b);
    if (b.is_number() && !has_flag(a, node_flag::infinite)) return scaled(b.number(), a);
    const Expr* operands[] = {&a, &b};
    if (const int order = is_plain_factor(a) && is_plain_factor(b) ? compare_bases(a.base(), b.base()) : 0) {
        if (order > 0) std::swap(operands[0], operands[1]);
        return NodeAccess::compound(Kind::product, operands);
    }
    return multiply(operands);
}

Expr operator/(const Expr& a, const Expr& b) { return a * (b.is_number() ? Expr(1 / b.number()) : pow(b, -1)); }

}  // namespace antideriv
