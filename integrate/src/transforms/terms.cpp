#include "transforms/terms.hpp"

#include "antideriv/algebra.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "transforms/names.hpp"

namespace antideriv {
namespace {

constexpr int highest_natural_power = 1000;

/// Only waves that are factors of terms are rewritten, and not those inside functions or denominators.
Expr with_exponential_waves(const Expr& e, const Expr& t) {
    if (free_of(e, t)) return e;
    const auto inside = [&](const Expr& part) { return with_exponential_waves(part, t); };
    if (e.is_sum() || e.is_product()) return map_operands(e, inside);
    if (e.is_power() && e.exponent().to_int().value_or(0) > 0) return pow(inside(e.base()), e.exponent());
    const bool is_wave = e.is(Fn::sin) || e.is(Fn::cos) || e.is(Fn::sinh) || e.is(Fn::cosh);
    if (!is_wave || !as_linear(e[0], t)) return e;
    return substitute(exponentialize(call(e.function(), {t})), t, e[0]);
}

Modulated as_modulated(const Expr& term, const Expr& t) {
    Modulated parts{1, 0, 0, 1};
    for (const Expr& factor : factors_of(term)) {
        const auto line = free_of(factor.base(), t) ? as_linear(factor.exponent(), t) : std::nullopt;
        if (free_of(factor, t)) {
            parts.coefficient *= factor;
        } else if (factor.base() == t && free_of(factor.exponent(), t)) {
            parts.power += factor.exponent();
        } else if (line) {
            parts.coefficient *= pow(factor.base(), line->constant);
            parts.rate += multiply_out(line->slope * log(factor.base()));
        } else {
            parts.rest *= factor;
        }
    }
    return parts;
}

Expr with_plain_arguments(const Expr& f, const Expr& t) {
    return map_bottom_up(f, [&](const Expr& e) {
        if (free_of(e, t) || e.is_atom() || e.is_sum() || e.is_product() || has_items(e)) return e;
        Expr plain = map_operands(e, [&](const Expr& u) { return is_polynomial_in(u, t) ? multiply_out(u) : u; });
        if (!is_in(plain, Family::rounding) || !terms_of(plain[0])[0].is_integer()) return plain;
        const Expr whole = terms_of(plain[0])[0];
        return call(plain.function(), {plain[0] - whole}) + whole;
    });
}

}  // namespace

std::optional<int> Modulated::natural_power() const {
    const std::optional<int> n = power.to_int();
    return n && *n >= 0 && *n <= highest_natural_power ? n : std::nullopt;
}

std::vector<Modulated> modulated_terms(const Expr& f, const Expr& t) {
    const Expr expanded = multiply_out(with_exponential_waves(f, t), t);
    std::vector<Modulated> terms;
    for (const Expr& term : terms_of(expanded)) {
        if (!term.is_zero()) terms.push_back(as_modulated(term, t));
    }
    return terms;
}

bool holds_unknown(const Expr& e, const Expr& t) {
    return contains(
        e, [&](const Expr& part) { return (part.is(Fn::user) || part.is(Fn::integral)) && !free_of(part, t); });
}

Expr Unknown::at(const Expr& u, int k) const {
    Exprs arguments(plain().operands().begin(), plain().operands().end());
    arguments[slot] = u;
    Exprs operands(arguments.size() + 1, 0);
    if (call.is(Fn::derivative)) operands.assign(call.operands().begin(), call.operands().end());
    operands[0] = rebuild(plain(), arguments);
    operands[slot + 1] = k;
    return antideriv::call(Fn::derivative, operands);
}

std::optional<Unknown> as_unknown(const Expr& e, const Expr& t) {
    Unknown found{e};
    if (!found.plain().is(Fn::user)) return std::nullopt;
    int varying = 0;
    for (std::size_t slot = 0; slot < found.plain().operands().size(); ++slot) {
        if (free_of(found.plain()[slot], t)) continue;
        found.slot = slot;
        ++varying;
    }
    const std::optional<int> order = e.is(Fn::derivative) ? e[found.slot + 1].to_int() : 0;
    if (varying != 1 || !order || *order > highest_natural_power) return std::nullopt;
    found.order = *order;
    return found;
}

std::optional<Replacements> convolved_pairs(const Expr& integral, const Expr& t) {
    const Expr& u = integral[1];
    if (u == t) return Replacements{{integral[0], 1}};
    // With t = u + v, each term must be a function of u times one of v.
    const Expr v = dummy_symbol({integral, t});
    const Expr kernel = multiply_out(with_plain_arguments(substitute(integral[0], t, u + v), u));
    Replacements pairs;
    for (const Expr& term : terms_of(kernel)) {
        Expr g = 1;
        Expr h = 1;
        for (const Expr& factor : factors_of(term)) {
            if (is_exp(factor)) {
                const auto [without_v, with_v] = split_terms(factor.exponent(), v);
                g *= exp(without_v);
                h *= exp(with_v);
            } else {
                (free_of(factor, v) ? g : h) *= factor;
            }
        }
        if (!free_of(h, u)) return std::nullopt;
        pairs.emplace_back(substitute(g, u, t), substitute(h, v, t));
    }
    return pairs;
}

Expr shifted(const Expr& f, const Expr& t, const Expr& step) {
    return step.is_zero() ? f : with_plain_arguments(substitute(f, t, t + step), t);
}

MaybeExpr termwise(const Expr& f, FunctionRef<MaybeExpr(const Expr&)> image) {
    Exprs images;
    for (const Expr& term : terms_of(f)) {
        const MaybeExpr found = term.is_zero() ? term : image(term);
        if (!found) return std::nullopt;
        images.push_back(*found);
    }
    return sum(images);
}

}  // namespace antideriv
