#include "user_methods/user_methods.hpp"

#include "antideriv/ode_method.hpp"
#include "context/attachments.hpp"
#include "context/budget.hpp"

namespace antideriv {
namespace odes {
namespace {

constexpr int highest_named_order = 20;

struct UserMethod {
    Rule rule;
    /// Zero for a pattern that names no derivative.
    int order;
};

struct UserMethods {
    std::vector<UserMethod> methods;
};

int order_of(const Pattern& pattern) {
    int order = highest_named_order;
    while (order > 0 && free_of(pattern.form(), derivative_symbol(symbol("y"), order))) --order;
    return order;
}

Bindings parameters_of(const Ode& ode, const Solver& solver) {
    Bindings parameters{{"x", ode.x}, {"y", ode.y}};
    for (int k = 1; k <= ode.order; ++k) {
        parameters.set(derivative_symbol(symbol("y"), k).name(), ode.derivative(k));
        parameters.set(std::string("C").append(std::to_string(k)), solver.constant(k));
    }
    return parameters;
}

Exprs solutions_in(const Expr& result, const Ode& ode, Solver& solver) {
    const Expr integrated = map_bottom_up(result, [&](const Expr& part) {
        return part.is(Fn::integral) && part.operands().size() == 2 ? solver.quadrature(part[0], part[1]) : part;
    });
    Exprs solutions;
    for (const Expr& item : items_of(integrated)) {
        solutions.push_back(item.is(Fn::equal) || is_parametric(item) ? item : equation(ode.y, item));
    }
    return solutions;
}

}  // namespace

Exprs user_methods(const Ode& ode, Solver& solver) {
    const UserMethods* taught = Attachments::find<UserMethods>(solver.context());
    if (taught == nullptr) return {};
    const Bindings parameters = parameters_of(ode, solver);
    for (const auto& [rule, order] : taught->methods) {
        if (order != 0 && order != ode.order) continue;
        const MaybeExpr result = rule.apply(ode.lhs, solver.context(), parameters);
        if (!result) continue;
        solver.name_step(rule.name());
        return solutions_in(*result, ode, solver);
    }
    return {};
}

void report_faulty_method(const Ode& ode, Solver& solver, Result& result) {
    if (result.answer) return;
    try {
        user_methods(ode, solver);
    } catch (const Error& error) {
        rethrow_unless_recoverable(error);
        result.status = error.cause() == Error::Cause::limit ? Status::limit : Status::error;
        result.message = error.what();
    }
}

}  // namespace odes

void add_ode_method(Context& context, const Rule& rule) {
    auto& methods = Attachments::edit<odes::UserMethods>(context).methods;
    std::erase_if(methods, [&](const odes::UserMethod& method) { return method.rule.name() == rule.name(); });
    methods.push_back({rule, odes::order_of(rule.pattern())});
}

}  // namespace antideriv
