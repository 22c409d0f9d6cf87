#include <algorithm>

#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "logic/assumptions.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "zero/zero.hpp"

namespace antideriv {
namespace {

class Interval {
public:
    Interval(const Expr& x, const Context& context) : x_(x), context_(context) {}

    /// A point of the values that the assumptions allow x; empty unless those are surely an interval.
    MaybeExpr point(int index) const {
        Exprs bounds;
        Exprs relations;
        for (const Expr& relation : assumed_relations(context_)) {
            if (free_of(relation, x_)) continue;
            const auto line = as_linear(relation[0], x_);
            if (!line || relation.is(Fn::not_equal) || relation.is(Fn::equal)) return std::nullopt;
            bounds.push_back(-line->constant / line->slope);
            relations.push_back(relation);
        }
        Exprs candidates{0, 1, -1};
        for (const Expr& bound : bounds) {
            candidates.insert(candidates.end(), {bound + 1, bound - 1});
            for (const Expr& other : bounds) candidates.push_back((bound + other) / 2);
        }
        for (const Expr& candidate : candidates) {
            const auto holds = [&](const Expr& r) { return decide(substitute(r, x_, candidate), context_) == true; };
            if (std::all_of(relations.begin(), relations.end(), holds) && index-- == 0) return candidate;
        }
        return std::nullopt;
    }

    /// Poles are allowed outside all calls and roots.
    bool is_meromorphic(const Expr& e) const {
        if (!is_rational_node(e)) return is_analytic(e);
        const Operands operands = e.operands();
        return std::all_of(operands.begin(), operands.end(), [&](const Expr& u) { return is_meromorphic(u); });
    }

private:
    bool keeps_sign(const Expr& u) const { return is_positive(u, context_) || is_negative(u, context_); }

    bool is_analytic(const Expr& e) const {
        if (e.is_atom() || free_of(e, x_)) return true;
        const Operands operands = e.operands();
        if (!std::all_of(operands.begin(), operands.end(), [&](const Expr& u) { return is_analytic(u); })) return false;
        if (e.is_power()) return free_of(e[0], x_) || e[1].to_int() > 0 || keeps_sign(e[0]);
        if (!e.is_call()) return true;
        const Expr& u = operands.back();
        switch (e.function()) {
            case Fn::sin:
            case Fn::cos:
            case Fn::sinh:
            case Fn::cosh:
            case Fn::erf:
            case Fn::erfc:
            case Fn::erfi:
            case Fn::fresnel_s:
            case Fn::fresnel_c:
            case Fn::expintegral_si:
            case Fn::expintegral_shi: return true;
            case Fn::atan:
            case Fn::asinh: return is_real(u, context_);
            case Fn::log:
            case Fn::acot:
            case Fn::acsch:
            case Fn::expintegral_ei:
            case Fn::expintegral_ci:
            case Fn::expintegral_chi: return keeps_sign(u);
            case Fn::asin:
            case Fn::acos:
            case Fn::acosh:
            case Fn::atanh: return keeps_sign(u - 1) && keeps_sign(u + 1);
            case Fn::lambert_w: return is_positive(u, context_);
            case Fn::polylog: return free_of(e[0], x_) && is_negative(u - 1, context_);
            default: return false;
        }
    }

    const Expr& x_;
    const Context& context_;
};

}  // namespace

bool is_zero_by_derivative(const Expr& e, const Context& context, Predicate is_zero) {
    constexpr int points_tried = 3;
    const Expr f = multiply_out(to_sines_and_cosines(e));
    for (const Expr& x : symbols_of(f)) {
        const Interval interval(x, context);
        if (!interval.point(0) || !interval.is_meromorphic(f)) continue;
        for (const Expr& divisor : {Expr(1), terms_of(f).back()}) {
            const Expr quotient = distribute(1 / divisor, f);
            if (!is_zero(diff(quotient, x))) continue;
            for (int index = 0; index < points_tried; ++index) {
                const MaybeExpr point = interval.point(index);
                if (point && attempt([&] { return is_zero(substitute(quotient, x, *point)); })) return true;
            }
            break;
        }
    }
    return false;
}

}  // namespace antideriv
