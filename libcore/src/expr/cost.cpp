#include "expr/cost.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "expr/large.hpp"
#include "expr/node.hpp"

namespace antideriv {
namespace {

int obscurity_of(const Expr& e) {
    return e.is(Fn::rootsum) ? 3 : e.is(Fn::appell_f1) ? 2 : e.is(Fn::hypergeometric) ? 1 : 0;
}

int highest_obscurity(const Expr& e) {
    if (!has_flag(e, node_flag::holds_other_call)) return 0;
    checkpoint_if_large(e);
    int highest = obscurity_of(e);
    for (const Expr& operand : e.operands()) highest = std::max(highest, highest_obscurity(operand));
    return highest;
}

}  // namespace

Cost cost_of(const Expr& e) {
    Cost cost{.leaves = e.size()};
    cost.obscurity = highest_obscurity(e);
    cost.looks_complex = has_flag(e, node_flag::holds_complex_unit);
    return cost;
}

Expr Simplest::consider(FunctionRef<Expr()> form) {
    Expr e = attempt(work_per_form_, [&] { return MaybeExpr(form()); }).value_or(best_);
    best_ = choose_(best_, e);
    return e;
}

}  // namespace antideriv
