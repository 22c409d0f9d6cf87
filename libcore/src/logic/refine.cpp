#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "expr/function_info.hpp"
#include "logic/cases.hpp"
#include "logic/facts.hpp"
#include "logic/properties.hpp"

namespace antideriv {
namespace {

constexpr std::size_t largest_factored_radicand = 60;

class Refiner {
public:
    explicit Refiner(const Context& context) : context_(context) {}

    Expr operator()(const Expr& e) const {
        if (e.is_symbol()) return assumed_value(e);
        if (e.is_power()) return power(e);
        if (!e.is_call() || e.operands().empty()) return e;
        if (is_circular(e.function())) return without_half_turns(e);
        const Expr& u = e[0];
        const Expr right_angle = constants::pi() / 2;
        switch (e.function()) {
            case Fn::user: return apply_properties(e, context_);
            case Fn::piecewise: return simplify_cases(e, context_);
            case Fn::abs: return absolute(u);
            case Fn::signum: return is(u, Sign::positive) ? 1 : is(u, Sign::negative) ? -1 : e;
            case Fn::unit_step: return is(u, Sign::positive) ? 1 : is(u, Sign::negative) ? 0 : e;
            case Fn::floor:
            case Fn::ceiling: return is_integer_valued(u, context_) ? u : e;
            case Fn::log: return logarithm(u);
            case Fn::asinh: return u.is(Fn::sinh) && is(u[0], Sign::real) ? u[0] : e;
            case Fn::atanh: return u.is(Fn::tanh) && is(u[0], Sign::real) ? u[0] : e;
            case Fn::acosh: return u.is(Fn::cosh) && is(u[0], Sign::real) ? absolute(u[0]) : e;
            case Fn::asin: return u.is(Fn::sin) && between(u[0], -right_angle, right_angle) ? u[0] : e;
            case Fn::atan: return u.is(Fn::tan) && between(u[0], -right_angle, right_angle) ? u[0] : e;
            case Fn::acos: return u.is(Fn::cos) && between(u[0], 0, constants::pi()) ? u[0] : e;
            case Fn::atan2: return is(e[1], Sign::positive) && is(u, Sign::real) ? atan(u / e[1]) : e;
            default: return e;
        }
    }

private:
    bool is(const Expr& e, Sign claim) const { return implies(sign_of(e, context_), claim); }
    bool between(const Expr& u, const Expr& low, const Expr& high) const {
        return is(u - low, Sign::nonnegative) && is(u - high, Sign::nonpositive);
    }
    bool is_even(const Expr& n) const { return is_integer_valued(n / 2, context_); }

    /// The number that a symbol is assumed to equal, or the symbol.
    Expr assumed_value(const Expr& x) const {
        for (const Expr& relation : assumed_relations(context_)) {
            if (!relation.is(Fn::equal)) continue;
            const auto [constant, term] = split_terms(relation[0], x);
            if (is_constant(constant) && without_numeric_factor(term) == x) return -constant / numeric_factor(term);
        }
        return x;
    }

    Expr absolute(const Expr& u) const {
        Exprs outside;
        Exprs inside;
        for (const Expr& factor : factors_of(u)) {
            const Sign sign = sign_of(factor, context_);
            if (implies(sign, Sign::nonnegative)) {
                outside.push_back(factor);
            } else if (implies(sign, Sign::nonpositive)) {
                outside.push_back(negate_terms(factor));
            } else {
                inside.push_back(factor);
            }
        }
        const Expr rest = product(inside);
        if (rest.is_product() && is(rest, Sign::nonnegative)) return product(outside) * rest;
        if (rest.is_product() && is(rest, Sign::nonpositive)) return -product(outside) * rest;
        return product(outside) * abs(rest);
    }

    /// The v >= 0 with factor = v^k, where k is the factor's exponent and is real.
    MaybeExpr nonnegative_base(const Expr& factor) const {
        if (!factor.is_power() || !is(factor.exponent(), Sign::real)) return std::nullopt;
        if (is(factor.base(), Sign::nonnegative)) return factor.base();
        if (is_even(factor.exponent()) && is(factor.base(), Sign::real)) return absolute(factor.base());
        return std::nullopt;
    }

    Expr power(const Expr& e) const {
        const Expr& base = e.base();
        const Expr& exponent = e.exponent();
        if (base.is(Fn::abs) && is_even(exponent) && is(base[0], Sign::real)) return pow(base[0], exponent);
        if (exponent.is_integer()) return e;
        if (base == -1) return power_of_minus_one(exponent);
        if (const MaybeExpr turned = is_exp(e) ? without_half_turns_in_exponent(exponent) : std::nullopt)
            return *turned;
        if (base.is_sum() && exponent.is_number() && base.size() <= largest_factored_radicand) {
            const Expr factored = factor(base);
            return power_of_product(factored, exponent).value_or(e);
        }
        return power_of_product(base, exponent).value_or(e);
    }

    /// Even terms of the exponent are dropped, and an odd multiple of an integer n counts as n.
    Expr power_of_minus_one(const Expr& exponent) const {
        if (is_even(exponent)) return 1;
        if (is_even(exponent + 1)) return -1;
        if (!is_integer_valued(exponent, context_)) return pow(-1, exponent);
        Expr reduced;
        for (const Expr& term : terms_of(exponent)) {
            const Expr n = without_numeric_factor(term);
            const bool is_multiple = numeric_factor(term).is_integer() && is_integer_valued(n, context_);
            reduced += is_even(term) ? 0 : is_multiple ? n : term;
        }
        const Expr one = reduced.is_sum() && reduced[0].is_one() ? 1 : 0;
        return pow(-1, one) * pow(-1, reduced - one);
    }

    /// The n of the terms n*half_turn of a sum, where n is an integer and no number.
    Expr half_turns_in(const Expr& angle, const Expr& half_turn) const {
        Expr turns;
        for (const Expr& term : terms_of(angle)) {
            const Expr multiple = term / half_turn;
            if (!multiple.is_number() && is_integer_valued(multiple, context_)) turns += multiple;
        }
        return turns;
    }

    /// exp(u + %i*%pi*n) = (-1)^n * exp(u)
    MaybeExpr without_half_turns_in_exponent(const Expr& exponent) const {
        if (free_of(exponent, constants::pi()) || free_of(exponent, constants::i())) return std::nullopt;
        const Expr half_turn = constants::i() * constants::pi();
        const Expr angle = multiply_out(exponent);
        const Expr n = half_turns_in(angle, half_turn);
        return n.is_zero() ? std::nullopt : MaybeExpr(power_of_minus_one(n) * exp(angle + distribute(-half_turn, n)));
    }

    /// (v^k * w)^r = v^(k*r) * w^r for v >= 0. Empty unless that removes a root or a level of powers.
    MaybeExpr power_of_product(const Expr& base, const Expr& exponent) const {
        Exprs outside;
        Exprs inside;
        for (const Expr& factor : factors_of(base)) {
            const Expr merged = factor.exponent() * exponent;
            const MaybeExpr v = nonnegative_base(factor);
            const bool simpler = v && (merged.is_integer() || is_exp(factor) || (factor == base && !v->is(Fn::abs)));
            if (simpler) {
                outside.push_back((*this)(pow(*v, merged)));
            } else {
                inside.push_back(factor);
            }
        }
        if (outside.empty()) return std::nullopt;
        return product(outside) * pow(product(inside), exponent);
    }

    /// log(v^k) = k*log(v) for v >= 0, and an exponential leaves a product.
    Expr logarithm(const Expr& u) const {
        if (const MaybeExpr v = nonnegative_base(u); v && !v->is(Fn::abs)) return u.exponent() * log(*v);
        for (const Expr& factor : factors_of(u)) {
            if (is_exp(factor) && is(factor[1], Sign::real)) return factor[1] + log(u / factor);
        }
        return log(u);
    }

    /// sin(u + n*pi) = (-1)^n * sin(u) for an integer n, and likewise.
    Expr without_half_turns(const Expr& e) const {
        if (free_of(e, constants::pi())) return e;
        const Expr angle = multiply_out(e[0]);
        const Expr n = half_turns_in(angle, constants::pi());
        if (n.is_zero()) return e;
        const Expr sign = e.is(Fn::tan) || e.is(Fn::cot) ? 1 : (*this)(pow(-1, n));
        return sign * call(e.function(), {angle + distribute(-constants::pi(), n)});
    }

    const Context& context_;
};

}  // namespace

Expr refine(const Expr& e, const Context& context) { return map_bottom_up(e, Refiner(context)); }

}  // namespace antideriv
