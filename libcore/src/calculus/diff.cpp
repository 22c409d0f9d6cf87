#include "calculus/partial.hpp"
#include "expr/function_info.hpp"

namespace antideriv {
namespace {

Expr derivative(const Expr& e, const Expr& x);

Expr derivative_of_sum(const Expr& e, const Expr& x) {
    Exprs terms;
    terms.reserve(e.operands().size());
    for (const Expr& term : e.operands()) {
        if (!free_of(term, x)) terms.push_back(derivative(term, x));
    }
    return sum(terms);
}

Expr derivative_of_product(const Expr& e, const Expr& x) {
    if (e.operands().size() == 2 && free_of(e[0], x)) return e[0] * derivative(e[1], x);
    Exprs terms;
    terms.reserve(e.operands().size());
    Exprs factors(e.operands().begin(), e.operands().end());
    for (Expr& factor : factors) {
        if (free_of(factor, x)) continue;
        Expr original = std::exchange(factor, derivative(factor, x));
        terms.push_back(product(factors));
        factor = std::move(original);
    }
    return sum(terms);
}

Expr derivative_of_power(const Expr& e, const Expr& x) {
    const Expr& u = e.base();
    const Expr& v = e.exponent();
    if (free_of(v, x)) {
        const Expr factors[] = {v, pow(u, v - 1), derivative(u, x)};
        return product(factors);
    }
    if (is_exp(e)) return e * derivative(v, x);
    return e * (derivative(v, x) * log(u) + v * derivative(u, x) / u);
}

/// Leibniz's rule.
Expr derivative_of_integral(const Expr& e, const Expr& x) {
    const Expr& f = e[0];
    const Expr& t = e[1];
    if (e.operands().size() == 2) return t == x ? f : call(Fn::integral, {derivative(f, x), t});
    const auto at_limit = [&](const Expr& limit) {
        return free_of(limit, x) ? 0 : substitute(f, t, limit) * derivative(limit, x);
    };
    const Expr inside = t == x || free_of(f, x) ? 0 : call(Fn::integral, {derivative(f, x), t, e[2], e[3]});
    return inside + at_limit(e[3]) - at_limit(e[2]);
}

/// A root t of p moves at the rate -p_x / p_t.
Expr derivative_of_rootsum(const Expr& e, const Expr& x) {
    const Expr& p = e[0];
    const Expr& t = e[1];
    if (t == x) return 0;
    const Expr drift = free_of(p, x) ? 0 : derivative(e[2], t) * derivative(p, x) / derivative(p, t);
    return call(Fn::rootsum, {p, t, derivative(e[2], x) - drift});
}

MaybeExpr derivative_along_curve(const Expr& e, const Expr& x) {
    const auto rule = function_info(e.function()).traits.along_curve;
    return rule != nullptr ? rule(e[0], derivative(e[0], x)) : std::nullopt;
}

Expr derivative_of_call(const Expr& e, const Expr& x) {
    if (e.is(Fn::integral)) return derivative_of_integral(e, x);
    if (e.is(Fn::rootsum)) return derivative_of_rootsum(e, x);
    if (is_in(e, Family::logic)) throw Error(Error::Cause::input, "a condition has no derivative");
    if (has_items(e)) return map_operands(e, [&](const Expr& item) { return derivative(item, x); });
    if (e.is(Fn::piecewise)) {
        return map_operands(e, [&](const Expr& item) { return list(Exprs{derivative(item[0], x), item[1]}); });
    }
    if (auto slope = derivative_along_curve(e, x)) return *std::move(slope);
    const Operands arguments = e.is(Fn::derivative) ? e[0].operands() : e.operands();
    Exprs terms;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        if (free_of(arguments[i], x)) continue;
        if (arguments[i].is(Fn::list)) {
            throw Error(Error::Cause::undefined, "no derivative of " + std::string(e.name()) + " in its parameters");
        }
        terms.push_back(partial_derivative(e, i) * derivative(arguments[i], x));
    }
    return sum(terms);
}

Expr derivative(const Expr& e, const Expr& x) {
    if (free_of(e, x) && !e.is(Fn::list) && !e.is(Fn::equal)) return 0;
    switch (e.kind()) {
        case Kind::sum: return derivative_of_sum(e, x);
        case Kind::product: return derivative_of_product(e, x);
        case Kind::power: return derivative_of_power(e, x);
        case Kind::call: return derivative_of_call(e, x);
        default: return 1;
    }
}

}  // namespace

Expr partial_derivative(const Expr& e, std::size_t index) {
    const bool is_derivative = e.is(Fn::derivative);
    if (!is_derivative && !e.is(Fn::user)) {
        if (const auto rule = function_info(e.function()).partial) {
            if (auto value = rule(e.operands(), index)) return *std::move(value);
        }
    }
    Exprs operands(e.operands().begin(), e.operands().end());
    if (!is_derivative) {
        operands.assign(operands.size() + 1, 0);
        operands[0] = e;
    }
    operands.at(index + 1) += 1;
    return call(Fn::derivative, operands);
}

bool obeys_chain_rule(const Expr& e, const Expr& x) {
    if (e.is(Fn::derivative) || has_items(e) || is_in(e, Family::binder, Family::cases)) return false;
    if (derivative_along_curve(e, x)) return false;
    for (const Expr& argument : e.operands()) {
        if (argument.is(Fn::list) && !free_of(argument, x)) return false;
    }
    return true;
}

Expr diff(const Expr& e, const Expr& x, int order) {
    if (!x.is_symbol()) throw Error(Error::Cause::input, "the variable of differentiation must be a symbol");
    if (order < 0) throw Error(Error::Cause::input, "the order of a derivative must not be negative");
    Expr result = e;
    for (int i = 0; i < order && !result.is_zero(); ++i) result = derivative(result, x);
    return result;
}

}  // namespace antideriv
