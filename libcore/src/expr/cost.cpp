#include "expr/cost.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "expr/large.hpp"

namespace antideriv {
namespace {

int obscurity_of(const Expr& e) {
    return e.is(Fn::rootsum) ? 3 : e.is(Fn::appell_f1) ? 2 : e.is(Fn::hypergeometric) ? 1 : 0;
}

void add_cost(const Expr& e, Cost& cost) {
    checkpoint_if_large(e);
    cost.obscurity = std::max(cost.obscurity, obscurity_of(e));
    cost.looks_complex = cost.looks_complex || is_complex_unit(e);
    for (const Expr& operand : e.operands()) add_cost(operand, cost);
}

}  // namespace

Cost cost_of(const Expr& e) {
    Cost cost{.leaves = e.size()};
    add_cost(e, cost);
    return cost;
}

Expr Simplest::consider(FunctionRef<Expr()> form) {
    Expr e = attempt(work_per_form_, [&] { return MaybeExpr(form()); }).value_or(best_);
    best_ = choose_(best_, e);
    return e;
}

}  // namespace antideriv
