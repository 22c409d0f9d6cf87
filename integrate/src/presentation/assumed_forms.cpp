#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/compact.hpp"
#include "cre/ring.hpp"
#include "logic/assumptions.hpp"
#include "presentation/forms.hpp"
#include "presentation/presentation.hpp"
#include "tidy/tidy.hpp"

namespace antideriv {
namespace {

bool is_root(const Expr& e) { return e.is_power() && !e.exponent().is_integer() && !is_exp(e); }

/// u^r = (-1)^r (-u)^r for u < 0. The imaginary units then turn atan into atanh, and cancel.
Expr with_positive_radicands(const Expr& e, const Expr& x, const Context& context) {
    const Expr turned = map_bottom_up(e, [&](const Expr& part) {
        if (!is_root(part) || !free_of(part, x) || !is_negative(part.base(), context)) return part;
        return pow(-1, part.exponent()) * pow(negate_terms(part.base()), part.exponent());
    });
    const auto is_complex = [](const Expr& part) { return part == constants::i() || (is_root(part) && part[0] == -1); };
    return contains(turned, is_complex) ? e : turned;
}

/// (c u)^r = c^r u^r for c > 0, which resolves factors such as sqrt(1 - x^2/a^2)/sqrt(a^2 - x^2).
Expr with_merged_radicands(const Expr& e, const Expr& x, const Context& context) {
    constexpr std::size_t most_roots = 12;
    const Exprs roots = collect(e, [&](const Expr& part) { return is_root(part) && !free_of(part.base(), x); });
    if (roots.size() > most_roots) return e;
    Expr best = e;
    for (const Expr& from : roots) {
        for (const Expr& to : roots) {
            if (from.base() == to.base()) continue;
            const Expr ratio = rational_form(from.base() / to.base());
            if (!free_of(ratio, x) || !is_positive(ratio, context)) continue;
            const Expr merged = refine(pow(ratio, from.exponent()), context) * pow(to.base(), from.exponent());
            best = smaller(best, substitute(best, from, merged));
        }
    }
    return best;
}

/// atan(u/sqrt(c - u^2)) = asin(u/sqrt(c)) and atanh(u/sqrt(c + u^2)) = asinh(u/sqrt(c)), for c > 0.
MaybeExpr as_inverse_sine(const Expr& e, const Expr& x, const Context& context) {
    const bool circular = e.is(Fn::atan);
    if (!circular && !e.is(Fn::atanh)) return std::nullopt;
    for (const Expr& root : factors_of(e[0])) {
        if (free_of(root, x) || !root.exponent().is_number() || root.exponent().number().abs() != Number(1, 2))
            continue;
        const bool inverted = root.exponent().number().sign() > 0;
        const Expr u = inverted ? root / e[0] : e[0] / root;
        const Expr c = rational_form(root.base() + (circular ? 1 : -1) * u * u);
        if (!free_of(c, x) || !is_positive(c, context)) continue;
        const Expr sine = u / refine(sqrt(c), context);
        return circular ? (inverted ? -1 : 1) * asin(sine) : asinh(sine);
    }
    return std::nullopt;
}

/// A product q of sums and their square roots is sign(q) * sqrt(q^2).
Expr joined_roots(const Expr& e, const Context& context) {
    if (!e.is_product() || std::none_of(e.operands().begin(), e.operands().end(), is_root)) return e;
    Exprs joined;
    int sign = 1;
    for (const Expr& factor : e.operands()) {
        if (!factor.base().is_sum() || !(2 * factor.exponent()).is_integer()) continue;
        const Sign known = sign_of(factor, context);
        if (known != Sign::positive && known != Sign::negative) continue;
        joined.push_back(factor);
        if (known == Sign::negative) sign = -sign;
    }
    if (joined.size() < 2 || std::none_of(joined.begin(), joined.end(), is_root)) return e;
    const Expr q = product(joined);
    const auto [above, below] = split_quotient(rational_form(q * q));
    const Sign side = sign_of(below, context);
    if (side != Sign::positive && side != Sign::negative) return e;
    const auto root = [&](const Expr& u) { return sqrt(multiply_out(side == Sign::positive ? u : -u)); };
    return smaller(e, e / q * sign * root(above) / root(below));
}

}  // namespace

Expr with_joined_roots(const Expr& e, const Context& context) {
    return map_bottom_up(e, [&](const Expr& part) { return joined_roots(part, context); });
}

Expr with_assumed_values(const Expr& e, const Context& context) {
    const Operands relations = assumed_relations(context);
    if (std::none_of(relations.begin(), relations.end(), [](const Expr& u) { return u.is(Fn::equal); })) return e;
    return refine(e, context);
}

Expr use_assumptions(const Expr& antiderivative, const Expr& x, const Context& context) {
    Expr e = with_positive_radicands(antiderivative, x, context);
    e = with_merged_radicands(refine(e, context), x, context);
    e = replace_terms(e, x, [&](const Expr& term) { return as_inverse_sine(term, x, context); });
    return e == antiderivative ? e : smaller(e, tidy(e, x));
}

}  // namespace antideriv
