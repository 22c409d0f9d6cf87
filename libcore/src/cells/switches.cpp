#include <algorithm>

#include "cells/cells.hpp"
#include "context/budget.hpp"
#include "expr/expr_map.hpp"
#include "expr/function_info.hpp"

namespace antideriv {
namespace {

class SwitchFinder {
public:
    void visit(const Expr& e, bool wants_poles) {
        if (e.is_atom() || is_constant(e) || seen_[wants_poles].find(e) != nullptr) return;
        seen_[wants_poles].insert(e, true);
        checkpoint();
        if (binds_variable(e)) return visit_binder(e, wants_poles);
        const FunctionInfo* info = e.is_call() ? &function_info(e.function()) : nullptr;
        const bool has_branches = info != nullptr ? info->analyticity != Analyticity::meromorphic
                                                  : !e.exponent().is_integer() && !is_constant(e.base());
        // At a pole of its argument a function may change its branch, as atan(1/x) does.
        for (const Expr& operand : e.operands()) visit(operand, wants_poles || has_branches);
        if (!has_branches && !wants_poles) return;
        if (e.is_power() && (has_branches || looks_negative(e.exponent()))) add(e.base());
        if (info == nullptr || info->traits.singularities == nullptr) return;
        for (const Expr& u : info->traits.singularities(e.operands())) add(u);
    }

    Exprs found;

private:
    void add(const Expr& u) {
        if (is_constant(u) || is_infinite(u)) return;
        const Expr plain = looks_negative(u) ? negate_terms(u) : u;
        if (std::find(found.begin(), found.end(), plain) == found.end()) found.push_back(plain);
    }

    /// A switch in the bound variable matters at the limits, and in ways that only the binder itself can stand for.
    void visit_binder(const Expr& e, bool wants_poles) {
        const bool is_integral = e.is(Fn::integral);
        const Operands limits = is_integral ? e.operands().subspan(2) : Operands();
        for (const Expr& limit : limits) visit(limit, wants_poles);
        SwitchFinder inner;
        inner.visit(e[is_integral ? 0 : 2], wants_poles);
        for (const Expr& u : inner.found) {
            add(free_of(u, e[1]) ? u : e);
            for (const Expr& limit : limits)
                add(attempt([&] { return MaybeExpr(substitute(u, e[1], limit)); }).value_or(0));
        }
    }

    ExprMap<bool> seen_[2];
};

}  // namespace

Exprs switches_of(const Expr& e, Switches kind) {
    SwitchFinder finder;
    finder.visit(e, kind == Switches::branches_and_poles);
    return std::move(finder.found);
}

}  // namespace antideriv
