#include <algorithm>

#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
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
        if (is_integer_valued(x_, context_)) return std::nullopt;
        Exprs bounds;
        Exprs relations;
        for (const Expr& relation : assumed_conditions(context_)) {
            if (free_of(relation, x_)) continue;
            if (!is_relation(relation)) return std::nullopt;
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
        const FunctionInfo& info = function_info(e.function());
        const auto is_fixed = [&](const Expr& parameter) { return free_of(parameter, x_); };
        if (info.partial == nullptr || !std::all_of(operands.begin(), operands.end() - 1, is_fixed)) return false;
        if (info.traits.singularities == nullptr) return info.analyticity == Analyticity::meromorphic;
        const Exprs singular = info.traits.singularities(operands);
        return is_real(operands.back(), context_) &&
               std::all_of(singular.begin(), singular.end(), [&](const Expr& u) { return keeps_sign(u); });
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
